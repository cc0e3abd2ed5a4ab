"""The checks of a disc spring."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check
from ..elementwise import above, below, known, missing
from ..units import LENGTH, STRESS

if TYPE_CHECKING:
    from .disc import Disc

MEND = " Use a thicker or larger disc, more discs in a set, or a lower load."
NO_LIMIT = "No stress limit is known for discs of {material}. Enter the allowable stress."


def all_checks(s: Disc) -> list[Check]:
    return [
        stress(s),
        solid(s),
        travel(s),
        snap_through(s),
        solid_stress(s),
        fatigue(s),
        s.temperature_check(),
        Check(
            "data",
            "Material data",
            (
                bool(s.doubtful_figures),
                WARN,
                "A figure of {material} is unverified. Enter your own.",
            ),
            (OTHERWISE, PASS, "No result rests on an unverified material figure."),
        ),
        scope(s),
    ]


def stress(s: Disc) -> Check:
    factor, found = (
        s.static_safety_factor,
        "The stress at OM is {stress_om_2}, against the allowable {allowable_stress}.",
    )
    return Check(
        "stress",
        "Stress",
        (2 in s.unreachable() and missing(s.stress_om_2), NA, "Point 2 is out of reach."),
        *s.load_rules(-s.stress_om_2),
        (missing(factor), UNKNOWN, NO_LIMIT),
        (below(factor, 1), FAIL, found + MEND),
        (below(factor, s.required_safety_factor), WARN, found + " The margin is small." + MEND),
        (OTHERWISE, PASS, found),
        value=factor,
        at_least=s.required_safety_factor,
    )


def solid(s: Disc) -> Check:
    is_out = bool(s.unreachable())
    return Check(
        "solid",
        "Travel to flat",
        (
            is_out and known(s.peak_deflection),
            FAIL,
            "The discs snap flat before they reach this load or travel." + MEND,
        ),
        (
            is_out,
            FAIL,
            "The discs are flat at {flat_force}, before the working point. Add sets or discs.",
        ),
        (missing(s.deflection_2), UNKNOWN, "Enter working point 2."),
        (OTHERWISE, PASS, "The discs reach point 2 before they are flat, at {flat_force}."),
        value=s.deflection_2,
        at_most=s.solid_deflection,
        dimension=LENGTH,
    )


def travel(s: Disc) -> Check:
    limit = 0.75 * s.solid_deflection
    return Check(
        "clearance",
        "Usable travel",
        (missing(s.deflection_2), NA, "This needs a travel at working point 2."),
        (
            above(s.deflection_2, limit),
            WARN,
            "Beyond 0.75 of the cone height the real force departs from the formula. "
            "Add sets in series.",
        ),
        (OTHERWISE, PASS, "The travel stays within 0.75 of the cone height."),
        value=s.deflection_2,
        at_most=limit,
        dimension=LENGTH,
    )


def snap_through(s: Disc) -> Check:
    return Check(
        "snap_through",
        "Snap-through",
        (
            known(s.peak_deflection),
            WARN,
            "The force peaks at a travel of {peak_deflection} and then falls, so the disc can snap "
            "through, and a stack deflects unevenly. Use a lower cone or a thicker disc.",
        ),
        (OTHERWISE, PASS, "The force rises all the way to flat."),
    )


def solid_stress(s: Disc) -> Check:
    return Check(
        "solid_stress",
        "Stress when flat",
        (missing(s.allowable_stress), NA, NO_LIMIT),
        (
            above(-s.flat_stress_om, s.allowable_stress),
            WARN,
            "Pressed flat, the disc may take a set. Fit a stop, or use a lower cone.",
        ),
        (OTHERWISE, PASS, "The disc can be pressed flat without taking a set."),
        value=-s.flat_stress_om,
        at_most=s.allowable_stress,
        dimension=STRESS,
    )


def fatigue(s: Disc) -> Check:
    limit = s.permissible_stress_range
    return Check(
        "fatigue",
        "Fatigue",
        (not s.is_dynamic and missing(limit), NA, "The duty is static."),
        (missing(s.stress_range), UNKNOWN, "This needs both working points within reach."),
        (
            missing(limit),
            UNKNOWN,
            "The stress range is {stress_range}. We have no fatigue data for discs: enter the "
            "permissible range from the maker's diagram.",
        ),
        (
            above(s.stress_range, limit),
            FAIL,
            "The stress range is too large. Add sets in series, or raise the preload.",
        ),
        (OTHERWISE, PASS, "The stress range is within the limit that was entered."),
        value=s.stress_range,
        at_most=limit,
        dimension=STRESS,
    )


def scope(s: Disc) -> Check:
    """The two bounds are those of Schnorr's Handbook for Disc Springs."""
    return Check(
        "scope",
        "Scope of the method",
        (
            below(s.diameter_ratio, 1.75),
            UNKNOWN,
            "Below a diameter ratio of 1.75 the formula gives too low a force. Use a wider ring.",
        ),
        (
            above(s.thinness, 50),
            UNKNOWN,
            "Above 50 thicknesses across, the formula gives too high a force. Use a thicker disc.",
        ),
        *s.temperature_scope(),
        (OTHERWISE, PASS, "The formulas hold for this disc."),
    )
