from __future__ import annotations

from django import forms

from ..models import LONGEST_NOTES


class SaveForm(forms.Form):
    name = forms.CharField(max_length=120, widget=forms.TextInput({"autofocus": True}))
    part_number = forms.CharField(max_length=60, required=False)
    project = forms.CharField(max_length=120, required=False)
    notes = forms.CharField(
        max_length=LONGEST_NOTES, required=False, widget=forms.Textarea({"rows": 3})
    )
    message = forms.CharField(label="What changed", max_length=200, required=False)


class ImportForm(forms.Form):
    file = forms.FileField(
        label="A JSON file exported from Springsite", widget=forms.FileInput({"accept": ".json"})
    )
