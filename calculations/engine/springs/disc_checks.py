"""The checks of a disc spring."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check
from ..elementwise import above, below, known, missing
from ..units import LENGTH, STRESS

if TYPE_CHECKING:
    from .disc import Disc

#: In outside diameters. Makers advise against longer stacks.
LONGEST_STACK = 3
#: Of the travel to flat. With less preload a cycled disc cracks at its upper inner edge.
LEAST_PRELOAD = 0.15
#: In MPa: a quarter above the limit at OM of the standard's steels.
HIGHEST_LIMIT = 2000
NO_LIMIT = "No stress limit is known for discs of {material}. Enter the allowable stress."


def all_checks(s: Disc) -> list[Check]:
    return [
        stress(s),
        solid(s),
        travel(s),
        snap_through(s),
        solid_stress(s),
        slenderness(s),
        fatigue(s),
        s.temperature_check(),
        data(s),
        scope(s),
    ]


def _less_travel(s: Disc) -> str:
    """For each disc."""
    if s.held.load:
        return " Use more discs in a set or a thicker disc, or lower the load."
    if s.held.length:
        return " Work the stack at a greater length."
    return " Add sets in series, or shorten the travel."


def _flat(s: Disc) -> str:
    """With contact flats the standard's figures stop short of where the disc is really flat."""
    return "by their nominal cone height" if "reduced_thickness" in s.given else "flat"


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
        (below(factor, 1), FAIL, found + _less_travel(s)),
        (
            below(factor, s.required_safety_factor),
            WARN,
            found + " The margin is small." + _less_travel(s),
        ),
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
            "The discs snap flat before they reach this load or travel." + _less_travel(s),
        ),
        (
            is_out,
            FAIL,
            f"The discs are pressed {_flat(s)} at {{flat_force}}, before the working point."
            + _less_travel(s),
        ),
        (missing(s.deflection_2), UNKNOWN, "Enter working point 2."),
        (
            OTHERWISE,
            PASS,
            f"The discs reach point 2 before they are pressed {_flat(s)}, at {{flat_force}}.",
        ),
        value=s.deflection_2,
        at_most=s.solid_deflection,
        dimension=LENGTH,
    )


def travel(s: Disc) -> Check:
    limit = 0.75 * s.solid_deflection
    return Check(
        "clearance",
        "Usable travel",
        (2 in s.unreachable() and missing(s.deflection_2), NA, "Point 2 is out of reach."),
        (missing(s.deflection_2), UNKNOWN, "Enter working point 2."),
        (
            above(s.deflection_2, limit),
            WARN,
            "Beyond 0.75 of the cone height the real force departs from the formula."
            + _less_travel(s),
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
        (missing(s.allowable_stress), UNKNOWN, NO_LIMIT),
        (
            above(-s.flat_stress_om, s.allowable_stress),
            WARN,
            f"Pressed {_flat(s)}, the discs may take a set. Use a lower cone, or fit a stop.",
        ),
        (OTHERWISE, PASS, f"The discs can be pressed {_flat(s)} without taking a set."),
        value=-s.flat_stress_om,
        at_most=s.allowable_stress,
        dimension=STRESS,
    )


def slenderness(s: Disc) -> Check:
    limit = LONGEST_STACK * s.outside_diameter
    return Check(
        "slenderness",
        "Stack length",
        (
            above(s.free_length, limit),
            WARN,
            "A stack longer than 3 outside diameters leans on its guide, and the friction loads "
            "the discs at its moving end most. Use fewer, larger discs, or divide it with washers.",
        ),
        (OTHERWISE, PASS, "The stack is at most 3 outside diameters long."),
        value=s.free_length,
        at_most=limit,
        dimension=LENGTH,
    )


def fatigue(s: Disc) -> Check:
    limit = s.permissible_stress_range
    if not s.is_dynamic and missing(limit):
        return Check("fatigue", "Fatigue", s.static_duty_rule())
    return Check(
        "fatigue",
        "Fatigue",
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
            "The stress range is too large. Bring point 1 closer to point 2." + _less_travel(s),
        ),
        (
            below(s.deflection_1, LEAST_PRELOAD * s.solid_deflection),
            WARN,
            "With a preload below 15 % of the travel to flat, a cycled disc can crack at its upper "
            "inner edge, which this range does not cover. Raise point 1.",
        ),
        (OTHERWISE, PASS, "The stress range is within the limit that was entered."),
        value=s.stress_range,
        at_most=limit,
        dimension=STRESS,
    )


def data(s: Disc) -> Check:
    return s.data_check(
        *(
            (
                s.given.get(name, 0) > HIGHEST_LIMIT,
                WARN,
                f"The entered limit of {{{name}}} is far above what standard discs bear. Check it.",
            )
            for name in ("allowable_stress", "permissible_stress_range")
        )
    )


def scope(s: Disc) -> Check:
    """The first two bounds are Schnorr's; the warnings lie just outside the standard sizes."""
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
        (
            above(s.diameter_ratio, 2.5) | below(s.thinness, 12),
            WARN,
            "The limit at OM is for discs of standard proportions. In so wide or so thick a ring "
            "the inner edge is stressed far more. Use a larger hole or a thinner disc.",
        ),
        (
            s.in_parallel > 4 and not s.friction > 0,
            WARN,
            "With more than 4 discs in a set, friction changes the force a great deal. Enter it.",
        ),
        (
            s.in_series > 1 and above(s.cone_height, 1.39 * s.thickness),
            WARN,
            "Discs with so high a cone hardly gain force as they flatten, and share a stack's "
            "travel unevenly. Use a lower cone or a thicker disc.",
        ),
        (OTHERWISE, PASS, "The formulas hold for this disc."),
    )
