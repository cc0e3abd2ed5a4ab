"""The inputs of a tolerance study: how closely the spring is made, and the limits of its load."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ..elementwise import MISSING, above
from ..quantity import Flag, Group, Numeric, entry
from ..units import FORCE, FRACTION, LENGTH, MOMENT, NUMBER, Dimension
from ..worksheet import Fault, Worksheet

STUDY_ONLY = "it counts only in the tolerance study"


def spread(
    symbol: str, of_what: str, dimension: Dimension, most: float, *, reported: bool = False
) -> Numeric:
    return entry(
        symbol, f"Tolerance on {of_what}", dimension, (0, most), Group.SCATTER,
        "Plus or minus.", reported=reported, overrides=reported, if_unused=STUDY_ONLY,
        belongs_to=() if dimension is FRACTION else ("wire_diameter", "mean_diameter"),
    )  # fmt: skip


def _limits(load: str, symbol: str, dimension: Dimension) -> tuple[Numeric, Numeric]:
    help = f"For the {load} with the spring held at point 2."
    lower, upper = (
        entry(
            f"{symbol}_{end}",
            f"{side} {load} limit",
            dimension,
            (0, 1e12),
            Group.SCATTER,
            help,
            reported=False,
            if_unused=STUDY_ONLY,
        )
        for end, side in (("min", "Lower"), ("max", "Upper"))
    )
    return lower, upper


class Scatter(Worksheet):
    load: ClassVar[str]

    diameter_tolerance = spread("A_D", "the coil diameter", LENGTH, 100, reported=True)
    coil_tolerance = spread("A_n", "the coils", NUMBER, 10)
    modulus_tolerance = spread("A_G", "the modulus", FRACTION, 0.3)
    tolerance_study = Flag(
        label="Put the study in the report",
        help="It is also there whenever a limit is entered.",
        group=Group.SCATTER,
        if_unused=STUDY_ONLY,
    )

    def solve_loads(self) -> None:
        """As far as the loads and the static safety factor, which is all that a study needs."""
        raise NotImplementedError

    @property
    def load_limits(self) -> tuple[str, str]:
        return f"lower_{self.load}_limit", f"upper_{self.load}_limit"

    @property
    def wants_study(self) -> bool:
        return bool(self.tolerance_study or self.first_given(*self.load_limits))

    def faults(self) -> Iterator[Fault]:
        lower, upper = self.load_limits
        if above(self.given.get(lower, MISSING), self.given.get(upper, MISSING)):
            yield upper, f"Enter at least the lower limit, {{{lower}}}."


class AxialScatter(Scatter):
    load = "force"

    free_length_tolerance = spread("A_L0", "the free length", LENGTH, 1000, reported=True)
    lower_force_limit, upper_force_limit = _limits(load, "F", FORCE)


class TorsionScatter(Scatter):
    load = "moment"

    lower_moment_limit, upper_moment_limit = _limits(load, "M", MOMENT)
