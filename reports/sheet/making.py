"""The material, what is done to it, and the service that the spring is for."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite

from calculations.engine.checks import WARN
from calculations.engine.springs.disc import STANDARD_STEEL
from calculations.engine.standard_discs import standard_name
from calculations.engine.strength import FittedStrength
from calculations.engine.units import FORCE, LENGTH, STRESS

from . import discs
from .rows import AT_MOST, GAP, NOT_STATED, Row, Writer, doubt

Rows = Iterator[Row]
BY_THE_GRADE = "As the grade's standard"
OWN_TOLERANCES = (
    *("diameter_tolerance", "free_length_tolerance"),
    *("free_angle_tolerance", "inspection_tolerance"),
)


def making(write: Writer) -> list[Row]:
    return [
        *_material(write),
        *_form(write),
        write.words("shot_peened", "Shot peening"),
        *_presetting(write),
        write.words("finish"),
        write.words("maker_adjusts"),
        _tolerances(write),
    ]


def _material(write: Writer) -> Rows:
    sheet, grade = write.sheet, write.sheet["grade"]
    row = write.words("material")
    # A grade's description is of wire or bar, which a disc is not made from.
    is_disc = sheet.type == "disc"
    yield row if is_disc else row._replace(value=f"{grade.name}. {grade.description}")
    if is_disc:
        is_usual = sheet["material"] == STANDARD_STEEL
        yield Row("Hardness", f"To {discs.STANDARD}" if is_usual else BY_THE_GRADE)
    else:
        yield _strength(write)
    name = "elastic_modulus" if sheet.type in ("torsion", "disc") else "shear_modulus"
    modulus = sheet[f"{name}_20"] if isfinite(sheet[f"{name}_20"]) else sheet[name]
    label = sheet.inputs[name].label
    label = write.at_room(label) if isfinite(sheet[f"{name}_20"]) else label
    yield Row(label, write.shop.figure(modulus, STRESS), mark=doubt(modulus))


def _strength(write: Writer) -> Row:
    """Only the user's figure or the standard's own minimum is a demand: wire is rejected by it."""
    sheet, grade = write.sheet, write.sheet["grade"]
    strength = sheet["tensile_strength"]
    row = Row("Tensile strength", BY_THE_GRADE, mark=doubt(strength))
    if not isfinite(strength):
        return row._replace(mark="")
    is_estimate = isinstance(grade.strength, FittedStrength) or grade.strength_is_generous
    if "tensile_strength" in sheet.given or not (is_estimate or row.mark):
        return row._replace(value=f"At least {write.shop.at_least(strength, STRESS)}")
    assumed = write.shop.figure(strength, STRESS)
    return row._replace(value=f"{BY_THE_GRADE}. The calculation assumed {assumed}")


def _form(write: Writer) -> Rows:
    sheet = write.sheet
    if "hand" in sheet.inputs:
        yield write.words("hand")
    if "end_type" in sheet.inputs:
        ends = write.words("end_type")
        is_ground = sheet["end_type"].endswith("ground")
        yield ends if is_ground else ends._replace(value=f"{ends.value}, not ground")
        yield Row("Coiling", sheet["coiling"].capitalize())
    if sheet.type == "extension":
        yield write.words("hook_type", "Hooks, both ends")
        yield write.words("angle_between_hooks")
        if sheet.given.get("angle_between_hooks", "any") != "any":
            yield Row("Tolerance on that angle", "None is given: the maker’s usual")
    if sheet.type == "torsion":
        yield Row("Legs", "Straight and tangential, measured from the tangent point to the load")
    if sheet.type == "disc":
        flats = "Yes. No width is given: the maker’s usual, to meet the test load"
        yield Row("Contact flats", flats if "reduced_thickness" in sheet.given else "No")


def _presetting(write: Writer) -> Rows:
    """Where the calculation counts on it, the maker is told so whether it was chosen or not."""
    sheet = write.sheet
    if sheet.type == "disc":
        yield Row("Presetting", f"Yes: pressed flat, to {write.shop.figure(sheet['t'], LENGTH)}")
        return
    row = write.words("preset", "Presetting")
    is_pressed = "end_type" in sheet.inputs
    is_counted_on = is_pressed and sheet.is_en and not sheet.stress.has_own_limit
    if is_pressed and sheet["defies_presetting"] and (sheet["preset"] or is_counted_on):
        yield Row(row.label, "Not to solid, which would ruin the spring", mark=GAP)
    elif is_counted_on and "preset" not in sheet.given:
        yield row._replace(value=f"Yes (EN 13906-1): {_closed_solid(write)}")
    elif is_counted_on and not sheet["preset"]:
        yield row._replace(value="No, although EN 13906-1 presumes it")
    elif sheet["preset"] and is_pressed:
        yield row._replace(value=f"Yes: {_closed_solid(write)}")
    elif sheet["preset"]:
        yield row._replace(value="Yes, to the maker’s usual load. The checks do not count on it")
    else:
        yield row


def _closed_solid(write: Writer) -> str:
    force, findings = write.cold["solid_force"], write.part.analysis.findings
    said = "closed solid"
    if isfinite(force):
        said += f", about {write.shop.figure(force, FORCE)}"
    if any(finding.id == "solid_stress" and finding.status is WARN for finding in findings):
        return f"{said}. Allow for the set that it takes: sizes and loads hold after it"
    return f"{said}, before inspection"


def _tolerances(write: Writer) -> Row:
    sheet = write.sheet
    own = "As stated; others to " * bool(sheet.first_given(*OWN_TOLERANCES))
    if sheet.type == "disc" and discs.deviations(sheet, "force"):
        size = standard_name(sheet.given)
        if size and sheet["material"] == STANDARD_STEEL:
            return Row("Tolerances", f"{own}{discs.STANDARD}, size {size}")
        return write.unless_chosen(Row("Tolerances", f"{own}{discs.STANDARD}, as a standard disc"))
    if isfinite(sheet.get("tolerance_factor")):
        grade = f"{own}{sheet.tolerances.standard}, grade {sheet['tolerance_grade']}"
        return write.unless_chosen(Row("Tolerances", grade), "tolerance_grade")
    return Row("Tolerances", "As stated" if own else NOT_STATED)


def service(write: Writer) -> list[Row]:
    sheet = write.sheet

    def figure(name: str, label: str = "", remark: str = "") -> Row:
        row = write.reference(name, label, remark)
        return Row(row.label, row.value)

    degrees = write.shop.figure(sheet["temperature"], sheet.numbers["temperature"].dimension)
    duty = Row("Duty", sheet["duty"].capitalize())
    rows = [
        write.unless_chosen(Row("Temperature", degrees), "temperature"),
        write.unless_chosen(duty, "duty", "cycles", "operating_frequency"),
    ]
    if sheet["is_dynamic"] or "cycles" in sheet.given:
        rows.append(write.unless_chosen(figure("cycles"), "cycles"))
    surroundings = ("operating_frequency", "bore_diameter", "rod_diameter", "arbor_diameter")
    rows += [figure(name) for name in surroundings if name in sheet.given]
    if "arbor_diameter" not in sheet.given and isfinite(sheet.get("largest_arbor")):
        rows.append(figure("largest_arbor", "Largest arbor", AT_MOST))
    return rows
