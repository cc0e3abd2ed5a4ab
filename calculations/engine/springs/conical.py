"""The conical compression spring, of even pitch. Its largest coils bottom first."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

import numpy as np

from ..checks import Check
from ..elementwise import above, below
from ..formulas import compression as cylinder
from ..formulas import helical, varying
from ..quantity import Group, Numeric, entry, on_the_way, result
from ..topic import Fault
from ..topics.coil import DIAMETER, DIAMETERS
from ..topics.elements import Elements
from ..topics.fit import growth_pitch
from ..topics.winding import Winding
from ..units import LENGTH, Real
from .varying import Varying

MOST_COILS = 200


def _end(size: str, letter: str, coil: str, end: str) -> tuple[Numeric, Numeric]:
    mean, outside = (
        entry(
            f"D_{subscript}{letter}",
            f"{size.capitalize()} {where} diameter",
            LENGTH,
            limits=DIAMETER,
            group=Group.COIL,
            help=f"Of the {coil} active coil, at the {end} end.",
            one_of=size,
        )
        for subscript, where in (("", "mean"), ("e", "outside"))
    )
    return mean, outside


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
    needs = {
        "small": "Enter the small mean or outside diameter.",
        "large": "Enter the large mean or outside diameter.",
        "coils": "Enter the active coils, the total coils or the initial rate.",
    }
    leaves_out = DIAMETERS
    comes_last = ("active_coils", "total_coils", "rate", "free_length")
    #: Elements of the wire. The figures then lie within about 0.1 % of their limits.
    divisions: ClassVar[int] = 2000

    small_mean_diameter, small_outside_diameter = _end("small", "a", "first", "narrow")
    large_mean_diameter, large_outside_diameter = _end("large", "b", "last", "wide")
    rate = replace(Winding.rate, label="Initial rate")

    smallest_index = result("w_a", "Index at the narrow end")
    radial_step = result(
        "Δr", "Radial step from coil to coil", LENGTH, "It telescopes if this is a wire or more."
    )
    solid_pitch = result("p_c", "Pitch when solid", LENGTH)
    max_solid_pitch = on_the_way("p_c,max", "Pitch when solid, with the largest wire", LENGTH)
    assumed_solid_pitch = on_the_way("p_c,a", "Largest pitch when solid, assumed", LENGTH)

    def solve(self) -> None:
        self.look_up_material()
        coil, winding, solid = self.coil, self.winding, self.solid
        G, d = self.metal.shear_modulus, self.wire.wire_diameter

        self.section = "Geometry"
        small, large = self._measure_end("small", d), self._measure_end("large", d)
        coil.as_cone(d, small, large)
        self.smallest_index = helical.spring_index(small, d)
        coil.take_index(large, d)
        winding.count_coils(
            rate_of=lambda n: varying.cone_rate(G, d, n, small, large),
            coils_for=lambda R: varying.cone_coils(G, d, R, small, large),
        )
        n = winding.active_coils
        self.radial_step = varying.radial_step(large, small, n)
        self.solid_pitch = varying.solid_pitch(d, self.radial_step)
        solid.stack(self.wire, self._closed_length)
        if not below(self.radial_step, d):
            self.notes.append(
                "It telescopes: each coil passes inside the next, down to the height of its ends."
            )
        solid.measure_travel(winding.free_length)
        gap = self.bottoming.smallest_gap = varying.gap(solid.solid_deflection, n)
        winding.pitch = cylinder.pitch(solid.solid_deflection, n, self.solid_pitch)

        edges, each = np.linspace(small, large, self.divisions + 1), np.ones(self.divisions)
        elements = Elements(
            G,
            d,
            turns=each * n / self.divisions,
            small=edges[:-1],
            large=edges[1:],
            gaps=each * gap,
        )
        growth = growth_pitch(solid.solid_deflection, n, d, is_ground=winding.is_ground)
        self.solve_from(elements, widest=large, growth_pitch=growth)

    def _measure_end(self, size: str, d: Real) -> Real:
        mean, outside = f"{size}_mean_diameter", f"{size}_outside_diameter"
        if mean in self.given:
            self[outside] = helical.plus_wire(self[mean], d)
        else:
            self[mean] = helical.minus_wire(self[outside], d)
        return self[mean]

    def _closed_length(self, d: Real) -> Real:
        winding, name = self.winding, "solid_pitch"
        if d is not self.wire_diameter:
            name = "max_solid_pitch" if d is self.max_wire_diameter else "assumed_solid_pitch"
            self[name] = varying.solid_pitch(d, self.radial_step)
        ends = (winding.inactive_coils, winding.solid_addition)
        return varying.cone_solid_length(winding.active_coils, self[name], *ends, d)

    def checks(self) -> list[Check]:
        return self.checks_with(smallest_index=self.smallest_index, more_room=self.held.more_room())

    def faults(self) -> Iterator[Fault]:
        if not above(self.smallest_index, 1):
            yield (
                self.first_given("small_mean_diameter", "small_outside_diameter"),
                "Wire of {wire_diameter} leaves no hole here. Enter a larger diameter.",
            )
        if below(self.large_mean_diameter, self.small_mean_diameter):
            large = self.first_given("large_mean_diameter", "large_outside_diameter")
            small = large.replace("large", "small")
            yield large, f"Enter at least the small diameter, {{{small}}}."
        if above(self.active_coils, MOST_COILS):
            yield (
                self.first_given("active_coils", "total_coils", "rate"),
                f"A cone may have at most {MOST_COILS} coils.",
            )
        yield from super().faults()
