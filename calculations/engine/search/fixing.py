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
from ..topics.own_values import stricter_limits
from ..units import Real
from ..worksheet import Worksheet
from .finding import Outcome, find
from .requirement import Requirement, read_requirement

#: No change of size mends these.
OF_THE_MATERIAL = ("temperature", "data")
MOST = 5
_SIZES = ("wire_diameter", "mean_diameter", "active_coils", "free_length")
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


def duty_of(
    request: dict[str, Any], analysis: Analysis, *, keep_travel: bool = True
) -> dict[str, Any]:
    """The search request for springs that do this one's job, in any size."""
    sheet, results = analysis.sheet, analysis.results
    stricter = stricter_limits(sheet)
    shape = (Group.WIRE, Group.COIL, Group.POINTS)
    kept = {
        n: v
        for n, v in request.items()
        if n in _KEPT_SHAPE or n not in sheet.inputs or sheet.inputs[n].group not in shape
        if "wire_diameter" not in _belongs_to(sheet, n) or n in stricter
    }
    load, travel = ("moment", "angle_2") if sheet.type == "torsion" else ("force", "stroke")
    wanted = [f"{load}_{n}" for n in (1, 2) if results[f"{load}_{n}"]]
    if keep_travel and sheet.first_given("length_1", "length_2"):
        wanted += [f"length_{n}" for n in (1, 2) if f"force_{n}" in wanted]
        wanted += ["free_length"] * ("force_1" not in wanted)
    elif keep_travel:
        wanted.append(travel)
    if "hook_length" in request and not sheet.first_given("length_1", "length_2"):
        kept["hook_length"] = request["hook_length"]
    return (
        kept
        | {"material": sheet["material"]}
        | {name: float(f"{results[name]:.8g}") for name in wanted if results[name] is not None}
    )


def _near(wants: Requirement, analysis: Analysis) -> Outcome:
    lost_causes = [f.id for f in analysis.findings if f.id in OF_THE_MATERIAL and f.status > PASS]
    wants = replace(wants.without(*lost_causes), cost_of=partial(_distance, analysis), limit=MOST)
    if wants.kind.type == "torsion":  # the legs keep their angle
        wants = replace(wants, coil_step=1, coil_offset=float(analysis.sheet["body_coils"]) % 1)
    in_own_sizes = find(replace(wants, stock="inch" if wants.units == "us" else "metric"))
    return in_own_sizes if in_own_sizes.designs or wants.wire_diameters else find(wants)


def _distance(analysis: Analysis, other: Worksheet) -> Real:
    sheet = analysis.sheet
    return sum(np.log(other[n] / sheet[n]) ** 2 for n in _SIZES if isfinite(sheet.get(n)))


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
    """And whether the travel could be kept along with the loads."""
    outcome = _nearest(request, analysis, keep_travel=True)
    if outcome.designs:
        return outcome, True
    return _nearest(request, analysis, keep_travel=False), False
