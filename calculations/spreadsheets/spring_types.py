"""The type of a spring whose row states none."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ..engine import TYPES
from ..engine.quantity import Group
from ..engine.reading import UnreadableError, read_number_and_unit
from ..engine.units import NUMBER
from .cells import NOTHING, SAMPLE_ROWS, Line, text_of
from .header_text import stem_and_unit
from .headers import Column
from .lexicon import concepts, type_shown_by, types_named_in
from .listed import COMPARED
from .vocabulary import inputs_of

#: Where this share of a list shows one type and no row another, all are of it.
_MOST = 0.8


class Told(NamedTuple):
    #: Several if it is ambiguous.
    types: tuple[str, ...]
    #: Empty if nothing shows it, and the usual one is taken.
    by: str = ""


def is_spare(column: Column, type: str) -> bool:
    """A supplier may list it for any spring, so it is no fault that this type has no such input."""
    if type in column.meaning:
        return False
    groups = {inputs_of(other)[name].group for other, name in column.meaning.items()}
    is_beside = bool(groups) and groups <= {Group.FIT, Group.MAKER}
    return column.is_guess or column.name in COMPARED or is_beside


def _number(line: Line, column: Column) -> float:
    with suppress(UnreadableError):
        return read_number_and_unit(line.cell(column.index), NUMBER)[0]
    return float("nan")


class Telling:
    def __init__(self, columns: Sequence[Column], lines: Sequence[Line], named: str) -> None:
        self._columns, self._named = columns, named
        self._signs = {c.index: sign for c in columns if (sign := type_shown_by(c.header))}
        self._free = next((c for c in columns if c.name == "free_length"), None)
        self._longest = next(filter(self._is_longest, columns), None)
        self._by_pattern: dict[tuple[int, ...], tuple[str, ...]] = {}
        self._usual = ""
        sample = lines[:SAMPLE_ROWS]
        counts = Counter(told.types for told in map(self.of, sample) if told.by)
        if len(counts) == 1 and counts.total() >= _MOST * len(sample):
            self._usual = next(iter(counts))[0]

    def _is_longest(self, column: Column) -> bool:
        stem, unit = stem_and_unit(column.header)
        is_alike = self._free and (unit == self._free.unit or (not unit and self._free.unit_source))
        return bool(is_alike and not column.meaning and concepts(stem)[0] >= {"max", "length"})

    def _fitting(self, filled: Sequence[Column]) -> tuple[str, ...]:
        pattern = tuple(column.index for column in filled)
        if pattern not in self._by_pattern:
            sure = [column for column in filled if column.meaning and not column.is_guess]
            fitting = [t for t in TYPES if all(column.suits(t) for column in sure)]
            self._by_pattern[pattern] = tuple(
                fitting or (t for t in TYPES if all(c.suits(t) or is_spare(c, t) for c in sure))
            )
        return self._by_pattern[pattern]

    def _shown(self, line: Line, filled: Sequence[Column]) -> list[tuple[set[str], str]]:
        """What points to a type, the most telling first."""
        ends = (text_of(line.cell(c.index)) for c in filled if "hook_type" in c.meaning.values())
        names = (text_of(line.cell(c.index)) for c in filled if c.name == "name")
        is_longer = bool(self._free and self._longest) and (
            _number(line, self._longest) > _number(line, self._free)  # type: ignore[arg-type]
        )
        return [
            ({type for text in names for type in types_named_in(text)}, "their names"),
            ({line.headed.get("type", "")}, "a heading"),
            (set(map(type_shown_by, ends)), "their ends"),
            ({self._signs.get(column.index, "") for column in filled}, "the headers"),
            ({"extension" * is_longer}, "a greatest length beyond the free one"),
            ({self._usual}, "the rest of the list"),
            ({self._named}, "the name of the sheet or file"),
        ]

    def of(self, line: Line) -> Told:
        filled = [
            column
            for column, cell in zip(self._columns, line.cells, strict=False)
            if not isinstance(cell, str) or cell.strip().lower() not in NOTHING
        ]
        fitting = self._fitting(filled)
        headed = line.headed.get("type", "")
        sure = (column for column in filled if column.meaning and not column.is_guess)
        if (
            headed
            and headed not in fitting
            and all(c.suits(headed) or is_spare(c, headed) for c in sure)
        ):
            return Told((headed,), "a heading")
        if len(fitting) == 1:
            return Told(fitting, "their inputs")
        for types, by in self._shown(line, filled):
            if len(found := types & set(fitting)) == 1:
                return Told(tuple(found), by)
        if headed:  # it does not fit, and the row will say why
            return Told((headed,), "a heading")
        return Told(("compression",) if "compression" in fitting or not fitting else fitting)
