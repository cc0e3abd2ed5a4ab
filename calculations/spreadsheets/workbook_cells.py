"""What all kinds of workbook have in common: number formats, dates, errors and merged cells."""

from __future__ import annotations

import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ..engine import InputError
from ..engine.reading import is_unit
from ..parsing.errors import unreadable
from .cells import LARGEST_UNPACKED, MOST_CELLS, Cell, Formatted, Line, Spoilt, cleaned, is_empty
from .headers import count_known

NO_RESULT = Spoilt("", "This formula has no result yet. Open the file in Excel and save it.")
#: The shared texts and the styles are held in memory whole.
LARGEST_HELD = 40 * 1024**2
#: By first row, from 1, and column, from 0: the last row of each cell that is merged downwards.
Merged = dict[int, dict[int, int]]
#: LibreOffice writes a unit as it does a currency.
_CURRENCY = re.compile(r"\[\$([^\]\"-]+)[^\]]*\]")
_PIECE = re.compile(
    r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|(general|[0#?][0#?.,/]*(?:e[+-]0+)?)|(.)', re.I
)


class NumberFormat(NamedTuple):
    prefix: str = ""
    suffix: str = ""
    #: By what the value is multiplied to be shown.
    scale: float = 1
    #: The digits to which a whole number is filled with zeros.
    padding: int = 0

    def cell(self, value: float) -> Cell:
        if self.suffix == "%" or (self.suffix and is_unit(self.suffix)):
            return Formatted.of(value, f"{value * self.scale:.15g} {self.suffix}", self.suffix)
        if self.padding > 1 and value.is_integer():
            return Formatted.of(value, f"{self.prefix}{value:0{self.padding}.0f}{self.suffix}")
        return Formatted.of(value, "", self.suffix) if self.suffix else value


@lru_cache(256)
def number_format(code: str) -> NumberFormat:
    """A format such as "Ø"0.000" in" shows a unit that the cell's value lacks."""
    before, after, digits, scale = "", "", "", 1.0
    for literal, escaped, places, other in _PIECE.findall(_CURRENCY.sub(r'"\1"', code)):
        if other == ";":
            break
        if places:
            digits, after = digits + places, ""
        elif digits:
            after += literal + escaped + other
        else:
            before += literal + escaped + other
        scale *= 100 if other == "%" else 1
    thousands = min(len(digits) - len(digits.rstrip(",")), 4)  # 0.0," kN" shows newtons as kN
    padding = min(len(digits), 30) if set(digits) == {"0"} else 0
    return NumberFormat(cleaned(before), cleaned(after), scale / 1000**thousands, padding)


def date_cell(text: str) -> Spoilt:
    reason = "This is a date, perhaps made from a number such as 3/32. Enter the number again."
    return Spoilt(text.removesuffix(" 00:00:00"), reason)


def error_cell(text: str) -> Spoilt:
    return Spoilt(text, f"The spreadsheet shows the error {text} here.")


@dataclass
class Extras:
    """What a sheet shows beyond its values."""

    #: By row, from 1, and column, from 0.
    cells: dict[int, dict[int, NumberFormat | Spoilt]] = field(default_factory=dict)
    merged: Merged = field(default_factory=dict)
    count: int = 0

    def put(self, row: int, column: int, extra: NumberFormat | Spoilt) -> None:
        if isinstance(extra, Spoilt) or extra.suffix or extra.padding > 1:
            self.cells.setdefault(row, {})[column] = extra
            self.count += 1
            if self.count > MOST_CELLS:
                raise unreadable(f"This has more than {MOST_CELLS:,} cells. Split it.")

    def merge(self, first: int, last: int, column: int) -> None:
        if last > first:
            self.merged.setdefault(first, {})[column] = last


def merged_down(lines: Iterable[Line], merged: Merged) -> Iterator[Line]:
    """A cell that is merged downwards holds for each of its rows."""
    carried: dict[int, tuple[Cell, int]] = {}
    for line in lines:
        cells = line.cells
        carried = {index: held for index, held in carried.items() if line.number <= held[1]}
        for index, (value, _) in carried.items():
            cells += [""] * (index + 1 - len(cells))
            cells[index] = value
        for index, last in merged.get(line.number, {}).items():
            # A header that is merged with the row of units under it is no value.
            if not is_empty(cell := line.cell(index)) and not count_known([str(cell)]):
                carried[index] = (cell, last)
        yield line


def require_small(archive: zipfile.ZipFile) -> None:
    entries = archive.infolist()
    held = (
        entry.file_size
        for entry in entries
        if entry.filename.endswith((".xml", ".bin"))
        and not re.search(r"worksheets/|^content\.xml", entry.filename)
    )
    if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED or sum(held) > LARGEST_HELD:
        raise unreadable("This workbook unpacks to too much. Save the one sheet as CSV.")


@contextmanager
def refusing_damage(kind: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            yield
    except InputError:
        raise
    except Exception:  # zipfile, zlib, expat and each library have many of their own
        raise unreadable(f"This {kind} is damaged. Save it again.") from None
