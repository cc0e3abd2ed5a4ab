from __future__ import annotations

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from accounts.access import Feature
from accounts.gate import require

from ..catalogues.matching import matches_for
from ..engine import InputError
from ..engine.search import SEARCHABLE, search
from ..engine.search.requirement import quantity_named
from ..inputs.preferences import preferred_units, remember_units
from .form import Wish
from .listing import PLOTS, Listing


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
        outcome = search(wish.request)
    except InputError as error:
        errors = error.errors
    else:
        listing = Listing(outcome)
        context |= {
            "outcome": outcome,
            "listing": listing,
            "plots": {key: tab for key, (tab, _, _) in PLOTS.items()},
            "plot": plot,
            "picture": listing.plot(plot) if outcome.designs else "",
            "has_catalogues": membership and membership.workspace.catalogues.exists(),
            "stock": matches_for(membership.workspace, outcome) if membership else [],
        }
    context["sections"] = wish.sections(errors)
    context["problems"] = [
        (
            getattr(quantity_named(wish.kind, name), "label", name.replace("_", " ").capitalize()),
            said,
        )
        for name, said in errors.items()
    ]
    return render(request, "find/page.html", context)
