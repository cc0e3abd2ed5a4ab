"""The outcome of one calculation, from which pages, JSON, reports and spreadsheets are all made."""

from __future__ import annotations

from collections.abc import Container
from functools import cache, cached_property
from math import inf, isfinite
from typing import Any

from . import budget
from .checks import Finding, Status, Verdict, finite_or_none
from .display import measure
from .formula import working
from .provenance import Citation
from .quantity import Group, Numeric
from .request import read_with_requirement
from .requirement import Terms
from .requirement.meeting import Line, Meeting, held_at
from .steps import Step
from .units import Unit, UnitSystem
from .worksheet import Worksheet

#: Stored with every revision. Raise it whenever any input could give another result or status.
ENGINE_VERSION = "2.0"
REQUIRED = Citation("The requirement")
#: Showing so many steps costs one unit of the budget.
STEPS_PER_UNIT = 8


def calculate(request: object, *, show_work: bool = True) -> Analysis:
    """Checks one spring. Raises InputError if the request describes none."""
    kind, given, terms = read_with_requirement(request)
    with working(record=show_work):
        sheet = kind.validated(given)
        if terms is None:
            return Analysis(sheet, meeting=Meeting(None, sheet))
        has_points = any(kind.inputs[name].group is Group.POINTS for name in given)
        if not has_points and (points := held_at(terms, sheet)):
            sheet = kind.solved(given | points)
            sheet.cite_inputs(points, REQUIRED)
    with working(record=False):
        analysis = Analysis(sheet, meeting=Meeting(terms, sheet))
    analysis.held_by_requirement = sheet.given.keys() - given.keys()
    return analysis


@cache
def _result_units(kind: Any, system: UnitSystem) -> dict[str, Unit]:
    return {name: quantity.dimension.unit(system) for name, quantity in kind.results.items()}


@cache
def _unit_names(kind: Any, system: UnitSystem) -> dict[str, str]:
    return {name: unit.name for name, unit in _result_units(kind, system).items()}


class Analysis:
    #: The working points that it has from its requirement, for want of its own.
    held_by_requirement: Container[str] = ()

    def __init__(
        self,
        sheet: Worksheet,
        name: str = "",
        engages_after: float = 0,
        inherited: Container[str] = (),
        *,
        stops_after: float = inf,
        meeting: Meeting | None = None,
    ) -> None:
        """`meeting` is for a whole spring: a member has no requirement to meet."""
        self.sheet, self.name, self.meeting = sheet, name, meeting
        self.engages_after, self.stops_after = engages_after, stops_after
        self._inherited = inherited
        self._kind: Any = type(sheet)
        self.units: UnitSystem = sheet.units
        with working(record=False):
            self.findings: list[Finding] = (meeting or sheet).findings()
            if meeting and meeting.terms:
                sheet["required_marks"] = meeting.marks
        self.verdict = Verdict.of(self.findings)

    @cached_property
    def members(self) -> list[Analysis]:
        parts = self.sheet.parts()
        specs = self.sheet["springs"] if parts else []
        return [
            Analysis(member, name, spec.engages_after, spec.inherited, stops_after=spec.stops_after)
            for (name, member), spec in zip(parts, specs, strict=True)
        ]

    @property
    def terms(self) -> Terms | None:
        return self.meeting.terms if self.meeting else None

    @property
    def required(self) -> list[Line]:
        """What its requirement asks, and what it has."""
        return self.meeting.lines if self.meeting else []

    @cached_property
    def results(self) -> dict[str, Any]:
        """Unrounded, in the request's units; None where one cannot be worked out."""
        results: dict[str, Any] = {}
        values = vars(self.sheet)
        for name, unit in _result_units(self._kind, self.units).items():
            value = values[name]
            if type(value) is list:
                results[name] = [finite_or_none(float(item) / unit.size) for item in value]
            else:
                results[name] = float(value) / unit.size if isfinite(value) else None
        return results

    @property
    def result_units(self) -> dict[str, str]:
        return dict(_unit_names(self._kind, self.units))

    @cached_property
    def steps(self) -> list[Step]:
        """In the order in which they were worked out."""
        budget.spend(len(self.sheet.steps or ()) / STEPS_PER_UNIT)
        return [
            step
            for name, step in (self.sheet.steps or {}).items()
            if self.sheet[name] is step.value and isfinite(step.value)
        ]

    @property
    def overrides(self) -> list[str]:
        """The library values that the user replaced."""
        given = (self.sheet.inputs[name] for name in self.sheet.given)
        return [q.name for q in given if isinstance(q, Numeric) and q.overrides]

    @property
    def unused(self) -> list[str]:
        """The inputs that changed nothing. Entering a default is as good as entering nothing."""
        sheet = self.sheet
        return [
            name
            for name, value in sheet.given.items()
            if name in sheet.idle and name not in self._inherited
            if value != sheet.inputs[name].default
        ]

    @property
    def own_notes(self) -> list[str]:
        by_reason: dict[tuple[str, str], list[str]] = {}
        for quantity in (self.sheet.inputs[name] for name in self.unused):
            use = "Only for the maker" if quantity.is_treatment else "Unused"
            reason = self.sheet.idle[quantity.name]
            by_reason.setdefault((use, reason), []).append(f"“{quantity.label}”")
        return self.sheet.notes + [
            f"{use}: {', '.join(labels)} {'have' if labels[1:] else 'has'} no effect "
            f"on the checks, as {reason}."
            for (use, reason), labels in by_reason.items()
        ]

    @property
    def notes(self) -> list[str]:
        inner = [f"{member.name}: {note}" for member in self.members for note in member.notes]
        return self.own_notes + inner

    @property
    def decisive_findings(self) -> list[Finding]:
        """Those that are neither a pass nor beside the point, the worst first."""
        return sorted((f for f in self.findings if f.status > Status.PASS), key=lambda f: -f.status)

    @property
    def concerns(self) -> list[str]:
        """The checks behind the verdict."""
        findings = self.decisive_findings
        return [
            f.label[0].lower() + f.label[1:] if f.label[1].islower() else f.label
            for f in findings
            if f.status is findings[0].status
        ]

    def shown(self, name: str) -> str:
        """A result with its unit, to four significant digits."""
        return measure(self.sheet[name], self.sheet.results[name].dimension, self.units)

    def as_json(self, *, steps: bool = False) -> dict[str, Any]:
        sheet = self.sheet
        document: dict[str, Any] = {
            "type": sheet.type,
            "method": sheet.method,
            "verdict": self.verdict.key,
            "results": self.results,
            "units": self.result_units,
            "checks": [finding.as_json() for finding in self.findings],
            "unreachable": sheet.unreachable(),
            "overrides": self.overrides,
            "unused": self.unused,
            "notes": self.notes,
            "engine_version": ENGINE_VERSION,
        }
        if self.members:
            document["members"] = [{"name": m.name, **m.as_json(steps=steps)} for m in self.members]
        if steps:
            document["steps"] = [step.as_json() for step in self.steps]
        return document
