from __future__ import annotations

import json
from functools import cache
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.access import Feature
from accounts.gate import require

from ...engine import TYPES, Analysis, InputError, calculate
from ...engine.checks import Status
from ...engine.worksheet import Worksheet
from ...inputs.conversion import in_units
from ...inputs.fields import Form, field_id
from ...inputs.preferences import preferred_units, remember_units
from ...presentation.rows import result_row
from ..quick import QUICK
from ..state import State


@cache
def _workbenches() -> list[tuple[Worksheet, Analysis]]:
    examples = (calculate(State.example(kind).request) for kind in TYPES.values())
    return [(analysis.sheet, analysis) for analysis in examples]


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "workbench/index.html", {"quick": QUICK, "workbenches": _workbenches()})


@require_safe
def quick(request: HttpRequest, key: str) -> HttpResponse:
    if key not in QUICK:
        raise Http404
    question, target = QUICK[key], request.headers.get("HX-Target")
    require(request, Feature.CALCULATE)
    state = State.read(question.kind, request.GET.dict(), convert=bool(target))
    if not state.inputs and not target:
        is_us = preferred_units(request) == "us"
        state.inputs = question.example | ({"units": "us", **question.us_example} if is_us else {})
    action, _, units = request.GET.get("do", "").partition(":")
    if action == "units":
        state.inputs = in_units(state.inputs, question.kind, "us" if units == "us" else "si")

    context: dict[str, Any] = {"question": question, "state": state, "quick": QUICK}
    errors: dict[str, list[str]] = {}
    try:
        analysis = question.calculate(state.inputs)
        context |= {
            "answer": result_row(analysis.sheet, question.answer),
            "steps": question.steps(analysis),
            "cautions": [
                f for f in analysis.findings if f.id in ("scope", "data") and f.status > Status.PASS
            ],
            "workbench": question.workbench_url(state.inputs, analysis),
        }
    except InputError as error:
        errors = error.errors
    form = Form(question.kind, state.inputs, state.units, errors)
    hints = {
        "address": f"{request.path}?{state.query}",
        "errors": {field_id(k): " ".join(v) for k, v in errors.items()},
    }
    context |= {
        "fields": form.fields(question.kind.inputs[name] for name in question.field_names),
        "errors": errors,
        "hints": json.dumps(hints),
    }
    template = {"results": "_quick_answer", "workbench": "_quick"}.get(target or "", "quick")
    response = render(request, f"workbench/{template}.html", context)
    if action == "units":
        remember_units(request, response, state.units)
    response["Vary"] = "HX-Target"
    return response
