"""A request as an address and back.

A member's input is named like springs.0.wire_diameter, and a required figure like
requirement.force_2. A large system's inputs are packed into one parameter.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any
from urllib.parse import urlencode

from django.http import Http404
from django.urls import reverse

from ..engine import TYPES, InputError
from ..engine.quantity import Quantity
from ..engine.request import is_blank, member_type
from ..engine.requirement import FIELD
from ..engine.springs.members import PLACING
from ..engine.worksheet import Worksheet
from .packing import PACKED, can_be_packed, pack

Inputs = dict[str, Any]
#: Short enough to be carried inside another address, in the header of a redirect.
LONGEST_PLAIN = 1800
_MEMBER = re.compile(r"springs\.([0-9]{1,3})\.(.+)")


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)


def flattened(inputs: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, value in inputs.items():
        if name == "springs" and isinstance(value, list):
            for number, member in enumerate(value):
                yield from flattened(member, f"{prefix}springs.{number}.")
        elif name == FIELD and isinstance(value, Mapping):
            yield from flattened(value, f"{prefix}{FIELD}.")
        elif not is_blank(value):
            yield prefix + name, as_text(value)


def nested(flat: Mapping[str, str], depth: int = 0) -> Inputs:
    inputs: Inputs = {}
    members: dict[int, dict[str, str]] = {}
    required: dict[str, str] = {}
    for key, value in flat.items():
        if key.startswith(f"{FIELD}."):
            required[key.partition(".")[2]] = value
        elif depth < 8 and (match := _MEMBER.fullmatch(key)):
            members.setdefault(int(match[1]), {})[match[2]] = value
        else:
            inputs[key] = value
    if required:
        inputs[FIELD] = required
    if members:
        inputs["springs"] = [nested(members[number], depth + 1) for number in sorted(members)]
    return inputs


def query(inputs: Mapping[str, Any], **more: object) -> str:
    pairs = [pair for pair in flattened(inputs) if pair[0] != "type"]
    if members_of(inputs) and len(urlencode(pairs)) > LONGEST_PLAIN and can_be_packed(pairs):
        pairs = [(PACKED, pack(pairs))]
    return urlencode([*pairs, *((name, value) for name, value in more.items() if value)], safe=",/")


def workbench_url(inputs: Mapping[str, Any], **more: object) -> str:
    return (
        f"{reverse('calculator', args=[inputs.get('type', 'compression')])}?{query(inputs, **more)}"
    )


def find_url(inputs: Mapping[str, Any]) -> str:
    return f"{reverse('find', args=[inputs['type']])}?{query(inputs)}"


def save_url(inputs: Mapping[str, Any], **more: object) -> str:
    return f"{reverse('save', args=[inputs['type']])}?{query(inputs, **more)}"


def kind_of_member(member: Mapping[str, Any]) -> type[Worksheet]:
    try:
        return member_type({name: value for name, value in member.items() if not is_blank(value)})
    except InputError:
        return TYPES["compression"]


def members_of(inputs: Mapping[str, Any]) -> list[Inputs]:
    springs = inputs.get("springs")
    return springs if isinstance(springs, list) else []


def requirement_of(inputs: Mapping[str, Any]) -> Inputs:
    required = inputs.get(FIELD)
    return required if isinstance(required, dict) else {}


def quantity_of(kind: type[Worksheet], name: str) -> Quantity | None:
    return PLACING.get(name) or kind.inputs.get(name)


def kind_or_404(type: str) -> type[Worksheet]:
    if type not in TYPES:
        raise Http404
    return TYPES[type]
