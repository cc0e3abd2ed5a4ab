"""The variable-pitch compression spring, in sections. Its closest coils bottom first."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ..elementwise import above
from ..formula import cited, total
from ..formulas import axial, varying
from ..formulas import compression as cylinder
from ..provenance import GEOMETRY
from ..quantity import Group, Numeric, entry, result
from ..units import LENGTH, NUMBER, RATE, Real
from ..worksheet import Fault
from .bottoming import Wire
from .ends import ends
from .helical import Helical
from .varying import Varying

SECTIONS = range(1, 6)


def _section(n: int) -> tuple[Numeric, Numeric, Numeric]:
    group = Group.COIL if n <= 2 else Group.SECTIONS
    coils = entry(
        f"n_{n}",
        f"Section {n} coils",
        NUMBER,
        (0.1, 100),
        group,
        "Active coils at this pitch.",
        required=n == 1,
    )
    pitch = entry(
        f"p_{n}",
        f"Section {n} pitch",
        LENGTH,
        (0.01, 10_000),
        group,
        "From wire centre to wire centre, unloaded.",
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
    needs = dict(Helical.needs)
    leaves_out = ("active_coils", "total_coils", "free_length")

    rate = result("R", "Initial rate", RATE)
    section_coils_1, section_pitch_1, section_travel_1 = _section(1)
    section_coils_2, section_pitch_2, section_travel_2 = _section(2)
    section_coils_3, section_pitch_3, section_travel_3 = _section(3)
    section_coils_4, section_pitch_4, section_travel_4 = _section(4)
    section_coils_5, section_pitch_5, section_travel_5 = _section(5)

    @classmethod
    def omissions(cls, given: Mapping[str, Any]) -> Iterator[Fault]:
        yield from super().omissions(given)
        for n in SECTIONS:
            pair = {f"section_coils_{n}", f"section_pitch_{n}"}
            if len(lacking := pair - given.keys()) == 1:
                yield lacking.pop(), "A section needs both its coils and its pitch."

    def of_sections(self, name: str) -> list[Real]:
        return [self[f"section_{name}_{n}"] for n in SECTIONS if f"section_coils_{n}" in self.given]

    def count_coils(self) -> None:
        form = ends(self.end_type, self.coiling, en=self.is_en)
        self.active_coils = total(self.of_sections("coils"), NUMBER, GEOMETRY)
        self.solid_addition = cited(form.solid_addition, form.citation)
        self.inactive_coils = cited(form.inactive_coils, form.citation)
        self.total_coils = cylinder.total_coils(self.active_coils, self.inactive_coils)
        self.rate = self.initial_rate()

    def stack_coils(self) -> None:
        self.close_coils()

    def settle_free_length(self) -> None:
        for n in SECTIONS:
            section = (self[f"section_coils_{n}"], self[f"section_pitch_{n}"])
            self[f"section_travel_{n}"] = varying.section_travel(*section, self.wire_diameter)
        self.solid_deflection = total(self.of_sections("travel"), LENGTH, GEOMETRY)
        self.free_length = axial.length_sum(self.solid_length, self.solid_deflection)
        self.smallest_gap = axial.length_difference(
            min(self.of_sections("pitch")), self.wire_diameter
        )

    def divided_wire(self) -> Wire:
        """One element a section is exact."""
        turns = np.array(self.of_sections("coils"))
        D, gaps = (
            np.full(len(turns), float(self.mean_diameter)),
            np.array(self.of_sections("travel")) / turns,
        )
        return Wire(self.shear_modulus, self.wire_diameter, turns, D, D, gaps)

    def room_advice(self) -> str:
        return super().room_advice() if self.held.length else "Widen the pitch, or press it less."

    def widest_pitch(self, average: Real) -> Real:
        return max(*self.of_sections("pitch"), average)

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
