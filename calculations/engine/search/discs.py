"""Weighs every stack of standard discs: each size, in series and in parallel."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..standard_discs import SHAPE, STANDARD_DISCS, has_shape
from ..units import LENGTH, Real
from .requirement import Requirement
from .weighing import broken_conditions

#: Beyond 4 in a set friction rules. No standard disc fits 60 times into three of its diameters.
MOST_IN_PARALLEL, MOST_IN_SERIES, MOST_IF_SLENDER = 4, 60, 200


class Stack(NamedTuple):
    #: How many conditions it breaks; by how much it misses a load counts too.
    distance: float
    cost: float
    request: dict[str, Any]


def _sizes(wants: Requirement) -> list[dict[str, float]]:
    if wants.fixed.keys() >= set(SHAPE[:4]):
        return [{name: wants.fixed[name] for name in SHAPE if name in wants.fixed}]
    return [disc for disc in STANDARD_DISCS.values() if has_shape(disc, wants.fixed)]


def _counts(wants: Requirement) -> tuple[Real, Real]:
    series = MOST_IN_SERIES if wants.must_pass("slenderness") else MOST_IF_SLENDER
    i, n = (
        np.atleast_1d(wants.fixed.get(name, np.arange(1.0, most + 1)))
        for name, most in (("in_series", series), ("in_parallel", MOST_IN_PARALLEL))
    )
    return np.repeat(i, len(n)), np.tile(n, len(i))


def count(wants: Requirement) -> int:
    return len(_sizes(wants)) * len(_counts(wants)[0]) * len(wants.materials)


def best_of_each_size(wants: Requirement) -> Iterator[Stack]:
    sizes = _sizes(wants)
    for material in wants.materials:
        for has_flats in (False, True):
            if alike := [size for size in sizes if ("reduced_thickness" in size) is has_flats]:
                yield from _weighed(wants, material, alike)


def _weighed(wants: Requirement, material: str, sizes: list[dict[str, float]]) -> Iterator[Stack]:
    (i, n), terms = _counts(wants), wants.terms.placed()
    # The counts are whole, so a stack is put at its positions and may miss the loads a little.
    held = [name for point in (1, 2) if (name := terms.position(point) or terms.load(point))]
    kept = [name for name in wants.fixed if name not in wants.terms.values]
    given = {name: wants.fixed[name] for name in kept} | {"material": material}
    given |= {name: terms.values[name] for name in held}
    given |= {name: np.repeat([float(s[name]) for s in sizes], len(i)) for name in sizes[0]}
    given |= {"in_series": np.tile(i, len(sizes)), "in_parallel": np.tile(n, len(sizes))}
    sheet = wants.kind.solved(given)

    distance = np.zeros(len(i) * len(sizes)) + 100 * ~(sheet["deflection_1"] >= 0)
    distance += 100 * ~(sheet["stroke"] >= 0)
    distance += 100 * ~(sheet["deflection_2"] <= sheet["solid_deflection"])
    distance += sum(1 * broken for broken in broken_conditions(wants, sheet))
    for name in filter(None, (terms.load(1), terms.load(2), *terms.besides)):
        miss = np.nan_to_num(abs(sheet[name] - terms.values[name]) / terms.band(name), nan=1e3)
        distance += np.where(miss > 1, miss, 0)
    cost = np.nan_to_num(np.broadcast_to(wants.cost(sheet), distance.shape), nan=np.inf)

    entered = {name: wants.entered[name] for name in kept}
    for name in held:
        derived = LENGTH.unit(wants.units).from_engine(terms.values[name])
        entered[name] = wants.entered.get(name, float(f"{derived:.12g}"))
    for number, size in enumerate(sizes):
        part = slice(number * len(i), (number + 1) * len(i))
        best = np.lexsort((cost[part], distance[part]))[0]
        # In inches a standard size has no exact figure, so it keeps its unit.
        unit = f" {LENGTH.si.name}" * (wants.units == "us")
        shape = {name: f"{value:g}{unit}" if unit else value for name, value in size.items()}
        stack = {"in_series": int(i[best]), "in_parallel": int(n[best])}
        request = {"type": "disc", "material": material, **shape, **stack, **entered}
        yield Stack(distance[part][best], cost[part][best], wants.with_requirement(request))
