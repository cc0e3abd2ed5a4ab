"""Drawings and charts, as SVG text, for page and PDF. A new spring type adds its Kit here."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..engine import Analysis
from ..engine.display import measure
from ..engine.formula import working
from . import compression, disc, extension, svg, system, torsion, varying
from .chart import Chart
from .common_charts import axis_names, load_axes, loaded_points
from .drawing import HEIGHT, WIDTH, Drawing
from .kit import ChartKind, Kit
from .scene import Scene

KITS: dict[str, Kit] = {
    "compression": compression.KIT,
    "extension": extension.KIT,
    "torsion": torsion.KIT,
    "conical": varying.KIT,
    "progressive": varying.KIT,
    "disc": disc.KIT,
    "system": system.KIT,
}
FRAMES = 30


class Figure(NamedTuple):
    title: str
    svg: str
    #: Why there is no picture.
    lack: str = ""


def scene(analysis: Analysis, *, whole: bool = False) -> Scene:
    with working(record=False):
        return KITS[analysis.sheet.type].scene(analysis.sheet, None, whole)


def drawing(analysis: Analysis, width: float = WIDTH, height: float = HEIGHT) -> str:
    return Drawing(scene(analysis), width, height).render()


def thumbnail(analysis: Analysis) -> str:
    sketch = scene(analysis)
    return svg.document(
        132, 72, sketch.description, Drawing(sketch, 132, 72, bare=True).body(sketch)
    )


def frames(analysis: Analysis) -> list[dict[str, str]]:
    """The spring through its travel, each frame calculated afresh, to go into `drawing`."""
    sheet, kit = analysis.sheet, KITS[analysis.sheet.type]
    placed = Drawing(scene(analysis))
    shown = [
        f"{name}_2"
        for name in (*axis_names(sheet), "stress", "stress_om")
        if f"{name}_2" in sheet.results
    ]
    found = []
    with working(record=False):
        for position in np.linspace(0, kit.travel(sheet), FRAMES + 1):
            loaded = sheet.at(**{kit.travel_input: position})
            caption = " · ".join(
                measure(loaded[n], sheet.results[n].dimension, sheet.units) for n in shown
            )
            found.append({"body": placed.body(kit.scene(sheet, loaded, False)), "caption": caption})
    return found


def chart_kinds(analysis: Analysis) -> tuple[ChartKind, ...]:
    return KITS[analysis.sheet.type].charts


def chart(analysis: Analysis, kind: ChartKind) -> Figure:
    with working(record=False):
        made = kind.make(analysis.sheet)
    return (
        Figure(kind.title, "", made) if isinstance(made, str) else Figure(kind.title, made.render())
    )


def charts(analysis: Analysis) -> list[Figure]:
    """All that can be drawn."""
    return [figure for kind in chart_kinds(analysis) if (figure := chart(analysis, kind)).svg]


def overlay(named: Sequence[tuple[str, Analysis]]) -> str:
    """The load curves of several springs, or nothing if they do not share their axes."""
    sheets = [analysis.sheet for _, analysis in named]
    if len({axis_names(sheet) for sheet in sheets}) > 1:
        return ""
    with working(record=False):
        curves = [KITS[sheet.type].curve(sheet) for sheet in sheets]
    axes = load_axes(sheets[0], [point for curve in curves for point in curve])
    overlaid = Chart("The curves overlaid", *axes, sheets[0].units)
    for number, ((name, _), sheet, curve) in enumerate(zip(named, sheets, curves, strict=True)):
        overlaid.line(curve, f"dashed-{number}" if number else "curve", name)
        for n, point in loaded_points(sheet).items():
            overlaid.mark(*point, f"{'AB'[number]}{n}")
    return overlaid.render()
