"""Reads a header of several rows: group headings, words, symbols and units, in any order."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ..engine.reading import is_unit
from .cells import Line, cleaned, quoted
from .header_text import (
    COUNTED,
    NO_UNIT,
    Certainty,
    Reading,
    fitting,
    has_dimension,
    quantities_of,
    readings,
    stem_and_unit,
    takes,
    units_stated,
)
from .headers import Column, bare_unit, read_headers, settled_columns
from .lexicon import QUALIFIERS, concepts
from .vocabulary import by_symbol, word_key

_DASHES = NO_UNIT[:4]


class _Stack(NamedTuple):
    """The header's cells in one column, from the top."""

    own: list[str]
    #: The same, with its gaps filled by the headings that span from the left.
    group: list[str]
    #: From rows of units: its own, and one that spans from the left.
    unit: str
    spanning_unit: str

    @property
    def qualifier(self) -> str:
        """A heading to its left, such as "Tolerances", under which it would be no input."""
        spanning = (part for part in self.group if part not in self.own)
        return next((part for part in spanning if concepts(part)[0] & QUALIFIERS), "")


def is_unit_part(text: str) -> bool:
    unit = bare_unit(text)
    return unit.lower() in _DASHES + COUNTED or is_unit(unit)


def is_row_of_units(line: Line) -> bool:
    """G and t are symbols before they are units, and "Coils" is a word."""
    texts = [text for text in map(cleaned, line.texts) if text]
    texts = texts[concepts(texts[0])[0] == {"unit"} :] if texts else []
    units = [text for text in texts if is_unit_part(text) or re.fullmatch(r"\[.+\]", text)]
    is_sure = any(not by_symbol(text) and text.lower() not in COUNTED for text in units)
    return (len(units) * 2 > len(texts) and is_sure) or set(texts) == {"N"}


def _joined(parts: Sequence[str]) -> Iterator[tuple[Reading, ...]]:
    """All of its rows together, or else as many as make sense and are not belied by the rest."""
    yield readings(" ".join(parts))
    words = concepts(" ".join(parts))[0]
    if len(parts) > 1 and not words & QUALIFIERS:
        alone = [found for part in parts if (found := readings(part))]
        pairs = [readings(" ".join(some)) for some in combinations(parts, 2) if parts[2:]]
        is_one = len({next(iter(found[0].meaning.values())) for found in alone}) == 1
        for found in (*pairs, *alone[-1:] * is_one):
            if found and (fitting(found[0].meaning, words) or not quantities_of(found[0].meaning)):
                yield found


def _best(parts: Sequence[str]) -> tuple[Reading, ...]:
    tries = _joined(list(dict.fromkeys(filter(None, parts))))
    return max(tries, key=lambda ways: ways[0].certainty > Certainty.DOUBTFUL if ways else -1)


def _read(stack: _Stack) -> tuple[Reading, ...]:
    found, grouped = _best(stack.own), _best(stack.group)
    if not found or (grouped and found[0].certainty is Certainty.DOUBTFUL < grouped[0].certainty):
        found = grouped
    parts = (*reversed(stack.own), *reversed(stack.group), stack.spanning_unit)
    stated = [u for p in parts for u in ([bare_unit(p)] if is_unit_part(p) else units_stated(p))]
    ways = []
    for reading in found:
        quantities = quantities_of(reading.meaning)
        unit = reading.unit or next((u for u in stated if u and takes(reading.meaning, u)), "")
        if stack.unit and (takes(reading.meaning, stack.unit) or has_dimension(reading.meaning)):
            unit = stack.unit  # even one that we do not know, so that it is refused
        reading = reading._replace(unit=unit)
        if unit and unit == stack.spanning_unit and not (stack.unit or reading.remark):
            reading = reading._replace(remark=f"It takes the unit to its left, {quoted(unit)}.")
        if stack.qualifier and quantities:
            remark = f"It is used, though the heading {quoted(stack.qualifier)} may reach over it."
            reading = reading._replace(certainty=Certainty.DOUBTFUL, remark=remark)
        ways.append(reading)
    return tuple(ways)


def _one_text(stack: _Stack, ways: Sequence[Reading]) -> str:
    """It heads the checked list, where it must mean the same. A known column keeps its unit."""
    needs_group = not any(stack.own) or (ways and not _best(stack.own))
    parts = list(dict.fromkeys(filter(None, stack.group if needs_group else stack.own)))
    if not ways:
        return " ".join(parts + [f"[{stack.unit}]"] * bool(stack.unit))
    is_repeated = len({word_key(stem_and_unit(part.lstrip("# "))[0]) for part in parts}) == 1
    name = next(iter(ways[0].meaning.values()))
    texts = [*parts[:1] * is_repeated, " ".join(parts), *reversed(parts)]
    alike = (text for text in texts if any(name in r.meaning.values() for r in readings(text)))
    return next(alike, name)


def _spanned(rows: list[list[str]], *, ends_in_units: bool) -> list[list[str]]:
    """A heading reaches to the right over gaps that have something under them. So does a unit."""
    spanned = [list(row) for row in rows]
    for depth, row in enumerate(spanned[:-1]):
        for index in range(1, len(row)):
            if not row[index] and not any(above[index] for above in rows[:depth]):
                row[index] = row[index - 1] * any(below[index] for below in rows[depth + 1 :])
    for index in range(1, len(rows[-1])) if ends_in_units else ():
        spanned[-1][index] = rows[-1][index] or spanned[-1][index - 1]
    return spanned


def _stacks(lines: Sequence[Line]) -> Iterator[_Stack]:
    width = max(len(line.cells) for line in lines)
    rows = [[*map(cleaned, line.texts), *[""] * (width - len(line.cells))] for line in lines]
    of_units = list(map(is_row_of_units, lines))

    def parted(cells: Sequence[str]) -> tuple[list[str], str]:
        words, unit = [], ""
        for text, is_of_units in zip(cells, of_units, strict=True):
            found, unknown = concepts(text)
            if not is_of_units or (found - {"unit"} and not unknown and not is_unit_part(text)):
                words.append(text)
            elif bare_unit(text).lower() not in NO_UNIT and found != {"unit"}:
                unit = bare_unit(text)
        return words, unit

    spanned = _spanned(rows, ends_in_units=of_units[-1])
    for own, group in zip(zip(*rows, strict=True), zip(*spanned, strict=True), strict=True):
        (words, unit), (grouped, spanning) = parted(own), parted(group)
        yield _Stack(words, grouped, unit, spanning)


def read_stack(lines: Sequence[Line]) -> list[Column]:
    if len(lines) == 1:
        return read_headers(lines[0].texts)
    stacks = list(_stacks(lines))
    ways = list(map(_read, stacks))
    columns = settled_columns(list(map(_one_text, stacks, ways)), ways)
    for column, stack, found in zip(columns, stacks, ways, strict=True):
        if found and stack.qualifier and not column.meaning:
            column.header = " ".join(filter(None, stack.group))
    return columns
