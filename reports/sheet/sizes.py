"""The dimensions of each type of spring, in the order in which a maker sets them up."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import isfinite

from calculations.engine.springs.progressive import SECTIONS
from calculations.engine.units import ANGLE, LENGTH, NUMBER

from . import discs
from .fitting import limits_of_fit
from .rows import ADJUSTABLE, ASSUMED, AT_LEAST, AT_MOST, NOT_STATED, REFERENCE, Row, Writer, doubt

Rows = Iterator[Row]


def _wire(write: Writer) -> Row:
    row = write.toleranced("wire_diameter", "wire_tolerance")
    if row.tolerance != REFERENCE:
        return row
    d = write.sheet["wire_diameter"]
    return row._replace(value=write.shop.figure(d, LENGTH, step=d / 1000), tolerance="as supplied")


def _diameters(write: Writer) -> Rows:
    """One has the tolerance: the inside if only that has to fit, or else the outside."""
    sheet = write.sheet
    is_on_rod = sheet.first_given("rod_diameter", "arbor_diameter", "inside_diameter")
    held = "inside" if is_on_rod and not sheet.first_given("bore_diameter") else "outside"
    for where in ("outside", "mean", "inside"):
        name = f"{where}_diameter"
        if where == held:
            yield write.toleranced(name, "diameter_tolerance", adjusted_as="diameter")
        else:
            yield write.reference(name)
    yield from limits_of_fit(write)


def _free_length(write: Writer, label: str = "") -> Row:
    return write.toleranced("free_length", "free_length_tolerance", label, "free_length")


def _pressed(write: Writer, *pitches: Row) -> Rows:
    """What every compression spring has after its diameters."""
    yield write.adjustable("active_coils", "coils")
    yield write.adjustable("total_coils", "coils")
    yield _free_length(write)
    yield from pitches
    if isfinite(write.cold["max_solid_length"]):
        row = write.reference("max_solid_length", "Solid length", AT_MOST)
        yield row._replace(mark=doubt(write.sheet["wire_tolerance"]))
    else:
        row = write.reference("assumed_solid_length", "Solid length", AT_MOST)
        yield row._replace(symbol="L_c,max", mark=ASSUMED)


def _known(write: Writer, *names: str, remark: str = REFERENCE) -> list[Row]:
    return [write.reference(n, remark=remark) for n in names if isfinite(write.cold.get(n))]


def _compression(write: Writer) -> Rows:
    yield _wire(write)
    yield from _diameters(write)
    yield from _pressed(write, *_known(write, "pitch"))
    yield from _known(write, "squareness_tolerance", "parallelism_tolerance", remark=AT_MOST)
    yield write.reference("rate")


def _conical(write: Writer) -> Rows:
    yield _wire(write)
    for end in ("large", "small"):
        row = write.toleranced(f"{end}_outside_diameter", "diameter_tolerance", "", "diameter")
        yield row._replace(symbol="D_e") if end == "large" else row  # as on the drawing
        yield write.reference(f"{end}_mean_diameter")
    yield write.reference("inside_diameter", "Small inside diameter")
    yield from limits_of_fit(write)
    yield from _pressed(write, *(p._replace(label="Pitch, even") for p in _known(write, "pitch")))
    yield write.reference("rate")


def _progressive(write: Writer) -> Rows:
    yield _wire(write)
    yield from _diameters(write)
    names = (f"section_{name}_{n}" for n in SECTIONS for name in ("coils", "pitch"))
    yield from _pressed(write, *_known(write, *names))
    yield from _known(write, "rate", "final_rate")


def _extension(write: Writer) -> Rows:
    sheet = write.sheet
    is_by_form = isfinite(sheet["hook_reach"])

    def by_form(row: Row, *entered: str) -> Row:
        return write.unless_chosen(row, *entered) if is_by_form else row

    yield _wire(write)
    yield from _diameters(write)
    yield by_form(write.adjustable("body_coils", "coils"), "body_coils", "active_coils", "rate")
    yield by_form(_free_length(write, "Free length, inside hooks"), "free_length")
    yield write.reference("body_length")
    yield by_form(write.reference("hook_length"))
    for name, remark in (("hook_radius_1", REFERENCE), ("hook_radius_2", AT_LEAST)):
        label = f"{sheet.inputs[name].label}, wire centre"
        yield write.unless_chosen(write.reference(name, label, remark), name)
    if "opening_of_hooks" in (*sheet.given, *write.missing):
        yield write.reference("opening_of_hooks", remark=AT_LEAST)
    yield write.adjustable("initial_tension", "tension")
    yield write.reference("rate")


def _torsion(write: Writer) -> Rows:
    sheet, angle = write.sheet, write.sheet.free_angle
    yield _wire(write)
    yield from _diameters(write)
    yield write.reference("body_coils")
    row = Row("Free angle between legs", write.shop.figure(angle, ANGLE), "γ", REFERENCE)
    yield write.within(row, angle, ANGLE, "free_angle_tolerance", "free_angle")
    for n in (1, 2):
        yield write.toleranced(f"leg_length_{n}", f"leg_length_tolerance_{n}")
    if sheet["coil_gap"] > 0:
        yield write.reference("coil_gap")
    else:
        yield write.unless_chosen(Row("Coil gap", "Close wound", "a"), "coil_gap")
    # For closed coils EN 13906-3 gives the most room that they take, half a wire over their length.
    if sheet.is_en and sheet["body_coils"] * sheet["coil_gap"] < sheet["wire_diameter"] / 2:
        yield write.reference("free_body_length", remark=AT_MOST)
    else:
        yield write.toleranced("free_body_length", "body_length_tolerance")
    yield write.reference("rate")


def _disc(write: Writer) -> Rows:
    sheet = write.sheet
    has_flats = "reduced_thickness" in sheet.given
    thicknesses = ("thickness", "reduced_thickness")[: 1 + has_flats]
    for name in ("outside_diameter", "inside_diameter", *thicknesses, "free_height"):
        row = write.reference(name)
        if write.part.may_adjust(name):
            yield row._replace(tolerance=ADJUSTABLE)
        elif name == "thickness" and has_flats:
            yield row._replace(label="Nominal thickness")
        elif allowed := discs.deviations(sheet, name):
            value, tolerance = write.shop.band(sheet[name], LENGTH, *allowed)
            yield row._replace(value=value, tolerance=tolerance)
        else:
            yield row._replace(tolerance=NOT_STATED)
    yield write.reference("cone_height")
    if (count := sheet["in_series"] * sheet["in_parallel"]) > 1:
        yield write.reference("in_series", remark="")
        yield write.reference("in_parallel", remark="")
        yield Row("Discs in a stack", write.shop.figure(count, NUMBER))
        yield write.reference("free_length", "Free length of the stack")


def _rate(write: Writer) -> Rows:
    yield Row("Wire and dimensions", NOT_STATED)
    yield write.reference("rate")


def _system(write: Writer) -> Rows:
    yield write.words("arrangement")
    if write.sheet["arrangement"] != "series":
        yield write.words("seats")
    yield from _known(write, "free_length")


_BY_TYPE: dict[str, Callable[[Writer], Rows]] = {
    "compression": _compression,
    "conical": _conical,
    "progressive": _progressive,
    "extension": _extension,
    "torsion": _torsion,
    "disc": _disc,
    "rate": _rate,
    "system": _system,
}


def sizes(write: Writer) -> list[Row]:
    rows = [*_BY_TYPE[write.sheet.type](write), *_known(write, "wire_length")]
    if isfinite(mass := sum(leaf.get("mass") for leaf in write.sheet.leaves())):
        is_stack = write.sheet.get("in_series") * write.sheet.get("in_parallel") > 1
        label = "Mass of the stack" if is_stack else "Mass"
        rows.append(Row(label, write.shop.mass(mass), tolerance=REFERENCE))
    return rows
