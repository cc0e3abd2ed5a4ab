"""The ways in which sources give tensile strength by wire size."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from .display import measure
from .elementwise import MISSING, SLACK, above, where, within
from .evidence import Bounds
from .formula import cited, is_recording
from .formulas import wire
from .provenance import Citation, Confidence
from .tables import Bands
from .units import LENGTH, Real, UnitSystem


def _sizes(sizes: Iterable[float], units: UnitSystem) -> list[str]:
    return [measure(size, LENGTH, units, trim=True, digits=3) for size in sizes]


class Strength:
    """A grade for which no strength is known."""

    #: The diameters for which there are figures.
    range: tuple[float, float] | None = None
    confidences: tuple[Confidence, ...] = ()
    sources: tuple[str, ...] = ()

    def __call__(self, d: Real) -> Real:
        return MISSING

    def coverage(self, units: UnitSystem) -> str:
        """The sizes for which there are figures, in words."""
        return " to ".join(_sizes(self.range or (), units))

    def nearest(self, d: Real) -> Real:
        """Of the nearest size for which there is a figure."""
        if self.range is None:
            return MISSING
        return self(np.clip(d, self.range[0] * (1 + 1e-6) + 1e-9, self.range[1]))

    def bounds(self, d: Real) -> Bounds:
        """Thinner wire is stronger, so past the thickest size its figure can only fail."""
        exact, thickest = self(d), self.range[1] if self.range else MISSING
        beyond = above(d, thickest)
        return Bounds(exact, where(beyond, self(thickest), exact) if np.any(beyond) else exact)

    def is_unverified(self, d: Real) -> Real:
        return np.False_


class TabulatedStrength(Strength):
    """The minimum of the band, as the standard gives it: no interpolation."""

    def __init__(self, name: str, table: Mapping[str, Any]) -> None:
        runs = table["bands"]
        self.sources = tuple(table["sources"])
        self.confidences = tuple(dict.fromkeys(Confidence(run["confidence"]) for run in runs))
        reference = f"{name}, minimum for this wire size"
        self._citations = [
            Citation(reference, Confidence(run["confidence"]), self.sources)
            if run["confidence"] != Confidence.UNVERIFIED
            else Citation(reference, Confidence.UNVERIFIED)
            for run in runs
            for _ in run["up_to"]
        ]
        rows = [
            [*band, run["confidence"] == Confidence.UNVERIFIED]
            for run in runs
            for band in run["up_to"]
        ]
        self.bands = Bands(table["from"], rows, start_included=not table.get("from_excluded"))
        self.range = (self.bands.start, self.bands.end)

    def __call__(self, d: Real) -> Real:
        position = self.bands.position(d)
        if is_recording() and 0 < position <= len(self._citations):
            return cited(self.bands.at(position), self._citations[position - 1])
        return self.bands.at(position)

    def is_unverified(self, d: Real) -> Real:
        if Confidence.UNVERIFIED not in self.confidences:
            return np.False_
        return self.bands.at(self.bands.position(d), 2) == 1


class ListedStrength(Strength):
    """Of single sizes, where the source does not show the bands. Between them there is none."""

    def __init__(self, name: str, table: Mapping[str, Any]) -> None:
        self.sources = tuple(table["sources"])
        self.confidences = (Confidence(table["confidence"]),)
        self._citation = Citation.of(f"{name}, minimum for this wire size", table)
        self._sizes = [size for size, _ in table["sizes"]]
        self.range = (self._sizes[0], self._sizes[-1])
        # Rows of the size, its own strength, and that of the next thinner size that is listed.
        rows, thinner = [], MISSING
        for size, strength in table["sizes"]:
            rows += [[size * (1 - 3 * SLACK), MISSING, thinner], [size, strength, strength]]
            thinner = strength
        self._bands = Bands(0, rows)

    def __call__(self, d: Real) -> Real:
        return cited(self._bands(d), self._citation)

    def coverage(self, units: UnitSystem) -> str:
        *others, last = _sizes(self._sizes, units)
        return f"{', '.join(others)} and {last}"

    def nearest(self, d: Real) -> Real:
        within_range = np.clip(d, self._sizes[0], self._sizes[-1])
        return self._bands.at(self._bands.position(within_range), 2)

    def bounds(self, d: Real) -> Bounds:
        thinner = self._bands.at(self._bands.position(np.minimum(d, self._sizes[-1])), 2)
        return Bounds(self(d), thinner)


class FittedStrength(Strength):
    def __init__(self, table: Mapping[str, Any]) -> None:
        self.sources = tuple(table["sources"])
        self.confidences = (Confidence(table["confidence"]),)


class PowerLawStrength(FittedStrength):
    def __init__(self, table: Mapping[str, Any]) -> None:
        super().__init__(table)
        self.bands = Bands(table["from"], table["power_law"])
        self.range = (self.bands.start, self.bands.end)

    def __call__(self, d: Real) -> Real:
        position = self.bands.position(d)
        return wire.power_law_strength(self.bands.at(position, 1), d, self.bands.at(position, 2))


class TwoPointStrength(FittedStrength):
    def __init__(self, table: Mapping[str, Any]) -> None:
        super().__init__(table)
        (self.thin, self.thin_strength), (self.thick, self.thick_strength) = table["two_points"]
        self.range = (self.thin, self.thick)

    def __call__(self, d: Real) -> Real:
        strength = wire.two_point_strength(
            d, self.thin, self.thin_strength, self.thick, self.thick_strength
        )
        return where(within(d, self.thin, self.thick), strength)


def read_strength(name: str, table: Mapping[str, Any]) -> Strength:
    if "bands" in table:
        return TabulatedStrength(name, table)
    if "sizes" in table:
        return ListedStrength(name, table)
    if "power_law" in table:
        return PowerLawStrength(table)
    return TwoPointStrength(table) if table else Strength()
