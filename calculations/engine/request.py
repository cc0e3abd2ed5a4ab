"""Turns a request, from a form, JSON or a spreadsheet row, into typed values in engine units."""

from __future__ import annotations

import re
from collections.abc import Mapping
from math import inf
from typing import Any

from . import budget, requirement
from .quantity import Group, Quantity, suggestion
from .reading import LONGEST_TEXT, UnreadableError, shorten
from .springs import MEMBER_TYPES, TYPES
from .springs.members import DEEPEST, LONGEST_NAME, MOST_MEMBERS, PLACING, Member, Members
from .topics.conditions import Conditions
from .units import UnitSystem
from .worksheet import InputError, Worksheet

#: The key for an error that belongs to no one field.
WHOLE = "request"
MOST_FIELDS = 200
#: A system of more members is heavy work. A member counts once for each level that it lies deep.
LARGE_SYSTEM = 12
PASSED_DOWN = {"method", "units", *Conditions.quantities, "guided", "required_surge_margin"}
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def units_of(inputs: Mapping[str, Any], usual: UnitSystem = "si") -> UnitSystem:
    try:
        return "us" if Worksheet.units.read(inputs.get("units") or usual, usual) == "us" else "si"
    except UnreadableError:
        return usual


def entered_fields(request: object) -> dict[str, Any]:
    if not isinstance(request, Mapping):
        raise InputError({WHOLE: ['Send one object, such as {"type": "compression", ...}.']})
    if len(request) > MOST_FIELDS:
        raise InputError({WHOLE: [f"Send at most {MOST_FIELDS} fields."]})
    return {str(name): value for name, value in request.items() if not is_blank(value)}


def pop_type(fields: dict[str, Any], types: Mapping[str, type[Worksheet]]) -> type[Worksheet]:
    name = fields.pop("type", "system" if "springs" in fields else "compression")
    if kind := types.get(shorten(name).strip().lower()):
        return kind
    raise InputError(
        {"type": [f"“{shorten(name)}” is not on offer. Use one of: {', '.join(types)}."]}
    )


def read_request(request: object) -> tuple[type[Worksheet], dict[str, Any]]:
    return read_with_requirement(request)[:2]


def read_with_requirement(
    request: object,
) -> tuple[type[Worksheet], dict[str, Any], requirement.Terms | None]:
    fields, reader = entered_fields(request), Reader()
    kind = pop_type(fields, TYPES)
    required = fields.pop(requirement.FIELD, None)
    terms = None if required is None else reader.terms(kind, required, reader.units(fields))
    return kind, reader.read(kind, fields), terms


class Reader:
    """Reads one request, and gathers all that is wrong with it before it complains."""

    def __init__(self) -> None:
        self.errors: dict[str, list[str]] = {}
        self.member_count = self.weight = 0

    def read(self, kind: type[Worksheet], fields: Mapping[str, Any]) -> dict[str, Any]:
        given = self._spring(kind, fields, "", {}, "si")
        self.finish()
        return given

    def finish(self) -> None:
        if self.errors:
            raise InputError(self.errors)

    def value(self, quantity: Quantity, raw: object, units: UnitSystem, key: str) -> Any:
        """None if it cannot be read."""
        try:
            if isinstance(raw, str) and (len(raw) > LONGEST_TEXT or UNSTORABLE.search(raw)):
                raise UnreadableError("This is too long, or holds a character that is not text.")
            return quantity.read(raw, units)
        except UnreadableError as error:
            self.errors[key] = [str(error)]
            return None

    def units(
        self, fields: Mapping[str, Any], path: str = "", usual: UnitSystem = "si"
    ) -> UnitSystem:
        units: UnitSystem | None = self.value(
            Worksheet.units, fields.get("units", usual), usual, f"{path}units"
        )
        if units is None:
            self.finish()  # no number can be read without them
        return units or usual

    def terms(
        self, kind: type[Worksheet], raw: object, units: UnitSystem
    ) -> requirement.Terms | None:
        """None if the requirement is empty, or cannot be read."""
        path, known = requirement.FIELD, requirement.quantities(kind)
        if not isinstance(raw, Mapping) or len(raw) > MOST_FIELDS:
            self.errors[path] = ['Send an object, such as {"force_2": 620, "length_2": 28}.']
            return None
        values = {}
        for name, value in entered_fields(raw).items():
            if name in known:
                values[name] = self.value(known[name], value, units, f"{path}.{name}")
            else:
                hint = suggestion(name, known) or " It holds loads, positions and limits."
                self.errors[f"{path}.{shorten(name)}"] = [f"A requirement has no such entry.{hint}"]
        if not values or any(value is None for value in values.values()):
            return None
        terms = requirement.Terms(kind, values, units)
        self.errors |= {f"{path}.{c.name}": [c.message] for c in terms.contradictions()}
        return terms

    def _spring(
        self,
        kind: type[Worksheet],
        fields: Mapping[str, Any],
        path: str,
        inherited: Mapping[str, Any],
        units: UnitSystem,
    ) -> dict[str, Any]:
        units = self.units(fields, path, units)
        given = dict(inherited)
        for name, raw in fields.items():
            quantity = kind.inputs.get(name)
            if quantity is None:
                self.errors[path + shorten(name)] = [unknown_field(name, kind)]
            elif not isinstance(quantity, Members):
                given[name] = self.value(quantity, raw, units, path + name)
        if path:  # a member may be entered in its own units, but is reported in the system's
            given["units"] = inherited.get("units", "si")
        if isinstance(kind.inputs.get("springs"), Members) and "springs" in fields:
            given["springs"] = self._members(fields["springs"], f"{path}springs", given, units)
        for name, message in kind.omissions(given):
            self.errors.setdefault(path + name, [message])
        return given

    def _members(
        self, requests: object, path: str, system: Mapping[str, Any], units: UnitSystem
    ) -> list[Member]:
        if not isinstance(requests, list) or not requests:
            self.errors[path] = ["Give a list of at least one spring."]
            return []
        self.member_count += len(requests)
        if self.member_count > MOST_MEMBERS or path.count("springs") > DEEPEST:
            self.errors[path] = [
                f"A system holds at most {MOST_MEMBERS} members, {DEEPEST} levels deep."
            ]
            return []
        self.weight += len(requests) * path.count("springs")
        if self.weight > LARGE_SYSTEM:
            budget.claim()
        members = []
        for number, request in enumerate(requests):
            try:
                fields = entered_fields(request)
                kind = member_type(fields)
            except InputError as error:
                self.errors |= error.under(f"{path}.{number}")
            else:
                members.append(self._member(kind, fields, f"{path}.{number}.", system, units))
        return members

    def _member(
        self,
        kind: type[Worksheet],
        fields: dict[str, Any],
        path: str,
        system: Mapping[str, Any],
        units: UnitSystem,
    ) -> Member:
        name = fields.pop("name", "")
        if not isinstance(name, str) or len(name) > LONGEST_NAME or not name.isprintable():
            self.errors[f"{path}name"] = [f"Enter one line of at most {LONGEST_NAME} characters."]
        own_units = self.units(fields, path, units)
        gap, stop = (
            self.value(quantity, fields.pop(key), own_units, path + key) if key in fields else None
            for key, quantity in PLACING.items()
        )
        has_requirement = bool(fields.pop(requirement.FIELD, None))
        for key in [
            key for key in fields if key in kind.inputs and kind.inputs[key].group is Group.POINTS
        ]:
            self.errors[path + key] = ["A member takes its load from the system. Remove this."]
            del fields[key]
        passed_down = _passed_down(system, kind, fields)
        given = self._spring(kind, fields, path, passed_down, units)
        inherited = frozenset(passed_down.keys() - fields.keys())
        return Member(
            kind, given, float(gap or 0), name, inherited, float(stop or inf), has_requirement
        )


def member_type(fields: dict[str, Any]) -> type[Worksheet]:
    """Takes `type` out of a member's fields. With no wire and no type, a rate is a bare rate."""
    if "type" not in fields and "rate" in fields and "wire_diameter" not in fields:
        return MEMBER_TYPES["rate"]
    return pop_type(fields, MEMBER_TYPES)


def _passed_down(
    system: Mapping[str, Any], kind: type[Worksheet], own: Mapping[str, Any]
) -> dict[str, Any]:
    """The system's conditions hold for each member that does not state its own."""
    stated = {kind.inputs[name].one_of for name in own if name in kind.inputs} - {""}
    return {
        name: system[name]
        for name, quantity in kind.inputs.items()
        if name in system and name in PASSED_DOWN
        if quantity.one_of not in stated and not (quantity.group is Group.OWN and "material" in own)
    }


def unknown_field(name: str, kind: type[Worksheet]) -> str:
    names = [*kind.inputs, requirement.FIELD]
    return f"A {kind.title.lower()} has no such input.{suggestion(name, names) or ' Remove it.'}"
