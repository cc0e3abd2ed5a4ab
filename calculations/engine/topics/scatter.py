"""The inputs of a tolerance study: how closely the spring is made, and the limits of its load."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ..elementwise import MISSING, above
from ..quantity import ONLY_ON_SHEET, Flag, Group, Numeric, entry
from ..topic import Fault, Topic
from ..units import FRACTION, LENGTH, NUMBER, Dimension

STUDY_ONLY = "scatter and its limits count only in the tolerance study"


def spread(
    symbol: str, of_what: str, dimension: Dimension, most: float, *, reported: bool = False
) -> Numeric:
    return entry(
        symbol,
        f"Tolerance on {of_what}",
        dimension,
        limits=(0, most),
        group=Group.SCATTER,
        help="Plus or minus.",
        reported=reported,
        overrides=reported,
        if_unused=ONLY_ON_SHEET if reported else STUDY_ONLY,
        belongs_to=() if dimension is FRACTION else ("wire_diameter", "mean_diameter"),
    )


def limits_of(load: str, symbol: str, dimension: Dimension) -> tuple[Numeric, Numeric]:
    lower, upper = (
        entry(
            f"{symbol}_{end}",
            f"{side} {load} limit",
            dimension,
            limits=(0, 1e12),
            group=Group.SCATTER,
            help=f"For the {load} with the spring held at point 2.",
            reported=False,
            if_unused=STUDY_ONLY,
        )
        for end, side in (("min", "Lower"), ("max", "Upper"))
    )
    return lower, upper


class Scatter(Topic):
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
