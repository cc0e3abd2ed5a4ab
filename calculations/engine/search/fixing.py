"""From a spring on the workbench to the nearest springs that pass, at the same working points."""

from __future__ import annotations

from dataclasses import replace
from math import isfinite
from typing import Any

import numpy as np

from ..analysis import Analysis
from ..checks import PASS
from ..quantity import Group
from ..units import Real
from ..worksheet import Worksheet
from .finding import Outcome, find
from .requirement import Requirement, read_requirement

#: No change of size mends these.
OF_THE_MATERIAL = ("temperature", "data")
_SIZES = ("wire_diameter", "mean_diameter", "active_coils", "free_length")
_KEPT_SHAPE = ("leg_length_1", "leg_length_2", "coil_gap")


def duty_of(
    request: dict[str, Any], analysis: Analysis, *, keep_travel: bool = True
) -> dict[str, Any]:
    """The search request for springs that do this one's job."""
    sheet, results = analysis.sheet, analysis.results
    shape = (Group.WIRE, Group.COIL, Group.POINTS)
    kept = {
        n: v
        for n, v in request.items()
        if n in _KEPT_SHAPE or n not in sheet.inputs or sheet.inputs[n].group not in shape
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
    sizes = {
        name: float(analysis.sheet[name]) for name in _SIZES if isfinite(analysis.sheet.get(name))
    }

    def distance(sheet: Worksheet) -> Real:
        return sum(np.log(sheet[name] / size) ** 2 for name, size in sizes.items())

    lost_causes = [f.id for f in analysis.findings if f.id in OF_THE_MATERIAL and f.status > PASS]
    wants = replace(wants.without(*lost_causes), cost_of=distance, limit=5)
    if wants.kind.type == "torsion":  # the legs keep their angle
        wants = replace(wants, coil_step=1, coil_offset=float(analysis.sheet["body_coils"]) % 1)
    in_own_sizes = find(replace(wants, stock="inch" if wants.units == "us" else "metric"))
    return in_own_sizes if in_own_sizes.designs else find(wants)


def fix(request: dict[str, Any], analysis: Analysis) -> tuple[Outcome, bool]:
    """And whether the travel could be kept along with the loads."""
    outcome = _near(read_requirement(duty_of(request, analysis)), analysis)
    if outcome.designs:
        return outcome, True
    return _near(read_requirement(duty_of(request, analysis, keep_travel=False)), analysis), False
