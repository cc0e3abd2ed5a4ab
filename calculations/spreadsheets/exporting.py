"""Requests as rows that the reader takes back: for saved designs, and for the template."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..engine import TYPES, InputError, calculate
from ..engine.quantity import Numeric
from ..engine.reading import UnreadableError
from ..engine.request import is_blank, units_of
from ..engine.requirement import FIELD
from ..engine.units import UnitSystem
from ..presentation.input_table import GROUP_ORDER
from .cells import Cell
from .results import ResultColumns, header_with_unit
from .vocabulary import REQUIRED, inputs_of

#: A design's name and the like, and its calculation request.
Entry = tuple[Mapping[str, str], Mapping[str, Any]]


def _inputs(request: Mapping[str, Any], units: UnitSystem) -> dict[tuple[int, str], Cell]:
    """By position and header. Each number is converted to its header's unit."""
    inputs, own = inputs_of(request["type"]), units_of(request)
    required = {REQUIRED + name: raw for name, raw in (request.get(FIELD) or {}).items()}
    cells: dict[tuple[int, str], Cell] = {}
    for name, raw in {**request, **required}.items():
        if (quantity := inputs.get(name)) is None or is_blank(raw):
            continue
        if name in required:
            position = len(GROUP_ORDER)
        elif quantity.group:
            position = GROUP_ORDER[quantity.group]
        else:
            continue
        header, cell = (
            name,
            json.dumps(raw, ensure_ascii=False) if isinstance(raw, list | bool) else raw,
        )
        if isinstance(quantity, Numeric):
            unit = quantity.dimension.unit(units)
            header = header_with_unit(name, unit)
            try:
                cell = float(f"{unit.from_engine(quantity.read(raw, own)):.14g}")
            except UnreadableError:
                cell = str(raw)
        cells[position, header] = cell
    return cells


def table_of(
    entries: Sequence[Entry], units: UnitSystem, *, results: bool = True
) -> Iterator[list[Cell]]:
    """The header, and then a row for each."""
    inputs = [_inputs(request, units) for _, request in entries]
    rows = ({header: cell for (_, header), cell in cells.items()} for cells in inputs)
    placed = dict.fromkeys(key for cells in inputs for key in cells)
    headers = list(dict.fromkeys(header for _, header in sorted(placed, key=lambda key: key[0])))
    details = list(dict.fromkeys(name for described, _ in entries for name in described))
    added = ResultColumns({request["type"] for _, request in entries}, units)
    yield [*details, "type", *headers, *(added.headers if results else ())]
    for (described, request), row in zip(entries, rows, strict=True):
        cells: list[Cell] = [*(described[name] for name in details), request["type"]]
        cells += [row.get(header, "") for header in headers]
        if results:
            try:
                cells += added.cells(calculate(request, show_work=False), [])
            except InputError as error:
                cells += added.cells(None, [str(error)])
        yield cells


def template(units: UnitSystem) -> Iterator[list[Cell]]:
    entries = []
    for type in ("compression", "extension", "torsion"):
        kind = TYPES[type]
        example = {**kind.example, **({"units": "us", **kind.us_example} if units == "us" else {})}
        entries.append(
            ({"name": f"Example {type} spring", "part_number": ""}, {"type": type, **example})
        )
    return table_of(entries, units, results=False)
