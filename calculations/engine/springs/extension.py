"""The extension spring: close-wound, with initial tension and a hook at each end."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ..allowables import static_fraction
from ..checks import WARN, Check, Rule
from ..elementwise import above, below, missing, within
from ..formula import cited
from ..formulas import axial
from ..formulas import extension as formulas
from ..held import Advice
from ..provenance import EN_2, Citation
from ..quantity import ONLY_ON_SHEET, Choice, Group, entry, result
from ..topic import Fault
from ..topics.coil import COILS, NEEDS_DIAMETER, Coil
from ..topics.duty import Duty
from ..topics.fatigue import Spot
from ..topics.frequencies import AxialSurge, CarriedMass
from ..topics.hooks import BENDING, TORSION, Hooks
from ..topics.initial_tension import InitialTension
from ..topics.making import ExtensionMaking
from ..topics.metal import IN_SHEAR, Metal
from ..topics.points import LONGEST, WorkingPoints
from ..topics.scope import Scope, material_checks
from ..topics.shear_fatigue import ShearFatigue
from ..topics.stress import ShearStress
from ..topics.tolerances import ExtensionTolerances
from ..topics.winding import Winding
from ..topics.wire import Wire
from ..units import FORCE, LENGTH, NUMBER, Real
from ..worksheet import Worksheet

EN_WORKING = Citation(f"{EN_2}: cold coiled")
#: Hook lengths in inside diameters. Makers give 0.55 to 0.8 for a half loop, 0.8 to 1.1 for a full
#: one.
HOOK_REACH = {
    "full_loop": 1.0,
    "open_hook": 1.0,
    "half_loop": 0.7,
    "english_loop": 1.1,
    "extended_hook": 2.0,
}
#: Of the loop's inside diameter: well short of the lowest half loop.
SHORTEST_HOOK = 0.4
#: The inputs that the coils follow from. The first that is entered counts.
COIL_COUNTS = ("body_coils", "active_coils", "rate", "free_length")
COILS_FROM_LENGTH = (
    "The coils are counted from the free length, with hooks of the usual length for their form. "
    "The rate is as uncertain as that length: enter it, or the rate."
)
SCOPE = Scope(EN_2, fewest_coils=3)
_PRESET = Citation("A usual proportion for this hook form")


class Extension(Worksheet):
    type = "extension"
    title = "Extension spring"
    standard = EN_2
    extends = is_linear = True
    example = {
        "material": "en10270-1-sh",
        "wire_diameter": 2,
        "mean_diameter": 16,
        "body_coils": 18,
        "initial_tension": 20,
        "hook_radius_2": 5,
        "force_1": 40,
        "force_2": 95,
    }
    us_example = {
        "material": "astm-a228", "wire_diameter": 0.08, "mean_diameter": 0.625,
        "initial_tension": 4.5, "hook_radius_2": 0.2, "force_1": 9, "force_2": 21,
    }  # fmt: skip
    headline = (
        *("rate", "deflection_2", "stress_2", "allowable_stress", "static_safety_factor"),
        *("lowest_safety_factor", "surge_frequency"),
    )
    point_columns = ("length_N", "deflection_N", "force_N", "uncorrected_stress_N", "stress_N")
    assumptions = (
        "The load acts along the axis, through the centre of both hooks.",
        "EN 13906-2 gives no hook or fatigue limits; Shigley's are used under both methods.",
    )
    needs = NEEDS_DIAMETER

    service = Duty()
    metal = Metal()
    wire = Wire()
    coil = Coil()
    body_coils = entry(
        "n_b",
        "Body coils",
        NUMBER,
        limits=COILS,
        group=Group.COIL,
        help="The close-wound coils between the hooks.",
        one_of="coils",
    )
    active_coils = entry(
        "n",
        "Active coils",
        NUMBER,
        limits=COILS,
        group=Group.COIL,
        help="The body coils; in Shigley's method a little more, for the hooks.",
        one_of="coils",
    )
    rate = replace(Winding.rate)
    tension = InitialTension()
    free_length = entry(
        "L_0",
        "Free length",
        LENGTH,
        limits=(0.01, LONGEST),
        group=Group.COIL,
        help="Inside the hooks, with no load.",
        one_of="length",
        usual="From the hook form",
    )
    hook_length = entry(
        "L_H",
        "Hook length",
        LENGTH,
        limits=(0.001, LONGEST),
        group=Group.COIL,
        help="From the body to the inside of the hook.",
        one_of="length",
        usual="From the hook form",
    )
    points = WorkingPoints()
    stress = ShearStress()
    hooks = Hooks()
    hook_type = Choice(
        {
            "full_loop": "Full loop",
            "open_hook": "Open hook",
            "half_loop": "Half loop",
            "english_loop": "English loop",
            "extended_hook": "Extended hook",
        },
        aliases={
            "german loop": "full_loop",
            "machine loop": "full_loop",
            "full hook": "full_loop",
            "half german loop": "half_loop",
            "crossover loop": "english_loop",
        },
        label="Hook form",
        help="Sets the hook length, unless that or the free length is entered.",
        group=Group.ENDS,
        if_unused=ONLY_ON_SHEET,
        default="full_loop",
    )
    surge = AxialSurge()
    carried = CarriedMass()
    fatigue = ShearFatigue()
    tolerances = ExtensionTolerances()
    making = ExtensionMaking()

    body_length = result("L_K", "Body length", LENGTH)
    hook_reach = result("c_H", "Hook length in inside diameters")
    body_force_1 = result("F_K1", "Force in the body at point 1", FORCE)
    body_force_2 = result("F_K2", "Force in the body at point 2", FORCE)

    def solve(self) -> None:
        self.solve_loads()
        service, metal, wire, coil = self.service, self.metal, self.wire, self.coil
        d, D, n, stress = wire.wire_diameter, coil.mean_diameter, self.active_coils, self.stress

        self.section = "Frequencies"
        self.surge.work_out(metal, service.operating_frequency, d=d, D=D, n=n, widest=D)
        self.carried.work_out(self.rate)

        if service.is_dynamic:
            self.section = "Fatigue"
            fatigue, cycle = (
                self.fatigue,
                (stress.uncorrected_stress_1, stress.uncorrected_stress_2),
            )
            fatigue.set_cycle(*cycle, stress.curvature_factor(coil.spring_index), metal)
            fatigue.credit_peening(metal.grade, d, is_close_wound=True)
            fatigue.work_out("extension", wire, service.cycles)
            self.section = "Hooks in fatigue"
            fatigue.add_spots(*self.hooks.in_fatigue(fatigue, wire, service.cycles))

        self.section = "Wire and mass"
        n_b, L_H = self.body_coils, self.hook_length
        wire.wire_length = formulas.wire_length(n_b, D, d, L_H, coil.inside_diameter)
        wire.weigh(metal.density)
        coil.measure_volume(d, n_b)

        self.section = "Tolerances"
        self.tolerances.work_out(coil, self.free_length)

    def solve_loads(self) -> None:
        """As far as the static safety factors, which is all that a tolerance study needs."""
        metal, wire, coil, points, stress = (
            self.metal,
            self.wire,
            self.coil,
            self.points,
            self.stress,
        )

        self.section = "Material"
        self.service.settle()
        metal.look_up(self.method)
        wire.look_up(metal.grade)
        stress.choose_correction()
        self.note_unused("preset", "extension springs are checked without set removal")
        if self.is_en:
            self.note_unused("elastic_modulus", "EN 13906-2 neglects the give of the hooks")
        usual = cited(0.45, EN_WORKING) if self.is_en else static_fraction("extension", metal.grade)
        stress.allow_share(usual, wire.tensile_strength)

        self.section = "Geometry"
        d = wire.wire_diameter
        coil.as_cylinder(d)
        D, w = coil.mean_diameter, coil.spring_index
        counted_by = self.first_given(*COIL_COUNTS)
        if counted_by == "free_length":
            if "hook_length" not in self.given:
                self.notes.append(COILS_FROM_LENGTH)
            self._reach_of_hooks()
            self.body_length = formulas.body_between_hooks(self.free_length, self.hook_length)
        self._count_coils(counted_by, metal.shear_modulus, metal.elastic_modulus)
        F_0 = self.tension.put("initial_tension", self.initial_tension)
        if counted_by != "free_length":
            self.body_length = formulas.body_length(self.body_coils, d)
            self._measure_lengths()

        self.section = "Initial tension"
        self.tension.work_out(d=d, D=D, index=w)

        self.section = "Working points"
        points.place(self, self.free_length, extends=True)
        points.energy = formulas.energy(F_0, points.deflection_2, self.rate)

        self.section = "Stress"
        lower, upper = stress.factored(points.force_1, points.force_2)
        self.body_force_1 = formulas.body_force(lower, F_0)
        self.body_force_2 = formulas.body_force(upper, F_0)
        stress.work_out(self.body_force_1, self.body_force_2, d=d, D=D, index=w)

        self.section = "Hooks"
        self.hooks.work_out(lower, upper, wire, D=D, body_factor=stress.static_safety_factor)

    def _count_coils(self, counted_by: str, G: Real, E: Real) -> None:
        d, D, is_en = self.wire_diameter, self.mean_diameter, self.is_en
        if counted_by == "rate":
            self.active_coils = axial.coils_for_rate(G, d, D, self.rate)
        elif counted_by == "free_length":
            self.body_coils = formulas.coils_in_body(self.body_length, d)
        n, n_b = self.active_coils, self.body_coils
        if counted_by in ("active_coils", "rate"):
            self.body_coils = formulas.same_coils(n) if is_en else formulas.body_coils(n, G, E)
        elif "active_coils" not in self.given:
            self.active_coils = (
                formulas.same_coils(n_b) if is_en else formulas.active_coils(n_b, G, E)
            )
        if counted_by != "rate":
            self.rate = axial.rate(G, d, D, self.active_coils)

    def _reach_of_hooks(self) -> None:
        if "hook_length" not in self.given:
            self.hook_reach = cited(HOOK_REACH[self.hook_type], _PRESET)
            self.hook_length = formulas.hook_length_of_form(self.hook_reach, self.inside_diameter)

    def _measure_lengths(self) -> None:
        if not self.first_given("free_length", "hook_length"):
            self.free_length = self.points.implied_free_length(self, extends=True)
        if "hook_length" not in self.given and not missing(self.free_length).all():
            self.hook_length = formulas.hook_length(self.free_length, self.body_length)
            return
        self._reach_of_hooks()
        self.free_length = formulas.free_length(self.body_length, self.hook_length)

    def force_at(self, deflection: Real, n: int) -> Real:
        return formulas.force(self.initial_tension, self.rate, deflection)

    def deflection_at(self, force: Real, n: int) -> Real:
        return formulas.deflection(force, self.initial_tension, self.rate)

    def checks(self) -> list[Check]:
        service, metal, wire, stress = self.service, self.metal, self.wire, self.stress
        hooks, fatigue, points = self.hooks, self.fatigue, self.points
        w, f, advice = (
            self.spring_index,
            service.operating_frequency,
            Advice(self.held, for_travel=("more coils",)),
        )
        required = stress.required_safety_factor
        is_placed = any(points.entered(n) not in ("", f"force_{n}") for n in (1, 2))

        def mend(spot: Spot) -> str:
            hook = spot.name.removesuffix("_fatigue_safety_factor")
            return hooks.advise(hook, advice) if spot.place else fatigue.advise(advice)

        return [
            stress.check(
                tensile_strength=wire.tensile_strength,
                by_uncorrected=self.is_en and not service.is_dynamic,
                no_limit=wire.no_strength,
                advice=advice,
            ),
            hooks.check(BENDING, wire, required=required, is_en=self.is_en, advice=advice),
            hooks.check(TORSION, wire, required=required, is_en=self.is_en, advice=advice),
            self.tension.check(is_stretched=is_placed or not self.held.load),
            self.coil.index_check(w, w),
            fatigue.check(duty=service, wire=wire, stress=stress.stress_2, mend=mend),
            self.surge.check(f, self.held),
            self.carried.check(f, self.rate, self.rate),
            *material_checks(metal, wire, stress, fatigue, rests_on=IN_SHEAR),
            SCOPE.check(
                *metal.scope_rules(IN_SHEAR),
                *self._shape_rules(),
                d=wire.wire_diameter,
                indices=(w, w),
                coils=self.active_coils,
            ),
        ]

    def _shape_rules(self) -> tuple[Rule, ...]:
        loop = 2 * self.hook_radius_1 - self.wire_diameter
        return (
            (
                above(abs(self.active_coils - self.body_coils), 1.5),
                WARN,
                "{active_coils} active coils do not go with {body_coils} in the body. Check both.",
            ),
            (
                below(self.hook_length, SHORTEST_HOOK * loop),
                WARN,
                "A hook of {hook_length} is too short for a loop of radius {hook_radius_1}. "
                "Check the lengths and the coils.",
            ),
            (
                above(self.hook_radius_2, self.mean_diameter),
                WARN,
                "A bend of radius {hook_radius_2} does not fit on this coil. Enter a smaller one.",
            ),
        )

    @classmethod
    def omissions(cls, given: Mapping[str, Any]) -> Iterator[Fault]:
        yield from super().omissions(given)
        if given.keys().isdisjoint(COIL_COUNTS):
            yield (
                "body_coils",
                "Enter the body or active coils, the rate or the free length.",
            )

    def faults(self) -> Iterator[Fault]:
        yield from self.coil.faults()
        yield from self.metal.faults()
        yield from self.tolerances.faults()
        yield from self.wire.faults()
        yield from self.stress.faults(self.tensile_strength)
        counted_by = self.first_given(*COIL_COUNTS)
        if counted_by in ("rate", "free_length") and not within(self.body_coils, *COILS):
            yield counted_by, "This gives {body_coils} body coils. Check it, the wire and the coil."
        if self.body_coils <= 0:
            yield "active_coils", "Enter more coils: this leaves none for the body."
        if self.hook_length <= 0:
            yield (
                self.first_given("free_length", "length_1", "length_2"),
                "The body alone is {body_length} long. Enter a longer length, or fewer coils.",
            )
        yield from self.hooks.faults()
        yield from self.points.faults(self.free_length, extends=True)
