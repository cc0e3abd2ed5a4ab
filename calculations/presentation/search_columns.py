"""The figures by which found designs are compared, on the page and on the terminal."""

from __future__ import annotations

from math import isfinite

from ..engine import Analysis
from ..engine.search import Requirement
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
    "mass": "Mass",
}


def columns(analysis: Analysis, wants: Requirement) -> list[Row]:
    sheet = analysis.sheet
    coils = "active_coils" if sheet.type == "compression" else "body_coils"
    names = ["wire_diameter", "outside_diameter", coils, "free_length", "initial_tension", "rate"]
    names += [
        *dict.fromkeys(["static_safety_factor", safety_factor_name(sheet)]),
        *["fatigue_safety_factor"] * bool(sheet["is_dynamic"]),
        "mass",
    ]
    return [
        result_row(sheet, name, _LABELS[name])
        for name in map(wants.result_name, names)
        if isfinite(sheet.get(name))
    ]


def material_name(analysis: Analysis) -> str:
    return str(analysis.sheet["grade"].name)
