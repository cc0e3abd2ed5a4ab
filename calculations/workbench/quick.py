"""Quick calculators: one question each, answered by the same engine."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..engine import Analysis
from ..engine.formula import working
from ..engine.materials import MATERIALS
from ..engine.request import Reader, entered_fields
from ..engine.springs.compression import Compression
from ..engine.springs.members import PlainRate
from ..engine.springs.questions import MeasuredRate, NaturalFrequency
from ..engine.steps import Step
from ..engine.units import LENGTH, RATE
from ..engine.worksheet import InputError, Worksheet
from ..inputs.address import Inputs, workbench_url
from ..inputs.conversion import field_text

DIAMETERS = ("mean_diameter", "outside_diameter", "inside_diameter")
COIL = {"material": "en10270-1-sh", "wire_diameter": 3.2, "mean_diameter": 25}
US_COIL = {"material": "astm-a228", "wire_diameter": 0.125, "mean_diameter": 1}
USUAL_INDEX = USUAL_COILS = 8


@dataclass(frozen=True)
class Quick:
    title: str
    question: str
    kind: type[Worksheet]
    answer: str
    #: Its keys are the form's fields.
    example: Inputs
    us_example: Inputs = field(default_factory=dict)
    #: What a whole spring needs, but the answer does not depend on.
    filler: Inputs = field(default_factory=dict)

    @property
    def field_names(self) -> list[str]:
        return [name for key in self.example for name in (DIAMETERS if key in DIAMETERS else [key])]

    def calculate(self, inputs: Inputs) -> Analysis:
        fields = entered_fields(inputs)
        lacking = [
            name
            for name in self.example
            if name not in fields and name not in ("material", *DIAMETERS)
        ]
        if lacking:
            raise InputError({name: ["Enter a value."] for name in lacking})
        given = Reader().read(self.kind, self.filler | fields)
        with working(record=True):
            return Analysis(self.kind.validated(given))

    def steps(self, analysis: Analysis) -> list[Step]:
        """Those on which the answer rests."""
        needed, found = [analysis.sheet[self.answer]], []
        for step in reversed(analysis.steps):
            if any(step.value is value for value in needed) and not step.is_entered:
                found.append(step)
                needed += step.worked.arguments if step.worked else ()
        return found[::-1]

    def workbench_url(self, inputs: Inputs, analysis: Analysis) -> str:
        if self.kind is Compression:
            return workbench_url(self.filler | inputs)
        carried = {name: value for name, value in inputs.items() if name in Compression.inputs}
        rate = field_text(RATE.unit(analysis.units).from_engine(analysis.sheet["rate"]))
        return workbench_url({**_coil_for(analysis), "rate": rate, **carried})


def _coil_for(analysis: Analysis) -> Inputs:
    """A starting point of the right rate: the stock wire that needs a usual number of coils."""
    grade = MATERIALS[str(COIL["material"])]
    d = np.array(grade.inch_sizes if analysis.units == "us" else grade.metric_sizes)
    with working(record=False):
        family = Compression.solved(
            {"wire_diameter": d, "mean_diameter": USUAL_INDEX * d, "rate": analysis.sheet["rate"]}
        )
    best = LENGTH.unit(analysis.units).from_engine(
        d[np.argmin(abs(family.active_coils - USUAL_COILS))]
    )
    return {"wire_diameter": field_text(best), "mean_diameter": field_text(USUAL_INDEX * best)}


QUICK = {
    "rate": Quick(
        title="Spring rate",
        question="How stiff is this spring?",
        kind=Compression,
        answer="rate",
        example=COIL | {"active_coils": 8.5},
        us_example=US_COIL,
    ),
    "deflection": Quick(
        title="Spring deflection",
        question="How far does it move under a force?",
        kind=PlainRate,
        answer="deflection_2",
        example={"rate": 8, "force_2": 280},
    ),
    "force": Quick(
        title="Spring force",
        question="How hard does it push after a travel?",
        kind=PlainRate,
        answer="force_2",
        example={"rate": 8, "deflection_2": 35},
        us_example={"deflection_2": 1.5},
    ),
    "stress": Quick(
        title="Spring stress",
        question="How high is the stress in the wire?",
        kind=Compression,
        answer="stress_2",
        example=COIL | {"force_2": 280},
        us_example=US_COIL | {"force_2": 55},
        filler={"active_coils": USUAL_COILS},
    ),
    "natural-frequency": Quick(
        title="Natural frequency",
        question="How fast does a mass bounce on it?",
        kind=NaturalFrequency,
        answer="system_frequency",
        example={"rate": 8, "attached_mass": 12},
    ),
    "rate-from-frequency": Quick(
        title="Rate from a frequency",
        question="What rate does a measured bounce reveal?",
        kind=MeasuredRate,
        answer="rate",
        example={"system_frequency": 4, "attached_mass": 12},
    ),
    "surge": Quick(
        title="Surge frequency",
        question="Where do its own coils resonate?",
        kind=Compression,
        answer="surge_frequency",
        example=COIL | {"active_coils": 8.5},
        us_example=US_COIL,
    ),
    "energy": Quick(
        title="Stored energy",
        question="How much work does it hold?",
        kind=PlainRate,
        answer="energy",
        example={"rate": 8, "deflection_2": 35},
        us_example={"deflection_2": 1.5},
    ),
}
