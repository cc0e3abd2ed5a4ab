"""Reads text and JSON as editors and spreadsheets really save them."""

from __future__ import annotations

import codecs
import json
from typing import Any

from .engine import InputError
from .engine.reading import shorten
from .engine.request import WHOLE

DEEPEST_JSON = 40
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def unreadable(message: str) -> InputError:
    return InputError({WHOLE: [message]})


def encoding_of(data: bytes) -> str:
    """What the file marks, else UTF-8 if it is that, else Windows-1252."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:400]
    if sample.count(0) > len(sample) // 4:  # UTF-16 without its mark
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode(data: bytes) -> str:
    try:
        return data.decode(encoding_of(data)).lstrip("\ufeff").rstrip("\x1a")
    except UnicodeDecodeError:
        raise unreadable(
            "This is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8."
        ) from None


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
