"""The materials page: figures with their confidence, and strength against diameter."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from math import isfinite
from typing import Any

import numpy as np

from ..engine.display import measure
from ..engine.formula import working
from ..engine.materials import PROPERTIES, Material
from ..engine.units import LENGTH, STRESS, UnitSystem
from ..figures.chart import Axis, Chart

COLUMNS = {
    "shear_modulus": "G",
    "elastic_modulus": "E",
    "density": "Density",
    "service_temperature": "Up to",
}


def strength_chart(materials: Sequence[Material], units: UnitSystem) -> str:
    """Grades with the same strengths share a line. A single figure for all sizes is no curve."""
    curves: dict[bytes, tuple[list[str], Any, Any]] = {}
    with working(record=False):
        for material in materials:
            if (sizes := material.strength.range) and not material.hot_coiled:
                d = np.geomspace(max(sizes[0], 0.05) * 1.0001, sizes[1], 160)
                strength = np.broadcast_to(material.strength(d), d.shape)
                if np.isnan(strength).any():  # known for single sizes only
                    continue
                grade = re.sub(r"^(EN [0-9-]+|ASTM|JIS G [0-9]+) ", "", material.name)
                curves.setdefault(strength.tobytes(), ([], d, strength))[0].append(grade)
    if not curves:
        return ""
    sizes_drawn, strengths = (
        np.concatenate([curve[n] for curve in curves.values()]) for n in (1, 2)
    )
    chart = Chart(
        "Minimum tensile strength against wire diameter",
        Axis("Wire diameter", sizes_drawn.max(), LENGTH, sizes_drawn.min(), logarithmic=True),
        Axis("Tensile strength", strengths.max(), STRESS, strengths.min()),
        units,
    )
    for number, (names, d, strength) in enumerate(curves.values()):
        style = f"{'series' if number < 6 else 'dashed'}-{number % 6}"
        chart.line(
            zip(d, strength, strict=True),
            style,
            ", ".join(n for n in names if "drawn" not in n) or names[0],
        )
    return chart.render(640, 320)


def _row(material: Material, units: UnitSystem) -> dict[str, Any]:
    figures = []
    for name in COLUMNS:
        value, citation = material.properties.get(name, (np.nan, None))
        figures.append(
            (
                measure(value, PROPERTIES[name], units, trim=True),
                citation.confidence if isfinite(value) and citation else None,
            )
        )
    return {
        "material": material,
        "figures": figures,
        "strength_confidences": material.strength.confidences,
        "sizes": material.strength.coverage(units),
    }


def families(materials: Sequence[Material], units: UnitSystem) -> list[dict[str, Any]]:
    grouped = ((name, tuple(members)) for name, members in groupby(materials, lambda m: m.family))
    return [_family(name, members, units) for name, members in grouped]


@lru_cache(maxsize=64)
def _family(name: str, members: tuple[Material, ...], units: UnitSystem) -> dict[str, Any]:
    return {
        "name": name,
        "chart": strength_chart(members, units),
        "rows": [_row(m, units) for m in members],
    }
