"""Two working points along the axis, each entered as a force, a length or a travel."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Protocol

from ..cases import FAILURE_WARNS, Case
from ..elementwise import MISSING, above, missing
from ..formula import cited
from ..formulas import axial
from ..provenance import Citation
from ..quantity import Group, Numeric, entry, result
from ..topic import Fault, Topic
from ..units import ENERGY, FORCE, LENGTH, Real

LONGEST = 100_000
SIZE = (0.01, LONGEST)
NO_LOAD = Citation("No load, unless point 1 is entered")
WHICH = {1: "the lower load, as installed", 2: "the highest load in service"}
UNDER_SHOCK = "With the load factor on the force: {message}"


class Characteristic(Protocol):
    """How a spring's force and travel go together. `n` is the working point that asks."""

    def force_at(self, deflection: Real, n: int) -> Real: ...
    def deflection_at(self, force: Real, n: int) -> Real: ...


def _force(n: int) -> Numeric:
    return entry(
        f"F_{n}",
        f"Force {n}",
        FORCE,
        limits=(0, 1e9),
        group=Group.POINTS,
        help=f"At {WHICH[n]}.",
        one_of=f"point_{n}",
    )


def _length(n: int) -> Numeric:
    return entry(
        f"L_{n}",
        f"Length {n}",
        LENGTH,
        limits=(0.001, LONGEST),
        group=Group.POINTS,
        help=f"The spring's length at {WHICH[n]}.",
        one_of=f"point_{n}",
    )


def _deflection(n: int) -> Numeric:
    return entry(
        f"s_{n}",
        f"Travel {n}",
        LENGTH,
        limits=(0, LONGEST),
        group=Group.POINTS,
        help=f"From the free length to {WHICH[n]}.",
        one_of=f"point_{n}",
    )


def free_length_result() -> Numeric:
    """For a type whose free length is never entered."""
    return result("L_0", "Free length", LENGTH)


class WorkingPoints(Topic):
    force_1, length_1, deflection_1 = _force(1), _length(1), _deflection(1)
    force_2, length_2, deflection_2 = _force(2), _length(2), _deflection(2)
    stroke = entry(
        "s_h",
        "Stroke",
        LENGTH,
        limits=(0, LONGEST),
        group=Group.POINTS,
        help="The travel from point 1 to point 2.",
        one_of="point_2",
    )

    energy = result("W", "Stored energy", ENERGY, "From the free length to point 2.")

    def entered(self, n: int) -> str:
        """The input that fixes working point n."""
        ways = (f"force_{n}", f"deflection_{n}", f"length_{n}", "stroke")
        return self.first_given(*ways[: 2 + n])

    def implied_free_length(self, spring: Characteristic, *, extends: bool = False) -> Real:
        """A load together with the length at that load fixes the free length."""
        for n in (1, 2):
            if f"force_{n}" in self.given and f"length_{n}" in self.given:
                self[f"deflection_{n}"] = spring.deflection_at(self[f"force_{n}"], n)
            elif not (f"deflection_{n}" in self.given and f"length_{n}" in self.given):
                continue
            back = axial.length_difference if extends else axial.length_sum
            return back(self[f"length_{n}"], self[f"deflection_{n}"])
        return MISSING

    def place(self, spring: Characteristic, free_length: Real, *, extends: bool = False) -> None:
        """`extends`: load makes the spring longer."""
        self._place(1, spring, free_length, extends)
        self._place(2, spring, free_length, extends)
        if self.entered(2) != "stroke":
            self.stroke = axial.length_difference(self.deflection_2, self.deflection_1)

    def _place(self, n: int, spring: Characteristic, free_length: Real, extends: bool) -> None:
        force, deflection, length = f"force_{n}", f"deflection_{n}", f"length_{n}"
        entered = self.entered(n)
        if not entered and n == 2:
            return
        if not entered:
            self[force], self[deflection] = cited(0, NO_LOAD), cited(0, NO_LOAD)
        elif entered == force:
            self[deflection] = spring.deflection_at(self[force], n)
        else:
            if entered == "stroke":
                self[deflection] = axial.length_sum(self.deflection_1, self.stroke)
            elif entered == length and extends:
                self[deflection] = axial.length_difference(self[length], free_length)
            elif entered == length:
                self[deflection] = axial.length_difference(free_length, self[length])
            self[force] = spring.force_at(self[deflection], n)
        if entered != length:
            loaded = axial.length_sum if extends else axial.length_difference
            self[length] = loaded(free_length, self[deflection])

    def shock(self, load_factor: Real, **more: Any) -> Case:
        """The load factor leaves lengths alone, but a real shock may close or buckle the spring."""
        forces = {f"force_{n}": load_factor * self[f"force_{n}"] for n in (1, 2)}
        changes = dict.fromkeys([*self.quantities, "load_factor"]) | forces | more
        return Case(changes, FAILURE_WARNS, UNDER_SHOCK, checks=("solid", "buckling"))

    def try_shock(self, load_factor: Real) -> None:
        if load_factor > 1 and self.entered(2):
            self.other_cases["shock"] = self.shock(load_factor)

    def beyond(self, travel: Real) -> list[int]:
        return [n for n in (1, 2) if above(self[f"deflection_{n}"], travel)]

    def faults(
        self, free_length: Real, *, extends: bool = False, is_reversed: bool | None = None
    ) -> Iterator[Fault]:
        """`is_reversed` is for a spring whose force does not always rise with its travel."""
        for n in (1, 2):
            length = f"length_{n}"
            if length in self.given and missing(free_length):
                yield (
                    length,
                    "A length needs the free length. Enter that, or a force or travel here.",
                )
            if length in self.given and self[f"deflection_{n}"] < -1e-9 * free_length:
                side = "at least" if extends else "at most"
                yield length, f"Enter {side} the free length, {{free_length}}."
        if is_reversed is None:
            is_reversed = (
                above(self.force_1, self.force_2) or self.stroke < -1e-9 * self.deflection_1
            )
        if is_reversed:
            yield (
                self.entered(2),
                "Point 2 must lie at or beyond point 1, but has {force_2} against {force_1}. "
                "Swap the two.",
            )
