"""The columns that are added to a list: verdict, reasons and results."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from math import isfinite

from ..engine import TYPES, Analysis
from ..engine.units import ANGULAR_RATE, Unit, UnitSystem
from ..presentation.method import method_name
from .body import Aside
from .cells import Cell, Line
from .header_text import readings, stem_and_unit
from .headers import Column
from .rows import Row, Rows
from .table import VERDICT_HEADERS

#: A list gets those that its types have. `springsite calc` gives all the rest.
RESULTS = """
    rate rate_2 static_safety_factor lowest_safety_factor fatigue_safety_factor
    lowest_fatigue_safety_factor stress_1 stress_2 allowable_stress
    force_1 force_2 deflection_1 deflection_2 length_1 length_2 stroke
    moment_1 moment_2 angle_1 angle_2 force_at_allowable moment_at_allowable
    wire_diameter mean_diameter outside_diameter inside_diameter spring_index
    active_coils total_coils body_coils free_length body_length pitch initial_tension
    solid_length solid_force solid_stress minimum_length buckling_deflection
    correction_factor uncorrected_stress_2 tensile_strength shear_modulus
    hook_bending_stress hook_bending_safety_factor hook_torsion_stress hook_torsion_safety_factor
    loaded_inside_diameter progressive_force
    flat_force stress_om_2 stress_ii_2 stress_iii_2 surge_frequency energy wire_length mass
    diagram_safety_factor
""".split()  # noqa: SIM905


def header_with_unit(name: str, unit: Unit) -> str:
    return f"{name} [{unit.name}]" if unit.name else name


def _wanted(types: Collection[str], units: UnitSystem) -> Iterator[tuple[str, str, str, Unit]]:
    for name in RESULTS:
        for type, kind in TYPES.items():
            if type in types and (quantity := kind.results.get(name)):
                unit = quantity.dimension.unit(units)
                shown = "angular_rate" if quantity.dimension is ANGULAR_RATE else name
                yield header_with_unit(shown, unit), type, name, unit


class ResultColumns:
    def __init__(self, types: Collection[str], units: UnitSystem) -> None:
        wanted = list(_wanted(types, units))
        self._results = list(dict.fromkeys(header for header, *_ in wanted))
        self._places: dict[str, list[tuple[int, str, Unit]]] = {type: [] for type in types}
        for header, type, name, unit in wanted:
            self._places[type].append((self._results.index(header), name, unit))

    @property
    def headers(self) -> list[str]:
        return [*VERDICT_HEADERS, "checked_as", *self._results]

    def cells(self, analysis: Analysis | None, errors: list[str]) -> list[Cell]:
        results: list[Cell] = [""] * len(self._results)
        if analysis is None:
            return ["error", " ".join(errors), "", *results]
        sheet, values = analysis.sheet, vars(analysis.sheet)
        for position, name, unit in self._places[sheet.type]:
            if isfinite(values[name]):
                results[position] = float(values[name]) / unit.size
        grade = values.get("grade")
        basis = filter(None, (sheet.title, grade and grade.name, method_name(sheet)))
        return [analysis.verdict.key, reasons(analysis), ", ".join(basis), *results]


def reasons(analysis: Analysis) -> str:
    found = (f"{f.label} ({f.status.key}): {f.message}" for f in analysis.decisive_findings)
    return " ".join([*found, *analysis.notes])


def reasons_for(row: Row) -> str:
    """With what the list itself leaves in doubt."""
    if not row.analysis:
        return " ".join(row.errors)
    return " ".join(filter(None, (reasons(row.analysis), *row.notes, *row.assumed.values())))


def _stating_unit(column: Column) -> str:
    """A unit that stood in a title or in a row of its own must not be lost."""
    is_stated = any(reading.unit == column.unit for reading in readings(column.header))
    if not column.unit or is_stated or stem_and_unit(column.header)[1] == column.unit:
        return column.header
    return f"{column.header} [{column.unit}]"


class CheckedList:
    """The list's own columns, untouched, and then the results."""

    def __init__(self, rows: Rows) -> None:
        self.columns = rows.table.columns
        self.results = ResultColumns(rows.types(), rows.units)
        self._asides = rows.table.asides
        # What only a title said gets a column, so that the checked list reads the same again.
        headed = {name for line in rows.table.lines for name in line.headed}
        self._headed = sorted(headed - {column.name for column in self.columns})

    @property
    def headers(self) -> list[str]:
        # In a header, a title's unit would overrule the rows' own.
        has_units = any(column.name == "units" for column in self.columns)
        own = (c.header if has_units and c.unit_source else _stating_unit(c) for c in self.columns)
        return [*own, *self._headed, *self.results.headers]

    def _own(self, line: Line) -> list[Cell]:
        return [line.cell(index) for index in range(len(self.columns))]

    def cells(self, row: Row) -> list[Cell]:
        verdict, _, *results = self.results.cells(row.analysis, row.errors)
        headed = (row.request.get(name, "") for name in self._headed)
        return [*self._own(row.line), *headed, verdict, reasons_for(row), *results]

    def lines(self, checked: Iterable[Row]) -> Iterator[list[Cell]]:
        """The springs, with the headings and totals where they stood."""
        asides = self._asides[::-1]
        for row in checked:
            while asides and asides[-1].line.number < row.line.number:
                yield self._aside(asides.pop())
            yield self.cells(row)
        yield from map(self._aside, reversed(asides))

    def _aside(self, aside: Aside) -> list[Cell]:
        said = [*[""] * len(self._headed), "", f"No spring: it is {aside.kind}."]
        return [*self._own(aside.line), *said, *[""] * (len(self.results.headers) - 2)]
