"""Rows whose cells may have slipped sideways, as a delimiter stood inside one of them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from statistics import mode

from .cells import SAMPLE_ROWS, Line, is_figure
from .csv_files import GAPS
from .headers import Column

_SPLIT = "It has more cells than the header. Has a decimal comma split a number?"
_WIDER = "It has more cells than the header, so its figures may have slipped. Is there a stray {}?"
_UNEVEN = "It has not as many cells as the header. Put tabs between them, or fill each gap."
_NAMES = {";": "semicolon", "\t": "tab", "|": "bar"}


def _may_be_split(line: Line, at: int) -> bool:
    whole, decimals = str(line.cell(at)).strip(), str(line.cell(at + 1))
    return whole.lstrip("-").isdecimal() and bool(re.fullmatch(r"0|\d{0,3}[1-9]", decimals))


def _has_closing_delimiter(lines: Sequence[Line], numeric: Sequence[int]) -> bool:
    """Some programs end every row with one. So would a decimal comma in every row."""
    if any("." in str(line.cell(at)) for line in lines for at in numeric):
        return True
    return not any(all(_may_be_split(line, at) for line in lines) for at in numeric)


def with_faults(
    lines: list[Line], header: Sequence[Line], columns: Sequence[Column], delimiter: str
) -> list[Line]:
    if not (lines and delimiter):
        return lines
    named, width = max(len(line.cells) for line in header), max(line.width for line in header)
    numeric = [column.index for column in columns if column.quantities]
    usual = mode(line.width for line in lines[:SAMPLE_ROWS])
    alike = [line for line in lines[:SAMPLE_ROWS] if line.width == usual]
    is_closed = usual > width and (delimiter != "," or _has_closing_delimiter(alike, numeric))
    widest = usual if is_closed else width
    after = max(numeric, default=0) + 1

    def fault(line: Line) -> str:
        if delimiter in GAPS:
            return _UNEVEN * (len(line.cells) != named)
        if delimiter == ",":
            is_wide = line.width > widest and any(_may_be_split(line, at) for at in numeric)
            return _SPLIT * (len(line.cells) > named or is_wide)
        # A slip pushes a figure out of the columns that hold figures.
        is_wide = len(line.cells) > width or line.width > widest
        return _WIDER.format(_NAMES[delimiter]) * (is_wide and is_figure(line.cell(after)))

    return [
        line._replace(fault=found) if not line.fault and (found := fault(line)) else line
        for line in lines
    ]
