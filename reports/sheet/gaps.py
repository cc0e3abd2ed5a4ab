"""What a maker would have to ring back for. An input with a sound default is assumed, not a gap."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite
from typing import NamedTuple

from calculations.engine import Analysis
from calculations.engine.quantity import Quantity
from calculations.engine.requirement.terms import load_name

from . import discs
from .parts import Part, parts_of

#: What a spring lacks of which only the rate is known. No one input fills it.
SIZES = "sizes"
OPEN_HOOKS = ("open_hook", "extended_hook")


class Gap(NamedTuple):
    part: Part
    #: Of the input that fills it.
    name: str

    @property
    def quantity(self) -> Quantity | None:
        return self.part.sheet.inputs.get(self.name)

    @property
    def own_label(self) -> str:
        if self.name == "maker_adjusts":
            return "What the maker may adjust"
        return self.quantity.label if self.quantity else "Wire and dimensions"

    @property
    def label(self) -> str:
        own = self.own_label
        return f"{self.part.name}: {own[0].lower()}{own[1:]}" if self.part.path else own


def gaps(analysis: Analysis) -> list[Gap]:
    """In the order in which they are asked for."""
    parts = parts_of(analysis)
    found = [Gap(part, name) for part in parts for name in missing(part)]
    # A system's finish holds for every member that has none, so it is asked for once.
    unfinished = [Gap(parts[0], "finish")] * any(gap.name == "finish" for gap in found)
    return unfinished + [gap for gap in found if gap.name != "finish"]


def missing(part: Part) -> list[str]:
    """The names of the inputs that one part lacks."""
    sheet, names = part.sheet, []
    if sheet.type == "rate":
        return [SIZES]
    load = f"{load_name(type(sheet))}_2"
    if not part.path and not any(sheet.inputs[name].one_of == "point_2" for name in sheet.given):
        names.append(load)
    if not part.is_system:
        unstated = (*_of_its_form(part), "finish", *_untoleranced(part), "maker_adjusts")
        names += [*_unsized(part), *(name for name in unstated if name not in sheet.given)]
    return names


def _unsized(part: Part) -> Iterator[str]:
    sheet = part.sheet
    if sheet.type == "torsion":
        yield from (leg for leg in ("leg_length_1", "leg_length_2") if not sheet[leg] > 0)
    elif not isfinite(sheet["free_length"]):
        yield "free_length"


def _of_its_form(part: Part) -> Iterator[str]:
    sheet = part.sheet
    if sheet.type == "torsion" or part.is_nested:
        yield "hand"
    if sheet.type == "extension":
        yield from ("initial_tension", "angle_between_hooks")
        if sheet["hook_type"] in OPEN_HOOKS:
            yield "opening_of_hooks"


def is_too_wide(part: Part) -> bool:
    """A tolerance that reaches the load would pass a spring that carries nothing."""
    return any(at.is_too_wide for at in part.inspection.measured)


def _untoleranced(part: Part) -> Iterator[str]:
    """Where the standards that we hold have no figure, or none of use."""
    sheet = part.sheet
    if sheet.type == "disc":
        if not discs.deviations(sheet, "force"):
            yield "inspection_tolerance"
        return
    size = "free_angle" if sheet.type == "torsion" else "free_length"
    for name in ("diameter", size):
        if not isfinite(sheet.get(f"{name}_tolerance")) and not part.may_adjust(name):
            yield f"{name}_tolerance"
    of_the_load = "moment_tolerance" if sheet.type == "torsion" else "tolerance_shape_term"
    if not isfinite(sheet.get(of_the_load)) or is_too_wide(part):
        yield "inspection_tolerance"
