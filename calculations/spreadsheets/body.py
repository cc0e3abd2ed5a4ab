"""Tells the springs under a header from headings, totals and further headers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from math import isclose
from typing import NamedTuple

from ..engine.reading import UnreadableError, read_number_and_unit
from ..engine.units import NUMBER
from .cells import (
    NOTHING,
    Cell,
    Formatted,
    Line,
    cleaned,
    is_empty,
    is_figure,
    quoted,
    text_of,
    trimmed,
)
from .digits import has_no_unit, with_unit
from .header_rows import find_header, header_at
from .headers import Column, read_unit_row
from .lexicon import folded
from .shifts import with_faults
from .titles import inputs_in, material_in, units_for

_TOTAL = re.compile(
    r"((grand|sub|zwischen|gesamt|end)[ -]?)?(totals?|sums?|summe|gesamt|average|mittelwert)"
    r"\s*(\(.*\)|\b(of|for|der|aller) .*)?\s*:?"
)
_SPREAD = re.compile(r"(min|max)(imum|imal)?\.?|tol(\.|eran\w+)?|±|\+/-")
_NEAR, MOST_WEIGHED = 12, 2000
_PART_NUMBER = re.compile(r"\S*\d\S*")


class Aside(NamedTuple):
    """A line that is no spring."""

    line: Line
    #: Such as "a heading".
    kind: str
    #: What was taken from it.
    taken: str = ""

    @property
    def sentence(self) -> str:
        use = f"It gives {self.taken}." if self.taken else "Not used."
        return f"{self.line.place} is {self.kind}: {quoted(self.line.words)}. {use}"


def _has_figures(line: Line) -> bool:
    return any(map(is_figure, line.cells))


def _number(cell: Cell) -> float:
    try:
        return read_number_and_unit(cell, NUMBER)[0]
    except UnreadableError:
        return 0


class Body:
    """Lays every spring out under the first header, whichever header it stands under."""

    def __init__(self, columns: list[Column], header: Sequence[Line], delimiter: str) -> None:
        self.columns, self.delimiter = columns, delimiter
        self.lines: list[Line] = []
        self.asides: list[Aside] = []
        self._headed: dict[str, str] = {}
        #: The latest header: its lines, its own columns, and where each of them belongs.
        self._header, self._own = header, list(columns)
        self._places: list[int] | None = None
        #: By column: a unit that holds for the present lines, and is not the column's.
        self._units: dict[int, str] = {}
        self._weighed: set[str] = set()

    def take_units(self, text: str, source: str) -> bool:
        """For the whole list, until its first spring has been read."""
        units = units_for(self.columns, text)
        for index, unit in units.items():
            if self.lines:
                self._units[index] = unit
            else:
                self.columns[index].unit, self.columns[index].unit_source = unit, source
        return bool(units)

    def take_material(self, text: str) -> bool:
        """From a cover sheet or a footnote, for the whole list unless a heading has named one."""
        material = material_in(text, is_labelled=True)
        if not material or "material" in self._headed:
            return False
        said = {"material": material}
        self._headed = self._headed | said
        self.lines = [line._replace(headed={**line.headed, **said}) for line in self.lines]
        return True

    def take_title(self, line: Line) -> str:
        """Says what it took."""
        has_units, inputs = self.take_units(line.words, line.named), inputs_in(line.words)
        self._headed = self._headed | inputs
        return " and ".join(["the units"] * has_units + [f"the {name}" for name in inputs])

    def read(self, lines: Iterable[Line]) -> None:
        runs = [(flag, list(run)) for flag, run in groupby(lines, _has_figures)]
        for at, (has_figures, run) in enumerate(runs):
            if has_figures or self._is_weary(run):
                self._springs(run)
            else:
                self._words(run, is_last=at == len(runs) - 1)
        if len(self.lines) > 2 and self._is_sum(self.lines[-1], self.lines[:-1]):
            self.asides.append(Aside(self.lines.pop(), "a total"))
        self.asides.sort(key=lambda aside: aside.line.number)

    def _is_weary(self, lines: list[Line]) -> bool:
        """Words are slow to weigh. Past a limit, a new line of them is a spring that is refused."""
        numeric = [column.index for column in self._own if column.quantities]
        new = {
            line.words
            for line in lines
            if len(line.cells) == 1 or any(not is_empty(line.cell(at)) for at in numeric)
        } - self._weighed
        if len(self._weighed) + len(new) > MOST_WEIGHED:
            return True
        self._weighed |= new
        return False

    def _springs(self, lines: list[Line]) -> None:
        for line in with_faults(lines, self._header, self._own, self.delimiter):
            first = next(cell for cell in line.cells if not is_empty(cell)) if line.cells else ""
            label, line = (
                cleaned(first[:60]) if isinstance(first, str) else "",
                self._laid_out(line),
            )
            if _TOTAL.fullmatch(folded(label)) and self._could_be_total(line):
                self.asides.append(Aside(line, "a total"))
            elif line.is_column and self.lines and _SPREAD.fullmatch(folded(label)):
                self.asides.append(Aside(line, "a tolerance"))
            else:
                self.lines.append(line)

    def _could_be_total(self, line: Line) -> bool:
        """A spring may be called Sum. It then has a part number too, or nothing stands above it."""
        named = {c.name for c in self.columns if not is_empty(line.cell(c.index))}
        return bool(self.lines) and not named >= {"name", "part_number", "wire_diameter"}

    def _is_sum(self, last: Line, others: Sequence[Line]) -> bool:
        """A total with no word beside it."""
        filled = [at for at, cell in enumerate(last.cells) if not is_empty(cell)]
        return all(
            (total := _number(last.cells[at])) > 0
            and isclose(total, sum(_number(line.cell(at)) for line in others), rel_tol=1e-6)
            for at in filled
        )

    def _laid_out(self, line: Line) -> Line:
        cells = line.cells
        if self._places is not None:
            cells = [""] * len(self.columns) + cells[len(self._places) :]
            for at, cell in zip(self._places, line.cells, strict=False):
                cells[at] = cell
        if self._units:
            cells = [self._with_unit(at, cell) for at, cell in enumerate(cells)]
        if cells is line.cells and not self._headed:
            return line
        return line._replace(cells=trimmed(cells), headed=self._headed)

    def _with_unit(self, index: int, cell: Cell) -> Cell:
        unit = self._units.get(index)
        if not unit or unit == self.columns[index].unit or not has_no_unit(cell):
            return cell
        if isinstance(cell, float):
            return Formatted.of(cell, text_of(with_unit(cell, unit)), unit)
        return with_unit(cell, unit)

    def _words(self, lines: list[Line], *, is_last: bool) -> None:
        """A header stands at their end, with at most some headings after it."""
        near = lines[-_NEAR:]
        numeric = [column.index for column in self._own if column.quantities]
        may_have_header = any(
            len(line.cells) > 1 and cleaned(text_of(line.cell(at))).lower() not in NOTHING
            for line in near
            for at in numeric
        )
        anchor, known = find_header(near) if may_have_header else (0, 0)
        start, end, columns = header_at(near, anchor) if known else (0, 0, [])
        for line in lines[:-_NEAR] + near[:start]:
            self._wordy(line, is_last=is_last)
        if known:
            self._take_header(near[start:end], columns)
        for line in near[end:]:
            self._wordy(line, is_last=is_last)

    def _wordy(self, line: Line, *, is_last: bool) -> None:
        filled = [cleaned(text) for text in line.texts if text.strip()]
        is_prose = len(filled) == len(line.cells) <= len(self._own) / 2 and " " in filled[-1]
        columns = [replace(column) for column in self._own]
        if not any(text.strip("-–—:=_* ") for text in filled):
            self.asides.append(Aside(self._laid_out(line), "a rule"))
        elif len(filled) > 1 and read_unit_row(columns, line.texts):
            self._row_of_units(line, columns, is_under_all=is_last and bool(self.lines))
        elif line.fault or _PART_NUMBER.fullmatch(" ".join(filled)):
            self.lines.append(self._laid_out(line))
        elif len(set(filled)) > 1 and not is_prose:
            self._springs([line])
        elif is_last and self.lines:
            self._footnote(line)
        else:
            self.asides.append(Aside(line, "a heading", self.take_title(line)))

    def _row_of_units(self, line: Line, stated: list[Column], *, is_under_all: bool) -> None:
        pairs = list(zip(stated, self._places or range(len(stated)), strict=False))
        bare = [
            (own, self.columns[at]) for own, at in pairs if own.unit and not self.columns[at].unit
        ]
        if not is_under_all:
            self._take_units(stated, (at for _, at in pairs))
        for own, column in bare if is_under_all else ():
            column.unit, column.unit_source = own.unit, line.named
        taken = "those" * bool(bare or not is_under_all)
        self.asides.append(Aside(line._replace(cells=[line.words]), "a row of units", taken))

    def _footnote(self, line: Line) -> None:
        """It holds for all above it, unless something else has given units."""
        is_settled = self._units or any(column.unit_source for column in self.columns)
        units = {} if is_settled else units_for(self.columns, line.words)
        for index, unit in units.items():
            self.columns[index].unit, self.columns[index].unit_source = unit, line.named
        has_material = self.take_material(line.words)
        taken = ["the units"] * bool(units) + ["the material"] * has_material
        self.asides.append(Aside(line, "a note", " and ".join(taken)))

    def _take_units(self, own: Sequence[Column], places: Iterable[int]) -> None:
        for column, at in zip(own, places, strict=False):
            if column.unit and not column.unit_source:
                self._units[at] = column.unit
            elif not self.columns[at].unit_source and self.columns[at].unit:
                self._units.pop(at, None)

    def _take_header(self, lines: list[Line], own: list[Column]) -> None:
        places: list[int] = []
        for column in own:
            alike = (
                other.index
                for other in sorted(self.columns, key=lambda other: other.unit != column.unit)
                if other.index not in places and other.name == column.name
                if column.meaning or cleaned(other.header) == cleaned(column.header)
            )
            places.append(next(alike, len(self.columns)))
            if places[-1] == len(self.columns):
                self.columns.append(replace(column, index=places[-1]))
        self._take_units(own, places)
        is_moved = places != list(range(len(places)))
        self._header, self._own, self._places = lines, own, places if is_moved else None
        differs = is_moved or any(self.columns[at].unit != u for at, u in self._units.items())
        taken = "the columns and units of the rows below" * differs
        # As one cell it is no header, should the checked list be read again.
        self.asides += [
            Aside(line._replace(cells=[line.words]), "another header", taken) for line in lines
        ]
