"""Delimited text, in whatever encoding and with whatever delimiter it was saved."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator

from ..parsing.errors import unreadable
from ..parsing.text import decode
from .cells import Cell, Line, too_many_rows, trimmed

DELIMITERS = ",;\t|"
#: A spreadsheet program may write every row of its grid, however empty.
MOST_LINES = 1_100_000
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)


class CsvFile:
    def __init__(self, data: bytes) -> None:
        text = decode(data)
        if text[:200].count("\0") > 1:
            raise unreadable("This is neither a CSV nor an XLSX file. Save it as one of them.")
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
        start = number = 0
        while start < len(self.text_lines):
            rest = map(self.text_lines.__getitem__, range(start, len(self.text_lines)))
            reader = csv.reader(
                rest, delimiter=delimiter, strict=True, skipinitialspace=self.is_padded
            )
            read = 0
            try:
                for record in reader:
                    number, read = number + 1, reader.line_num
                    if cells := trimmed(list[Cell](record)):
                        yield Line(number, cells)
                return
            except csv.Error:
                number, start = number + 1, start + read + 1
                parts = self.text_lines[start - 1][:2000].rstrip("\r\n").split(delimiter)[:200]
                fault = "A quotation mark is out of place, or a cell is far too long."
                yield Line(number, trimmed(list[Cell](parts)), fault)
