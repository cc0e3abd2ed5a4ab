"""The coil: three diameters, of which any one gives the others, and the index."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..checks import OTHERWISE, PASS, WARN, Check
from ..elementwise import above, below
from ..formulas import helical, varying
from ..quantity import Group, entry, result
from ..topic import Fault, Topic
from ..units import LENGTH, NUMBER, VOLUME, Real

DIAMETER = (0.01, 10_000)
COILS = (0.1, 10_000)
#: A bore or a rod that leaves more than this share of the mean diameter guides nothing.
LOOSEST_GUIDE = 0.25
DIAMETERS = ("mean_diameter", "outside_diameter", "inside_diameter", "spring_index")
NEEDS_DIAMETER = {"diameter": "Enter the mean, outside or inside diameter."}


class Coil(Topic):
    mean_diameter = entry(
        "D",
        "Mean diameter",
        LENGTH,
        limits=DIAMETER,
        group=Group.COIL,
        help="From wire centre to wire centre.",
        one_of="diameter",
    )
    outside_diameter = entry(
        "D_e",
        "Outside diameter",
        LENGTH,
        limits=DIAMETER,
        group=Group.COIL,
        help="Over the unloaded coil, as a caliper measures it.",
        one_of="diameter",
    )
    inside_diameter = entry(
        "D_i",
        "Inside diameter",
        LENGTH,
        limits=DIAMETER,
        group=Group.COIL,
        help="The hole through the unloaded coil.",
        one_of="diameter",
    )
    spring_index = entry(
        "w",
        "Spring index",
        NUMBER,
        limits=(1, 1000),
        group=Group.COIL,
        help="Mean diameter over wire diameter.",
        one_of="diameter",
    )

    volume = result("V", "Wire volume, as flat coils", VOLUME)

    def as_cylinder(self, d: Real) -> None:
        entered = self.first_given(*DIAMETERS)
        if entered == "outside_diameter":
            self.mean_diameter = helical.minus_wire(self.outside_diameter, d)
        elif entered == "inside_diameter":
            self.mean_diameter = helical.plus_wire(self.inside_diameter, d)
        elif entered == "spring_index":
            self.mean_diameter = helical.diameter_at_index(self.spring_index, d)
        if entered != "outside_diameter":
            self.outside_diameter = helical.plus_wire(self.mean_diameter, d)
        if entered != "inside_diameter":
            self.inside_diameter = helical.minus_wire(self.mean_diameter, d)
        if entered != "spring_index":
            self.take_index(self.mean_diameter, d)

    def as_cone(self, d: Real, small: Real, large: Real) -> None:
        """The average mean diameter, the outside of the wide end and the hole of the narrow."""
        self.mean_diameter = varying.average_diameter(small, large)
        self.outside_diameter = helical.plus_wire(large, d)
        self.inside_diameter = helical.minus_wire(small, d)

    def take_index(self, D: Real, d: Real) -> None:
        self.spring_index = helical.spring_index(D, d)

    def measure_volume(self, d: Real, coils: Real) -> None:
        self.volume = helical.flat_coil_volume(d, self.mean_diameter, coils)

    def faults(self) -> Iterator[Fault]:
        if not above(self.spring_index, 1):
            yield (
                self.first_given(*DIAMETERS, "large_outside_diameter") or "large_mean_diameter",
                "Wire of {wire_diameter} leaves no hole in this coil. "
                "Enter a larger diameter or thinner wire.",
            )

    def index_check(self, smallest: Real, largest: Real) -> Check:
        is_high = not isinstance(largest, np.ndarray) and smallest >= 4 and largest > 7
        return Check(
            "index",
            "Spring index",
            (
                below(smallest, 4),
                WARN,
                "An index below 4 is hard to coil and raises the stress inside the coil. "
                "Use a larger coil or thinner wire.",
            ),
            (
                above(largest, 12),
                WARN,
                "Above an index of 12 springs tangle and hold their diameter poorly. "
                "Use a smaller coil or thicker wire.",
            ),
            (OTHERWISE, PASS, "The index lies in the usual range of 4 to 12."),
            value=largest if is_high else smallest,
            at_least=4,
            at_most=12 if is_high else None,
        )
