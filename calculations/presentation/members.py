"""The members of a system, at any depth."""

from __future__ import annotations

from collections.abc import Iterator

from ..engine import Analysis
from ..engine.display import figure


def with_members(analysis: Analysis, prefix: str = "") -> Iterator[tuple[str, Analysis]]:
    """The analysis itself under an empty name, then every member at any depth."""
    yield prefix, analysis
    for member in analysis.members:
        yield from with_members(member, f"{prefix} / {member.name}".removeprefix(" / "))


MEMBER_COLUMNS = ("rate", "force_2", "deflection_2", "stress_2", "static_safety_factor")


def member_rows(analysis: Analysis) -> list[tuple[str, Analysis, list[str]]]:
    return [
        (
            name,
            member,
            [
                member.shown(c) if c in member.sheet.results else figure(None)
                for c in MEMBER_COLUMNS
            ],
        )
        for name, member in with_members(analysis)
        if name
    ]
