"""The variable-pitch compression spring, in sections. Its closest coils bottom first."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ..checks import Check
from ..elementwise import above
from ..formula import total
from ..formulas import axial, varying
from ..provenance import GEOMETRY
from ..quantity import Group, Numeric, entry, result
from ..topic import Fault
from ..topics.coil import NEEDS_DIAMETER
from ..topics.elements import Elements
from ..topics.fit import growth_pitch
from ..units import LENGTH, NUMBER, RATE, Real
from .varying import Varying

SECTIONS = range(1, 6)


def _section(n: int) -> tuple[Numeric, Numeric, Numeric]:
    group = Group.COIL if n <= 2 else Group.SECTIONS
    coils = entry(
        f"n_{n}",
        f"Section {n} coils",
        NUMBER,
        limits=(0.1, 100),
        group=group,
        help="Active coils at this pitch.",
        required=n == 1,
    )
    pitch = entry(
        f"p_{n}",
        f"Section {n} pitch",
        LENGTH,
        limits=(0.01, 10_000),
        group=group,
        help="From wire centre to wire centre, unloaded.",
        required=n == 1,
    )
    return coils, pitch, result(f"s_c{n}", f"Travel that section {n} has", LENGTH)


class Progressive(Varying):
    type = "progressive"
    title = "Progressive spring"
    example = {
        "material": "en10270-1-sh",
        "wire_diameter": 4,
        "mean_diameter": 32,
        "section_coils_1": 4,
        "section_pitch_1": 6.5,
        "section_coils_2": 5,
        "section_pitch_2": 11,
        "force_1": 100,
        "force_2": 400,
        "end_condition": 0.5,
    }
    us_example = {
        "material": "astm-a228", "wire_diameter": 0.162, "mean_diameter": 1.25,
        "section_pitch_1": 0.25, "section_pitch_2": 0.4, "force_1": 20, "force_2": 85,
    }  # fmt: skip
    assumptions = (
        *Varying.assumptions,
        "Buckling and surge are those of an even spring with all its coils free.",
    )
    needs = NEEDS_DIAMETER
    leaves_out = ("active_coils", "total_coils", "free_length")

    rate = result("R", "Initial rate", RATE)
    section_coils_1, section_pitch_1, section_travel_1 = _section(1)
    section_coils_2, section_pitch_2, section_travel_2 = _section(2)
    section_coils_3, section_pitch_3, section_travel_3 = _section(3)
    section_coils_4, section_pitch_4, section_travel_4 = _section(4)
    section_coils_5, section_pitch_5, section_travel_5 = _section(5)

    def solve(self) -> None:
        self.look_up_material()
        coil, winding, solid = self.coil, self.winding, self.solid
        G, d = self.metal.shear_modulus, self.wire.wire_diameter
        coils, pitches = self.of_sections("coils"), self.of_sections("pitch")

        self.section = "Geometry"
        coil.as_cylinder(d)
        winding.add_ends_to(total(coils, NUMBER, GEOMETRY))
        D, n = coil.mean_diameter, winding.active_coils
        winding.rate = axial.rate(G, d, D, n)
        solid.stack(self.wire, winding.closed_length)
        for number in SECTIONS:
            section = (self[f"section_coils_{number}"], self[f"section_pitch_{number}"])
            self[f"section_travel_{number}"] = varying.section_travel(*section, d)
        travels = self.of_sections("travel")
        solid.solid_deflection = total(travels, LENGTH, GEOMETRY)
        winding.free_length = axial.length_sum(solid.solid_length, solid.solid_deflection)
        self.bottoming.smallest_gap = axial.length_difference(min(pitches), d)

        # One element a section is exact.
        turns, diameters = np.array(coils), np.full(len(coils), float(D))
        elements = Elements(
            G, d, turns, small=diameters, large=diameters, gaps=np.array(travels) / turns
        )
        average = growth_pitch(solid.solid_deflection, n, d, is_ground=winding.is_ground)
        self.solve_from(elements, widest=D, growth_pitch=max(*pitches, average))

    def of_sections(self, name: str) -> list[Real]:
        return [self[f"section_{name}_{n}"] for n in SECTIONS if f"section_coils_{n}" in self.given]

    def checks(self) -> list[Check]:
        held = self.held
        more_room = held.more_room() if held.length else "Widen the pitch, or press it less."
        return self.checks_with(smallest_index=self.spring_index, more_room=more_room)

    @classmethod
    def omissions(cls, given: Mapping[str, Any]) -> Iterator[Fault]:
        yield from super().omissions(given)
        for n in SECTIONS:
            pair = {f"section_coils_{n}", f"section_pitch_{n}"}
            if len(lacking := pair - given.keys()) == 1:
                yield lacking.pop(), "A section needs both its coils and its pitch."

    def faults(self) -> Iterator[Fault]:
        for n in SECTIONS:
            if f"section_pitch_{n}" in self.given and not above(
                self[f"section_pitch_{n}"], self.wire_diameter
            ):
                yield (
                    f"section_pitch_{n}",
                    "The pitch must be more than the wire's {wire_diameter}.",
                )
        yield from super().faults()
