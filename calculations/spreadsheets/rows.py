"""Each row as a calculation request, and checked."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..engine import TYPES, Analysis, InputError, calculate
from ..engine.quantity import Numeric, Quantity
from ..engine.reading import LONGEST_TEXT, UnreadableError, is_unit
from ..engine.request import UNSTORABLE, units_of
from ..engine.requirement import FIELD
from ..engine.springs.members import Members
from ..engine.units import LIFE, NUMBER, UnitSystem
from ..parsing.strict_json import read_json
from . import listed
from .bare_numbers import units_listed, units_of_row
from .cells import NOTHING, SAMPLE_ROWS, Cell, Formatted, Line, Spoilt, cleaned, quoted, text_of
from .decimals import settled
from .digits import AGREEMENT, ROUNDING, Rounded, rounded, usual_decimals, with_unit
from .header_text import COUNTED
from .headers import Column
from .lexicon import folded
from .spring_types import Telling, Told, is_spare
from .table import Table
from .values import Seen, as_written, map_option, options_of, refusal, taken_as, value_of, values_in
from .vocabulary import DESCRIPTIVE, REQUIRED, counts_coils, inputs_of, label_of

__all__ = ["AGREEMENT", "ROUNDING", "Row", "Rows"]

_GUARDED = re.compile(r"'(?=[=+\-@])")
_GERMAN = re.compile(r"durchm|windung|laenge|kraft|werkstoff|artikel|bezeichnung")
_SIZES = ("wire_diameter", "outside_diameter", "mean_diameter", "inside_diameter")


@dataclass
class Row:
    line: Line
    request: dict[str, Any] = field(default_factory=dict)
    details: dict[str, str] = field(default_factory=dict)
    #: The column from which each input came.
    origins: dict[str, Column] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    analysis: Analysis | None = None
    #: Figures that are compared with the results, and not entered.
    listed: dict[str, Any] = field(default_factory=dict)
    #: Where they differ.
    notes: list[str] = field(default_factory=list)
    #: By input: how a cell that could mean something else was taken.
    assumed: dict[str, str] = field(default_factory=dict)
    is_type_shown: bool = True

    def refuse(self, where: Column | str, message: str) -> None:
        place = where.place if isinstance(where, Column) else where
        self.errors.append(f"{self.line.place}{', ' * bool(place)}{place}: {message}")

    @property
    def verdict(self) -> str:
        return self.analysis.verdict.key if self.analysis else "error"


class Rows:
    """`units` and `type` hold for the rows that state none."""

    def __init__(self, table: Table, units: UnitSystem = "si", type: str = "") -> None:
        table.require_understood()
        self.table, self.units, self.type = table, units, type
        self.marks = table.decimal_marks
        headers = folded(" ".join(column.header for column in table.columns))
        self._may_group_by_points = table.delimiter == ";" or (
            table.delimiter == "\t" and bool(_GERMAN.search(headers))
        )
        self.known = [column for column in table.columns if column.meaning]
        #: By input: in how many of the rows so far a listed figure differs from the result.
        self.differing: Counter[str] = Counter()
        self._telling = Telling(table.columns, [] if type else table.lines, table.named_type)
        self._type_columns = [column for column in self.known if column.name == "type"]
        self._unit_columns = [column for column in self.known if column.name == "units"]
        self._decimals = {
            column.index: usual_decimals(ln.cell(column.index) for ln in table.lines[:SAMPLE_ROWS])
            for column in self.known
            if column.quantities
        }

    def __len__(self) -> int:
        return len(self.table.lines)

    @cached_property
    def told(self) -> list[Told]:
        """The type of each line."""
        return [self._told(line) for line in self.table.lines]

    def types(self) -> set[str]:
        return {told.types[0] for told in self.told if len(told.types) == 1}

    def values(self) -> list[Seen]:
        """Each distinct word in the columns of materials, ends and the like."""
        types = (told.types[0] if told.types else "" for told in self.told)
        typed = zip(self.table.lines, types, strict=True)
        return list(values_in(self.known, typed, self.table.choices))

    def checked(self, prepare: Callable[[Row], None] | None = None) -> Iterator[Row]:
        """`prepare` may change a request before it is calculated."""
        self.differing.clear()
        for line, told in zip(self.table.lines, self.told, strict=True):
            row = self._read(line, told)
            if not row.errors:
                if prepare:
                    prepare(row)
                self._calculate(row)
            yield row

    def _calculate(self, row: Row) -> None:
        try:
            row.analysis = calculate(row.request, show_work=False)
        except InputError as error:
            with suppress(InputError, UnreadableError):
                row.request, row.analysis, row.notes = listed.at_listed_positions(row.request)
            for name, messages in () if row.analysis else error.errors.items():
                row.refuse(self._column_of(row, name), " ".join(messages))
        for name, note in listed.differences(row.listed, row.analysis) if row.analysis else ():
            self.differing[name] += 1
            row.notes.append(note)

    def _column_of(self, row: Row, name: str) -> Column | str:
        """Also where its cell is empty."""
        meant = (c for c in self.known if c.meaning.get(row.request["type"]) == name)
        return row.origins.get(name) or next(meant, name)

    def _filled(self, line: Line, columns: list[Column]) -> Iterator[tuple[Column, Cell]]:
        for column in columns:
            cell = line.cell(column.index)
            if not isinstance(cell, str):
                yield column, cell
            elif (text := cleaned(cell)).lower() not in NOTHING:
                text = cell.strip() if column.name in (*DESCRIPTIVE, "springs") else text
                yield column, _GUARDED.sub("", text, 1)

    def _told(self, line: Line) -> Told:
        for _, cell in self._filled(line, self._type_columns):
            type = value_of("type", text_of(cell), self.table.choices).option
            if type != "":
                return Told((type,) if type else (), "their own rows")
        return Told((self.type,), "your choice") if self.type else self._telling.of(line)

    def _refuse_type(self, row: Row, told: Told) -> None:
        if told.types:
            row.refuse(
                "", f"The type is ambiguous: {' or '.join(told.types)}. Add a column “type”."
            )
        else:
            column, cell = next(self._filled(row.line, self._type_columns))
            row.refuse(column, _not_understood("type", text_of(cell)))

    def _read(self, line: Line, told: Told) -> Row:
        row = Row(line, is_type_shown=bool(told.by))
        filled = list(self._filled(line, self.known))
        for column, cell in filled:
            if column.name in DESCRIPTIVE:
                row.details.setdefault(column.name, UNSTORABLE.sub("", text_of(cell)))
        if line.fault:
            row.refuse("", line.fault)
        elif len(told.types) != 1:
            self._refuse_type(row, told)
        else:
            row.request = {"type": told.types[0], **({"units": "us"} if self.units == "us" else {})}
            units = self._own_units(row)
            for column, cell in filled:
                try:
                    if column.name not in (*DESCRIPTIVE, "units"):
                        self._enter(row, column, cell, units.get(column.index, column.unit))
                except UnreadableError as error:
                    row.refuse(column, str(error))
            self._complete(row)
        return row

    def _own_units(self, row: Row) -> dict[int, str]:
        """By column: what the row's columns of units say."""
        cells = list(self._filled(row.line, self._unit_columns))
        for column, cell in cells:
            if not units_listed(text_of(cell)):
                row.refuse(column, f"{quoted(text_of(cell))} is no unit. Use mm, in, si or us.")
        system, units = units_of_row(cells, self.known) if cells else (None, {})
        if system:
            row.request["units"] = system
        return units

    def _enter(self, row: Row, column: Column, cell: Cell, unit: str) -> None:
        kind = TYPES[row.request["type"]]
        name = column.meaning.get(kind.type)
        if name is None and not is_spare(column, kind.type):
            raise UnreadableError(
                f"{kind.title}s have no input “{label_of(column.name)}”. Empty this cell."
            )
        if name is None:
            if column.name in listed.COMPARED and column.name in kind.results:
                row.listed.setdefault(column.name, with_unit(cell, unit))
            return
        try:
            is_family = name == "material" and name in row.assumed and name in row.origins
            value = self._value(row, inputs_of(kind.type)[name], cell, unit)
            if is_family and value_of(name, text_of(cell), self.table.choices).how == "known":
                del row.assumed[name], row.origins[name]  # "Stainless steel", and then "316"
            if value != "":
                self._put(row, name, column, value)
        except UnreadableError:
            if name == "finish":  # no figure rests on it, so it is no reason to refuse a row
                row.assumed[name] = taken_as(name, text_of(cell), "")
                return
            if name not in listed.GIVING_COILS or not self._has_coils(row.line):
                raise
            row.request.setdefault(name, text_of(cell))  # it is only compared, so it stops nothing
        if column.is_guess and column.remark:
            row.assumed[name] = f"{quoted(column.header)} is taken as the {label_of(name).lower()}."

    def _has_coils(self, line: Line) -> bool:
        return any(counts_coils(c.name) for c, _ in self._filled(line, self.known))

    def _value(self, row: Row, quantity: Quantity, cell: Cell, unit: str) -> Any:
        if isinstance(cell, Spoilt):
            raise UnreadableError(cell.reason)
        if isinstance(quantity, Members):
            try:
                return read_json(text_of(cell).encode(errors="replace"))
            except InputError:
                raise UnreadableError("Give the members as a JSON list.") from None
        if not isinstance(quantity, Numeric):
            return self._word(row, quantity.name, text_of(cell))
        if isinstance(cell, Formatted):
            is_count = quantity.dimension in (NUMBER, LIFE)
            is_plain = is_count and cell.suffix.lower() in ("%", *COUNTED)
            if cell.text and not is_plain and (cell.suffix == "%" or is_unit(cell.suffix)):
                return cell.text
            if not is_count and re.search(r"[^\W\d]", cell.suffix):
                row.assumed[quantity.name] = f"{quoted(cell.suffix)} in a number format is ignored."
            cell = float(cell)
        if isinstance(cell, str) and quantity.dimension is not LIFE:
            cell = settled(cell, self.marks, has_semicolons=self._may_group_by_points)
        return with_unit(cell, unit)

    def _word(self, row: Row, name: str, text: str) -> str:
        if name == "finish" and not (len(text) <= LONGEST_TEXT and text.isprintable()):
            raise UnreadableError("This is more than a few words.")
        if not options_of(name):
            return text
        option, how = value_of(name, text, self.table.choices)
        if option is None:
            raise UnreadableError(_not_understood(name, text))
        if how != "known":
            row.assumed[name] = taken_as(name, text, option)
        return as_written(name, text) if how == "known" and len(text) <= LONGEST_TEXT else option

    def _rounded(self, row: Row, name: str, value: Any, column: Column) -> Rounded:
        quantity = inputs_of(row.request["type"])[name]
        assert isinstance(quantity, Numeric)
        return rounded(value, quantity, units_of(row.request), self._decimals[column.index])

    def _put(self, row: Row, name: str, column: Column, value: Any) -> None:
        quantity, agrees, is_finer = inputs_of(row.request["type"])[name], True, True
        if name in row.origins and isinstance(quantity, Numeric):
            first = self._rounded(row, name, row.request[name], row.origins[name])
            second = self._rounded(row, name, value, column)
            agrees, is_finer = first.agrees_with(second), second.step < first.step
        elif name in row.origins:
            both = (quantity.read(raw, "si") for raw in (row.request[name], value))
            agrees, is_finer = not isinstance(quantity, Members) and len(set(both)) == 1, False
        if not agrees:
            raise UnreadableError(
                f"It disagrees with {row.origins[name].place}: both are read as “{quantity.label}”."
            )
        if is_finer:
            row.request[name], row.origins[name] = value, column

    def _take_from_heading(self, row: Row, name: str, text: str) -> None:
        option = value_of(name, text, self.table.choices).option
        if option is None:
            row.refuse("its heading", _not_understood(name, text))
        elif option:
            row.request[name], label = option, options_of(name)[option]
            row.assumed[name] = f"{label_of(name)} {label} is taken from a heading."

    def _complete(self, row: Row) -> None:
        """Adds what the headings say, and sets aside what is given twice over."""
        request, inputs = row.request, TYPES[row.request["type"]].inputs
        for name in [name for name in request if name.startswith(REQUIRED)]:
            request.setdefault(FIELD, {})[name.removeprefix(REQUIRED)] = request.pop(name)
        for name, value in row.line.headed.items():
            if name in inputs and name not in request:
                self._take_from_heading(row, name, value)
        if "leg_length_1" in row.assumed and "leg_length_2" not in request:
            request["leg_length_2"] = request["leg_length_1"]
            row.assumed["leg_length_1"] = "The one leg length is taken for both legs."
        for name in listed.spare_figures(request):
            row.listed[name] = request.pop(name)
            row.assumed.pop(name, None)
        if len(request.keys() & _SIZES) > 2:
            with suppress(UnreadableError):  # the engine says what is wrong with it
                sizes = {
                    name: self._rounded(row, name, request[name], row.origins[name])
                    for name in request.keys() & _SIZES
                }
                for name in listed.spare_diameters(request, sizes):
                    del request[name]


def _not_understood(name: str, text: str) -> str:
    return f"{refusal(name, text)} Or say once what it means {map_option(name, text)}."
