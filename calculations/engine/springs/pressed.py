"""A coil that is pressed shorter: its inputs and the calculation, step by step."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ..allowables import GoodmanDiagram, goodman_diagram, hot_solid_stress, static_fraction
from ..checks import Check
from ..elementwise import above, below, within
from ..formula import cited
from ..formulas import axial, helical, wire
from ..formulas import compression as formulas
from ..provenance import EN_1, Citation
from ..quantity import Choice, Flag, Group, entry, result
from ..units import ANGLE, FORCE, FRACTION, LENGTH, NUMBER, RATE, STRESS, Real
from ..worksheet import Fault
from . import compression_checks
from .axial import RATE_LIMITS, Axial
from .coiled import COILS, DIAMETER
from .ends import end_type_choice, ends
from .points import LONGEST

EN_WORKING = Citation(f"Spring makers' practice with {EN_1}")
EN_SOLID = Citation(f"{EN_1}: cold coiled")
GAP_RULE = Citation(f"{EN_1}: larger gaps for dynamic duty")


class Pressed(Axial):
    assumptions: ClassVar[tuple[str, ...]] = (
        "The load acts along the axis, and the pitch is small enough to treat each coil as flat.",
        "Surge is the first mode of the active coils, with both ends held.",
    )
    needs = {**Axial.needs, "coils": "Enter the active coils, the total coils or the rate."}

    active_coils = entry(
        "n", "Active coils", NUMBER, COILS, Group.COIL,
        "The coils that are free to deflect.", one_of="coils",
    )  # fmt: skip
    total_coils = entry(
        "n_t", "Total coils", NUMBER, COILS, Group.COIL,
        "All coils from tip to tip, the ends included.", one_of="coils",
    )  # fmt: skip
    rate = entry(
        "R", "Rate", RATE, RATE_LIMITS, Group.COIL,
        "Force per unit of travel. The coils are solved from it.", one_of="coils",
    )  # fmt: skip
    free_length = entry(
        "L_0", "Free length", LENGTH, (0.01, LONGEST), Group.COIL,
        "Over the ends, with no load.",
    )  # fmt: skip
    end_type = end_type_choice()
    coiling = Choice(
        {"cold": "Cold", "hot": "Hot"},
        label="Coiling",
        help="Hot-coiled bar has its own coil counts, gaps and solid stress in EN 13906-1.",
        usual="Cold; hot for EN 10089 bar",
        group=Group.CONVENTIONS,
    )
    end_condition = entry(
        "nu", "Seating coefficient", NUMBER, (0.3, 4), Group.SEATING,
        "How the ends are held. If it is left out, 0.5 is used, and pivoted ends are tried too.",
        default=0.5, reported=False,
    )  # fmt: skip
    guided = Flag(
        label="Guided in a bore or on a rod",
        help="A guide along its length keeps the spring from buckling.",
        group=Group.SEATING,
    )
    bore_diameter = entry(
        "D_h", "Bore diameter", LENGTH, DIAMETER, Group.FIT,
        "The hole that the spring works in.", reported=False,
    )  # fmt: skip
    rod_diameter = entry(
        "D_d", "Rod diameter", LENGTH, DIAMETER, Group.FIT,
        "The rod that the spring works over.", reported=False,
    )  # fmt: skip

    inactive_coils = result("n_e", "Inactive coils")
    solid_addition = result("j", "Coils added to the solid length")
    solid_length = result("L_c", "Solid length", LENGTH, "With wire of nominal size.")
    max_solid_length = result("L_c,max", "Largest solid length", LENGTH, "With the largest wire.")
    gap_factor = result("x", "Factor on the gaps")
    minimum_gap_sum = result("S_a", "Sum of minimum gaps", LENGTH)
    minimum_length = result("L_n", "Shortest working length", LENGTH)
    reserve_length = result("L_r", "Length that keeps 15 % in reserve", LENGTH)
    solid_deflection = result("s_c", "Travel to solid", LENGTH)
    solid_force = result("F_c", "Solid force", FORCE)
    uncorrected_solid_stress = result("tau_c", "Uncorrected solid stress", STRESS)
    solid_stress = result("tau_kc", "Solid stress", STRESS)
    solid_fraction = result("p_c", "Permissible solid stress, as a fraction", FRACTION)
    permissible_solid_stress = result("tau_czul", "Permissible solid stress", STRESS)
    pitch = result("p", "Pitch", LENGTH)
    pitch_angle = result("alpha", "Pitch angle", ANGLE)
    growth_pitch = result("m", "Pitch for the diameter growth", LENGTH)
    solid_outside_diameter = result("D_ec", "Outside diameter when solid", LENGTH)
    bore_clearance = result("c_h", "Clearance in the bore", LENGTH)
    rod_clearance = result("c_d", "Clearance on the rod", LENGTH)
    slenderness = result("λ", "Slenderness")
    critical_free_length = result("L_cr", "Critical free length", LENGTH)
    buckling_deflection = result("s_K", "Buckling travel", LENGTH, "None if it cannot buckle.")
    pivoted_buckling_deflection = result("s_K1", "Buckling travel with pivoted ends", LENGTH)
    diagram_correction_factor = result("k_B", "Bergsträsser factor")
    diagram_stress_1 = result("tau_kU", "Lower stress in the diagram", STRESS)
    diagram_stress_2 = result("tau_kB", "Upper stress in the diagram", STRESS)
    diagram_stress_at_zero = result("tau_O0", "Diagram: upper stress from zero", STRESS)
    diagram_stress_cap = result("tau_Oc", "Diagram: highest upper stress", STRESS)
    diagram_knee = result("tau_Uc", "Diagram: lower stress at the knee", STRESS)
    permissible_upper_stress = result("tau_kO", "Permissible upper stress", STRESS)
    stroke_stress = result("tau_kh", "Stroke stress", STRESS)
    permissible_stroke_stress = result("tau_kH", "Permissible stroke stress", STRESS)

    diagram: GoodmanDiagram | None = None

    def solve_loads(self) -> None:
        self.look_up_material()
        self.choose_conventions()
        self.work_out_coil()
        self.count_coils()
        self.stack_coils()
        self.settle_free_length()
        self.place_points()
        self.energy = self.stored_energy()
        self.section = "Stress"
        self.work_out_stresses(self.factored_force(1), self.factored_force(2))

    def solve(self) -> None:
        self.solve_loads()
        self.close_solid()
        self.try_buckling()
        self.work_out_frequencies()
        if self.is_dynamic:
            self.work_out_fatigue()
            self.enter_goodman_diagram()
        self.measure_wire()
        self.measure_fit()

    def settle_free_length(self) -> None:
        if "free_length" not in self.given:
            self.free_length_from_points()

    def stored_energy(self) -> Real:
        return axial.energy(self.rate, self.deflection_2)

    @property
    def keeps_en_gaps(self) -> bool:
        """Otherwise a share of the travel is kept in reserve."""
        return self.is_en

    def checks(self) -> list[Check]:
        return compression_checks.all_checks(self)

    def force_at(self, deflection: Real, n: int) -> Real:
        return axial.force(self.rate, deflection)

    def deflection_at(self, force: Real, n: int) -> Real:
        return axial.deflection(force, self.rate)

    def choose_conventions(self) -> None:
        set_removed = self.preset and not self.is_en
        self.coiling = self.coiling or ("hot" if self.grade.hot_coiled else "cold")
        self.stress_correction = self.stress_correction or ("ks" if set_removed else "wahl")
        if self.is_en:
            self.set_allowable(cited(0.5, EN_WORKING))
            self.note_unused("preset", "the allowables of EN 13906-1 assume presetting already")
        else:
            part = "compression_preset" if set_removed else "compression"
            self.set_allowable(static_fraction(part, self.grade))

    def count_coils(self) -> None:
        form = ends(self.end_type, self.coiling, en=self.is_en)
        self.solid_addition = cited(form.solid_addition, form.citation)
        entered = self.first_given("active_coils", "total_coils", "rate")
        if entered == "active_coils" and "total_coils" in self.given:
            self.inactive_coils = formulas.coils_less(self.total_coils, self.active_coils)
        else:
            self.inactive_coils = cited(form.inactive_coils, form.citation)
        if entered == "total_coils":
            self.active_coils = formulas.coils_less(self.total_coils, self.inactive_coils)
        elif entered == "rate":
            self.active_coils = self.coils_for_rate()
        if "total_coils" not in self.given:
            self.total_coils = formulas.total_coils(self.active_coils, self.inactive_coils)
        if entered != "rate":
            self.rate = self.initial_rate()

    def initial_rate(self) -> Real:
        return axial.rate(
            self.shear_modulus, self.wire_diameter, self.mean_diameter, self.active_coils
        )

    def coils_for_rate(self) -> Real:
        return axial.coils_for_rate(
            self.shear_modulus, self.wire_diameter, self.mean_diameter, self.rate
        )

    def stack_coils(self) -> None:
        d, D, n = self.wire_diameter, self.mean_diameter, self.active_coils
        hot, coils = self.coiling == "hot", (self.total_coils, self.solid_addition)
        self.solid_length = formulas.solid_length(*coils, d)
        self.max_solid_length = formulas.solid_length(*coils, self.max_wire_diameter)
        self.gap_factor = cited((2 if hot else 1.5) if self.is_dynamic else 1, GAP_RULE)
        gap_sum = formulas.hot_gap_sum if hot else formulas.cold_gap_sum
        self.minimum_gap_sum = gap_sum(self.gap_factor, n, D, d)
        self.minimum_length = axial.length_sum(self.max_solid_length, self.minimum_gap_sum)

    def close_solid(self) -> None:
        self.section = "Closed solid"
        self.solid_deflection = axial.length_difference(self.free_length, self.solid_length)
        self.solid_force = axial.force(self.rate, self.solid_deflection)
        d, D = self.wire_diameter, self.mean_diameter
        self.uncorrected_solid_stress = axial.shear_stress(self.solid_force, D, d)
        self.solid_stress = helical.corrected_stress(
            self.correction_factor, self.uncorrected_solid_stress
        )
        self.limit_solid_stress()

    def limit_solid_stress(self) -> None:
        if not self.keeps_en_gaps:
            self.reserve_length = formulas.length_with_reserve(self.solid_length, self.deflection_2)
        if not self.is_en:
            self.permissible_solid_stress = self.allowable_stress
        elif self.coiling == "hot":
            self.permissible_solid_stress = hot_solid_stress(self.wire_diameter)
        else:
            self.solid_fraction = cited(0.56, EN_SOLID)
            self.permissible_solid_stress = wire.share_of_strength(
                self.solid_fraction, self.tensile_strength
            )

    def try_buckling(self) -> None:
        self.section = "Buckling"
        G, E, D = self.shear_modulus, self.elastic_modulus, self.mean_diameter
        L_0, nu = self.free_length, self.end_condition
        self.slenderness = formulas.slenderness(L_0, D)
        self.critical_free_length = formulas.critical_free_length(D, nu, E, G)
        self.buckling_deflection = formulas.buckling_deflection(L_0, G, E, D, nu)
        if "end_condition" not in self.given:
            self.pivoted_buckling_deflection = formulas.buckling_deflection(L_0, G, E, D, 1)

    def enter_goodman_diagram(self) -> None:
        if not self.is_en or (self.coiling == "hot") != self.grade.hot_coiled:
            return
        self.diagram = goodman_diagram(self.grade, self.cycles, peened=self.shot_peened)
        if self.diagram is None:
            return
        self.section = "Goodman diagram"
        self.diagram_correction_factor = axial.bergstrasser_factor(self.cycled_index)
        k = self.diagram_correction_factor
        self.diagram_stress_1 = helical.corrected_stress(k, self.cycled_stress_1)
        self.diagram_stress_2 = helical.corrected_stress(k, self.uncorrected_stress_2)
        self.stroke_stress = formulas.stroke_stress(self.diagram_stress_2, self.diagram_stress_1)
        line = self.diagram.line(self.wire_diameter)
        self.diagram_stress_at_zero, self.diagram_stress_cap, self.diagram_knee = line
        self.permissible_upper_stress = formulas.permissible_upper_stress(
            self.diagram_stress_at_zero,
            self.diagram_stress_cap,
            self.diagram_knee,
            self.diagram_stress_1,
        )
        self.permissible_stroke_stress = formulas.permissible_stroke_stress(
            self.permissible_upper_stress, self.diagram_stress_1
        )

    def measure_wire(self) -> None:
        self.section = "Wire and mass"
        d, D, n = self.wire_diameter, self.mean_diameter, self.active_coils
        if self.end_type == "open_ground":
            self.pitch = formulas.open_ground_pitch(self.free_length, self.total_coils)
            self.wire_length = helical.helix_length(self.total_coils, D, self.pitch)
        else:
            self.pitch = formulas.pitch(self.solid_deflection, n, d)
            self.wire_length = formulas.wire_length(n, D, self.pitch, self.inactive_coils, d)
        self.pitch_angle = helical.helix_angle(self.pitch, D)
        self.mass = helical.mass(self.density, d, self.wire_length)
        self.volume = helical.flat_coil_volume(d, D, self.total_coils)

    def widest_pitch(self, average: Real) -> Real:
        return average

    def measure_fit(self) -> None:
        self.section = "Fit"
        d, ground = self.wire_diameter, self.end_type.endswith("ground")
        growth_pitch = formulas.growth_pitch_ground if ground else formulas.growth_pitch_unground
        self.growth_pitch = self.widest_pitch(
            growth_pitch(self.solid_deflection, self.active_coils, d)
        )
        self.solid_outside_diameter = formulas.solid_outside_diameter(
            self.outside_diameter, self.growth_pitch, d, self.largest_mean_diameter
        )
        if "bore_diameter" in self.given:
            self.bore_clearance = helical.clearance(self.bore_diameter, self.solid_outside_diameter)
        if "rod_diameter" in self.given:
            self.rod_clearance = helical.clearance(self.inside_diameter, self.rod_diameter)

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if below(self.total_coils, self.active_coils):
            yield "total_coils", "The total cannot be less than the {active_coils} active coils."
        if not within(self.active_coils, *COILS):
            if "total_coils" in self.given:
                yield "total_coils", "These ends take {inactive_coils} coils. Enter more than that."
            yield (
                "rate",
                "This rate needs {active_coils} coils. Change it, the wire or the diameter.",
            )
        if self.solid_length <= 0:
            yield self.first_given("total_coils", "active_coils", "rate"), "Enter more coils."
        if not above(self.free_length, self.solid_length) and self.free_length > 0:
            yield (
                self.first_given("free_length", "length_1", "length_2"),
                "The spring is solid at {solid_length}. Enter a longer length, fewer coils or "
                "thinner wire.",
            )
        yield from self.point_faults()

    def unreachable(self) -> list[int]:
        return [n for n in (1, 2) if above(self[f"deflection_{n}"], self.solid_deflection)]
