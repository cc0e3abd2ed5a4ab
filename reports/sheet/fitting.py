"""How far a coil diameter that the maker may adjust can go, and the spring still fit."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf, isfinite

from calculations.engine.topics.nest import diameter_tolerance
from calculations.engine.units import LENGTH
from calculations.engine.worksheet import Worksheet

from .parts import Part
from .rows import AT_LEAST, AT_MOST, Row, Writer

#: A coil of its guide's very size binds, so a limit is rounded to the next figure clear of that.
CLEAR = 1e-6


def limits_of_fit(write: Writer) -> Iterator[Row]:
    part, sheet, shop = write.part, write.sheet, write.shop
    if not part.may_adjust("diameter") or "diameter_tolerance" in sheet.given:
        return
    bores, rods = _guides(part)
    if (bore := min(bores, default=inf) * (1 - CLEAR)) < inf:
        growth = _widest(sheet) - sheet["outside_diameter"]
        yield Row("Outside, to fit", shop.at_most(bore - growth, LENGTH), tolerance=AT_MOST)
        if "end_type" in sheet.inputs:  # with other coils it grows by another amount
            yield Row("Outside when solid", shop.at_most(bore, LENGTH), tolerance=AT_MOST)
    if rod := max(rods, default=0) * (1 + CLEAR):
        yield Row("Inside, to fit", shop.at_least(rod, LENGTH), tolerance=AT_LEAST)


def _widest(coil: Worksheet) -> float:
    grown = coil.get("solid_outside_diameter")
    return float(grown if isfinite(grown) else coil.get("outside_diameter"))


def _guides(part: Part) -> tuple[list[float], list[float]]:
    """What it must stay within, and what it must stay round."""
    sheet = part.sheet
    bores, rods = (
        [float(sheet[name])] if name in sheet.given else []
        for name in ("bore_diameter", "rod_diameter")
    )
    if "arbor_diameter" in sheet.given:
        rods.append(_clear_of_arbor(sheet))
    for other in (other for other in part.neighbours if isfinite(other.get("outside_diameter"))):
        is_inside = sheet["outside_diameter"] < other["outside_diameter"]
        inner, outer = (sheet, other) if is_inside else (other, sheet)
        # The neighbour keeps half of the gap, or its tolerance if that is more.
        kept = (outer["inside_diameter"] - _widest(inner)) / 2
        if "wire_diameter" in other.inputs:
            kept = max(kept, diameter_tolerance(other))
        if is_inside:
            bores.append(outer["inside_diameter"] - kept)
        else:
            rods.append(_widest(inner) + kept)
    return bores, rods


def _clear_of_arbor(sheet: Worksheet) -> float:
    """Unloaded. Wound up, it keeps the usual 10 %, or as much of that as the design has."""
    d, arbor, wound = sheet["wire_diameter"], sheet["arbor_diameter"], sheet["loaded_mean_diameter"]
    if not isfinite(wound):
        return float(arbor)
    roomy = arbor * sheet["loaded_inside_diameter"] / sheet["largest_arbor"]
    gripping, usual = ((size + d) * sheet["mean_diameter"] / wound - d for size in (arbor, roomy))
    return float(max(gripping, min(usual, sheet["inside_diameter"] * (1 - 2 * CLEAR))))
