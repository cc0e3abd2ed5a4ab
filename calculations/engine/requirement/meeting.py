"""A spring put where its requirement says, and how it measures up there."""

from __future__ import annotations

from functools import cached_property
from math import isclose, isfinite
from typing import Any, NamedTuple

import numpy as np

from ..cases import AS_IT_IS, Case, worst_findings
from ..checks import FAIL, NA, PASS, UNKNOWN, Finding, Status
from ..display import figure, measure
from ..elementwise import MISSING, SLACK, known
from ..quantity import Group
from ..units import NUMBER, Dimension
from ..worksheet import Worksheet
from .terms import FIELD, Limit, Terms, load_name

LABEL = "Requirement"
MUCH_NEARER = 1.05
THERE = Case({}, AS_IT_IS, "At the required positions: {message}")


class Line(NamedTuple):
    """One thing that is required. Figures are in engine units."""

    name: str
    label: str
    needs: str
    has: str
    status: Status
    message: str
    value: float
    #: The end of the permitted range that is nearer, or passed.
    limit: float
    is_ceiling: bool
    dimension: Dimension


class Mark(NamedTuple):
    """A required load on the chart of load against travel."""

    travel: float
    load: float
    tolerance: float
    is_met: bool


def _slack(terms: Terms, n: int, spring: Worksheet) -> float:
    """How far a required position lies short of touching the spring. Missing if not known."""
    name = terms.position(n)
    if name.startswith("length"):
        short = (terms.values[name] - spring["free_length"]) * (-1 if spring.extends else 1)
        return float(short - SLACK * terms.values[name])
    return -float(terms.values.get(name, 0))


def held_at(terms: Terms, spring: Worksheet) -> dict[str, Any]:
    """The working points that put this spring at the required positions, or else loads."""
    terms = terms.placed()
    points: dict[str, Any] = {}
    for n in (1, 2):
        slack = _slack(terms, n, spring)
        if slack > 0:
            points[f"deflection_{n}"] = np.float64(0)
        elif name := (terms.position(n) if known(slack) else "") or terms.load(n):
            points[name] = terms.values[name]
    return points


def _nearer_pass(own: Finding, there: Finding) -> Finding:
    """Where both pass, a margin that is much smaller there is the one to show."""
    if own.status is there.status is PASS and there.concern[1] > MUCH_NEARER * own.concern[1] > 0:
        return there._replace(message=THERE.words.format(message=there.message))
    return own


class Meeting:
    """Call this inside `working()`."""

    def __init__(self, terms: Terms | None, sheet: Worksheet) -> None:
        self.terms, self.own, self.there = terms, sheet, sheet
        self._placed = terms and terms.placed()
        if terms and (points := held_at(terms, sheet)):
            self.there = self._at(self._with_both(terms, points))

    def _with_both(self, terms: Terms, points: dict[str, Any]) -> dict[str, Any]:
        """A point that the requirement leaves open adds no cycle that the spring does not have."""
        own, load = self.own, load_name(terms.kind)
        if not terms.has_point(2):
            return points | {name.replace("_1", "_2"): value for name, value in points.items()}
        if terms.has_point(1) or "stroke" in terms.values:
            return points
        preload = np.fmin(own[f"{load}_1"], self._at(points)[f"{load}_2"])
        return points | ({f"{load}_1": preload} if preload > 0 else {})

    def _at(self, points: dict[str, Any]) -> Worksheet:
        own = self.own
        has_first = any(name.endswith("_1") for name in points)
        whole = points if has_first else {f"{load_name(type(own))}_1": 0, **points}
        if all(isclose(own[name], value, rel_tol=SLACK) for name, value in whole.items()):
            return own
        shape = {n: v for n, v in own.as_built().items() if own.inputs[n].group is not Group.POINTS}
        return own.solved(shape | points)

    def findings(self) -> list[Finding]:
        """The spring's own checks, each no better than where it is required to work."""
        findings, there = self.own.findings(), self.there
        if there is not self.own:
            is_whole = known(there[f"{load_name(type(there))}_2"]) or there.unreachable()
            others = [f for f in there.findings() if is_whole or f.status is not UNKNOWN]
            findings = worst_findings(findings, [(THERE, others)])
            findings = [
                _nearer_pass(f, next((o for o in others if o.id == f.id), f)) for f in findings
            ]
        return [*findings, self._finding()]

    def _finding(self) -> Finding:
        units = self.own.units
        if not self.lines:
            reason = "No requirement is given."
            return Finding(FIELD, LABEL, NA, reason, MISSING, MISSING, False, NUMBER, units)
        status = max(line.status for line in self.lines)
        told = [line for line in self.lines if line.status is status]
        placed = [line for line in told if line.name in self._compared]
        said = [line.message for line in (placed if status is PASS else told)]
        if status is PASS and told != placed:
            said.append("All else that is required is met." if said else "All of it is met.")
        message = " ".join(dict.fromkeys(said))
        findings = (Finding(FIELD, LABEL, status, message, *line[-4:], units) for line in told)
        return max(findings, key=lambda finding: finding.concern)

    @property
    def _compared(self) -> set[str]:
        """The loads that could have come out otherwise."""
        if not (terms := self._placed):
            return set()
        return {*terms.besides, *(terms.load(n) for n in (1, 2) if terms.position(n))}

    @cached_property
    def lines(self) -> list[Line]:
        if not (terms := self._placed):
            return []
        lines = [self._point(terms, n) for n in (1, 2) if terms.has_point(n)]
        for name in terms.besides:
            label = self.own.numbers[name].label
            lines.append(self._within(terms, name, self.there[name], label, f"{label} {{has}}"))
        return lines + [self._limit(limit) for limit in terms.limits]

    @property
    def marks(self) -> list[Mark]:
        if not (terms := self._placed):
            return []
        is_met = {line.name: line.status is PASS for line in self.lines}
        marks = []
        for n in (n for n in (1, 2) if terms.load(n)):
            load = terms.load(n)
            travel = self.there[f"{'angle' if load.startswith('moment') else 'deflection'}_{n}"]
            marks.append(Mark(travel, terms.values[load], terms.band(load), is_met[load]))
        return [mark for mark in marks if isfinite(mark.travel)]

    def _point(self, terms: Terms, n: int) -> Line:
        load, position, sheet = terms.load(n), terms.position(n), self.there
        name = load or f"{load_name(terms.kind)}_{n}"
        quantity, place = sheet.numbers[name], _place(terms, position)
        label = f"{quantity.label[:-2]}{place}" if place else quantity.label
        needs = self._needs(terms, load) if load else "within reach"
        blank = (MISSING, MISSING, False, quantity.dimension)
        if position.startswith("length") and not known(sheet["free_length"]):
            message = "A required length needs the free length. Enter that."
            return Line(name, label, needs, "—", UNKNOWN, message, *blank)
        if n in sheet.unreachable():
            goal = terms.show(position or load)
            message = f"It is {sheet.solid_name.lower()} before it gets to {goal}."
            return Line(name, label, needs, "out of reach", FAIL, message, *blank)
        value = 0 if _slack(terms, n, sheet) > 0 else sheet[name]
        if load:
            return self._within(terms, load, value, label, f"{{has}}{place}")
        has = measure(value, quantity.dimension, sheet.units)
        return Line(name, label, needs, has, PASS, f"{has}{place}.", *blank)

    def _needs(self, terms: Terms, name: str) -> str:
        return f"{terms.show(name)} ± {figure(100 * terms.tolerance, trim=True)}\u00a0%"

    def _within(self, terms: Terms, name: str, value: float, label: str, found: str) -> Line:
        wanted, band = terms.values[name], terms.band(name)
        dimension = self.own.numbers[name].dimension
        has, needs = measure(value, dimension, terms.units), self._needs(terms, name)
        status = PASS if abs(value - wanted) <= band * (1 + SLACK) + 1e-9 else FAIL
        message = f"{found.format(has=has)}, needs {needs}."
        if not known(value):
            status, message = UNKNOWN, f"{label} cannot be worked out from these inputs."
        is_over = bool(value >= wanted)
        limit = wanted + band if is_over else wanted - band
        return Line(name, label, needs, has, status, message, value, limit, is_over, dimension)

    def _limit(self, limit: Limit) -> Line:
        quantity, units = limit.quantity, self.own.units
        value = self.there[quantity.name]
        bound = measure(limit.value, quantity.dimension, units, trim=True, digits=5)
        needs = f"{'at most' if limit.is_ceiling else 'at least'} {bound}"
        has = measure(value, quantity.dimension, units)
        holds = limit.holds(value) or isclose(value, limit.value, rel_tol=SLACK)
        status, message = PASS if holds else FAIL, f"{quantity.label} {has}, needs {needs}."
        if not (holds or known(value)):
            status, message = UNKNOWN, f"{quantity.label} cannot be worked out from these inputs."
        figures = (value, limit.value, limit.is_ceiling, quantity.dimension)
        return Line(limit.name, quantity.label, needs, has, status, message, *figures)


def _place(terms: Terms, position: str) -> str:
    if not position:
        return ""
    words = {"stroke": " after a stroke of ", "deflection": " at a travel of "}
    return words.get(position.partition("_")[0], " at ") + terms.show(position)
