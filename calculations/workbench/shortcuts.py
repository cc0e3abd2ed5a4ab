"""Buttons that fill in several fields at once. One that does not fit the spring is ignored."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Any

from ..engine import InputError, calculate
from ..engine.quantity import Group
from ..engine.requirement import FIELD
from ..engine.requirement.terms import POSITIONS, load_name
from ..engine.springs.progressive import BY_ITS_CURVE
from ..engine.standard_discs import SHAPE, STANDARD_DISCS
from ..engine.units import LENGTH, UnitSystem
from ..inputs.address import requirement_of
from ..inputs.conversion import field_text, switched
from ..inputs.fields import Option
from .state import State

Sent = Mapping[str, Any]
_SECTIONS = ("section_coils_1", "section_pitch_1", "section_coils_2", "section_pitch_2")
_CURVE = ("rate", "progressive_force", "final_rate", "free_length")


def _results(state: State) -> dict[str, Any]:
    try:
        return calculate(state.request, show_work=False).results
    except InputError:
        return {}


def _without(inputs: Sent, *names: str) -> dict[str, Any]:
    return {name: value for name, value in inputs.items() if name not in names}


def require(state: State, sent: Sent) -> None:
    """What the spring does at its working points becomes what it must do."""
    results = _results(state)
    points: dict[str, str] = {}
    for n in (1, 2):
        load = f"{load_name(state.kind)}_{n}"
        position = next((name for name in POSITIONS[n] if results.get(name) is not None), "")
        if results.get(load):
            points |= {
                name: field_text(float(f"{results[name]:.4g}")) for name in (load, position) if name
            }
    if points:
        own = (name for name, q in state.kind.inputs.items() if q.group is Group.POINTS)
        state.inputs[FIELD] = points | _without(requirement_of(state.inputs), *own, "rate")


def unrequire(state: State, sent: Sent) -> None:
    state.inputs.pop(FIELD, None)


def restate(names: tuple[str, ...], state: State, sent: Sent) -> None:
    """A progressive spring by its curve, or by its sections."""
    if state.kind.type == "progressive":
        results = _results(state)
        equal = {n: "" if results.get(n) is None else field_text(results[n]) for n in names}
        state.inputs = _without(state.inputs, *_SECTIONS, *BY_ITS_CURVE, "free_length") | equal


def use_standard_size(state: State, sent: Sent) -> None:
    if state.kind.type == "disc" and (size := STANDARD_DISCS.get(sent.get("standard_size", ""))):
        shape = {
            name: switched(f"{value:g}", state.kind.inputs[name], "si", state.units)
            for name, value in size.items()
        }
        state.inputs = _without(state.inputs, *SHAPE) | shape


@cache
def standard_sizes(units: UnitSystem) -> list[Option]:
    unit = LENGTH.unit(units)

    def label(name: str) -> str:
        sizes = (unit.from_engine(STANDARD_DISCS[name][size]) for size in SHAPE[:3])
        return f"{name}: {' × '.join(f'{size:.3g}' for size in sizes)} {unit.sign}"

    names = sorted(STANDARD_DISCS, key=lambda name: name[0])
    return [Option(name, label(name), family=f"Series {name[0]}") for name in names]


SHORTCUTS: dict[str, Callable[[State, Sent], None]] = {
    "require": require,
    "unrequire": unrequire,
    "by-curve": partial(restate, _CURVE),
    "by-sections": partial(restate, _SECTIONS),
    "standard-size": use_standard_size,
}
