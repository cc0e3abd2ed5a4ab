"""A spring that does not meet a request: what it misses, and what change would admit it."""

from __future__ import annotations

from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from math import isfinite
from typing import Any, NamedTuple

import numpy as np

from ..analysis import Analysis, calculate
from ..checks import WARN, Finding
from ..display import figure, with_unit
from ..quantity import Numeric
from ..requirement import FIELD, Limit
from ..topics.coil import DIAMETERS
from ..worksheet import InputError, Worksheet
from .finding import Found, meets
from .practice import as_made
from .requirement import Requirement, read_requirement, wire_sizes

#: A check that is mended by lowering an input, which then counts as the limit in the way.
REQUIRED_FACTORS = {
    "stress": "required_safety_factor",
    "fatigue": "required_fatigue_factor",
    "surge": "required_surge_margin",
}
_OF_THE_HOOKS = dict.fromkeys(("hook_bending", "hook_torsion"), "required_safety_factor")
GUIDES = ("bore_diameter", "rod_diameter", "arbor_diameter")


class Blocker(NamedTuple):
    name: str
    #: In the request's units: what would admit a design. None where no value would.
    value: float | None
    message: str

    def as_json(self) -> dict[str, Any]:
        return self._asdict()


class NearMiss(NamedTuple):
    found: Found
    misses: list[Blocker]
    #: To the search request, with which it finds a design. None takes a field out.
    changes: dict[str, Any]

    def as_json(self) -> dict[str, Any]:
        misses = [miss.as_json() for miss in self.misses]
        return self.found.as_json() | {"misses": misses, "changes": self.changes}


def rounded_outwards(value: float, *, up: bool) -> float:
    context = Context(4, ROUND_CEILING if up else ROUND_FLOOR)
    if abs(value - (short := float(f"{value:.4g}"))) < 1e-13 * abs(value) and short % 0.25 == 0:
        return short  # a count, or a size that is exact as it stands
    return float(context.create_decimal(value + abs(value) * (1e-7 if up else -1e-7)))


def moved(
    name: str, quantity: Numeric, sheet: Worksheet, now: float, needed: float, what: str = "it"
) -> Blocker:
    unit, up = quantity.dimension.unit(sheet.units), needed > now
    value = rounded_outwards(float(unit.from_engine(needed)), up=up)
    old, new = (with_unit(figure(n, trim=True), unit) for n in (unit.from_engine(now), value))
    verb = "raise" if up else "lower"
    return Blocker(name, value, f"{quantity.label}: {verb} {what} from {old} to {new}.")


def _broken_limit(limit: Limit, sheet: Worksheet) -> Blocker:
    needed = sheet[limit.quantity.name]
    if not isfinite(needed):
        label = limit.quantity.label
        message = f"{label} cannot be worked out for these springs. Remove its limit."
        return Blocker(limit.name, None, message)
    return moved(limit.name, limit.quantity, sheet, limit.value, needed, "the limit")


def room_needed(guide: str, sheet: Worksheet) -> Any:
    """The tightest bore, or the thickest rod or arbor, that the fit check passes."""
    tolerance = np.fmax(sheet["diameter_tolerance"], sheet.get("assumed_diameter_tolerance"))
    tolerance = 1.001 * np.nan_to_num(tolerance)
    if guide == "bore_diameter":
        return sheet["solid_outside_diameter"] + tolerance
    if guide == "rod_diameter":
        return sheet["inside_diameter"] - tolerance
    return np.minimum(sheet["largest_arbor"], sheet["loaded_inside_diameter"] - tolerance)


def _tight_guides(wants: Requirement, sheet: Worksheet) -> list[Blocker]:
    needed = {guide: room_needed(guide, sheet) for guide in GUIDES if guide in wants.fixed}
    return [
        moved(guide, sheet.numbers[guide], sheet, sheet[guide], room)
        for guide, room in needed.items()
        if room > 0 and (room > sheet[guide]) == (guide == "bore_diameter")
    ]


def _lower_factor(finding: Finding, sheet: Worksheet) -> Blocker | None:
    name = (REQUIRED_FACTORS | _OF_THE_HOOKS).get(finding.id, "")
    if name not in sheet.inputs or finding.status is not WARN:
        return None
    if not max(sheet.numbers[name].limits[0], 1) * 1.001 < finding.value < finding.limit:
        return None
    value = rounded_outwards(float(finding.value), up=False)
    what = "margin" if finding.id == "surge" else "factor"
    said = f"accept a {what} of {value:g} in place of {figure(finding.limit, trim=True)}"
    return Blocker(name, value, f"{finding.label}: {said}.")


def _as_it_is(finding: Finding) -> Blocker:
    return Blocker(finding.id, finding.as_json()["value"], f"{finding.label}: {finding.message}")


def _out_of_stock(wants: Requirement, analysis: Analysis) -> list[Blocker]:
    """Where even the thickest wire is overstressed, in the tightest coil."""
    sheet = analysis.sheet
    if "wire_diameter" not in sheet.inputs or not wants.terms.load(2):
        return []
    thickest = max(wire_sizes(wants, material).max(initial=0) for material in wants.materials)
    load = wants.terms.load(2)
    strongest = sheet.at(**{load: wants.terms.values[load]}).varied(
        without=DIAMETERS, wire_diameter=thickest, mean_diameter=4 * thickest
    )
    if not strongest["static_safety_factor"] < strongest["required_safety_factor"]:
        return []
    size = sheet.numbers["wire_diameter"].show(thickest, sheet.units)
    message = (
        f"Wire: the sizes on offer end at {size}, which is too thin for this load. Name your own "
        "sizes, in EN 10089 bar if need be, or share the load between springs."
    )
    return [Blocker("wire_diameters", None, message)]


def _misses(wants: Requirement, analysis: Analysis, as_they_are: tuple[str, ...]) -> list[Blocker]:
    sheet = analysis.sheet
    misses = {
        limit.name: _broken_limit(limit, sheet)
        for limit in wants.limits
        if not limit.holds(sheet[limit.quantity.name])
    }
    unmet = [f for f in analysis.findings if f.id in wants.checks]
    unmet = [f for f in unmet if wants.misses(f.id, f.status, sheet)]
    for finding in sorted(unmet, key=lambda finding: -np.nan_to_num(finding.value)):
        ways = _tight_guides(wants, sheet) if finding.id == "fit" else []
        if finding.id not in as_they_are and (lower := _lower_factor(finding, sheet)):
            ways.append(lower)
        misses |= {way.name: way for way in ways or [_as_it_is(finding)]}
    return list(misses.values())


def changed(wants: Requirement, changes: dict[str, Any]) -> Requirement:
    return as_made(read_requirement({**wants.request, **changes}))


def as_asked(wants: Requirement, inputs: dict[str, Any]) -> dict[str, Any]:
    """A spring from an easier search, with the requirement, factors, guides and life of this."""
    eased = (*REQUIRED_FACTORS.values(), *GUIDES, "cycles")
    asked = {name: raw for name, raw in wants.entered.items() if name in eased}
    return wants.with_requirement({n: v for n, v in inputs.items() if n not in eased} | asked)


def _admitting(wants: Requirement, inputs: dict[str, Any], misses: list[Blocker]) -> dict[str, Any]:
    """The changes that the misses call for, if with them this very spring is a design."""
    changes: dict[str, Any] = {m.name: m.value for m in misses if m.name not in wants.checks}
    if accepted := [miss.name for miss in misses if miss.name in wants.checks]:
        changes["accept_warnings"] = [*wants.accepted, *accepted]
    try:
        eased = changed(wants, changes)
        own = {name: value for name, value in changes.items() if name in wants.kind.inputs}
        analysis = calculate(eased.with_requirement(inputs | own), show_work=False)
    except InputError:
        return {}
    named = {limit.name for limit in wants.limits}
    unasked = (limit.name for limit in eased.limits if limit.name not in named)
    moved_guide = ["max_loaded_inside_diameter"] * ("arbor_diameter" in changes)
    return changes if meets(eased.without(*unasked, *moved_guide), analysis) else {}


def _without_needless(wants: Requirement, found: Found) -> Found:
    """Without what was conceded to the search, where no check that it misses is the better."""

    def missed(analysis: Analysis) -> list[tuple[str, str]]:
        return [(finding.id, finding.shown_value) for finding in analysis.decisive_findings]

    for name in wants.conceded:
        lean = {other: value for other, value in found.inputs.items() if other != name}
        if missed(analysis := calculate(lean, show_work=False)) == missed(found.analysis):
            found = Found(lean, analysis)
    return found


def near_miss(wants: Requirement, inputs: dict[str, Any]) -> NearMiss | None:
    """`inputs` were found for an easier request, and are judged by the one that was made."""
    inputs = as_asked(wants, inputs)
    try:
        analysis = calculate(inputs, show_work=False)
    except InputError:
        return None
    inputs, analysis = _without_needless(wants, Found(inputs, analysis))
    # An entered fatigue factor is also demanded of the EN diagram, which may then warn instead.
    for as_they_are in ((), ("fatigue",), wants.checks):
        misses = _misses(wants, analysis, as_they_are)
        if changes := _admitting(wants, inputs, misses):
            break
    if not changes:  # then no value would admit it, and none may be named
        findings = (f for f in analysis.decisive_findings if f.id in (*wants.checks, FIELD))
        misses = [*_out_of_stock(wants, analysis), *map(_as_it_is, findings)]
    return NearMiss(Found(inputs, analysis), misses, changes) if misses else None
