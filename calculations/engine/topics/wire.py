"""Round wire: its size, its strength at that size, and how much of it there is."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..cases import CAN_ONLY_FAIL, Case
from ..checks import NA, OTHERWISE, PASS, WARN, Check, Rule
from ..display import figure
from ..elementwise import above, known, missing, within
from ..formulas import helical, wire
from ..materials import Material, strongest_of_group
from ..quantity import ONLY_ON_SHEET, Choice, Group, entry, result
from ..topic import Fault, Topic
from ..units import INCH, LENGTH, MASS, STRESS, Real
from .metal import unverified
from .own_values import OF_THE_WIRE, PLAUSIBLE, STRENGTH


def as_thinner_wire(cases: dict[str, Case], **figures: Real) -> None:
    """Asks for a case with what the library has for thinner wire only. It can fail the spring."""
    earlier = cases["thinner"].changes if "thinner" in cases else {}
    words = "Even with the figures of the thickest listed size: {message}"
    cases["thinner"] = Case({**earlier, **figures}, CAN_ONLY_FAIL, words)


class Wire(Topic):
    wire_diameter = entry(
        "d",
        "Wire diameter",
        LENGTH,
        limits=(0.01, 200),
        group=Group.WIRE,
        help="The nominal diameter of the round wire.",
        required=True,
    )
    hand = Choice(
        {"right": "Right hand", "left": "Left hand"},
        aliases={"rh": "right", "lh": "left"},
        label="Hand of coil",
        help="For the manufacturing sheet, and for nested springs.",
        usual="Either",
        if_unused=ONLY_ON_SHEET,
        group=Group.MAKER,
    )
    tensile_strength = entry(
        "R_m",
        "Tensile strength",
        STRESS,
        limits=STRENGTH,
        group=Group.OWN,
        help="The minimum for this wire size, as on the wire certificate.",
        overrides=True,
        belongs_to=OF_THE_WIRE,
    )
    wire_tolerance = entry(
        "A_d",
        "Wire tolerance",
        LENGTH,
        limits=(0, 10),
        group=Group.OWN,
        help="Plus or minus, on the wire diameter.",
        overrides=True,
        belongs_to=OF_THE_WIRE,
    )

    max_wire_diameter = result("d_max", "Largest wire in tolerance", LENGTH)
    wire_length = result("l", "Wire length", LENGTH)
    mass = result("m_t", "Mass", MASS)

    drawn_from: Material

    def look_up(self, grade: Material) -> None:
        self.drawn_from, d = grade, self.wire_diameter
        for name, look_up in (
            ("tensile_strength", grade.strength),
            ("wire_tolerance", grade.wire_tolerance),
        ):
            self[name] = self[name] if name in self.given else look_up(d)
        self.max_wire_diameter = wire.largest_wire(d, self.wire_tolerance)
        if missing(self.tensile_strength).any():
            strength = grade.strength.bounds(d)
            if np.any(missing(strength.least) & known(strength.most)):
                as_thinner_wire(self.other_cases, tensile_strength=strength.most)

    def weigh(self, density: Real) -> None:
        self.mass = helical.mass(density, self.wire_diameter, self.wire_length)

    def faults(self) -> Iterator[Fault]:
        if self.wire_tolerance >= self.wire_diameter / 2:
            yield "wire_tolerance", "Enter a tolerance well below the wire's {wire_diameter}."

    def no_strength(self) -> str:
        if self.drawn_from.strength.range is None:
            return (
                "The library has no tensile strength for {material}. "
                "Enter it from the wire certificate."
            )
        sizes = self.drawn_from.strength.coverage(self.units)
        return (
            f"The strength of {{material}} is known for {sizes} only. "
            "Enter the tensile strength from the wire certificate, or choose another grade."
        )

    def entered_strength_rule(self) -> Rule:
        return (
            "tensile_strength" in self.given
            and above(
                self.tensile_strength,
                (1 + PLAUSIBLE) * strongest_of_group(self.drawn_from, self.wire_diameter),
            ),
            WARN,
            "The entered tensile strength, {tensile_strength}, is far above that of any such "
            "wire of this size in the library. Check it against the certificate.",
        )

    def listed_strength_rule(self) -> Rule:
        is_unverified = self.drawn_from.strength.is_unverified(self.wire_diameter)
        return is_unverified, WARN, lambda: unverified(Wire.tensile_strength)

    def size_check(self) -> Check:
        grade, d = self.drawn_from, self.wire_diameter
        return Check(
            "wire_size",
            "Wire size",
            (grade.is_stock_size(d), PASS, "{wire_diameter} is a stock size."),
            (
                ~within(d, *grade.stock_range),
                NA,
                "The library lists no stock sizes of {material} in this range.",
            ),
            (OTHERWISE, WARN, self._nearest_sizes),
        )

    def _nearest_sizes(self) -> str:
        def nearest(sizes: list[float]) -> float:
            return min(sizes, key=lambda size: abs(size - self.wire_diameter))

        offers = [f"{figure(nearest(self.drawn_from.metric_sizes), trim=True)}\u00a0mm"]
        offers.append(f"{figure(nearest(self.drawn_from.inch_sizes) / INCH, trim=True)}\u00a0in")
        offer = " or ".join(reversed(offers) if self.units == "us" else offers)
        return f"{{wire_diameter}} is not a stock size. The nearest are {offer}."
