"""The conical compression spring, of even pitch. Its largest coils bottom first."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

import numpy as np

from ..elementwise import above, below
from ..formulas import axial, helical, varying
from ..formulas import compression as cylinder
from ..quantity import Group, entry, result
from ..units import LENGTH, Real
from ..worksheet import Fault
from .bottoming import Wire
from .coiled import DIAMETER
from .varying import Varying

MOST_COILS = 200


class Conical(Varying):
    type = "conical"
    title = "Conical spring"
    example = {
        "material": "en10270-1-sh",
        "wire_diameter": 3,
        "small_mean_diameter": 18,
        "large_mean_diameter": 34,
        "active_coils": 6,
        "free_length": 46,
        "force_1": 60,
        "force_2": 190,
    }
    us_example = {
        "material": "astm-a228", "wire_diameter": 0.125, "small_mean_diameter": 0.75,
        "large_mean_diameter": 1.375, "free_length": 1.75, "force_1": 12, "force_2": 42,
    }  # fmt: skip
    assumptions = (
        *Varying.assumptions,
        "Buckling is that of a cylinder of the average diameter.",
        "The surge frequency is that of a cylinder of the largest diameter, which is a "
        "lower bound.",
    )
    needs = {"coils": "Enter the active coils, the total coils or the initial rate."}
    leaves_out = ("mean_diameter", "outside_diameter", "inside_diameter")
    #: Elements of the wire. The figures then lie within about 0.1 % of their limits.
    divisions: ClassVar[int] = 2000

    small_mean_diameter = entry(
        "D_a", "Small mean diameter", LENGTH, DIAMETER, Group.COIL,
        "Of the first active coil, at the narrow end.", required=True,
    )  # fmt: skip
    large_mean_diameter = entry(
        "D_b", "Large mean diameter", LENGTH, DIAMETER, Group.COIL,
        "Of the last active coil, at the wide end.", required=True,
    )  # fmt: skip

    active_coils, total_coils = replace(Varying.active_coils), replace(Varying.total_coils)
    rate = replace(Varying.rate, label="Initial rate")
    free_length = replace(Varying.free_length)

    smallest_index = result("w_a", "Index at the narrow end")
    radial_step = result(
        "r", "Radial step from coil to coil", LENGTH, "It telescopes if this is a wire or more."
    )
    solid_pitch = result("p_c", "Pitch when solid", LENGTH)

    @property
    def diameter_input(self) -> str:
        return "large_mean_diameter"

    @property
    def index_range(self) -> tuple[Real, Real]:
        return self.smallest_index, self.spring_index

    @property
    def largest_mean_diameter(self) -> Real:
        return self.large_mean_diameter

    def work_out_coil(self) -> None:
        self.section = "Geometry"
        d, small, large = self.wire_diameter, self.small_mean_diameter, self.large_mean_diameter
        self.mean_diameter = varying.average_diameter(small, large)
        self.outside_diameter = helical.plus_wire(large, d)
        self.inside_diameter = helical.minus_wire(small, d)
        self.smallest_index = helical.spring_index(small, d)
        self.spring_index = helical.spring_index(large, d)

    def initial_rate(self) -> Real:
        ends = (self.small_mean_diameter, self.large_mean_diameter)
        return varying.cone_rate(self.shear_modulus, self.wire_diameter, self.active_coils, *ends)

    def coils_for_rate(self) -> Real:
        ends = (self.small_mean_diameter, self.large_mean_diameter)
        return varying.cone_coils(self.shear_modulus, self.wire_diameter, self.rate, *ends)

    def closed_length(self, d: Real) -> Real:
        is_nominal = d is self.wire_diameter
        pitch = self.solid_pitch if is_nominal else varying.solid_pitch(d, self.radial_step)
        ends = (self.inactive_coils, self.solid_addition)
        return varying.cone_solid_length(self.active_coils, pitch, *ends, d)

    def stack_coils(self) -> None:
        d, n = self.wire_diameter, self.active_coils
        self.radial_step = varying.radial_step(
            self.large_mean_diameter, self.small_mean_diameter, n
        )
        self.solid_pitch = varying.solid_pitch(d, self.radial_step)
        self.close_coils()
        if not below(self.radial_step, d):
            self.notes.append(
                "It telescopes: each coil passes inside the next, down to the height of its ends."
            )

    def settle_free_length(self) -> None:
        self.solid_deflection = axial.length_difference(self.free_length, self.solid_length)
        self.smallest_gap = varying.gap(self.solid_deflection, self.active_coils)
        self.pitch = cylinder.pitch(self.solid_deflection, self.active_coils, self.solid_pitch)

    def divided_wire(self) -> Wire:
        edges = np.linspace(self.small_mean_diameter, self.large_mean_diameter, self.divisions + 1)
        each = np.ones(self.divisions)
        turns, gaps = each * self.active_coils / self.divisions, each * self.smallest_gap
        return Wire(self.shear_modulus, self.wire_diameter, turns, edges[:-1], edges[1:], gaps)

    def faults(self) -> Iterator[Fault]:
        if not above(self.smallest_index, 1):
            yield (
                "small_mean_diameter",
                "Wire of {wire_diameter} leaves no hole here. Enter a larger diameter.",
            )
        if below(self.large_mean_diameter, self.small_mean_diameter):
            yield "large_mean_diameter", "Enter at least the small diameter, {small_mean_diameter}."
        if above(self.active_coils, MOST_COILS):
            yield (
                self.first_given("active_coils", "total_coils", "rate"),
                f"A cone may have at most {MOST_COILS} coils.",
            )
        yield from super().faults()
