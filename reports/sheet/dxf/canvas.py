"""A DXF document that remembers what is drawn on it, so that a label can keep clear of that."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ezdxf import units as dxf_units
from ezdxf import zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.math import Vec2
from ezdxf.math.clipping import ClippingRect2d

from calculations.engine.units import LENGTH, UnitSystem
from calculations.figures.svg import Point, text_width

#: Each with its line type and its colour's index.
LAYERS = {
    "OUTLINE": ("CONTINUOUS", 7),
    "CENTRE": ("CENTER2", 7),
    "PHANTOM": ("DIVIDE2", 7),
    "DIMENSIONS": ("CONTINUOUS", 7),
    "TEXT": ("CONTINUOUS", 7),
    "DIAGRAM": ("CONTINUOUS", 7),
    "FRAME": ("CONTINUOUS", 7),
    "STAMP": ("CONTINUOUS", 1),
}
#: LibreCAD takes a style's name for that of its font, and this one has the most characters.
LETTERING = "unicode"
#: The type size for capitals of unit height, with some room for a CAD program's wider font.
EM = 1.45
#: What a CAD program would take for the start of a control code. A space after it ends that.
_CONTROL = re.compile(r"%(?=[%<])|\^|\\(?=[UM]\+|[P~])")
#: Signs of our own that CAD fonts lack.
_DASHES = str.maketrans("−—", "--")


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def grown(self, by: float) -> Box:
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def overlaps(self, other: Box) -> bool:
        is_beside = self.right < other.left or other.right < self.left
        return not (is_beside or self.top < other.bottom or other.top < self.bottom)

    @property
    def corners(self) -> list[Point]:
        left, bottom, right, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top)]

    @classmethod
    def round(cls, points: Iterable[Point]) -> Box:
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))


def _plain(text: str) -> str:
    one_line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return _CONTROL.sub(lambda match: f"{match[0]} ", one_line.translate(_DASHES))


class Canvas:
    """Takes millimetres, and writes the sheet's unit of length. `letter` is the text's height."""

    def __init__(self, units: UnitSystem, letter: float) -> None:
        self.unit, self.letter, is_us = LENGTH.unit(units), letter, units == "us"
        self.decimals = 3 if is_us else 2
        self.document = new(
            "R2013", setup=["linetypes"], units=dxf_units.IN if is_us else dxf_units.MM
        )
        self.document.header["$MEASUREMENT"] = int(not is_us)
        self.document.header["$LTSCALE"] = letter / self.unit.size
        self.document.styles.add(LETTERING, font="arial.ttf")
        for name, (linetype, colour) in LAYERS.items():
            self.document.layers.add(name, linetype=linetype, color=colour)
        self._style_dimensions()
        self.space = self.document.modelspace()
        self.start_afresh()

    def _style_dimensions(self) -> None:
        """LibreCAD draws dimensions anew, from the header and this style. It ignores overrides."""
        style, letter = self.document.dimstyles.get("Standard"), self.letter / self.unit.size
        sizes = {"dimtxt": 1, "dimasz": 1, "dimexo": 1 / 3, "dimexe": 1 / 2, "dimgap": 1 / 2}
        style.update_dxf_attribs({name: share * letter for name, share in sizes.items()})
        style.update_dxf_attribs(
            {
                "dimscale": 1,
                "dimlfac": 1,
                "dimlunit": 2,  # decimal
                "dimdec": self.decimals,
                "dimzin": 8,  # no trailing zeros
                "dimdsep": ord("."),
                "dimtad": 1,  # above the line
                "dimtih": 0,  # and along it
                "dimtoh": 0,
                "dimtsz": 0,  # arrows, not ticks
                "dimtxsty": LETTERING,
            }
        )
        style.copy_to_header(self.document)
        self.document.header["$DIMTXSTY"] = self.document.header["$TEXTSTYLE"] = LETTERING

    def start_afresh(self) -> None:
        """For the next frame, which lies clear of all the others."""
        self._segments: list[tuple[Box, Point, Point]] = []
        self._boxes: list[Box] = []

    @property
    def extent(self) -> Box:
        boxes = (*self._boxes, *(box for box, _, _ in self._segments))
        return Box.round(corner for box in boxes for corner in box.corners)

    def at(self, point: Point) -> Point:
        return float(point[0]) / self.unit.size, float(point[1]) / self.unit.size

    def keep_clear(self, points: Sequence[Point]) -> None:
        self._segments += [(Box.round(pair), *pair) for pair in pairwise(points)]

    def reserve(self, box: Box) -> None:
        self._boxes.append(box)

    def line(self, points: Sequence[Point], layer: str, *, closed: bool = False) -> None:
        if len(points) > 1:
            self.space.add_lwpolyline(
                [self.at(point) for point in points], close=closed, dxfattribs={"layer": layer}
            )
            self.keep_clear([*points, *points[:closed]])

    def circle(self, centre: Point, radius: float) -> None:
        self.space.add_circle(
            self.at(centre), float(radius) / self.unit.size, dxfattribs={"layer": "OUTLINE"}
        )
        self.reserve(Box(*centre, *centre).grown(radius))

    def width(self, text: str) -> float:
        wide = sum(character >= "\u2e80" for character in text)  # Chinese, Japanese and Korean
        spaces = text.count(" ") + text.count("\u00a0")
        return (text_width(text.replace("_", "n"), EM) + 0.7 * wide + 0.25 * spaces) * self.letter

    def box(self, start: Point, text: str, *, upright: bool = True) -> Box:
        (x, y), width, height = start, self.width(text), self.letter
        return Box(x, y, x + width, y + height) if upright else Box(x - height, y, x, y + width)

    def is_clear(self, box: Box) -> bool:
        box = box.grown(0.35 * self.letter)
        window = ClippingRect2d(Vec2(box.left, box.bottom), Vec2(box.right, box.top))
        return not any(map(box.overlaps, self._boxes)) and not any(
            box.overlaps(near) and window.clip_line(Vec2(start), Vec2(end))
            for near, start, end in self._segments
        )

    def text(self, start: Point, text: str, *, upright: bool = True, scale: float = 1) -> None:
        if plain := _plain(text):
            entity = self.space.add_text(
                plain,
                height=scale * self.letter / self.unit.size,
                rotation=0 if upright else 90,
                dxfattribs={"layer": "TEXT", "style": LETTERING},
            )
            entity.set_placement(self.at(start))
            self.reserve(self.box(start, plain, upright=upright))

    def label(self, starts: Sequence[Point], text: str, *, upright: bool = True) -> Box:
        """At the first of these places that is clear, or else at the last."""
        clear = (at for at in starts if self.is_clear(self.box(at, text, upright=upright)))
        start = next(clear, starts[-1])
        self.text(start, text, upright=upright)
        return self.box(start, text, upright=upright)

    def stamp(self, frame: Box, word: str) -> None:
        """Across the whole frame."""
        left, bottom, right, top = frame
        entity = self.space.add_text(
            word,
            height=0.85 * min(right - left, top - bottom) / len(word) / self.unit.size,
            rotation=30,
            dxfattribs={"layer": "STAMP", "style": LETTERING},
        )
        middle = self.at(((left + right) / 2, (bottom + top) / 2))
        entity.set_placement(middle, align=TextEntityAlignment.MIDDLE_CENTER)

    def wrapped(self, text: str, room: float) -> Iterator[str]:
        """Its lines. Only a word that is longer than a line is broken."""
        for paragraph in text.splitlines() or [""]:
            line = ""
            for word in paragraph.split(" "):
                if line and self.width(f"{line} {word}") > room:
                    yield line
                    line = ""
                line += " " * bool(line)
                for character in word:
                    if self.width(line + character) > room:
                        yield line
                        line = ""
                    line += character
            yield line

    def written(self, shown: Box, paper: Point) -> bytes:
        """LibreCAD prints on `paper`, which it reads in the drawing's unit."""
        self.document.active_layout().dxf.limmax = self.at(paper)
        zoom.window(self.space, self.at(shown[:2]), self.at(shown[2:]))
        text = io.StringIO()
        self.document.write(text)
        return text.getvalue().encode()
