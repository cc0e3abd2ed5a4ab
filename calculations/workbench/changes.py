"""A change of some inputs as text that a button can carry, and what undoes it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode

from django.conf import settings

from ..inputs.address import flattened, nested
from ..inputs.fields import error_label
from .state import State


class Undo(NamedTuple):
    change: str
    labels: list[str]


def difference(old: Mapping[str, Any], new: Mapping[str, Any]) -> str:
    """An empty value takes an input out."""
    before, after = dict(flattened(old)), dict(flattened(new))
    keys = (key for key in {**after, **before} if before.get(key) != after.get(key))
    return urlencode([(key, after.get(key, "")) for key in keys])


def apply(state: State, change: str) -> Undo | None:
    if change.count("&") >= settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:
        return None
    old, changed = state.inputs, dict(parse_qsl(change, keep_blank_values=True))
    changed.pop("type", None)
    state.inputs = nested({key: v for key, v in (dict(flattened(old)) | changed).items() if v})
    return undo_of(state, old)


def undo_of(state: State, old: Mapping[str, Any]) -> Undo | None:
    """What takes the state back to the old inputs, if they differ."""
    change = difference(state.inputs, old)
    keys = (key for key, _ in parse_qsl(change, keep_blank_values=True))
    return (
        Undo(change, [error_label(state.kind, state.inputs, k) for k in keys]) if change else None
    )
