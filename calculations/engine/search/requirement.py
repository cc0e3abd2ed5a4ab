"""A search request: what is fixed, what is bounded, and what is sought."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from math import isclose
from typing import Any

import numpy as np

from ..analysis import calculate
from ..checks import PASS, WARN
from ..elementwise import below
from ..materials import MATERIALS, STOCK_MATCH
from ..quantity import Choice, Group, Numeric, Quantity, entry, suggestion
from ..reading import shorten
from ..request import Reader, entered_fields, pop_type, unknown_field
from ..requirement import FIELD, LOAD_TOLERANCE, Limit, Terms, quantities
from ..requirement.terms import Contradiction, bounded, load_name
from ..springs import TYPES
from ..topic import AGREEMENT
from ..topics.coil import DIAMETERS
from ..topics.duty import STATIC_CYCLES
from ..topics.metal import DEFAULT_MATERIALS
from ..units import NUMBER, Real, UnitSystem
from ..worksheet import Worksheet
from .suitable import SUITABLE, SURROUNDINGS, Considered, suitable

__all__ = ["Limit", "Requirement", "bounded", "read_requirement"]

SEARCHABLE = {name: TYPES[name] for name in ("compression", "extension", "torsion", "disc")}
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
_OPTIONS = {q.name: q for q in (OBJECTIVE, COIL_STEP, LIMIT, STOCK, SURROUNDINGS, LOAD_TOLERANCE)}
#: For a type that lacks the first: a torsion spring, or a disc.
_STAND_INS = {
    "free_length": "body_length",
    "volume": "mass",
    "fatigue_safety_factor": "static_safety_factor",
}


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
    #: The search request as it came.
    request: Mapping[str, Any] = field(default_factory=dict)
    #: Its loads, positions and limits as entered: the requirement that each design carries.
    stated: Mapping[str, Any] = field(default_factory=dict)
    load_tolerance: float = LOAD_TOLERANCE.default
    #: The checks that may warn.
    accepted: tuple[str, ...] = ()
    #: Fixed inputs that a design keeps only if it needs them.
    conceded: tuple[str, ...] = ()
    #: In mean diameters, for a leg that is not fixed.
    leg_reach: float = 0
    #: How the materials were chosen, if that was left to the search.
    considered: tuple[Considered, ...] = ()

    @cached_property
    def terms(self) -> Terms:
        values = {n: v for n, v in self.fixed.items() if n in quantities(self.kind)}
        values |= {limit.name: limit.value for limit in self.limits}
        return Terms(self.kind, values | {LOAD_TOLERANCE.name: self.load_tolerance}, self.units)

    @property
    def is_dynamic(self) -> bool:
        fixed = self.fixed
        is_cycled = fixed.get("cycles", 0) >= STATIC_CYCLES or "operating_frequency" in fixed
        return fixed["duty"] == "dynamic" if "duty" in fixed else is_cycled

    def quantity(self, name: str) -> Numeric:
        return quantities(self.kind).get(name) or self.kind.numbers[name]

    def contradictions(self) -> list[Contradiction]:
        """What no spring could do, whatever it is made of."""
        found, fixed = list(self.terms.contradictions()), self.fixed
        if (through_zero := _load_through_zero(self.terms)) and not through_zero[1]:
            terms, load = self.terms, self.terms.load(1)
            message = (
                f"Travel counts from the free position, and load grows in step with it. So point 2 "
                f"makes this {terms.show(load, through_zero[0])}. Correct or clear it."
            )
            found.append(Contradiction(load, through_zero[0], message))
        widest = min(fixed.get("bore_diameter", np.inf), self.bound("max_outside_diameter", np.inf))
        for name in ("rod_diameter", "arbor_diameter"):
            if fixed.get(name, 0) >= widest:
                room = self.kind.numbers[name].show(widest, self.units)
                found.append(Contradiction(name, None, f"This leaves no room for wire in {room}."))
        return found

    def with_requirement(self, inputs: Mapping[str, Any]) -> dict[str, Any]:
        spring = {name: value for name, value in inputs.items() if name != FIELD}
        is_sound = self.stated and not self._contradicts_itself
        return spring | ({FIELD: dict(self.stated)} if is_sound else {})

    @cached_property
    def _contradicts_itself(self) -> bool:
        return any(self.terms.contradictions())

    def must_pass(self, id: str) -> bool:
        return id in self.checks and id not in self.accepted

    def misses(self, id: str, status: Real, sheet: Worksheet) -> Real:
        if id == "stress" and self.has_bare_allowable:
            return below(sheet["static_safety_factor"], sheet["required_safety_factor"])
        return status > (WARN if id in self.accepted else PASS)

    def cost(self, sheet: Worksheet) -> Real:
        if self.cost_of:
            return self.cost_of(sheet)
        value = sheet[self.result_name(self.objective)]
        return -value if OBJECTIVES[self.objective] else value

    def result_name(self, name: str) -> str:
        """What stands for an objective in this type."""
        if name == "fatigue_safety_factor" and "lowest_fatigue_safety_factor" in self.kind.results:
            return "lowest_fatigue_safety_factor"
        return name if name in self.kind.results else _STAND_INS.get(name, name)

    def plotted_name(self, name: str) -> str:
        """As `result_name`, but a plot's one safety factor is the lowest."""
        has_hooks = name == "static_safety_factor" and "lowest_safety_factor" in self.kind.results
        return "lowest_safety_factor" if has_hooks else self.result_name(name)

    def bound(self, name: str, otherwise: float) -> float:
        return next((limit.value for limit in self.limits if limit.name == name), otherwise)

    def fixing(self, **entered: Any) -> Requirement:
        """With more inputs fixed."""
        fixed = {
            name: self.kind.inputs[name].read(raw, self.units) for name, raw in entered.items()
        }
        return replace(self, fixed={**self.fixed, **fixed}, entered={**self.entered, **entered})

    def conceding(self, name: str, raw: Any) -> Requirement:
        return replace(self.fixing(**{name: raw}), conceded=(*self.conceded, name))

    def freeing(self, *names: str) -> Requirement:
        """With these inputs no longer fixed."""
        fixed, entered, stated = (
            _except(inputs, names) for inputs in (self.fixed, self.entered, self.stated)
        )
        return replace(self, fixed=fixed, entered=entered, stated=stated)

    def without(self, *names: str) -> Requirement:
        """Without these limits and checks."""
        return replace(
            self,
            limits=tuple(limit for limit in self.limits if limit.name not in names),
            checks=tuple(id for id in self.checks if id not in names),
            stated=_except(self.stated, names),
        )


def _load_through_zero(terms: Terms) -> tuple[float, bool] | None:
    """Two loads at two travels say the rate twice. Load 1 by point 2, and whether it will do."""
    first, second, values = terms.position(1), terms.position(2), terms.values
    is_twice = first.startswith(("angle", "deflection")) and first[:-1] == second[:-1]
    if not (is_twice and terms.load(1) and terms.load(2) and values[second] > 0):
        return None
    if terms.kind.extends or not terms.kind.is_linear:
        return None
    load = values[terms.load(2)] * values[first] / values[second]
    return load, abs(load - values[terms.load(1)]) <= terms.band(terms.load(1))


def _except(inputs: Mapping[str, Any], names: Container[str]) -> dict[str, Any]:
    return {name: value for name, value in inputs.items() if name not in names}


@cache
def check_labels(type: str) -> dict[str, str]:
    """By id, of the spring's own checks. Every design meets the requirement."""
    findings = calculate({"type": type, **TYPES[type].example}).findings
    return {finding.id: finding.label for finding in findings if finding.id != FIELD}


def check_ids(type: str) -> list[str]:
    return list(check_labels(type))


def quantity_named(kind: type[Worksheet], name: str) -> Quantity | None:
    """Any single value that a search of this type takes."""
    return kind.inputs.get(name) or _OPTIONS.get(name) or quantities(kind).get(name)


class _Fields(Reader):
    """Takes a search request apart."""

    def __init__(self, request: object) -> None:
        super().__init__()
        self.fields = entered_fields(request)
        if isinstance(self.fields.get(FIELD), Mapping):  # as a saved design holds it
            self.fields = entered_fields(self.fields.pop(FIELD)) | self.fields
        self.request = dict(self.fields)
        self.kind = pop_type(self.fields, SEARCHABLE)
        self.system = self.units(self.fields)

    def pop_list(self, name: str, quantity: Quantity | None) -> tuple[Any, ...]:
        items = self.fields.pop(name, None) if quantity else None
        if items is not None and not (isinstance(items, list) and 0 < len(items) <= MOST_LISTED):
            self.errors[name] = [f"Give a list of 1 to {MOST_LISTED} entries."]
        elif quantity and items:
            return tuple(dict.fromkeys(self.value(quantity, i, self.system, name) for i in items))
        return ()

    def pop_checks(self, name: str) -> tuple[str, ...] | None:
        if name not in self.fields or self.fields[name] == []:
            return () if self.fields.pop(name, None) == [] else None
        ids = self.pop_list(name, Choice({id: id for id in (*check_ids(self.kind.type), FIELD)}))
        return tuple(id for id in ids if id != FIELD)

    def pop_suitable(self) -> bool:
        is_suitable = self.fields.get("materials") in (SUITABLE, [SUITABLE])
        return is_suitable and bool(self.fields.pop("materials"))

    def values(self) -> dict[str, Any]:
        kind, values = self.kind, {}
        for name, raw in self.fields.items():
            if quantity := quantity_named(kind, name):
                values[name] = self.value(quantity, raw, self.system, name)
                continue
            is_limit = name[:4] in ("min_", "max_")
            hint = is_limit and suggestion(name, (name[:4] + known for known in kind.numbers))
            self.errors[shorten(name)] = [
                f"There is no such result.{hint}" if hint else unknown_field(name, kind)
            ]
        if not any(kind.inputs[n].one_of == "point_2" for n in self.fields if n in kind.inputs):
            self.errors.setdefault(f"{load_name(kind)}_2", ["Enter the highest load."])
        self.finish()
        return values

    def fix_equal_limits(self, values: dict[str, Any]) -> None:
        """No step of the coils would hit an exact diameter or index, so the coils are solved."""
        for name in DIAMETERS if values.keys().isdisjoint(DIAMETERS) else ():
            low, high = f"min_{name}", f"max_{name}"
            if name in self.kind.inputs and low in values and values[low] == values.get(high):
                self.fields[name] = self.fields[low]
                values[name] = self.value(
                    self.kind.inputs[name], self.fields[low], self.system, low
                )
                del values[low], values[high]
                return self.finish()
        return None


def read_requirement(request: object) -> Requirement:
    read = _Fields(request)
    kind, fields, is_suitable = read.kind, read.fields, read.pop_suitable()
    materials = read.pop_list("materials", kind.inputs["material"])
    wires = read.pop_list("wire_diameters", kind.inputs.get("wire_diameter"))
    checks, accepted = read.pop_checks("checks"), read.pop_checks("accept_warnings")
    values = read.values()
    stated = {name: raw for name, raw in fields.items() if name in quantities(kind)}
    read.fix_equal_limits(values)

    options = {name: values.pop(name, quantity.default) for name, quantity in _OPTIONS.items()}
    limits = tuple(
        Limit(name, kind.numbers[name[4:]], float(values.pop(name)))
        for name in list(values)
        if name not in kind.inputs
    )
    if "wire_diameter" in values:
        wires = (values.pop("wire_diameter"),)
    names_wire = bool(is_suitable or materials or values.keys() & {"material", "tensile_strength"})
    has_bare_allowable = "stress" in (checks or ()) and "allowable_stress" in values
    usual = values.pop("material", kind.inputs["material"].default)
    usual = usual or DEFAULT_MATERIALS[values.get("method", "en13906")]
    if checks is None:
        # Wire that the user names is wire that they can get.
        checks = tuple(id for id in check_ids(kind.type) if not (wires and id == "wire_size"))
    if options["objective"] == "fatigue_safety_factor" and "duty" not in values:
        values["duty"] = fields["duty"] = "dynamic"
    considered = suitable(kind, values, options["surroundings"], read.system) if is_suitable else []
    wants = Requirement(
        kind,
        read.system,
        entered={name: fields[name] for name in values},
        fixed=values,
        materials=materials or tuple(g.material for g in considered if g.is_tried) or (usual,),
        limits=limits,
        wire_diameters=tuple(sorted(map(float, wires))),
        coil_step=float(options["coil_step"]),
        objective=options["objective"],
        checks=checks,
        limit=int(options["limit"]),
        stock=options["stock"],
        has_bare_allowable=has_bare_allowable and not names_wire,
        request={"type": kind.type, **read.request},
        stated=stated,
        load_tolerance=float(options[LOAD_TOLERANCE.name]),
        accepted=accepted or (),
        considered=tuple(considered),
    )
    load, will_do = _load_through_zero(wants.terms) or (0, False)
    if will_do and not isclose(load, values[first := wants.terms.load(1)], rel_tol=AGREEMENT):
        return replace(wants.freeing(first), stated=stated)  # it is then only checked
    return wants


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
