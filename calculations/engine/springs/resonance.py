"""Being driven near a natural frequency: that of the coils, or that of spring and mass."""

from __future__ import annotations

import numpy as np

from ..checks import FAIL, NA, OTHERWISE, PASS, WARN, Check
from ..elementwise import below, missing, where
from ..formulas import axial
from ..held import Held
from ..units import Real

#: Of the natural frequency. Between them an undamped mass swings about twice as far or more.
RESONANT = (0.7, 1.4)


def surge_check(frequency: Real, margin: Real, held: Held) -> Check:
    found = (
        "The coils resonate at {surge_frequency}, {resonance_margin} times the operating frequency"
    )
    mend = (
        " At this rate, use thinner wire or a larger coil."
        if held.rate
        else " Use fewer coils, a smaller coil or thicker wire."
    )
    return Check(
        "surge",
        "Surge",
        (missing(frequency), NA, "No operating frequency is given."),
        (below(margin, 4), FAIL, found + ": the spring will surge." + mend),
        (below(margin, 13), WARN, found + ", so a harmonic may excite them." + mend),
        (OTHERWISE, PASS, found + "."),
        value=margin,
        at_least=13,
    )


def resonance_check(frequency: Real, mass: Real, rate_1: Real, rate_2: Real) -> Check:
    """Where the rate changes along the stroke, so does the natural frequency."""
    if missing(frequency) or missing(mass):
        reason = "This is for an attached mass at an operating frequency."
        return Check("resonance", "Resonance", (OTHERWISE, NA, reason))
    ratios = [
        axial.frequency_ratio(frequency, axial.system_frequency(where(rate > 0, rate), mass))
        for rate in (rate_1, rate_2)
    ]
    is_near = (np.fmax(*ratios) >= RESONANT[0]) & (np.fmin(*ratios) <= RESONANT[1])
    return Check(
        "resonance",
        "Resonance",
        (
            is_near,
            WARN,
            "At {operating_frequency} the spring and its mass are driven near their natural "
            "frequency, and can swing far beyond the working points. Change the rate or the mass.",
        ),
        (OTHERWISE, PASS, "{operating_frequency} is clear of the frequency of spring and mass."),
    )
