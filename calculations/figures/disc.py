"""The drawing and charts of a disc spring or stack."""

from __future__ import annotations

from math import isfinite

import numpy as np

from ..engine.formulas import disc as formulas
from ..engine.springs.disc import Disc
from ..engine.units import STRESS
from .chart import Axis, Chart, largest
from .common_charts import load_axes, load_chart
from .kit import ChartKind, Kit
from .scene import Callout, Line, Scene, label
from .svg import Point

#: In outside diameters. Of a taller stack only the first sets are drawn.
TALLEST = 1.1


def scene(s: Disc, loaded: Disc | None, whole: bool) -> Scene:
    drawing = Scene("Disc springs in section, to scale", s.units)
    outer, inner, t = float(s.outside_diameter) / 2, float(s.inside_diameter) / 2, float(s.t)
    sets, nested = int(s.in_series), int(s.in_parallel)
    set_height = float(s.free_length) / sets
    shown = (
        sets
        if whole and sets <= 100
        else min(sets, 24, max(int(TALLEST * 2 * outer / set_height), 1))
    )
    cone = float(s.free_height) - t - (float(loaded.deflection_2) / sets if loaded else 0)
    share = float(-loaded.stress_om_2 / loaded.allowable_stress) if loaded else None
    stress = share if share is not None and isfinite(share) else None
    behind, cut = drawing.layer("wire", stress), drawing.layer("section", stress)
    for number in range(shown):
        for disc in range(nested):
            base = number * (cone + nested * t) + disc * t
            rim, hole = (base + cone, base) if number % 2 else (base, base + cone)
            behind.polygons.append(
                [(-inner, hole), (inner, hole), (inner, hole + t), (-inner, hole + t)]
            )
            for side in (-1, 1):
                cut.polygons.append(
                    [
                        (side * outer, rim),
                        (side * inner, hole),
                        (side * inner, hole + t),
                        (side * outer, rim + t),
                    ]
                )
    top = shown * set_height
    drawing.lines.append(Line([(0, -0.06 * outer), (0, top + 0.06 * outer)], "centre"))
    drawing.dimension(s, "outside_diameter", (-outer, 0), (outer, 0), "below")
    drawing.dimension(s, "inside_diameter", (-inner, cone), (inner, cone), "below")
    drawing.dimension(s, "free_height", (-outer, 0), (-outer, float(s.free_height)), "left")
    if shown == sets and sets * nested > 1:
        drawing.dimension(s, "free_length in_series in_parallel", (outer, 0), (outer, top), "right")
        for n in (1, 2):
            if s[f"deflection_{n}"] > 0 and n not in s.unreachable():
                names = f"length_{n} force_{n} deflection_{n}"
                drawing.dimension(s, names, (outer, 0), (outer, float(s[f"length_{n}"])), "right")
    if shown < sets:
        drawing.remarks.append(f"{shown} of {sets} sets drawn.")
    thickness = ", ".join(
        label(s, name) for name in ("thickness", "reduced_thickness") if name in s.given
    )
    drawing.callouts.append(
        Callout(
            "thickness reduced_thickness", thickness, (-(outer + inner) / 2, top - (cone + t) / 2)
        )
    )
    return drawing


def travel(s: Disc) -> float:
    return float(s.solid_deflection)


def curve(s: Disc) -> list[Point]:
    travels = np.linspace(0, travel(s), 41)
    return list(zip(travels, s.stack.force_along(travels), strict=True))


def force_travel(s: Disc) -> Chart:
    line = curve(s)
    up = [(x, formulas.loading_force(F, s.friction)) for x, F in line]
    chart = load_chart(s, line, also=up)
    chart.upright(0.75 * travel(s), "limit", "0.75 of the cone height")
    if s.friction > 0:
        chart.line(up, "dashed-1", "Loading")
        chart.line(
            [(x, formulas.unloading_force(F, s.friction)) for x, F in line], "dashed-2", "Unloading"
        )
    return chart


def stresses(s: Disc) -> Chart:
    travels = np.linspace(0, travel(s), 25)
    along = s.at(deflection_2=travels)
    lines = {point.upper(): along[f"stress_{point}_2"] for point in ("om", "i", "ii", "iii", "iv")}
    everything = np.concatenate(list(lines.values()))
    stress = Axis("Stress", largest(everything.max()), STRESS, float(everything.min()))
    chart = Chart(
        "Stress at each point of the section against travel",
        load_axes(s, curve(s))[0],
        stress,
        s.units,
    )
    for number, (name, values) in enumerate(lines.items()):
        chart.line(
            zip(travels, values, strict=True), f"dashed-{number}" if number else "curve", name
        )
    chart.level(-s.allowable_stress, "limit", "Allowable at OM")
    chart.mark(s.deflection_2, s.stress_om_2, "Point 2")
    return chart


KIT = Kit(
    scene,
    "deflection_2",
    travel,
    curve,
    (
        ChartKind("load", "Force", "Force against travel", force_travel),
        ChartKind("stress", "Stress", "Stress against travel", stresses),
    ),
)
