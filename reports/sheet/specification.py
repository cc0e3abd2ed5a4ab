"""What a spring maker needs to know, for the manufacturing sheet."""

from __future__ import annotations

from math import isfinite

from calculations.engine import Analysis
from calculations.engine.display import measure
from calculations.engine.quantity import Choice, Flag, Group, Numeric
from calculations.engine.worksheet import Worksheet
from calculations.presentation.members import with_members

#: Each figure that a type has, with the result that holds its tolerance.
FIGURES = {
    "wire_diameter": "wire_tolerance",
    "outside_diameter": "diameter_tolerance",
    "mean_diameter": "",
    "inside_diameter": "",
    "active_coils": "",
    "total_coils": "",
    "free_length": "free_length_tolerance",
    "rate": "",
    "length_1": "",
    "force_1": "force_tolerance_1",
    "length_2": "",
    "force_2": "force_tolerance_2",
    "leg_length_1": "leg_length_tolerance_1",
    "leg_length_2": "leg_length_tolerance_2",
    "angle_1": "",
    "moment_1": "moment_tolerance",
    "angle_2": "",
    "moment_2": "moment_tolerance",
    "free_angle_tolerance": "",
    "body_length": "body_length_tolerance",
    **dict.fromkeys(("max_solid_length", "squareness_tolerance", "parallelism_tolerance"), ""),
    **dict.fromkeys(("tensile_strength", "wire_length", "mass"), ""),
}
#: Ways of giving a spring that a maker needs only if it was given so.
DERIVED = ("spring_index", "solid_length", "pitch")
POINT_1 = ("length_1", "force_1", "angle_1", "moment_1")
SHAPE_GROUPS = (
    Group.DISC,
    Group.WIRE,
    Group.COIL,
    Group.SECTIONS,
    Group.FLATS,
    Group.ENDS,
    Group.FIT,
)
CHOICES = ("material", "end_type", "hook_type", "hand", "coiling", "shot_peened", "preset")


def _figure(sheet: Worksheet, quantity: Numeric) -> tuple[str, str]:
    is_exact = quantity.name in sheet.given
    text = measure(
        sheet[quantity.name],
        quantity.dimension,
        sheet.units,
        trim=True,
        digits=6 if is_exact else 4,
    )
    tolerance = sheet.get(FIGURES.get(quantity.name, ""))
    if isfinite(tolerance):
        text += f" ± {measure(tolerance, quantity.dimension, sheet.units, trim=True, digits=3)}"
    if quantity.name == "tensile_strength":
        unverified = not is_exact and sheet["grade"].strength.is_unverified(sheet["wire_diameter"])
        text = f"at least {text}" + " (unverified)" * bool(unverified)
    return quantity.label, text


def _spring_rows(sheet: Worksheet) -> list[tuple[str, str]]:
    rows = []
    for name in CHOICES:
        if isinstance(quantity := sheet.inputs.get(name), Choice | Flag):
            unset = "Either" if name == "hand" else "Not stated"
            rows.append(
                (
                    quantity.label,
                    unset if sheet[name] is None else quantity.show(sheet[name], sheet.units),
                )
            )
    shape = [
        name
        for name, q in sheet.inputs.items()
        if q.group in SHAPE_GROUPS and name in sheet.numbers
        if name in sheet.given or name not in DERIVED
    ]
    names = dict.fromkeys([*(n for n in FIGURES if n in shape), *shape, *FIGURES])
    has_point_1 = any(sheet.inputs[name].one_of == "point_1" for name in sheet.given)
    for name in names:
        is_idle = name in POINT_1 and not has_point_1
        if name in sheet.numbers and isfinite(sheet[name]) and not is_idle:
            rows.append(_figure(sheet, sheet.numbers[name]))
    if isfinite(sheet.get("tolerance_factor")):
        has_own = sheet.first_given("diameter_tolerance", "free_length_tolerance")
        standard = f"{sheet.tolerances.standard}, grade {sheet['tolerance_grade']}"
        rows.append(("Tolerances", f"As stated; others to {standard}" if has_own else standard))
    else:
        rows.append(("Other tolerances", "To be agreed"))
    return rows


def _brief(sheet: Worksheet) -> str:
    """A member on one line: what was entered about its shape."""
    entered = [
        (q, sheet[n])
        for n, q in sheet.inputs.items()
        if q.group in SHAPE_GROUPS and (n in sheet.given or n in CHOICES)
    ]
    parts = [
        f"{getattr(q, 'symbol', '').replace('_', '')}\u00a0{q.show(value, sheet.units)}".strip()
        for q, value in entered
        if value is not None
    ]
    return ", ".join(parts) or str(sheet["arrangement"]).capitalize()


def rows(analysis: Analysis) -> list[tuple[str, str]]:
    sheet = analysis.sheet
    if not analysis.members:
        return _spring_rows(sheet)
    members = [(name, _brief(member.sheet)) for name, member in with_members(analysis) if name]
    figures = [n for n in FIGURES if n in sheet.numbers and isfinite(sheet[n])]
    return [
        ("Arrangement", sheet["arrangement"].capitalize()),
        *members,
        *(_figure(sheet, sheet.numbers[n]) for n in figures),
    ]
