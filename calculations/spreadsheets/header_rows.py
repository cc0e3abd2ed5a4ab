"""Finds the header among the first lines, and which of those around it belong to it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from .cells import Line, cleaned, is_figure
from .header_stack import is_row_of_units, is_unit_part, read_stack
from .header_text import LONGEST_HEADER, Reading, quantities_of, readings, stem_and_unit
from .headers import Column, bare_unit, count_known
from .lexicon import concepts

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


def _knowledge(columns: Sequence[Column]) -> list[tuple[str, str]]:
    return [(column.name, column.unit) for column in columns if column.meaning]


def _is_of_a_header(text: str) -> bool:
    stem, unit = stem_and_unit(text)
    words, unknown = concepts(stem)
    is_vague = bool(words - {"project", "name", "note"}) and not unknown
    return is_vague or bool(unit) or is_unit_part(text) or any(_quantities_named([text]))


def _quantities_named(texts: Sequence[str]) -> Iterator[Reading]:
    return (found[0] for found in map(readings, texts) if found and quantities_of(found[0].meaning))


def _is_sentence(line: Line, width: int) -> bool:
    """It speaks of the whole list, though its commas may have made cells of it."""
    first = line.texts[0]
    if len(line.cells) == 1:
        return not is_unit_part(first) or len(bare_unit(first)) > 3  # "Inches" is a title
    if len(line.cells) == 2 and concepts(first)[0] == {"unit"}:
        return True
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
    is_no_less = len({name for name, _ in now}) >= len({name for name, _ in known})
    if is_row_of_units(line) and (is_below or len(line.cells) <= len(before)):
        return now != known or is_below or not line.texts[0]
    # In "Customer, Acme, Revision, N", the N is no unit of the column under it.
    texts = [t for t, c in zip(line.texts, after, strict=False) if c.quantities and t.strip()]
    if not is_below and sum(map(_is_of_a_header, texts)) * 2 <= len(texts):
        return False
    return is_no_less and (now != known or count_known(line.texts) > 1)


def scores(lines: Sequence[Line]) -> list[int]:
    """How many inputs each line names, with the help of the one above."""
    found: list[int] = []
    for at, line in enumerate(lines):
        known = count_known(line.texts)
        may_be_lower = at and found[-1] < 3 and known < len(line.cells) > 1
        if may_be_lower and is_wordy(line) and is_wordy(lines[at - 1]):
            known = max(known, len(_knowledge(read_stack(lines[at - 1 : at + 1]))) - 1)
        found.append(known)
    return found


def header_at(lines: Sequence[Line], anchor: int) -> Header:
    """Grows from that line, by those around it that add to what is known."""
    start, end = anchor, anchor + 1
    columns = read_stack(lines[start:end])
    is_growing = True
    while is_growing and end - start < MOST_HEADER_ROWS:
        is_growing = False
        for first, last, at in ((start, end + 1, end), (start - 1, end, start - 1)):
            if first >= 0 and last <= len(lines) and is_wordy(lines[at]):
                grown = read_stack(lines[first:last])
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
