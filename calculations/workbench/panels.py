"""The folded panels under the results. Each is worked out only when it is open."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest

from ..designs.comparison import Comparison
from ..engine import Analysis, InputError, calculate
from ..engine.springs.conditions import DEFAULT_MATERIALS
from ..engine.worksheet import Worksheet
from .address import workbench_url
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


FIX = Panel("fix", "Fix it: the nearest springs that pass", _analysis, lambda kind: False)
PANELS = (
    Panel("work", "Show work", _analysis),
    Panel("results", "All results", _analysis),
    Panel("methods", "Compare EN 13906 with Shigley", _methods, lambda kind: kind.has_methods),
    FIX,
)


def for_kind(kind: type[Worksheet]) -> list[Panel]:
    return [panel for panel in PANELS if panel.applies(kind)]
