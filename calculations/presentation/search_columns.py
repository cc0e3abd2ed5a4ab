"""The figures by which found designs are compared, on the page and on the terminal."""

from __future__ import annotations

from math import isfinite

from ..engine import Analysis
from ..engine.display import figure
from ..engine.search import Requirement
from ..engine.standard_discs import standard_name
from .rows import Row, result_row
from .summary import safety_factor_name

_LABELS = {
    "wire_diameter": "Wire",
    "outside_diameter": "Outside Ø",
    "active_coils": "Active coils",
    "body_coils": "Body coils",
    "free_length": "Free length",
    "body_length": "Body length",
    "initial_tension": "Initial tension",
    "rate": "Rate",
    "static_safety_factor": "Safety factor",
    "lowest_safety_factor": "Factor with hooks",
    "fatigue_safety_factor": "Fatigue factor",
    "lowest_fatigue_safety_factor": "Fatigue factor",
    "in_series": "In series",
    "in_parallel": "In parallel",
}
_PROVISOS = {"shot_peened": "shot peened", "end_condition": "ends fixed", "guided": "guided"}


def columns(analysis: Analysis, wants: Requirement, *, with_travel: bool = False) -> list[Row]:
    sheet = analysis.sheet
    coils = "active_coils" if sheet.type == "compression" else "body_coils"
    names = ["wire_diameter", "outside_diameter", coils, "free_length", "initial_tension", "rate"]
    if sheet.type == "disc":
        names = ["outside_diameter", "thickness", "in_series", "in_parallel", "free_length"]
    if with_travel or sheet.type == "disc":
        names += ["force_2", "moment_2", "stroke", "angle_2"]
    names += [
        *dict.fromkeys(["static_safety_factor", safety_factor_name(sheet)]),
        *["fatigue_safety_factor"] * bool(sheet["is_dynamic"] and sheet.type != "disc"),
        "mass",
    ]
    return [
        result_row(sheet, name, _LABELS.get(name, ""))
        for name in map(wants.result_name, names)
        if isfinite(sheet.get(name))
    ]


def cell(analysis: Analysis, name: str) -> str:
    """A size or a count that was written down is shown as it was."""
    sheet = analysis.sheet
    if name not in sheet.given:
        return result_row(sheet, name).value
    unit = sheet.numbers[name].dimension.unit(sheet.units)
    return figure(unit.from_engine(sheet[name]), trim=True)


def material_name(analysis: Analysis) -> str:
    """For a standard disc, its size."""
    sheet = analysis.sheet
    size = standard_name(sheet.given) if sheet.type == "disc" else ""
    return f"EN 16983 {size}" if size else str(sheet["grade"].name)


def provisos(analysis: Analysis, asked: Requirement) -> list[str]:
    """What a design needs that was not asked for."""
    given = analysis.sheet.given
    return [said for name, said in _PROVISOS.items() if name in given and name not in asked.fixed]


def described(analysis: Analysis, wants: Requirement) -> str:
    """On one line."""
    figures = (
        f"{c.label[0].lower()}{c.label[1:]} {cell(analysis, c.name)}\u00a0{c.unit}".strip()
        for c in columns(analysis, wants)
    )
    return f"{material_name(analysis)}: {', '.join(figures)}"
