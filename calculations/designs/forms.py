from __future__ import annotations

from typing import Any

from django import forms

from ..models import LONGEST_NOTES
from .signing import LONGEST_REASON, OpenCheck


class LinesField(forms.CharField):
    """A browser counts a line break as one character, but sends two."""

    def to_python(self, value: Any) -> str | None:
        return super().to_python(value.replace("\r\n", "\n") if isinstance(value, str) else value)


class SaveForm(forms.Form):
    name = forms.CharField(max_length=120, widget=forms.TextInput({"autofocus": True}))
    part_number = forms.CharField(max_length=60, required=False)
    project = forms.CharField(max_length=120, required=False)
    notes = LinesField(
        label="Printed notes",
        max_length=LONGEST_NOTES,
        required=False,
        help_text="They stand on the report and the manufacturing sheet, and links show them.",
        widget=forms.Textarea({"rows": 3}),
    )
    internal_notes = LinesField(
        max_length=LONGEST_NOTES,
        required=False,
        help_text="For this workspace alone: on no document and no link.",
        widget=forms.Textarea({"rows": 3}),
    )
    message = forms.CharField(label="What changed", max_length=200, required=False)


class ImportForm(forms.Form):
    file = forms.FileField(
        label="A JSON file exported from Springsite", widget=forms.FileInput({"accept": ".json"})
    )


class AskForm(forms.Form):
    reviewer = forms.EmailField(error_messages={"required": "Choose a colleague."})
    message = LinesField(max_length=LONGEST_NOTES, required=False)


class CommentForm(forms.Form):
    text = LinesField(
        max_length=LONGEST_NOTES, error_messages={"required": "Write the comment first."}
    )
    changes_needed = forms.BooleanField(required=False)


class ReleaseForm(forms.Form):
    """A field for each check that did not pass."""

    def __init__(self, checks: list[OpenCheck], data: Any, initial: dict[str, str]) -> None:
        super().__init__(data, initial=initial, prefix="reason")
        self.checks = checks
        for check in checks:
            self.fields[check.id] = LinesField(
                label=f"Reason for {check.label}",
                max_length=LONGEST_REASON,
                widget=forms.Textarea({"rows": 2}),
                error_messages={"required": "Say why it is released in spite of this."},
            )

    @property
    def rows(self) -> list[tuple[OpenCheck, forms.BoundField]]:
        return [(check, self[check.id]) for check in self.checks]
