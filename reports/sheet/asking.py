"""Asks for a sheet's gaps, and puts the answers among a revision's inputs."""

from __future__ import annotations

from collections.abc import Mapping
from copy import deepcopy
from itertools import groupby
from typing import Any

from django import forms

from calculations.engine import Analysis, InputError
from calculations.engine.quantity import Choice, Group, Numeric, Quantity
from calculations.engine.reading import LONGEST_TEXT, UnreadableError, read_number_and_unit
from calculations.engine.request import units_of
from calculations.engine.units import ANGLE, FRACTION, NUMBER, UnitSystem
from calculations.inputs.conversion import switched
from calculations.inputs.fields import error_label

from .conflicts import conflicts, hook_angle
from .gaps import Gap, gaps, is_too_wide
from .rounding import Shop
from .specification import defaults

FINISHES = ("Plain, oiled", "Plain, dry", "Passivated", "Phosphated and oiled", "Zinc flake")
CONFIRMED = "defaults_confirmed"


def _help(gap: Gap, quantity: Quantity) -> str:
    if gap.name == "hand" and gap.part.is_nested:
        return "Neighbours in a nest must be wound the opposite way."
    if gap.name == "hand":
        return "The one by which the load winds the coils tighter."
    if gap.name == "angle_between_hooks":
        sheet, shop = gap.part.sheet, Shop(gap.part.sheet.units)
        coils, hand = sheet["body_coils"], sheet["hand"] or "right"
        return (
            f"{quantity.help} Wound {hand} hand, its {shop.figure(coils, NUMBER)} body coils give "
            f"{shop.figure(hook_angle(coils, hand), ANGLE)}."
        )
    if gap.name == "inspection_tolerance" and is_too_wide(gap.part):
        return "Plus or minus on each load. The standard’s figure would reach the load itself."
    if gap.name == "inspection_tolerance":
        return "Plus or minus on each load. We have no standard’s figure for this spring."
    if gap.name.endswith("_tolerance"):
        return "Plus or minus. Leave it empty if the maker may adjust this."
    return quantity.help + " It changes the calculation." * (quantity.group is not Group.MAKER)


def _field(gap: Gap, quantity: Quantity, units: UnitSystem) -> forms.Field:
    field: forms.Field = forms.CharField(max_length=LONGEST_TEXT)
    label = gap.own_label
    if isinstance(quantity, Choice):
        field = forms.ChoiceField(choices=[("", "Choose"), *quantity.options.items()])
    elif isinstance(quantity, Numeric):
        sign = "%" if quantity.dimension is FRACTION else quantity.dimension.unit(units).sign
        label += f" ({sign})"
    else:
        field.widget.attrs["list"] = "finishes"
    field.label, field.help_text, field.required = label, _help(gap, quantity), False
    return field


class PartForm(forms.Form):
    """The gaps of one spring. Any of them may be left open."""

    def __init__(
        self, asked: list[Gap], units: UnitSystem, sent: Mapping[str, Any], *, is_bound: bool
    ) -> None:
        self.part, self.units = asked[0].part, units
        super().__init__(sent if is_bound else None, prefix=f"answer{self.part.number}")
        for gap in asked:
            if gap.quantity:
                self.fields[gap.name] = _field(gap, gap.quantity, units)
                self.initial[gap.name] = sent.get(self.add_prefix(gap.name), "")

    def clean(self) -> None:
        for name, text in list(self.cleaned_data.items()):
            quantity = self.part.sheet.inputs[name]
            if text and isinstance(quantity, Numeric) and quantity.dimension is FRACTION:
                self._read_percentage(quantity, text)

    def _read_percentage(self, quantity: Numeric, text: str) -> None:
        text = f"{text.removesuffix('%').strip()} %"
        try:
            quantity.read(text, self.units)
        except UnreadableError:
            low, high = (100 * limit for limit in quantity.limits)
            self.add_error(quantity.name, f"Enter a percentage from {low:g} to {high:g}.")
        else:
            self.cleaned_data[quantity.name] = text

    def fill_in(self, inputs: dict[str, Any]) -> None:
        """A member may be entered in other units than those in which it was asked about."""
        own = units_of(inputs)
        for place in self.part.path:
            inputs = inputs["springs"][place]
            own = units_of(inputs, own)
        for name, text in self.cleaned_data.items():
            if text:
                inputs[name] = _as_input(text, self.part.sheet.inputs[name], self.units, own)


def _as_input(text: str, quantity: Quantity, asked_in: UnitSystem, own: UnitSystem) -> Any:
    """As the workbench would store it: a plain number as a number."""
    entered = switched(text, quantity, asked_in, own)
    if (
        isinstance(quantity, Numeric)
        and entered.isascii()
        and entered.replace(".", "", 1).isdigit()
    ):
        return read_number_and_unit(entered, quantity.dimension)[0]
    return entered


class Questions:
    def __init__(
        self, analysis: Analysis, units: UnitSystem, sent: Mapping[str, Any], *, is_bound: bool
    ) -> None:
        self.analysis, self.gaps = analysis, gaps(analysis)
        answerable = (gap for gap in self.gaps if gap.quantity)
        self.forms = [
            PartForm(list(asked), units, sent, is_bound=is_bound)
            for _, asked in groupby(answerable, lambda gap: gap.part.path)
        ]
        self.confirms = CONFIRMED in sent
        self.errors: list[str] = []
        self.conflicts = conflicts(analysis)
        #: The conflicts that the answers would add, and those that were shown the last time.
        self.objection, self._objected = "", sent.get("objected", "")

    @property
    def for_the_workbench(self) -> list[Gap]:
        return [gap for gap in self.gaps if not gap.quantity]

    @property
    def defaults(self) -> list[str]:
        return defaults(self.analysis)

    def answered(self, inputs: dict[str, Any]) -> dict[str, Any] | None:
        """The inputs with the answers, or None if there is something to mend."""
        if any(form.errors for form in self.forms):
            return None
        answered = deepcopy(inputs) | ({CONFIRMED: True} if self.confirms else {})
        for form in self.forms:
            form.fill_in(answered)
        if answered != inputs:
            return answered
        self.errors.append("Nothing is answered yet. Fill in a gap, or issue with the gaps marked.")
        return None

    def objects_to(self, answered: Analysis) -> bool:
        """Once: the same answers, sent again, are meant."""
        self.objection = " ".join(new for new in conflicts(answered) if new not in self.conflicts)
        return self.objection not in ("", self._objected)

    def refuse(self, error: InputError, inputs: dict[str, Any]) -> None:
        """Each message stands at its field, if that was asked for."""
        asked = {
            "".join(f"springs.{place}." for place in form.part.path) + name: (form, name)
            for form in self.forms
            for name in form.fields
        }
        for key, messages in error.errors.items():
            if key in asked:
                form, name = asked[key]
                form.add_error(name, " ".join(messages))
            else:
                label = error_label(type(self.analysis.sheet), inputs, key)
                self.errors.append(f"With these answers: {label}. {' '.join(messages)}")
