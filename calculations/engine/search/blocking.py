"""With no design: which limits are in the way, and how far each would have to move."""

from __future__ import annotations

from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from math import isfinite
from typing import Any, NamedTuple

import numpy as np

from ..analysis import calculate
from ..checks import PASS, Finding
from ..display import figure, with_unit
from ..materials import MATERIALS
from ..units import Real
from ..worksheet import InputError, Worksheet
from .finding import Outcome, find, requests_of
from .requirement import Limit, Requirement, has_stock_sizes, read_requirement

#: A check that is mended by lowering an input, which then counts as the limit in the way.
REQUIRED_FACTORS = {"stress": "required_safety_factor", "fatigue": "required_fatigue_factor"}
BETWEEN_PLATES = 0.5
SEATING_NOTE = (
    "The seating was not given, and no design stands between pivoted ends. "
    "The search went on with both ends fixed, between parallel plates."
)
BARE_ALLOWABLE_NOTE = (
    "No wire is named, so the stress was held against your allowable alone. Name the material or "
    "its tensile strength: each design's verdict is for the usual wire, which may not bear it."
)


class Blocker(NamedTuple):
    name: str
    #: In the request's units: what would admit a design. None where no value would.
    value: float | None
    message: str

    def as_json(self) -> dict[str, Any]:
        return self._asdict()


def _rounded_outwards(value: float, *, up: bool) -> float:
    return float(
        Context(4, ROUND_CEILING if up else ROUND_FLOOR).create_decimal(
            value * (1 + (1e-7 if up else -1e-7))
        )
    )


def _moved(limit: Limit, sheet: Worksheet, together: bool = False) -> Blocker:
    unit, needed = limit.quantity.dimension.unit(sheet.units), sheet[limit.quantity.name]
    if not isfinite(needed):
        return Blocker(
            limit.name,
            None,
            f"{limit.quantity.label} cannot be worked out for these springs. Remove its limit.",
        )
    value = _rounded_outwards(float(unit.from_engine(needed)), up=limit.is_ceiling)
    now, then = (
        with_unit(figure(number, trim=True), unit)
        for number in (unit.from_engine(limit.value), value)
    )
    message = (
        f"{limit.quantity.label}: {'raise' if limit.is_ceiling else 'lower'} the limit "
        f"from {now} to {then}"
    )
    return Blocker(
        limit.name, value, message + (", together with the others." if together else ".")
    )


def _unmet(finding: Finding) -> Blocker:
    if finding.id in REQUIRED_FACTORS and 1.001 < finding.value < finding.limit:
        value = _rounded_outwards(float(finding.value), up=False)
        return Blocker(
            REQUIRED_FACTORS[finding.id], value, f"{finding.label}: accept a factor of {value:g}."
        )
    return Blocker(
        finding.id,
        finding.as_json()["value"],
        f"{finding.label}, in the nearest spring: {finding.message}",
    )


def _excess(limits: tuple[Limit, ...], sheet: Worksheet) -> Real:
    """By what share of themselves the limits are broken, summed."""
    shares = (
        (sheet[limit.quantity.name] - limit.value)
        * (1 if limit.is_ceiling else -1)
        / (abs(limit.value) or 1)
        for limit in limits
    )
    return sum(np.maximum(share, 0) for share in shares)


def _least_breaking(wants: Requirement, limits: tuple[Limit, ...]) -> Outcome:
    relaxed = wants.without(*(limit.name for limit in limits))
    return find(replace(relaxed, cost_of=lambda sheet: _excess(limits, sheet), limit=1))


def _best_factor(wants: Requirement, id: str) -> list[Blocker]:
    lowered = {REQUIRED_FACTORS[id]: 1}
    objective = "static_safety_factor" if id == "stress" else "fatigue_safety_factor"
    relaxed = replace(wants.fixing(**lowered), objective=objective, limit=1)
    for inputs, _ in find(relaxed).designs:
        as_asked = calculate(
            {name: value for name, value in inputs.items() if name not in lowered}
            | dict(wants.entered)
        )
        weakest = [f for f in as_asked.findings if f.status > PASS and f.id in wants.checks]
        return [_unmet(min(weakest, key=lambda f: f.value)._replace(id=id))] if weakest else []
    return []


def explain(outcome: Outcome) -> list[Blocker]:
    """Each entry admits a design on its own, unless it says otherwise."""
    wants = outcome.wants
    blockers = [
        _moved(limit, found.analysis.sheet)
        for limit in wants.limits[:12]
        for found in _least_breaking(wants, (limit,)).designs
    ]
    for id in ("stress", "fatigue"):
        blockers += _best_factor(wants, id) if id in wants.checks else []
    if blockers:
        return blockers
    unbounded = _least_breaking(wants, wants.limits) if wants.limits else outcome
    for _, analysis in unbounded.designs:
        broken = [
            limit for limit in wants.limits if not limit.holds(analysis.sheet[limit.quantity.name])
        ]
        return [_moved(limit, analysis.sheet, len(broken) > 1) for limit in broken]
    return _checks_in_the_way(unbounded)


def _checks_in_the_way(outcome: Outcome) -> list[Blocker]:
    # Wire that is hopeless is not weighed, so there may be no nearest spring until that is allowed.
    nearest = outcome.nearest or find(replace(outcome.wants.without("stress", "index"), limit=1))
    if isinstance(nearest, Outcome):
        inputs = [found.inputs for found in nearest.designs] or (
            requests_of(*nearest.nearest) if nearest.nearest else []
        )
    else:
        inputs = requests_of(*nearest)
    for request in inputs:
        try:
            findings = calculate(request).findings
        except InputError:
            break  # even the nearest is no real spring
        if unmet := [
            _unmet(f) for f in findings if f.status > PASS and f.id in outcome.wants.checks
        ]:
            return unmet
    return [
        Blocker(
            "wire_diameters",
            None,
            "No wire on offer makes such a spring. Name other materials or wire sizes, or "
            "change the loads or the lengths.",
        )
    ]


def search(request: object) -> Outcome:
    """The best designs for a request, or else what is in their way."""
    wants = read_requirement(request)
    outcome = find(wants)
    is_seating_open = "end_condition" in wants.kind.inputs and "end_condition" not in wants.fixed
    if is_seating_open and not outcome.designs:
        outcome = find(wants.fixing(end_condition=BETWEEN_PLATES))
        outcome.notes.append(SEATING_NOTE)
    if wants.has_bare_allowable:
        outcome.notes.append(BARE_ALLOWABLE_NOTE)
    for material in wants.materials:
        if not (wants.wire_diameters or has_stock_sizes(material)):
            name = MATERIALS[material].name
            outcome.notes.append(f"No stock sizes are known for {name}. Name the wire sizes.")
    if not outcome.designs:
        outcome.blocking = explain(outcome)
    return outcome
