"""Reads the form or the address into inputs, and carries out what a button asked for."""

from __future__ import annotations

import copy
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..engine import InputError, calculate
from ..engine.quantity import Choice, Flag, Group, Numeric
from ..engine.request import is_blank, units_of
from ..engine.units import UnitSystem
from ..engine.worksheet import Worksheet
from ..inputs.address import (
    Inputs,
    kind_of_member,
    members_of,
    nested,
    quantity_of,
    query,
    workbench_url,
)
from ..inputs.conversion import field_text, in_units, shown

#: Parameters that say how the page stands, and are no part of the calculation.
VIEW_KEYS = ("chart", "panel", "design", "revision")
_CONTROL_KEYS = ("do", "saved", "type", "csrfmiddlewaretoken", "fbclid", "gclid")


@dataclass
class State:
    kind: type[Worksheet]
    inputs: Inputs
    view: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(
        cls, kind: type[Worksheet], parameters: Mapping[str, str], *, convert: bool = False
    ) -> State:
        """`convert`: a field switched to another quantity takes its value, so the spring stays."""
        flat = {
            key: value.strip()
            for key, value in parameters.items()
            if key not in VIEW_KEYS + _CONTROL_KEYS and not key.startswith("utm_")
        }
        raw = nested(flat)
        units = units_of(raw)
        state = cls(kind, {}, {key: parameters[key] for key in VIEW_KEYS if parameters.get(key)})
        results = None
        if convert and any(
            key.endswith(":as") and not key.endswith(f"{value}:as") for key, value in flat.items()
        ):
            state.inputs = _tidied(raw, kind, units, rename=False)
            results = _results(state.request)
        state.inputs = _tidied(raw, kind, units, results=results)
        if members_of(state.inputs):  # a member may have come with units of its own
            state.inputs = in_units(state.inputs, kind, units)
        return state

    @classmethod
    def example(
        cls, kind: type[Worksheet], units: UnitSystem = "si", method: str = "en13906"
    ) -> State:
        inputs = copy.deepcopy(dict(kind.example))
        if units == "us":
            inputs = in_units(inputs, kind, "us") | dict(kind.us_example)
        return cls(
            kind,
            {"method": method, **inputs} if method != "en13906" and kind.has_methods else inputs,
        )

    @property
    def units(self) -> UnitSystem:
        return units_of(self.inputs)

    @property
    def request(self) -> Inputs:
        return {"type": self.kind.type, **self.inputs}

    @property
    def typed_request(self) -> Inputs:
        """For storing: plain numbers as numbers, and everything else as it was typed."""
        return {"type": self.kind.type, **_typed(self.inputs, self.kind)}

    @property
    def query(self) -> str:
        return query(self.inputs, **self.view)

    @property
    def url(self) -> str:
        return workbench_url(self.request, **self.view)


def _results(request: Inputs) -> dict[str, Any] | None:
    try:
        return calculate(request, show_work=False).as_json()
    except InputError:
        return None


def _tidied(
    raw: Inputs,
    kind: type[Worksheet],
    units: UnitSystem,
    *,
    rename: bool = True,
    results: Mapping[str, Any] | None = None,
    top: bool = True,
) -> Inputs:
    """Without the form's helper fields, blanks and needless defaults."""
    inputs: Inputs = {}
    for name, value in raw.items():
        if name.endswith((":as", ":exact")) or isinstance(value, list):
            continue
        quantity, exact, wanted = (
            quantity_of(kind, name),
            raw.get(f"{name}:exact"),
            raw.get(f"{name}:as", name),
        )
        if quantity and exact and shown(exact, quantity, units) == value:
            value = exact
        has_alternatives = f"{name}:as" in raw
        if rename and wanted != name and wanted in kind.inputs:
            same = getattr(kind.inputs[wanted], "result_name", wanted)
            if results and (equal := results["results"].get(same)) is not None and value:
                value = field_text(equal)
            name = wanted
        # A member states its method and units to differ from its system's, so those always count.
        is_default = (
            isinstance(quantity, Choice)
            and value == quantity.default
            and (top or quantity.group is not Group.SETUP)
        )
        # A blank that could be one of several quantities stays, so that the form remembers which.
        if not (is_blank(value) or is_default):
            inputs[name] = value
        elif has_alternatives:
            inputs.setdefault(name, "")
    if members := members_of(raw):
        known = results.get("members", []) if results else []
        inputs["springs"] = [
            _tidied(
                member,
                kind_of_member(member),
                units,
                rename=rename,
                results=known[n] if known else None,
                top=False,
            )
            for n, member in enumerate(members)
        ]
    return inputs


def _typed(inputs: Inputs, kind: type[Worksheet]) -> Inputs:
    typed = {name: value for name, value in inputs.items() if not is_blank(value)}
    for name, value in list(typed.items()):
        quantity = quantity_of(kind, name)
        if isinstance(quantity, Flag):
            typed[name] = quantity.read(value, "si")
        elif isinstance(quantity, Numeric) and isinstance(value, str) and name != "end_condition":
            typed[name] = _number_or_text(value)
    if members := members_of(inputs):
        typed["springs"] = [_typed(member, kind_of_member(member)) for member in members]
    return typed


def _number_or_text(text: str) -> float | str:
    try:
        number = float(text)
    except ValueError:
        return text
    return text if not math.isfinite(number) else int(number) if number.is_integer() else number
