"""The checks of a compression spring, in the order in which they are listed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..allowables import life_text
from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..elementwise import above, below, known, missing, where
from ..units import LENGTH, STRESS, Real
from .fatigue import MEND

if TYPE_CHECKING:
    from .pressed import Pressed

NO_FREE_LENGTH = "Enter the free length."
NO_POINT = "Enter working point 2."


def all_checks(s: Pressed) -> list[Check]:
    return [
        s.stress_check(),
        solid(s),
        clearance(s),
        solid_stress(s),
        buckling(s),
        slenderness(s),
        s.index_check(*s.index_range),
        fatigue(s),
        fatigue_diagram(s),
        s.surge_check(),
        fit(s),
        *s.material_checks(),
        s.scope_check(s.index_range[0], s.active_coils),
    ]


def solid(s: Pressed) -> Check:
    blocked = (
        "The spring is solid at {solid_force}, before it reaches point N. "
        "Lengthen it, use fewer coils or lower the load."
    )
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
    mend = " Lengthen the spring, use fewer coils or shorten the travel."
    rules: list[Rule]
    if s.keeps_en_gaps:
        # With no wire tolerance the true limit is unknown, but it is not below this.
        has_limit = known(s.minimum_length)
        limit = where(has_limit, s.minimum_length, s.solid_length + s.minimum_gap_sum)
        rules = [
            (
                below(s.length_2, limit),
                WARN,
                "At point 2 the coils are closer than EN 13906-1 allows." + mend,
            ),
            (~has_limit, NA, "The shortest working length needs the wire tolerance. Enter it."),
            (OTHERWISE, PASS, "The minimum gaps between the coils are kept."),
        ]
    else:
        limit = s.reserve_length
        rules = [
            (
                below(s.length_2, limit),
                WARN,
                "Less than 15 % of the travel is left in reserve." + mend,
            ),
            (OTHERWISE, PASS, "At least 15 % of the travel is left in reserve."),
        ]
    return Check(
        "clearance",
        "Coil clearance",
        (missing(s.length_2), NA, "This needs the free length and working point 2."),
        *rules,
        value=s.length_2,
        at_least=limit,
        dimension=LENGTH,
    )


def solid_stress(s: Pressed) -> Check:
    stress = s.uncorrected_solid_stress if s.is_en else s.solid_stress
    return Check(
        "solid_stress",
        "Stress when solid",
        (missing(stress), NA, "This needs the free length."),
        (missing(s.permissible_solid_stress), NA, "No permissible stress is known for this wire."),
        (
            above(stress, s.permissible_solid_stress),
            WARN,
            "Closed solid, the spring would take a set. Shorten the free length, add coils, "
            "or fit a stop that limits the travel.",
        ),
        (OTHERWISE, PASS, "The spring can be closed solid without taking a set."),
        value=stress,
        at_most=s.permissible_solid_stress,
        dimension=STRESS,
    )


def buckling(s: Pressed) -> Check:
    s_K, pivoted = s.buckling_deflection, s.pivoted_buckling_deflection
    # With no working point, the spring may be pressed as far as it goes.
    travel = where(known(s.deflection_2), s.deflection_2, s.solid_deflection)
    near = travel >= 0.9 * s_K
    mend = " Guide it in a bore or on a rod and set “guided”, use a larger coil, or shorten it."
    return Check(
        "buckling",
        "Buckling",
        (s.guided, PASS, "The spring is guided."),
        (missing(s.free_length), UNKNOWN, NO_FREE_LENGTH),
        (
            missing(s.deflection_2) & near,
            UNKNOWN,
            "It buckles at a travel of {buckling_deflection}. " + NO_POINT,
        ),
        (travel >= s_K, FAIL, "The spring buckles at a travel of {buckling_deflection}." + mend),
        (near, WARN, "The travel is within 10 % of buckling, at {buckling_deflection}." + mend),
        (
            travel >= pivoted,
            WARN,
            "Stable between fixed, parallel plates, but with pivoted ends it buckles at "
            "a travel of "
            "{pivoted_buckling_deflection}. Choose the seating.",
        ),
        (
            missing(s_K),
            PASS,
            "Shorter than {critical_free_length}, the spring cannot buckle in this seating.",
        ),
        (OTHERWISE, PASS, "The travel stays short of buckling, at {buckling_deflection}."),
        value=s.deflection_2,
        at_most=where(not s.guided, s_K),
        dimension=LENGTH,
    )


def slenderness(s: Pressed) -> Check:
    return Check(
        "slenderness",
        "Slenderness",
        (missing(s.slenderness), NA, "This needs the free length."),
        (s.guided, PASS, "The spring is guided."),
        (
            above(s.slenderness, 4),
            WARN,
            "A spring longer than 4 diameters is usually guided. "
            "Guide it and set “guided”, or use a larger coil.",
        ),
        (OTHERWISE, PASS, "The free length is at most 4 mean diameters."),
        value=s.slenderness,
        at_most=where(not s.guided, 4),
    )


def _diagram_applies(s: Pressed) -> Real:
    return (
        s.diagram is not None and s.cycles <= s.diagram.cycles and known(s.permissible_upper_stress)
    )


def fatigue(s: Pressed) -> Check:
    if "fatigue_criterion" in s.given or s.diagram is None:
        return s.fatigue_check(s.fatigue_safety_factor)
    decided = _diagram_applies(s)
    check = s.fatigue_check(
        s.fatigue_safety_factor,
        (
            decided & below(s.fatigue_safety_factor, s.required_fatigue_factor),
            WARN,
            "The EN diagram decides. As a second opinion, the Goodman line through Zimmerli's data "
            "gives {fatigue_safety_factor}, below the required {required_fatigue_factor}. " + MEND,
        ),
    )
    beyond = decided & missing(s.goodman_endurance_strength)
    check.rules = (
        (beyond, NA, "Zimmerli's data do not reach this wire; the EN diagram decides."),
        *check.rules,
    )
    return check


def fatigue_diagram(s: Pressed) -> Check:
    diagram = s.diagram
    return Check(
        "fatigue_diagram",
        "EN Goodman diagram",
        s.static_duty_rule(),
        (not s.is_en, NA, "The diagrams belong to EN 13906-1."),
        (
            missing(s.permissible_upper_stress),
            NA,
            "There is no diagram for this wire, size and finish.",
        ),
        *s.load_rules(s.stress_2),
        (
            above(s.diagram_stress_2, s.permissible_upper_stress),
            FAIL,
            "The upper stress {diagram_stress_2} is above the permissible "
            "{permissible_upper_stress}. " + MEND,
        ),
        (
            diagram is not None and s.cycles > diagram.cycles,
            NA,
            lambda: (
                f"The diagrams for this wire end at {life_text(diagram.cycles if diagram else 0)}, "
                "where the spring would pass. Enter that life or less to use them."
            ),
        ),
        (
            OTHERWISE,
            PASS,
            "The stroke stress {stroke_stress} is within the permissible "
            "{permissible_stroke_stress}.",
        ),
        value=s.diagram_stress_2,
        at_most=s.permissible_upper_stress,
        dimension=STRESS,
    )


def fit(s: Pressed) -> Check:
    has_bore, has_rod = "bore_diameter" in s.given, "rod_diameter" in s.given
    if not (has_bore or has_rod):
        return Check("fit", "Fit", (OTHERWISE, NA, "No bore or rod is given."))
    tolerance = s.get("diameter_tolerance")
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
            "Within its tolerance of ±{diameter_tolerance} the spring may bind in the bore. "
            "Use a smaller coil or a finer grade.",
        ),
        (
            s.rod_clearance <= tolerance,
            WARN,
            "Within its tolerance of ±{diameter_tolerance} the spring may bind on the rod. "
            "Use a larger coil or a finer grade.",
        ),
        (
            missing(tolerance),
            PASS,
            "It is clear at nominal size. No tolerance is known.",
        ),
        (OTHERWISE, PASS, "It stays clear within its tolerance of ±{diameter_tolerance}."),
        value=where(
            has_rod and ~(s.bore_clearance < s.rod_clearance), s.rod_clearance, s.bore_clearance
        ),
        at_least=tolerance,
        dimension=LENGTH,
    )
