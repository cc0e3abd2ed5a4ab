"""How a file is to be read, from the page's form or from the API."""

from __future__ import annotations

from typing import Any

from rest_framework import serializers

from ..engine import TYPES
from ..engine.request import UNSTORABLE
from ..spreadsheets.cells import MOST_COLUMNS

MOST_VALUES = 1000


def _is_plain(text: object) -> bool:
    return isinstance(text, str) and len(text) <= 200 and not UNSTORABLE.search(text)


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
    values = serializers.JSONField(
        default=dict,
        help_text='What values mean, by input or column: {"material": {"SS": "astm-a313-302"}}.',
    )
    encoding = serializers.CharField(
        max_length=40, default="", allow_blank=True, help_text="Of a text file; else detected."
    )
    sheet = serializers.CharField(
        max_length=200,
        default="",
        allow_blank=True,
        trim_whitespace=False,
        help_text="Of a workbook; else the first with a list.",
    )
    updates = serializers.UUIDField(
        default=None, allow_null=True, help_text="A catalogue to update by part number."
    )
    remove_missing = serializers.BooleanField(
        default=False, help_text="Remove from that catalogue the parts that this list lacks."
    )

    def validate_updates(self, catalogue: object) -> str | None:
        return str(catalogue) if catalogue else None

    def validate_values(self, values: object) -> object:
        is_sound = isinstance(values, dict) and all(
            isinstance(pairs, dict)
            and len(pairs) <= MOST_VALUES
            and all(_is_plain(text) for text in (name, *pairs, *pairs.values()))
            for name, pairs in values.items()
        )
        if not is_sound:
            raise serializers.ValidationError('Give an object such as {"material": {"SS": "302"}}.')
        return values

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
    file = serializers.FileField(help_text="CSV, XLSX, ODS, XLS or XLSB.")


class SavingSerializer(serializers.Serializer[Any]):
    skip_failing = serializers.BooleanField(default=True, help_text="Leave out springs that fail.")
    revise = serializers.BooleanField(
        default=True, help_text="Revise the design that has a row's part number."
    )
