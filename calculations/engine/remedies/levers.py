"""The inputs that a remedy may change, each as a row of steps from the smallest to the largest."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from math import ceil, floor, isfinite, log, log10
from typing import Any, NamedTuple

from ..materials import MATERIALS, STOCK_MATCH, Material
from ..quantity import Group
from ..topics.coil import DIAMETERS
from ..topics.own_values import stricter_limits
from ..units import LENGTH, UnitSystem
from ..worksheet import Worksheet

Changes = dict[str, Any]

#: A size is tried from this share of itself to this multiple.
REACH = (0.3, 3)
#: The inputs that move in steps of their own. A whole turn keeps hooks and legs as they point.
STEPS = {
    "active_coils": 0.25,
    "total_coils": 0.25,
    "body_coils": 1,
    "in_series": 1,
    "in_parallel": 1,
    **{f"section_coils_{n}": 0.25 for n in range(1, 6)},
}
SIZES = (
    *DIAMETERS,
    *(f"{size}_{where}_diameter" for size in ("small", "large") for where in ("mean", "outside")),
    *("thickness", "free_height", "rate", "solid_length", "pitch", "body_length"),
    *("final_rate", "progressive_force", "progressive_deflection"),
    *("free_length", "initial_tension", "hook_radius_1", "hook_radius_2"),
    *(f"section_pitch_{n}" for n in range(1, 6)),
)
#: These belong to the machine, and are changed only for the checks that are about them.
GUIDES = ("bore_diameter", "rod_diameter", "arbor_diameter")
ABOUT_GUIDES = ("fit", "buckling", "slenderness")
#: How large a change that has no size counts as, on the scale of ln(new / old).
SWITCH, OTHER_GRADE = 0.1, 0.3


class Step(NamedTuple):
    #: In the request's units. The first is the change itself; any others follow from it.
    changes: Changes
    words: str
    size: float


class Lever(NamedTuple):
    #: What it moves, and which way. Like levers of a system's members can be moved together.
    name: str
    length: int
    step: Callable[[int], Step]
    #: The ids of the checks that it is for; empty for any.
    checks: tuple[str, ...] = ()
    #: Whether a step that mends has only mending steps just beyond it, so that one can bisect.
    is_ordered: bool = True
    #: Another wire or grade may escape a check only because there are no data for it.
    changes_wire: bool = False


def _of(name: str, steps: Sequence[Step], *checks: str) -> Lever:
    return Lever(name, len(steps), steps.__getitem__, checks)


class Levers:
    """Of one spring. `request` holds its own inputs as entered, in `units`."""

    def __init__(self, sheet: Worksheet, request: Mapping[str, Any], units: UnitSystem) -> None:
        self.sheet, self.units = sheet, units
        self.entered = [name for name in sheet.given if name in request]
        self.stricter = stricter_limits(sheet)

    def __iter__(self) -> Iterator[Lever]:
        """The quickest to try come first."""
        yield from self._switches()
        yield from self._corrections()
        if "wire_diameter" in self.sheet.inputs:
            yield from (way._replace(changes_wire=True) for way in self._wires())
        for name in self._shape():
            yield from self._sizes(name)
        for name in GUIDES:
            if name in self.entered:
                yield from (way._replace(checks=ABOUT_GUIDES) for way in self._sizes(name))
        if "grade" in vars(self.sheet):
            grades = _of("material", [self._grade(other) for other in self._other_grades()])
            yield grades._replace(is_ordered=False, changes_wire=True)

    def _shape(self) -> Iterator[str]:
        """Of several ways of saying one thing, the first that was entered."""
        said: set[str] = set()
        for name in (*STEPS, *SIZES):
            quantity = self.sheet.inputs.get(name)
            is_open = name in ("in_series", "in_parallel", "hook_radius_2")
            if quantity and (name in self.entered or is_open) and quantity.one_of not in said:
                said |= {quantity.one_of} - {""}
                yield name

    def _value(self, name: str, value: float | None = None) -> float:
        quantity = self.sheet.numbers[name]
        value = self.sheet[quantity.result_name] if value is None else value
        return float(f"{quantity.dimension.unit(self.units).from_engine(value):.12g}")

    def _shown(self, name: str, value: float) -> str:
        quantity = self.sheet.numbers[name]
        return quantity.show(quantity.dimension.unit(self.units).to_engine(value), self.sheet.units)

    def _set(self, name: str, value: float) -> Step:
        now, label = self._value(name), self.sheet.inputs[name].label
        words = f"{label} {self._shown(name, value)}, from {self._shown(name, now)}."
        if name not in self.entered and name not in STEPS:
            words = f"Specify the {label.lower()} as {self._shown(name, value)}."
        changes = {name: value} | self._following(name, value - now)
        return self._leaving(name, Step(changes, words, abs(log(value / now)) if now else SWITCH))

    def _following(self, name: str, growth: float) -> Changes:
        """A second coil count moves with the first. What was only said twice is taken out."""
        changes: Changes = {}
        if name in GUIDES or name.startswith("hook_radius"):
            return changes
        kept = {name, *self._shape()}
        if "free_length" not in self.entered:
            kept.add("pitch")  # it gives the free length
        for other in self.entered:
            way = self.sheet.inputs[other].one_of
            if other in kept or way in ("", "allowable", "point_1", "point_2"):
                continue
            if other not in STEPS:
                changes[other] = None
            elif name in STEPS:
                changes[other] = round(self._value(other) + growth, 9)
        return changes

    def _leaving(self, name: str, step: Step) -> Step:
        """Without the figures that were entered for the old wire or grade, unless cautious."""
        sheet, kept = self.sheet, set(self.stricter)
        if "tensile_strength" in self.entered and name in ("material", "wire_diameter"):
            new = step.changes[name]
            grade = MATERIALS[new] if name == "material" else sheet["grade"]
            d = (
                LENGTH.unit(self.units).to_engine(new)
                if name == "wire_diameter"
                else sheet["wire_diameter"]
            )
            kept |= {"tensile_strength"} if sheet["tensile_strength"] < grade.strength(d) else set()
        left = [
            quantity
            for other, quantity in sheet.numbers.items()
            if other in self.entered and other not in kept and name in quantity.belongs_to
            if quantity.group in (Group.OWN, Group.DUTY)
        ]
        if not left:
            return step
        labels = " and ".join(quantity.label.lower() for quantity in left)
        words = f"{step.words} The entered {labels} would no longer hold, and is left out."
        return step._replace(changes=step.changes | {q.name: None for q in left}, words=words)

    def _sizes(self, name: str) -> Iterator[Lever]:
        now = self._value(name)
        if not now > 0:
            return
        is_counted = name in STEPS
        is_hooked = name == "active_coils" and "body_coils" in self.sheet.inputs
        step = 1 if is_hooked else STEPS.get(name) or 10.0 ** (floor(log10(now)) - 2)
        is_new = name not in self.entered and not is_counted
        ends = (min(step, now), 5 * now) if is_counted else (REACH[0] * now, REACH[1] * now)
        if name == "hook_radius_2":  # the bend leads from the coil to its axis
            ends = ends[0], max(self._value(name, self.sheet["mean_diameter"] / 2), now)
        for way, end in zip((-1, 1), ends, strict=True):
            # A size lands on three digits; a count keeps its part of a turn.
            nearest = (floor if way > 0 else ceil)(round(now / step, 6)) * step
            start = now if is_counted else nearest - way * step * is_new

            def at(number: int, start: float = start, stride: float = way * step) -> Step:
                return self._set(name, float(f"{start + (number + 1) * stride:.10g}"))

            yield Lever(f"{name} {way}", floor(abs(end - start) / step), at)

    def _wires(self) -> Iterator[Lever]:
        grade, d = self.sheet["grade"], self.sheet["wire_diameter"]
        stock = grade.inch_sizes if self.units == "us" else grade.metric_sizes
        if not stock:
            yield from self._sizes("wire_diameter")
            return
        thicker = [size for size in stock if d * (1 + STOCK_MATCH) < size <= d * REACH[1]]
        thinner = [size for size in stock if d * (1 - STOCK_MATCH) > size >= d * REACH[0]]
        for way, sizes in (("thicker", thicker), ("thinner", thinner[::-1])):

            def at(number: int, sizes: list[float] = sizes) -> Step:
                return self._set("wire_diameter", self._value("wire_diameter", sizes[number]))

            yield Lever(way, len(sizes), at)

    def _other_grades(self) -> list[Material]:
        """Its own family first, and by nearness in strength. What resists rust stays so."""
        grade, d = self.sheet["grade"], self.sheet.get("wire_diameter")
        resists_rust = ("stainless", "non_ferrous")

        def distance(other: Material) -> tuple[bool, bool, float]:
            apart = abs(other.strength(d) - grade.strength(d)) if isfinite(d) else 0
            return (
                other.family != grade.family,
                other.id[:2] != grade.id[:2],
                apart if isfinite(apart) else 1e9,
            )

        others = (
            other
            for other in MATERIALS.values()
            if other is not grade and other.hot_coiled <= grade.hot_coiled
            if other.group in resists_rust or grade.group not in resists_rust
        )
        return sorted(others, key=distance)

    def _grade(self, other: Material) -> Step:
        words = f"{other.name} in place of {self.sheet['grade'].name}."
        changes = {"material": other.id} | self._following("material", 0)
        return self._leaving("material", Step(changes, words, OTHER_GRADE))

    def _switch(self, name: str, value: Any, words: str, *checks: str) -> Iterator[Lever]:
        sheet = self.sheet
        if name in sheet.inputs and sheet.given.get(name, sheet.inputs[name].default) != value:
            yield _of(name, [Step({name: value}, words, SWITCH)], *checks)

    def _switches(self) -> Iterator[Lever]:
        sheet = self.sheet
        if not sheet.parts():
            yield from self._switch("shot_peened", True, "Have it shot peened.")
            yield from self._switch("preset", True, "Have it preset.")
        yield from self._switch("guided", True, "Guide it in a close bore or on a rod.")
        yield from self._switch("end_type", "closed_ground", "Have its ends closed and ground.")
        yield from self._switch("tolerance_grade", "1", "Have it made to tolerance grade 1.", "fit")
        if "end_condition" in sheet.inputs and sheet.given.get("end_condition") != 0.5:
            words = "Seat it between fixed, parallel plates."
            yield _of("seating", [Step({"end_condition": 0.5}, words, SWITCH)], "buckling")
        if "bore_diameter" in self.entered and not sheet.varied(guided=True)["is_guided"]:
            snug = sheet["outside_diameter"] + 0.15 * sheet["mean_diameter"]
            bore = float(f"{self._value('bore_diameter', snug):.3g}")
            words = f"Guide it in a bore of {self._shown('bore_diameter', bore)}."
            yield _of("bore", [Step({"guided": True, "bore_diameter": bore}, words, SWITCH)])
        if hand := {"left": "right", "right": "left"}.get(sheet.given.get("hand", "")):
            yield from self._switch("hand", hand, f"Wind it {hand}-handed.", "fit")

    def _corrections(self) -> Iterator[Lever]:
        """Where it is the entry that is at fault, not the spring."""
        sheet = self.sheet
        if sheet.given.get("duty") == "static":
            yield from self._switch("duty", "dynamic", "Set the duty to dynamic.", "fatigue")
        for name in self.entered:
            if sheet.inputs[name].group is Group.OWN or name.endswith("_factor"):
                words = f"Leave out the entered {sheet.inputs[name].label.lower()}."
                yield _of(f"no {name}", [Step({name: None}, words, SWITCH)], "data")
        if isfinite(least := sheet.get("least_initial_tension")):
            middle = self._value("initial_tension", (least + sheet["most_initial_tension"]) / 2)
            if "initial_tension" not in self.entered:
                yield _of(
                    "tension",
                    [self._set("initial_tension", float(f"{middle:.3g}"))],
                    "initial_tension",
                )
