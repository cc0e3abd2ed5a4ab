"""Worksheets for single questions that need no whole spring."""

from __future__ import annotations

from ..checks import OTHERWISE, PASS, Check
from ..formulas import axial
from ..quantity import Group, entry, result
from ..topics.winding import RATE_LIMITS
from ..units import FREQUENCY, MASS, RATE
from ..worksheet import Worksheet


class Oscillator(Worksheet):
    title = "Mass on a spring"

    attached_mass = entry(
        "m_a",
        "Attached mass",
        MASS,
        limits=(1e-12, 1e4),
        group=Group.COIL,
        help="The mass that the spring carries.",
        required=True,
    )

    def checks(self) -> list[Check]:
        return [Check("scope", "Scope", (OTHERWISE, PASS, "The spring's own mass is neglected."))]


class NaturalFrequency(Oscillator):
    rate = entry(
        "R",
        "Rate",
        RATE,
        limits=RATE_LIMITS,
        group=Group.COIL,
        help="Force per unit of travel.",
        required=True,
    )
    system_frequency = result("f_m", "Natural frequency", FREQUENCY)

    def solve(self) -> None:
        self.section = "Frequency"
        self.system_frequency = axial.system_frequency(self.rate, self.attached_mass)


class MeasuredRate(Oscillator):
    system_frequency = entry(
        "f_m",
        "Measured frequency",
        FREQUENCY,
        limits=(1e-3, 1e5),
        group=Group.COIL,
        help="Count the bounces, and divide by the time.",
        required=True,
    )
    rate = result("R", "Rate", RATE)

    def solve(self) -> None:
        self.section = "Rate"
        self.rate = axial.rate_for_frequency(self.system_frequency, self.attached_mass)
