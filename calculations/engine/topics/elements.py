"""A wire whose diameter and gap vary along it, so that its coils bottom in turn.

It is divided into short elements. Each yields like a coil of its own diameter until it has used up
its gap, and is rigid from then on. The curve of the whole is therefore made of straight stretches.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..formula import working
from ..formulas import axial, varying
from ..units import Real


class Stretch(NamedTuple):
    deflection: float
    force: float
    rate: float
    energy: float
    #: Of the largest coil that is still free.
    diameter: float


class Elements:
    """Each array has an entry per element, whose diameter runs from `small` to `large`."""

    def __init__(
        self, G: float, d: float, turns: Real, small: Real, large: Real, gaps: Real
    ) -> None:
        self.turns, self.gaps = turns, gaps
        with working(record=False):
            self.compliances = 1 / varying.cone_rate(G, d, turns, small, large)
        self.closing_forces = gaps * turns / self.compliances
        order = np.argsort(self.closing_forces, kind="stable")
        self._rates = 1 / np.cumsum(self.compliances[order][::-1])[::-1]
        self._diameters = np.maximum.accumulate(large[order][::-1])[::-1]
        # Corner i starts stretch i. With no gaps known there is one stretch without end.
        ends = np.nan_to_num(self.closing_forces[order], nan=np.inf)
        self.forces = np.append(0, ends)
        self.deflections = np.append(0, np.cumsum(np.diff(self.forces) / self._rates))
        self._energies = np.append(
            0, np.cumsum(np.diff(self.deflections) * (self.forces[:-1] + ends) / 2)
        )

    def _stretch(self, corners: Real, value: float) -> Stretch:
        """Past solid the last stretch runs on, so that a point out of reach still has figures."""
        index = min(int(np.searchsorted(corners[1:], value * (1 - 1e-12))), len(self._rates) - 1)
        return Stretch(
            self.deflections[index],
            self.forces[index],
            self._rates[index],
            self._energies[index],
            self._diameters[index],
        )

    def at_force(self, force: float) -> Stretch:
        return self._stretch(self.forces, force)

    def at_deflection(self, deflection: float) -> Stretch:
        return self._stretch(self.deflections, deflection)

    def element_travels(self, force: float) -> Real:
        return np.fmin(force, self.closing_forces) * self.compliances

    def diameter_at_stress(self, stress: float, d: float, correction: Real) -> float:
        """Of the coil that is the first to reach this stress.

        `correction` gives the factor for an index.
        """
        at_ends = correction(self._diameters / d) * axial.shear_stress(
            self.forces[1:], self._diameters, d
        )
        reached = np.flatnonzero(at_ends >= stress)
        return float(self._diameters[reached[0] if len(reached) else -1])
