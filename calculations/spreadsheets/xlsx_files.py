"""Excel workbooks, streamed, so that a small file cannot unpack into a large fault."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import repeat
from typing import Any, NamedTuple

from ..engine import InputError
from ..engine.reading import is_unit
from ..parsing.errors import unreadable
from .cells import (
    LARGEST_UNPACKED,
    MOST_ROWS,
    TITLE_ROWS,
    Cell,
    Line,
    Spoilt,
    too_many_rows,
    trimmed,
)
from .headers import count_known

LAST_ROW = 1_048_576
#: The shared texts and the styles are held in memory whole.
LARGEST_HELD = 40 * 1024**2
_FILLED_ROW = re.compile(rb"</(?:v|is)></c></row>")
_THREE_DECIMALS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
_FORMAT_TEXT = re.compile(r'"([^"]*)"|\\(.)')
_NO_RESULT = re.compile(rb"(?:</f>|<f [^<>]*/>)\s*(?:<v\s*/>|<v></v>)?\s*</c>")


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            yield
    except InputError:
        raise
    except Exception:  # zipfile, zlib, expat and openpyxl each have many of their own
        raise unreadable("This is not an XLSX workbook, or it is damaged. Save it again.") from None


def _cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        if formula is not None and formula.data_type == "f" and cell.data_type not in ("s", "str"):
            return Spoilt("", "This formula has no result yet. Open the file in Excel and save it.")
        return ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        reason = "This is a date, perhaps made from a number such as 3/32. Enter the number again."
        return Spoilt(str(value).removesuffix(" 00:00:00"), reason)
    if cell.data_type == "e":
        return Spoilt(str(value), f"The spreadsheet shows the error {value} here.")
    if isinstance(value, bool):
        return str(value).lower()
    if not (isinstance(value, int | float) and abs(value) < 1e15):
        return str(value)
    # Written with an exponent, it cannot be taken for thousands.
    unit = _unit_in(cell.number_format)
    return (
        f"{value:.15g}{'e0' * bool(_THREE_DECIMALS.fullmatch(str(value)))} {unit}"
        if unit
        else float(value)
    )


@lru_cache(256)
def _unit_in(number_format: str) -> str:
    """A format such as 0.000" in" shows a unit that the cell's value lacks."""
    text = "".join(map("".join, _FORMAT_TEXT.findall(number_format.partition(";")[0]))).strip()
    return text if is_unit(text) else ""


class _Scan(NamedTuple):
    least_rows: int
    may_lack_results: bool
    #: By first row and column: the last row of each cell that is merged downwards.
    merged: dict[int, dict[int, int]]


class XlsxFile:
    def __init__(self, data: bytes) -> None:
        self.data = data
        with _refusing_damage():
            self.archive = zipfile.ZipFile(io.BytesIO(data))
            entries = self.archive.infolist()
            held = (
                e.file_size
                for e in entries
                if e.filename.endswith(".xml") and "worksheets/" not in e.filename
            )
            if sum(e.file_size for e in entries) > LARGEST_UNPACKED or sum(held) > LARGEST_HELD:
                raise unreadable("This workbook unpacks to too much. Save the one sheet as CSV.")
            self.book = self._open(values=True)
            self.sheets = [s.title for s in self.book.worksheets if s.sheet_state == "visible"]

    def _open(self, *, values: bool) -> Any:
        from openpyxl import load_workbook  # slow to import

        return load_workbook(
            io.BytesIO(self.data), read_only=True, data_only=values, keep_links=False
        )

    def _scan(self, sheet: Any) -> _Scan:
        """Far quicker than parsing."""
        from openpyxl.utils import column_index_from_string

        rows, lacks_results, tail = 0, False, b""
        merged: dict[int, dict[int, int]] = {}
        with self.archive.open(sheet._worksheet_path) as file:
            while block := file.read(2**20):
                rows += len(_FILLED_ROW.findall(block))
                lacks_results = lacks_results or bool(_NO_RESULT.search(tail + block))
                for column, first, last in _MERGED.findall(tail + block):
                    if int(last) > int(first) and len(merged) <= MOST_ROWS:
                        index = column_index_from_string(column.decode()) - 1
                        merged.setdefault(int(first), {})[index] = int(last)
                tail = block[-200:]
        return _Scan(rows, lacks_results, merged)

    def lines(self, title: str) -> Iterator[Line]:
        with _refusing_damage():
            count, lacks_results, merged = self._scan(self.book[title])
            if count > MOST_ROWS + TITLE_ROWS + 1:
                raise too_many_rows()
            values = _rows(self.book[title])
            formulas = _rows(self._open(values=False)[title]) if lacks_results else repeat(None)
        carried: dict[int, tuple[Cell, int]] = {}
        for number in range(1, LAST_ROW + 1):
            with _refusing_damage():
                row, written = next(values, None), next(formulas, None)
                if row is None:
                    return
                cells = trimmed(list(map(_cell, row, written or repeat(None))))
            if cells:
                for index, (value, last) in carried.items():
                    if number <= last:
                        cells += [""] * (index + 1 - len(cells))
                        cells[index] = value
                for index, last in merged.get(number, {}).items():
                    # A header that is merged with the row of units under it is no value.
                    if index < len(cells) and not count_known([str(cells[index])]):
                        carried[index] = (cells[index], last)
                yield Line(number, cells)


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # programs state them wrongly, which would cut rows off
    yield from sheet.iter_rows()
