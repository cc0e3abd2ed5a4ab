"""CSV and XLSX in which text stays text, and never becomes a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Protocol

from .cells import Cell, Formatted, text_of

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"\s*[-+][0-9.,]*([eE][-+]?[0-9]+)?\s*")
#: What cannot be read in two ways, and loses no leading zero.
_PLAIN_NUMBER = re.compile(r"-?(0(\.[0-9]{1,12})?|[1-9][0-9]{0,8}(\.([0-9]{1,2}|[0-9]{4,6}))?)")


class Writer(Protocol):
    def add(self, cells: Sequence[Cell]) -> None: ...


class CsvWriter:
    def __init__(self, file: IO[str]) -> None:
        self.writer = csv.writer(file)

    def add(self, cells: Sequence[Cell]) -> None:
        self.writer.writerow([_guarded(cell) if cell != "" else "" for cell in cells])


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float) and not (isinstance(cell, Formatted) and cell.text)


def _guarded(cell: Cell) -> str:
    text = text_of(cell)
    is_risky = not _is_number(cell) and _FORMULA.match(text) and not _SIGNED_NUMBER.fullmatch(text)
    return f"'{text}" if is_risky else text


class XlsxWriter:
    """The first row is the header.

    In `numeric` columns, text that is a plain number becomes one.
    """

    def __init__(self, file: IO[bytes], numeric: frozenset[int]) -> None:
        import xlsxwriter  # slow to import

        self.book = xlsxwriter.Workbook(file, {"constant_memory": True})
        self.sheet, self.numeric, self.row = self.book.add_worksheet("Springs"), numeric, 0
        self.bold = self.book.add_format({"bold": True, "bottom": 1})
        self.sheet.freeze_panes(1, 0)

    def add(self, cells: Sequence[Cell]) -> None:
        for column, cell in enumerate(cells):
            if self.row == 0:
                self.sheet.set_column(
                    column,
                    column,
                    60 if cell == "reasons" else min(max(len(str(cell)) + 2, 12), 36),
                )
                self._text(column, str(cell), self.bold)
            elif _is_number(cell) or (
                column in self.numeric and _PLAIN_NUMBER.fullmatch(text_of(cell))
            ):
                self.sheet.write_number(self.row, column, float(str(cell)))
            elif cell != "":
                self._text(column, text_of(cell))
        self.row += 1

    def _text(self, column: int, text: str, style: object = None) -> None:
        # The library would write text of this shape into the file as markup.
        is_markup = text.startswith("<r>") and text.endswith("</r>")
        self.sheet.write_string(self.row, column, text + " " * is_markup, style)


@contextmanager
def writer_for(
    extension: str, file: IO[bytes], numeric: frozenset[int] = frozenset()
) -> Iterator[Writer]:
    """The file stays open, and is rewound at the end."""
    if extension == "xlsx":
        workbook = XlsxWriter(file, numeric)
        yield workbook
        workbook.book.close()
    else:
        # Without the mark, Excel would not take it for UTF-8.
        text = io.TextIOWrapper(file, "utf-8-sig", "replace", newline="")
        try:
            yield CsvWriter(text)
        finally:
            text.detach()
    file.seek(0)
