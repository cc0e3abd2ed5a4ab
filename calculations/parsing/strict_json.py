"""JSON, refused if it repeats a field or is nested too deeply."""

from __future__ import annotations

import json
from typing import Any

from ..engine import InputError
from ..engine.reading import shorten
from .errors import unreadable
from .text import decode

DEEPEST_JSON = 40


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        seen: set[str] = set()
        for name, _ in pairs:
            if name in seen:
                raise InputError({shorten(name): ["This field is given twice. Remove one."]})
            seen.add(name)
    return fields


def _is_too_deep(document: object) -> bool:
    level = [document]
    for _ in range(DEEPEST_JSON):
        level = [
            inner
            for item in level
            for inner in (
                item.values() if isinstance(item, dict) else item if isinstance(item, list) else ()
            )
            if isinstance(inner, dict | list)
        ]
        if not level:
            return False
    return True


def read_json(data: bytes) -> Any:
    try:
        # NaN and Infinity stay text, and are then refused at their own field.
        document = json.loads(decode(data), object_pairs_hook=_without_repeats, parse_constant=str)
    except json.JSONDecodeError as error:
        raise unreadable(
            f"This is not JSON: {error.msg}, at line {error.lineno}, column {error.colno}."
        ) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise unreadable(
            "This JSON is nested too deeply, or holds a number of absurd length."
        ) from None
    if _is_too_deep(document):
        raise unreadable(f"This JSON is nested more than {DEEPEST_JSON} levels deep.")
    return document
