"""Switching between SI and US without loss.

A value keeps its number and gains its unit ("4" becomes "4 mm"). The form shows it converted, and
carries the exact text beside it for as long as the field is left alone.
"""

from __future__ import annotations

from typing import Any

from ..engine.display import NARROW_SPACE, figure
from ..engine.quantity import Numeric, Quantity
from ..engine.reading import UnreadableError, read_number_and_unit
from ..engine.request import is_blank, units_of
from ..engine.requirement import FIELD, quantities
from ..engine.units import UnitSystem
from ..engine.worksheet import Worksheet
from .address import Inputs, as_text, kind_of_member, members_of, quantity_of, requirement_of


def field_text(value: float) -> str:
    return figure(value, 6, trim=True).replace(NARROW_SPACE, "")


def shown(raw: object, quantity: Quantity, units: UnitSystem) -> str:
    """What the field holds for this input."""
    text = as_text(raw)
    if isinstance(quantity, Numeric):
        own, other = (
            quantity.dimension.unit(units),
            quantity.dimension.unit("si" if units == "us" else "us"),
        )
        if own.name != other.name and text.endswith(f" {other.name}"):
            try:
                return field_text(
                    own.from_engine(
                        other.to_engine(read_number_and_unit(text, quantity.dimension)[0])
                    )
                )
            except UnreadableError:
                pass
    return text


def as_entered(text: str, exact: Any, quantity: Quantity | None, units: UnitSystem) -> Any:
    """The exact text that a field carries, unless something else was typed into it."""
    return exact if quantity and exact and shown(exact, quantity, units) == text else text


def switched(raw: Any, quantity: Quantity | None, old: UnitSystem, new: UnitSystem) -> Any:
    if not isinstance(quantity, Numeric) or old == new or is_blank(raw):
        return raw
    was, will_be = quantity.dimension.unit(old), quantity.dimension.unit(new)
    try:
        _, unit = read_number_and_unit(raw, quantity.dimension)
    except UnreadableError:
        unit = None  # it is mended later, and must then still mean what it meant
        if any(character.isalpha() for character in as_text(raw)):
            return raw
    if was.name == will_be.name:
        return raw
    return as_text(raw).removesuffix(f" {will_be.name}") if unit else f"{as_text(raw)} {was.name}"


def in_units(
    inputs: Inputs,
    kind: type[Worksheet],
    new: UnitSystem,
    usual: UnitSystem = "si",
    *,
    top: bool = True,
) -> Inputs:
    """The same spring, with bare numbers and results in the other units."""
    old = units_of(inputs, usual)
    converted = {
        name: switched(raw, quantity_of(kind, name), old, new)
        for name, raw in inputs.items()
        if name != "units"
    }
    if required := requirement_of(inputs):
        converted[FIELD] = {
            name: switched(raw, quantities(kind).get(name), old, new)
            for name, raw in required.items()
        }
    if members := members_of(inputs):
        converted["springs"] = [
            in_units(member, kind_of_member(member), new, old, top=False) for member in members
        ]
    return {"units": new, **converted} if top and new == "us" else converted
