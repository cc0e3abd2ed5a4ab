"""The calculator: the whole page, its live results, and its folded panels."""

from __future__ import annotations

import json
from functools import cache, cached_property
from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_safe

from accounts.access import Feature, Refusal
from accounts.gate import caller_of, require

from ... import figures
from ...designs.lookup import design_for, listed
from ...engine import Analysis, InputError, calculate
from ...engine.checks import FAIL, WARN
from ...engine.springs import MEMBER_TYPES
from ...engine.worksheet import Worksheet
from ...figures.kit import ChartKind
from ...inputs.address import kind_or_404, save_url
from ...inputs.conversion import in_units
from ...inputs.fields import Form, error_label, field_id, placeholders
from ...inputs.preferences import preferred_units, remember_units
from .. import builder, changes, panels
from ..state import State

#: Buttons that leave the workbench, and take the inputs along.
_DETOURS = {"signup": "account_signup", "login": "account_login", "pricing": "pricing"}


def state_of(request: HttpRequest, kind: type[Worksheet]) -> State:
    """With nothing in the address, the example in the user's units and method."""
    state = State.read(kind, request.GET.dict(), convert="HX-Request" in request.headers)
    if state.inputs.keys() - {"units", "method"} or "HX-Request" in request.headers:
        return state
    units = state.units if "units" in request.GET else preferred_units(request)
    example = State.example(
        kind, units, state.inputs.get("method") or getattr(request.user, "method", "en13906")
    )
    return State(kind, example.inputs, state.view)


@cache
def _frames_url(type: str) -> str:
    return reverse("frames", args=[type])


class Bench:
    """What the templates show of one state."""

    def __init__(
        self, request: HttpRequest, state: State, *, show_work: bool = False, gated: bool = True
    ) -> None:
        self.request, self.state = request, state
        # Templates would call the class itself, so they get what they need of it here.
        self.type, self.title, self.has_methods = (
            state.kind.type,
            state.kind.title,
            state.kind.has_methods,
        )
        self.analysis: Analysis | None = None
        self.refusal: Refusal | None = None
        self.errors: dict[str, list[str]] = {}
        self.undo: changes.Undo | None = None
        try:
            require(request, Feature.CALCULATE)
        except Refusal as refusal:
            if gated:
                self.refusal = refusal
                return
        try:
            self.analysis = calculate(state.request, show_work=show_work)
        except InputError as error:
            self.errors = error.errors

    @property
    def status(self) -> int:
        return self.refusal.status if self.refusal else 200

    @property
    def method(self) -> str:
        return str(self.state.inputs.get("method", "")).lower()

    @property
    def frames_url(self) -> str:
        return _frames_url(self.type)

    @cached_property
    def form(self) -> Form:
        return Form(self.state.kind, self.state.inputs, self.state.units, self.errors)

    @property
    def error_list(self) -> list[tuple[str, str, str]]:
        state = self.state
        return [
            (field_id(k), error_label(state.kind, state.inputs, k), " ".join(said))
            for k, said in self.errors.items()
        ]

    @property
    def hints(self) -> str:
        """For the script: what to show at the fields, and the stock sizes for the slider."""
        hints: dict[str, Any] = {
            "address": self.state.url,
            "errors": {field_id(key): " ".join(said) for key, said in self.errors.items()},
            "placeholders": placeholders(self.analysis) if self.analysis else {},
        }
        if self.analysis and (grade := vars(self.analysis.sheet).get("grade")):
            is_us = self.state.units == "us"
            hints["stock"] = (
                [round(d / 25.4, 4) for d in grade.inch_sizes] if is_us else grade.metric_sizes
            )
        return json.dumps(hints, separators=(",", ":"))

    @cached_property
    def chart_kind(self) -> ChartKind:
        kinds, key = self.chart_kinds, self.state.view.get("chart")
        return next((kind for kind in kinds if key == kind.key or key in kind.aliases), kinds[0])

    @property
    def chart_kinds(self) -> tuple[ChartKind, ...]:
        return figures.KITS[self.state.kind.type].charts

    @property
    def chart(self) -> figures.Figure | None:
        return figures.chart(self.analysis, self.chart_kind) if self.analysis else None

    @property
    def panels(self) -> list[panels.Panel]:
        return panels.for_kind(self.state.kind)

    @property
    def can_be_mended(self) -> bool:
        findings = self.analysis.findings if self.analysis else ()
        return any(finding.status in (WARN, FAIL) for finding in findings)

    @property
    def can_be_fixed(self) -> bool:
        return bool(
            self.analysis
            and self.analysis.verdict.key in ("fail", "warn")
            and panels.FIX.applies(self.state.kind)
        )

    def panel_html(self, key: str) -> str:
        panel = next((panel for panel in self.panels if panel.key == key), None)
        if panel is None:
            raise Http404
        if self.analysis is None:
            return render_to_string("workbench/panels/none.html")
        try:
            context = panel.context(self.request, self.state, self.analysis)
        except InputError as error:
            return render_to_string("workbench/panels/lacking.html", {"errors": error.errors})
        except Refusal as refusal:
            errors = {"request": [refusal.message]}
            return render_to_string("workbench/panels/lacking.html", {"errors": errors})
        return render_to_string(f"workbench/panels/{key}.html", context)

    @property
    def open_panel(self) -> str:
        """Without the script, a panel is opened by a link."""
        key = self.state.view.get("panel", "")
        return self.panel_html(key) if any(panel.key == key for panel in self.panels) else ""

    @cached_property
    def saved_designs(self) -> list[tuple[str, str]]:
        membership = caller_of(self.request).membership
        if membership is None:
            return []
        usable = listed(membership.workspace, {}).filter(type__in=list(MEMBER_TYPES))
        return [(str(pk), name) for pk, name in usable.values_list("pk", "name")[:200]]

    @cached_property
    def design(self) -> Any:
        try:
            return design_for(self.request, self.state.view["design"], Feature.READ)[0]
        except (KeyError, Http404, Refusal):
            return None


def _carry_out(request: HttpRequest, state: State, action: str, argument: str) -> None:
    if action == "units" and argument in ("si", "us"):
        state.inputs = in_units(state.inputs, state.kind, "us" if argument == "us" else "si")
    elif "springs" not in state.kind.inputs:
        return
    elif action.removeprefix("add-") in MEMBER_TYPES:
        builder.edit(
            state, "add", argument, builder.new_member(action.removeprefix("add-"), state.units)
        )
    elif action == "insert" and request.GET.get("saved"):
        saved = design_for(request, request.GET["saved"], Feature.READ)[0].current
        if saved.analysis and saved.analysis.sheet.type in MEMBER_TYPES:
            member = builder.member_from_design(
                saved.name, saved.inputs, saved.analysis, state.units
            )
            builder.edit(state, "add", argument, member)
    else:
        builder.edit(state, action, argument)


def _leave(state: State, action: str) -> HttpResponse:
    if action in _DETOURS:
        return redirect(f"{reverse(_DETOURS[action])}?{urlencode({'next': state.url})}")
    return redirect(save_url(state.request, **state.view, do="pdf" * (action == "pdf")))


@require_safe
def calculator(request: HttpRequest, type: str) -> HttpResponse:
    state = state_of(request, kind_or_404(type))
    action, _, argument = request.GET.get("do", "").partition(":")
    if action in (*_DETOURS, "save", "pdf"):
        return _leave(state, action)
    undo = None
    if action in ("apply", "undo"):
        undo = changes.apply(state, argument)
    elif action:
        _carry_out(request, state, action, argument)

    target = request.headers.get("HX-Target")
    if target == "results":
        bench = Bench(request, state)
        response = HttpResponse(
            render_to_string("workbench/_results.html", {"bench": bench}), status=bench.status
        )
    elif not target and any(":" in key or key == "do" for key in request.GET):
        response = redirect(state.url)  # the form was sent without the script
    else:
        bench = Bench(request, state, show_work="panel" in state.view)
        bench.undo = undo if action == "apply" else None
        template = "workbench/_workbench.html" if target else "workbench/page.html"
        response = render(request, template, {"bench": bench}, status=bench.status)
    if action == "units":
        remember_units(request, response, state.units)
    response["Vary"] = "HX-Target"
    return response


@require_safe
def panel(request: HttpRequest, type: str, key: str) -> HttpResponse:
    bench = Bench(request, state_of(request, kind_or_404(type)), show_work=True)
    return HttpResponse(bench.panel_html(key), status=bench.status)


@require_safe
def frames(request: HttpRequest, type: str) -> HttpResponse:
    bench = Bench(request, state_of(request, kind_or_404(type)))
    return JsonResponse(
        {"frames": figures.frames(bench.analysis) if bench.analysis else []}, status=bench.status
    )
