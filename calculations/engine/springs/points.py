"""Two working points along the axis, each entered as a force, a length or a travel."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, ClassVar

from ..checks import Finding
from ..elementwise import above, missing
from ..formula import cited
from ..formulas import axial
from ..provenance import Citation
from ..quantity import Group, Numeric, entry, result
from ..units import ENERGY, FORCE, LENGTH, Real
from ..worksheet import Fault, Worksheet

LONGEST = 100_000
NO_LOAD = Citation("No load, unless point 1 is entered")
WHICH = {1: "the lower load, as installed", 2: "the highest load in service"}


def shock_words(finding: Finding) -> str:
    return f"With the load factor on the force: {finding.message}"


def _force(n: int) -> Numeric:
    return entry(
        f"F_{n}", f"Force {n}", FORCE, (0, 1e9), Group.POINTS,
        f"At {WHICH[n]}.", one_of=f"point_{n}",
    )  # fmt: skip


def _length(n: int) -> Numeric:
    return entry(
        f"L_{n}", f"Length {n}", LENGTH, (0.001, LONGEST), Group.POINTS,
        f"The spring's length at {WHICH[n]}.", one_of=f"point_{n}",
    )  # fmt: skip


def _deflection(n: int) -> Numeric:
    return entry(
        f"s_{n}", f"Travel {n}", LENGTH, (0, LONGEST), Group.POINTS,
        f"From the free length to {WHICH[n]}.", one_of=f"point_{n}",
    )  # fmt: skip


class WorkingPoints(Worksheet):
    #: Whether load makes the spring longer.
    extends: ClassVar[bool] = False

    force_1, length_1, deflection_1 = _force(1), _length(1), _deflection(1)
    force_2, length_2, deflection_2 = _force(2), _length(2), _deflection(2)
    stroke = entry(
        "s_h", "Stroke", LENGTH, (0, LONGEST), Group.POINTS,
        "The travel from point 1 to point 2.", one_of="point_2",
    )  # fmt: skip

    free_length = result("L_0", "Free length", LENGTH)
    energy = result("W", "Stored energy", ENERGY, "From the free length to point 2.")

    def force_at(self, deflection: Real, n: int) -> Real:
        raise NotImplementedError

    def deflection_at(self, force: Real, n: int) -> Real:
        raise NotImplementedError

    def point_input(self, n: int) -> str:
        """The input that fixes working point n."""
        ways = (f"force_{n}", f"deflection_{n}", f"length_{n}", "stroke")
        return self.first_given(*ways[: 2 + n])

    def free_length_from_points(self) -> None:
        """A load together with the length at that load fixes the free length."""
        for n in (1, 2):
            if f"force_{n}" in self.given and f"length_{n}" in self.given:
                self[f"deflection_{n}"] = self.deflection_at(self[f"force_{n}"], n)
            elif not (f"deflection_{n}" in self.given and f"length_{n}" in self.given):
                continue
            back = axial.length_difference if self.extends else axial.length_sum
            self.free_length = back(self[f"length_{n}"], self[f"deflection_{n}"])
            return

    def place_points(self) -> None:
        self.section = "Working points"
        self._place(1)
        self._place(2)
        if self.point_input(2) != "stroke":
            self.stroke = axial.length_difference(self.deflection_2, self.deflection_1)

    def _place(self, n: int) -> None:
        force, deflection, length = f"force_{n}", f"deflection_{n}", f"length_{n}"
        entered = self.point_input(n)
        if not entered and n == 2:
            return
        if not entered:
            self[force], self[deflection] = cited(0, NO_LOAD), cited(0, NO_LOAD)
        elif entered == force:
            self[deflection] = self.deflection_at(self[force], n)
        else:
            if entered == "stroke":
                self[deflection] = axial.length_sum(self.deflection_1, self.stroke)
            elif entered == length and self.extends:
                self[deflection] = axial.length_difference(self[length], self.free_length)
            elif entered == length:
                self[deflection] = axial.length_difference(self.free_length, self[length])
            self[force] = self.force_at(self[deflection], n)
        if entered != length:
            loaded = axial.length_sum if self.extends else axial.length_difference
            self[length] = loaded(self.free_length, self[deflection])

    def under_shock(self, factor: Real) -> dict[str, Any]:
        """Inputs that put the factored forces on this very spring."""
        built = self.as_built()
        kept = {n: v for n, v in built.items() if self.quantities[n].group is not Group.POINTS}
        kept.pop("load_factor", None)
        return kept | {f"force_{n}": factor * self[f"force_{n}"] for n in (1, 2)}

    def loads_are_reversed(self) -> bool:
        return bool(above(self.force_1, self.force_2) or self.stroke < -1e-9 * self.deflection_1)

    def point_faults(self) -> Iterator[Fault]:
        for n in (1, 2):
            length = f"length_{n}"
            if length in self.given and missing(self.free_length):
                yield (
                    length,
                    "A length needs the free length. Enter that, or a force or travel here.",
                )
            if length in self.given and self[f"deflection_{n}"] < -1e-9 * self.free_length:
                side = "at least" if self.extends else "at most"
                yield length, f"Enter {side} the free length, {{free_length}}."
        if self.loads_are_reversed():
            yield (
                self.point_input(2),
                "Point 2 must lie at or beyond point 1, but has {force_2} against {force_1}. "
                "Swap the two.",
            )
