"""The members of a system, at any depth."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite

from ..engine import Analysis
from ..engine.display import figure, measure
from .summary import fatigue_factor_name, safety_factor_name, weakest_in_fatigue


def with_members(analysis: Analysis, prefix: str = "") -> Iterator[tuple[str, Analysis]]:
    """The analysis itself under an empty name, then every member at any depth."""
    yield prefix, analysis
    for member in analysis.members:
        yield from with_members(member, f"{prefix} / {member.name}".removeprefix(" / "))


MEMBER_COLUMNS = ("rate", "force_2", "deflection_2", "stress_2")
_SIZES = ("wire_diameter", "mean_diameter", "active_coils", "free_length")


def _figures(member: Analysis, *, in_fatigue: bool) -> list[str]:
    sheet = member.sheet
    names = (*MEMBER_COLUMNS, safety_factor_name(sheet))
    shown = [member.shown(name) if name in sheet.results else figure(None) for name in names]
    if in_fatigue:
        weakest = weakest_in_fatigue(sheet)
        shown.append(figure(weakest[fatigue_factor_name(weakest)] if weakest else None))
    return shown


def has_fatigue_factors(analysis: Analysis) -> bool:
    return weakest_in_fatigue(analysis.sheet) is not None


def member_rows(analysis: Analysis) -> list[tuple[str, Analysis, list[str]]]:
    in_fatigue = has_fatigue_factors(analysis)
    return [
        (name, member, _figures(member, in_fatigue=in_fatigue))
        for name, member in with_members(analysis)
        if name
    ]


def member_in_brief(member: Analysis) -> str:
    """Enough to tell which spring is meant."""
    sheet = member.sheet
    if member.members:
        return f"{sheet['arrangement']} group"
    if "material" not in sheet.inputs:
        return f"known only by its rate, {member.shown('rate')}"
    sizes = (sheet.numbers[name] for name in _SIZES if isfinite(sheet[name]))
    told = (
        f"{q.label.lower()} {measure(sheet[q.name], q.dimension, sheet.units, trim=True)}"
        for q in sizes
    )
    return ", ".join([sheet.title.lower(), sheet.grade.name, *told])
