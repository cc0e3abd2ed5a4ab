"""What compression and extension springs share: stress, fatigue and surge under an axial load."""

from __future__ import annotations

from typing import ClassVar

from ..checks import Check
from ..formula import cited
from ..formulas import axial
from ..provenance import Citation
from ..quantity import result
from ..units import FORCE, FREQUENCY, MASS, Real
from .fatigue import ShearFatigue
from .helical import Helical
from .points import WorkingPoints
from .resonance import resonance_check, surge_check

UNCORRECTED = Citation("No correction, as chosen")
CORRECTIONS = {
    "wahl": axial.wahl_factor,
    "bergstrasser": axial.bergstrasser_factor,
    "ks": axial.direct_shear_factor,
}
RATE_LIMITS = (1e-9, 1e9)


def correction_factor(name: str, index: Real) -> Real:
    return CORRECTIONS[name](index) if name in CORRECTIONS else cited(1, UNCORRECTED)


class Axial(WorkingPoints, ShearFatigue, Helical):
    headline: ClassVar[tuple[str, ...]] = (
        *("rate", "deflection_2", "correction_factor", "stress_2", "allowable_stress"),
        *("static_safety_factor", "surge_frequency"),
    )
    point_columns = ("length_N", "deflection_N", "force_N", "uncorrected_stress_N", "stress_N")

    active_coils = result("n", "Active coils")
    rate = result("R", "Rate")
    factored_force_1 = result("F_d1", "Force 1 with load factor", FORCE)
    factored_force_2 = result("F_d2", "Force 2 with load factor", FORCE)
    force_at_allowable = result("F_zul", "Force at the allowable stress", FORCE)
    active_mass = result("m_n", "Mass of the active coils", MASS)
    surge_frequency = result("f_e", "Surge frequency", FREQUENCY, "The coils' own first resonance.")
    resonance_margin = result("S_e,f", "Resonance margin", help="Surge over operating frequency.")
    system_frequency = result("f_m", "Frequency with the attached mass", FREQUENCY)

    def factored_force(self, n: int) -> Real:
        """The force for the stress and fatigue checks."""
        if "load_factor" not in self.given:
            return self[f"force_{n}"]
        self[f"factored_force_{n}"] = axial.factored_force(self.load_factor, self[f"force_{n}"])
        return self[f"factored_force_{n}"]

    def correction_at(self, index: Real) -> Real:
        return correction_factor(self.stress_correction, index)

    def work_out_stresses(self, lower: Real, upper: Real) -> None:
        d, D = self.wire_diameter, self.mean_diameter
        self.correction_factor = self.correction_at(self.spring_index)
        self.uncorrected_stress_1 = axial.shear_stress(lower, D, d)
        self.uncorrected_stress_2 = axial.shear_stress(upper, D, d)
        self.correct_stresses()
        self.force_at_allowable = axial.force_at_stress(
            self.allowable_stress, d, D, self.correction_factor, self.load_factor
        )

    def work_out_fatigue(self, part: str) -> None:
        has_curvature = self.stress_correction in ("wahl", "bergstrasser")
        factor = self.correction_factor if has_curvature else axial.wahl_factor(self.cycled_index)
        self.set_stress_cycle(factor)
        self.work_out_shear_fatigue(part)

    def work_out_frequencies(self) -> None:
        self.section = "Frequencies"
        d, D, n = self.wire_diameter, self.mean_diameter, self.active_coils
        self.active_mass = axial.active_mass(self.density, d, D, n)
        self.surge_frequency = axial.surge_frequency(
            d, n, self.largest_mean_diameter, self.shear_modulus, self.density
        )
        if "operating_frequency" in self.given:
            self.resonance_margin = axial.resonance_margin(
                self.surge_frequency, self.operating_frequency
            )
        if "attached_mass" in self.given:
            self.system_frequency = axial.system_frequency(self.rate, self.attached_mass)

    @property
    def working_rates(self) -> tuple[Real, Real]:
        return self.rate, self.rate

    def frequency_checks(self) -> list[Check]:
        return [
            surge_check(self.operating_frequency, self.resonance_margin, self.held),
            resonance_check(self.operating_frequency, self.attached_mass, *self.working_rates),
        ]
