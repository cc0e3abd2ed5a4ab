"""How a compression spring is wound: its ends, its coil counts, its pitch."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..checks import UNKNOWN, WARN, Rule
from ..elementwise import above, below, within
from ..formula import cited
from ..formulas import compression as formulas
from ..formulas import helical
from ..materials import Material
from ..provenance import EN_1, OWN_RULE, SHIGLEY, Citation
from ..quantity import Choice, Group, entry, result
from ..topic import Fault, Topic
from ..units import ANGLE, LENGTH, NUMBER, RATE, Real
from .coil import COILS
from .points import LONGEST
from .scope import Scope

RATE_LIMITS = (1e-9, 1e9)
#: The inputs that the coils follow from. The first that is entered counts.
COIL_COUNTS = ("active_coils", "total_coils", "rate", "solid_length", "pitch")
COLD = Scope(f"For cold coiling, {EN_1}")
HOT = Scope(f"For hot coiling, {EN_1}", indices=(3, 12), fewest_coils=3, wire=(8, 100))
#: In degrees. Steeper coils bend as well as twist.
STEEPEST_PITCH = 15


class Ends(NamedTuple):
    inactive_coils: float
    #: The solid length is (total coils + this) wire diameters.
    solid_addition: float
    citation: Citation


_SHIGLEY = {
    "closed_ground": Ends(2, 0, Citation(f"{SHIGLEY}: squared and ground ends")),
    "closed": Ends(2, 1, Citation(f"{SHIGLEY}: squared ends")),
    "open_ground": Ends(1, 0, Citation(f"{SHIGLEY}: plain and ground ends")),
    "open": Ends(0, 1, Citation(f"{SHIGLEY}: plain ends")),
}
_EN = {
    ("cold", "closed_ground"): Ends(2, 0, Citation(f"{EN_1}: cold coiled, closed and ground")),
    ("cold", "closed"): Ends(2, 1.5, Citation(f"{EN_1}: cold coiled, closed, not ground")),
    ("hot", "closed_ground"): Ends(1.5, -0.3, Citation(f"{EN_1}: hot coiled, ground")),
    ("hot", "closed"): Ends(1.5, 1.5, Citation(f"{OWN_RULE}: hot coiled, closed, not ground")),
    ("hot", "open"): Ends(0, 1.1, Citation(f"{EN_1} and {SHIGLEY}: hot coiled, open")),
}


class Winding(Topic):
    active_coils = entry(
        "n",
        "Active coils",
        NUMBER,
        limits=COILS,
        group=Group.COIL,
        help="The coils that are free to deflect.",
        one_of="coils",
    )
    total_coils = entry(
        "n_t",
        "Total coils",
        NUMBER,
        limits=COILS,
        group=Group.COIL,
        help="All coils from tip to tip, the ends included.",
        one_of="coils",
    )
    rate = entry(
        "R",
        "Rate",
        RATE,
        limits=RATE_LIMITS,
        group=Group.COIL,
        help="Force per unit of travel. The coils are solved from it.",
        one_of="coils",
    )
    free_length = entry(
        "L_0",
        "Free length",
        LENGTH,
        limits=(0.01, LONGEST),
        group=Group.COIL,
        help="Over the ends, with no load.",
    )
    end_type = Choice(
        {
            "closed_ground": "Closed, ground",
            "closed": "Closed",
            "open_ground": "Open, ground",
            "open": "Open",
        },
        aliases={
            "squared and ground": "closed_ground",
            "squared": "closed",
            "closed, not ground": "closed",
            "closed, unground": "closed",
            "C&G": "closed_ground",
            "plain and ground": "open_ground",
            "plain": "open",
            "open, not ground": "open",
        },
        label="Ends",
        help="Closed (squared) end coils are inactive; grinding shortens the solid length.",
        group=Group.ENDS,
        default="closed_ground",
    )
    coiling = Choice(
        {"cold": "Cold", "hot": "Hot"},
        label="Coiling",
        help="Hot-coiled bar has its own coil counts, gaps and solid stress in EN 13906-1.",
        usual="Cold; hot for EN 10089 bar",
        if_idle="the same limits hold without it",
        group=Group.CONVENTIONS,
    )

    inactive_coils = result("n_e", "Inactive coils")
    solid_addition = result("j", "Coils added to the solid length")
    pitch = result("p", "Pitch", LENGTH)
    pitch_angle = result("alpha", "Pitch angle", ANGLE)

    ends: Ends

    def choose(self, grade: Material, *, is_en: bool) -> None:
        self.coiling = self.coiling or ("hot" if grade.hot_coiled else "cold")
        self.ends = (is_en and _EN.get((self.coiling, self.end_type))) or _SHIGLEY[self.end_type]

    @property
    def is_hot(self) -> bool:
        return bool(self.coiling == "hot")

    @property
    def is_ground(self) -> bool:
        return bool(self.end_type.endswith("ground"))

    def count_coils(
        self, rate_of: Callable[[Real], Real], coils_for: Callable[[Real], Real]
    ) -> None:
        """From whichever was entered of the active coils, the total and the rate."""
        self.solid_addition = cited(self.ends.solid_addition, self.ends.citation)
        entered = self.first_given("active_coils", "total_coils", "rate")
        if entered == "active_coils" and "total_coils" in self.given:
            self.inactive_coils = formulas.coils_less(self.total_coils, self.active_coils)
        else:
            self.inactive_coils = cited(self.ends.inactive_coils, self.ends.citation)
        if entered == "total_coils":
            self.active_coils = formulas.coils_less(self.total_coils, self.inactive_coils)
        elif entered == "rate":
            self.active_coils = coils_for(self.rate)
        if "total_coils" not in self.given:
            self.total_coils = formulas.total_coils(self.active_coils, self.inactive_coils)
        if entered != "rate":
            self.rate = rate_of(self.active_coils)

    def count_in_solid_length(self, solid_length: Real, d: Real) -> None:
        self._count_ends()
        self.total_coils = formulas.coils_in_solid_length(solid_length, d, self.solid_addition)
        self.active_coils = formulas.coils_less(self.total_coils, self.inactive_coils)

    def count_at_pitch(self, d: Real) -> None:
        self._count_ends()
        L_0, p, n_e, j = self.free_length, self.pitch, self.inactive_coils, self.solid_addition
        if self.end_type == "open_ground":
            self.active_coils = formulas.open_ground_coils(L_0, p, n_e)
        else:
            self.active_coils = formulas.coils_at_pitch(L_0, n_e, j, d, p)
        self.total_coils = formulas.total_coils(self.active_coils, n_e)

    def length_at_pitch(self, solid_length: Real, d: Real) -> Real:
        if self.end_type == "open_ground":
            return formulas.open_ground_length(self.total_coils, self.pitch)
        return formulas.length_at_pitch(solid_length, self.active_coils, self.pitch, d)

    def take_pitch(self, solid_deflection: Real, d: Real) -> None:
        if self.end_type == "open_ground":
            self.pitch = formulas.open_ground_pitch(self.free_length, self.total_coils)
        else:
            self.pitch = formulas.pitch(solid_deflection, self.active_coils, d)

    def _count_ends(self) -> None:
        self.solid_addition = cited(self.ends.solid_addition, self.ends.citation)
        self.inactive_coils = cited(self.ends.inactive_coils, self.ends.citation)

    def add_ends_to(self, active_coils: Real) -> None:
        """Where the active coils are worked out, not entered."""
        self.active_coils = active_coils
        self._count_ends()
        self.total_coils = formulas.total_coils(self.active_coils, self.inactive_coils)

    def closed_length(self, d: Real) -> Real:
        """Of a cylinder."""
        return formulas.solid_length(self.total_coils, self.solid_addition, d)

    def take_pitch_angle(self, D: Real) -> None:
        self.pitch_angle = helical.helix_angle(self.pitch, D)

    def faults(self, solid_length: Real) -> Iterator[Fault]:
        if below(self.total_coils, self.active_coils):
            yield "total_coils", "The total cannot be less than the {active_coils} active coils."
        if not within(self.active_coils, *COILS):
            if "total_coils" in self.given:
                yield "total_coils", "These ends take {inactive_coils} coils. Enter more than that."
            if "rate" in self.given:
                yield (
                    "rate",
                    "This rate needs {active_coils} coils. Change it, the wire or the diameter.",
                )
            yield (
                self.first_given(*COIL_COUNTS),
                "This leaves {active_coils} active coils. Check it, the wire and the ends.",
            )
        if solid_length <= 0:
            yield self.first_given("total_coils", *COIL_COUNTS), "Enter more coils."
        if not above(self.free_length, solid_length) and self.free_length > 0:
            yield (
                self.first_given("free_length", "length_1", "length_2"),
                "The spring is solid at {solid_length}. Enter a longer length, fewer coils or "
                "thinner wire.",
            )

    @property
    def scope(self) -> Scope:
        return HOT if self.is_hot else COLD

    def scope_rules(self, grade: Material) -> tuple[Rule, ...]:
        return (
            (
                self.is_hot and not grade.hot_coiled,
                UNKNOWN,
                "Coiled hot, {material} loses the strength that it is listed with. "
                "Coil it cold, or use EN 10089 bar.",
            ),
            (
                self.end_type.startswith("closed") and below(self.inactive_coils, 1),
                WARN,
                "The two coil counts leave {inactive_coils} coils for closed ends, which take "
                "about 2. The solid length is then too short. Check both.",
            ),
            (
                above(self.pitch_angle, STEEPEST_PITCH),
                WARN,
                "At a pitch angle of {pitch_angle} the coils are far from the flat rings that the "
                "formulas assume. Use more coils or a shorter spring.",
            ),
        )
