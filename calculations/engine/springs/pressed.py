"""A coil that is pressed shorter: its inputs and the calculation, step by step."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from ..allowables import hot_solid_bounds, hot_solid_stress, static_fraction
from ..cases import FAILURE_WARNS, Case
from ..checks import Check
from ..elementwise import above, below, known, missing, where, within
from ..formula import cited, working
from ..formulas import axial, fatigue, helical, wire
from ..formulas import compression as formulas
from ..materials import widest_wire_tolerance
from ..provenance import EN_1, Citation
from ..quantity import Choice, Flag, Group, entry, result
from ..units import ANGLE, FORCE, FRACTION, LENGTH, NUMBER, RATE, STRESS, Real
from ..worksheet import Fault
from . import compression_checks
from .axial import RATE_LIMITS, Axial
from .coiled import COILS, DIAMETER, FULLY_PLASTIC, LOOSEST_GUIDE
from .diagram import DiagramFatigue
from .ends import end_type_choice, ends
from .points import LONGEST, shock_words
from .tolerances import like_cylinder_tolerance

EN_WORKING = Citation(f"Spring makers' practice with {EN_1}")
EN_SOLID = Citation(f"{EN_1}: cold coiled")
GAP_RULE = Citation(f"{EN_1}: larger gaps for dynamic duty")


class Pressed(Axial, DiagramFatigue):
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
        if_idle="the same limits hold without it",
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
        if_idle="the bore or rod is too loose to guide it",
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
    assumed_wire_tolerance = result("A_d,a", "Wire tolerance, assumed", LENGTH)
    assumed_solid_length = result("L_c,a", "Largest solid length, assumed", LENGTH)
    assumed_diameter_tolerance = result("A_D,a", "Tolerance on the coil diameter, assumed", LENGTH)

    #: Whether closing it solid would ruin it, so that it cannot be preset.
    defies_presetting: Real = False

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
        self.set_working_limit()
        self.work_out_stresses(self.factored_force(1), self.factored_force(2))

    def solve(self) -> None:
        self.solve_loads()
        self.close_solid()
        self.try_buckling()
        self.work_out_frequencies()
        if self.is_dynamic:
            self.work_out_fatigue("compression")
            if self.is_en:
                self.enter_goodman_diagram(hot=self.coiling == "hot")
        self.measure_wire()
        self.work_out_tolerances()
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
        self.coiling = self.coiling or ("hot" if self.grade.hot_coiled else "cold")
        if self.is_en:
            self.note_unused("preset", "the allowables of EN 13906-1 assume presetting already")

    @property
    def is_hot_bar(self) -> bool:
        return self.coiling == "hot" and self.grade.hot_coiled

    @property
    def takes_bar_limits(self) -> bool:
        has_own = self.first_given("allowable_stress", "allowable_fraction")
        return self.is_en and self.is_hot_bar and not has_own

    @property
    def rests_on_strength(self) -> bool:
        return self.is_dynamic or not self.takes_bar_limits

    def bar_solid_limit(self, diagram: Real) -> Real:
        if "tensile_strength" not in self.given:
            return diagram
        usual = self.grade.usual_strength(self.wire_diameter)
        return formulas.weaker_bar_stress(diagram, self.tensile_strength, usual)

    def stress_when_closed(self) -> Real:
        """Uncorrected."""
        force = axial.force(self.rate, self.free_length - self.solid_length)
        return axial.shear_stress(force, self.mean_diameter, self.wire_diameter)

    def set_working_limit(self) -> None:
        grade, R_m = self.grade, self.tensile_strength
        self.defies_presetting = above(self.stress_when_closed(), FULLY_PLASTIC * R_m)
        set_removed = not self.is_en and self.preset and ~self.defies_presetting
        self.stress_correction = self.stress_correction or ("ks" if np.any(set_removed) else "wahl")
        if self.takes_bar_limits:
            solid = self.bar_solid_limit(hot_solid_stress(self.wire_diameter))
            self.permissible_solid_stress = solid
            self.allowable_stress = formulas.bar_working_stress(self.permissible_solid_stress)
        elif self.is_en:
            self.set_allowable(cited(0.5, EN_WORKING))
        else:
            with_, without = (
                static_fraction(part, grade) for part in ("compression_preset", "compression")
            )
            self.set_allowable(where(set_removed, with_, without))

    def correction_at(self, index: Real) -> Real:
        factor = super().correction_at(index)
        if self.stress_correction == "ks" and "stress_correction" not in self.given:
            return where(self.defies_presetting, axial.wahl_factor(index), factor)
        return factor

    def figures_that_can_only_fail(self) -> dict[str, Real]:
        figures = super().figures_that_can_only_fail()
        if self.takes_bar_limits and np.any(missing(self.allowable_stress)):
            solid = self.bar_solid_limit(hot_solid_bounds(self.wire_diameter).most)
            figures["allowable_stress"] = formulas.bar_working_stress(solid)
        return figures

    def cases(self) -> Iterator[Case]:
        yield from super().cases()
        if self.load_factor > 1 and self.point_input(2):
            with working(record=False):
                shocked = self.solved(self.under_shock(self.load_factor))
            yield Case(shocked, FAILURE_WARNS, shock_words, checks=("solid", "buckling"))

    def no_allowable(self) -> str:
        if self.takes_bar_limits:
            return "The limits for bar end at 60 mm. Enter the allowable stress."
        return super().no_allowable()

    def static_advice(self, *also: str) -> str:
        counts = not self.is_en and not self.first_given("allowable_stress", "allowable_fraction")
        if counts and self.preset and self.defies_presetting:
            return (
                "Presetting is not credited, as closing it solid takes {uncorrected_solid_stress}"
                f", which would ruin it. {super().static_advice()}"
            )
        could_preset = counts and not self.preset and not self.defies_presetting
        return super().static_advice(*["presetting"] * bool(could_preset))

    def room_advice(self) -> str:
        return self.held.more_room()

    @property
    def is_guided(self) -> Real:
        """A bore or a rod that is entered must be close enough to do it."""
        if not (self.guided and self.first_given("bore_diameter", "rod_diameter")):
            return np.bool_(self.guided)
        # A cone is judged halfway up, where it would bow out.
        D, d = self.mean_diameter, self.wire_diameter
        play = np.fmin(self.bore_diameter - (D + d), D - d - self.rod_diameter)
        return ~above(play, LOOSEST_GUIDE * D)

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

    def closed_length(self, d: Real) -> Real:
        return formulas.solid_length(self.total_coils, self.solid_addition, d)

    def close_coils(self) -> None:
        d = self.wire_diameter
        self.solid_length = self.closed_length(d)
        self.max_solid_length = self.closed_length(self.max_wire_diameter)
        if np.any(is_open := missing(self.max_solid_length)):
            self.assumed_wire_tolerance = where(is_open, widest_wire_tolerance(d))
            largest = wire.largest_wire(d, self.assumed_wire_tolerance)
            self.assumed_solid_length = self.closed_length(largest)

    @property
    def longest_solid(self) -> Real:
        return where(known(self.max_solid_length), self.max_solid_length, self.assumed_solid_length)

    def stack_coils(self) -> None:
        d, D, n = self.wire_diameter, self.mean_diameter, self.active_coils
        hot = self.coiling == "hot"
        self.close_coils()
        self.gap_factor = cited((2 if hot else 1.5) if self.is_dynamic else 1, GAP_RULE)
        gap_sum = formulas.hot_gap_sum if hot else formulas.cold_gap_sum
        self.minimum_gap_sum = gap_sum(self.gap_factor, n, D, d)
        self.minimum_length = axial.length_sum(self.max_solid_length, self.minimum_gap_sum)

    def shortest_working_length(self, travel: Real) -> Real:
        if self.keeps_en_gaps:
            return self.longest_solid + self.minimum_gap_sum
        return formulas.length_with_reserve(self.longest_solid, travel)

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
            self.reserve_length = self.shortest_working_length(self.deflection_2)
        if not self.is_en:
            allowable, ultimate = (
                self.allowable_stress,
                fatigue.shear_strength(self.tensile_strength),
            )
            self.permissible_solid_stress = where(allowable > ultimate, ultimate, allowable)
        elif self.is_hot_bar and not self.takes_bar_limits:
            solid = self.bar_solid_limit(hot_solid_stress(self.wire_diameter))
            self.permissible_solid_stress = solid
        elif not self.is_hot_bar:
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
        if self.first_given("bore_diameter", "rod_diameter"):
            is_open = missing(self.get("diameter_tolerance"))
            self.assumed_diameter_tolerance = where(is_open, self.like_cylinder_tolerance())

    def like_cylinder_tolerance(self) -> Real:
        grade = self["tolerance_grade"] if "tolerance_grade" in self.inputs else "2"
        return like_cylinder_tolerance(grade, self.largest_mean_diameter, self.spring_index)

    def work_out_tolerances(self) -> None:
        """Only a cylinder has any."""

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
