"""What the readers of both formats give, and how much of it they accept."""

from __future__ import annotations

from typing import NamedTuple

from ..engine import InputError
from ..parsing.errors import unreadable

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 50_000, 256, 4_000_000
LARGEST_FILE, LARGEST_UNPACKED = 20 * 1024**2, 200 * 1024**2
#: The header is looked for in this many rows that are not empty.
TITLE_ROWS = 30


class Spoilt(NamedTuple):
    """A cell that holds no usable value, such as a date."""

    text: str
    reason: str

    def __str__(self) -> str:
        return self.text


Cell = str | float | Spoilt


class Line(NamedTuple):
    #: As a spreadsheet program counts.
    number: int
    #: Without the empty ones at the end.
    cells: list[Cell]
    fault: str = ""

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


def is_empty(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def trimmed(cells: list[Cell]) -> list[Cell]:
    while cells and is_empty(cells[-1]):
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        raise unreadable(f"This has more than {MOST_COLUMNS} columns. Remove some.")
    return cells


def text_of(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def too_many_rows() -> InputError:
    return unreadable(f"This has more than {MOST_ROWS:,} rows. Split it into several files.")
