"""Each row as a calculation request, and checked."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from math import isclose
from typing import Any

from ..engine import TYPES, Analysis, InputError, calculate
from ..engine.quantity import Numeric, Quantity
from ..engine.reading import UnreadableError, read_number_and_unit, shorten
from ..engine.request import UNSTORABLE, units_of
from ..engine.springs.members import Members
from ..engine.units import RATE, UnitSystem
from ..parsing.strict_json import read_json
from .cells import Cell, Line, Spoilt, is_empty, text_of
from .decimals import settled
from .headers import Column
from .table import Table
from .vocabulary import DESCRIPTIVE, TYPE_WORDS, labels

#: As the engine allows between two ways of giving one thing.
AGREEMENT = 1e-3
#: The most that rounding to two digits can change.
ROUNDING = 0.05
_HAS_NO_UNIT = re.compile(r"[^a-df-zA-DF-Z\"”″°%µμ]*[0-9.,¼-¾⅐-⅞]")
_GUARDED = re.compile(r"'(?=[=+\-@])")
_STEEL_NUMBER = re.compile(r"[12][.,][0-9]{2,4}")
_NOTHING = ("-", "–", "—", "n/a")


@dataclass
class Row:
    line: Line
    request: dict[str, Any] = field(default_factory=dict)
    details: dict[str, str] = field(default_factory=dict)
    #: The column from which each input came.
    origins: dict[str, Column] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    analysis: Analysis | None = None

    def refuse(self, where: Column | str, message: str) -> None:
        place = where.place if isinstance(where, Column) else where
        self.errors.append(f"Row {self.line.number}{', ' * bool(place)}{place}: {message}")

    @property
    def verdict(self) -> str:
        return self.analysis.verdict.key if self.analysis else "error"


class Rows:
    """`units` and `type` hold for the rows that state none."""

    def __init__(self, table: Table, units: UnitSystem = "si", type: str = "") -> None:
        table.require_understood()
        self.table, self.units, self.type = table, units, type
        self.marks = table.decimal_marks
        self.known = [column for column in table.columns if column.meaning]

    def __len__(self) -> int:
        return len(self.table.lines)

    def types(self) -> set[str]:
        return {self._type(Row(line), self._filled(line)) for line in self.table.lines} - {""}

    def checked(self, prepare: Callable[[Row], None] | None = None) -> Iterator[Row]:
        """`prepare` may change a request before it is calculated."""
        for line in self.table.lines:
            row = self._read(line)
            if not row.errors:
                if prepare:
                    prepare(row)
                try:
                    row.request, row.analysis = _calculated(row.request)
                except InputError as error:
                    for name, messages in error.errors.items():
                        row.refuse(self._column_of(row, name), " ".join(messages))
            yield row

    def _column_of(self, row: Row, name: str) -> Column | str:
        """Also where its cell is empty."""
        meant = (c for c in self.known if c.meaning.get(row.request["type"]) == name)
        return row.origins.get(name) or next(meant, name)

    def _filled(self, line: Line) -> list[tuple[Column, Cell]]:
        cells = ((column, line.cell(column.index)) for column in self.known)
        return [
            (column, _GUARDED.sub("", cell.strip(), 1) if isinstance(cell, str) else cell)
            for column, cell in cells
            if not (is_empty(cell) or (isinstance(cell, str) and cell.strip().lower() in _NOTHING))
        ]

    def _type(self, row: Row, filled: list[tuple[Column, Cell]]) -> str:
        for column, cell in filled:
            if column.name == "type":
                word = re.sub(r"\s*springs?\s*", "", text_of(cell).lower())
                if (type := TYPE_WORDS.get(word, word)) in TYPES:
                    return type
                row.refuse(column, f"“{shorten(cell)}” is not one of: {', '.join(TYPES)}.")
                return ""
        if self.type:
            return self.type
        fitting = [type for type in TYPES if all(type in column.meaning for column, _ in filled)]
        if len(fitting) > 1 and "compression" not in fitting:
            row.refuse("", f"The type is ambiguous: {' or '.join(fitting)}. Add a column “type”.")
            return ""
        return next(iter(fitting), "compression")

    def _read(self, line: Line) -> Row:
        row, filled = Row(line), self._filled(line)
        if line.fault:
            row.refuse("", line.fault)
        if line.fault or not (type := self._type(row, filled)):
            return row
        kind = TYPES[type]
        row.request = {"type": type, **({"units": "us"} if self.units == "us" else {})}
        for column, cell in sorted(filled, key=lambda pair: pair[0].name != "units"):
            name = column.meaning.get(type)
            try:
                if name is None:
                    raise UnreadableError(
                        f"{kind.title}s have no input “{labels()[column.name]}”. Empty this cell."
                    )
                if name in DESCRIPTIVE:
                    row.details.setdefault(name, UNSTORABLE.sub("", text_of(cell)))
                else:
                    self._put(row, kind.inputs[name], column, cell)
            except UnreadableError as error:
                row.refuse(column, str(error))
        return row

    def _value(self, quantity: Quantity, column: Column, cell: Cell) -> Any:
        if isinstance(cell, Spoilt):
            raise UnreadableError(cell.reason)
        if isinstance(quantity, Members):
            try:
                return read_json(text_of(cell).encode(errors="replace"))
            except InputError:
                raise UnreadableError("Give the members as a JSON list.") from None
        if quantity.name == "material" and _STEEL_NUMBER.fullmatch(text_of(cell)):
            return text_of(cell).replace(",", ".").ljust(6, "0")  # Excel makes 1.431 of 1.4310
        if not isinstance(quantity, Numeric):
            return text_of(cell)
        if isinstance(cell, str):
            cell = settled(cell, self.marks, has_semicolons=self.table.delimiter == ";")
        if column.unit and (isinstance(cell, float) or _HAS_NO_UNIT.fullmatch(cell)):
            return f"{text_of(cell)} {column.unit}"
        return cell

    def _put(self, row: Row, quantity: Quantity, column: Column, cell: Cell) -> None:
        name, value = quantity.name, self._value(quantity, column, cell)
        if name not in row.origins:
            row.request[name], row.origins[name] = value, column
        elif isinstance(quantity, Members) or not _agree(quantity, row, value):
            raise UnreadableError(
                f"It disagrees with {row.origins[name].place}: both are read as “{quantity.label}”."
            )


def _calculated(request: dict[str, Any]) -> tuple[dict[str, Any], Analysis]:
    """A rate beside the coils need only agree to its written digits. It is then left out."""
    try:
        return request, calculate(request, show_work=False)
    except InputError as error:
        if list(error.errors) != ["rate"] or not any(n.endswith("_coils") for n in request):
            raise
        by_coils = {name: raw for name, raw in request.items() if name != "rate"}
        analysis = calculate(by_coils, show_work=False)
        with suppress(UnreadableError):
            listed, unit = read_number_and_unit(request["rate"], RATE)
            exact = (unit or RATE.unit(analysis.units)).from_engine(analysis.sheet["rate"])
            decimals = len(f"{listed:.12f}".rstrip("0").partition(".")[2])
            if round(exact, decimals) == listed and isclose(exact, listed, rel_tol=ROUNDING):
                return by_coils, analysis
        raise


def _agree(quantity: Quantity, row: Row, value: Any) -> bool:
    units = units_of(row.request)
    first, second = (quantity.read(raw, units) for raw in (row.request[quantity.name], value))
    return (
        isclose(first, second, rel_tol=AGREEMENT)
        if isinstance(quantity, Numeric)
        else bool(first == second)
    )
