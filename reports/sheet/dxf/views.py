"""The spring and its load diagram on the canvas. Every line is drawn before any label is placed."""

from __future__ import annotations

from itertools import pairwise
from math import cos, radians, sin

from calculations.engine.display import figure
from calculations.figures.common_charts import load_axes
from calculations.figures.scene import Dimension, Scene
from calculations.figures.svg import Point

from ..specification import Page
from .canvas import Box, Canvas

LINE_LAYERS = {"centre": "CENTRE", "phantom": "PHANTOM", "thin": "DIMENSIONS"}
# In heights of a letter.
ROW, SHELF = 3, 2
DIAGRAM_WIDTH, DIAGRAM_HEIGHT = 30, 20
#: As a dimension's text, it stands for none.
NO_TEXT = " "


def lettered(label: str) -> str:
    """A symbol's subscript stands on the line, and Greek is spelt out: CAD fonts lack it."""
    return label.replace("γ", "gamma").replace("_", "").replace("\u202f", "")


def _spot(point: Point) -> Point:
    return round(point[0] + 1e-7, 5), round(point[1] + 1e-7, 5)


class View:
    """A scene, moved by `shift`."""

    def __init__(self, canvas: Canvas, scene: Scene, shift: Point) -> None:
        self.canvas, self.scene, self.shift = canvas, scene, shift
        self.bounds = Box.round(map(self._moved, scene.points()))

    def _moved(self, point: Point) -> Point:
        return point[0] + self.shift[0], point[1] + self.shift[1]

    def draw(self) -> None:
        canvas, scene = self.canvas, self.scene
        cuts = {_spot((x, y)) for layer in scene.layers for x, y, _ in layer.discs}
        for layer in scene.layers:
            for polygon in layer.polygons:
                self._outline(polygon, cuts)
            for x, y, radius in layer.discs:
                canvas.circle(self._moved((x, y)), radius)
        for points, style in (*scene.moving, *scene.lines):
            canvas.line([*map(self._moved, points)], LINE_LAYERS.get(style, "OUTLINE"))
        rows = {"above": SHELF * bool(scene.callouts), "below": 0, "left": 0, "right": 0}
        tight = []
        for dimension in sorted(scene.dimensions, key=lambda dimension: dimension.span):
            rows[dimension.side] += ROW
            level = self._level(dimension, rows[dimension.side] * canvas.letter)
            if not self._dimension(dimension, level):
                tight.append((dimension, level))
        self._callouts()
        for dimension, level in tight:
            self._label_beside(dimension, level)
        self._tags()

    def _outline(self, polygon: list[Point], cuts: set[Point]) -> None:
        """Nothing is filled, so an edge that would run through a cut wire is left out."""
        edges = list(pairwise([*polygon, *polygon[:1]]))
        seen = [
            (a, b) for a, b in edges if _spot(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)) not in cuts
        ]
        if len(seen) == len(edges):
            self.canvas.line([*map(self._moved, polygon)], "OUTLINE", closed=True)
            return
        for edge in seen:
            self.canvas.line([*map(self._moved, edge)], "OUTLINE")

    def _level(self, dimension: Dimension, offset: float) -> float:
        beyond = self.bounds.grown(offset)
        sides = {"above": beyond.top, "below": beyond.bottom, "left": beyond.left}
        return sides.get(dimension.side, beyond.right)

    def _ends(self, dimension: Dimension, level: float) -> list[Point]:
        """Of its dimension line, the lower first."""
        ends = map(self._moved, (dimension.start, dimension.end))
        return sorted((x, level) if dimension.is_horizontal else (level, y) for x, y in ends)

    def _dimension(self, dimension: Dimension, level: float) -> bool:
        """Whether its text has room between its lines."""
        canvas, label, is_level = self.canvas, lettered(dimension.label), dimension.is_horizontal
        start, end = map(self._moved, (dimension.start, dimension.end))
        spare = dimension.span - canvas.width(label)
        has_room = spare > canvas.letter
        # The drawing program measures it, if that gives the figure in the table. It does not for
        # a shortened view, or for a length that includes a tolerance.
        measured = figure(round(dimension.span / canvas.unit.size, canvas.decimals), 9, trim=True)
        prefix = lettered(dimension.prefix)
        text = f"{prefix}<>" if label == prefix + measured else label
        (x, y), far = ends = self._ends(dimension, level)
        drawn = canvas.space.add_linear_dim(
            canvas.at(far),
            canvas.at(start),
            canvas.at(end),
            text=text if has_room else NO_TEXT,
            angle=0 if is_level else 90,
            dimstyle="Standard",
            dxfattribs={"layer": "DIMENSIONS"},
        )
        drawn.render()
        if not has_room:  # programs count on a place for the text, even if there is none
            drawn.dimension.dxf.text_midpoint = canvas.at(far)
        canvas.keep_clear(ends)
        for point in (start, end):
            canvas.keep_clear([point, (point[0], level) if is_level else (level, point[1])])
        if has_room:
            gap = canvas.letter / 2
            at = (x + spare / 2, y + gap) if is_level else (x - gap, y + spare / 2)
            canvas.reserve(canvas.box(at, label, upright=is_level))
        return has_room

    def _label_beside(self, dimension: Dimension, level: float) -> None:
        """On its dimension line, drawn on past one end."""
        canvas, label, is_level = self.canvas, lettered(dimension.label), dimension.is_horizontal
        along, gap = int(not is_level), canvas.letter / 2
        low, high = (end[along] for end in self._ends(dimension, level))
        reaches = [step * canvas.letter for step in range(2, 70)]
        starts = [at for by in reaches for at in (low - by - canvas.width(label), high + by)]
        places = [(at, level + gap) if is_level else (level - gap, at) for at in starts]
        box = canvas.label(places, label, upright=is_level)
        run = (box[along], low) if box[along] < low else (high, box[along + 2])
        canvas.line([(at, level) if is_level else (level, at) for at in run], "DIMENSIONS")

    def _callouts(self) -> None:
        canvas, letter = self.canvas, self.canvas.letter
        shelf, free_from = self.bounds.top + SHELF * letter, self.bounds.left
        for _, label, point in sorted(self.scene.callouts, key=lambda callout: callout.point[0]):
            x, y = self._moved(point)
            first = max(x + letter, free_from)
            starts = [(first + step * letter, shelf + letter / 2) for step in range(70)]
            box = canvas.label(starts, lettered(label))
            canvas.line([(x, y), (box.left - letter / 2, shelf), (box.right, shelf)], "DIMENSIONS")
            free_from = box.right + 1.5 * letter

    def _tags(self) -> None:
        canvas, letter = self.canvas, self.canvas.letter
        for _, label, point, direction in self.scene.tags:
            (x, y), half = self._moved(point), canvas.width(lettered(label)) / 2
            turns = [radians(direction + turn) for turn in (0, 45, -45, 90, -90, 135, -135, 180)]
            starts = [
                (x + cos(turn) * (far + half) - half, y + sin(turn) * (far + letter) - letter / 2)
                for far in (step * letter for step in range(1, 30))
                for turn in turns
            ]
            canvas.label(starts, lettered(label))


def load_diagram(canvas: Canvas, page: Page, right: float, top: float) -> None:
    """A sketch, with its figures written outside the axes, where no line runs."""
    letter, curve = canvas.letter, page.loads.curve
    loads = [(load, load.point) for load in page.loads.rows if load.point]
    x, y = load_axes(page.part.sheet, [*curve, *(point for _, point in loads)])
    left, bottom = right - DIAGRAM_WIDTH * letter, top - (DIAGRAM_HEIGHT + 2) * letter

    def place(point: Point) -> Point:
        return (
            left + DIAGRAM_WIDTH * letter * point[0] / (x.high or 1),
            bottom + DIAGRAM_HEIGHT * letter * point[1] / (y.high or 1),
        )

    canvas.line([place((0, y.high or 1)), (left, bottom), (right, bottom)], "DIAGRAM")
    canvas.line([*map(place, curve)], "DIAGRAM")
    for _, point in loads:
        canvas.line([place((point[0], 0)), place(point), place((0, point[1]))], "DIMENSIONS")
    canvas.text((left, top - letter), f"{y.title} at {page.loads.room} against {x.title.lower()}")
    for load, point in loads:
        (across, up), steps = place(point), [step * letter for step in range(8)]
        start = left - letter - canvas.width(load.load)
        canvas.label([(start, up - letter / 2 + step) for step in steps], load.load)
        start = min(across - canvas.width(load.travel) / 2, right - canvas.width(load.travel))
        canvas.label([(start, bottom - 2 * letter - step) for step in steps], load.travel)
