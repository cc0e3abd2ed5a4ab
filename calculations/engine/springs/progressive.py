"""The variable-pitch compression spring, in sections. Its closest coils bottom first."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..checks import Check
from ..elementwise import above, known
from ..formula import total
from ..formulas import axial, compression, varying
from ..provenance import GEOMETRY
from ..quantity import Group, Numeric, entry, result, way_of_giving
from ..topic import Fault
from ..topics.coil import NEEDS_DIAMETER
from ..topics.elements import Elements
from ..topics.fit import growth_pitch
from ..topics.points import SIZE
from ..topics.winding import RATE_LIMITS, Winding
from ..units import FORCE, LENGTH, NUMBER, RATE, Real
from .varying import Varying

SECTIONS = range(1, 6)
#: What a buyer knows of it, in place of its first two sections.
BY_ITS_CURVE = ("rate", "final_rate", "progressive_force", "progressive_deflection")
_KNEE = "Where section 1 closes, and the rate rises."
_NONE = np.float64(0)


def _section(n: int) -> tuple[Numeric, Numeric, Numeric]:
    group = Group.COIL if n <= 2 else Group.SECTIONS
    coils = entry(
        f"n_{n}",
        f"Section {n} coils",
        NUMBER,
        limits=(0.1, 100),
        group=group,
        help="Active coils at this pitch.",
        one_of=f"coils_{n}" * (n <= 2),
    )
    pitch = entry(
        f"p_{n}",
        f"Section {n} pitch",
        LENGTH,
        limits=(0.01, 10_000),
        group=group,
        help="From wire centre to wire centre, unloaded.",
        one_of=f"pitch_{n}" * (n <= 2),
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
    needs = NEEDS_DIAMETER | {
        "coils_1": "Enter the coils of section 1, or the initial rate.",
        "pitch_1": "Enter the pitch of section 1, or the force or travel at the knee.",
    }
    leaves_out = ("active_coils", "total_coils")
    comes_last = (
        *("section_coils_1", "rate", "section_pitch_1", "progressive_force"),
        *("progressive_deflection", "section_coils_2", "final_rate", "section_pitch_2"),
        "free_length",
    )

    rate = way_of_giving(
        "coils_1", result("R", "Initial rate", RATE), RATE_LIMITS, "Before any coil closes."
    )
    progressive_force = way_of_giving(
        "pitch_1", result("F_p", "Force at the knee", FORCE), (1e-9, 1e9), _KNEE
    )
    progressive_deflection = way_of_giving(
        "pitch_1", result("s_p", "Travel at the knee", LENGTH), SIZE, _KNEE
    )
    final_rate = way_of_giving(
        "coils_2", result("R_z", "Final rate", RATE), RATE_LIMITS, "Of the last coils to close."
    )
    free_length = replace(Winding.free_length, one_of="pitch_2")
    last_coils = result("n_z", "Coils at the widest pitch")
    section_coils_1, section_pitch_1, section_travel_1 = _section(1)
    section_coils_2, section_pitch_2, section_travel_2 = _section(2)
    section_coils_3, section_pitch_3, section_travel_3 = _section(3)
    section_coils_4, section_pitch_4, section_travel_4 = _section(4)
    section_coils_5, section_pitch_5, section_travel_5 = _section(5)

    def solve(self) -> None:
        self.look_up_material()
        coil, winding, solid = self.coil, self.winding, self.solid
        G, d = self.metal.shear_modulus, self.wire.wire_diameter

        self.section = "Geometry"
        coil.as_cylinder(d)
        D = coil.mean_diameter
        self._count_sections(partial(axial.coils_for_rate, G, d, D))
        coils = self.of_sections("coils")
        winding.add_ends_to(total(coils, NUMBER, GEOMETRY))
        n = winding.active_coils
        if not self._gives("rate", "section_coils_1"):
            winding.rate = axial.rate(G, d, D, n)
        solid.stack(self.wire, winding.closed_length)
        self._space_sections(d)
        pitches = self.of_sections("pitch")
        for number in SECTIONS:
            section = (self[f"section_coils_{number}"], self[f"section_pitch_{number}"])
            self[f"section_travel_{number}"] = varying.section_travel(*section, d)
        travels = self.of_sections("travel")
        solid.solid_deflection = total(travels, LENGTH, GEOMETRY)
        if not self._gives("free_length", "section_pitch_2"):
            winding.free_length = axial.length_sum(solid.solid_length, solid.solid_deflection)
        if not self._gives("final_rate", "section_coils_2"):
            last = [n for n, pitch in zip(coils, pitches, strict=True) if pitch == max(pitches)]
            self.last_coils = total(last, NUMBER, GEOMETRY) if last[1:] else last[0]
            self.final_rate = axial.rate(G, d, D, self.last_coils)
        self.bottoming.smallest_gap = axial.length_difference(min(pitches), d)

        # One element a section is exact.
        turns, diameters = np.array(coils), np.full(len(coils), float(D))
        elements = Elements(
            G, d, turns, small=diameters, large=diameters, gaps=np.array(travels) / turns
        )
        average = growth_pitch(solid.solid_deflection, n, d, is_ground=winding.is_ground)
        self.solve_from(elements, widest=D, growth_pitch=max(*pitches, average))

    def _gives(self, way: str, name: str) -> bool:
        """Whether a section's figure follows from another input."""
        return way in self.given and name not in self.given and known(self[name])

    def _count_sections(self, coils_for: Callable[[Real], Real]) -> None:
        """Section 2 alone gives the final rate, and all together the initial one."""
        if "final_rate" in self.given and "section_coils_2" not in self.given:
            self.section_coils_2 = coils_for(self.final_rate)
        if "section_coils_1" not in self.given:
            self.section_coils_1 = compression.coils_less(
                coils_for(self.rate), total(self.of_sections("coils") or [_NONE], NUMBER, GEOMETRY)
            )

    def _space_sections(self, d: Real) -> None:
        """Section 1 closes at the knee, and section 2 takes what is left of the free length."""
        if "section_pitch_1" not in self.given:
            knee = self.progressive_deflection
            if "progressive_force" in self.given:
                knee = axial.deflection(self.progressive_force, self.rate)
            self.section_pitch_1 = compression.pitch(knee, self.active_coils, d)
        if known(self.section_coils_2) and "section_pitch_2" not in self.given:
            others = [
                varying.section_travel(self[f"section_coils_{n}"], self[f"section_pitch_{n}"], d)
                for n in SECTIONS
                if n != 2 and known(self[f"section_coils_{n}"])
            ]
            taken = total([self.solid_length, *others], LENGTH, GEOMETRY)
            left = axial.length_difference(self.free_length, taken)
            self.section_pitch_2 = compression.pitch(left, self.section_coils_2, d)

    def of_sections(self, name: str) -> list[Real]:
        return [self[f"section_{name}_{n}"] for n in SECTIONS if known(self[f"section_coils_{n}"])]

    def as_built(self) -> dict[str, Any]:
        sections = (f"section_{name}_{n}" for name in ("coils", "pitch") for n in SECTIONS)
        kept = {n: v for n, v in super().as_built().items() if n not in BY_ITS_CURVE}
        return kept | {name: self[name] for name in sections if known(self[name])}

    def checks(self) -> list[Check]:
        held = self.held
        more_room = held.more_room() if held.length else "Widen the pitch, or press it less."
        return self.checks_with(smallest_index=self.spring_index, more_room=more_room)

    @classmethod
    def omissions(cls, given: Mapping[str, Any]) -> Iterator[Fault]:
        yield from super().omissions(given)
        for n in SECTIONS[1:]:
            coils, pitch = f"section_coils_{n}", f"section_pitch_{n}"
            has_coils = coils in given or (n == 2 and "final_rate" in given)
            if pitch in given and not has_coils:
                yield coils, "A section needs both its coils and its pitch."
            if has_coils and pitch not in given and not (n == 2 and "free_length" in given):
                yield (
                    pitch,
                    "A section needs its pitch too" + ", or the free length" * (n == 2) + ".",
                )

    def faults(self) -> Iterator[Fault]:
        yield from self.coil.faults()
        if not above(self.section_coils_1, 0):
            yield (
                self.first_given("final_rate", "rate"),
                "The final rate must be above the initial rate.",
            )
        for n in SECTIONS:
            if f"section_pitch_{n}" in self.given and not above(
                self[f"section_pitch_{n}"], self.wire_diameter
            ):
                yield (
                    f"section_pitch_{n}",
                    "The pitch must be more than the wire's {wire_diameter}.",
                )
        is_by_curve = self.first_given(*BY_ITS_CURVE) and known(self.section_pitch_2)
        closest = self.section_pitch_1 if is_by_curve else self.wire_diameter
        if self._gives("free_length", "section_pitch_2") and self.section_pitch_2 <= closest:
            yield "free_length", "This leaves section 2 too little travel. Enter a longer length."
        yield from super().faults()
