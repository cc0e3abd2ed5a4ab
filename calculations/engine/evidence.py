"""Data cuts one way outside its range.

A look-up that can miss its range gives `Bounds`, not a number. Bounds take part in no arithmetic,
so a check has to say which side it is using.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from .elementwise import MISSING, SLACK, below
from .units import Real


@dataclass(frozen=True, slots=True)
class Bounds:
    """What is known of a strength, or of a safety factor that rests on it."""

    #: From data for this service or a harder one, such as a longer life. It can pass a spring.
    least: Real = MISSING
    #: From data for this service or an easier one: thinner wire, a shorter life, a better grade.
    #: It can fail a spring.
    most: Real = MISSING

    @classmethod
    def exact(cls, value: Real) -> Bounds:
        return cls(value, value)

    def through(self, rising: Callable[[Real], Real]) -> Bounds:
        """The bounds of anything that rises with this."""
        least = rising(self.least)
        return Bounds(least, least if self.most is self.least else rising(self.most))

    @property
    def fails(self) -> Real:
        """Of a safety factor."""
        return below(self.most, 1)

    @property
    def holds(self) -> Real:
        """Of a safety factor."""
        return self.least >= 1 - SLACK
