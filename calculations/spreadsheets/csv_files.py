"""Delimited text, in whatever encoding and with whatever delimiter it was saved."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator

from ..parsing.encodings import decoded
from ..parsing.errors import unreadable
from .cells import Cell, Line, is_figure, too_many_rows, trimmed

DELIMITERS = ",;\t|"
#: Of a table that was copied from a PDF or a mail: wide gaps, or else any.
GAPS = {"  ": re.compile(r"\s{2,}"), " ": re.compile(r"\s+")}
#: A spreadsheet program may write every row of its grid, however empty.
MOST_LINES = 1_100_000
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)


class CsvFile:
    def __init__(self, data: bytes, encoding: str = "") -> None:
        text, self.encoding = decoded(data, encoding)
        if text[:200].count("\0") > 1:
            raise unreadable("This is neither text nor a workbook. Save the list as CSV or XLSX.")
        if max(text.count("\n"), text.count("\r")) > MOST_LINES:
            raise too_many_rows()
        declared = _DECLARED.match(text)
        self.is_padded = bool(re.search(r'[,;] +"', text))
        self.delimiters = [declared[1]] if declared else list(DELIMITERS)
        self.text_lines = io.StringIO(
            text[declared.end() if declared else 0 :], newline=""
        ).readlines()

    def lines(self, delimiter: str) -> Iterator[Line]:
        """A stray quotation mark spoils its own row, and swallows no other."""
        if delimiter in GAPS:
            yield from self._spaced(GAPS[delimiter])
            return
        start = number = 0
        while start < len(self.text_lines):
            rest = map(self.text_lines.__getitem__, range(start, len(self.text_lines)))
            reader = csv.reader(
                rest, delimiter=delimiter, strict=True, skipinitialspace=self.is_padded
            )
            read = 0
            try:
                for record in reader:
                    if reader.line_num > read + 1 and _has_swallowed_rows(record, delimiter):
                        raise csv.Error
                    number, read = number + 1, reader.line_num
                    if cells := trimmed(list[Cell](record)):
                        yield Line(number, cells, width=len(record))
                return
            except csv.Error:
                number, start = number + 1, start + read + 1
                parts = self.text_lines[start - 1][:2000].rstrip("\r\n").split(delimiter)[:200]
                fault = "A quotation mark is out of place, or a cell is far too long."
                yield Line(number, trimmed(list[Cell](parts)), fault)

    def _spaced(self, gap: re.Pattern[str]) -> Iterator[Line]:
        for number, text in enumerate(self.text_lines, 1):
            if cells := trimmed(list[Cell](gap.split(text.strip()))):
                yield Line(number, cells, width=len(cells))


def _has_swallowed_rows(record: list[str], delimiter: str) -> bool:
    """Two stray quotation marks, such as a ditto and an inch, make one cell of all between."""
    for cell in record:
        first, *further = (text.split(delimiter) for text in cell.splitlines() or [""])
        for parts in further:
            if len(parts) + len(first) > len(record) and sum(map(is_figure, parts)) > 2:
                return True
        if further and sum(map(is_figure, first)) > 2 and len(first) > len(record) // 2:
            return True
    return False
