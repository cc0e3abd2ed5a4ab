"""The checks of a system: its own, and for every other id the member that fares worst."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Finding
from ..elementwise import above, known, missing, where
from ..formulas import system as formulas
from ..units import LENGTH, Real
from ..worksheet import Worksheet

if TYPE_CHECKING:
    from .system import System


class Gap(NamedTuple):
    clearance: Real
    #: What the diameter tolerances of the two springs may take of it.
    play: Real


def _coils(member: Worksheet) -> list[Worksheet]:
    return [coil for _, part in member.parts() for coil in _coils(part)] or [member]


def radial_gaps(s: System) -> list[Gap]:
    """Between the springs of different members. Those within one member are its own affair."""
    gaps = []
    for first, second in combinations(map(_coils, s.members), 2):
        for pair in ((a, b) for a in first for b in second):
            if any(missing(coil.get("outside_diameter")) for coil in pair):
                continue
            inner, outer = sorted(pair, key=lambda coil: coil["outside_diameter"])
            grown = inner.get("solid_outside_diameter")
            widest = where(known(grown), grown, inner["outside_diameter"])
            play = (inner.get("diameter_tolerance") + outer.get("diameter_tolerance")) / 2
            gaps.append(Gap(formulas.radial_clearance(outer["inside_diameter"], widest), play))
    return gaps


def own_checks(s: System) -> list[Check]:
    mend = " Make the inner spring smaller or the outer one larger."
    sized = all(known(member.get("outside_diameter")) for member in s.leaves())
    return [
        Check(
            "solid",
            "Travel to solid",
            (
                bool(s.unreachable()),
                FAIL,
                "The system is solid before it reaches its working point. "
                "Lengthen its springs or lower the load.",
            ),
            (missing(s.solid_deflection), NA, "No member can go solid."),
            (missing(s.deflection_2), UNKNOWN, "Enter working point 2."),
            (OTHERWISE, PASS, "The system reaches point 2 before it is solid, at {solid_force}."),
            value=s.deflection_2,
            at_most=s.solid_deflection,
            dimension=LENGTH,
        ),
        Check(
            "fit",
            "Fit",
            (
                s.arrangement != "nested",
                NA,
                "The springs are not nested, and no bore or rod is given.",
            ),
            (s.radial_clearance <= 0, FAIL, "The nested springs touch or overlap." + mend),
            (not sized, UNKNOWN, "Radial clearance needs the diameters of every nested spring."),
            (not s.gaps, NA, "There is only one spring in the nest."),
            (
                any(above(gap.play, gap.clearance) for gap in s.gaps),
                WARN,
                "Within their tolerances the nested springs may touch." + mend,
            ),
            (
                OTHERWISE,
                PASS,
                "The nested springs clear each other by {radial_clearance} all round.",
            ),
        ),
    ]


def _concern(finding: Finding) -> tuple[int, float]:
    """Among equal statuses, the one nearest to its limit is the worst."""
    if not finding.has_figures or min(finding.value, finding.limit) <= 0:
        return finding.status, 0
    ratio = finding.value / finding.limit
    return finding.status, ratio if finding.is_ceiling else 1 / ratio


def with_members(s: System, own: list[Finding]) -> list[Finding]:
    worst: dict[str, Finding] = {}
    for name, member in s.parts():
        for finding in member.findings():
            if finding.id not in worst or _concern(finding) > _concern(worst[finding.id]):
                message = f"{name}: {finding.message}" if finding.status else finding.message
                worst[finding.id] = finding._replace(message=message)
    for finding in own:
        if finding.id not in worst or finding.status >= worst[finding.id].status:
            worst[finding.id] = finding
    return list(worst.values())
