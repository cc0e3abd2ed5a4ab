"""What is read first: the leading figures, and the checks that need attention."""

from __future__ import annotations

from math import inf, isnan

from ..engine import Analysis
from ..engine.checks import Finding
from ..engine.worksheet import Worksheet
from .rows import Row, result_row

_SHORT_LABELS = {
    "static_safety_factor": "Safety factor",
    "fatigue_safety_factor": "Fatigue factor",
    "lowest_fatigue_safety_factor": "Fatigue factor",
    "diagram_safety_factor": "Fatigue factor, EN",
    "stress_om_2": "Stress at OM",
    "rate_2": "Rate 2",
    "progressive_force": "Progressive from",
    "lowest_safety_factor": "Factor with hooks",
    "loaded_inside_diameter": "Loaded inside Ø",
    "allowable_stress": "Allowable",
    "surge_frequency": "Surge",
    "stress_2": "Stress 2",
}
_CORRECTIONS = {
    "wahl": "Wahl",
    "bergstrasser": "Bergsträsser",
    "ks": "Shear",
    "ki": "Curvature",
    "q": "Curvature",
}
_FATIGUE_FACTORS = ("lowest_fatigue_safety_factor", "fatigue_safety_factor")
_COUNTERPARTS = {"deflection_2": "force_2", "angle_2": "moment_2"}


def headline(analysis: Analysis) -> list[Row]:
    """Of a load and its travel, the one that was not entered."""
    sheet = analysis.sheet
    names = [
        _COUNTERPARTS[n]
        if n in _COUNTERPARTS and _COUNTERPARTS[n] not in sheet.given and _has_point_2(sheet)
        else n
        for n in sheet.headline
    ]
    correction = _CORRECTIONS.get(vars(sheet).get("stress_correction", ""), "Stress")
    labels = _SHORT_LABELS | {"correction_factor": f"{correction} factor"}
    if "lowest_safety_factor" in names:
        labels["static_safety_factor"] = "Body factor"
    unreachable = 2 in sheet.unreachable()
    rows = [result_row(sheet, name, labels.get(name, "")) for name in names]
    if weakest := weakest_in_fatigue(sheet):
        name = fatigue_factor_name(weakest)
        rows.append(result_row(weakest, name, labels[name]))
    return [
        row._replace(remark="out of reach") if unreachable and row.name.endswith("_2") else row
        for row in rows
    ]


def fatigue_factor_name(sheet: Worksheet) -> str:
    """Of the factor that governs one spring. Empty where it has none to show."""
    if not (vars(sheet).get("is_dynamic") and "fatigue_safety_factor" in sheet.results):
        return ""
    if "diagram_safety_factor" in sheet.results and sheet.diagram.governs(sheet.fatigue):
        return "diagram_safety_factor"
    return next(name for name in _FATIGUE_FACTORS if name in sheet.results)


def weakest_in_fatigue(sheet: Worksheet) -> Worksheet | None:
    """The spring itself, or a member. One whose factor is not known may be any that holds."""

    def factor(spring: Worksheet) -> float:
        known = float(spring[fatigue_factor_name(spring)])
        return known if not isnan(known) else 1 if spring["stress_mean"] > 0 else inf

    return min(filter(fatigue_factor_name, sheet.leaves()), key=factor, default=None)


def safety_factor_name(sheet: Worksheet) -> str:
    """Where only one static factor is shown, it must be the lowest."""
    return (
        "lowest_safety_factor"
        if "lowest_safety_factor" in sheet.results
        else "static_safety_factor"
    )


def key_figures(analysis: Analysis) -> list[Row]:
    """The few that fit in a list."""
    sheet = analysis.sheet
    load = "moment_2" if "moment_2" in sheet.results else "force_2"
    names = dict.fromkeys([sheet.headline[0], load, safety_factor_name(sheet)])
    return [
        result_row(sheet, name, _SHORT_LABELS.get(name, ""))
        for name in names
        if name in sheet.results
    ]


def _has_point_2(sheet: Worksheet) -> bool:
    return any(sheet.inputs[name].one_of == "point_2" for name in sheet.given)


def sorted_findings(analysis: Analysis) -> list[Finding]:
    """What needs attention comes first."""
    return sorted(analysis.findings, key=lambda finding: -finding.status)
