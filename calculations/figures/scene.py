"""A drawing in millimetres, with y upwards. It is rendered as SVG or written as DXF."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from math import cos, hypot, inf, isfinite, radians, sin
from typing import Literal, NamedTuple

from ..engine.display import figure
from ..engine.units import UnitSystem
from ..engine.worksheet import Worksheet
from .svg import Point

Side = Literal["above", "below", "left", "right"]


class Disc(NamedTuple):
    x: float
    y: float
    radius: float


@dataclass
class Layer:
    """Shapes of one look. `stress` is a share of the allowable, to colour them by."""

    style: Literal["wire", "section"]
    stress: float | None = None
    polygons: list[list[Point]] = field(default_factory=list)
    discs: list[Disc] = field(default_factory=list)


class Line(NamedTuple):
    points: Sequence[Point]
    style: str


class Dimension(NamedTuple):
    #: The inputs whose fields light it up.
    names: str
    label: str
    start: Point
    end: Point
    side: Side
    #: For the DXF, which measures the value itself.
    prefix: str = ""
    value: float = 0

    @property
    def is_horizontal(self) -> bool:
        return self.side in ("above", "below")

    @property
    def span(self) -> float:
        axis = 0 if self.is_horizontal else 1
        return abs(self.end[axis] - self.start[axis])


class Callout(NamedTuple):
    """A label on a leader that rises from a point."""

    names: str
    label: str
    point: Point


class Tag(NamedTuple):
    """A label beside a point, in the direction given in degrees."""

    names: str
    label: str
    point: Point
    direction: float


@dataclass
class Scene:
    description: str
    units: UnitSystem
    layers: list[Layer] = field(default_factory=list)
    #: Lines that move with the spring, and lines that stay.
    moving: list[Line] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    callouts: list[Callout] = field(default_factory=list)
    tags: list[Tag] = field(default_factory=list)
    #: Names and labels of figures that have no room beside what they measure.
    key: list[tuple[str, str]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def layer(self, style: Literal["wire", "section"], stress: float | None = None) -> Layer:
        self.layers.append(Layer(style, stress))
        return self.layers[-1]

    def dimension(self, sheet: Worksheet, names: str, start: Point, end: Point, side: Side) -> None:
        """Of the first of `names`, if that is known."""
        name = names.split()[0]
        if isfinite(sheet[name]):
            self.dimensions.append(
                Dimension(
                    names,
                    label=label(sheet, name),
                    start=start,
                    end=end,
                    side=side,
                    prefix=_prefix(sheet, name),
                    value=float(sheet[name]),
                )
            )

    def relabel(self, reworded: Callable[[str], str]) -> None:
        self.dimensions = [d._replace(label=reworded(d.label)) for d in self.dimensions]
        self.callouts = [c._replace(label=reworded(c.label)) for c in self.callouts]
        self.tags = [tag._replace(label=reworded(tag.label)) for tag in self.tags]
        self.key = [(names, reworded(label)) for names, label in self.key]

    def points(self, *, annotations: bool = True) -> Iterator[Point]:
        for layer in self.layers:
            for polygon in layer.polygons:
                yield from polygon
            for x, y, radius in layer.discs:
                yield from ((x - radius, y - radius), (x + radius, y + radius))
        for line in (*self.moving, *(self.lines if annotations else ())):
            yield from line.points
        for dimension in self.dimensions if annotations else ():
            yield from (dimension.start, dimension.end)

    def bounds(self, *, annotations: bool = True) -> tuple[float, float, float, float]:
        """Left, bottom, right, top."""
        xs, ys = zip(*self.points(annotations=annotations), strict=True)
        return min(xs), min(ys), max(xs), max(ys)


def _prefix(sheet: Worksheet, name: str) -> str:
    return f"{sheet.numbers[name].symbol} = {'Ø' * name.endswith('diameter')}"


def label(sheet: Worksheet, name: str) -> str:
    """Such as D_e = Ø44. The drawing states its unit of length once."""
    unit = sheet.numbers[name].dimension.unit(sheet.units)
    return (
        _prefix(sheet, name)
        + figure(unit.from_engine(sheet[name]), trim=True)
        + "°" * (unit.sign == "°")
    )


def polar(centre: Point, radius: float, degrees: float) -> Point:
    return centre[0] + radius * cos(radians(degrees)), centre[1] + radius * sin(radians(degrees))


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    steps = max(int(abs(end - start) / 6), 1)
    return [
        polar(centre, radius, start + (end - start) * step / steps) for step in range(steps + 1)
    ]


def thickened(centre_line: Sequence[Point], width: float) -> list[Point]:
    """The outline of a wire that follows a line."""
    left, right = [], []
    for number, (x, y) in enumerate(centre_line):
        before, after = (
            centre_line[max(number - 1, 0)],
            centre_line[min(number + 1, len(centre_line) - 1)],
        )
        directions = [_unit(before, (x, y)), _unit((x, y), after)]
        dx, dy = _unit(
            (0, 0), (directions[0][0] + directions[1][0], directions[0][1] + directions[1][1])
        )
        left.append((x - dy * width / 2, y + dx * width / 2))
        right.append((x + dy * width / 2, y - dx * width / 2))
    return left + right[::-1]


def _unit(start: Point, end: Point) -> Point:
    dx, dy = end[0] - start[0], end[1] - start[1]
    length = hypot(dx, dy) or inf
    return dx / length, dy / length


def clipped(polygon: list[Point], left: float, right: float) -> list[Point]:
    """The part of a convex polygon between two faces."""
    for face, side in ((left, 1), (right, -1)):
        kept = []
        for (x0, y0), (x1, y1) in zip(polygon, polygon[1:] + polygon[:1], strict=True):
            inside, next_inside = (x0 - face) * side >= 0, (x1 - face) * side >= 0
            if inside:
                kept.append((x0, y0))
            if inside != next_inside:
                kept.append((face, y0 + (y1 - y0) * (face - x0) / (x1 - x0)))
        polygon = kept
    return polygon
