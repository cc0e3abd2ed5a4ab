"""How one figure scatters in a tolerance study."""

from __future__ import annotations

from math import isfinite

from ..engine.tolerance_study import SAMPLES, Spread
from ..engine.worksheet import Worksheet
from .chart import Axis, Chart


def histogram(sheet: Worksheet, spread: Spread, limits: tuple[float, ...], limit_name: str) -> str:
    quantity, edges = sheet.numbers[spread.name], spread.edges
    width = edges[-1] - edges[0]
    # A limit far away would squeeze the bars into a line.
    near = [limit for limit in limits if isfinite(limit) and abs(limit - spread.mean) < 2 * width]
    span = [edges[0], edges[-1], *spread.worst, *near]
    percents = 100 * spread.counts / SAMPLES
    chart = Chart(
        f"Histogram: {quantity.label.lower()}",
        Axis(quantity.label, max(span) + width / 50, quantity.dimension, min(span) - width / 50),
        Axis("Share of the springs (%)", percents.max() * 1.05),
        sheet.units,
    )
    for left, right, percent in zip(edges, edges[1:], percents, strict=False):
        right = left + 0.88 * (right - left)
        chart.area([(left, 0), (left, percent), (right, percent), (right, 0)], "bar-0")
    for end in spread.worst:
        chart.upright(end, "dashed-1", "Worst case")
    for limit in near:
        chart.upright(limit, "limit", limit_name)
    return chart.render()
