"""The folded panels under the results. Each is worked out only when it is open."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest

from accounts.access import Feature
from accounts.gate import caller_of, require

from ..catalogues.likeness import like
from ..catalogues.matching import STOCKED, matches
from ..designs.comparison import Comparison
from ..engine import Analysis, InputError, budget, calculate
from ..engine.checks import Status
from ..engine.remedies import remedies
from ..engine.remedies.trying import NOT_ALL_TRIED
from ..engine.requirement.terms import load_name
from ..engine.search import SEARCHABLE, read_requirement
from ..engine.search.fixing import duty_of, fix, search_again
from ..engine.tolerance_study import can_be_studied, study
from ..engine.topics.metal import DEFAULT_MATERIALS
from ..engine.worksheet import Worksheet
from ..finder.listing import Listing
from ..inputs.address import find_url, workbench_url
from ..presentation.tolerance_study_table import StudyTable
from .changes import difference
from .state import State

Context = dict[str, Any]


@dataclass(frozen=True)
class Panel:
    key: str
    title: str
    context: Callable[[HttpRequest, State, Analysis], Context]
    applies: Callable[[type[Worksheet]], bool] = lambda kind: True


def _analysis(request: HttpRequest, state: State, analysis: Analysis) -> Context:
    return {"analysis": analysis}


def _methods(request: HttpRequest, state: State, analysis: Analysis) -> Context:
    """The same wire under both: the default material would otherwise change with the method."""
    sheet = analysis.sheet
    material = vars(sheet).get("material") or DEFAULT_MATERIALS[sheet.method]
    requests = [
        state.request | {"method": method, "material": material}
        for method in ("en13906", "shigley")
    ]
    try:
        by_en, by_shigley = map(calculate, requests)
    except InputError as error:
        return {"errors": error.errors}
    other = requests[sheet.method == "en13906"]
    return {
        "comparison": Comparison("EN 13906", by_en, "Shigley", by_shigley),
        "other": workbench_url(other, **state.view),
    }


def _remedies(request: HttpRequest, state: State, analysis: Analysis) -> Context:
    require(request, Feature.CALCULATE, heavy=True)
    found = remedies(state.request, analysis)
    offers = [
        (
            finding,
            [(r, difference(state.inputs, state.inputs | r.changes)) for r in found[finding.id]],
        )
        for finding in analysis.decisive_findings
        if finding.id in found
    ]
    return {
        "analysis": analysis,
        "offers": offers,
        "shortened": NOT_ALL_TRIED * budget.is_shortened(),
    }


def _fix(request: HttpRequest, state: State, analysis: Analysis) -> Context:
    if analysis.verdict.key == "pass":
        return {"passes": True}
    require(request, Feature.CALCULATE, heavy=True)
    outcome, kept_travel = fix(state.request, analysis)
    return {
        "listing": Listing(outcome, state.view, present=analysis),
        "kept_travel": kept_travel,
        "unknown": [f for f in analysis.findings if f.status is Status.UNKNOWN],
        "find": find_url(search_again(state.request, analysis)),
        "is_required": bool(analysis.terms),
    }


def _study(request: HttpRequest, state: State, analysis: Analysis) -> Context:
    return {"scatter": StudyTable(study(analysis.sheet))}


def _stock(request: HttpRequest, state: State, analysis: Analysis) -> Context:
    membership = caller_of(request).membership
    if membership is None or not membership.workspace.catalogues.exists():
        return {"has_catalogues": False}
    if not analysis.sheet[f"{load_name(state.kind)}_2"] > 0:
        return {
            "has_catalogues": True,
            "by_size": True,
            "alike": like(membership.workspace, analysis),
        }
    wants = read_requirement(duty_of(state.request, analysis))
    return {"has_catalogues": True, "stock": matches(membership.workspace, wants, analysis)}


def _is_searchable(kind: type[Worksheet]) -> bool:
    return kind.type in SEARCHABLE


FIX = Panel("fix", "Fix it: the nearest springs that pass", _fix, _is_searchable)
PANELS = (
    Panel("remedies", "Remedies: the smallest changes that mend a check", _remedies),
    Panel("work", "Show work", _analysis),
    Panel("results", "All results", _analysis),
    Panel("methods", "Compare EN 13906 with Shigley", _methods, lambda kind: kind.has_methods),
    Panel("tolerances", "Tolerance study", _study, can_be_studied),
    FIX,
    Panel("stock", "Stock parts that do this job", _stock, lambda kind: kind.type in STOCKED),
)


def for_kind(kind: type[Worksheet]) -> list[Panel]:
    return [panel for panel in PANELS if panel.applies(kind)]
