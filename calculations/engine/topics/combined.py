"""The curve of several springs together, and each one's share of a load on it."""

from __future__ import annotations

from math import inf

import numpy as np

from ..formula import cited, total
from ..formulas import system as formulas
from ..provenance import MECHANICS, Citation
from ..quantity import result
from ..topic import Topic
from ..units import ENERGY, FORCE, LENGTH, RATE, Real
from . import curve as curves
from .column import FROM_MEMBERS
from .curve import Curve

CORNER = Citation("The members' curves, added")


class Combined(Topic):
    rate = result("R", "Rate", RATE, "At point 2, or at the start if there is none.")
    rate_1 = result("R_p1", "Rate at point 1", RATE)
    rate_2 = result("R_p2", "Rate at point 2", RATE)
    corner_force_1 = result("F_k1", "Force at the corner before point 1", FORCE)
    corner_force_2 = result("F_k2", "Force at the corner before point 2", FORCE)
    corner_deflection_1 = result("s_k1", "Travel at the corner before point 1", LENGTH)
    corner_deflection_2 = result("s_k2", "Travel at the corner before point 2", LENGTH)
    corner_energy = result("W_k", "Energy at the corner before point 2", ENERGY)
    solid_deflection = result("s_c", "Travel to solid", LENGTH)
    solid_force = result("F_c", "Solid force", FORCE)

    is_series: bool
    member_curves: list[Curve]
    curve: Curve

    def add_up(self, member_curves: list[Curve], *, is_series: bool) -> None:
        self.is_series, self.member_curves = is_series, member_curves
        self.curve = (curves.in_series if is_series else curves.in_parallel)(member_curves)

    def close_solid(self) -> None:
        self.solid_deflection = cited(self.curve.solid, CORNER)
        self.solid_force = cited(self.curve.solid_force, CORNER)

    def _enter_stretch(self, n: int, axis: int, value: float) -> tuple[Real, Real, Real]:
        (s_k, F_k), rate = self.curve.stretch(axis, value)
        self[f"corner_deflection_{n}"], self[f"corner_force_{n}"] = (
            cited(s_k, CORNER),
            cited(F_k, CORNER),
        )
        self[f"rate_{n}"] = self._summed_rate(rate, s_k, F_k)
        return self[f"corner_deflection_{n}"], self[f"corner_force_{n}"], self[f"rate_{n}"]

    def _summed_rate(self, rate: float, s_k: float, F_k: float) -> Real:
        """The rate of a stretch, shown as the sum over the members that move in it."""
        axis, start = (curves.FORCE, F_k) if self.is_series else (curves.TRAVEL, s_k)
        members = (
            curves.series_members(self.member_curves) if self.is_series else self.member_curves
        )
        terms = []
        for number, member in enumerate(members, 1):
            corner, own_rate = member.stretch(axis, start * (1 + 1e-9) + 1e-12)
            if corner[axis] <= start * (1 + 1e-9) and own_rate < inf:
                terms.append(cited(own_rate, FROM_MEMBERS, f"R_{number}"))
        return (
            total(terms, RATE, MECHANICS, inverse=self.is_series) if terms else cited(rate, CORNER)
        )

    def force_at(self, deflection: Real, n: int) -> Real:
        if not deflection >= 0:
            return deflection * 0
        s_k, F_k, _ = self._enter_stretch(n, curves.TRAVEL, deflection)
        if deflection < s_k:  # in a gap
            self[f"rate_{n}"] = cited(0, CORNER)
        return formulas.force(F_k, self[f"rate_{n}"], deflection, s_k)

    def deflection_at(self, force: Real, n: int) -> Real:
        s_k, F_k, rate = self._enter_stretch(n, curves.FORCE, force)
        if force <= F_k:  # no load, or less than an initial tension
            return cited(self.curve.span(curves.FORCE, force)[0], CORNER)
        return formulas.deflection(s_k, force, F_k, rate)

    def start_unloaded(self) -> None:
        self._enter_stretch(1, curves.TRAVEL, 0)

    def take_rate(self, deflection: Real) -> None:
        """At point 2, or at the start if there is none."""
        if deflection >= 0:
            self.rate = self.rate_2
        else:
            (s_k, F_k), rate = self.curve.stretch(curves.TRAVEL, 0)
            self.rate = self._summed_rate(rate, s_k, F_k)

    def energy_at(self, force: Real, deflection: Real) -> Real:
        """Of point 2."""
        s_k, F_k = self.corner_deflection_2, self.corner_force_2
        if deflection <= s_k:
            return cited(self.curve.energy_to(deflection), CORNER)
        self.corner_energy = cited(self.curve.energy_to(s_k), CORNER)
        return formulas.energy(self.corner_energy, F_k, force, deflection, s_k)

    def share_out(self, deflection: float, force: float) -> list[curves.Point]:
        """Each member's travel, gap included, and the force through it."""
        if self.is_series:
            members = curves.series_members(self.member_curves)
            return [(s, force) for s in curves.shares(members, curves.FORCE, force, deflection)]
        forces = curves.shares(self.member_curves, curves.TRAVEL, deflection, force)
        return [(deflection, F) for F in forces]

    def elastic_force(self, number: int, travel: float, force: float) -> Real:
        """A solid member passes more force on, but its wire is twisted no further."""
        return np.float64(min(force, self.member_curves[number].span(curves.TRAVEL, travel)[1]))
