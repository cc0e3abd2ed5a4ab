"""Being driven near a natural frequency: that of the coils, or that of spring and mass."""

from __future__ import annotations

import numpy as np

from ..checks import FAIL, NA, OTHERWISE, PASS, WARN, Check
from ..elementwise import below, missing, where
from ..formulas import axial
from ..held import Held
from ..quantity import Group, entry, result
from ..topic import Topic
from ..units import FREQUENCY, MASS, NUMBER, Real
from .metal import Metal

#: Of the natural frequency. Between them an undamped mass swings about twice as far or more.
RESONANT = (0.7, 1.4)
SURGING = 4


class Surge(Topic):
    required_surge_margin = entry(
        "S_e,req",
        "Required surge margin",
        NUMBER,
        limits=(SURGING, 1000),
        group=Group.CONVENTIONS,
        help="The surge frequency over the operating frequency. Below 4 a spring always fails.",
        default=13,
        reported=False,
        if_unused="no operating frequency is given",
    )

    surge_frequency = result("f_e", "Surge frequency", FREQUENCY, "The coils' own first resonance.")
    resonance_margin = result("S_e,f", "Resonance margin", help="Surge over operating frequency.")

    def compare(self, surge_frequency: Real, operating_frequency: Real) -> None:
        self.surge_frequency = surge_frequency
        if "operating_frequency" in self.given:
            self.resonance_margin = axial.resonance_margin(
                self.surge_frequency, operating_frequency
            )

    def check(self, operating_frequency: Real, held: Held) -> Check:
        if missing(operating_frequency):
            return Check("surge", "Surge", (OTHERWISE, NA, "No operating frequency is given."))
        margin, required = self.resonance_margin, self.required_surge_margin
        found = (
            "The coils resonate at {surge_frequency}, {resonance_margin} times the operating "
            "frequency"
        )
        mend = (
            " At this rate, use thinner wire or a larger coil."
            if held.rate
            else " Use fewer coils, a smaller coil or thicker wire."
        )
        return Check(
            "surge",
            "Surge",
            (below(margin, SURGING), FAIL, found + ": the spring will surge." + mend),
            (below(margin, required), WARN, found + ", so a harmonic may excite them." + mend),
            (OTHERWISE, PASS, found + "."),
            value=margin,
            at_least=required,
        )


class AxialSurge(Surge):
    active_mass = result("m_n", "Mass of the active coils", MASS)

    def work_out(
        self, metal: Metal, operating_frequency: Real, *, d: Real, D: Real, n: Real, widest: Real
    ) -> None:
        self.active_mass = axial.active_mass(metal.density, d, D, n)
        frequency = axial.surge_frequency(d, n, widest, metal.shear_modulus, metal.density)
        self.compare(frequency, operating_frequency)


class CarriedMass(Topic):
    attached_mass = entry(
        "m_a",
        "Attached mass",
        MASS,
        limits=(1e-12, 1e4),
        group=Group.DUTY,
        help="The mass that the spring carries, for their natural frequency together.",
        reported=False,
    )

    system_frequency = result("f_m", "Frequency with the attached mass", FREQUENCY)

    def work_out(self, rate: Real) -> None:
        if "attached_mass" in self.given:
            self.system_frequency = axial.system_frequency(rate, self.attached_mass)

    def check(self, frequency: Real, rate_1: Real, rate_2: Real) -> Check:
        """Where the rate changes along the stroke, so does the natural frequency."""
        mass = self.attached_mass
        if missing(frequency) or missing(mass):
            reason = f"No {'attached mass' if missing(mass) else 'operating frequency'} is given."
            return Check("resonance", "Resonance", (OTHERWISE, NA, reason))
        ratios = [
            axial.frequency_ratio(frequency, axial.system_frequency(where(rate > 0, rate), mass))
            for rate in (rate_1, rate_2)
        ]
        return Check(
            "resonance",
            "Resonance",
            (
                (np.fmax(*ratios) >= RESONANT[0]) & (np.fmin(*ratios) <= RESONANT[1]),
                WARN,
                "At {operating_frequency} the spring and its mass are driven near their natural "
                "frequency, and can swing far beyond the working points. "
                "Change the rate or the mass.",
            ),
            (
                OTHERWISE,
                PASS,
                "{operating_frequency} is clear of the frequency of spring and mass.",
            ),
        )
