"""The unit of numbers whose header states none."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from statistics import median

from ..engine import TYPES
from ..engine.reading import UnreadableError, is_unit, read_number_and_unit
from ..engine.units import FORCE, LENGTH, MOMENT, NUMBER, RATE, UnitSystem
from .cells import Cell, Line, cleaned, is_empty, text_of
from .digits import has_no_unit
from .header_text import has_dimension
from .headers import Column
from .lexicon import concepts
from .vocabulary import meaning_of

#: No list's usual wire is as thin as the first in inches or millimetres, or the second in mm.
_IN_METRES, _IN_INCHES = 0.004, 0.15
_KINDS = ({"force"}, {"length"}, {"rate"}, {"torque"})
_DIMENSIONS = {"dimension", "dimensions"}
BY_SIZE = "the size of the wire"
_WITH_METRES = {LENGTH: "m", RATE: "N/m", FORCE: "N", MOMENT: "N*m"}


def system_of(unit: str) -> UnitSystem | None:
    """That of which it is the unit of length, or the name."""
    with suppress(UnreadableError):
        return "us" if TYPES["compression"].inputs["units"].read(unit, "si") == "us" else "si"
    return system_of_length(unit) if is_unit(unit) else None


def system_of_length(unit: str) -> UnitSystem | None:
    with suppress(UnreadableError):
        found = read_number_and_unit(f"1 {unit}", LENGTH)[1]
        if found and found.size in (LENGTH.si.size, LENGTH.us.size):
            return "us" if found.size == LENGTH.us.size else "si"
    return None


def units_listed(text: str) -> list[str]:
    """Those of a cell such as "mm", "in, lbf" or "mm/N". Empty if any part is none."""
    text = cleaned(text)
    for parts in ([text], re.split(r"\s*[,;&]\s*", text), re.split(r"\s*[/-]\s*|\s+", text)):
        if all(is_unit(part) or system_of(part) for part in parts):
            return parts
    return []


def _run_before(column: Column, columns: Sequence[Column]) -> list[Column]:
    """The figures that stand side by side between this column of units and the last."""
    by_index, run = {other.index: other for other in columns}, list[Column]()
    while (other := by_index.get(column.index - 1 - len(run))) and other.quantities:
        run.insert(0, other)
    return run


def units_of_row(
    cells: Sequence[tuple[Column, Cell]], columns: Sequence[Column]
) -> tuple[UnitSystem | None, dict[int, str]]:
    """From its cells in columns of units: its system, and units by column.

    A lone "Units" is for the whole row, "Force unit" for all forces, and any other for the figure
    before it, or for a run of like figures.
    """
    open_columns = [c for c in columns if c.quantities and (c.unit_source or not c.unit)]
    is_lone = sum(column.name == "units" for column in columns) == 1
    system, broad, narrow = None, dict[int, str](), dict[int, str]()
    for column, cell in cells:
        words, unknown = concepts(column.header)
        is_for_all = is_lone and (not column.is_guess or "system" in unknown)
        for unit in units_listed(text_of(cell)):
            if is_for_all and (named := system_of(unit)):
                system, broad = named, dict.fromkeys((c.index for c in open_columns), "") | broad
            elif is_for_all or words - {"unit"} in _KINDS or set(unknown) & _DIMENSIONS:
                broad |= {c.index: unit for c in open_columns if c.takes(unit)}
            else:
                run = _run_before(column, columns)
                is_alike = all(c.takes(unit) or not has_dimension(c.meaning) for c in run)
                taking = [c for c in run if c.takes(unit)] if is_alike else []
                narrow |= {c.index: unit for c in (*taking, *run[-1:]) if c in open_columns}
    return system, broad | narrow


def _may_be_inches(column: Column) -> bool:
    """In "Wire in (mm)" the figures may be inches, with millimetres meant to follow."""
    return not column.unit or bool(re.search(r"\bin\.?\s*\(mm\)", column.header))


def _usual_wire(columns: Sequence[Column], lines: Sequence[Line]) -> float | None:
    """If its numbers are bare."""
    if any(column.meaning == meaning_of("units") for column in columns):
        return None
    sizes = []
    for column in columns:
        for line in lines if column.name == "wire_diameter" and _may_be_inches(column) else ():
            with suppress(UnreadableError):
                sizes.append(read_number_and_unit(line.cell(column.index), NUMBER)[0])
    return median(sizes) if sizes else None


def take_metres(columns: Sequence[Column], lines: Sequence[Line]) -> list[str]:
    wire = _usual_wire(columns, lines)
    if not wire or not 0 < wire < _IN_METRES:
        return []
    for column in columns:
        dimension = column.quantities[0].dimension if column.quantities else NUMBER
        if not column.unit and dimension in _WITH_METRES:
            column.unit, column.unit_source = _WITH_METRES[dimension], BY_SIZE
    return [
        f"No unit is stated, and a wire of {wire:.3g} can only be in metres. So lengths are read "
        "in m, and rates in N/m."
    ]


def _says_inches(columns: Sequence[Column], lines: Sequence[Line]) -> bool:
    """By its headers, or by its cells where no length is bare."""
    units = {column.unit for column in columns}
    if not any(c.quantities[0].dimension is LENGTH for c in bare_columns(columns, lines)):
        cells = (line.cell(c.index) for c in columns if c.quantities for line in lines[:50])
        units |= {re.sub(r"^[^A-Za-z\"”″]*", "", text_of(cell)).strip() for cell in cells}
    systems = {system_of(unit) for unit in units if unit}
    return "us" in systems and not ("si" in systems or {u.lower() for u in units} & {"n", "mpa"})


def looks_like_inches(columns: Sequence[Column], lines: Sequence[Line]) -> bool:
    wire = _usual_wire(columns, lines)
    return _says_inches(columns, lines) or bool(wire and _IN_METRES <= wire < _IN_INCHES)


def bare_columns(columns: Sequence[Column], lines: Sequence[Line]) -> Iterator[Column]:
    """Those that need a unit and hold a number without one."""
    for column in columns:
        if column.quantities and not column.unit and column.quantities[0].dimension.si.name:
            cells = (line.cell(column.index) for line in lines)
            if any(not is_empty(cell) and has_no_unit(cell) for cell in cells):
                yield column


def inch_remarks(columns: Sequence[Column], lines: Sequence[Line]) -> list[str]:
    """For a list that is read in SI units."""
    if _says_inches(columns, lines):
        return [
            f"The file is in inches, but {column.place} states no unit: bare numbers in it "
            f"are read as {unit}. If that is wrong, choose US units."
            for column in bare_columns(columns, lines)
            if (unit := column.quantities[0].dimension.si.sign) not in ("°", "Hz")
        ]
    if looks_like_inches(columns, lines):
        return [
            "The wire sizes look like inches, but are read as mm. If that is wrong, choose US "
            "units (--units us)."
        ]
    return []
