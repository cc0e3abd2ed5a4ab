"""The cylindrical coil: three diameters, of which any one gives the others."""

from __future__ import annotations

from collections.abc import Iterator

from ..elementwise import above
from ..formulas import helical
from ..quantity import Group, entry, result
from ..units import LENGTH, VOLUME, Real
from ..worksheet import Fault
from .coiled import DIAMETER, Coiled


class Helical(Coiled):
    """A cylindrical coil."""

    needs = {"diameter": "Enter the mean, outside or inside diameter."}

    mean_diameter = entry(
        "D", "Mean diameter", LENGTH, DIAMETER, Group.COIL,
        "From wire centre to wire centre.",
        one_of="diameter",
    )  # fmt: skip
    outside_diameter = entry(
        "D_e", "Outside diameter", LENGTH, DIAMETER, Group.COIL,
        "Over the unloaded coil, as a caliper measures it.",
        one_of="diameter",
    )  # fmt: skip
    inside_diameter = entry(
        "D_i", "Inside diameter", LENGTH, DIAMETER, Group.COIL,
        "The hole through the unloaded coil.",
        one_of="diameter",
    )  # fmt: skip

    volume = result("V", "Wire volume, as flat coils", VOLUME)

    @property
    def diameter_input(self) -> str:
        return self.first_given("mean_diameter", "outside_diameter", "inside_diameter")

    @property
    def largest_mean_diameter(self) -> Real:
        return self.mean_diameter

    @property
    def index_range(self) -> tuple[Real, Real]:
        return self.spring_index, self.spring_index

    def work_out_coil(self) -> None:
        self.section = "Geometry"
        d, entered = self.wire_diameter, self.diameter_input
        if entered == "outside_diameter":
            self.mean_diameter = helical.minus_wire(self.outside_diameter, d)
        elif entered == "inside_diameter":
            self.mean_diameter = helical.plus_wire(self.inside_diameter, d)
        if entered != "outside_diameter":
            self.outside_diameter = helical.plus_wire(self.mean_diameter, d)
        if entered != "inside_diameter":
            self.inside_diameter = helical.minus_wire(self.mean_diameter, d)
        self.spring_index = helical.spring_index(self.mean_diameter, d)

    def faults(self) -> Iterator[Fault]:
        if not above(self.spring_index, 1):
            yield (
                self.diameter_input,
                "Wire of {wire_diameter} leaves no hole in this coil. "
                "Enter a larger diameter or thinner wire.",
            )
        yield from super().faults()
