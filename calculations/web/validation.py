"""Checks what was sent, and words what is wrong with it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from rest_framework import serializers

from ..engine import InputError
from ..engine.quantity import suggestion
from ..engine.reading import shorten


def flattened_errors(detail: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            yield from flattened_errors(
                inner, "" if key == "detail" else f"{path}.{shorten(key)}".lstrip(".")
            )
    elif isinstance(detail, list):
        for inner in detail:
            yield from flattened_errors(inner, path)
    else:
        yield path or "request", str(detail)


def checked(
    serializer: serializers.Serializer[Any], *, ignoring: tuple[str, ...] | None = None
) -> dict[str, Any]:
    """The validated fields.

    Unless `ignoring` is None, a field that is not known or listed is an error.
    """
    errors: dict[str, list[str]] = {}
    if not serializer.is_valid():
        for name, message in flattened_errors(serializer.errors):
            errors.setdefault(name, []).append(message)
    if ignoring is not None and isinstance(serializer.initial_data, dict):
        for name in serializer.initial_data.keys() - {*serializer.fields, *ignoring}:
            errors[shorten(name)] = [
                f"There is no such field.{suggestion(name, serializer.fields) or ' Remove it.'}"
            ]
    if errors:
        raise InputError(errors)
    return dict(serializer.validated_data)


def sentences(error: InputError) -> list[str]:
    return [
        " ".join(said)
        if place in ("request", "columns")
        else f"{place[0].upper()}{place[1:]}: {' '.join(said)}"
        for place, said in error.errors.items()
    ]


def all_messages(error: InputError) -> list[str]:
    """Without their fields, for a form that has no place for those."""
    return [message for said in error.errors.values() for message in said]
