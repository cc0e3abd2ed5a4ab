"""Force-travel curves of straight stretches, and how they combine in series and parallel."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf, isclose

Point = tuple[float, float]
TRAVEL, FORCE = 0, 1


@dataclass(frozen=True)
class Curve:
    """Corners as (travel, force) from the origin on, and the rate beyond the last.

    A stretch may be level (a gap) or upright (initial tension). The curve runs on past `solid`, so
    that a working point out of reach still has figures.
    """

    corners: tuple[Point, ...]
    last_rate: float
    solid: float = inf

    @classmethod
    def linear(cls, rate: float, initial_tension: float = 0, solid: float = inf) -> Curve:
        corners = ((0.0, 0.0), (0.0, initial_tension)) if initial_tension else ((0.0, 0.0),)
        return cls(corners, rate, solid)

    def after_gap(self, gap: float) -> Curve:
        if not gap:
            return self
        moved = ((s + gap, F) for s, F in self.corners)
        return Curve(((0.0, 0.0), *moved), self.last_rate, self.solid + gap)

    def stopped_at(self, travel: float) -> Curve:
        return Curve(self.corners, self.last_rate, min(self.solid, travel))

    @property
    def solid_force(self) -> float:
        return self.span(TRAVEL, self.solid)[0] if self.solid < inf else inf

    def blocked(self) -> Curve:
        """The same curve, but rigid once it is solid."""
        if self.solid == inf:
            return self
        before = (corner for corner in self.corners if corner[TRAVEL] < self.solid)
        return Curve((*before, (self.solid, self.solid_force)), inf, self.solid)

    def span(self, axis: int, value: float) -> Point:
        """The lowest and highest of the other coordinate where this one has the value."""
        other = 1 - axis
        hits = [c[other] for c in self.corners if isclose(c[axis], value, rel_tol=1e-12)]
        if hits:
            return hits[0], hits[-1]
        for start, end in pairwise(self.corners):
            if start[axis] < value < end[axis]:
                share = (value - start[axis]) / (end[axis] - start[axis])
                found = start[other] + share * (end[other] - start[other])
                return found, found
        last = self.corners[-1]
        found = last[other] + (value - last[axis]) * (
            1 / self.last_rate if axis else self.last_rate
        )
        return found, found

    def stretch(self, axis: int, value: float) -> tuple[Point, float]:
        """The start and rate of the sloping stretch that ends at or after this value."""
        for start, end in pairwise(self.corners):
            slopes = end[TRAVEL] > start[TRAVEL] and end[FORCE] > start[FORCE]
            if slopes and value <= end[axis] * (1 + 1e-12):
                return start, (end[FORCE] - start[FORCE]) / (end[TRAVEL] - start[TRAVEL])
        return self.corners[-1], self.last_rate

    def energy_to(self, travel: float) -> float:
        path = [corner for corner in self.corners if corner[TRAVEL] < travel]
        path.append((travel, self.span(TRAVEL, travel)[0]))
        return sum((a[FORCE] + b[FORCE]) * (b[TRAVEL] - a[TRAVEL]) / 2 for a, b in pairwise(path))


def _added(curves: Sequence[Curve], shared: int) -> tuple[Point, ...]:
    """Corners where the curves share one coordinate and the other adds up."""
    corners: list[Point] = []
    previous = -inf
    for value in sorted({corner[shared] for curve in curves for corner in curve.corners}):
        if isclose(value, previous, rel_tol=1e-12):
            continue
        previous = value
        spans = [curve.span(shared, value) for curve in curves]
        for added in sorted({sum(span[0] for span in spans), sum(span[1] for span in spans)}):
            corners.append((added, value) if shared == FORCE else (value, added))
    return tuple(corners)


def in_parallel(curves: Sequence[Curve]) -> Curve:
    """The first member to go solid stops them all."""
    rate = sum(curve.last_rate for curve in curves)
    return Curve(_added(curves, TRAVEL), rate, min(curve.solid for curve in curves))


def series_members(curves: Sequence[Curve]) -> list[Curve]:
    """Each member turns rigid as it goes solid, except the last, which stands for them all."""
    last = max(curve.solid_force for curve in curves)
    return [c if isclose(c.solid_force, last, rel_tol=1e-9) else c.blocked() for c in curves]


def in_series(curves: Sequence[Curve]) -> Curve:
    members = series_members(curves)
    rate = 1 / sum(1 / curve.last_rate for curve in members)
    return Curve(_added(members, FORCE), rate, sum(curve.solid for curve in curves))


def shares(curves: Sequence[Curve], shared: int, value: float, total: float) -> list[float]:
    """How `total` of the other coordinate divides among curves that share `value`."""
    spans = [curve.span(shared, value) for curve in curves]
    low, high = sum(span[0] for span in spans), sum(span[1] for span in spans)
    part = min(max((total - low) / (high - low), 0), 1) if high > low else 0
    return [start + part * (end - start) for start, end in spans]
