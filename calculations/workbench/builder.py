"""The system builder's buttons: add, remove, reorder and nest members."""

from __future__ import annotations

import copy
from typing import Any

from ..engine import Analysis
from ..engine.quantity import Group
from ..engine.requirement import FIELD
from ..engine.springs import MEMBER_TYPES
from ..engine.units import UnitSystem
from ..inputs.address import Inputs, members_of
from ..inputs.conversion import field_text, in_units
from .state import State

_OF_THE_WHOLE = ("units", "attached_mass", FIELD)


def _node(inputs: Inputs, path: list[int]) -> Inputs:
    for number in path:
        inputs = members_of(inputs)[number]
    return inputs


def _without_points(inputs: Inputs, type: str) -> Inputs:
    declared = MEMBER_TYPES[type].inputs
    own = {
        n: v
        for n, v in inputs.items()
        if n not in declared or declared[n].group is not Group.POINTS
    }
    return {"type": type, **{n: v for n, v in own.items() if n not in _OF_THE_WHOLE}}


def new_member(type: str, units: UnitSystem) -> Inputs:
    if type == "system":
        return {
            "type": type,
            "arrangement": "series",
            "springs": [new_member("compression", units)],
        }
    member = _without_points(State.example(MEMBER_TYPES[type], units).inputs, type)
    member.pop("material", None)
    return member


def member_from_design(name: str, inputs: Inputs, analysis: Analysis, units: UnitSystem) -> Inputs:
    """A copy of the design, which keeps its own method and material whatever the system's are."""
    sheet = analysis.sheet
    own: dict[str, Any] = {"method": sheet.method}
    if material := vars(sheet).get("material"):
        own["material"] = material
    if (
        "free_length" in sheet.inputs
        and not sheet.first_given("free_length", "hook_length")
        and analysis.results["free_length"]
    ):
        own["free_length"] = field_text(
            analysis.results["free_length"]
        )  # it came from a working point
    converted = in_units(copy.deepcopy(inputs) | own, type(sheet), units)
    return {"name": " ".join(name.split()), **_without_points(converted, sheet.type)}


def edit(state: State, action: str, where: str, addition: Inputs | None = None) -> None:
    """`where` is like "0.2": the third member of the first.

    An action that does not fit is ignored.
    """
    try:
        path = [int(number) for number in where.split(".") if number]
        node = _node(state.inputs, path)
    except (ValueError, IndexError):
        return
    if addition:
        node["springs"] = [*members_of(node), addition]
    if addition or not path or min(path) < 0:
        return
    siblings, position = members_of(_node(state.inputs, path[:-1])), path[-1]
    if action == "remove":
        del siblings[position]
    elif action in ("up", "down"):
        siblings.insert(max(position + (1 if action == "down" else -1), 0), siblings.pop(position))
    elif action == "nest":
        siblings[position] = {"type": "system", "arrangement": "series", "springs": [node]}
    elif action == "unnest":
        siblings[position : position + 1] = members_of(node)
