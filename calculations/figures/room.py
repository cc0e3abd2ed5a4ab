"""What is drawn on a sheet so far, so that a label can be put where nothing else is."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import cos, radians, sin
from typing import NamedTuple

from .svg import Point

#: Of a label, with its subscripts and a little air.
LABEL_HEIGHT = 16


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def at(cls, centre: Point, width: float, height: float = LABEL_HEIGHT) -> Box:
        x, y = centre
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    def meets(self, other: Box) -> bool:
        is_across = self.left < other.right and other.left < self.right
        return is_across and self.top < other.bottom and other.top < self.bottom

    def is_cut_by(self, start: Point, end: Point) -> bool:
        (x0, y0), (x1, y1), (left, top, right, bottom) = start, end, self
        if (x0 < left and x1 < left) or (x0 > right and x1 > right):
            return False
        if (y0 < top and y1 < top) or (y0 > bottom and y1 > bottom):
            return False
        corners = ((x, y) for x in (left, right) for y in (top, bottom))
        return len({(x - x0) * (y1 - y0) > (y - y0) * (x1 - x0) for x, y in corners}) > 1


class Room:
    """In the units of the SVG, with y downwards."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.labels: list[Box] = []
        #: Each with the box round it, by which most are ruled out at once.
        self._lines: list[tuple[Box, list[Point]]] = []

    def add_line(self, points: Iterable[Point]) -> None:
        if line := list(points):
            xs, ys = zip(*line, strict=True)
            self._lines.append((Box(min(xs), min(ys), max(xs), max(ys)), line))

    def has_label_in(self, box: Box) -> bool:
        return any(map(box.meets, self.labels))

    def take(self, point: Point, direction: float, width: float) -> Point:
        """The centre of the nearest free place, in `direction` if that is as near as any."""
        first, *others = self._round(point, direction, width)
        centre = next(
            (at for at in (first, *others) if self._is_free(Box.at(at, width + 4))), first
        )
        self.labels.append(Box.at(centre, width + 4))
        return centre

    def _is_free(self, box: Box) -> bool:
        near = (
            edge for bounds, line in self._lines if bounds.meets(box) for edge in pairwise(line)
        )
        return not self.has_label_in(box) and not any(box.is_cut_by(*edge) for edge in near)

    def _round(self, point: Point, direction: float, width: float) -> Iterator[Point]:
        half, rise = width / 2 + 2, LABEL_HEIGHT / 2
        for gap in (3, 8, 14, 22, 32, 44):
            for turn in (0, 30, -30, 60, -60, 90, -90, 135, -135, 180):
                across, up = cos(radians(direction + turn)), sin(radians(direction + turn))
                # Out to the edge of a box round the point, so that a corner keeps the gap too.
                longer = max(abs(across), abs(up))
                x = point[0] + across / longer * (gap + half)
                y = point[1] - up / longer * (gap + rise)
                yield min(max(x, half), self.width - half), min(max(y, rise), self.height - rise)
