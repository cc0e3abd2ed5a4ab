""" "I have a spring": the questions as fields, and the answer as figures and addresses."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from math import isfinite
from typing import Any

from ..engine.checks import PASS, Finding
from ..engine.display import MISSING, figure, measure, with_unit
from ..engine.materials import MATERIALS
from ..engine.measured import QUESTIONS, UNSURE, Measured, unsure_by
from ..engine.request import units_of
from ..engine.springs.compression import Compression
from ..engine.units import FORCE, LENGTH, RATE, Dimension, UnitSystem
from ..inputs.address import Inputs, save_url, workbench_url
from ..inputs.conversion import as_entered, in_units
from ..inputs.fields import Field, Form, Option

#: The checks that need no load, and bear on how far the figures can be trusted.
CAUTIONS = ("scope", "data", "slenderness", "wire_size")


def read(sent: Mapping[str, str], usual: UnitSystem) -> Inputs:
    """Bare figures in an address are in mm, whoever opens it."""
    inputs = {name: text for name in QUESTIONS if (text := sent.get(name, "").strip())}
    units = units_of(sent, "si" if inputs else usual)
    for name, text in inputs.items():
        inputs[name] = as_entered(text, sent.get(f"{name}:exact"), QUESTIONS[name], units)
    return inputs | {"units": units}


def switched(inputs: Inputs, units: UnitSystem) -> Inputs:
    return in_units(inputs, Compression, units) | {"units": units}


def fields(inputs: Inputs, errors: dict[str, list[str]]) -> list[Field]:
    form = Form(Compression, inputs, units_of(inputs), errors)
    made = {name: replace(form.field(q), has_slider=False) for name, q in QUESTIONS.items()}
    made["material"].options.insert(0, Option("", "Not sure"))
    if not inputs.get("material"):
        made["material"].value = ""
    return list(made.values())


class Answer:
    def __init__(self, spring: Measured) -> None:
        self.spring, self.analysis = spring, spring.analysis
        self.sheet, self.units = spring.analysis.sheet, spring.analysis.units

    def _rounded(self, value: float, dimension: Dimension, way: str = ROUND_FLOOR) -> float:
        """To three digits, and towards the safe side."""
        return float(Context(3, way).create_decimal(dimension.unit(self.units).from_engine(value)))

    def _shown(self, value: float, dimension: Dimension, way: str = ROUND_FLOOR) -> str:
        if not isfinite(value):
            return MISSING
        rounded = self._rounded(float(value), dimension, way)
        return with_unit(figure(rounded, 3), dimension.unit(self.units))

    @property
    def rate(self) -> str:
        return measure(self.sheet["rate"], RATE, self.units, digits=3)

    @property
    def rate_range(self) -> str:
        low, high = self.spring.lowest_rate, self.spring.highest_rate
        return f"{self._shown(low, RATE)} to {self._shown(high, RATE, ROUND_CEILING)}"

    @property
    def load(self) -> str:
        return self._shown(self.spring.load.value, FORCE)

    @property
    def travel(self) -> str:
        return self._shown(self.spring.travel.value, LENGTH)

    @property
    def unsure(self) -> str:
        def off(name: str) -> str:
            reading = unsure_by(name, self.sheet[name])
            size = measure(
                reading, self.sheet.numbers[name].dimension, self.units, trim=True, digits=2
            )
            return f"{QUESTIONS[name].label.lower()} ±{size}"

        return ", ".join(map(off, UNSURE))

    @property
    def grades(self) -> list[str]:
        return [MATERIALS[id].name for id in self.spring.grades]

    @property
    def cautions(self) -> list[Finding]:
        return [f for f in self.analysis.findings if f.id in CAUTIONS and f.status > PASS]

    @property
    def _loaded(self) -> dict[str, Any]:
        load = self.spring.load.value
        at_safe_load = {"force_2": self._rounded(load, FORCE)} if load > 0 else {}
        return self.spring.request | at_safe_load | {"end_condition": 0.5}

    @property
    def workbench_url(self) -> str:
        return workbench_url(self._loaded)

    @property
    def sheet_url(self) -> str:
        notes = f"Measured from a sample. Its rate lies from {self.rate_range}."
        if self.spring.grades[1:]:
            notes += " The grade is assumed: the sample's is not known."
        return save_url(self._loaded, do="pdf", document="sheet", notes=notes)
