"""How a file is to be read, from the page's form or from the API."""

from __future__ import annotations

from typing import Any

from rest_framework import serializers

from ..engine import TYPES
from ..spreadsheets.cells import MOST_COLUMNS


class OptionsSerializer(serializers.Serializer[Any]):
    units = serializers.ChoiceField(
        ("si", "us"), default="si", help_text="Of bare numbers and results."
    )
    type = serializers.ChoiceField(("", *TYPES), default="", help_text="Of rows that state none.")
    name = serializers.CharField(
        max_length=120, default="", allow_blank=True, help_text="Of a catalogue."
    )
    columns = serializers.JSONField(
        default=dict,
        help_text='Corrections by column letter: {"C": "free_length [in]", "F": ""}.',
    )

    def validate_columns(self, columns: object) -> object:
        if not (
            isinstance(columns, dict)
            and len(columns) <= MOST_COLUMNS
            and all(
                isinstance(h, str) and len(h) < 100 and h.isprintable() for h in columns.values()
            )
        ):
            raise serializers.ValidationError('Give an object such as {"C": "free_length [in]"}.')
        return columns


class UploadSerializer(OptionsSerializer):
    file = serializers.FileField(help_text="CSV or XLSX.")


class SavingSerializer(serializers.Serializer[Any]):
    skip_failing = serializers.BooleanField(default=True, help_text="Leave out springs that fail.")
