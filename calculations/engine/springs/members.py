"""What a system is made of."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from ..checks import OTHERWISE, UNKNOWN, Check
from ..formulas import axial
from ..quantity import Group, Quantity, entry
from ..topics.points import LONGEST, WorkingPoints, free_length_result
from ..topics.winding import RATE_LIMITS
from ..units import LENGTH, RATE, Real, UnitSystem
from ..worksheet import Worksheet

MOST_MEMBERS = 40
DEEPEST = 5
LONGEST_NAME = 120

ENGAGES_AFTER = entry(
    "s_e",
    "Engages after",
    LENGTH,
    limits=(0, LONGEST),
    group=Group.SYSTEM,
    help="The travel before this member takes load.",
    default=0,
    reported=False,
)
STOPS_AFTER = entry(
    "s_s",
    "Stop after",
    LENGTH,
    limits=(0.001, LONGEST),
    group=Group.SYSTEM,
    help="This member's own travel at which a stop takes over, as on a dual-rate damper.",
    reported=False,
)
ENGAGES_AFTER.name, STOPS_AFTER.name = "engages_after", "stops_after"
#: What a member has besides the inputs of its type.
PLACING = {quantity.name: quantity for quantity in (ENGAGES_AFTER, STOPS_AFTER)}


@dataclass(frozen=True)
class Member:
    kind: type[Worksheet]
    given: Mapping[str, Any]
    engages_after: float = 0
    name: str = ""
    #: The inputs among `given` that are its system's.
    inherited: frozenset[str] = frozenset()
    stops_after: float = inf
    has_requirement: bool = False


@dataclass(eq=False)
class Members(Quantity):
    """A list of requests. `engine.request` reads them, as it does any other."""

    def show(self, value: Any, system: UnitSystem) -> str:
        return str(len(value))


class PlainRate(Worksheet):
    """A member of which only the rate is known."""

    type = "rate"
    title = "Spring of known rate"
    standard = ""
    example = {"rate": 10}
    headline = ("rate", "force_2", "deflection_2")
    point_columns = ("deflection_N", "force_N")

    rate = entry(
        "R",
        "Rate",
        RATE,
        limits=RATE_LIMITS,
        group=Group.COIL,
        help="Force per unit of travel.",
        required=True,
    )
    points = WorkingPoints()
    free_length = free_length_result()

    def solve(self) -> None:
        self.section = "Working points"
        points = self.points
        points.place(self, self.free_length)
        points.energy = axial.energy(self.rate, points.deflection_2)

    def force_at(self, deflection: Real, n: int) -> Real:
        return axial.force(self.rate, deflection)

    def deflection_at(self, force: Real, n: int) -> Real:
        return axial.deflection(force, self.rate)

    def checks(self) -> list[Check]:
        message = "Only its rate is known. Enter its dimensions to have it checked."
        return [Check("stress", "Stress", (OTHERWISE, UNKNOWN, message))]
