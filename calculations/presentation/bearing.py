"""Which steps of the shown work bear on the verdict.

A step stays unless it is known to be beside the point. Even then it stays if a check or the
headline quotes it, or if a step that stays is worked out from it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import isclose

from ..engine import Analysis
from ..engine.checks import Finding, Status
from ..engine.formula import Traced, Worked
from ..engine.steps import Step
from ..engine.topics.fatigue import LINES
from .members import with_members
from .summary import headline

#: Results that no check reads, but that a reader looks for.
OF_INTEREST = (
    *("energy", "force_at_allowable", "moment_at_allowable", "largest_arbor"),
    *("solid_outside_diameter", "wire_length", "mass"),
)
_ON_THE_WAY = (
    *(
        "volume",
        "active_mass",
        "max_wire_diameter",
        "growth_pitch",
        "corner_energy",
        "static_safety_factor_1",
        *("diameter_at_allowable", "index_at_allowable", "correction_at_allowable"),
    ),
    *(
        "shear_strength",
        "zimmerli_amplitude",
        "zimmerli_mean",
        "peened_intercept",
        "cyclic_fraction",
        "repeated_strength",
    ),
)
#: Sections that serve one check only.
_CHECK_OF = {"Fatigue": "fatigue", "Goodman diagram": "fatigue_diagram"}
_POINT_SECTIONS = ("Working points", "Stress", "Point 1", "Point 2")


def unloaded_points(part: Analysis) -> list[int]:
    sheet = part.sheet
    return [n for n in (1, 2) if 0 in (sheet.get(f"force_{n}"), sheet.get(f"moment_{n}"))]


def _status(part: Analysis, check: str) -> Status:
    return next((f.status for f in part.findings if f.id == check), Status.NA)


def other_criteria(part: Analysis) -> set[str]:
    """The one that governs has steps of its own. A chosen one may be doubted by the usual ones."""
    criteria = {*LINES, "cyclic"}
    if "fatigue_criterion" in part.sheet.given and _status(part, "fatigue") > Status.PASS:
        criteria -= {"goodman", "cyclic"}
    return {f"{c}_{figure}" for c in criteria for figure in ("endurance_strength", "safety_factor")}


def _of_the_free_spring(part: Analysis) -> set[str]:
    """What an unloaded point 1 repeats of the free spring, or of point 2."""
    names = (step.quantity.name for step in part.steps if step.section in _POINT_SECTIONS)
    repeats = {name for name in names if name.endswith(("_1", "stroke", "working_angle"))}
    return repeats if 1 in unloaded_points(part) else set()


def _is_aside(step: Step, part: Analysis, *, is_fitted: bool) -> bool:
    name = step.quantity.name
    if name in ("diameter_tolerance", "solid_outside_diameter"):
        return not is_fitted
    if step.section in _CHECK_OF and not _status(part, _CHECK_OF[step.section]):
        return True
    if name in ("gap_factor", "minimum_gap_sum", "minimum_length"):
        return not part.sheet.solid.keeps_en_gaps
    if name.startswith(("friction", "loading_force", "unloading_force")):
        return not part.sheet.get("friction") > 0
    return step.section == "Tolerances" or name in OF_INTEREST or name in _ON_THE_WAY


def is_quoted(step: Step, findings: Sequence[Finding]) -> bool:
    alike = (f for f in findings if f.dimension is step.quantity.dimension)
    is_compared = any(isclose(abs(step.value), abs(x)) for f in alike for x in (f.value, f.limit))
    return is_compared or any(f" {step.shown_value}" in f.message for f in findings if step.worked)


def _roots(part: Analysis, *, is_fitted: bool) -> Iterator[Step]:
    others = other_criteria(part) | _of_the_free_spring(part)
    tabled = {row.name for row in headline(part)} | {line.name for line in part.required}
    for step in part.steps:
        name = step.quantity.name
        is_aside = _is_aside(step, part, is_fitted=is_fitted)
        is_used = not is_aside or (step.worked and is_quoted(step, part.findings))
        if name in tabled or (is_used and name not in others):
            yield step


class Ancestry:
    """Some steps, and all that they are worked out from."""

    def __init__(self, steps: Iterable[Step]) -> None:
        # By symbol and value, as a figure may have been put on its sheet as a copy.
        self._figures: set[tuple[str, float]] = set()
        seen, waiting = set(), [step.value for step in steps]
        while waiting:
            value = waiting.pop()
            if isinstance(value, Traced) and id(value) not in seen:
                seen.add(id(value))
                self._figures.add((value.symbol, float(value)))
                waiting += value.origin.arguments if isinstance(value.origin, Worked) else ()

    def __contains__(self, step: Step) -> bool:
        return (step.value.symbol, float(step.value)) in self._figures


def _is_idle_zero(step: Step, part: Analysis) -> bool:
    endings = tuple(f"_{n}" for n in unloaded_points(part))
    return step.value == 0 and step.quantity.name.endswith(endings)


class Bearing:
    """Of a whole analysis, as a system's steps are worked out from those of its members."""

    def __init__(self, analysis: Analysis) -> None:
        is_fitted = bool(_status(analysis, "fit"))
        parts = (part for _, part in with_members(analysis))
        self.needed = Ancestry(step for part in parts for step in _roots(part, is_fitted=is_fitted))

    def steps(self, part: Analysis) -> list[Step]:
        return [
            step
            for step in part.steps
            if step.section != "Inputs" and step in self.needed
            if not _is_idle_zero(step, part)
        ]

    def further_results(self, part: Analysis) -> list[Step]:
        """Worth their figure, though not their working."""
        return [
            step
            for step in part.steps
            if step.quantity.name in OF_INTEREST and step.value and step not in self.needed
        ]
