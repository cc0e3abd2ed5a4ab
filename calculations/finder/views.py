from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from accounts.access import Feature
from accounts.gate import require

from ..catalogues.likeness import like
from ..catalogues.matching import STOCKED, matches_for
from ..engine import InputError
from ..engine.measured import UNSURE, measured
from ..engine.request import units_of
from ..engine.search import SEARCHABLE, read_requirement, search
from ..engine.search.requirement import quantity_named
from ..engine.search.suitable import Considered
from ..engine.units import UnitSystem
from ..inputs.address import query
from ..inputs.preferences import preferred_units, remember_units
from . import measuring
from .form import Wish
from .listing import PLOTS, Listing


def _by_reason(considered: Iterable[Considered]) -> list[tuple[bool, str, list[str]]]:
    """Whether they were tried, why, and their names."""
    grades: dict[tuple[bool, str], list[str]] = {}
    for grade in sorted(considered, key=lambda grade: not grade.is_tried):
        grades.setdefault((grade.is_tried, grade.reason), []).append(grade.name)
    return [(*key, names) for key, names in grades.items()]


@require_safe
def find(request: HttpRequest, type: str = "compression") -> HttpResponse:
    if type not in SEARCHABLE:
        raise Http404
    membership = require(request, Feature.CALCULATE, heavy=True).membership
    method = getattr(request.user, "method", "en13906")
    wish = Wish.read(SEARCHABLE[type], request.GET, preferred_units(request), method)
    if (action := request.GET.get("do")) in ("units:si", "units:us"):
        wish.switch_units("us" if action == "units:us" else "si")
        response = redirect(f"{request.path}?{wish.query}")
        remember_units(request, response, wish.units)
        return response

    plot = request.GET.get("plot", "")
    plot = plot if plot in PLOTS else next(iter(PLOTS))
    context: dict[str, Any] = {"wish": wish, "type": type, "types": SEARCHABLE}
    errors: dict[str, list[str]] = {}
    try:
        if contradictions := read_requirement(wish.request).contradictions():
            raise InputError({name: [message] for name, _, message in contradictions})
        outcome = search(wish.request)
    except InputError as error:
        errors = error.errors
    else:
        listing = Listing(outcome)
        context |= {
            "outcome": outcome,
            "listing": listing,
            "misses": [(miss, wish.changed(miss.changes).query) for miss in listing.misses],
            "grades": _by_reason(outcome.wants.considered),
            "plots": {key: tab for key, (tab, _, _) in PLOTS.items()},
            "plot": plot,
            "picture": listing.plot(plot) if outcome.designs and outcome.passing else "",
            "is_stocked": type in STOCKED,
            "has_catalogues": membership and membership.workspace.catalogues.exists(),
            "stock": matches_for(membership.workspace, outcome) if membership else [],
        }
    context |= {"sections": wish.sections(errors), "points": wish.points(errors)}
    context["problems"] = [
        (
            getattr(quantity_named(wish.kind, name), "label", name.replace("_", " ").capitalize()),
            said,
        )
        for name, said in errors.items()
    ]
    return render(request, "find/page.html", context)


@require_safe
def have(request: HttpRequest) -> HttpResponse:
    membership = require(request, Feature.CALCULATE).membership
    inputs = measuring.read(request.GET.dict(), preferred_units(request))
    if (action := request.GET.get("do")) in ("units:si", "units:us"):
        units: UnitSystem = "us" if action == "units:us" else "si"
        response = redirect(f"{request.path}?{query(measuring.switched(inputs, units))}")
        remember_units(request, response, units)
        return response

    is_blank, errors = inputs.keys().isdisjoint(UNSURE), {}
    context: dict[str, Any] = {"state": {"units": units_of(inputs)}, "is_blank": is_blank}
    try:
        spring = measured(inputs)
    except InputError as error:
        errors = {} if is_blank else error.errors
    else:
        context |= {
            "answer": measuring.Answer(spring),
            "has_catalogues": membership and membership.workspace.catalogues.exists(),
            "alike": like(membership.workspace, spring.analysis) if membership else [],
        }
    context["fields"] = measuring.fields(inputs, errors)
    return render(request, "find/measured.html", context)
