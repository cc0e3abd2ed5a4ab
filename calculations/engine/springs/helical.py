"""What every spring coiled from round wire has: its wire, its coil and their checks."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..display import figure, measure
from ..elementwise import above, below, known, missing, within
from ..formulas import helical, wire
from ..quantity import Choice, Group, entry, result
from ..units import INCH, LENGTH, MASS, PER_DEGREE, STRESS, TEMPERATURE, VOLUME, Real
from ..worksheet import AGREEMENT, Fault
from .conditions import Conditions

DIAMETER = (0.01, 10_000)
COILS = (0.1, 10_000)
ROOM_TEMPERATURE = 20
#: The highest limit of any unalloyed or low-alloy grade; it stands in where a grade has none.
HOTTEST_UNLISTED = 250


class Coiled(Conditions):
    """The wire, whatever shape it is wound to."""

    #: The library figures on which this type's results rest.
    rests_on: ClassVar[tuple[str, ...]] = ("shear_modulus", "elastic_modulus", "density")

    wire_diameter = entry(
        "d", "Wire diameter", LENGTH, (0.01, 200), Group.WIRE,
        "The nominal diameter of the round wire.",
        required=True,
    )  # fmt: skip

    hand = Choice(
        {"right": "Right hand", "left": "Left hand"},
        aliases={"rh": "right", "lh": "left"},
        label="Hand of coil",
        help="For the manufacturing sheet. It changes no result.",
        usual="Either",
        group=Group.FIT,
    )

    shear_modulus_20 = result("G_20", "Shear modulus at room temperature", STRESS)
    elastic_modulus_20 = result("E_20", "Elastic modulus at room temperature", STRESS)
    modulus_drop = result("r", "Fall of the moduli with temperature", PER_DEGREE)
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
        self.settle_conditions()
        self.section = "Material"
        grade, d = self.grade, self.wire_diameter
        if abs(self.temperature - ROOM_TEMPERATURE) > 1e-6:
            self.modulus_drop = grade.figure("modulus_drop")
        for name in ("shear_modulus", "elastic_modulus"):
            at_20 = self.own_or(name, grade.figure(name))
            if known(self.modulus_drop):
                self[f"{name}_20"] = at_20
                self[name] = wire.modulus_at_temperature(
                    self[f"{name}_20"], self.modulus_drop, self.temperature
                )
            else:
                self[name] = at_20
        self.density = self.own_or("density", grade.figure("density"))
        self.tensile_strength = self.own_or("tensile_strength", grade.strength(d))
        self.wire_tolerance = self.own_or("wire_tolerance", grade.wire_tolerance(d))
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

    def load_rules(self, stress: Real) -> tuple[Rule, ...]:
        return (
            (missing(stress), UNKNOWN, "Enter a load at working point 2."),
            (stress <= 0, NA, "The spring carries no load at point 2."),
        )

    def stress_check(self) -> Check:
        factor = self.static_safety_factor
        over = below(factor, 1)
        # For static duty EN 13906 sets the uncorrected stress against the allowable.
        forgiven = self.is_en and not self.is_dynamic
        fails = over & above(self.uncorrected_stress_2, self.allowable_stress) if forgiven else over
        mend = "Use thicker wire, a smaller coil or a stronger material, or lower the load."
        return Check(
            "stress",
            "Stress",
            *self.load_rules(self.stress_2),
            (missing(factor), UNKNOWN, self.no_strength),
            (
                fails,
                FAIL,
                "The stress {stress_2} is above the allowable {allowable_stress}. " + mend,
            ),
            (
                over,
                WARN,
                "The corrected stress {stress_2} is above the allowable {allowable_stress}. "
                "EN 13906 accepts it for static duty, since the uncorrected stress is "
                "{uncorrected_stress_2}, but there is no margin. " + mend,
            ),
            (
                below(factor, self.required_safety_factor),
                WARN,
                "The safety factor {static_safety_factor} is below the required "
                "{required_safety_factor}. " + mend,
            ),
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

    def _limit(self, name: str) -> Real:
        return self.grade.figure(name)

    def _degrees(self, name: str) -> str:
        return measure(self._limit(name), TEMPERATURE, self.units, trim=True)

    def temperature_check(self) -> Check:
        t, coldest = self.temperature, self._limit("lowest_temperature")
        hottest = self._limit("service_temperature")
        return Check(
            "temperature",
            "Temperature",
            (missing(hottest), NA, "The library has no service range for {material}."),
            (
                t > hottest + 1e-6,
                WARN,
                lambda: (
                    f"Above {self._degrees('service_temperature')}, {{material}} relaxes under "
                    "load. Choose a grade for higher temperatures, or allow for the loss of force."
                ),
            ),
            (
                t < coldest - 1e-6,
                WARN,
                lambda: (
                    f"{{material}} is listed down to {self._degrees('lowest_temperature')} only. "
                    "Choose a grade that stays tough in the cold."
                ),
            ),
            (missing(coldest) & (t < 0), NA, "The library has no lower limit for {material}."),
            (OTHERWISE, PASS, "{temperature} is within the service range of {material}."),
        )

    def data_check(self) -> Check:
        doubtful = [n for n in self.grade.unverified if n in self.rests_on and n not in self.given]
        strength = "tensile_strength" not in self.given and self.grade.strength.is_unverified(
            self.wire_diameter
        )

        def message() -> str:
            names = ["tensile_strength"] * bool(strength) + doubtful
            labels = " and the ".join(self.quantities[name].label.lower() for name in names)
            return (
                f"The {labels} of {{material}} could not be verified against a source. "
                "Enter the value from the wire certificate."
            )

        return Check(
            "data",
            "Material data",
            (strength, WARN, message),
            (bool(doubtful), WARN, message),
            (OTHERWISE, PASS, "No result rests on an unverified material figure."),
        )

    def scope_check(self, index: Real, coils: Real, *more: Rule) -> Check:
        t, limit = self.temperature, self._limit("highest_temperature")
        no_moduli = (
            "modulus_drop" not in self.grade.properties and self.rests_on[0] not in self.given
        )
        return Check(
            "scope",
            "Scope of the method",
            (
                below(index, 3),
                UNKNOWN,
                "The formulas do not hold below an index of 3. Use a larger coil or thinner wire.",
            ),
            (below(coils, 2), UNKNOWN, "The formulas need at least 2 active coils. Add coils."),
            (
                t > limit + 1e-6,
                UNKNOWN,
                lambda: (
                    f"No data for {{material}} reach beyond "
                    f"{self._degrees('highest_temperature')}. "
                    "Choose a grade for higher temperatures."
                ),
            ),
            (
                ~known(limit) & (t > HOTTEST_UNLISTED),
                UNKNOWN,
                "The library has no data for {material} at {temperature}. "
                "Choose a grade with a known temperature limit.",
            ),
            (
                no_moduli and not 0 <= t <= 40,
                UNKNOWN,
                "How the modulus of {material} changes with temperature is not known. "
                "Enter the modulus at {temperature} as an own value.",
            ),
            *more,
            (OTHERWISE, PASS, "The formulas and the data hold for this spring."),
        )

    def material_checks(self) -> list[Check]:
        return [self.wire_size_check(), self.temperature_check(), self.data_check()]


class Helical(Coiled):
    """A cylindrical coil."""

    needs = {"diameter": "Enter the mean, outside or inside diameter."}

    mean_diameter = entry(
        "D", "Mean diameter", LENGTH, DIAMETER, Group.COIL,
        "From wire centre to wire centre.",
        one_of="diameter",
    )  # fmt: skip
    outside_diameter = entry(
        "D_e", "Outside diameter", LENGTH, DIAMETER, Group.COIL,
        "Over the unloaded coil, as a caliper measures it.",
        one_of="diameter",
    )  # fmt: skip
    inside_diameter = entry(
        "D_i", "Inside diameter", LENGTH, DIAMETER, Group.COIL,
        "The hole through the unloaded coil.",
        one_of="diameter",
    )  # fmt: skip

    volume = result("V", "Wire volume, as flat coils", VOLUME)

    @property
    def diameter_input(self) -> str:
        return self.first_given("mean_diameter", "outside_diameter", "inside_diameter")

    def work_out_coil(self) -> None:
        self.section = "Geometry"
        d, entered = self.wire_diameter, self.diameter_input
        if entered == "outside_diameter":
            self.mean_diameter = helical.minus_wire(self.outside_diameter, d)
        elif entered == "inside_diameter":
            self.mean_diameter = helical.plus_wire(self.inside_diameter, d)
        if entered != "outside_diameter":
            self.outside_diameter = helical.plus_wire(self.mean_diameter, d)
        if entered != "inside_diameter":
            self.inside_diameter = helical.minus_wire(self.mean_diameter, d)
        self.spring_index = helical.spring_index(self.mean_diameter, d)

    def faults(self) -> Iterator[Fault]:
        if not above(self.spring_index, 1):
            yield (
                self.diameter_input,
                "Wire of {wire_diameter} leaves no hole in this coil. "
                "Enter a larger diameter or thinner wire.",
            )
        yield from super().faults()
