"""Fatigue in one view: what governs, on which data, and the other criteria beside it."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite
from typing import NamedTuple

from ..engine import Analysis
from ..engine.display import figure
from ..engine.topics.fatigue import LINES, Spot
from ..engine.worksheet import Worksheet

GOVERNS, CAN_FAIL, SECOND_OPINION, COMPARISON = "Governs", "Can fail", "Can warn", "For comparison"


class Criterion(NamedTuple):
    label: str
    data: str
    factor: str
    role: str


class FatigueTable(NamedTuple):
    summary: str
    rows: list[Criterion]


def _capital(text: str) -> str:
    text = text.removeprefix("the ")
    return text[:1].upper() + text[1:]


def _diagram_row(sheet: Worksheet) -> Iterator[Criterion]:
    if isfinite(factor := sheet.get("diagram_safety_factor")):
        diagram = sheet.diagram
        citation = diagram.shown_diagram.citation
        data = citation.reference.partition(": ")[2]
        data += f" ({citation.confidence.label})" if citation.confidence else ""
        can_fail = diagram.failing_diagram and "endurance_strength" not in sheet.given
        also = CAN_FAIL if can_fail else SECOND_OPINION
        role = GOVERNS if diagram.governs(sheet.fatigue) else also
        yield Criterion("EN 13906-1 diagram", data, figure(factor), role)


def _other_rows(sheet: Worksheet, body: Spot) -> Iterator[Criterion]:
    for name in (*LINES, "cyclic"):
        factor = sheet.get(f"{name}_safety_factor")
        if isfinite(factor) and factor != body.figure:
            yield _row(body._replace(figure=factor, criterion=name, on_table=name == "cyclic"))


def _row(spot: Spot, role: str = COMPARISON) -> Criterion:
    label = _capital(LINES[spot.line]) + spot.place
    return Criterion(label, _capital(spot.data), figure(spot.figure), role)


def fatigue_table(analysis: Analysis) -> FatigueTable | None:
    """None where there is no cycle to judge."""
    sheet = analysis.sheet
    if not (sheet.get("stress_mean") > 0):
        return None
    (body, *hooks), weakest = sheet.fatigue.spots, sheet.fatigue.weakest_spot
    body = body._replace(place=" in the body" * bool(hooks))
    rows = list(_diagram_row(sheet))
    is_decided = any(row.role is GOVERNS for row in rows)
    for spot in (body, *hooks):
        if isfinite(spot.figure):
            also = SECOND_OPINION if is_decided or spot.is_assumed else CAN_FAIL
            rows.append(
                _row(spot, GOVERNS if spot.name == weakest.name and not is_decided else also)
            )
    rows = sorted([*rows, *_other_rows(sheet, body)], key=lambda row: row.role is not GOVERNS)
    if not rows or rows[0].role is not GOVERNS:
        return FatigueTable("No fatigue data hold for this spring, so nothing governs.", rows)
    life = sheet.quantities["cycles"].show(sheet.cycles, sheet.units)
    summary = f"{rows[0].label} governs, with a factor of {rows[0].factor} for {life} cycles."
    if isfinite(sheet.get("diagram_safety_factor")):
        summary += sheet.diagram.on_peening(sheet.fatigue)
    return FatigueTable(summary, rows)
