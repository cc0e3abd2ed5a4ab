"""A header can mislead: "Unit" may stand over "pcs", and "Style" over a maker's own codes."""

from __future__ import annotations

from collections.abc import Sequence

from .bare_numbers import units_listed
from .cells import NOTHING, Line, cleaned, text_of
from .header_text import stem_and_unit
from .headers import Column
from .values import value_of
from .vocabulary import look_up


def _fits(column: Column, text: str) -> bool:
    if column.name == "units":
        return bool(units_listed(text))
    if column.name in ("type", "hand"):
        return value_of(column.name, text, {}).option is not None
    return not column.quantities or any(map(str.isnumeric, text))


def borne_out(column: Column, lines: Sequence[Line]) -> Column:
    """Not used, if none of its cells could be what it says. An input's own name always holds."""
    if not column.meaning or (column.name != "units" and look_up(stem_and_unit(column.header)[0])):
        return column
    cells = (cleaned(text_of(line.cell(column.index))) for line in lines)
    texts = {text for text in cells if text.lower() not in NOTHING}
    if column.name == "part_number" and texts == {str(at + 1) for at in range(len(lines))}:
        remark = "Not used: it counts the rows, so it is no part number."
        return Column(column.index, column.header, remark=remark, row=column.row)
    is_spoilt = any(not isinstance(line.cell(column.index), str | float) for line in lines)
    if is_spoilt or not texts or any(_fits(column, text) for text in texts):
        return column
    remark = "Not used: none of its cells holds what its header seems to name."
    return Column(column.index, column.header, remark=remark, row=column.row)
