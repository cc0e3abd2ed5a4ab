"""One quantity as a line of a table."""

from __future__ import annotations

from math import isfinite
from typing import NamedTuple

from ..engine.display import figure
from ..engine.worksheet import Worksheet


class Row(NamedTuple):
    name: str
    label: str
    symbol: str
    value: str
    unit: str = ""
    remark: str = ""


def result_row(sheet: Worksheet, name: str, label: str = "") -> Row:
    quantity = sheet.numbers[name]
    unit = quantity.dimension.unit(sheet.units)
    value = figure(unit.from_engine(sheet[name]))
    return Row(
        name,
        label or quantity.label,
        quantity.symbol,
        value,
        unit.sign if isfinite(sheet[name]) else "",
    )


def change(old: float, new: float) -> str:
    """In whole per cent."""
    if not (old > 0 and isfinite(new)):
        return ""
    percent = round(100 * (new / old - 1))
    return f"{percent:+}\u00a0%".replace("-", "−") if percent else "same"
