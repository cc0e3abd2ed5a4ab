"""Excel workbooks, streamed, so that a small file cannot unpack into a large fault."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import repeat
from typing import Any

from ..documents import unreadable
from ..engine import InputError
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

LAST_ROW = 1_048_576
#: The shared texts and the styles are held in memory whole.
LARGEST_HELD = 40 * 1024**2
_FILLED_ROW = re.compile(rb"</(?:v|is)></c></row>")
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
    return float(value) if isinstance(value, int | float) and abs(value) < 1e15 else str(value)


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

    def _scan(self, sheet: Any) -> tuple[int, bool]:
        """Far quicker than parsing: at least how many rows, and whether a result may be missing."""
        rows, lacks_results, tail = 0, False, b""
        with self.archive.open(sheet._worksheet_path) as file:
            while block := file.read(2**20):
                rows += len(_FILLED_ROW.findall(block))
                lacks_results = lacks_results or bool(_NO_RESULT.search(tail + block))
                tail = block[-200:]
        return rows, lacks_results

    def lines(self, title: str) -> Iterator[Line]:
        with _refusing_damage():
            count, lacks_results = self._scan(self.book[title])
            if count > MOST_ROWS + TITLE_ROWS + 1:
                raise too_many_rows()
            values = _rows(self.book[title])
            formulas = _rows(self._open(values=False)[title]) if lacks_results else repeat(None)
        for number in range(1, LAST_ROW + 1):
            with _refusing_damage():
                row, written = next(values, None), next(formulas, None)
                if row is None:
                    return
                cells = trimmed(list(map(_cell, row, written or repeat(None))))
            if cells:
                yield Line(number, cells)


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # programs state them wrongly, which would cut rows off
    yield from sheet.iter_rows()
