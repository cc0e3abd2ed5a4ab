"""A numbered list of the standards that a calculation follows, and of where figures were read."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from ..engine import Analysis
from ..engine.materials import Material
from ..engine.provenance import SOURCES, WORKS, Citation
from ..engine.steps import Step
from ..engine.worksheet import Worksheet
from .statements import statement

#: A work as a step names it, and the grade that may follow. The list has the book's chapter.
_WORK = re.compile(
    r"((?:EN|DIN|JIS G) \d+(?:-\d)?|ASTM [AB]\d+|Shigley)(?:, chapter 10)?( [A-Z\d][^,;:]*|)"
)


class Reference(NamedTuple):
    number: int
    text: str
    address: str = ""


def grade_of(part: Analysis) -> list[Material]:
    """A system has none, nor has a member that is known by its rate alone."""
    return [part.sheet.grade] if "grade" in vars(part.sheet) else []


def citation_of(step: Step, sheet: Worksheet) -> Citation:
    """A fitted strength is worked out, but from constants that were looked up."""
    if step.worked and step.quantity.name == "tensile_strength":
        strength = sheet.grade.strength
        return Citation(step.source, strength.confidences[0], strength.sources)
    return step.citation or Citation(step.source)


def _title(work: str, grades: list[Material]) -> str:
    """The titles of the materials' standards are not known, so they are told by their grades."""
    used = {g.name: g.description for g in grades if f"{g.name} ".startswith(f"{work} ")}
    if work in WORKS or not used:
        return WORKS.get(work, work)
    told = (
        f"{name.removeprefix(work)} ({kind[0].lower()}{kind[1:]})" for name, kind in used.items()
    )
    return f"{work}, the standard of the material{','.join(told)}"


class References:
    def __init__(self, citations: Iterable[Citation], grades: list[Material]) -> None:
        citations = list(citations)
        named = dict.fromkeys(work for c in citations for work, _ in _WORK.findall(c.reference))
        works = sorted(named, key=lambda work: work not in WORKS)
        places = dict.fromkeys(place for citation in citations for place in citation.sources)
        self._numbers = {key: number for number, key in enumerate([*works, *places], 1)}
        self.works = [Reference(self._numbers[work], _title(work, grades)) for work in works]
        self.places = [
            Reference(self._numbers[key], SOURCES[key].in_full, SOURCES[key].address)
            for key in places
        ]

    def source(self, citation: Citation) -> str:
        return _WORK.sub(
            lambda named: f"{named[1]}{named[2]}\u00a0[{self._numbers[named[1]]}]",
            statement(citation.reference),
        )

    def read_in(self, citation: Citation) -> str:
        numbers = sorted({self._numbers[place] for place in citation.sources})
        return str(numbers).replace(" ", "\u00a0") if numbers else ""
