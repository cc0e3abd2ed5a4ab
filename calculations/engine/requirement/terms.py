"""What a requirement may say, and where it contradicts itself."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from math import isfinite
from typing import Any, NamedTuple

import numpy as np

from ..display import measure
from ..quantity import Group, Numeric, entry
from ..topic import AGREEMENT
from ..units import FRACTION, Real, UnitSystem
from ..worksheet import Worksheet

#: The input of a calculation that holds it.
FIELD = "requirement"
LOAD_TOLERANCE = entry(
    "",
    "Load tolerance",
    FRACTION,
    limits=(0.001, 1),
    group=Group.POINTS,
    help="How far each load may miss: 0.05, or 5 %.",
    default=0.05,
)
LOAD_TOLERANCE.name = "load_tolerance"
#: The ways of saying where a point lies. The first that is given holds the spring.
POSITIONS = {
    1: ("length_1", "deflection_1", "angle_1"),
    2: ("length_2", "deflection_2", "stroke", "angle_2"),
}
_QUANTITIES: dict[type[Worksheet], dict[str, Numeric]] = {}


class Limit(NamedTuple):
    """Such as max_outside_diameter. The value is in engine units."""

    name: str
    quantity: Numeric
    value: float

    @property
    def is_ceiling(self) -> bool:
        return self.name.startswith("max_")

    def holds(self, value: Real) -> Real:
        # A spring that cannot buckle has no buckling travel, and so exceeds any.
        if self.quantity.name == "buckling_deflection" and not self.is_ceiling:
            return ~(value < self.value)
        return value <= self.value if self.is_ceiling else value >= self.value


class Contradiction(NamedTuple):
    name: str
    #: In engine units: what would agree with the rest, if one value would.
    value: float | None
    message: str


def _renamed(quantity: Numeric, name: str, **changes: Any) -> Numeric:
    return quantity.varied(name, required=False, default=np.float64("nan"), **changes)


def bounded(quantity: Numeric, name: str) -> Numeric:
    """The input that sets a limit on a quantity."""
    label = f"{quantity.label}, {'at most' if name.startswith('max_') else 'at least'}"
    return _renamed(quantity, name, label=label, limits=(-1e15, 1e15), one_of="", help="")


def load_name(kind: type[Worksheet]) -> str:
    return "moment" if "moment_2" in kind.inputs else "force"


def quantities(kind: type[Worksheet]) -> dict[str, Numeric]:
    """All that a requirement for this type may hold, by name."""
    if kind not in _QUANTITIES:
        _QUANTITIES[kind] = _declare(kind)
    return _QUANTITIES[kind]


def _declare(kind: type[Worksheet]) -> dict[str, Numeric]:
    found = {}
    for n, positions in POSITIONS.items():
        load = f"{load_name(kind)}_{n}"
        if load in kind.inputs:
            found[load] = _renamed(kind.numbers[load], load, one_of="", group=None)
        for name in (name for name in positions if name in kind.inputs):
            found[name] = _renamed(kind.numbers[name], name, one_of=f"position_{n}", group=None)
    if "rate" in kind.numbers:
        changes = {"one_of": "", "group": None, "limits": (1e-9, 1e12), "help": ""}
        found["rate"] = _renamed(kind.numbers["rate"], "rate", **changes)
    found[LOAD_TOLERANCE.name] = LOAD_TOLERANCE
    for name, quantity in kind.numbers.items():
        if not name.startswith("member_"):  # those are lists
            found |= {limit: bounded(quantity, limit) for limit in (f"min_{name}", f"max_{name}")}
    return found


def _differ(a: float, b: float) -> bool:
    return abs(a - b) > AGREEMENT * max(abs(a), abs(b)) + 1e-9


@dataclass(frozen=True)
class Terms:
    kind: type[Worksheet]
    #: By the names of `quantities`, in engine units.
    values: Mapping[str, Any]
    units: UnitSystem = "si"

    @property
    def tolerance(self) -> float:
        return float(self.values.get(LOAD_TOLERANCE.name, LOAD_TOLERANCE.default))

    @property
    def limits(self) -> list[Limit]:
        return [
            Limit(name, self.kind.numbers[name[4:]], float(value))
            for name, value in self.values.items()
            if name[:4] in ("min_", "max_")
        ]

    def load(self, n: int) -> str:
        """The name of the load at a point, if one is required."""
        name = f"{load_name(self.kind)}_{n}"
        return name if name in self.values else ""

    def position(self, n: int) -> str:
        return next((name for name in POSITIONS[n] if name in self.values), "")

    def has_point(self, n: int) -> bool:
        return bool(self.load(n) or self.position(n))

    @property
    def besides(self) -> list[str]:
        """What is compared like a load: the rate, and any second position of a point."""
        positions = [name for n in (1, 2) for name in POSITIONS[n] if name != self.position(n)]
        return [name for name in (*positions, "rate") if name in self.values]

    def band(self, name: str) -> float:
        """How far a figure may miss. A zero at point 1 is measured by its like at point 2."""
        like = self.values.get(name.replace("_1", "_2"), 0)
        return self.tolerance * float(self.values[name] or like)

    def placed(self) -> Terms:
        """With a stroke from or to a fixed position turned into the position at its other end."""
        values = dict(self.values)
        for name, sign in (("length", 1 if self.kind.extends else -1), ("deflection", 1)):
            first, second = f"{name}_1", f"{name}_2"
            if "stroke" not in values:
                break
            if first == self.position(1) and self.position(2) == "stroke":
                values[second] = values[first] + sign * values["stroke"]
            elif second == self.position(2) and self.load(1) and not self.position(1):
                values[first] = values[second] - sign * values["stroke"]
            if first in values and second in values:
                del values["stroke"]
        return replace(self, values=values)

    def show(self, name: str, value: float | None = None) -> str:
        value = self.values[name] if value is None else value
        dimension = quantities(self.kind)[name].dimension
        return measure(value, dimension, self.units, trim=True, digits=5)

    def _label(self, name: str) -> str:
        return quantities(self.kind)[name].label.lower()

    def _travels(self) -> dict[str, float]:
        """From point 1 to point 2, by each input that says so."""
        values, way = self.values, 1 if self.kind.extends else -1
        travels = {
            f"{name}_2": sign * (values[f"{name}_2"] - values[f"{name}_1"])
            for name, sign in (("length", way), ("deflection", 1), ("angle", 1))
            if {f"{name}_1", f"{name}_2"} <= values.keys()
        }
        return travels | ({"stroke": values["stroke"]} if "stroke" in values else {})

    def travel(self) -> float:
        """From point 1 to point 2; missing unless the positions say."""
        return next(iter(self._travels().values()), np.nan)

    def contradictions(self) -> Iterator[Contradiction]:
        """What no spring could do, first cause first."""
        yield from self._in_the_points()
        yield from self._in_the_limits()

    def _in_the_points(self) -> Iterator[Contradiction]:
        values, travels = self.values, self._travels()
        lower, upper = self.load(1), self.load(2)
        # Past its peak a disc carries less at more travel.
        rises = "flat_force" not in self.kind.results
        if lower and upper and values[lower] > values[upper] and rises:
            said = f"Point 2 is the higher load, but has {self.show(upper)} against"
            yield Contradiction(upper, None, f"{said} {self.show(lower)}. Swap the two points.")
            return
        for name, travel in travels.items():
            first = name.replace("2", "1")
            if travel < 0 or (travel == 0 and lower and upper and values[lower] < values[upper]):
                side = "less" if name == "length_2" and not self.kind.extends else "more"
                than = "zero" if name == "stroke" else f"{self._label(first)}, {self.show(first)}"
                yield Contradiction(name, None, f"For the higher load, enter {side} than {than}.")
                return
        name, travel = next(iter(travels), ""), self.travel()
        for other in travels:
            if _differ(travel, travels[other]):
                ends = f"{self.show(name.replace('2', '1'))} and {self.show(name)}"
                yield Contradiction(
                    other,
                    travel if other == "stroke" else None,
                    f"Positions of {ends} make a stroke of {self.show(name, travel)}, not "
                    f"{self.show(name, travels[other])}. Correct one, or clear this.",
                )
        if lower and upper and "rate" in values and self.kind.is_linear and self.travel() > 0:
            rate = (values[upper] - values[lower]) / self.travel()
            if _differ(rate, values["rate"]):
                said = f"The loads and their travel make a rate of {self.show('rate', rate)}."
                yield Contradiction("rate", rate, f"{said} Correct this, or clear it.")

    def _in_the_limits(self) -> Iterator[Contradiction]:
        fixed = {**self.values, **self._implied()}
        for limit in self.limits:
            name = limit.quantity.name
            value = fixed.get(name, self.values.get(f"min_{name}") if limit.is_ceiling else None)
            if value is not None and not limit.holds(value) and _differ(value, limit.value):
                whose = "is" if name in fixed else "is to be at least"
                said = f"The {limit.quantity.label.lower()} {whose} {self.show(limit.name, value)}"
                why = "" if name in self.values or name not in fixed else " for these loads"
                yield Contradiction(limit.name, value, f"{said}{why}, which this limit rules out.")

    def _implied(self) -> dict[str, float]:
        """Two loads at two positions leave a linear spring no choice of these."""
        values, travel = self.values, self.travel()
        implied = {"stroke": travel}
        if self.kind.is_linear and self.load(1) and self.load(2) and travel > 0:
            implied["rate"] = rate = (values[self.load(2)] - values[self.load(1)]) / travel
            if "length_2" in values and not self.kind.extends and rate > 0:
                implied["free_length"] = values["length_2"] + values["force_2"] / rate
        return {name: value for name, value in implied.items() if isfinite(value)}
