"""A found design in the figures that a shop would write, held where the job puts it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import ceil, floor, log10
from typing import Any

from ..analysis import Analysis, calculate
from ..quantity import Group
from ..units import LENGTH
from ..worksheet import InputError
from .finding import Found, meets
from .near_misses import NearMiss, as_asked, changed
from .requirement import Requirement
from .tidying import tidied

#: Rounding may use up this much of a load, and never more than half of its tolerance.
LOAD_MISS = 0.02
#: For each figure, the largest step that it may be rounded to at each try, as a share of itself.
_SIZE, _TENSION = (0.025, 0.012, 0.005, 0.002), (0.06, 0.03, 0.01, 0.01)
_LEG = 0.08
_LENGTHS = ("free_length", "hook_length")


def _steps_round(value: float, share: float) -> list[float]:
    """The multiples of 1 or 5 times a power of ten on either side, the nearer first."""
    if not value > 0:
        return [value]
    power = 10.0 ** floor(log10(value * share))
    step = 5 * power if 5 * power <= value * share else power
    ends = {round(way(round(value / step, 6)) * step, 9) for way in (floor, ceil)}
    return sorted(ends, key=lambda end: abs(end - value))


def _held_by_the_machine(wants: Requirement, found: Found) -> dict[str, Any]:
    """Each point once: at its length or angle if one was given, else by its load."""
    inputs, terms = wants.kind.inputs, wants.terms
    held = {
        n: v
        for n, v in found.inputs.items()
        if n not in inputs or inputs[n].group is not Group.POINTS
    }
    for n in (1, 2):
        position = terms.position(n)
        name = position if position.startswith(("length", "angle")) else terms.load(n) or position
        if name:
            held[name] = wants.entered[name]
    return held


def _solved_figures(wants: Requirement, found: Found) -> dict[str, tuple[float, ...]]:
    """What the search chose, with how each may be rounded."""
    chosen = found.inputs.keys() - wants.entered.keys()
    is_on_a_pin = wants.fixed.keys() & {"arbor_diameter", "rod_diameter"}
    figures: dict[str, tuple[float, ...]] = {}
    if "mean_diameter" in chosen:
        figures["inside_diameter" if is_on_a_pin else "outside_diameter"] = _SIZE
    is_placed = wants.fixed.keys() & {"length_1", "length_2"}
    if "free_length" in chosen or (is_placed and wants.fixed.keys().isdisjoint(_LENGTHS)):
        figures["free_length"] = _SIZE
    figures |= dict.fromkeys(chosen & {"initial_tension"}, _TENSION)
    for name in chosen & {"active_coils", "body_coils"}:
        if round(found.inputs[name] * 100, 6) % 1:  # solved, not a multiple of the step
            figures[name] = _SIZE
    return figures


def _with_another_step(
    wants: Requirement, inputs: dict[str, Any], ends: dict[str, list[float]]
) -> dict[str, list[float]]:
    """At its stress limit a coil can only be rounded down, and more wire makes up the rate."""
    name = "active_coils" if wants.kind.type == "compression" else "body_coils"
    if name not in inputs or name in wants.entered or name in ends:
        return ends
    more = {name: [inputs[name] + wants.coil_step]}
    if "free_length" in ends and wants.fixed.keys().isdisjoint(("length_1", "length_2")):
        low, high = min(ends["free_length"]), max(ends["free_length"])
        more["free_length"] = [round(high + steps * (high - low), 9) for steps in (1, 2, 3)]
    return ends | more


def _roundings(wants: Requirement, found: Found) -> Iterator[dict[str, Any]]:
    results, figures = found.analysis.results, _solved_figures(wants, found)
    inputs = _held_by_the_machine(wants, found)
    if figures.keys() & {"inside_diameter", "outside_diameter"}:
        del inputs["mean_diameter"]
    wire = inputs["wire_diameter"]
    if wants.units == "us" and isinstance(wire, float) and wire != round(wire, 5):
        inputs["wire_diameter"] = f"{LENGTH.us.to_engine(wire):.6g} mm"
    for leg in inputs.keys() & {"leg_length_1", "leg_length_2"} - wants.entered.keys():
        inputs[leg] = _steps_round(inputs[leg], _LEG)[0]
    tried: list[dict[str, Any]] = []
    for attempt in range(len(_SIZE)):
        ends = {
            name: _steps_round(results[name], shares[attempt]) for name, shares in figures.items()
        }
        for leeway in (ends, _with_another_step(wants, inputs, ends)):
            for values in product(*leeway.values()):
                if (rounded := inputs | dict(zip(leeway, values, strict=True))) not in tried:
                    tried.append(rounded)
                    yield rounded


def _keeps_the_loads(wants: Requirement, analysis: Analysis) -> bool:
    assert analysis.meeting
    terms, there = wants.terms.placed(), analysis.meeting.there
    share = min(LOAD_MISS / terms.tolerance, 0.5)
    names = [name for name in (terms.load(1), terms.load(2), *terms.besides) if name]
    return all(abs(there[n] - terms.values[n]) <= share * terms.band(n) + 1e-9 for n in names)


def for_the_shop(wants: Requirement, found: Found) -> Found:
    """As coarse as will still meet `wants`. The requirement that it carries stays as it is."""
    if wants.kind.type == "disc":
        return found
    for inputs in _roundings(wants, found):
        try:
            analysis = calculate(inputs, show_work=False)
        except InputError:
            continue
        if meets(wants, analysis) and _keeps_the_loads(wants, analysis):
            return Found(inputs, analysis)
    return _closely(wants, found)


def _closely(wants: Requirement, found: Found) -> Found:
    """A spring that lies between two limits keeps more digits."""
    close = tidied(wants, found.inputs) or found
    inputs = _held_by_the_machine(wants, close)
    if inputs.keys() & {"length_1", "length_2"} and inputs.keys().isdisjoint(_LENGTHS):
        inputs["free_length"] = close.analysis.results["free_length"]
    try:
        analysis = calculate(inputs, show_work=False)
    except InputError:
        return close
    return Found(inputs, analysis) if meets(wants, analysis) else close


def as_it_misses(wants: Requirement, miss: NearMiss) -> Found:
    """A near miss, rounded so that it misses no more than is said of it."""
    found = miss.found
    if miss.changes:
        eased = changed(wants, miss.changes)
        inputs = found.inputs | {n: v for n, v in eased.entered.items() if n in miss.changes}
    else:
        missed = [finding.id for finding in found.analysis.decisive_findings]
        eased = wants.without(*missed, *(blocker.name for blocker in miss.misses))
        eased, inputs = replace(eased, stated={}), found.inputs
    inputs = eased.with_requirement(inputs)
    rounded = for_the_shop(eased, Found(inputs, calculate(inputs, show_work=False)))
    inputs = as_asked(wants, rounded.inputs)
    return Found(inputs, calculate(inputs, show_work=False))
