"""The standard sizes of disc springs, read from data/en16983.toml."""

from __future__ import annotations

from collections.abc import Mapping
from math import isclose
from typing import Any

from .provenance import load

SHAPE = ("outside_diameter", "inside_diameter", "thickness", "free_height", "reduced_thickness")
#: By a name such as "B 45". The sizes are inputs of a disc, in mm.
STANDARD_DISCS: dict[str, dict[str, float]] = {
    f"{series} {ring['outside']:g}": dict(
        zip(SHAPE, (ring["outside"], ring["inside"], *ring[series]), strict=False)
    )
    for ring in load("en16983.toml")["rings"]
    for series in "ABC"
}


def has_shape(disc: Mapping[str, float], given: Mapping[str, Any]) -> bool:
    """As far as the shape is given."""
    return all(isclose(disc.get(n, 0), given[n], rel_tol=5e-4) for n in SHAPE if n in given)


def standard_name(given: Mapping[str, Any]) -> str:
    """Of a disc with these inputs, or an empty string."""
    whole = {name: given.get(name, 0) for name in SHAPE}
    return next((name for name, disc in STANDARD_DISCS.items() if has_shape(disc, whole)), "")
