"""An analysis laid out as rows of text, for pages, reports and the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import groupby
from math import isfinite
from typing import Any, NamedTuple

from ..engine import Analysis
from ..engine.checks import Finding
from ..engine.display import figure
from ..engine.quantity import Group, Numeric, Quantity
from ..engine.springs.members import ENGAGES_AFTER, Members
from ..engine.steps import Step
from ..engine.worksheet import Worksheet

GROUP_ORDER = {group: position for position, group in enumerate(Group)}
GENERAL_ASSUMPTIONS = (
    "Dimensions are nominal, and the material is linearly elastic.",
    "The moduli fall with temperature; the strengths are those at room temperature.",
    "Relaxation, corrosion and impact are not modelled.",
    "Material figures come from makers' data sheets, open-source programs and textbooks, not from "
    "licensed copies of the standards. Confirm them against the wire certificate.",
)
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


def headline(analysis: Analysis) -> list[Row]:
    """Of a load and its travel, the one that was not entered."""
    sheet = analysis.sheet
    names = [
        _COUNTERPARTS[n]
        if n in _COUNTERPARTS and _COUNTERPARTS[n] not in sheet.given and _has_point_2(sheet)
        else n
        for n in sheet.headline
    ]
    if vars(sheet).get("is_dynamic") and "fatigue_safety_factor" in sheet.results:
        lowest = next(n for n in _FATIGUE_FACTORS if n in sheet.results)
        by_diagram = "diagram_safety_factor" in sheet.results and sheet.diagram.governs(
            sheet.fatigue
        )
        names.append("diagram_safety_factor" if by_diagram else lowest)
    correction = _CORRECTIONS.get(vars(sheet).get("stress_correction", ""), "Stress")
    labels = _SHORT_LABELS | {"correction_factor": f"{correction} factor"}
    if "lowest_safety_factor" in names:
        labels["static_safety_factor"] = "Body factor"
    unreachable = 2 in sheet.unreachable()
    rows = [result_row(sheet, name, labels.get(name, "")) for name in names]
    return [
        row._replace(remark="out of reach") if unreachable and row.name.endswith("_2") else row
        for row in rows
    ]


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


class PointTable(NamedTuple):
    #: The heading of each column is in `label`, `symbol` and `unit`.
    columns: list[Row]
    #: Name, values, and whether the point is out of reach.
    rows: list[tuple[str, list[str], bool]]


_FREE = {"length_N": "free_length"}
_SOLID = {
    "length_N": "solid_length",
    "deflection_N": "solid_deflection",
    "force_N": "solid_force",
    "uncorrected_stress_N": "uncorrected_solid_stress",
    "stress_N": "solid_stress",
    "stress_om_N": "flat_stress_om",
}


def point_table(analysis: Analysis) -> PointTable:
    sheet = analysis.sheet
    quantities = {
        column: sheet.numbers[column.replace("_N", "_2")] for column in sheet.point_columns
    }
    units = {
        column: quantity.dimension.unit(sheet.units) for column, quantity in quantities.items()
    }
    columns = [
        Row(
            column,
            q.label.removesuffix(" at point 2").removesuffix(" 2"),
            "",
            "",
            units[column].sign,
        )
        for column, q in quantities.items()
    ]

    def values(names: Mapping[str, str]) -> list[str]:
        return [
            figure(units[c].from_engine(sheet.get(names.get(c, "")))) for c in sheet.point_columns
        ]

    rows = []
    if isfinite(sheet.get("free_length")):
        unloaded = zip(sheet.point_columns, values(_FREE), strict=True)
        rows.append(
            ("Free", ["0" if c in ("deflection_N", "force_N") else v for c, v in unloaded], False)
        )
    for n in (1, 2):
        names = {column: column.replace("_N", f"_{n}") for column in sheet.point_columns}
        rows.append((f"Point {n}", values(names), n in sheet.unreachable()))
    if isfinite(sheet.get("solid_force")):
        rows.append((sheet.solid_name, values(_SOLID), False))
    return PointTable(columns, rows)


def sorted_findings(analysis: Analysis) -> list[Finding]:
    """What needs attention comes first."""
    return sorted(analysis.findings, key=lambda finding: -finding.status)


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


def step_sections(analysis: Analysis) -> list[tuple[str, list[Step]]]:
    steps = (step for step in analysis.steps if step.section != "Inputs")
    return [(section, list(group)) for section, group in groupby(steps, lambda step: step.section)]


def material_steps(analysis: Analysis) -> list[Step]:
    return [step for step in analysis.steps if step.section == "Material"]


def result_sections(analysis: Analysis) -> list[tuple[str, list[Row]]]:
    def row(step: Step) -> Row:
        remark = (
            "own value"
            if step.is_override
            else "unverified"
            if step.confidence == "unverified"
            else ""
        )
        return result_row(analysis.sheet, step.quantity.name)._replace(remark=remark)

    return [(section, [row(step) for step in steps]) for section, steps in step_sections(analysis)]


def with_members(analysis: Analysis, prefix: str = "") -> Iterator[tuple[str, Analysis]]:
    """The analysis itself under an empty name, then every member at any depth."""
    yield prefix, analysis
    for member in analysis.members:
        yield from with_members(member, f"{prefix} / {member.name}".removeprefix(" / "))


MEMBER_COLUMNS = ("rate", "force_2", "deflection_2", "stress_2", "static_safety_factor")


def member_rows(analysis: Analysis) -> list[tuple[str, Analysis, list[str]]]:
    return [
        (
            name,
            member,
            [
                member.shown(c) if c in member.sheet.results else figure(None)
                for c in MEMBER_COLUMNS
            ],
        )
        for name, member in with_members(analysis)
        if name
    ]


def assumptions(analysis: Analysis) -> list[str]:
    own = [line for _, part in with_members(analysis) for line in part.sheet.assumptions]
    return list(dict.fromkeys([*own, *GENERAL_ASSUMPTIONS]))


def method_name(sheet: Worksheet) -> str:
    return "Shigley's method" if sheet.method == "shigley" and sheet.has_methods else sheet.standard


def nomenclature(kind: type[Worksheet]) -> list[Numeric]:
    return [q for q in kind.numbers.values() if not q.name.startswith("member_")]
