"""A found design in figures that one would put on a drawing, if it still passes with them."""

from __future__ import annotations

from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from itertools import product
from typing import Any

from ..analysis import calculate
from ..units import LENGTH
from ..worksheet import InputError
from .finding import Found, meets
from .requirement import Requirement

_SOLVED = ("mean_diameter", "free_length", "initial_tension", "active_coils", "body_coils")


def _roundings(value: float, digits: int) -> list[float]:
    ways = (
        Context(digits, way).create_decimal(repr(value)) for way in (ROUND_CEILING, ROUND_FLOOR)
    )
    return sorted(set(map(float, ways)), key=lambda rounded: abs(rounded - value))


def _by_load_alone(wants: Requirement, inputs: dict[str, Any]) -> dict[str, Any]:
    """A point given by load and by travel would be refused as soon as the spring is edited."""
    loads = {name for name in inputs if name.startswith(("force_", "moment_"))}
    points = {wants.kind.inputs[name].one_of for name in loads}
    return {
        name: value
        for name, value in inputs.items()
        if name in loads
        or name not in wants.kind.inputs
        or wants.kind.inputs[name].one_of not in points
    }


def tidied(wants: Requirement, inputs: dict[str, Any]) -> Found | None:
    solved = [name for name in _SOLVED if name in inputs and name not in wants.entered]
    legs = inputs.keys() & {"leg_length_1", "leg_length_2"} - wants.entered.keys()
    inputs = inputs | {leg: _roundings(inputs[leg], 4)[0] for leg in legs}
    wire = inputs.get("wire_diameter", 0)
    if wants.units == "us" and wire != round(wire, 5):
        inputs = inputs | {"wire_diameter": f"{LENGTH.us.to_engine(wire):.6g} mm"}
    for digits in (4, 5, 6, 15):
        for values in product(*(_roundings(inputs[name], digits) for name in solved)):
            rounded = inputs | dict(zip(solved, values, strict=True))
            simple = _by_load_alone(wants, rounded)
            try:
                whole = calculate(rounded, show_work=False)  # loads and travel must still agree
                if rounded.keys() & {"length_1", "length_2"}:
                    simple.setdefault(
                        "free_length", _roundings(whole.results["free_length"], digits)[0]
                    )
                analysis = calculate(simple, show_work=False)
            except InputError:
                continue
            if meets(wants, analysis):
                return Found(simple, analysis)
    return None
