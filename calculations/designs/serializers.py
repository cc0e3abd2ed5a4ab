"""The fields that describe a design, as JSON."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from ..engine import InputError
from ..engine.quantity import suggestion
from ..engine.reading import shorten
from ..models import LONGEST_NOTES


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


@extend_schema_field({"$ref": "#/components/schemas/Calculation"})
class InputsField(serializers.Field[Any, Any, Any, Any]):
    """The engine validates it."""

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, dict):
            raise serializers.ValidationError("Give the inputs of a calculation, as an object.")
        return data


class DetailsSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=120)
    inputs = InputsField()
    part_number = serializers.CharField(max_length=60, required=False, allow_blank=True)
    project = serializers.CharField(max_length=120, required=False, allow_blank=True)
    notes = serializers.CharField(max_length=LONGEST_NOTES, required=False, allow_blank=True)
    message = serializers.CharField(max_length=200, required=False, allow_blank=True)


class NewRevisionSerializer(DetailsSerializer):
    revision = serializers.IntegerField(
        min_value=1, help_text="The revision that this is based on."
    )
