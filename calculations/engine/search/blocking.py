"""The whole search; and with no design, easier searches that show what is in the way."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import isfinite
from operator import itemgetter
from typing import Any

import numpy as np

from .. import budget
from ..analysis import calculate
from ..checks import WARN
from ..materials import MATERIALS
from ..quantity import Group
from ..requirement import Limit
from ..topics.duty import Duty
from ..units import LENGTH, Real
from ..worksheet import Worksheet
from . import practice
from .easing import find_if_affordable, find_unlimited
from .finding import Found, Outcome, closest_request, find
from .near_misses import (
    GUIDES,
    REQUIRED_FACTORS,
    Blocker,
    NearMiss,
    as_asked,
    changed,
    moved,
    near_miss,
    room_needed,
    rounded_outwards,
)
from .practice import BETWEEN_PLATES
from .requirement import Requirement, has_stock_sizes, read_requirement
from .suitable import SUITABLE, borne_by

__all__ = ["BETWEEN_PLATES", "REQUIRED_FACTORS", "SEATING_NOTE", "Blocker", "explain", "search"]

SEATING_NOTE = practice.NOTES["end_condition"]
BARE_ALLOWABLE_NOTE = (
    "No wire is named, so the stress was held against your allowable alone. Name the material or "
    "its tensile strength: each design's verdict is for the usual wire, which may not bear it."
)
LOOSE_NOTES = {
    "min_body_coils": "No spring of 5 coils or more does this, so shorter bodies are listed.",
    "max_loaded_inside_diameter": "No spring for this load is snug on so thin an arbor. These "
    "are loose on it, and need a bush.",
}
NO_WIRE = Blocker(
    "wire_diameters",
    None,
    "No wire on offer makes such a spring. Name other materials or wire sizes, or change the "
    "loads or the lengths.",
)
NO_DISC = Blocker("outside_diameter", None, "No standard disc has the dimensions that are fixed.")
SHORTENED_NOTE = (
    "This search is large, so fewer ways round were tried, and a smaller change than those shown "
    "may do. Name fewer materials or a larger coil step for the whole explanation."
)
NOT_EXPLAINED = Blocker(
    "materials", None, "What is in the way was not worked out. Search again with fewer materials."
)
MOST_LIMITS_TRIED, MOST_NEAR_MISSES = 12, 8
#: The result that each required factor is set for.
_FACTORS = {
    "stress": "static_safety_factor",
    "fatigue": "fatigue_safety_factor",
    "surge": "resonance_margin",
}


def _excess(limits: tuple[Limit, ...], sheet: Worksheet) -> Real:
    """By what share of themselves the limits are broken, summed."""
    shares = (
        (sheet[limit.quantity.name] - limit.value)
        * (1 if limit.is_ceiling else -1)
        / (abs(limit.value) or 1)
        for limit in limits
    )
    return sum(np.maximum(share, 0) for share in shares)


def _shortfall(wants: Requirement, sheet: Worksheet) -> Real:
    """Each warning counts as a limit broken by a tenth, and more by how far it is off."""
    shortfall = _excess(wants.limits, sheet) + 1e-9 * np.log(sheet["mass"])
    statuses = sheet.statuses()
    for check in (check for check in sheet.checks() if wants.must_pass(check.id)):
        off = np.nan_to_num(abs(np.log(check.value / check.limit)), posinf=1, neginf=1)
        shortfall = shortfall + (statuses[check.id] == WARN) * (0.1 + off)
    return shortfall


def _best(eased: Requirement, cost: Callable[[Worksheet], Real], count: int = 1) -> list[Found]:
    return find_if_affordable(replace(eased, cost_of=cost, limit=count, conceded=())).designs


def _negated(figure: Callable[[Worksheet], Real]) -> Callable[[Worksheet], Real]:
    return lambda sheet: -figure(sheet)


def _with_one_value_moved(wants: Requirement) -> Iterator[Found]:
    for limit in wants.limits[:MOST_LIMITS_TRIED]:
        yield from _best(wants.without(limit.name), partial(_excess, (limit,)))
    for guide in (guide for guide in GUIDES if guide in wants.fixed and "fit" in wants.checks):
        room = partial(room_needed, guide)
        eased = wants.freeing(guide).without("max_loaded_inside_diameter")
        yield from _best(eased, room if guide == "bore_diameter" else _negated(room))
    applies = (True, wants.is_dynamic, "operating_frequency" in wants.fixed)
    for (id, name), does_apply in zip(REQUIRED_FACTORS.items(), applies, strict=True):
        if does_apply and wants.must_pass(id) and name in wants.kind.inputs:
            eased = wants.fixing(**{name: max(wants.kind.numbers[name].limits[0], 1)})
            yield from _best(eased, _negated(itemgetter(wants.plotted_name(_FACTORS[id]))))


def _with_limits_moved(wants: Requirement) -> list[Found]:
    eased = wants.without(*(limit.name for limit in wants.limits))
    return _best(eased, partial(_excess, wants.limits)) if wants.limits[1:] else []


def _with_warnings(wants: Requirement, *, and_limits: bool = False) -> list[Found]:
    eased = wants.without(*(limit.name for limit in wants.limits if and_limits))
    return _best(replace(eased, accepted=wants.checks), partial(_shortfall, wants), count=6)


def _after(wants: Requirement, change: Blocker, changes: dict[str, Any]) -> Iterator[NearMiss]:
    """The best spring after a change to the request; if there is none, one that only warns."""
    eased = changed(wants, changes)
    best = find_if_affordable(replace(eased, limit=1)).designs
    clean = [NearMiss(found, [], {}) for found in best]
    for found, misses, more in clean or _judged(eased, _with_warnings(eased)[:1]):
        inputs = as_asked(wants, found.inputs)
        judged = Found(inputs, calculate(inputs, show_work=False))
        yield NearMiss(judged, [change, *misses], changes | more if more or clean else {})


def _at_other_lengths(wants: Requirement) -> Iterator[NearMiss]:
    """The same loads and stroke, in as little more room as will do."""
    fixed, lengths = wants.fixed, ("length_1", "length_2")
    if not fixed.keys() >= {*lengths} or "free_length" in fixed or wants.kind.type == "disc":
        return
    unit, L_2 = LENGTH.unit(wants.units), fixed["length_2"]
    stroke = float(f"{unit.from_engine(wants.terms.travel()):.12g}")
    eased = wants.freeing(*lengths).fixing(stroke=stroke)

    def cost(sheet: Worksheet) -> Real:
        return abs(sheet["length_2"] / L_2 - 1) / 10 + _shortfall(wants, sheet)

    best = _best(eased, cost) or _best(replace(eased, accepted=wants.checks), cost)
    for sheet in (found.analysis.sheet for found in best if found.analysis.sheet["length_2"] > L_2):
        name, longer, said = moved(
            "length_2", sheet.numbers["length_2"], sheet, L_2, sheet["length_2"]
        )
        assert longer
        first = float(f"{longer + unit.from_engine(fixed['length_1'] - L_2):.10g}")
        miss = Blocker(name, longer, f"{said[:-1]}, and length 1 by as much.")
        yield from _after(wants, miss, {"length_1": first, "length_2": longer})


def _in_other_grades(wants: Requirement) -> Iterator[NearMiss]:
    is_own = any(wants.kind.inputs[name].group is Group.OWN for name in wants.fixed)
    if wants.considered or is_own or wants.kind.type == "disc":
        return
    changes: dict[str, Any] = {"materials": SUITABLE, "material": None}
    changes["surroundings"] = wants.request.get("surroundings") or borne_by(wants.materials)
    for found, (_, *misses), more in _after(wants, NO_WIRE, changes):
        grade, is_peened = found.analysis.sheet["grade"], "shot_peened" in found.inputs
        if grade.id not in wants.materials or is_peened > ("shot_peened" in wants.fixed):
            said = f"Material: it takes {grade.name}{', shot peened' * is_peened}."
            yield NearMiss(found, [Blocker("materials", None, said), *misses], more)


def _with_a_guide(wants: Requirement) -> Iterator[NearMiss]:
    if "guided" in wants.kind.inputs and "guided" not in wants.fixed:
        said = "Guide: it needs a bore or a rod along its length."
        misses = _after(wants, Blocker("guided", None, said), {"guided": True})
        yield from (miss for miss in misses if not miss.misses[1:])


def _for_a_shorter_life(wants: Requirement) -> Iterator[NearMiss]:
    """Many fatigue data end at a million cycles, or before."""
    life = wants.fixed.get("cycles", Duty.cycles.default)
    for shorter in (n for n in (1_000_000, 100_000) if n < life and wants.is_dynamic):
        said = f"Life: lower it from {life:,.0f} to {shorter:,} cycles."
        if found := list(_after(wants, Blocker("cycles", shorter, said), {"cycles": shorter})):
            yield from found
            return


def _judged(wants: Requirement, designs: Iterator[Found] | list[Found]) -> list[NearMiss]:
    return [miss for found in designs if (miss := near_miss(wants, found.inputs))]


def _is_by_value(miss: NearMiss) -> bool:
    return bool(miss.changes) and "accept_warnings" not in miss.changes


def _near_misses(outcome: Outcome) -> tuple[list[NearMiss], list[Blocker]]:
    """Those that need least come first. With them, what is in the way."""
    wants = outcome.wants
    found = _judged(wants, _with_one_value_moved(wants))
    if not any(_is_by_value(miss) for miss in found):
        found += _judged(wants, _with_limits_moved(wants))
    by_value = [miss for miss in found if _is_by_value(miss)]
    found += [*_in_other_grades(wants), *_at_other_lengths(wants), *_with_a_guide(wants)]
    found += _judged(wants, _with_warnings(wants))
    if not found and wants.limits:
        found = _judged(wants, _with_warnings(wants, and_limits=True))
    found = [miss for miss in found if miss.changes] or [*_for_a_shorter_life(wants)] or found[:1]
    if not found and (request := closest_request(outcome, find_if_affordable)):
        found = list(filter(None, [near_miss(wants, request)]))
    distinct: dict[frozenset[str], NearMiss] = {}
    for miss in sorted(found, key=lambda miss: (not miss.changes, len(miss.misses))):
        names = frozenset(REQUIRED_FACTORS.get(m.name, m.name) for m in miss.misses)
        if miss in by_value or not any(earlier <= names for earlier in distinct):
            distinct.setdefault(names, miss)
    listed = list(distinct.values())[:MOST_NEAR_MISSES]
    blocking = {
        blocker.name: _together(blocker) if miss.misses[1:] and miss.changes else blocker
        for miss in reversed([miss for miss in listed if miss in by_value] or listed[:1])
        for blocker in reversed(miss.misses)
    }
    return listed, list(reversed(blocking.values()))


def _together(blocker: Blocker) -> Blocker:
    return blocker._replace(message=f"{blocker.message} This goes together with the others.")


def _contradictions(wants: Requirement) -> list[Blocker]:
    blockers = []
    for name, value, message in wants.contradictions():
        unit = wants.quantity(name).dimension.unit(wants.units)
        shown = float(f"{unit.from_engine(value):.12g}") if value and isfinite(value) else None
        if shown and name[:4] in ("min_", "max_"):
            shown = rounded_outwards(shown, up=name.startswith("max_"))
        blockers.append(Blocker(name, shown, f"{wants.quantity(name).label}: {message}"))
    return blockers


def explain(outcome: Outcome) -> list[Blocker]:
    """Each entry admits a design on its own, unless it says otherwise. Notes the near misses."""
    if blockers := _contradictions(outcome.wants):
        return blockers
    outcome.near_misses, blockers = _near_misses(outcome)
    if budget.is_shortened():
        outcome.notes.append(SHORTENED_NOTE)
        return blockers or [NOT_EXPLAINED]
    return blockers or [NO_DISC if outcome.wants.kind.type == "disc" else NO_WIRE]


def _find_as_made(asked: Requirement) -> Outcome:
    """Our own limits give way only if no spring could keep them, whatever the user's limits."""
    wants = practice.as_made(asked)
    outcome = find(wants)
    theirs = [limit.name for limit in asked.limits]
    ours = [limit.name for limit in wants.limits if limit.name not in theirs]
    if not ours or outcome.designs:
        return outcome
    if not find_unlimited(replace(wants.without(*theirs), limit=1)).designs:
        outcome = find(wants.without(*ours))
        outcome.notes += [LOOSE_NOTES[name] for name in ours if outcome.designs]
    return outcome


def search(request: object) -> Outcome:
    """The best designs for a request, or else what is in their way."""
    asked = read_requirement(request)
    outcome = _find_as_made(asked)
    outcome.asked = asked
    if not outcome.designs:
        outcome.blocking = explain(outcome)
    listed = outcome.designs or [miss.found for miss in outcome.near_misses]
    outcome.notes += practice.notes(asked, [found.inputs for found in listed])
    if asked.has_bare_allowable:
        outcome.notes.append(BARE_ALLOWABLE_NOTE)
    for material in asked.materials if asked.kind.type != "disc" else ():
        if not (asked.wire_diameters or has_stock_sizes(material)):
            name = MATERIALS[material].name
            outcome.notes.append(f"No stock sizes are known for {name}. Name the wire sizes.")
    return outcome
