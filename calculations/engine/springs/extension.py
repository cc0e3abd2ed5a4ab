"""The extension spring: close-wound, with initial tension and a hook at each end."""

from __future__ import annotations

from collections.abc import Iterator

from ..allowables import static_fraction
from ..checks import NA, OTHERWISE, PASS, WARN, Check, Rule
from ..elementwise import above, below, known, missing, where, within
from ..formula import cited
from ..formulas import axial, helical
from ..formulas import extension as formulas
from ..held import Eases
from ..provenance import EN_2, Citation
from ..quantity import Choice, Group, entry, result
from ..units import FORCE, LENGTH, NUMBER, RATE, STRESS, Real
from ..worksheet import Fault
from .coiled import COILS, Scope
from .hooks import BENDING, TORSION, Hooks
from .points import LONGEST
from .scatter import spread
from .tolerances import ExtensionTolerances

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
SCOPE = Scope(EN_2, fewest_coils=3)
_PRESET = Citation("A usual proportion for this hook form")


class Extension(Hooks, ExtensionTolerances):
    type = "extension"
    title = "Extension spring"
    standard = EN_2
    extends = True
    can_be_peened = False
    eases = Eases(travel=("more coils",))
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
    assumptions = (
        "The load acts along the axis, through the centre of both hooks.",
        "EN 13906-2 gives no hook or fatigue limits; Shigley's are used under both methods.",
    )
    needs = {**Hooks.needs, "coils": "Enter the body coils or the active coils."}

    body_coils = entry(
        "n_b", "Body coils", NUMBER, COILS, Group.COIL,
        "The close-wound coils between the hooks.", one_of="coils",
    )  # fmt: skip
    active_coils = entry(
        "n", "Active coils", NUMBER, COILS, Group.COIL,
        "The body coils; in Shigley's method a little more, for the hooks.", one_of="coils",
    )  # fmt: skip
    initial_tension = entry(
        "F_0", "Initial tension", FORCE, (0, 1e9), Group.COIL,
        "The force wound into the body. The coils open only above it.", default=0,
    )  # fmt: skip
    free_length = entry(
        "L_0", "Free length", LENGTH, (0.01, LONGEST), Group.COIL,
        "Inside the hooks, with no load.", one_of="length", usual="From the hook form",
    )  # fmt: skip
    hook_length = entry(
        "L_H", "Hook length", LENGTH, (0.001, LONGEST), Group.COIL,
        "From the body to the inside of the hook.", one_of="length", usual="From the hook form",
    )  # fmt: skip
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
        if_unused="it only sets the hook length, which is known already",
        default="full_loop",
    )

    initial_tension_tolerance = spread("A_F0", "the initial tension", FORCE, 1e9)

    rate = result("R", "Rate", RATE)
    body_length = result("L_K", "Body length", LENGTH)
    hook_reach = result("c_H", "Hook length in inside diameters")
    body_force_1 = result("F_K1", "Force in the body at point 1", FORCE)
    body_force_2 = result("F_K2", "Force in the body at point 2", FORCE)
    initial_stress = result("tau_0", "Initial stress", STRESS, "Uncorrected.")
    least_initial_stress = result("tau_0,min", "Least usual initial stress", STRESS)
    most_initial_stress = result("tau_0,max", "Most usual initial stress", STRESS)
    least_initial_tension = result("F_0,min", "Least usual initial tension", FORCE)
    most_initial_tension = result("F_0,max", "Most usual initial tension", FORCE)

    def solve_loads(self) -> None:
        self.look_up_material()
        self.stress_correction = self.stress_correction or "wahl"
        self.note_unused("preset", "extension springs are checked without set removal")
        if self.is_en:
            self.note_unused("elastic_modulus", "EN 13906-2 neglects the give of the hooks")
        usual = cited(0.45, EN_WORKING) if self.is_en else static_fraction("extension", self.grade)
        self.set_allowable(usual)
        self.work_out_coil()
        self._count_coils()
        self._measure_lengths()
        self._judge_initial_tension()
        self.place_points()
        self.energy = formulas.energy(self.initial_tension, self.deflection_2, self.rate)
        self.section = "Stress"
        lower, upper = self.factored_force(1), self.factored_force(2)
        self.body_force_1 = formulas.body_force(lower, self.initial_tension)
        self.body_force_2 = formulas.body_force(upper, self.initial_tension)
        self.work_out_stresses(self.body_force_1, self.body_force_2)
        self.work_out_hooks(lower, upper)

    def solve(self) -> None:
        self.solve_loads()
        self.work_out_frequencies()
        if self.is_dynamic:
            self.work_out_fatigue("extension")
            self.work_out_hook_fatigue()
        self._measure_wire()
        self.apply_din_2097()

    def checks(self) -> list[Check]:
        return [
            self.stress_check(),
            self.hook_check(BENDING, "Hook bending"),
            self.hook_check(TORSION, "Hook torsion"),
            self._initial_tension_check(),
            self.index_check(self.spring_index, self.spring_index),
            self.fatigue_check(),
            *self.frequency_checks(),
            *self.material_checks(),
            self.scope_check(SCOPE, self.index_range, self.active_coils, *self._shape_rules()),
        ]

    def force_at(self, deflection: Real, n: int) -> Real:
        return formulas.force(self.initial_tension, self.rate, deflection)

    def deflection_at(self, force: Real, n: int) -> Real:
        return formulas.deflection(force, self.initial_tension, self.rate)

    def _count_coils(self) -> None:
        G, E, n, n_b = self.shear_modulus, self.elastic_modulus, self.active_coils, self.body_coils
        if "active_coils" not in self.given:
            self.active_coils = (
                formulas.same_coils(n_b) if self.is_en else formulas.active_coils(n_b, G, E)
            )
        elif "body_coils" not in self.given:
            self.body_coils = formulas.same_coils(n) if self.is_en else formulas.body_coils(n, G, E)
        self.rate = axial.rate(G, self.wire_diameter, self.mean_diameter, self.active_coils)

    def _measure_lengths(self) -> None:
        self.body_length = formulas.body_length(self.body_coils, self.wire_diameter)
        self.initial_tension = self.initial_tension
        if not self.first_given("free_length", "hook_length"):
            self.free_length_from_points()
        if "hook_length" not in self.given and not missing(self.free_length).all():
            self.hook_length = formulas.hook_length(self.free_length, self.body_length)
            return
        if "hook_length" not in self.given:
            self.hook_reach = cited(HOOK_REACH[self.hook_type], _PRESET)
            self.hook_length = formulas.hook_length_of_form(self.hook_reach, self.inside_diameter)
        self.free_length = formulas.free_length(self.body_length, self.hook_length)

    def _judge_initial_tension(self) -> None:
        self.section = "Initial tension"
        d, D, w = self.wire_diameter, self.mean_diameter, self.spring_index
        self.initial_stress = axial.shear_stress(self.initial_tension, D, d)
        has_band = within(w, 3, 20)
        self.least_initial_stress = where(has_band, formulas.least_initial_stress(w))
        self.most_initial_stress = where(has_band, formulas.most_initial_stress(w))
        self.least_initial_tension = formulas.initial_force(self.least_initial_stress, d, D)
        self.most_initial_tension = formulas.initial_force(self.most_initial_stress, d, D)

    def _measure_wire(self) -> None:
        self.section = "Wire and mass"
        d, D = self.wire_diameter, self.mean_diameter
        self.wire_length = formulas.wire_length(
            self.body_coils, D, d, self.hook_length, self.inside_diameter
        )
        self.mass = helical.mass(self.density, d, self.wire_length)
        self.volume = helical.flat_coil_volume(d, D, self.body_coils)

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

    @property
    def _is_stretched(self) -> bool:
        """Whether a force follows from a length or a travel."""
        points = (self.point_input(n) for n in (1, 2))
        return not self.held.load or any(way and not way.startswith("force") for way in points)

    def _initial_tension_check(self) -> Check:
        F_0, least, most = (
            self.initial_tension,
            self.least_initial_tension,
            self.most_initial_tension,
        )
        is_open = "initial_tension" not in self.given
        band = "{least_initial_tension} to {most_initial_tension}"
        return Check(
            "initial_tension",
            "Initial tension",
            (
                is_open and self._is_stretched,
                WARN,
                lambda: (
                    "None is entered, but at a given stretch it adds to the force and to every "
                    "stress. Enter it" + f": it is usually {band}" * bool(known(least)) + "."
                ),
            ),
            (
                missing(least) & above(self.initial_stress, formulas.most_initial_stress(20)),
                WARN,
                "The usual band is known for an index of 3 to 20 only. Ask the maker.",
            ),
            (missing(least), NA, "The usual band is known for an index of 3 to 20 only."),
            (
                is_open,
                NA,
                f"None is entered, so none is assumed. A close-wound body usually has {band}.",
            ),
            (above(F_0, most), WARN, f"So much tension is hard to wind in. Aim for {band}."),
            (
                below(F_0, least),
                PASS,
                f"It is below the usual band of {band}, and so harder to hold steady.",
            ),
            (OTHERWISE, PASS, f"It lies in the usual band of {band}."),
        )

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if self.body_coils <= 0:
            yield "active_coils", "Enter more coils: this leaves none for the body."
        if self.hook_length <= 0:
            yield (
                self.first_given("free_length", "length_1", "length_2"),
                "The body alone is {body_length} long. Enter a longer length, or fewer coils.",
            )
        yield from self.hook_faults()
        yield from self.point_faults()
