"""From a spring on the workbench to the nearest springs that pass, at the same working points."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from math import isfinite
from typing import Any

import numpy as np

from ..analysis import Analysis
from ..checks import PASS
from ..quantity import Group
from ..request import entered_fields, is_blank
from ..requirement import FIELD
from ..requirement.terms import load_name
from ..topics.own_values import stricter_limits
from ..units import Real
from ..worksheet import Worksheet
from .finding import Outcome, find
from .practice import with_seating
from .requirement import SEARCHABLE, Requirement, quantity_named, read_requirement
from .suitable import borne_by

#: No change of size mends these.
OF_THE_MATERIAL = ("temperature", "data")
MOST = 5
_SIZES = ("wire_diameter", "mean_diameter", "active_coils", "free_length")
_DISC_SIZES = ("outside_diameter", "thickness", "free_length")
_KEPT_SHAPE = ("leg_length_1", "leg_length_2", "coil_gap")


def _belongs_to(sheet: Worksheet, name: str) -> tuple[str, ...]:
    return getattr(sheet.inputs.get(name), "belongs_to", ())


def of_this_wire(request: dict[str, Any], analysis: Analysis) -> dict[str, Any]:
    """The entered values that hold for this size of wire, on whatever coil."""
    sheet = analysis.sheet
    return {
        name: raw
        for name, raw in request.items()
        if name in sheet.given and "wire_diameter" in (owners := _belongs_to(sheet, name))
        if "mean_diameter" not in owners and name not in stricter_limits(sheet)
    }


def _conditions(request: dict[str, Any], analysis: Analysis) -> dict[str, Any]:
    """What was entered, but for the spring's size and its job."""
    sheet, stricter = analysis.sheet, stricter_limits(analysis.sheet)
    shape = (Group.WIRE, Group.COIL, Group.SECTIONS, Group.DISC, Group.POINTS)
    return {
        n: v
        for n, v in request.items()
        if n not in (FIELD, "reduced_thickness")
        if n in _KEPT_SHAPE or n not in sheet.inputs or sheet.inputs[n].group not in shape
        if "wire_diameter" not in _belongs_to(sheet, n) or n in stricter
    }


def _own_points(analysis: Analysis, *, keep_travel: bool) -> dict[str, Any]:
    sheet, results = analysis.sheet, analysis.results
    load, travel = ("moment", "angle_2") if sheet.type == "torsion" else ("force", "stroke")
    wanted = [f"{load}_{n}" for n in (1, 2) if results[f"{load}_{n}"]]
    if keep_travel and sheet.first_given("length_1", "length_2"):
        wanted += [f"length_{n}" for n in (1, 2) if f"force_{n}" in wanted]
        wanted += ["free_length"] * ("force_1" not in wanted and sheet.type != "disc")
    elif keep_travel:
        wanted.append(travel)
    return {name: float(f"{results[name]:.8g}") for name in wanted if results[name] is not None}


def _job(request: dict[str, Any], analysis: Analysis, *, keep_travel: bool) -> dict[str, Any]:
    """Its requirement; and for what that leaves open, what the spring does now."""
    own, terms = _own_points(analysis, keep_travel=keep_travel), analysis.terms
    if not terms:
        return own
    stated = entered_fields(request[FIELD])
    if not terms.has_point(2):
        first = {name for name in own if name.endswith("_1")} if terms.has_point(1) else ()
        return {name: value for name, value in own.items() if name not in first} | stated
    if terms.load(2):
        return stated
    assert analysis.meeting
    there = Analysis(analysis.meeting.there).results
    loads = (f"{load_name(terms.kind)}_{n}" for n in (1, 2))
    return {name: float(f"{there[name]:.8g}") for name in loads if there[name]} | stated


def duty_of(
    request: dict[str, Any], analysis: Analysis, *, keep_travel: bool = True
) -> dict[str, Any]:
    """The search request for springs that do this one's job, in any size."""
    kept, job = _conditions(request, analysis), _job(request, analysis, keep_travel=keep_travel)
    if "hook_length" in request and job.keys().isdisjoint(("length_1", "length_2")):
        kept["hook_length"] = request["hook_length"]
    return kept | {"material": analysis.sheet["material"]} | job


def search_again(request: dict[str, Any], analysis: Analysis) -> dict[str, Any]:
    """For its job in any grade that suits. A shape that has no search gets a plain spring."""
    sheet = analysis.sheet
    is_pulled = all(leaf.extends for leaf in sheet.leaves())
    kind = SEARCHABLE.get(sheet.type) or SEARCHABLE["extension" if is_pulled else "compression"]
    wish = _conditions(request, analysis) | _job(request, analysis, keep_travel=True)
    wish = {n: v for n, v in wish.items() if quantity_named(kind, n) and not is_blank(v)}
    grades = [leaf["material"] for leaf in sheet.leaves() if "material" in leaf.inputs]
    if any(n in kind.inputs and kind.inputs[n].group is Group.OWN for n in wish):
        wish["material"] = next(iter(grades), None)  # the figures are that grade's
    elif grades and kind.type != "disc":
        wish["surroundings"] = borne_by(grades)
    return wish | {"type": kind.type}


def _near(wants: Requirement, analysis: Analysis) -> Outcome:
    lost_causes = [f.id for f in analysis.findings if f.id in OF_THE_MATERIAL and f.status > PASS]
    wants = replace(wants.without(*lost_causes), cost_of=partial(_distance, analysis), limit=MOST)
    if wants.kind.type == "torsion":  # the legs keep their angle
        wants = replace(wants, coil_step=1, coil_offset=float(analysis.sheet["body_coils"]) % 1)
    asked, wants = wants, with_seating(wants)
    in_own_sizes = find(replace(wants, stock="inch" if wants.units == "us" else "metric"))
    outcome = in_own_sizes if in_own_sizes.designs or wants.wire_diameters else find(wants)
    outcome.asked = asked
    return outcome


def _distance(analysis: Analysis, other: Worksheet) -> Real:
    sheet = analysis.sheet
    sizes = _DISC_SIZES if sheet.type == "disc" else _SIZES
    return sum(np.log(other[n] / sheet[n]) ** 2 for n in sizes if isfinite(sheet.get(n)))


def _nearest(request: dict[str, Any], analysis: Analysis, *, keep_travel: bool) -> Outcome:
    """This wire keeps its certificate and its bend radius. Any other has the library's figures."""
    duty, own = duty_of(request, analysis, keep_travel=keep_travel), of_this_wire(request, analysis)
    wants = read_requirement(duty)
    if not own:
        return _near(wants, analysis)
    d = float(analysis.sheet["wire_diameter"])
    outcome = _near(replace(wants, other_than=d), analysis)
    same_wire = read_requirement(duty | own | {"wire_diameter": request["wire_diameter"]})
    designs = outcome.designs + _near(same_wire, analysis).designs
    outcome.designs = sorted(designs, key=lambda found: _distance(analysis, found.analysis.sheet))
    del outcome.designs[MOST:]
    labels = ", ".join(f"“{analysis.sheet.inputs[name].label}”" for name in own)
    outcome.notes.append(f"What you entered for this wire ({labels}) is left out for other sizes.")
    return outcome


def fix(request: dict[str, Any], analysis: Analysis) -> tuple[Outcome, bool]:
    """And whether the travel could be kept along with the loads. A required one always is."""
    outcome = _nearest(request, analysis, keep_travel=True)
    if outcome.designs or (analysis.terms and analysis.terms.load(2)):
        return outcome, True
    return _nearest(request, analysis, keep_travel=False), False
