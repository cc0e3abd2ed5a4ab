"""Fatigue in one view: what governs, on which data, and the other criteria beside it."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite
from typing import NamedTuple

from .engine import Analysis
from .engine.display import figure
from .engine.springs.diagram import DiagramFatigue
from .engine.springs.fatigue import LINES, Fatigue, Spot

GOVERNS, SECOND_OPINION, COMPARISON = "Governs", "Can warn", "For comparison"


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


def _diagram_row(sheet: DiagramFatigue) -> Iterator[Criterion]:
    if sheet.diagram and isfinite(sheet.diagram_safety_factor):
        citation = sheet.diagram.citation
        data = citation.reference.partition(": ")[2]
        data += f" ({citation.confidence.label})" if citation.confidence else ""
        role = GOVERNS if sheet.diagram_governs else SECOND_OPINION
        if role is not GOVERNS and "endurance_strength" not in sheet.given:
            role = "Can fail" if sheet.failing_diagram else role
        yield Criterion("EN 13906-1 diagram", data, figure(sheet.diagram_safety_factor), role)


def _spot_row(sheet: Fatigue, spot: Spot, role: str) -> Criterion:
    line, data = LINES[sheet.line_of(spot)], sheet.fatigue_data(spot)
    place = spot.place or " in the body" * bool(sheet.spots[1:])
    return Criterion(_capital(line) + place, _capital(data), figure(sheet[spot.name]), role)


def _other_rows(sheet: Fatigue) -> Iterator[Criterion]:
    body = sheet.spots[0]
    place = " in the body" * bool(sheet.spots[1:])
    for name, line in (*LINES.items(), ("cyclic", LINES["goodman"])):
        factor = sheet.get(f"{name}_safety_factor")
        if isfinite(factor) and factor != sheet[body.name]:
            data = sheet.fatigue_data(body._replace(on_table=name == "cyclic"))
            yield Criterion(_capital(line) + place, _capital(data), figure(factor), COMPARISON)


def fatigue_table(analysis: Analysis) -> FatigueTable | None:
    """None where there is no cycle to judge."""
    sheet = analysis.sheet
    if not (isinstance(sheet, Fatigue) and sheet.spots and sheet.stress_2 > 0):
        return None
    rows = list(_diagram_row(sheet)) if isinstance(sheet, DiagramFatigue) else []
    is_decided = any(row.role is GOVERNS for row in rows)
    for spot in sheet.spots:
        if isfinite(sheet[spot.name]):
            governs = spot is sheet.weakest_spot and not is_decided
            also = SECOND_OPINION if is_decided or spot.is_assumed else "Can fail"
            rows.append(_spot_row(sheet, spot, GOVERNS if governs else also))
    rows = sorted([*rows, *_other_rows(sheet)], key=lambda row: row.role is not GOVERNS)
    if not rows or rows[0].role is not GOVERNS:
        return FatigueTable("No fatigue data hold for this spring, so nothing governs.", rows)
    life = sheet.quantities["cycles"].show(sheet.cycles, sheet.units)
    summary = f"{rows[0].label} governs, with a factor of {rows[0].factor} for {life} cycles."
    return FatigueTable(summary, rows)
