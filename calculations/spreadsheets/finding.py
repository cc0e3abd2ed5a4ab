"""Finds the list in a file: its sheet or delimiter, and which way round it stands."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..engine import InputError
from ..parsing.errors import unreadable
from .cells import MOST_COLUMNS, TITLE_ROWS, Line, is_figure, quoted, text_of, trimmed
from .csv_files import GAPS
from .header_rows import find_header, is_wordy
from .header_stack import is_row_of_units
from .headers import count_known
from .sources import Source

#: A cover sheet may name a project and a part. A list names a wire, a diameter and more.
_FEWEST_INPUTS = 3


class Found(NamedTuple):
    way: str
    #: How many inputs its header names.
    known: int
    width: int
    is_transposed: bool
    top: list[Line]


def _looked_at(source: Source, way: str) -> Found:
    top = list(islice(source.lines(way), TITLE_ROWS))
    if not top:
        return Found(way, 0, 0, False, top)
    anchor, across = find_header(top)
    down = max(count_known([text_of(line.cell(at)) for line in top]) for at in range(3))
    # A second block's header stands in the first column too, but has no figures beside it.
    is_transposed = down > across and down >= _FEWEST_INPUTS
    below = top if is_transposed else top[anchor + 1 :]
    known = down if is_transposed else across
    if source.is_workbook and not any(is_figure(cell) for line in below for cell in line.cells):
        known = min(known, _FEWEST_INPUTS - 1)  # a legend, or an empty form
    if way in GAPS and not source.is_workbook:
        is_even = any(len(line.cells) == len(top[anchor].cells) for line in below)
        known *= is_even and known >= _FEWEST_INPUTS and not is_transposed
        return Found(way, known, 0, False, top)
    return Found(way, known, len(top[anchor].cells), is_transposed, top)


def find_list(source: Source, sheet: str = "") -> tuple[Found, list[Found]]:
    """The list, and the sheets before it."""
    if sheet and not (source.is_workbook and sheet in source.ways):
        names = ", ".join(map(quoted, source.ways)) if source.is_workbook else "none"
        raise InputError({"sheet": [f"There is no sheet {quoted(sheet)}. This file has {names}."]})
    seen: list[Found] = []
    refusal = None
    for way in [sheet] if sheet else source.ways:
        if way in GAPS and not source.is_workbook and any(found.known for found in seen):
            break
        try:
            seen.append(_looked_at(source, way))
        except InputError as error:
            if source.is_workbook or way not in GAPS:
                refusal = refusal or error  # too wide with this delimiter, or too long a sheet
            if source.is_workbook and not any(found.known for found in seen):
                raise
            continue
        if source.is_workbook and seen[-1].known >= _FEWEST_INPUTS and not seen[-1].is_transposed:
            return seen[-1], seen[:-1]  # even if a later sheet has more columns
    best = max(seen, key=lambda found: (found.known, found.width, bool(found.top)), default=None)
    if best is None or (refusal and best.known < _FEWEST_INPUTS):
        raise refusal or unreadable("This file is empty.")
    if not best.top:
        raise unreadable("This file is empty.")
    return best, seen[: seen.index(best)] if source.is_workbook else []


def transposed(lines: Iterator[Line]) -> tuple[list[Line], list[Line], list[int]]:
    """Its titles, a line for each of its columns, and the row that each cell came from."""
    rows = list(islice(lines, MOST_COLUMNS + 1))
    if len(rows) > MOST_COLUMNS:
        raise unreadable(f"A list with a spring in each column has at most {MOST_COLUMNS} rows.")
    if spoilt := next((row for row in rows if row.fault), None):
        raise unreadable(f"{spoilt.place}: {spoilt.fault}")
    titles = [row for row in rows if len(row.cells) == 1 and not count_known(row.texts)]
    rows = [row for row in rows if row not in titles]
    columns = (
        Line(at + 1, trimmed([row.cell(at) for row in rows]), is_column=True)
        for at in range(max(len(row.cells) for row in rows))
    )
    upright = _units_first([line for line in columns if line.cells])
    return titles, upright, [row.number for row in rows]


def _units_first(lines: list[Line]) -> list[Line]:
    """On a data sheet the units follow their values, and under a header they go before."""
    ordered: list[Line] = []
    figures_from = None
    for line in lines:
        if not is_wordy(line):
            figures_from = len(ordered) if figures_from is None else figures_from
        elif is_row_of_units(line):
            if figures_from is None:
                return lines
            ordered.insert(figures_from, line)
            figures_from = len(ordered)
            continue
        ordered.append(line)
    return ordered
