"""The springs of a design, each as the maker sees it: a system, and every member at any depth."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from calculations.engine import Analysis
from calculations.engine.formula import working
from calculations.engine.worksheet import Worksheet

from .inspection import Inspection


@dataclass(frozen=True)
class Part:
    analysis: Analysis
    #: Its place among the `springs` of each system round it. Empty for the design itself.
    path: tuple[int, ...] = ()
    #: The systems round it, the outermost first.
    within: tuple[Part, ...] = ()

    @property
    def sheet(self) -> Worksheet:
        """In service."""
        return self.analysis.sheet

    @cached_property
    def cold(self) -> Worksheet:
        """The same spring at 20 °C, where it is inspected. Its working points mean nothing."""
        with working(record=False):
            return self.sheet.assembled or self.sheet

    @cached_property
    def inspection(self) -> Inspection:
        return Inspection(self.sheet, self.cold)

    @property
    def whole(self) -> Analysis:
        return (*self.within, self)[0].analysis

    @property
    def is_nest(self) -> bool:
        return len(self.analysis.members) > 1 and self.sheet["arrangement"] == "nested"

    @property
    def layers(self) -> list[list[Worksheet]]:
        """For each member, the springs that it is made of."""
        return [list(member.sheet.leaves()) for member in self.analysis.members]

    @property
    def neighbours(self) -> list[Worksheet]:
        """The springs that it stands inside or round."""
        return [
            coil
            for system, place in zip(self.within, self.path, strict=True)
            if system.is_nest
            for other, layer in enumerate(system.layers)
            if other != place
            for coil in layer
        ]

    @property
    def is_nested(self) -> bool:
        return any(system.is_nest for system in self.within)

    @property
    def is_system(self) -> bool:
        return bool(self.analysis.members)

    @property
    def number(self) -> str:
        """As on the drawing of the assembly, such as 2.1."""
        return ".".join(str(place + 1) for place in self.path)

    @property
    def name(self) -> str:
        """Such as "Spring 2.1", or with the user's name for it "Spring 2.1, Inner"."""
        if not self.path:
            return ""
        word = "Group" if self.is_system else "Spring"
        is_named = self.analysis.name != f"{word} {self.path[-1] + 1}"
        return f"{word} {self.number}" + f", {self.analysis.name}" * is_named

    def may_adjust(self, what: str) -> bool:
        return what in str(self.sheet.given.get("maker_adjusts", "")).split("_and_")


def parts_of(analysis: Analysis) -> list[Part]:
    """The design itself, and then its members in the order of the form."""
    return list(_with_members(Part(analysis)))


def _with_members(part: Part) -> Iterator[Part]:
    yield part
    for place, member in enumerate(part.analysis.members):
        yield from _with_members(Part(member, (*part.path, place), (*part.within, part)))
