"""A compression spring measured with calipers: its rate and safe load, for all that is unsure."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from .analysis import Analysis, calculate
from .formula import working
from .quantity import Choice, Quantity
from .request import Reader, entered_fields
from .springs.compression import Compression
from .units import Real
from .worksheet import InputError

#: How far each reading may be off: calipers on round wire and on a coil, and turns counted by eye.
UNSURE = {"wire_diameter": 0.02, "outside_diameter": 0.1, "free_length": 0.2, "total_coils": 0.25}
#: Of the travel at which it buckles between fixed plates, as in the check of buckling.
SHORT_OF_BUCKLING = 0.9

_STEEL = ("en10270-1-sh", "en10270-1-sm", "en10270-2-fdc", "astm-a228", "astm-a227", "astm-a229")
_STAINLESS = ("en10270-3-1.4310", "en10270-3-1.4401-drawn", "astm-a313-302")
#: The common grades that each answer leaves open. The first of a standard stands for them.
GRADES = {
    "holds": _STEEL,
    "weak": _STAINLESS,
    "copper": ("astm-b159", "astm-b197"),
    "untried": (*_STEEL, *_STAINLESS),
}
MAGNET = Choice(
    {
        "untried": "Not tried",
        "holds": "Firmly",
        "weak": "Hardly, or not",
        "copper": "Not; it is coppery",
    },
    label="Does a magnet hold it?",
    help="It holds spring steel firmly, stainless hardly, and bronze not at all.",
    default="untried",
)
MAGNET.name = "magnet"


def _asked(name: str, **words: Any) -> Quantity:
    return Compression.inputs[name].varied(one_of="", **words)


QUESTIONS: dict[str, Quantity] = {
    "wire_diameter": _asked("wire_diameter", help="Across the bare wire, on a middle coil."),
    "outside_diameter": _asked("outside_diameter"),
    "free_length": _asked("free_length", label="Length"),
    "total_coils": _asked(
        "total_coils", label="Turns counted", help="From tip to tip, to a quarter of a turn."
    ),
    "end_type": Compression.inputs["end_type"],
    "material": Compression.inputs["material"],
    "magnet": MAGNET,
}


class Safe(NamedTuple):
    #: In engine units; missing where no grade's strength is known at this size.
    value: float
    #: What sets it.
    by: str


@dataclass(frozen=True)
class Measured:
    #: The calculation request and analysis of the spring as read, in its likeliest grade.
    request: dict[str, Any]
    analysis: Analysis
    grades: tuple[str, ...]
    lowest_rate: float
    highest_rate: float
    load: Safe
    travel: Safe


def unsure_by(name: str, reading: Any) -> Any:
    """Thin wire is read to a tenth of itself at worst."""
    return min(UNSURE[name], reading / 10)


def _corners(given: Mapping[str, Any], material: str) -> Compression:
    """Every reading at each end of its range."""
    signs = np.array(list(product((-1, 1), repeat=len(UNSURE)))).T
    moved = {
        name: given[name] + sign * unsure_by(name, given[name])
        for name, sign in zip(UNSURE, signs, strict=True)
    }
    ends = {"end_type": given.get("end_type", "closed_ground"), "end_condition": np.float64(0.5)}
    return Compression.solved(moved | ends | {"material": material})


def _safe_travels(s: Compression) -> dict[str, Real]:
    by_stress = s.force_at_allowable / s.required_safety_factor / s.rate
    return {
        "its stress": by_stress,
        "the gaps between its coils": s.free_length - s.solid.shortest_working_length(by_stress),
        "buckling": np.nan_to_num(SHORT_OF_BUCKLING * s.buckling_deflection, nan=np.inf),
    }


def _least(springs: list[Compression], *, as_load: bool) -> Safe:
    limits = [
        Safe(max(float(np.min(travel * (spring.rate if as_load else 1))), 0), by)
        for spring in springs
        for by, travel in _safe_travels(spring).items()
    ]
    return min(limits, default=Safe(np.nan, ""))


def _read(request: object) -> tuple[dict[str, Any], dict[str, Any]]:
    fields, reader = entered_fields(request), Reader()
    units = reader.units(fields)
    fields = {name: raw for name, raw in fields.items() if name in QUESTIONS}
    given = {name: reader.value(QUESTIONS[name], raw, units, name) for name, raw in fields.items()}
    for name in UNSURE.keys() - fields.keys():
        reader.errors[name] = [f"Enter the {QUESTIONS[name].label.lower()}."]
    reader.finish()
    return fields | {"units": units}, given


def measured(request: object) -> Measured:
    """`request` answers `QUESTIONS`, and may have `units`."""
    fields, given = _read(request)
    grades = (given["material"],) if "material" in given else GRADES[given.get("magnet", "untried")]
    likeliest = next(
        (id for id in grades if id.startswith("astm") == (fields["units"] == "us")), grades[0]
    )
    fields.pop("magnet", None)
    spring = {"type": "compression", **fields, "material": likeliest}
    analysis = calculate(spring)
    with working(record=False):
        springs = [_corners(given, grade) for grade in grades]
        if not np.all(springs[0].active_coils > 0):
            raise InputError(
                {"total_coils": ["The ends take nearly all these turns. Count again."]}
            )
        rates = np.concatenate([spring.rate for spring in springs])
        rated = [spring for spring in springs if np.isfinite(spring.force_at_allowable).all()]
        load, travel = _least(rated, as_load=True), _least(rated, as_load=False)
    return Measured(spring, analysis, grades, rates.min(), rates.max(), load, travel)
