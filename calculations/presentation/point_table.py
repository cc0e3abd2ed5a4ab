"""The spring free, at each working point, and solid."""

from __future__ import annotations

from collections.abc import Mapping
from math import isfinite
from typing import NamedTuple

from ..engine import Analysis
from ..engine.display import figure
from .rows import Row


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

    def value(name: str) -> float:
        if name == "solid_length" and analysis.members:
            return float(sheet["free_length"] - sheet["solid_deflection"])
        return float(sheet.get(name))

    def values(names: Mapping[str, str]) -> list[str]:
        return [figure(units[c].from_engine(value(names.get(c, "")))) for c in sheet.point_columns]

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
