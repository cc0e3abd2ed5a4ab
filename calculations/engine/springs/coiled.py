"""What every spring of round wire has, whatever its shape: its wire, and the checks on that."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar, NamedTuple

import numpy as np

from ..cases import CAN_ONLY_FAIL, Case
from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Finding, Message, Rule
from ..display import figure, measure
from ..elementwise import above, below, known, missing, within
from ..formulas import fatigue, helical, wire
from ..held import Eases
from ..materials import strongest_of_group
from ..quantity import Choice, Group, entry, result
from ..units import INCH, LENGTH, MASS, STRESS, Real
from ..worksheet import AGREEMENT, Fault
from .metal import MadeOfMetal
from .own_values import PLAUSIBLE

DIAMETER = (0.01, 10_000)
COILS = (0.1, 10_000)
#: The uncorrected shear stress, over the tensile strength, at which the whole section yields.
FULLY_PLASTIC = 0.9
#: A bore or a rod that leaves more than this share of the mean diameter guides nothing.
LOOSEST_GUIDE = 0.25
#: Of the tensile strength: a quarter above the highest in the tables for bending.
HIGHEST_REPEATED = 0.8


class Scope(NamedTuple):
    """The springs that a standard covers."""

    name: str
    indices: tuple[float, float] = (4, 20)
    fewest_coils: float = 2
    wire: tuple[float, float] = (0, 20)


def _as_for_thinner_wire(finding: Finding) -> str:
    return f"Even with the figures of the thickest listed size: {finding.message}"


class Coiled(MadeOfMetal):
    """The wire, whatever shape it is wound to."""

    is_in_shear: ClassVar[bool] = True
    eases: ClassVar[Eases] = Eases()

    wire_diameter = entry(
        "d", "Wire diameter", LENGTH, (0.01, 200), Group.WIRE,
        "The nominal diameter of the round wire.",
        required=True,
    )  # fmt: skip

    hand = Choice(
        {"right": "Right hand", "left": "Left hand"},
        aliases={"rh": "right", "lh": "left"},
        label="Hand of coil",
        help="For the manufacturing sheet, and for nested springs.",
        usual="Either",
        if_unused="it only goes on the manufacturing sheet",
        group=Group.FIT,
    )

    max_wire_diameter = result("d_max", "Largest wire in tolerance", LENGTH)
    spring_index = result("w", "Spring index", help="Mean diameter over wire diameter.")
    correction_factor = result("k", "Stress correction factor")
    static_safety_factor = result("S", "Static safety factor")
    static_safety_factor_1 = result("S_1", "Static safety factor at point 1")
    uncorrected_stress_1 = result("tau_1", "Uncorrected stress at point 1", STRESS)
    uncorrected_stress_2 = result("tau_2", "Uncorrected stress at point 2", STRESS)
    stress_1 = result("tau_k1", "Stress at point 1", STRESS)
    stress_2 = result("tau_k2", "Stress at point 2", STRESS)
    wire_length = result("l", "Wire length", LENGTH)
    mass = result("m", "Mass", MASS)

    def look_up_material(self) -> None:
        self.look_up_moduli()
        grade, d = self.grade, self.wire_diameter
        for name, look_up in (
            ("tensile_strength", grade.strength),
            ("wire_tolerance", grade.wire_tolerance),
        ):
            self[name] = self[name] if name in self.given else look_up(d)
        self.max_wire_diameter = wire.largest_wire(d, self.wire_tolerance)

    def set_allowable(self, usual_fraction: Real) -> None:
        if "allowable_stress" in self.given:
            self.allowable_stress = self.allowable_stress
        else:
            self.allowable_fraction = self.own_or("allowable_fraction", usual_fraction)
            self.allowable_stress = wire.share_of_strength(
                self.allowable_fraction, self.tensile_strength
            )

    def correct_stresses(self) -> None:
        k = self.correction_factor
        self.stress_1 = helical.corrected_stress(k, self.uncorrected_stress_1)
        self.stress_2 = helical.corrected_stress(k, self.uncorrected_stress_2)
        self.set_safety_factors()

    def set_safety_factors(self) -> None:
        self.static_safety_factor_1 = helical.safety_factor(self.allowable_stress, self.stress_1)
        self.static_safety_factor = helical.safety_factor(self.allowable_stress, self.stress_2)

    def faults(self) -> Iterator[Fault]:
        if "shear_modulus" in self.rests_on and self.shear_modulus >= self.elastic_modulus:
            yield (
                "shear_modulus" if "shear_modulus" in self.given else "elastic_modulus",
                "The shear modulus ({shear_modulus}) must be below the elastic modulus "
                "({elastic_modulus}). Check both, and their units.",
            )
        yield from super().faults()
        if self.wire_tolerance >= self.wire_diameter / 2:
            yield "wire_tolerance", "Enter a tolerance well below the wire's {wire_diameter}."
        if {"allowable_stress", "allowable_fraction"} <= self.given.keys():
            share = self.allowable_stress / self.tensile_strength
            if abs(share / self.allowable_fraction - 1) > AGREEMENT:
                yield "allowable_fraction", "This disagrees with the allowable stress. Clear one."

    def no_strength(self) -> str:
        sizes = self.grade.strength.range
        if sizes is None:
            return (
                "The library has no tensile strength for {material}. "
                "Enter it from the wire certificate."
            )
        low, high = (measure(size, LENGTH, self.units, trim=True) for size in sizes)
        return (
            f"The strength of {{material}} is known from {low} to {high} only. "
            "Enter the tensile strength from the wire certificate, or choose another grade."
        )

    def figures_that_can_only_fail(self) -> dict[str, Real]:
        """Inputs for what the library has for thinner wire only."""
        if "tensile_strength" in self.given or not np.any(missing(self.tensile_strength)):
            return {}
        strength = self.grade.strength.bounds(self.wire_diameter)
        is_beyond = missing(strength.least) & known(strength.most)
        return {"tensile_strength": strength.most} if np.any(is_beyond) else {}

    def cases(self) -> Iterator[Case]:
        yield from super().cases()
        if figures := self.figures_that_can_only_fail():
            yield Case(self.case_with(**figures), CAN_ONLY_FAIL, _as_for_thinner_wire)

    def stress_advice(self, *also: str) -> str:
        return self.held.advice(self.eases, *also)

    def static_advice(self, *also: str) -> str:
        has_own = self.first_given("tensile_strength", "allowable_stress")
        return self.stress_advice(*also, *["a stronger material"] * (not has_own))

    def no_allowable(self) -> str:
        return self.no_strength()

    def stress_check(self, *more: Rule) -> Check:
        """`more` holds warnings of the type's own."""
        factor, R_m = self.static_safety_factor, self.tensile_strength
        over = below(factor, 1)
        # For static duty EN 13906 sets the uncorrected stress against the allowable.
        forgiven = self.is_en and not self.is_dynamic
        fails = over & above(self.uncorrected_stress_2, self.allowable_stress) if forgiven else over
        ultimate = fatigue.shear_strength(R_m) if self.is_in_shear else R_m

        def mended(found: str) -> Message:
            return lambda: f"{found} {self.static_advice()}"

        return Check(
            "stress",
            "Stress",
            *self.load_rules(self.stress_2),
            (missing(factor), UNKNOWN, self.no_allowable),
            (
                fails,
                FAIL,
                mended("The stress {stress_2} is above the allowable {allowable_stress}."),
            ),
            (
                self.is_in_shear and above(self.uncorrected_stress_2, FULLY_PLASTIC * R_m),
                FAIL,
                mended("At {stress_2} the wire yields right through, whatever is allowed."),
            ),
            (
                over,
                WARN,
                mended(
                    "The corrected stress {stress_2} is above the allowable {allowable_stress}. "
                    "EN 13906 accepts it for static duty, since the uncorrected stress is "
                    "{uncorrected_stress_2}, but there is no margin."
                ),
            ),
            (
                above(self.stress_2, ultimate),
                WARN,
                mended(
                    "The stress {stress_2} is within the allowable, but above what wire of "
                    "{tensile_strength} can bear. Check the allowable."
                ),
            ),
            (
                below(factor, self.required_safety_factor),
                WARN,
                mended(
                    "The safety factor {static_safety_factor} is below the required "
                    "{required_safety_factor}."
                ),
            ),
            *more,
            (OTHERWISE, PASS, "The stress {stress_2} is within the allowable {allowable_stress}."),
            value=factor,
            at_least=self.required_safety_factor,
        )

    def index_check(self, smallest: Real, largest: Real) -> Check:
        is_high = not isinstance(largest, np.ndarray) and smallest >= 4 and largest > 7
        return Check(
            "index",
            "Spring index",
            (
                below(smallest, 4),
                WARN,
                "An index below 4 is hard to coil and raises the stress inside the coil. "
                "Use a larger coil or thinner wire.",
            ),
            (
                above(largest, 12),
                WARN,
                "Above an index of 12 springs tangle and hold their diameter poorly. "
                "Use a smaller coil or thicker wire.",
            ),
            (OTHERWISE, PASS, "The index lies in the usual range of 4 to 12."),
            value=largest if is_high else smallest,
            at_least=4,
            at_most=12 if is_high else None,
        )

    def wire_size_check(self) -> Check:
        grade, d = self.grade, self.wire_diameter
        sizes = grade.stock_range
        return Check(
            "wire_size",
            "Wire size",
            (grade.is_stock_size(d), PASS, "{wire_diameter} is a stock size."),
            (
                ~within(d, *sizes),
                NA,
                "The library lists no stock sizes of {material} in this range.",
            ),
            (OTHERWISE, WARN, self._nearest_sizes),
        )

    def _nearest_sizes(self) -> str:
        def nearest(sizes: list[float]) -> float:
            return min(sizes, key=lambda size: abs(size - self.wire_diameter))

        offers = [f"{figure(nearest(self.grade.metric_sizes), trim=True)}\u00a0mm"]
        offers.append(f"{figure(nearest(self.grade.inch_sizes) / INCH, trim=True)}\u00a0in")
        offer = " or ".join(reversed(offers) if self.units == "us" else offers)
        return f"{{wire_diameter}} is not a stock size. The nearest are {offer}."

    @property
    def rests_on_strength(self) -> bool:
        return True

    def wire_data_check(self) -> Check:
        grade, d, given = self.grade, self.wire_diameter, self.given
        is_listed = "tensile_strength" not in given and self.rests_on_strength
        is_generous = is_listed and grade.strength_is_generous
        return self.data_check(
            (
                "tensile_strength" in given
                and above(self.tensile_strength, (1 + PLAUSIBLE) * strongest_of_group(grade, d)),
                WARN,
                "The entered tensile strength, {tensile_strength}, is far above that of any such "
                "wire of this size in the library. Check it against the certificate.",
            ),
            (
                self.is_dynamic and given.get("endurance_strength", 0) > self.tensile_strength / 2,
                WARN,
                "The entered endurance strength is more than half the tensile strength. It should "
                "be an amplitude at zero mean stress, not an upper stress.",
            ),
            (
                self.is_dynamic and given.get("repeated_fraction", 0) > HIGHEST_REPEATED,
                WARN,
                "The entered repeated fraction is far above any in the tables. Check it.",
            ),
            (
                self.load_factor < 1,
                WARN,
                "A load factor below 1 checks the spring at less than its load. Enter 1 or more.",
            ),
            (
                self.is_dynamic and self.surface_factor * self.size_factor > 1,
                WARN,
                "Surface and size factors above 1 claim more than the fatigue data show.",
            ),
            (
                is_listed and grade.strength.is_unverified(d),
                WARN,
                lambda: self.unverified("tensile_strength"),
            ),
            sound=grade.note if is_generous else "",
        )

    def scope_check(
        self, scope: Scope, indices: tuple[Real, Real], coils: Real, *more: Rule
    ) -> Check:
        """`more` holds the type's own rules, the worst first."""
        (smallest, largest), (low, high) = indices, scope.indices
        covers = f"{scope.name} covers"
        return Check(
            "scope",
            "Scope of the method",
            (
                below(smallest, 3),
                UNKNOWN,
                "The formulas do not hold below an index of 3. Use a larger coil or thinner wire.",
            ),
            (below(coils, 2), UNKNOWN, "The formulas need at least 2 active coils. Add coils."),
            *self.temperature_scope(),
            *more,
            (
                below(smallest, low) | above(largest, high),
                WARN,
                f"{covers} an index of {low} to {high} only. Change the coil or the wire.",
            ),
            (
                below(coils, scope.fewest_coils),
                WARN,
                f"{covers} springs of {scope.fewest_coils} active coils or more. With fewer, the "
                "ends make it softer than calculated. Add coils.",
            ),
            (
                ~within(self.wire_diameter, *scope.wire),
                WARN,
                lambda: (
                    f"{covers} wire {f'of {scope.wire[0]} to' if scope.wire[0] else 'up to'} "
                    f"{scope.wire[1]} mm only."
                ),
            ),
            (OTHERWISE, PASS, "The formulas and the data hold for this spring."),
        )

    def material_checks(self) -> list[Check]:
        return [self.wire_size_check(), self.temperature_check(), self.wire_data_check()]
