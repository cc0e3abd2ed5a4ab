"""The rising curve of a spring whose coils bottom in turn, and the coil that is stressed most."""

from __future__ import annotations

from ..elementwise import known, where
from ..formula import cited, working
from ..formulas import axial, helical, varying
from ..formulas import system as stretches
from ..provenance import Citation
from ..quantity import on_the_way, per_point, result
from ..topic import Topic
from ..units import ENERGY, FORCE, LENGTH, RATE, STRESS, Real
from .elements import Elements, Stretch
from .stress import ShearStress

MODEL = Citation("The wire's elements, summed as they bottom in turn")


class Bottoming(Topic):
    rate_1, rate_2 = per_point("R_", "Rate at", RATE)
    corner_force_1, corner_force_2 = per_point("F_k", "Force at the last bottoming before", FORCE)
    corner_deflection_1, corner_deflection_2 = per_point(
        "s_k", "Travel at the last bottoming before", LENGTH
    )
    corner_energy = result("W_k", "Energy at the last bottoming before point 2", ENERGY)
    smallest_gap = result("g", "Gap of the first coil to bottom", LENGTH)
    progressive_force = result("F_p", "Force at which it turns progressive", FORCE)
    progressive_deflection = result("s_p", "Travel at which it turns progressive", LENGTH)

    elements: Elements

    def work_out(self, elements: Elements, *, G: Real, d: Real, widest: Real, rate: Real) -> None:
        self.elements = elements
        self.progressive_force = varying.bottoming_force(G, d, self.smallest_gap, widest)
        self.progressive_deflection = axial.deflection(self.progressive_force, rate)

    def _enter(self, n: int, stretch: Stretch) -> tuple[Real, Real, Real]:
        names = (f"corner_deflection_{n}", f"corner_force_{n}", f"rate_{n}")
        for name, value in zip(names, stretch, strict=False):
            self[name] = cited(value, MODEL)
        if n == 2:
            self.corner_energy = cited(stretch.energy, MODEL)
        return self[names[0]], self[names[1]], self[names[2]]

    def start_unloaded(self) -> None:
        self._enter(1, self.elements.at_force(0))

    def force_at(self, deflection: Real, n: int) -> Real:
        s_k, F_k, rate = self._enter(n, self.elements.at_deflection(deflection))
        return stretches.force(F_k, rate, deflection, s_k)

    def deflection_at(self, force: Real, n: int) -> Real:
        s_k, F_k, rate = self._enter(n, self.elements.at_force(force))
        return stretches.deflection(s_k, force, F_k, rate)

    def energy_at(self, force: Real, deflection: Real) -> Real:
        """Of point 2."""
        corner = (self.corner_energy, self.corner_force_2)
        return stretches.energy(*corner, force, deflection, self.corner_deflection_2)

    @property
    def closing_force(self) -> Real:
        return cited(self.elements.forces[-1], MODEL)

    def closing_stress(self, d: Real, free_length: Real) -> Real:
        """Uncorrected."""
        force = self.elements.forces[-1]
        stress = axial.shear_stress(force, self.elements.at_force(force).diameter, d)
        return where(known(free_length), stress)


class BottomingStress(ShearStress):
    """A coil that has bottomed is stressed no further, so the largest free one governs."""

    free_diameter_1, free_diameter_2 = per_point("D_f", "Largest coil still free at", LENGTH)
    free_index_1, free_index_2 = per_point("w_f", "Index of that coil at")
    correction_factor_1 = result("k_1", "Stress correction factor at point 1")
    cycle_stress_1 = result(
        "tau_1f", "Uncorrected stress at point 1, in the coil that governs point 2", STRESS
    )
    diameter_at_allowable = on_the_way("D_zul", "Coil that reaches the allowable stress", LENGTH)
    index_at_allowable = on_the_way("w_zul", "Index of that coil")
    correction_at_allowable = on_the_way("k_zul", "Stress correction in that coil")
    last_diameter = result("D_l", "Diameter of the last coil to bottom", LENGTH)
    last_index = result("w_l", "Index of that coil")
    last_correction_factor = result("k_l", "Stress correction factor of that coil")

    def in_free_coils(
        self, lower: Real, upper: Real, elements: Elements, *, d: Real, is_dynamic: bool
    ) -> None:
        points = ((1, lower, "correction_factor_1"), (2, upper, "correction_factor"))
        for n, force, factor in points:
            largest_free = elements.at_force(force if known(force) else 0).diameter
            D = self.put(f"free_diameter_{n}", cited(largest_free, MODEL))
            w = self.put(f"free_index_{n}", helical.spring_index(D, d))
            k = self.put(factor, self.correction_at(w))
            tau = self.put(f"uncorrected_stress_{n}", axial.shear_stress(force, D, d))
            self[f"stress_{n}"] = helical.corrected_stress(k, tau)
        self.set_safety_factors()
        if is_dynamic:
            self.cycle_stress_1 = axial.shear_stress(lower, self.free_diameter_2, d)
        with working(record=False):
            D = elements.diameter_at_stress(self.allowable_stress, d, self.correction_at)
        D = self.put("diameter_at_allowable", cited(D, MODEL))
        w = self.put("index_at_allowable", helical.spring_index(D, d))
        k = self.put("correction_at_allowable", self.correction_at(w))
        self.force_at_allowable = axial.force_at_stress(
            self.allowable_stress, d, D, k, self.load_factor
        )

    def find_last_coil(self, elements: Elements, solid_force: Real, d: Real) -> None:
        self.last_diameter = cited(elements.at_force(solid_force).diameter, MODEL)
        self.last_index = helical.spring_index(self.last_diameter, d)
        self.last_correction_factor = self.correction_at(self.last_index)
