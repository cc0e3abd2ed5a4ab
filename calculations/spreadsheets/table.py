"""Finds the list in a file: its sheet or delimiter, its header, and its rows."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise

from ..engine import InputError
from ..engine.reading import shorten
from ..parsing.errors import unreadable
from .cells import (
    LARGEST_FILE,
    MOST_CELLS,
    MOST_ROWS,
    TITLE_ROWS,
    Line,
    is_empty,
    text_of,
    too_many_rows,
)
from .csv_files import CsvFile
from .decimals import decimal_marks
from .headers import Column, corrected, count_known, read_headers, read_unit_row
from .xlsx_files import XlsxFile

#: Where these stand side by side, the file has been checked before, and its old results go.
VERDICT_HEADERS = ("verdict", "reasons")
MOST_SHEETS = 20


@dataclass
class Table:
    columns: list[Column]
    lines: list[Line]
    #: Empty for a workbook.
    delimiter: str
    remarks: list[str] = field(default_factory=list)

    @property
    def decimal_marks(self) -> set[str]:
        numeric = [column.index for column in self.columns if column.quantities]
        cells = (line.cell(at) for line in self.lines for at in numeric)
        return decimal_marks(cell for cell in cells if isinstance(cell, str))

    def correct(self, corrections: Mapping[str, str]) -> None:
        """By column letter."""
        if strays := corrections.keys() - {column.letter for column in self.columns}:
            raise InputError({"columns": [f"There is no column “{shorten(min(strays))}”."]})
        self.columns = [
            corrected(c, corrections[c.letter]) if c.letter in corrections else c
            for c in self.columns
        ]

    @property
    def looks_like_inches(self) -> bool:
        stated = {column.unit.lower() for column in self.columns} - {""}
        return bool(stated & {"in", "inch", "inches", '"'}) and not stated & {"mm", "n", "mpa"}

    def all_remarks(self, units: str) -> list[str]:
        """What was assumed, and could be wrong."""
        said = [
            f"Column {c.place.removeprefix('column ')}: {c.remark}"
            for c in self.columns
            if c.remark
        ]
        names = {column.name: column for column in self.columns}
        if "material" not in names:
            said.append("No column names the material, so the method's usual wire is taken.")
        elif rows := [
            line.number for line in self.lines if is_empty(line.cell(names["material"].index))
        ]:
            listed = ", ".join(map(str, rows[:5])) + " and more" * (len(rows) > 5)
            said.append(f"The material is empty in row {listed}, so the usual wire is taken there.")
        if self.looks_like_inches and units == "si" and "units" not in names:
            said += [
                f"The file is in inches, but {column.place} states no unit: bare numbers in it "
                f"are read as {unit}. If that is wrong, choose US units."
                for column in self.columns
                if not column.unit and column.quantities
                if (unit := column.quantities[0].dimension.si.sign) not in ("", "°", "Hz")
            ]
        return self.remarks + said

    def require_understood(self) -> None:
        problems = {column.place: [column.problem] for column in self.columns if column.problem}
        if problems:
            raise InputError(problems)
        if not any(column.quantities for column in self.columns):
            raise unreadable(
                "No header names a spring's input. Use headers such as wire_diameter, "
                "Mean diameter [mm] or L0."
            )


def _texts(line: Line) -> list[str]:
    return [text_of(cell) for cell in line.cells]


def _header_of(lines: Iterator[Line]) -> tuple[tuple[int, int], int]:
    """How much the likeliest header looks like one, and its position."""
    scores = []
    for line in islice(lines, TITLE_ROWS):
        known = count_known(_texts(line))
        scores.append((known, 0) if known > 1 else (0, len(line.cells)))
    best = max(scores, default=(0, 0))
    return best, scores.index(best) if scores else 0


def _source(data: bytes) -> tuple[Callable[[str], Iterator[Line]], list[str], bool]:
    if len(data) > LARGEST_FILE:
        raise unreadable(f"This is larger than {LARGEST_FILE // 1024**2} MB. Split it.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise unreadable("This is an old or password-protected workbook. Save it as XLSX or CSV.")
    if data.startswith(b"PK\x03\x04"):
        book = XlsxFile(data)
        return book.lines, book.sheets[:MOST_SHEETS], True
    text = CsvFile(data)
    return text.lines, text.delimiters, False


def read_table(data: bytes, *, most: int = MOST_ROWS + 1) -> Table:
    """`most` limits the rows that are kept, for a first look."""
    lines_of, ways, is_workbook = _source(data)
    headers, refusal = {}, None
    for way in ways:
        try:
            headers[way] = _header_of(lines_of(way))
        except InputError as error:
            refusal = error  # too wide with this delimiter, or too long in this sheet
            if is_workbook and not any(score[0] for score, _ in headers.values()):
                raise
    if not any(any(score) for score, _ in headers.values()):
        raise refusal or unreadable("This file is empty.")
    best = max(headers, key=lambda way: headers[way][0])
    if is_workbook:  # the first sheet with a list, even if a later one has more columns
        best = next((way for way in headers if headers[way][0][0]), best)
    lines = islice(lines_of(best), headers[best][1], None)
    table = _table(_texts(next(lines)), lines, "" if is_workbook else best, most)
    if is_workbook and len(ways) > 1:
        table.remarks.append(f"Only the sheet “{shorten(best)}” was read.")
    return table


def _table(headers: list[str], lines: Iterator[Line], delimiter: str, most: int) -> Table:
    folded = [header.strip().casefold() for header in headers]
    pairs = list(pairwise(folded))
    end = pairs.index(VERDICT_HEADERS) if VERDICT_HEADERS in pairs else None
    table = Table(read_headers(headers[:end]), [], delimiter)
    first = list(islice(lines, 1))
    if first and read_unit_row(table.columns, _texts(first[0])):
        first = []
    cell_count = 0
    for count, line in enumerate(chain(first, lines), 1):
        cell_count += len(line.cells[:end])
        if count > MOST_ROWS:
            raise too_many_rows()
        if cell_count > MOST_CELLS:
            raise unreadable(f"This has more than {MOST_CELLS:,} cells. Split it.")
        if delimiter == "," and len(line.cells) > len(headers):
            fault = "It has more cells than the header. Has a decimal comma split a number?"
            line = line._replace(fault=line.fault or fault)
        if count <= most:
            table.lines.append(line._replace(cells=line.cells[:end]))
        elif not delimiter:
            break  # a workbook is slow to read, and its rows were counted beforehand
    if not table.lines:
        raise unreadable("There are no rows under the header.")
    width = max(len(line.cells) for line in table.lines)
    table.columns += [Column(index, "") for index in range(len(table.columns), width)]
    return table
