"""The checks of a system: its own, and for every other id the member that fares worst."""

from __future__ import annotations

from itertools import combinations, pairwise, permutations
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Finding
from ..elementwise import above, known, missing, where
from ..formulas import system as formulas
from ..units import LENGTH, Real
from ..worksheet import Worksheet
from .resonance import resonance_check, surge_check
from .tolerances import like_cylinder_tolerance

if TYPE_CHECKING:
    from .system import System


class Gap(NamedTuple):
    clearance: Real
    #: What the diameter tolerances of the two springs may take of it.
    play: Real


def coils_of(member: Worksheet) -> list[Worksheet]:
    return [coil for _, part in member.parts() for coil in coils_of(part)] or [member]


def _diameter_tolerance(coil: Worksheet) -> Real:
    listed = coil.get("diameter_tolerance")
    if known(listed):
        return listed
    shape = (coil["mean_diameter"], coil["spring_index"])
    return like_cylinder_tolerance(coil["tolerance_grade"], *shape)


def _guide_is_in_the_way(s: System) -> bool:
    return any(
        coil.get("inside_diameter") <= other.given.get("rod_diameter", 0)
        or coil.get("outside_diameter") >= other.given.get("bore_diameter", inf)
        for first, second in permutations(map(coils_of, s.members), 2)
        for coil in first
        for other in second
    )


def _neighbours_share_a_hand(s: System) -> bool:
    coils = [[c for c in coils_of(member) if "hand" in c.inputs] for member in s.members]
    from_inside = sorted(filter(None, coils), key=lambda part: part[0]["outside_diameter"])
    return any(
        {coil["hand"] for coil in inner} & {coil["hand"] for coil in outer} - {None}
        for inner, outer in pairwise(from_inside)
    )


def stack_buckling(s: System) -> Check:
    travel, s_K = s.column_deflection, s.buckling_deflection
    column = "As one column of {column_length}, the stack"
    mend = " Guide the springs and set “guided”, or make the stack shorter and wider."
    return Check(
        "buckling",
        "Buckling",
        (missing(s.column_diameter), NA, "No unguided springs stand on one another."),
        (missing(s.column_length), UNKNOWN, "Enter the free length of every spring in the stack."),
        (
            missing(s.deflection_2) & (travel >= 0.9 * s_K),
            UNKNOWN,
            column + " buckles at a travel of {buckling_deflection}. Enter working point 2.",
        ),
        (travel >= s_K, FAIL, column + " buckles at a travel of {buckling_deflection}." + mend),
        (travel >= 0.9 * s_K, WARN, column + " is within 10 % of buckling." + mend),
        (
            travel >= s.pivoted_buckling_deflection,
            WARN,
            column + " stands between fixed plates, but with pivoted ends it buckles at a travel "
            "of {pivoted_buckling_deflection}. Enter the seating of its springs.",
        ),
        (OTHERWISE, PASS, column + " does not buckle."),
        value=travel,
        at_most=s_K,
        dimension=LENGTH,
    )


def radial_gaps(s: System) -> list[Gap]:
    """Between the springs of different members. Those within one member are its own affair."""
    gaps = []
    for first, second in combinations(map(coils_of, s.members), 2):
        for pair in ((a, b) for a in first for b in second):
            if any(missing(coil.get("outside_diameter")) for coil in pair):
                continue
            inner, outer = sorted(pair, key=lambda coil: coil["outside_diameter"])
            grown = inner.get("solid_outside_diameter")
            widest = where(known(grown), grown, inner["outside_diameter"])
            play = (_diameter_tolerance(inner) + _diameter_tolerance(outer)) / 2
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
                s.arrangement == "nested" and _guide_is_in_the_way(s),
                WARN,
                "The rod or bore of one spring leaves no room for another, unless it is a thin "
                "sleeve between them.",
            ),
            (
                s.arrangement == "nested" and _neighbours_share_a_hand(s),
                WARN,
                "Nested springs of one hand can interlock. Wind neighbours the opposite way.",
            ),
            (
                OTHERWISE,
                PASS,
                "The nested springs clear each other by {radial_clearance} all round. "
                "Neighbours must be wound the opposite way.",
            ),
        ),
        stack_buckling(s),
        surge_check(
            where(known(s.resonance_margin), s.operating_frequency), s.resonance_margin, s.held
        ),
        resonance_check(s.operating_frequency, s.attached_mass, s.rate_1, s.rate_2),
    ]


def with_members(s: System, own: list[Finding]) -> list[Finding]:
    worst: dict[str, Finding] = {}
    for name, member in s.parts():
        for finding in member.findings():
            if finding.id not in worst or finding.concern > worst[finding.id].concern:
                message = f"{name}: {finding.message}" if finding.status else finding.message
                worst[finding.id] = finding._replace(message=message)
    for finding in own:
        if finding.id not in worst or finding.status >= worst[finding.id].status:
            worst[finding.id] = finding
    return list(worst.values())
