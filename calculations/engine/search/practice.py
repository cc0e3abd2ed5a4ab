"""What the search adds where a request is silent, so that its designs can be made and fitted."""

from __future__ import annotations

from dataclasses import replace

from ..requirement import Limit
from .requirement import Requirement

BETWEEN_PLATES = 0.5
#: In mean diameters.
LEG_REACH = 2
#: Of the arbor. The fit check leaves at least 10 % under load, and this at most 20 %.
LOOSEST_ON_ARBOR = 1.25
#: With fewer, the hooks take much of the travel and the rate is hard to hold.
FEWEST_BODY_COILS = 5

NOTES = {
    "end_condition": "The seating was not given. Designs that would buckle between pivoted ends "
    "are listed with both ends fixed, between parallel plates.",
    "guided": "Designs marked as guided need the bore or rod along their whole length.",
    "shot_peened": "Designs are shot peened only where they would not pass without.",
}
LEGS_NOTE = "A leg that was not given is two mean diameters long. Enter yours: they add travel."
HAND_NOTE = "They are wound right hand. Choose the hand by which the load winds the coils tighter."
FRICTION_NOTE = (
    "Forces are without friction. Discs in parallel rub, and then carry more on loading and less "
    "on unloading."
)


def _own_limits(wants: Requirement) -> dict[str, float]:
    named = {*wants.fixed, *(limit.name for limit in wants.limits)}
    shaped = {wants.kind.inputs[name].one_of for name in wants.fixed if name != "rate"}
    if wants.kind.type == "extension" and "scope" in wants.checks and "coils" not in shaped:
        is_free = min(wants.bound(f"max_{n}_coils", 9) for n in ("body", "active")) >= 6
        if is_free and named.isdisjoint(("min_body_coils", "min_active_coils")):
            return {"min_body_coils": FEWEST_BODY_COILS}
    is_on_arbor = "arbor_diameter" in named and "fit" in wants.checks and "diameter" not in shaped
    if is_on_arbor and "max_loaded_inside_diameter" not in named:
        return {"max_loaded_inside_diameter": LOOSEST_ON_ARBOR * wants.fixed["arbor_diameter"]}
    return {}


def with_seating(wants: Requirement) -> Requirement:
    """Between plates, and guided by a bore or rod that is close enough to do so."""
    inputs, fixed = wants.kind.inputs, wants.fixed
    if "end_condition" in inputs and "end_condition" not in fixed:
        wants = wants.conceding("end_condition", BETWEEN_PLATES)
    if fixed.keys() & {"bore_diameter", "rod_diameter"} and "guided" not in fixed:
        wants = wants.conceding("guided", True)
    return wants


def as_made(wants: Requirement) -> Requirement:
    kind, fixed = wants.kind, wants.fixed
    limits = (Limit(n, kind.numbers[n[4:]], float(v)) for n, v in _own_limits(wants).items())
    wants = replace(wants, limits=(*wants.limits, *limits))
    wants = with_seating(wants)
    can_be_peened = kind.type == "compression" or fixed.get("coil_gap", 0) > 0
    if wants.considered and can_be_peened and wants.is_dynamic and "shot_peened" not in fixed:
        wants = wants.conceding("shot_peened", True)
    if kind.type == "torsion":
        wants = replace(wants.fixing(hand=fixed.get("hand", "right")), leg_reach=LEG_REACH)
    return wants


def notes(asked: Requirement, designs: list[dict[str, object]]) -> list[str]:
    """On what these designs have that was not asked for."""
    added = {name for design in designs for name in design if name not in asked.entered}
    said = [note for name, note in NOTES.items() if name in added]
    said += [LEGS_NOTE] * bool(added & {"leg_length_1", "leg_length_2"})
    said += [FRICTION_NOTE] * any(str(design.get("in_parallel", 1)) != "1" for design in designs)
    return said + [HAND_NOTE] * ("hand" in added)
