"""What stays the same at point 2 when the spring is changed, and the advice that follows.

Thicker wire lowers the stress under a given force, and raises it at a given length.
"""

from __future__ import annotations

from collections.abc import Container
from typing import NamedTuple


class Held(NamedTuple):
    """With neither load nor travel held, both move: a stroke from a preload, or a share."""

    load: bool = False
    travel: bool = False
    #: The length at point 2, so that a longer spring only travels further.
    length: bool = False
    #: The coils follow from it, and so cannot be chosen.
    rate: bool = False

    @classmethod
    def of(cls, given: Container[str]) -> Held:
        def has(*names: str) -> bool:
            return any(name in given for name in names)

        rate = has("rate") and not has("active_coils", "total_coils", "body_coils")
        is_placed = has("deflection_2", "length_2", "stroke", "angle_2")
        load = rate or has("force_2", "moment_2") or not is_placed
        from_preload = has("force_1") and has("stroke", "length_1", "deflection_1")
        length = has("length_2") or (has("stroke") and has("length_1"))
        return cls(load, not load and not from_preload, length, rate)

    def more_room(self) -> str:
        """Before a compression spring is solid."""
        coils = "a larger coil" if self.rate else "fewer coils"
        if self.length:
            return f"Use {coils}, or work it at a greater length."
        return f"Lengthen it, use {coils} or {'lower the load' if self.load else 'press it less'}."


class Advice(NamedTuple):
    """How to lower a stress: under a given load, at a given travel, or where both move."""

    held: Held
    for_load: tuple[str, ...] = ("thicker wire", "a smaller coil")
    for_travel: tuple[str, ...] = ("more coils", "thinner wire", "a larger coil")
    for_both: tuple[str, ...] = ("more coils",)
    #: What helps whatever is held.
    also: tuple[str, ...] = ()
    preface: str = ""

    def words(self, *also: str) -> str:
        held = self.held
        ways = self.for_load if held.load else self.for_travel if held.travel else self.for_both
        options = [*ways, *self.also, *also]
        use = f"use {_either(options)}, or " if options else ""
        if held.travel:
            return f"{self.preface}At this travel, {use}shorten the travel."
        advice = f"{use}lower the load."
        return self.preface + advice[0].upper() + advice[1:]


def _either(options: list[str]) -> str:
    return " or ".join(filter(None, [", ".join(options[:-1]), options[-1]]))
