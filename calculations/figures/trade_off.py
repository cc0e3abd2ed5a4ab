"""What one figure costs in another, over all the springs that a search found to pass."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from math import hypot, isfinite
from typing import NamedTuple

import numpy as np

from ..engine.quantity import Numeric
from ..engine.units import Real, UnitSystem
from . import svg
from .chart import Axis, Chart

MOST_DOTS = 1200


class Spot(NamedTuple):
    x: float
    y: float
    label: str
    title: str
    url: str


def pareto_front(x: Real, y: Real) -> Real:
    """The positions of the points that no other beats in both, where less is better."""
    order = np.lexsort((y, x))
    order = order[np.isfinite(x[order]) & np.isfinite(y[order])]
    lowest_before = np.minimum.accumulate(np.append(np.inf, y[order]))[:-1]
    return order[y[order] < lowest_before]


def _axis(quantity: Numeric, values: list[float]) -> Axis:
    known = [value for value in values if isfinite(value) and value > 0] or [1]
    low, high = min(known) * 0.95, max(known) * 1.05
    return Axis(quantity.label, high, quantity.dimension, low, logarithmic=high > 12 * low)


class TradeOff(Chart):
    def __init__(
        self,
        quantities: Sequence[Numeric],
        units: UnitSystem,
        cloud: Real,
        front: Real,
        on_front: list[Spot],
        ranked: list[Spot],
    ) -> None:
        x, y = (
            _axis(quantity, [*cloud[n, front].tolist(), *((spot.x, spot.y)[n] for spot in ranked)])
            for n, quantity in enumerate(quantities)
        )
        super().__init__(f"{y.title} against {x.title.lower()}", x, y, units)
        self.cloud, self.on_front, self.ranked = cloud, on_front, ranked
        self.legend = {
            "In the table": "listed-dot",
            "Pareto front": "front-dot",
            "Also passes": "faint-dot",
        }
        self.line(cloud[:, front].T.tolist(), "dashed-1")

    def render(self, width: float = 720, height: float = 380) -> str:
        # An image may hold no links.
        return super().render(width, height).replace('role="img"', 'role="group"', 1)

    def overlay(self) -> str:
        shares = [s for s in self._shares(self.cloud.T.tolist()) if 0 <= min(s) <= max(s) <= 1]
        some = shares[:: len(shares) // MOST_DOTS + 1]
        parts = [svg.path("".join(svg.circle(*self.place(s), 2) for s in some), "faint-dot")]
        placed = [
            (spot, self.place(share))
            for spot in (*self.on_front, *self.ranked)
            for share in self._shares([(spot.x, spot.y)])
        ]
        taken = [centre for _, centre in placed]
        for spot, (x, y) in placed:
            radius, style = (4.5, "listed-dot") if spot.label else (8, "front-dot")
            mark = svg.path(svg.circle(x, y, radius), style)
            parts.append(
                f'<a href="{escape(spot.url)}"><title>{escape(spot.title)}</title>{mark}</a>'
            )
            for at in ((x + 13, y - 11), (x - 13, y - 11), (x + 13, y + 11)) if spot.label else ():
                if all(hypot(at[0] - x0, at[1] - y0) > 15 for x0, y0 in taken):
                    taken.append(at)
                    parts.append(svg.text(at[0], at[1] + 4, spot.label, "middle", size=11.5))
                    break
        return "".join(parts)
