"""Excel workbooks, streamed, so that a small file cannot unpack into a large fault."""

from __future__ import annotations

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import IO, Any

from .cells import (
    MOST_COLUMNS,
    MOST_ROWS,
    TITLE_ROWS,
    Cell,
    Line,
    is_empty,
    too_many_columns,
    too_many_rows,
)
from .workbook_cells import (
    LARGEST_HELD,
    NO_RESULT,
    Extras,
    Merged,
    date_cell,
    error_cell,
    merged_down,
    number_format,
    refusing_damage,
    require_small,
)

__all__ = ["LARGEST_HELD", "LAST_ROW", "XlsxFile"]

LAST_ROW = 1_048_576
_FILLED_ROW = re.compile(rb"</(?:v|is)></c></row>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
_EMPTY_CELL = re.compile(rb'<c r="[^<>/]*/>')
_EMPTY_ROW = re.compile(rb'<row r="[^<>/]*(?:/>|></row>)')
#: Such a cell or row is placed by counting those before it.
_UNPLACED = re.compile(rb'<(?:c|row)(?:>|/>| (?!r="))')
_NOT_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL_NAMES = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
    b"drawingml/main": b"drawingml/2006/main",
}
_refusing_damage = partial(refusing_damage, "XLSX workbook")


def _not_strict(archive: zipfile.ZipFile) -> bytes:
    """A strict workbook differs in its namespaces. Read as a usual one, it keeps its formats."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as usual:
        for name in archive.namelist():
            part = archive.read(name).replace(b' conformance="strict"', b"")
            for old, new in _USUAL_NAMES.items():
                part = part.replace(_STRICT + old, b"http://schemas.openxmlformats.org/" + new)
            usual.writestr(name, part)
    return packed.getvalue()


class _WithoutEmptyCells:
    """A sheet's XML. Cells that have only a format can be millions, and are slow to parse."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file, self.is_placed = file, True

    def read(self, size: int = -1) -> bytes:
        while block := self.file.read(2**18):
            self.is_placed = self.is_placed and not _UNPLACED.search(block)
            if not self.is_placed:
                return block
            if block := _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", block)):
                return block
        return b""


class XlsxFile:
    def __init__(self, data: bytes) -> None:
        from openpyxl import load_workbook  # slow to import

        self.data = data
        with _refusing_damage():
            self.archive = zipfile.ZipFile(io.BytesIO(data))
            require_small(self.archive)
            parts = [name for name in self.archive.namelist() if name.endswith("workbook.xml")]
            settings = b"".join(map(self.archive.read, parts))
            if _STRICT in settings:
                data = _not_strict(self.archive)
                self.archive = zipfile.ZipFile(io.BytesIO(data))
            # A program that cannot calculate stores 0 for each formula, and asks for this.
            self._is_uncalculated = bool(_NOT_CALCULATED.search(settings))
            self.book = load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            self.sheets = [s.title for s in self.book.worksheets if s.sheet_state == "visible"]

    def _scan(self, sheet: Any) -> Merged:
        """Far quicker than parsing."""
        from openpyxl.utils import column_index_from_string

        rows, tail, extras = 0, b"", Extras()
        with self.archive.open(sheet._worksheet_path) as file:
            while block := file.read(2**20):
                rows += len(_FILLED_ROW.findall(block))
                for column, first, last in _MERGED.findall(tail + block):
                    if len(extras.merged) <= MOST_ROWS:
                        index = column_index_from_string(column.decode()) - 1
                        extras.merge(int(first), int(last), index)
                tail = block[-200:]
        if rows > MOST_ROWS + TITLE_ROWS + 1:
            raise too_many_rows()
        return extras.merged

    def lines(self, title: str) -> Iterator[Line]:
        with _refusing_damage():
            merged = self._scan(self.book[title])
        yield from merged_down(self._lines(self.book[title]), merged)

    def _lines(self, sheet: Any) -> Iterator[Line]:
        rows = self._rows(sheet)
        while True:
            with _refusing_damage():
                number, stored = next(rows, (0, None))
                if stored is None:
                    return
                cells: list[Cell] = []
                for found in stored:
                    if not is_empty(cell := self._cell(sheet, found)):
                        if found["column"] > MOST_COLUMNS:
                            raise too_many_columns()
                        cells += [""] * (found["column"] - len(cells))
                        cells[found["column"] - 1] = cell
            if cells:
                yield Line(number, cells)

    def _rows(self, sheet: Any) -> Iterator[tuple[int, list[dict[str, Any]]]]:
        """From the library's parser, as its sheets fill every gap in a row with a cell."""
        from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

        class Parser(WorkSheetParser):
            def parse_cell(self, element: Any) -> Any:
                is_formula = element.find(FORMULA_TAG) is not None
                return super().parse_cell(element) | {"is_formula": is_formula}

        with self.archive.open(sheet._worksheet_path) as file:
            source: Any = _WithoutEmptyCells(file)
            book: Any = self.book
            yield from Parser(
                source,
                sheet._shared_strings,
                data_only=True,
                epoch=book.epoch,
                date_formats=book._date_formats,
                timedelta_formats=book._timedelta_formats,
            ).parse()

    def _cell(self, sheet: Any, found: dict[str, Any]) -> Cell:
        from openpyxl.cell.read_only import ReadOnlyCell

        value, kind = found["value"], found["data_type"]
        is_missing = value is None or (value == 0 and self._is_uncalculated)
        if found.pop("is_formula") and kind == "n" and is_missing:
            return NO_RESULT
        if value is None:
            return ""
        if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
            return date_cell(str(value))
        if kind == "e":
            return error_cell(str(value))
        if isinstance(value, bool):
            return str(value).lower()
        if not (isinstance(value, int | float) and abs(value) < 1e15):
            return str(value)
        return number_format(ReadOnlyCell(sheet, **found).number_format).cell(float(value))
