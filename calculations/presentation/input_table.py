"""The inputs of an analysis, in the order of the form."""

from __future__ import annotations

from math import isfinite
from typing import Any

from ..engine import Analysis
from ..engine.display import NO_BREAK_SPACE, figure
from ..engine.quantity import Group, Quantity
from ..engine.requirement import FIELD, quantities
from ..engine.springs.members import ENGAGES_AFTER, STOPS_AFTER, Members
from ..engine.units import FRACTION
from ..engine.worksheet import Worksheet
from .rows import Row

GROUP_ORDER = {group: position for position, group in enumerate(Group)}


def _input_row(quantity: Quantity, value: Any, sheet: Worksheet, remark: str = "") -> Row:
    text = quantity.show(value, sheet.units)
    if getattr(quantity, "dimension", None) is FRACTION and quantity.name.endswith("tolerance"):
        text = f"±{figure(100 * value, 6, trim=True)}{NO_BREAK_SPACE}%"
    return Row(quantity.name, quantity.label, getattr(quantity, "symbol", ""), text, remark=remark)


def _remark(analysis: Analysis, name: str, supplied: set[str]) -> str:
    if name in analysis.overrides:
        return "own value"
    if name in analysis.held_by_requirement:
        return "as required"
    return "from the system" if name in supplied else ""


def _required_rows(analysis: Analysis) -> list[Row]:
    terms = analysis.terms
    named = ((quantities(terms.kind)[n], v) for n, v in terms.values.items()) if terms else ()
    return [
        _input_row(q, value, analysis.sheet)._replace(
            name=f"{FIELD}.{q.name}", label=f"Required: {q.label}"
        )
        for q, value in named
    ]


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
            rows.append(
                _input_row(quantity, sheet.given[name], sheet, _remark(analysis, name, supplied))
            )
        elif name in sheet.shown_defaults and sheet[name] is not None:
            rows.append(_input_row(quantity, sheet[name], sheet, "default"))
    if analysis.engages_after:
        rows.append(_input_row(ENGAGES_AFTER, analysis.engages_after, sheet))
    if isfinite(analysis.stops_after):
        rows.append(_input_row(STOPS_AFTER, analysis.stops_after, sheet))
    return rows + _required_rows(analysis)
