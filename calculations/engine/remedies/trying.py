"""Tries each lever on the request itself, and keeps the smallest step that mends a check."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import isclose, log
from typing import Any, NamedTuple

from .. import budget
from ..analysis import Analysis, calculate
from ..checks import FAIL, NA, PASS, UNKNOWN, WARN, Finding, Status
from ..formula import working
from ..quantity import Group
from ..request import entered_fields, units_of
from ..requirement import FIELD
from ..units import UnitSystem
from ..worksheet import InputError
from .keeping import COILS, at_the_same_rate, keeps_to_it, refitted
from .levers import Changes, Lever, Levers, Step

#: The springs calculated for one request. Only a large system gets there.
MOST_CALCULATED = 4000
#: The results whose change a remedy always owns up to.
WATCHED = ("force_2", "moment_2", "deflection_2", "angle_2", "free_length")
NOT_ALL_TRIED = "Not every change was tried, as that is more work than one request may do."
OUTCOMES = {
    NA: "has nothing against it",
    PASS: "passes",
    WARN: "only warns",
    UNKNOWN: "no longer fails, but lacks the data to pass",
}


@dataclass(frozen=True)
class Remedy:
    #: In the request's units. None takes an input out.
    changes: Changes
    action: str
    size: float
    before: Analysis
    after: Analysis
    #: Of the check that it mends, afterwards.
    finding: Finding

    @property
    def worsened(self) -> list[Finding]:
        was = {finding.id: finding.status for finding in self.before.findings}
        return [f for f in self.after.findings if f.status > max(was[f.id], PASS)]

    @property
    def _moved(self) -> list[str]:
        old, new = self.before.sheet, self.after.sheet
        return [
            name
            for name in WATCHED
            if name not in self.changes and old.get(name) > 0 and new.get(name) > 0
            if not isclose(old[name], new[name], rel_tol=5e-3)
        ]

    @property
    def effects(self) -> list[str]:
        """On what the spring does."""
        return [
            f"{self.before.sheet.results[name].label} becomes {self.after.shown(name)}, "
            f"from {self.before.shown(name)}."
            for name in self._moved
        ]

    @property
    def outcome(self) -> str:
        return OUTCOMES[self.finding.status]

    @property
    def message(self) -> str:
        worse = ", ".join(f"{f.label} ({f.status.key})" for f in self.worsened)
        price = f"It worsens: {worse}." if worse else "No other check gets worse."
        return " ".join([self.action, f"The check then {self.outcome}.", *self.effects, price])

    @property
    def rank(self) -> tuple[Status, Status, Status, float]:
        """What harms least, mends best, and leaves the spring and its job most as they were."""
        harm = max((finding.status for finding in self.worsened), default=PASS)
        worst = max(finding.status for finding in self.after.findings)
        old, new = self.before.sheet, self.after.sheet
        upset = max((abs(log(new[name] / old[name])) for name in self._moved), default=0)
        return harm, max(self.finding.status, PASS), worst, self.size + upset

    def as_json(self) -> dict[str, Any]:
        return {
            "changes": self.changes,
            "message": self.message,
            "status": self.finding.status.key,
            "verdict": self.after.verdict.key,
            "worsens": [finding.id for finding in self.worsened],
        }


class _Place(NamedTuple):
    """The spring itself, or a member of a system."""

    path: tuple[int, ...]
    name: str
    analysis: Analysis
    request: Mapping[str, Any]
    units: UnitSystem

    def with_members(self) -> Iterator[_Place]:
        yield self
        for number, member in enumerate(self.analysis.members):
            request = entered_fields(self.request["springs"][number])
            name = f"{self.name}{member.name}: "
            units = units_of(request, self.units)
            yield from _Place((*self.path, number), name, member, request, units).with_members()

    def status(self, id: str) -> Status:
        return max((f.status for f in self.analysis.findings if f.id == id), default=PASS)


def _at(request: Mapping[str, Any], path: tuple[int, ...], changes: Changes) -> Changes:
    """A member's changes as those of its system: the list of springs, written anew."""
    if not path:
        return changes
    springs = list(request["springs"])
    member = {**springs[path[0]], **_at(springs[path[0]], path[1:], changes)}
    springs[path[0]] = {name: value for name, value in member.items() if value is not None}
    return {"springs": springs}


def _together(request: Mapping[str, Any], moved: list[tuple[_Place, Lever]]) -> Lever:
    """Like levers of one or more places, as one lever on the whole request."""

    def at(number: int) -> Step:
        steps = [(place, lever.step(number)) for place, lever in moved]
        changes: Changes = {}
        for place, step in steps:
            changes |= _at({**request, **changes}, place.path, step.changes)
        words = " ".join(place.name + step.words for place, step in steps)
        return Step(changes, words, sum(step.size for _, step in steps))

    return moved[0][1]._replace(length=min(lever.length for _, lever in moved), step=at)


def _rungs(length: int) -> Iterator[int]:
    """Ever further apart, and ending on the last."""
    number = 0
    while number < length - 1:
        yield number
        number = max(number + 1, int(number * 1.6))
    if length:
        yield length - 1


class _Trials:
    def __init__(self, request: Mapping[str, Any], analysis: Analysis) -> None:
        self.request, self.analysis = request, analysis
        self.places = list(_Place((), "", analysis, request, analysis.units).with_members())
        self.left = MOST_CALCULATED // len(self.places)
        self.tried: dict[tuple[int, int], tuple[Step, Analysis] | None] = {}
        self.levers: dict[tuple[tuple[int, ...], ...], list[Lever]] = {}
        refit = refitted(request, analysis)
        self.refit = [Lever("refit", 1, lambda _: refit, (FIELD,))] if refit else []

    def _levers_of(self, places: list[_Place]) -> list[Lever]:
        """Those that all these places have."""
        key = tuple(place.path for place in places)
        if key not in self.levers:
            alike: dict[str, list[tuple[_Place, Lever]]] = {}
            for place in places:
                for lever in Levers(place.analysis.sheet, place.request, place.units):
                    alike.setdefault(lever.name, []).append((place, lever))
            self.levers[key] = [
                _together(self.request, moved)
                for moved in alike.values()
                if len(moved) == len(places)
            ]
        return self.levers[key]

    def _levers_for(self, finding: Finding) -> list[Lever]:
        """Where several members fall short, only a change to all of them can mend the check."""
        whole, *members = self.places
        springs = [place for place in members if not place.analysis.members]
        wanting = [place for place in springs if place.status(finding.id) > PASS]
        alone = [] if wanting[1:] else wanting or springs
        together = [places for places in [wanting or springs] if places[1:]]
        groups = [[whole], *together, *([place] for place in alone)]
        levers = [*self.refit, *(lever for places in groups for lever in self._levers_of(places))]
        return [lever for lever in levers if not lever.checks or finding.id in lever.checks]

    def _calculated(self, changes: Changes) -> Analysis:
        self.left -= 1
        return calculate({**self.request, **changes}, show_work=False)

    def _at_the_same_rate(self, step: Step) -> Step:
        """Points given by both load and travel fix the rate, as a requirement does."""
        sheet = self.analysis.sheet
        if self.request.keys().isdisjoint(COILS):
            return step
        points = {name: None for name in sheet.given if sheet.inputs[name].group is Group.POINTS}
        new = self._calculated(step.changes | points | {FIELD: None}).results
        return at_the_same_rate(step, self.request, self.analysis, new)

    def _try(self, lever: Lever, number: int) -> tuple[Step, Analysis] | None:
        key = (id(lever), number)
        if key not in self.tried and self.left > 0 and budget.left() <= 0:
            budget.shorten()
        elif key not in self.tried and self.left > 0:
            self.tried[key] = None
            step = lever.step(number)
            for adapt in (None, self._at_the_same_rate):
                try:
                    step = adapt(step) if adapt else step
                    after = self._calculated(step.changes)
                except InputError as error:
                    inputs = self.analysis.sheet.inputs
                    if any(n in inputs and inputs[n].group is Group.POINTS for n in error.errors):
                        continue
                    break
                if keeps_to_it(self.analysis, after):
                    self.tried[key] = step, after
                    break
        return self.tried.get(key)

    def _remedy(self, lever: Lever, number: int, id: str) -> Remedy | None:
        if not (tried := self._try(lever, number)):
            return None
        step, after = tried
        finding = next(finding for finding in after.findings if finding.id == id)
        return Remedy(*step, self.analysis, after, finding)

    def _smallest(self, lever: Lever, start: Finding, goal: Status) -> Remedy | None:
        # A better grade's diagram falls silent once the spring is inside it.
        best = NA if start.id == "fatigue_diagram" and lever.is_ordered else PASS

        def mending(number: int) -> Remedy | None:
            remedy = self._remedy(lever, number, start.id)
            return remedy if remedy and best <= remedy.finding.status <= goal else None

        if not lever.is_ordered:
            found = filter(None, map(mending, range(lever.length)))
            first = next(found, None)
            if first and first.worsened:
                return next((remedy for remedy in found if not remedy.worsened), first)
            return first
        short = -1
        for enough in _rungs(lever.length):
            if mending(enough):
                while enough - short > 1:
                    middle = (short + enough) // 2
                    short, enough = (short, middle) if mending(middle) else (middle, enough)
                return mending(enough)
            short, remedy = enough, self._remedy(lever, enough, start.id)
            if enough >= 4 and remedy and remedy.finding.concern > start.concern:
                break  # this is the wrong way
        return None

    def remedies(self, finding: Finding) -> list[Remedy]:
        levers = self._levers_for(finding)
        goals = (PASS, WARN) if finding.status is FAIL else (PASS,)
        mending = ((self._smallest(lever, finding, goal) for goal in goals) for lever in levers)
        found = [remedy for tries in mending if (remedy := next(filter(None, tries), None))]
        if finding.status is FAIL and not found:
            same_wire = (lever for lever in levers if not lever.changes_wire)
            found = [r for lever in same_wire if (r := self._smallest(lever, finding, UNKNOWN))]
        best: dict[str, Remedy] = {}
        for remedy in sorted(found, key=lambda remedy: remedy.rank):
            best.setdefault(remedy.action, remedy)
        return list(best.values())


def remedies(request: object, analysis: Analysis) -> dict[str, list[Remedy]]:
    """By the id of each check that warns or fails, the most harmless first."""
    wanting = [f for f in analysis.decisive_findings if f.status in (WARN, FAIL)]
    if not wanting:
        return {}
    budget.claim()
    with working(record=False):
        trials = _Trials(entered_fields(request), analysis)
        return {finding.id: trials.remedies(finding) for finding in wanting}


def with_remedies(request: object, analysis: Analysis, *, steps: bool = False) -> dict[str, Any]:
    """The analysis as JSON, in which each check that warns or fails has `remedies`."""
    document, found = analysis.as_json(steps=steps), remedies(request, analysis)
    for check in document["checks"]:
        if check["id"] in found:
            check["remedies"] = [remedy.as_json() for remedy in found[check["id"]]]
    if found and budget.is_shortened():
        document["notes"] = [*document["notes"], NOT_ALL_TRIED]
    return document
