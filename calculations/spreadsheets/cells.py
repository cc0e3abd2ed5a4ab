"""What the readers of all formats give, and how much of it they accept."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ..engine import InputError
from ..engine.reading import is_unit, shorten, visible
from ..parsing.errors import unreadable

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 50_000, 256, 4_000_000
MOST_SHEETS = 20
LARGEST_FILE, LARGEST_UNPACKED = 20 * 1024**2, 200 * 1024**2
#: The header is looked for in this many rows that are not empty.
TITLE_ROWS = 30
#: What is judged from the figures is judged from this many rows, so a first look does as a run.
SAMPLE_ROWS = 1000
NOTHING = ("", "-", "–", "—", "n/a")
_FIGURE = re.compile(r"[\s'+\-−~≈Øø⌀φΦ∅]*[.,]?[0-9¼-¾⅐-⅞][0-9¼-¾⅐-⅞.,/'’ \xa0±-]*(?:[eE][+-]?\d+)?")


class Spoilt(NamedTuple):
    """A cell that holds no usable value, such as a date."""

    text: str
    reason: str

    def __str__(self) -> str:
        return self.text


class Formatted(float):
    """A number that is shown with more than its value: a unit, or leading zeros."""

    #: As it is shown, but with all its digits. Empty if that is only the number.
    text: str = ""
    #: What follows the number, which may be no unit.
    suffix: str = ""

    @classmethod
    def of(cls, value: float, text: str, suffix: str = "") -> Formatted:
        made = cls(value)
        made.text, made.suffix = text, suffix
        return made


Cell = str | float | Spoilt


class Line(NamedTuple):
    #: As a spreadsheet program counts.
    number: int
    #: Without the empty ones at the end.
    cells: list[Cell]
    fault: str = ""
    #: How many cells a line of text has, with the empty ones at its end.
    width: int = 0
    #: Inputs that a title or a heading states for the springs under it.
    headed: Mapping[str, str] = {}
    #: In a list with a spring in each column, `number` counts those.
    is_column: bool = False

    @property
    def place(self) -> str:
        return f"Column {letter(self.number - 1)}" if self.is_column else f"Row {self.number}"

    @property
    def named(self) -> str:
        """Its place, within a sentence."""
        return self.place[0].lower() + self.place[1:]

    @property
    def texts(self) -> list[str]:
        return [text_of(cell) for cell in self.cells]

    @property
    def words(self) -> str:
        """All that it says, as one text."""
        return ", ".join(dict.fromkeys(filter(None, map(cleaned, self.texts))))

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


def is_empty(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def cleaned(text: str) -> str:
    return " ".join((text if text.isascii() else visible(text)).split())


def is_figure(cell: Cell) -> bool:
    """A number, perhaps with a unit."""
    return _is_figure(cell[:100]) if isinstance(cell, str) else isinstance(cell, float)


@lru_cache(4096)
def _is_figure(text: str) -> bool:
    text = cleaned(text)
    match = _FIGURE.match(text)
    return bool(match and (match.end() == len(text) or is_unit(text[match.end() :].strip())))


def trimmed(cells: list[Cell]) -> list[Cell]:
    while cells and is_empty(cells[-1]):
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        raise too_many_columns()
    return cells


def text_of(cell: Cell) -> str:
    if isinstance(cell, Formatted) and cell.text:
        return cell.text
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def quoted(text: str) -> str:
    return f"“{shorten(cleaned(text))}”"


def too_many_rows() -> InputError:
    return unreadable(f"This has more than {MOST_ROWS:,} rows. Split it into several files.")


def too_many_columns() -> InputError:
    return unreadable(f"This has more than {MOST_COLUMNS} columns. Remove some.")
