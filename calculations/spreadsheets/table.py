"""A list as it was read: its columns, its springs, and all that was neither."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise

from ..engine import InputError
from ..engine.reading import shorten
from ..parsing.errors import unreadable
from .bare_numbers import inch_remarks, looks_like_inches, take_metres
from .body import Aside, Body
from .cells import (
    MOST_CELLS,
    MOST_ROWS,
    MOST_SHEETS,
    SAMPLE_ROWS,
    TITLE_ROWS,
    Line,
    is_empty,
    quoted,
    too_many_rows,
    trimmed,
)
from .contents import borne_out
from .decimals import decimal_marks
from .finding import find_list, transposed
from .header_rows import MOST_HEADER_ROWS, find_header, header_at
from .headers import Column, corrected
from .lexicon import folded, types_named_in
from .sources import source_of
from .values import Choices, checked_choices
from .vocabulary import meaning_of

__all__ = ["MOST_SHEETS", "VERDICT_HEADERS", "Table", "read_table"]

#: Where these stand side by side, the file has been checked before, and its old results go.
VERDICT_HEADERS = ("verdict", "reasons")


@dataclass
class Table:
    columns: list[Column]
    #: One for each spring.
    lines: list[Line]
    #: Empty for a workbook.
    delimiter: str
    remarks: list[str] = field(default_factory=list)
    #: The lines that are no spring: above the header, and among the springs.
    titles: list[Aside] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)
    header_lines: list[Line] = field(default_factory=list)
    #: Empty for a workbook.
    encoding: str = ""
    sheet: str = ""
    sheets: list[str] = field(default_factory=list)
    #: The type that the name of the sheet or the file suggests.
    named_type: str = ""
    #: What the user has said that values mean.
    choices: Choices = field(default_factory=dict)

    @property
    def decimal_marks(self) -> set[str]:
        numeric = [column.index for column in self.columns if column.quantities]
        cells = (line.cell(at) for line in self.lines for at in numeric)
        return decimal_marks(cell for cell in cells if isinstance(cell, str))

    def correct(self, corrections: Mapping[str, str]) -> None:
        """By column letter."""
        if strays := corrections.keys() - {column.letter for column in self.columns}:
            raise InputError({"columns": [f"There is no column “{shorten(min(strays))}”."]})
        before = self.columns
        self.columns = [
            corrected(c, corrections[c.letter]) if c.letter in corrections else c
            for c in self.columns
        ]
        # A unit that holds for the whole list holds for a column that is only now understood.
        for column in (c for c in self.columns if c.name != before[c.index].name and not c.unit):
            if alike := next((c for c in before if c.unit_source and column.takes(c.unit)), None):
                column.unit, column.unit_source = alike.unit, alike.unit_source

    def map_values(self, choices: Mapping[str, Mapping[str, str]]) -> None:
        """By input or column letter, and value: {"material": {"SS": "astm-a313-302"}}."""
        self.choices = checked_choices(choices, self.columns)

    @property
    def looks_like_inches(self) -> bool:
        return looks_like_inches(self.columns, self.lines[:SAMPLE_ROWS])

    def all_remarks(self, units: str) -> list[str]:
        """What was assumed, and could be wrong."""
        said = [f"{c.place[0].upper()}{c.place[1:]}: {c.remark}" for c in self.columns if c.remark]
        names = {column.name: column for column in self.columns}
        unstated = [line for line in self.lines if "material" not in line.headed]
        if "material" not in names and unstated:
            said.append("No column names the material, so the method's usual wire is taken.")
        elif rows := [line for line in unstated if is_empty(line.cell(names["material"].index))]:
            listed = ", ".join(line.named for line in rows[:5]) + " and more" * bool(rows[5:])
            said.append(f"The material is empty in {listed}, so the usual wire is taken there.")
        if units == "si" and "units" not in names:
            said += inch_remarks(self.columns, self.lines[:SAMPLE_ROWS])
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


def read_table(
    data: bytes,
    *,
    most: int = MOST_ROWS + 1,
    encoding: str = "",
    sheet: str = "",
    name: str = "",
) -> Table:
    """`most` limits the rows that are kept, for a first look. `name` is that of the file."""
    source = source_of(data, encoding)
    found, before = find_list(source, sheet)
    lines, titles, rows = source.lines(found.way), list[Line](), list[int]()
    if found.is_transposed:
        titles, upright, rows = transposed(lines)
        lines = iter(upright)
    top = list(islice(lines, TITLE_ROWS + MOST_HEADER_ROWS))
    start, end, columns = header_at(top, find_header(top[:TITLE_ROWS])[0])
    delimiter = found.way if source.is_delimited else ""
    table = Table(columns, [], delimiter, header_lines=top[start:end], encoding=source.encoding)
    width = _without_old_results(table)
    _number_by_rows(table.columns, rows)
    body = Body(table.columns, table.header_lines, "" if rows else delimiter)
    if source.is_workbook:
        table.sheet, table.sheets = found.way, source.ways
        _take_covers(table, body, {cover.way: cover.top for cover in before})
    above = titles + top[:start]
    table.titles = [Aside(line, "above the header", body.take_title(line)) for line in above]
    body.read(_limited(chain(top[end:], lines), most, width, is_counted=source.is_workbook))
    table.lines, table.asides = body.lines[:most], body.asides
    if not table.lines:
        raise unreadable("There are no rows under the header.")
    widest = max(len(line.cells) for line in table.lines)
    table.columns += [
        Column(index, "", row=rows[index] if index < len(rows) else 0)
        for index in range(len(table.columns), widest)
    ]
    table.columns = borne_out(table.columns, table.lines[:SAMPLE_ROWS])
    table.remarks += take_metres(table.columns, table.lines[:SAMPLE_ROWS])
    table.named_type = _type_named(table.sheet) or _type_named(name)
    return table


def _type_named(name: str) -> str:
    words = folded(name).replace("extension", "extension springs").replace(".", " ")
    for type in ("compression", "torsion"):
        words = words.replace(type, f"{type} springs")
    types = types_named_in(words)
    return types.pop() if len(types) == 1 else ""


def _without_old_results(table: Table) -> int | None:
    """The width that is left, if it had any."""
    pairs = list(pairwise(column.header.strip().casefold() for column in table.columns))
    if VERDICT_HEADERS not in pairs:
        return None
    end = pairs.index(VERDICT_HEADERS)
    kept = [line._replace(cells=line.cells[:end]) for line in table.header_lines]
    kept = [line for line in kept if line.cells]
    table.columns = header_at(kept, 0).columns[:end] if kept else []
    return end


def _number_by_rows(columns: Sequence[Column], rows: Sequence[int]) -> None:
    for column, row in zip(columns, rows, strict=False):
        column.row = row
    has_names = any(column.name in ("name", "part_number") for column in columns)
    if rows and columns and not (has_names or columns[0].meaning or columns[0].remark):
        columns[0].meaning = meaning_of("name")  # what each column is headed with


def _take_covers(table: Table, body: Body, covers: Mapping[str, list[Line]]) -> None:
    if others := [quoted(name) for name in table.sheets if name != table.sheet]:
        table.remarks.append(
            f"Only the sheet {quoted(table.sheet)} was read, not {', '.join(others)}. "
            "Another can be chosen (--sheet)."
        )
    for name, lines in covers.items():
        for line in lines:
            if body.take_units(line.words, f"the sheet {quoted(name)}"):
                table.remarks.append(f"The sheet {quoted(name)} gives units: {quoted(line.words)}.")
            if body.take_material(line.words):
                table.remarks.append(f"The sheet {quoted(name)} gives {quoted(line.words)}.")


def _limited(
    lines: Iterator[Line], most: int, width: int | None, *, is_counted: bool
) -> Iterator[Line]:
    cell_count = 0
    for count, line in enumerate(lines, 1):
        cell_count += len(line.cells[:width])
        if count > MOST_ROWS:
            raise too_many_rows()
        if cell_count > MOST_CELLS:
            raise unreadable(f"This has more than {MOST_CELLS:,} cells. Split it.")
        if count <= most + TITLE_ROWS:
            line = line._replace(cells=trimmed(line.cells[:width])) if width else line
            if line.cells:
                yield line
        elif is_counted:
            return  # a workbook is slow to read, and its rows were counted beforehand
