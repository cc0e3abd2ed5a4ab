"""A page's drawing and its load diagram, with the very figures of its tables."""

from __future__ import annotations

import re

from calculations import figures
from calculations.figures.chart import Chart
from calculations.figures.common_charts import load_axes
from calculations.figures.scene import Scene

from .rounding import Shop
from .specification import Page

#: As `figures.scene.label` writes one, such as D_e = Ø44.
_LABEL = re.compile(r"(\S+) = (Ø?)[\d.\u202fe-]+°?")


def scene(page: Page, *, whole: bool = False) -> Scene | None:
    """None for a spring of which only the rate is known."""
    sheet, shop = page.part.sheet, Shop(page.part.sheet.units)
    if sheet.type not in figures.KITS:
        return None
    printed = {row.symbol: row.value for row in page.rows if row.value[0].isdigit()}
    for load in (load for load in page.loads.rows if load.point):
        printed |= {f"L_{load.name}": load.position, f"alpha_{load.name}": load.travel}
    by_symbol = {quantity.symbol: quantity for quantity in sheet.numbers.values()}

    def as_printed(match: re.Match[str]) -> str:
        symbol, sign = match.groups()
        if symbol not in printed:
            quantity = by_symbol[symbol]
            printed[symbol] = shop.figure(sheet[quantity.name], quantity.dimension)
        return f"{symbol} = {sign}{printed[symbol].partition(chr(0xA0))[0]}"

    drawn = figures.scene(page.part.analysis, whole=whole)
    drawn.relabel(lambda label: _LABEL.sub(as_printed, label))
    return drawn


def diagram(page: Page) -> Chart:
    curve, sheet = page.loads.curve, page.part.sheet
    points = {load.name: load.point for load in page.loads.rows if load.point}
    x, y = load_axes(sheet, [*curve, *points.values()])
    y.title += f" at {page.loads.room}"
    chart = Chart(f"{y.title} against {x.title.lower()}", x, y, sheet.units)
    chart.line(curve, "curve")
    for name, point in points.items():
        chart.line([(point[0], 0), point, (0, point[1])], "guide")
        chart.mark(*point, name)
    return chart
