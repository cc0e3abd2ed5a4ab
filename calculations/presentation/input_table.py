"""The inputs of an analysis, in the order of the form."""

from __future__ import annotations

from typing import Any

from ..engine import Analysis
from ..engine.quantity import Group, Quantity
from ..engine.springs.members import ENGAGES_AFTER, Members
from ..engine.worksheet import Worksheet
from .rows import Row

GROUP_ORDER = {group: position for position, group in enumerate(Group)}


def _input_row(quantity: Quantity, value: Any, sheet: Worksheet, remark: str = "") -> Row:
    text = quantity.show(value, sheet.units)
    return Row(quantity.name, quantity.label, getattr(quantity, "symbol", ""), text, remark=remark)


def input_rows(analysis: Analysis) -> list[Row]:
    """What was entered, and the choices that were made by default."""
    sheet = analysis.sheet
    supplied = {
        step.quantity.name for step in analysis.steps if not step.is_entered and step.citation
    }
    rows = []
    for name, quantity in sorted(
        sheet.inputs.items(), key=lambda item: GROUP_ORDER[item[1].group or Group.SETUP]
    ):
        if isinstance(quantity, Members) or name == "units":
            continue
        if name in sheet.given:
            remark = (
                "own value"
                if name in analysis.overrides
                else "from the system"
                if name in supplied
                else ""
            )
            rows.append(_input_row(quantity, sheet.given[name], sheet, remark))
        elif name in sheet.shown_defaults and sheet[name] is not None:
            rows.append(_input_row(quantity, sheet[name], sheet, "default"))
    if analysis.engages_after:
        rows.append(_input_row(ENGAGES_AFTER, analysis.engages_after, sheet))
    return rows
