"""Keeping to the requirement: what else must change with a step, and whether that was enough."""

from __future__ import annotations

from collections.abc import Mapping
from math import isfinite, log
from typing import Any

from ..analysis import Analysis
from ..checks import FAIL, PASS
from ..requirement.meeting import Line
from ..topics.coil import DIAMETERS
from .levers import Changes, Step

#: Where the job fixes the rate, these follow a change of wire, coil or grade.
COILS = ("active_coils", "total_coils", "body_coils")


def _is_worse(old: Line, new: Line) -> bool:
    if old.status is new.status is FAIL and isfinite(old.value + new.value):
        return abs(new.value - new.limit) > 1.001 * abs(old.value - old.limit)
    return new.status > max(old.status, PASS)


def keeps_to_it(before: Analysis, after: Analysis) -> bool:
    """Nothing that was met is missed, and nothing is missed by more."""
    return not any(map(_is_worse, before.required, after.required))


def _short(value: float) -> float:
    return float(f"{value:.4g}")


def _coils_for(
    rate: float, request: Mapping[str, Any], now: Mapping[str, Any], new: Mapping[str, Any]
) -> Changes:
    """`now` and `new` are results before and after a step."""
    more = new["active_coils"] * new["rate"] / rate - new["active_coils"]
    return {name: round(now[name] + more, 5) for name in COILS if name in request}


def at_the_same_rate(
    step: Step, request: Mapping[str, Any], before: Analysis, new: Mapping[str, Any]
) -> Step:
    """The coils follow a change of wire, coil or grade, and the coil a change of coils."""
    now, sheet = before.results, before.sheet
    if step.changes.keys().isdisjoint(COILS):
        changes = _coils_for(now["rate"], request, now, new)
        if before.required:  # its tolerance leaves room for a count that can be wound
            changes = {name: round(20 * count) / 20 for name, count in changes.items()}
        said = [f"{count:.4g} coils" for count in changes.values()]
    elif before.required and (name := next((n for n in DIAMETERS if n in request), "")):
        growth = (new["rate"] / now["rate"]) ** (1 if sheet.type == "torsion" else 1 / 3) - 1
        scale = now["spring_index" if name == "spring_index" else "mean_diameter"]
        changes = {name: _short(now[name] + growth * scale)}
        quantity = sheet.numbers[name]
        size = quantity.show(quantity.read(changes[name], before.units), before.units)
        said = [f"the {quantity.label.lower()} at {size}"]
    else:
        return step
    words = f"{step.words} With {said[0]} it keeps its rate." if said else step.words
    return step._replace(changes=step.changes | changes, words=words)


def refitted(request: Mapping[str, Any], analysis: Analysis) -> Step | None:
    """The coils, and the free length, with which this wire and coil give the required loads."""
    meeting, sheet = analysis.meeting, analysis.sheet
    if not (meeting and (terms := meeting.terms) and sheet.is_linear and terms.load(2)):
        return None
    load, at_rest = terms.values[terms.load(2)], sheet["initial_tension"] if sheet.extends else 0
    if has_two := terms.load(1) and terms.travel() > 0:
        rate = (load - terms.values[terms.load(1)]) / terms.travel()
    else:
        rate = (load - at_rest) / meeting.there[
            "angle_2" if "angle_2" in sheet.inputs else "deflection_2"
        ]
    if not 0 < rate < float("inf"):
        return None

    def shown(name: str, value: float) -> float:
        return _short(sheet.numbers[name].dimension.unit(sheet.units).from_engine(value))

    now = analysis.results
    counts = _coils_for(shown("rate", rate), request, now, now)
    changes = {name: round(count, 2) for name, count in counts.items()}
    changes = changes or {"rate": shown("rate", rate)}
    if has_two and "length_2" in terms.values:
        travel = (load - at_rest) / rate * (-1 if sheet.extends else 1)
        changes["free_length"] = shown("free_length", terms.values["length_2"] + travel)
    words = " ".join(
        f"{(q := sheet.numbers[name]).label} "
        f"{q.show(q.dimension.unit(sheet.units).to_engine(value), sheet.units)}, "
        f"from {analysis.shown(name)}."
        for name, value in changes.items()
    )
    redundant = dict.fromkeys(request.keys() & {"hook_length"} if "free_length" in changes else ())
    return Step(changes | redundant, words, abs(log(rate / sheet["rate"])))
