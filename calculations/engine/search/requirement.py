"""A search request: what is fixed, what is bounded, and what is sought."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..analysis import calculate
from ..checks import PASS
from ..elementwise import below
from ..materials import MATERIALS, STOCK_MATCH
from ..quantity import Choice, Group, Numeric, Quantity, entry, suggestion
from ..reading import shorten
from ..request import Reader, entered_fields, pop_type, unknown_field
from ..springs import TYPES
from ..topics.metal import DEFAULT_MATERIALS
from ..units import NUMBER, Real, UnitSystem
from ..worksheet import Worksheet

SEARCHABLE = {name: TYPES[name] for name in ("compression", "extension", "torsion")}
#: Objective, and whether more of it is better.
OBJECTIVES = {
    "mass": False,
    "volume": False,
    "outside_diameter": False,
    "free_length": False,
    "static_safety_factor": True,
    "fatigue_safety_factor": True,
}
OBJECTIVE = Choice(
    {
        "mass": "Lightest",
        "volume": "Least wire",
        "outside_diameter": "Narrowest",
        "free_length": "Shortest",
        "static_safety_factor": "Highest static factor",
        "fatigue_safety_factor": "Highest fatigue factor",
    },
    label="Best is",
    help="What the designs are ranked by.",
    default="mass",
)
COIL_STEP = entry(
    "Δn",
    "Coil step",
    NUMBER,
    limits=(0.01, 10),
    group=Group.CONVENTIONS,
    help="Coil counts are multiples of this.",
    default=0.25,
)
LIMIT = entry(
    "",
    "Designs",
    NUMBER,
    limits=(1, 100),
    group=Group.CONVENTIONS,
    help="How many to list.",
    default=20,
)
STOCK = Choice(
    {"all": "Metric and inch", "metric": "Metric", "inch": "Inch"},
    label="Stock sizes",
    help="Which series of wire you can get.",
    default="all",
)
STOCK.name = "stock"
OBJECTIVE.name, COIL_STEP.name, LIMIT.name = "objective", "coil_step", "limit"
MOST_LISTED = 500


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


@dataclass(frozen=True)
class Requirement:
    kind: type[Worksheet]
    units: UnitSystem
    #: The fixed inputs, as entered and in engine units.
    entered: Mapping[str, Any]
    fixed: Mapping[str, Any]
    materials: tuple[str, ...]
    limits: tuple[Limit, ...] = ()
    wire_diameters: tuple[float, ...] = ()
    coil_step: float = 0.25
    objective: str = "mass"
    #: Replaces the objective: gives a cost for a worksheet of candidates.
    cost_of: Callable[[Worksheet], Real] | None = None
    checks: tuple[str, ...] = ()
    limit: int = 20
    stock: str = "all"
    #: Added to each coil count: the part of a turn that sets the angle between two legs.
    coil_offset: float = 0
    #: A wire diameter that is not to be tried.
    other_than: float = 0
    #: The check `stress` is asked for by name, with an allowable but no wire that it belongs to.
    has_bare_allowable: bool = False

    def misses(self, id: str, status: Real, sheet: Worksheet) -> Real:
        if id == "stress" and self.has_bare_allowable:
            return below(sheet["static_safety_factor"], sheet["required_safety_factor"])
        return status > PASS

    def cost(self, sheet: Worksheet) -> Real:
        if self.cost_of:
            return self.cost_of(sheet)
        value = sheet[self.result_name(self.objective)]
        return -value if OBJECTIVES[self.objective] else value

    def result_name(self, name: str) -> str:
        """What stands for an objective in this type."""
        if name == "fatigue_safety_factor" and "lowest_fatigue_safety_factor" in self.kind.results:
            return "lowest_fatigue_safety_factor"
        return "body_length" if name == "free_length" and name not in self.kind.results else name

    def plotted_name(self, name: str) -> str:
        """As `result_name`, but a plot's one safety factor is the lowest."""
        has_hooks = name == "static_safety_factor" and "lowest_safety_factor" in self.kind.results
        return "lowest_safety_factor" if has_hooks else self.result_name(name)

    def bound(self, name: str, otherwise: float) -> float:
        return next((limit.value for limit in self.limits if limit.name == name), otherwise)

    def fixing(self, **numbers: float) -> Requirement:
        """With more inputs fixed. They have no unit."""
        fixed = {name: np.float64(number) for name, number in numbers.items()}
        return replace(self, fixed={**self.fixed, **fixed}, entered={**self.entered, **numbers})

    def without(self, *names: str) -> Requirement:
        limits = tuple(limit for limit in self.limits if limit.name not in names)
        return replace(
            self, limits=limits, checks=tuple(id for id in self.checks if id not in names)
        )


@cache
def check_ids(type: str) -> list[str]:
    return [finding.id for finding in calculate({"type": type, **TYPES[type].example}).findings]


def bounded(quantity: Numeric, name: str) -> Numeric:
    """The input that sets a limit on a quantity."""
    side = "at most" if name.startswith("max_") else "at least"
    limit = replace(
        quantity,
        label=f"{quantity.label}, {side}",
        limits=(-1e15, 1e15),
        one_of="",
        required=False,
        help="",
    )
    limit.name, limit.default = name, np.float64("nan")
    return limit


def quantity_named(kind: type[Worksheet], name: str) -> Quantity | None:
    """Any single value that a search of this type takes."""
    if name in kind.inputs:
        return kind.inputs[name]
    if name[:4] in ("min_", "max_") and name[4:] in kind.numbers:
        return bounded(kind.numbers[name[4:]], name)
    return {quantity.name: quantity for quantity in (OBJECTIVE, COIL_STEP, LIMIT, STOCK)}.get(name)


def read_requirement(request: object) -> Requirement:
    fields, reader = entered_fields(request), Reader()
    kind, units = pop_type(fields, SEARCHABLE), reader.units(fields)

    def listed(name: str, quantity: Quantity) -> tuple[Any, ...]:
        items = fields.pop(name, None)
        if items is not None and not (isinstance(items, list) and 0 < len(items) <= MOST_LISTED):
            reader.errors[name] = [f"Give a list of 1 to {MOST_LISTED} entries."]
            return ()
        return tuple(
            dict.fromkeys(reader.value(quantity, item, units, name) for item in items or ())
        )

    materials, wires = (
        listed("materials", kind.inputs["material"]),
        listed("wire_diameters", kind.inputs["wire_diameter"]),
    )
    checks = (
        listed("checks", Choice({id: id for id in check_ids(kind.type)}))
        if fields.get("checks") != []
        else fields.pop("checks")
    )
    values: dict[str, Any] = {}
    for name, raw in fields.items():
        if quantity := quantity_named(kind, name):
            values[name] = reader.value(quantity, raw, units, name)
        else:
            hint = name[:4] in ("min_", "max_") and suggestion(
                name, (name[:4] + known for known in kind.numbers)
            )
            reader.errors[shorten(name)] = [
                f"There is no such result.{hint}" if hint else unknown_field(name, kind)
            ]
    load = "moment_2" if "moment_2" in kind.inputs else "force_2"
    if load not in fields and not any(
        kind.inputs[n].one_of == "point_2" for n in fields if n in kind.inputs
    ):
        reader.errors.setdefault(load, ["Enter the highest load."])
    reader.finish()

    options = {
        name: values.pop(name)
        for name in ("objective", "coil_step", "limit", "stock")
        if name in values
    }
    limits = tuple(
        Limit(n, kind.numbers[n[4:]], float(values.pop(n)))
        for n in list(values)
        if n not in kind.inputs
    )
    if "wire_diameter" in values:
        wires = (values.pop("wire_diameter"),)
    names_wire = bool(materials or values.keys() & {"material", "tensile_strength"})
    has_bare_allowable = "stress" in checks and "allowable_stress" in values and not names_wire
    usual = values.pop("material", None) or DEFAULT_MATERIALS[values.get("method", "en13906")]
    if checks == ():
        # Wire that the user names is wire that they can get.
        checks = tuple(id for id in check_ids(kind.type) if not (wires and id == "wire_size"))
    if options.get("objective") == "fatigue_safety_factor" and "duty" not in values:
        values["duty"] = fields["duty"] = "dynamic"
    return Requirement(
        kind,
        units,
        entered={name: fields[name] for name in values},
        fixed=values,
        materials=materials or (usual,),
        limits=limits,
        wire_diameters=tuple(sorted(map(float, wires))),
        coil_step=float(options.get("coil_step", COIL_STEP.default)),
        objective=options.get("objective", OBJECTIVE.default),
        checks=tuple(checks),
        limit=int(options.get("limit", LIMIT.default)),
        stock=options.get("stock", STOCK.default),
        has_bare_allowable=has_bare_allowable,
    )


def has_stock_sizes(material: str) -> bool:
    return bool(MATERIALS[material].metric_sizes or MATERIALS[material].inch_sizes)


def wire_sizes(requirement: Requirement, material: str) -> Real:
    grade = MATERIALS[material]
    series = {"metric": grade.metric_sizes, "inch": grade.inch_sizes}
    stock = series.get(requirement.stock, [*grade.metric_sizes, *grade.inch_sizes])
    sizes = np.array(requirement.wire_diameters or sorted(set(stock)), dtype=float)
    sizes = sizes[abs(sizes - requirement.other_than) > STOCK_MATCH * sizes]
    for limit in requirement.limits:
        if limit.quantity.name == "wire_diameter":
            sizes = sizes[limit.holds(sizes)]
    return sizes
