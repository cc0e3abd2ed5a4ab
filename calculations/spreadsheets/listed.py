"""Figures that a list gives beside those that fix the spring. They are compared, not entered."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from math import isfinite
from typing import Any

from ..engine import TYPES, Analysis, InputError, calculate
from ..engine.display import measure
from ..engine.quantity import Numeric
from ..engine.reading import UnreadableError
from ..engine.request import units_of
from ..engine.units import UnitSystem
from ..engine.worksheet import Worksheet
from .digits import AGREEMENT, ROUNDING, Rounded, rounded

#: After a count of coils, each gives the coils only where none before it is listed.
GIVING_COILS = ("rate", "solid_length", "body_length", "pitch")
COMPARED = (*GIVING_COILS, "hook_length", "spring_index")
_LOADS = ("force_1", "force_2", "moment_1", "moment_2")
#: What suppliers usually allow.
_LOAD_TOLERANCE = 0.1
_DIAMETERS = {"outside_diameter": 1, "mean_diameter": 0, "inside_diameter": -1}


def spare_figures(request: Mapping[str, Any]) -> list[str]:
    """Those that follow from the others."""
    inputs = TYPES[request["type"]].inputs
    ways = [name for name in request if name in inputs and inputs[name].one_of == "coils"]
    has_count = any(name.endswith("_coils") for name in ways)
    given = [name for name in GIVING_COILS if name in ways]
    spare = given if has_count else given[1:]
    if "pitch" in spare and "free_length" not in request:
        spare.remove("pitch")  # it gives that
    if (has_count or given) and {"free_length", "hook_length"} <= request.keys():
        spare.append("hook_length")
    if "spring_index" in request and request.keys() & _DIAMETERS.keys():
        spare.append("spring_index")
    return spare


def spare_diameters(request: Mapping[str, Any], figures: Mapping[str, Rounded]) -> list[str]:
    """All but the finest, if they agree to their digits. Else the engine says how they differ."""
    given = [name for name in _DIAMETERS if name in figures]
    if len(given) < 2 or "wire_diameter" not in figures or request["type"] == "disc":
        return []
    wire, finest = figures["wire_diameter"], min(given, key=lambda name: figures[name].step)
    given.remove(finest)
    for name in given:
        wires = _DIAMETERS[name] - _DIAMETERS[finest]
        gap = abs(figures[finest].value + wires * wire.value - figures[name].value)
        slack = figures[finest].slack + figures[name].slack + abs(wires) * wire.slack
        # A whole number is seldom rounded, and a wire's width is the difference that matters.
        if gap > max(min(slack, 0.75 * wire.value), AGREEMENT * figures[name].value) + 1e-9:
            return []
    return given


def at_listed_positions(request: Mapping[str, Any]) -> tuple[dict[str, Any], Analysis, list[str]]:
    """For a list that gives a rounded load at each length. Raises InputError for any other.

    The spring is checked at the lengths, and each load is noted.
    """
    inputs, units = TYPES[request["type"]].inputs, units_of(request)
    ways = Counter(inputs[name].one_of for name in request if name in inputs)
    loads = [name for name in _LOADS if name in request and ways[inputs[name].one_of] > 1]
    if not loads:
        raise InputError({})
    held = {name: raw for name, raw in request.items() if name not in loads}
    analysis, notes = calculate(held, show_work=False), []
    for name in loads:
        quantity = analysis.sheet.numbers[name]
        said, found = quantity.read(request[name], units), analysis.sheet[name]
        if not abs(found - said) <= _LOAD_TOLERANCE * said:
            raise InputError({})
        listed, given = (_shown(value, quantity, units) for value in (said, found))
        notes.append(
            f"The listed {quantity.label.lower()} is {listed}. It is checked at its listed "
            f"position, where it gives {given}."
        )
    return held, analysis, notes


def _shown(value: float, quantity: Numeric, units: UnitSystem) -> str:
    return measure(value, quantity.dimension, units, trim=True, digits=3)


def _leeway(name: str, sheet: Worksheet) -> float:
    """Makers count the ends of a coil differently. A hook is what is left beside a long body."""
    if name == "hook_length":
        return float(ROUNDING * sheet["body_length"] / 2)
    return float(sheet["wire_diameter"]) if name in ("solid_length", "body_length") else 0


def differences(listed: Mapping[str, Any], analysis: Analysis) -> Iterator[tuple[str, str]]:
    """The name and a note for each figure that differs by more than rounding would."""
    sheet = analysis.sheet
    for name, raw in listed.items():
        quantity = TYPES[sheet.type].results.get(name)
        if not isinstance(quantity, Numeric) or not isfinite(found := sheet.get(name)):
            continue
        if isinstance(entered := sheet.inputs.get(name), Numeric):
            found = sheet.get(entered.result_name)
        label = quantity.label.lower()
        try:
            figure = rounded(raw, quantity, units_of(sheet.given))
        except UnreadableError:
            yield name, f"The listed {label} could not be read."
            continue
        if abs(figure.value - found) > max(
            ROUNDING * abs(found), figure.slack, _leeway(name, sheet)
        ):
            said, given = (_shown(value, quantity, sheet.units) for value in (figure.value, found))
            yield name, f"The listed {label} is {said}, but the other figures give {given}."
