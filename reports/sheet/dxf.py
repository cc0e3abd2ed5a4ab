"""The manufacturing sheet as DXF: the spring at full size, with real dimension entities."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence

from ezdxf import units as dxf_units
from ezdxf import zoom
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from calculations import figures
from calculations.engine import Analysis
from calculations.engine.display import measure
from calculations.engine.formula import working
from calculations.engine.units import LENGTH
from calculations.figures.common_charts import load_axes, loaded_points
from calculations.figures.scene import Dimension, Scene
from calculations.figures.svg import Point

from ..models import Report
from . import specification

LAYERS = {
    "OUTLINE": "CONTINUOUS",
    "CENTRE": "CENTER",
    "PHANTOM": "PHANTOM",
    "DIMENSIONS": "CONTINUOUS",
    "TEXT": "CONTINUOUS",
    "DIAGRAM": "CONTINUOUS",
}
LINE_LAYERS = {"centre": "CENTRE", "phantom": "PHANTOM", "thin": "DIMENSIONS"}


def _plain(text: str) -> str:
    """On one line, and with nothing that a CAD program would take for a control code."""
    return re.sub(
        r"%(?=[%<])|\^|\\(?=[UM]\+)", lambda match: match[0] + "\u200b", " ".join(text.split())
    )


def _label(text: str) -> str:
    return text.replace("alpha_", "α").replace("_", "").replace("\u202f", "")


class Sheet:
    """Takes millimetres, and writes the report's unit of length."""

    def __init__(self, scene: Scene) -> None:
        self.unit = LENGTH.unit(scene.units)
        self.left, self.bottom, self.right, self.top = scene.bounds()
        self.size = max(self.right - self.left, self.top - self.bottom)
        self.letter = self.size / 42
        is_us = scene.units == "us"
        self.document: Drawing = new(
            "R2013", setup=["linetypes"], units=dxf_units.IN if is_us else dxf_units.MM
        )
        self.document.header["$MEASUREMENT"] = int(not is_us)
        self.document.header["$LTSCALE"] = self.letter / self.unit.size
        for name, linetype in LAYERS.items():
            self.document.layers.add(name, linetype=linetype)
        self.space = self.document.modelspace()

    def at(self, point: Point) -> Point:
        return float(point[0]) / self.unit.size, float(point[1]) / self.unit.size

    def line(self, points: Sequence[Point], layer: str, *, closed: bool = False) -> None:
        if len(points) > 1:
            self.space.add_lwpolyline(
                [self.at(p) for p in points], close=closed, dxfattribs={"layer": layer}
            )

    def text(
        self, point: Point, text: str, align: TextEntityAlignment = TextEntityAlignment.LEFT
    ) -> None:
        entity = self.space.add_text(
            _plain(text), height=self.letter / self.unit.size, dxfattribs={"layer": "TEXT"}
        )
        entity.set_placement(self.at(point), align=align)

    def draw(self, scene: Scene) -> None:
        for layer in scene.layers:
            for polygon in layer.polygons:
                self.line(polygon, "OUTLINE", closed=True)
            for x, y, radius in layer.discs:
                self.space.add_circle(
                    self.at((x, y)), radius / self.unit.size, dxfattribs={"layer": "OUTLINE"}
                )
        for points, style in (*scene.moving, *scene.lines):
            self.line(points, LINE_LAYERS.get(style, "OUTLINE"))
        rows = {"above": 1, "below": 0, "left": 0, "right": 0}
        for dimension in sorted(scene.dimensions, key=lambda d: d.span):
            rows[dimension.side] += 1
            self._dimension(dimension, 3 * self.letter * rows[dimension.side])
        shelf, free_from = self.top + 1.5 * self.letter, self.left
        for _, label, point in sorted(scene.callouts, key=lambda callout: callout.point[0]):
            start = max(point[0] + self.letter, free_from)
            free_from = start + (len(label) * 0.8 + 1) * self.letter
            self.line([point, (start, shelf), (free_from - self.letter, shelf)], "DIMENSIONS")
            self.text((start, shelf + self.letter / 3), _label(label))
        for _, label, point, _ in scene.tags:
            self.text((point[0] + self.letter / 2, point[1] + self.letter / 2), _label(label))
        self.bottom -= 3 * self.letter * (rows["below"] + 2)

    def _dimension(self, dimension: Dimension, offset: float) -> None:
        base = {
            "above": (0, self.top + offset),
            "below": (0, self.bottom - offset),
            "left": (self.left - offset, 0),
            "right": (self.right + offset, 0),
        }[dimension.side]
        letter = self.letter / self.unit.size
        style = {
            "dimtxt": letter,
            "dimasz": letter,
            "dimexo": letter / 3,
            "dimexe": letter / 2,
            "dimgap": letter / 3,
        }
        # A shortened view, or a length that includes a tolerance, cannot be measured off the
        # geometry.
        is_true = abs(dimension.span - dimension.value) <= 1e-6 * dimension.value
        self.space.add_linear_dim(
            self.at(base),
            self.at(dimension.start),
            self.at(dimension.end),
            text=_label(dimension.prefix) + "<>" if is_true else _label(dimension.label),
            angle=0 if dimension.is_horizontal else 90,
            dimstyle="Standard",
            override=style
            | {
                "dimlfac": 1,
                "dimdec": 4 if self.unit.size > 1 else 3,
                "dimzin": 8,
                "dimdsep": ord("."),
                "dimtad": 1,
            },
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()

    def table(self, rows: list[tuple[str, str]]) -> None:
        for number, (label, value) in enumerate(rows):
            y = self.bottom - 1.9 * self.letter * number
            self.text((self.left, y), label)
            self.text((self.left + 24 * self.letter, y), value.replace("\u202f", ""))

    def load_diagram(self, analysis: Analysis) -> None:
        """Beside the drawing. It is a sketch with its figures written on, not to scale."""
        sheet = analysis.sheet
        with working(record=False):
            curve = figures.KITS[sheet.type].curve(sheet)
        points = loaded_points(sheet)
        x, y = load_axes(sheet, [*curve, *points.values()])
        left, width, height = self.right + 16 * self.letter, 0.7 * self.size, 0.45 * self.size

        def place(point: Point) -> Point:
            return left + width * point[0] / (x.high or 1), self.top - height * (
                1 - point[1] / (y.high or 1)
            )

        self.line([place((0, y.high)), place((0, 0)), place((x.high, 0))], "DIAGRAM")
        self.line([place(point) for point in curve], "DIAGRAM")
        self.text((left, self.top + self.letter), f"{y.title} against {x.title.lower()}")
        for n, point in points.items():
            self.line([place((point[0], 0)), place(point), place((0, point[1]))], "PHANTOM")
            shown = [
                measure(value, axis.dimension, sheet.units)
                for value, axis in zip(point, (x, y), strict=True)
            ]
            self.text(
                (place(point)[0] + self.letter, place(point)[1] - self.letter),
                f"{n}: {shown[1]} at {shown[0]}",
            )


def sheet(report: Report, analysis: Analysis) -> bytes:
    scene, revision, brand = figures.scene(analysis, whole=True), report.revision, report.letterhead
    drawn = Sheet(scene)
    drawn.draw(scene)
    drawn.load_diagram(analysis)
    title = {
        "Company": brand["company"],
        analysis.sheet.title: revision.name,
        "Part number": revision.part_number,
        "Project": revision.project,
        "Revision": f"{revision.number}, {revision.created_at:%Y-%m-%d}, {revision.author}",
        **{
            f"{kind.title()} by": brand[kind]["name"]
            for kind in ("checked", "approved")
            if kind in brand
        },
        "Verdict": analysis.verdict.summary,
        "Drawing": " ".join([f"Full size, in {drawn.unit.name}.", *scene.remarks]),
    }
    drawn.table(
        [
            *((label, value) for label, value in title.items() if value),
            *specification.rows(analysis),
        ]
    )
    zoom.extents(drawn.space, factor=1.1)
    text = io.StringIO()
    drawn.document.write(text)
    return text.getvalue().encode()
