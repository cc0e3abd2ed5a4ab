"""How the load and the safety factor scatter in production, with the spring held at point 2."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from itertools import product
from math import isfinite
from typing import Any, NamedTuple

import numpy as np

from . import budget
from .checks import finite_or_none
from .formula import working
from .quantity import Group
from .units import Real
from .worksheet import ROOM_TEMPERATURE, InputError, Worksheet

SAMPLES, SEED, BINS, BLOCK = 100_000, 13906, 40, 12_500
ASSUMPTIONS = (
    "Each dimension is normally distributed, with its tolerance as three standard deviations, "
    "and independent of the others.",
    "The worst case has every dimension at a limit at once. "
    "The tensile strength stays at its minimum.",
    "Makers adjust one dimension, usually the free length or the coils, to hit a specified "
    "load. Real lots then scatter less than this.",
    "The safety factor is that of the weakest part, at the worse of the service temperature and "
    "room temperature.",
)
TORSION_ASSUMPTIONS = (
    "The legs are held in their position, so that more or fewer coils change the angle.",
    "Unless a tolerance on the coils is entered, it is DIN 2194's on the free angle. That already "
    "holds the effect of the coil diameter, which is varied only by a tolerance that is entered.",
)
#: The input that varies, and the tolerance on it.
SOURCES = {
    "wire_diameter": "wire_tolerance",
    "mean_diameter": "diameter_tolerance",
    "free_length": "free_length_tolerance",
    "active_coils": "coil_tolerance",
    "shear_modulus": "modulus_tolerance",
    "initial_tension": "initial_tension_tolerance",
}
_IN_BENDING = {"active_coils": "body_coils", "shear_modulus": "elastic_modulus"}


class Source(NamedTuple):
    name: str
    tolerance_name: str
    #: In the dimension of `name`; missing if none is known.
    tolerance: float
    #: Of the load's variance.
    share: float = 0


def can_be_studied(kind: Worksheet | type[Worksheet]) -> bool:
    return "tolerance_study" in kind.inputs


def assumptions_for(sheet: Worksheet) -> tuple[str, ...]:
    return ASSUMPTIONS + (TORSION_ASSUMPTIONS if sheet.tolerances.load == "moment" else ())


class Spread(NamedTuple):
    name: str
    nominal: float
    mean: float
    deviation: float
    worst: tuple[float, float]
    counts: Real
    edges: Real


@cache
def _normals() -> Real:
    return np.random.default_rng(SEED).standard_normal((len(SOURCES), SAMPLES))


def _spread(name: str, nominal: float, samples: Real, corners: Real) -> Spread:
    if np.isinf(samples).any() and np.isfinite(samples).any():  # some springs go slack
        samples = samples[np.isfinite(samples)]
    mean, deviation = float(samples.mean()), float(samples.std())
    if not (isfinite(mean) and deviation > 1e-12 * abs(mean)):
        return Spread(
            name,
            nominal,
            mean,
            deviation=0,
            worst=(nominal, nominal),
            counts=np.zeros(0),
            edges=np.zeros(0),
        )
    edges = np.linspace(mean - 4.5 * deviation, mean + 4.5 * deviation, BINS + 1)
    bins = (
        ((samples - edges[0]) * (BINS / (edges[-1] - edges[0]))).astype(np.intp).clip(0, BINS - 1)
    )
    return Spread(
        name,
        nominal,
        mean,
        deviation,
        worst=(corners.min(), corners.max()),
        counts=np.bincount(bins, minlength=BINS),
        edges=edges,
    )


@dataclass
class Study:
    sheet: Worksheet
    sources: list[Source]
    load: Spread
    safety: Spread
    within_limits: float
    cpk: float
    #: The share of springs that are solid before they reach point 2.
    solid_first: float = 0

    @property
    def limits(self) -> tuple[float, float]:
        lower, upper = self.sheet.tolerances.load_limits
        return self.sheet[lower], self.sheet[upper]

    def as_json(self) -> dict[str, Any]:
        sheet = self.sheet

        def shown(name: str, value: float) -> float | None:
            return finite_or_none(
                sheet.numbers[name].dimension.unit(sheet.units).from_engine(value)
            )

        def document(spread: Spread) -> dict[str, Any]:
            figures = {
                key: shown(spread.name, getattr(spread, key))
                for key in ("nominal", "mean", "deviation")
            }
            return figures | {
                "unit": sheet.numbers[spread.name].dimension.unit(sheet.units).name,
                "worst_case": [shown(spread.name, value) for value in spread.worst],
                "histogram": {
                    "edges": [shown(spread.name, e) for e in spread.edges],
                    "counts": spread.counts.tolist(),
                },
            }

        return {
            "samples": SAMPLES,
            "seed": SEED,
            "load": document(self.load),
            "static_safety_factor": document(self.safety),
            "share_within_limits": finite_or_none(self.within_limits),
            "share_solid_first": self.solid_first,
            "cpk": finite_or_none(self.cpk),
            "sources": [
                {
                    "name": s.name,
                    "tolerance": shown(s.name, s.tolerance),
                    "share_of_variance": s.share,
                }
                for s in self.sources
            ],
            "assumptions": list(assumptions_for(sheet)),
        }


class _Springs:
    """The nominal spring with its dimensions moved, through the worksheet's own formulas."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        self.sources = []
        for name, tolerance_name in SOURCES.items():
            name = _IN_BENDING.get(name, name) if sheet.tolerances.load == "moment" else name
            if tolerance_name in sheet.quantities and isfinite(self._nominal(name)):
                self.sources.append(
                    Source(name, tolerance_name, self._tolerance(tolerance_name, name))
                )
        self.varying = [
            source
            for source in self.sources
            if source.tolerance > 0 and not self._is_within_another(source)
        ]
        self.factor = (
            "lowest_safety_factor"
            if "lowest_safety_factor" in sheet.results
            else "static_safety_factor"
        )
        held = next(
            name for name in ("angle_2", "length_2", "deflection_2") if isfinite(sheet.get(name))
        )
        solved = {
            name
            for name, q in sheet.inputs.items()
            if q.one_of not in ("", "allowable") or q.group is Group.POINTS
        }
        self.given = {name: value for name, value in sheet.given.items() if name not in solved}
        for name in (held, "tensile_strength", *(source.name for source in self.sources)):
            self.given[name] = np.float64(self._nominal(name))
        self.given["wire_tolerance"] = np.float64(0)

    def _tolerance(self, tolerance_name: str, name: str) -> float:
        sheet = self.sheet
        if tolerance_name == "modulus_tolerance":
            return float(sheet[tolerance_name] * self._nominal(name))
        if tolerance_name == "coil_tolerance" and tolerance_name not in sheet.given:
            return float(sheet.get("free_angle_tolerance") / 360)
        return float(sheet[tolerance_name])

    def _is_within_another(self, source: Source) -> bool:
        is_listed = source.tolerance_name not in self.sheet.given
        return (
            self.sheet.tolerances.load == "moment" and source.name == "mean_diameter" and is_listed
        )

    def _solved(self, given: dict[str, Any]) -> Worksheet:
        springs = type(self.sheet)(given)
        springs.solve_loads()
        return springs

    def outcome(self, moved: dict[str, Real]) -> tuple[Real, Real, Real]:
        """The load, the safety factor, and whether it is solid before point 2."""
        given = self.given | moved
        if "angle_2" in given and "body_coils" in moved:
            # A further part of a turn brings the free leg that much nearer to its stop.
            further = 360 * (moved["body_coils"] - self.given["body_coils"])
            given["angle_2"] = np.maximum(given["angle_2"] - further, 0)
        springs = self._solved(given)
        factor = springs[self.factor]
        if self.sheet.assembled:
            assembled = self._solved(given | {"temperature": ROOM_TEMPERATURE})
            factor = np.minimum(factor, assembled[self.factor])
        is_solid = springs.get("length_2") < springs.get("solid_length")
        return springs[f"{springs.tolerances.load}_2"], factor, is_solid

    def _nominal(self, name: str) -> Real:
        at_20 = self.sheet.get(f"{name}_20")
        return at_20 if isfinite(at_20) else self.sheet[name]

    def at(self, offsets: Real) -> Real:
        """The outcome, for offsets in tolerances: a row per source that varies."""
        figures = np.empty((3, offsets.shape[1]))
        for start in range(0, offsets.shape[1], BLOCK):
            part = slice(start, start + BLOCK)
            moved = {
                s.name: self.given[s.name] + s.tolerance * row[part]
                for s, row in zip(self.varying, offsets, strict=True)
            }
            figures[0, part], figures[1, part], figures[2, part] = self.outcome(moved)
        return figures


def study(sheet: Worksheet) -> Study:
    if not can_be_studied(sheet):
        raise InputError(
            {"type": ["A tolerance study is for compression, extension and torsion springs."]}
        )
    load = f"{sheet.tolerances.load}_2"
    if not sheet[load] > 0 or sheet.unreachable():
        raise InputError(
            {load: ["A tolerance study needs a load at point 2 that the spring reaches."]}
        )
    budget.claim()
    with working(record=False):
        springs = _Springs(sheet)
        if not (count := len(springs.varying)):
            raise InputError(
                {"wire_tolerance": ["No tolerance is known for this spring. Enter at least one."]}
            )
        samples = springs.at(_normals()[:count] / 3)
        corners = springs.at(np.array(list(product((-1, 1), repeat=count))).T)
        if not (np.isfinite(samples[0]).all() and np.isfinite(corners[0]).all()):
            raise InputError(
                {
                    "diameter_tolerance": [
                        "These tolerances are as large as the spring. Enter smaller ones."
                    ]
                }
            )
        swings = (springs.at(np.eye(count))[0] - springs.at(-np.eye(count))[0]) ** 2
        shares = dict(
            zip(
                (source.name for source in springs.varying),
                swings / (swings.sum() or 1),
                strict=True,
            )
        )
        loads = _spread(load, sheet[load], samples[0], corners[0])
        safety = _spread(springs.factor, springs.outcome({})[1], samples[1], corners[1])
        lower, upper = (sheet[name] for name in sheet.tolerances.load_limits)
        margin = np.fmin(loads.mean - lower, upper - loads.mean)
        rejects = (samples[0] < lower) | (samples[0] > upper) | (samples[2] > 0)
        within = 1 - np.mean(rejects) if isfinite(margin) else np.nan
        sources = [
            source._replace(share=float(shares.get(source.name, 0))) for source in springs.sources
        ]
        return Study(
            sheet,
            sources=sorted(sources, key=lambda source: -source.share),
            load=loads,
            safety=safety,
            within_limits=within,
            cpk=margin / (3 * loads.deviation),
            solid_first=float(samples[2].mean()),
        )
