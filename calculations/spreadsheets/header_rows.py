"""Finds the header among the first lines, and reads one that takes several."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations
from typing import NamedTuple

from ..engine.reading import is_unit
from .cells import Line, cleaned, is_figure, quoted
from .header_text import (
    COUNTED,
    LONGEST_HEADER,
    NO_UNIT,
    Certainty,
    Reading,
    quantities_of,
    readings,
    stem_and_unit,
    takes,
)
from .headers import Column, bare_unit, count_known, read_unit_row, settled_columns
from .lexicon import QUALIFIERS, concepts
from .vocabulary import word_key

MOST_HEADER_ROWS = 4
#: Characters in which a header is looked for. Each costs time, and titles have far fewer.
_MOST_SEARCHED = 10_000


class Header(NamedTuple):
    #: Positions among the lines: its first, and the one after its last.
    start: int
    end: int
    columns: list[Column]


def is_wordy(line: Line) -> bool:
    """It has no figures, except the numbers of working points under a heading."""
    figures = [text.strip() for cell, text in zip(line.cells, line.texts, strict=True)
               if is_figure(cell)]  # fmt: skip
    return not figures or (set(figures) <= {"1", "2"} and len(figures) * 2 <= len(line.cells))


def _is_unit_part(text: str) -> bool:
    unit = bare_unit(text)
    return unit.lower() in NO_UNIT[:4] + COUNTED or is_unit(unit)


def _joined(parts: Sequence[str]) -> Iterator[tuple[Reading, ...]]:
    """All of its rows together, or else as many as make sense."""
    yield readings(" ".join(parts))
    if len(parts) > 1 and not concepts(" ".join(parts))[0] & QUALIFIERS:
        alone = [found for part in parts if (found := readings(part))]
        yield from (readings(" ".join(some)) for some in combinations(parts, 2) if parts[2:])
        if len({next(iter(found[0].meaning.values())) for found in alone}) == 1:
            yield alone[-1]


def _stated_units(parts: Sequence[str]) -> Iterator[str]:
    """Lowest first."""
    for part in reversed(parts):
        yield bare_unit(part) if _is_unit_part(part) else stem_and_unit(part)[1]


def _qualifying(own: Sequence[str], group: Sequence[str]) -> str:
    """A heading to its left, such as "Tolerances", under which it would be no input."""
    return next((part for part in group if part not in own and concepts(part)[0] & QUALIFIERS), "")


def _read_stack(own: Sequence[str], group: Sequence[str]) -> tuple[Reading, ...]:
    """`group` is the same, with its gaps filled by the headings that span from the left."""
    found: tuple[Reading, ...] = ()
    for parts in (own, group):
        parts = list(dict.fromkeys(filter(None, parts)))
        # N and G are symbols as well as units, and coils a word.
        words = [part for part in parts if not _is_unit_part(part)]
        tries = (*_joined(words), *(_joined(parts) if words != parts else ()))
        best = max(tries, key=lambda ways: ways[0].certainty > Certainty.DOUBTFUL if ways else -1)
        if not found or (best and found[0].certainty is Certainty.DOUBTFUL < best[0].certainty):
            found = best
    stated = [unit for unit in (*_stated_units(own), *_stated_units(group)) if unit]
    ways = []
    for reading in found:
        unit = reading.unit or next((u for u in stated if takes(reading.meaning, u)), "")
        ways.append(reading._replace(unit=unit))
        if (heading := _qualifying(own, group)) and quantities_of(reading.meaning):
            remark = f"It is used, though the heading {quoted(heading)} may reach over it."
            ways[-1] = ways[-1]._replace(certainty=Certainty.DOUBTFUL, remark=remark)
    return tuple(ways)


def _spanned(rows: list[list[str]]) -> list[list[str]]:
    spanned = [list(row) for row in rows]
    for depth, row in enumerate(spanned[:-1]):
        for index in range(1, len(row)):
            if not row[index] and not any(above[index] for above in rows[:depth]):
                row[index] = row[index - 1]
    return spanned


def _one_text(parts: Sequence[str], ways: Sequence[Reading]) -> str:
    """It heads the checked list, where it must mean the same. The column keeps its own unit."""
    parts = list(dict.fromkeys(filter(None, parts)))
    if not ways:
        return " ".join(parts)
    words = [part for part in parts if not _is_unit_part(part)]
    is_repeated = len({word_key(stem_and_unit(part.lstrip("# "))[0]) for part in words}) == 1
    texts = [*words[:1] * is_repeated, " ".join(words), " ".join(parts), *reversed(parts)]
    name = next(iter(ways[0].meaning.values()))
    alike = (text for text in texts if any(name in r.meaning.values() for r in readings(text)))
    return next(alike, name)


def _read(lines: Sequence[Line]) -> list[Column]:
    width = max(len(line.cells) for line in lines)
    if len(lines) == 1:
        return settled_columns(lines[0].texts, [readings(text) for text in lines[0].texts])
    rows = [[cleaned(text) for text in line.texts] for line in lines]
    rows = [row + [""] * (width - len(row)) for row in rows]
    headers, ways, groups = [], [], []
    for own, group in zip(zip(*rows, strict=True), zip(*_spanned(rows), strict=True), strict=True):
        ways.append(_read_stack(own, group) if any(own) else ())
        needs_group = ways[-1] and not _read_stack(own, own)
        headers.append(_one_text(group if needs_group else own, ways[-1]))
        groups.append(" ".join(filter(None, group)) if _qualifying(own, group) else "")
    columns = settled_columns(headers, ways)
    for column, found, grouped in zip(columns, ways, groups, strict=True):
        if found and grouped and not column.meaning:
            column.header = grouped
    return columns


def _knowledge(columns: Sequence[Column]) -> list[tuple[str, str]]:
    return [(column.name, column.unit) for column in columns if column.meaning]


def _with_unit_rows(lines: Sequence[Line]) -> list[Column]:
    """A row that is nothing but units holds even those that we do not know, to refuse them."""
    columns = _read(lines)
    for line in lines[1:] if len(lines) > 1 else ():
        parts = [text for text in line.texts if text.strip()]
        if sum(map(_is_unit_part, parts)) * 2 >= len(parts) and count_known(line.texts) < 3:
            others = _read([other for other in lines if other is not line])
            others += [Column(at, "") for at in range(len(others), len(line.cells))]
            is_as_good = len(_knowledge(others)) >= len(_knowledge(columns))
            if is_as_good and read_unit_row(others, line.texts):
                return _with_other_units(others, line)
    return columns


def _with_other_units(columns: list[Column], line: Line) -> list[Column]:
    for column, text in zip(columns, line.texts, strict=False):
        if not column.meaning and bare_unit(text) not in NO_UNIT:
            column.header = f"{column.header} {cleaned(text)}".strip()
    return columns


def _is_of_a_header(text: str) -> bool:
    stem, unit = stem_and_unit(text)
    words, unknown = concepts(stem)
    is_vague = bool(words - {"project", "name", "note"}) and not unknown
    return is_vague or bool(unit) or _is_unit_part(text) or any(_quantities_named([text]))


def _quantities_named(texts: Sequence[str]) -> Iterator[Reading]:
    return (found[0] for found in map(readings, texts) if found and quantities_of(found[0].meaning))


def _is_sentence(line: Line, width: int) -> bool:
    """It speaks of the whole list, though its commas may have made cells of it."""
    first = line.texts[0]
    if len(line.cells) == 1:
        return not _is_unit_part(first) or len(bare_unit(first)) > 3  # "Inches" is a title
    is_unbroken = len(line.cells) < width and all(text.strip() for text in line.texts)
    return is_unbroken and bool(re.search(r":\s*\S|\sin\s", first)) and not readings(first)


def _adds(line: Line, before: list[Column], after: list[Column], *, is_below: bool) -> bool:
    known, now = _knowledge(before), _knowledge(after)
    if is_below and all(cleaned(text).strip("-–—:= ") == "" for text in line.texts):
        return True  # a rule
    if is_below and count_known(line.texts) > 1:
        return True
    if _is_sentence(line, len(before)):
        return False
    # In "Customer, Acme, Revision, N", the N is no unit of the column under it.
    texts = [t for t, c in zip(line.texts, after, strict=False) if c.quantities and t.strip()]
    if not is_below and sum(map(_is_of_a_header, texts)) * 2 <= len(texts):
        return False
    is_no_less = len({name for name, _ in now}) >= len({name for name, _ in known})
    return is_no_less and (now != known or count_known(line.texts) > 1)


def scores(lines: Sequence[Line]) -> list[int]:
    """How many inputs each line names, with the help of the one above."""
    found: list[int] = []
    for at, line in enumerate(lines):
        known = count_known(line.texts)
        may_be_lower = at and found[-1] < 3 and known < len(line.cells) > 1
        if may_be_lower and is_wordy(line) and is_wordy(lines[at - 1]):
            known = max(known, len(_knowledge(_read(lines[at - 1 : at + 1]))) - 1)
        found.append(known)
    return found


def header_at(lines: Sequence[Line], anchor: int) -> Header:
    """Grows from that line, by those around it that add to what is known."""
    start, end = anchor, anchor + 1
    columns = _read(lines[start:end])
    is_growing = True
    while is_growing and end - start < MOST_HEADER_ROWS:
        is_growing = False
        for first, last, at in ((start, end + 1, end), (start - 1, end, start - 1)):
            if first >= 0 and last <= len(lines) and is_wordy(lines[at]):
                grown = _with_unit_rows(lines[first:last])
                if _adds(lines[at], columns, grown, is_below=at == end):
                    start, end, columns, is_growing = first, last, grown, True
                    break
    return Header(start, end, columns)


def find_header(lines: Sequence[Line]) -> tuple[int, int]:
    """The position of the likeliest line, and how many inputs it names. Else the widest, and 0."""
    read = accumulate(sum(min(len(text), LONGEST_HEADER) for text in ln.texts) for ln in lines)
    lines = lines[: sum(total <= _MOST_SEARCHED for total in read) + 1]
    full = (at for at, line in enumerate(lines) if len([*_quantities_named(line.texts)]) > 2)
    first = next((at for at in full if is_wordy(lines[at])), len(lines))
    # A header below the first figures, however full, is that of a second block.
    lines = lines[: next((at for at in range(first, len(lines)) if not is_wordy(lines[at])), None)]
    ranks = [
        (known, 0) if known > 1 else (0, len(line.cells))
        for known, line in zip(scores(lines), lines, strict=True)
    ]
    best = max(ranks)
    return ranks.index(best), best[0]
