"""What conical and variable-pitch springs share: a compression spring with a rising curve."""

from __future__ import annotations

from typing import ClassVar

from ..elementwise import known, missing, where
from ..formula import cited, working
from ..formulas import axial, helical, varying
from ..formulas import system as stretches
from ..held import Eases
from ..provenance import EN_1, Citation
from ..quantity import per_point, result
from ..units import ENERGY, FORCE, LENGTH, RATE, STRESS, Real
from .bottoming import Stretch, Wire
from .pressed import Pressed

MODEL = Citation("The wire's elements, summed as they bottom in turn")


class Varying(Pressed):
    standard = f"After {EN_1}"
    headline = (
        "rate",
        "rate_2",
        "deflection_2",
        "progressive_force",
        "stress_2",
        "allowable_stress",
        "static_safety_factor",
    )
    point_columns = ("length_N", "deflection_N", "force_N", "rate_N", "stress_N")
    eases = Eases(travel=("a larger coil",), both=())
    needs: ClassVar[dict[str, str]] = {}
    assumptions: ClassVar[tuple[str, ...]] = (
        "Each short length of wire acts as a flat coil of its own diameter, until it lands "
        "on the next.",
        "Friction and wear between coils that touch are not modelled.",
        "EN 13906-1 and EN 15800 cover even cylinders only. "
        "Their stress limits are borrowed, and so is the tolerance in the check of fit.",
    )

    rate_1, rate_2 = per_point("R_", "Rate at", RATE)
    corner_force_1, corner_force_2 = per_point("F_k", "Force at the last bottoming before", FORCE)
    corner_deflection_1, corner_deflection_2 = per_point(
        "s_k", "Travel at the last bottoming before", LENGTH
    )
    corner_energy = result("W_k", "Energy at the last bottoming before point 2", ENERGY)
    free_diameter_1, free_diameter_2 = per_point("D_f", "Largest coil still free at", LENGTH)
    free_index_1, free_index_2 = per_point("w_f", "Index of that coil at")
    correction_factor_1 = result("k_1", "Stress correction factor at point 1")
    cycle_stress_1 = result(
        "tau_1f", "Uncorrected stress at point 1, in the coil that governs point 2", STRESS
    )
    smallest_gap = result("g", "Gap of the first coil to bottom", LENGTH)
    progressive_force = result("F_p", "Force at which it turns progressive", FORCE)
    progressive_deflection = result("s_p", "Travel at which it turns progressive", LENGTH)
    last_diameter = result("D_l", "Diameter of the last coil to bottom", LENGTH)
    last_index = result("w_l", "Index of that coil")
    last_correction_factor = result("k_l", "Stress correction factor of that coil")

    wire: Wire

    def divided_wire(self) -> Wire:
        raise NotImplementedError

    @property
    def keeps_en_gaps(self) -> bool:
        return False  # here coils are meant to touch

    @property
    def cycled_index(self) -> Real:
        return self.free_index_2

    @property
    def cycled_stress_1(self) -> Real:
        return self.cycle_stress_1

    @property
    def working_rates(self) -> tuple[Real, Real]:
        return self.rate_1, self.rate_2

    def stress_when_closed(self) -> Real:
        force = self.wire.forces[-1]
        stress = axial.shear_stress(force, self.wire.at_force(force).diameter, self.wire_diameter)
        return where(known(self.free_length), stress)

    def place_points(self) -> None:
        self.section = "Bottoming"
        self.wire = self.divided_wire()
        self.progressive_force = varying.bottoming_force(
            self.shear_modulus, self.wire_diameter, self.smallest_gap, self.largest_mean_diameter
        )
        self.progressive_deflection = axial.deflection(self.progressive_force, self.rate)
        super().place_points()
        if not self.point_input(1):
            self._enter(1, self.wire.at_force(0))

    def _enter(self, n: int, stretch: Stretch) -> tuple[Real, Real, Real]:
        names = (f"corner_deflection_{n}", f"corner_force_{n}", f"rate_{n}")
        for name, value in zip(names, stretch, strict=False):
            self[name] = cited(value, MODEL)
        if n == 2:
            self.corner_energy = cited(stretch.energy, MODEL)
        return self[names[0]], self[names[1]], self[names[2]]

    def force_at(self, deflection: Real, n: int) -> Real:
        s_k, F_k, rate = self._enter(n, self.wire.at_deflection(deflection))
        return stretches.force(F_k, rate, deflection, s_k)

    def deflection_at(self, force: Real, n: int) -> Real:
        s_k, F_k, rate = self._enter(n, self.wire.at_force(force))
        return stretches.deflection(s_k, force, F_k, rate)

    def stored_energy(self) -> Real:
        corner = (self.corner_energy, self.corner_force_2)
        return stretches.energy(*corner, self.force_2, self.deflection_2, self.corner_deflection_2)

    def work_out_stresses(self, lower: Real, upper: Real) -> None:
        """A coil that has bottomed is stressed no further, so the largest free one governs."""
        d, correction = self.wire_diameter, self.correction_at
        for n, force, factor in (
            (1, lower, "correction_factor_1"),
            (2, upper, "correction_factor"),
        ):
            self[f"free_diameter_{n}"] = cited(
                self.wire.at_force(force if known(force) else 0).diameter, MODEL
            )
            D = self[f"free_diameter_{n}"]
            self[f"free_index_{n}"] = helical.spring_index(D, d)
            self[factor] = correction(self[f"free_index_{n}"])
            self[f"uncorrected_stress_{n}"] = axial.shear_stress(force, D, d)
            self[f"stress_{n}"] = helical.corrected_stress(
                self[factor], self[f"uncorrected_stress_{n}"]
            )
        self.set_safety_factors()
        if self.is_dynamic:
            self.cycle_stress_1 = axial.shear_stress(lower, self.free_diameter_2, d)
        with working(record=False):
            D = self.wire.diameter_at_stress(self.allowable_stress, d, correction)
        self.force_at_allowable = axial.force_at_stress(
            self.allowable_stress, d, D, float(correction(D / d)), self.load_factor
        )

    def close_solid(self) -> None:
        self.section = "Closed solid"
        self.solid_deflection = axial.length_difference(self.free_length, self.solid_length)
        if not missing(self.solid_deflection):
            d, self.solid_force = self.wire_diameter, cited(self.wire.forces[-1], MODEL)
            self.last_diameter = cited(self.wire.at_force(self.solid_force).diameter, MODEL)
            self.last_index = helical.spring_index(self.last_diameter, d)
            self.last_correction_factor = self.correction_at(self.last_index)
            self.uncorrected_solid_stress = axial.shear_stress(
                self.solid_force, self.last_diameter, d
            )
            self.solid_stress = helical.corrected_stress(
                self.last_correction_factor, self.uncorrected_solid_stress
            )
        self.limit_solid_stress()

    def measure_wire(self) -> None:
        self.section = "Wire and mass"
        self.wire_length = varying.wire_length(
            self.total_coils, self.mean_diameter, self.free_length
        )
        self.pitch_angle = helical.helix_angle(self.pitch, self.mean_diameter)
        self.mass = helical.mass(self.density, self.wire_diameter, self.wire_length)
