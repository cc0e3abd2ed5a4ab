"""A header can mislead: "Unit" may stand over "pcs", and "Style" over a maker's own codes."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .bare_numbers import system_of, units_listed
from .cells import NOTHING, Line, cleaned, text_of
from .header_text import stem_and_unit
from .headers import Column
from .lexicon import concepts
from .values import value_of
from .vocabulary import look_up

_PIECES = re.compile(r"ea|each|pcs?\.?|pieces?|pk|pack|box|set|stk?\.?|stück", re.I)
#: Not the digit of a code such as A3.
_HAS_A_FIGURE = re.compile(r"(?<![A-Za-z\d])[\d¼-¾⅐-⅞]")


def _fits(column: Column, text: str) -> bool:
    if column.name == "units":
        return bool(units_listed(text))
    if column.name in ("type", "hand"):
        return value_of(column.name, text, {}).option is not None
    return not column.quantities or bool(_HAS_A_FIGURE.search(text))


def _is_of_something_else(column: Column, before: Column | None, texts: set[str]) -> bool:
    """The unit of a price, a weight or a quantity. Only lengths speak for a whole row."""
    units = {unit for text in texts for unit in units_listed(text)}
    if concepts(column.header)[0] != {"unit"} or any(map(system_of, units)):
        return False
    is_counted = any(_PIECES.fullmatch(text) for text in texts)
    return is_counted or not (before and before.quantities and any(map(before.takes, units)))


def _doubt(column: Column, before: Column | None, lines: Sequence[Line]) -> str:
    cells = [cleaned(text_of(line.cell(column.index))) for line in lines]
    texts = {text for text in cells if text.lower() not in NOTHING}
    is_serial = cells == [str(at + 1) for at in range(len(lines))]
    if column.is_guess and column.quantities and is_serial and lines[1:]:
        return "Not used: it counts the rows."
    if column.name != "units" and look_up(stem_and_unit(column.header)[0]):
        return ""
    if column.name == "part_number" and is_serial:
        return "Not used: it counts the rows, so it is no part number."
    if column.name == "units" and texts and _is_of_something_else(column, before, texts):
        return "Not used: it is not the unit of a spring's figure."
    is_spoilt = any(not isinstance(line.cell(column.index), str | float) for line in lines)
    if is_spoilt or not texts or any(_fits(column, text) for text in texts):
        return ""
    return "Not used: none of its cells holds what its header seems to name."


def borne_out(columns: Sequence[Column], lines: Sequence[Line]) -> list[Column]:
    """A column is not used if its cells belie it. An input's own name always holds."""
    return [
        Column(column.index, column.header, remark=remark, row=column.row)
        if column.meaning and (remark := _doubt(column, before, lines))
        else column
        for column, before in zip(columns, [None, *columns], strict=False)
    ]
