"""The checks of a compression spring, in the order in which they are listed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..allowables import static_fraction
from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Message
from ..elementwise import above, below, known, missing, where
from ..provenance import EN_1
from ..units import LENGTH, STRESS
from .coiled import Scope

if TYPE_CHECKING:
    from .pressed import Pressed

NO_FREE_LENGTH = "Enter the free length."
NO_POINT = "Enter working point 2."
COLD = Scope(f"For cold coiling, {EN_1}")
HOT = Scope(f"For hot coiling, {EN_1}", indices=(3, 12), fewest_coils=3, wire=(8, 100))
#: In degrees. Steeper coils bend as well as twist.
STEEPEST_PITCH = 15


def all_checks(s: Pressed) -> list[Check]:
    return [
        stress(s),
        solid(s),
        clearance(s),
        solid_stress(s),
        buckling(s),
        slenderness(s),
        s.index_check(*s.index_range),
        s.fatigue_check_beside_diagram(),
        s.diagram_check(),
        *s.frequency_checks(),
        fit(s),
        *s.material_checks(),
        scope(s),
    ]


def stress(s: Pressed) -> Check:
    if s.first_given("allowable_stress", "allowable_fraction") or s.takes_bar_limits:
        return s.stress_check()
    needs_presetting = above(
        s.stress_2, static_fraction("compression", s.grade) * s.tensile_strength
    )
    return s.stress_check(
        (
            needs_presetting & s.defies_presetting,
            WARN,
            "This allowable assumes presetting, which would ruin the spring, and the stress "
            "{stress_2} is above Shigley's limit without. Shorten the free length.",
        ),
        (
            needs_presetting & missing(s.free_length),
            WARN,
            "It passes only if it can be preset, which depends on the free length. Enter that.",
        ),
    )


def scope(s: Pressed) -> Check:
    is_hot = s.coiling == "hot"
    return s.scope_check(
        HOT if is_hot else COLD,
        s.index_range,
        s.active_coils,
        (
            is_hot and not s.grade.hot_coiled,
            UNKNOWN,
            "Coiled hot, {material} loses the strength that it is listed with. "
            "Coil it cold, or use EN 10089 bar.",
        ),
        (
            s.end_type.startswith("closed") and below(s.inactive_coils, 1),
            WARN,
            "The two coil counts leave {inactive_coils} coils for closed ends, which take about "
            "2. The solid length is then too short. Check both.",
        ),
        (
            above(s.pitch_angle, STEEPEST_PITCH),
            WARN,
            "At a pitch angle of {pitch_angle} the coils are far from the flat rings that the "
            "formulas assume. Use more coils or a shorter spring.",
        ),
    )


def solid(s: Pressed) -> Check:
    blocked = "The spring is solid at {solid_force}, before it reaches point N. "
    blocked += s.room_advice()
    return Check(
        "solid",
        "Travel to solid",
        (missing(s.free_length), UNKNOWN, NO_FREE_LENGTH),
        (above(s.deflection_1, s.solid_deflection), FAIL, blocked.replace("point N", "point 1")),
        (missing(s.deflection_2), UNKNOWN, NO_POINT),
        (above(s.deflection_2, s.solid_deflection), FAIL, blocked.replace("point N", "point 2")),
        (OTHERWISE, PASS, "The spring reaches point 2 before it is solid, at {solid_force}."),
        value=s.deflection_2,
        at_most=s.solid_deflection,
        dimension=LENGTH,
    )


def clearance(s: Pressed) -> Check:
    limit = s.shortest_working_length(s.deflection_2)
    if s.keeps_en_gaps:
        short = "At point 2 the coils are closer than EN 13906-1 allows"
        kept = "The minimum gaps between the coils are kept"
    else:
        short = "Less than 15 % of the travel is left in reserve"
        kept = "At least 15 % of the travel is left in reserve"

    def with_wire(found: str) -> str:
        if known(s.max_solid_length):
            return f"{found}, with the largest wire."
        return f"{found}, with an assumed wire tolerance of ±{{assumed_wire_tolerance}}."

    return Check(
        "clearance",
        "Coil clearance",
        (missing(s.free_length), UNKNOWN, NO_FREE_LENGTH),
        (missing(s.length_2), UNKNOWN, NO_POINT),
        (below(s.length_2, limit), WARN, lambda: f"{with_wire(short)} {s.room_advice()}"),
        (OTHERWISE, PASS, lambda: with_wire(kept)),
        value=s.length_2,
        at_least=limit,
        dimension=LENGTH,
    )


def solid_stress(s: Pressed) -> Check:
    stress = s.uncorrected_solid_stress if s.is_en else s.solid_stress
    return Check(
        "solid_stress",
        "Stress when solid",
        (missing(stress), UNKNOWN, NO_FREE_LENGTH),
        (missing(s.permissible_solid_stress), UNKNOWN, s.no_allowable),
        (
            above(stress, s.permissible_solid_stress),
            WARN,
            "Closed solid, the spring would take a set. Leave it less travel to solid, or see "
            "that nothing can close it.",
        ),
        (OTHERWISE, PASS, "The spring can be closed solid without taking a set."),
        value=stress,
        at_most=s.permissible_solid_stress,
        dimension=STRESS,
    )


def _guide_advice(s: Pressed) -> str:
    if s.guided:
        return (
            "It does not count as guided, as its bore or rod leaves more than a quarter of the "
            "mean diameter. Use a closer one."
        )
    # Under a given load a larger coil alone is softer, and travels further.
    wider = "use a larger coil" if s.held.travel or s.held.rate else "make it shorter and wider"
    return f"Guide it in a bore or on a rod and set “guided”, or {wider}."


def buckling(s: Pressed) -> Check:
    s_K, pivoted = s.buckling_deflection, s.pivoted_buckling_deflection
    # With no working point, the spring may be pressed as far as it goes.
    travel = where(known(s.deflection_2), s.deflection_2, s.solid_deflection)
    near, is_guided = travel >= 0.9 * s_K, s.is_guided
    seating = "in this seating" if "end_condition" in s.given else "between fixed plates"
    unless = "" if "end_condition" in s.given else " Choose the seating if one end is free."
    return Check(
        "buckling",
        "Buckling",
        (is_guided, PASS, "The spring is guided."),
        (missing(s.free_length), UNKNOWN, NO_FREE_LENGTH),
        (
            missing(s.deflection_2) & near,
            UNKNOWN,
            "It buckles at a travel of {buckling_deflection}. " + NO_POINT,
        ),
        (
            travel >= s_K,
            FAIL,
            "The spring buckles at a travel of {buckling_deflection}. " + _guide_advice(s),
        ),
        (
            near,
            WARN,
            "The travel is within 10 % of buckling, at {buckling_deflection}. " + _guide_advice(s),
        ),
        (
            travel >= pivoted,
            WARN,
            "Stable between fixed, parallel plates, but with pivoted ends it buckles at "
            "a travel of {pivoted_buckling_deflection}. Choose the seating.",
        ),
        (
            missing(s_K),
            PASS,
            f"Shorter than {{critical_free_length}}, the spring cannot buckle {seating}.{unless}",
        ),
        (OTHERWISE, PASS, "The travel stays short of buckling, at {buckling_deflection}." + unless),
        value=s.deflection_2,
        at_most=where(~is_guided, s_K),
        dimension=LENGTH,
    )


def slenderness(s: Pressed) -> Check:
    is_guided = s.is_guided
    return Check(
        "slenderness",
        "Slenderness",
        (is_guided, PASS, "The spring is guided."),
        (missing(s.slenderness), UNKNOWN, NO_FREE_LENGTH),
        (
            above(s.slenderness, 4),
            WARN,
            "A spring longer than 4 diameters is usually guided. " + _guide_advice(s),
        ),
        (OTHERWISE, PASS, "The free length is at most 4 mean diameters."),
        value=s.slenderness,
        at_most=where(~is_guided, 4),
    )


def fit(s: Pressed) -> Check:
    has_bore, has_rod = "bore_diameter" in s.given, "rod_diameter" in s.given
    if not (has_bore or has_rod):
        return Check("fit", "Fit", (OTHERWISE, NA, "No bore or rod is given."))
    listed = s.get("diameter_tolerance")
    tolerance = where(known(listed), listed, s.assumed_diameter_tolerance)

    def within_tolerance(words: str, finer: str = "") -> Message:
        if "tolerance_grade" not in s.inputs or "diameter_tolerance" in s.given:
            finer = ""
        return lambda: (
            f"Within its tolerance of ±{{diameter_tolerance}} {words}{finer}."
            if known(listed)
            else "Within the tolerance of a like cylinder, assumed as "
            f"±{{assumed_diameter_tolerance}}, {words}."
        )

    return Check(
        "fit",
        "Fit",
        (
            has_rod and ~above(s.inside_diameter, s.rod_diameter),
            FAIL,
            "With {inside_diameter} inside, the spring binds on the {rod_diameter} rod. "
            "Use a larger coil.",
        ),
        (
            has_bore and ~below(s.outside_diameter, s.bore_diameter),
            FAIL,
            "With {outside_diameter} outside, the spring binds in the {bore_diameter} bore. "
            "Use a smaller coil.",
        ),
        (
            has_bore and missing(s.bore_clearance),
            UNKNOWN,
            "The coil grows as it closes. " + NO_FREE_LENGTH,
        ),
        (
            s.bore_clearance <= 0,
            FAIL,
            "As it closes the spring grows to {solid_outside_diameter} and binds in the "
            "{bore_diameter} bore. Use a smaller coil.",
        ),
        (
            s.bore_clearance <= tolerance,
            WARN,
            within_tolerance("it may bind in the bore. Use a smaller coil", " or a finer grade"),
        ),
        (
            s.rod_clearance <= tolerance,
            WARN,
            within_tolerance("it may bind on the rod. Use a larger coil", " or a finer grade"),
        ),
        (OTHERWISE, PASS, within_tolerance("it stays clear")),
        value=where(
            has_rod and ~(s.bore_clearance < s.rod_clearance), s.rod_clearance, s.bore_clearance
        ),
        at_least=tolerance,
        dimension=LENGTH,
    )
