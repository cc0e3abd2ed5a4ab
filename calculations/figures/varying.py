"""The drawing and charts of conical and variable-pitch springs."""

from __future__ import annotations

from math import inf, isfinite

import numpy as np

from ..engine.springs.varying import Varying
from ..engine.units import RATE
from .chart import Axis, Chart, largest
from .coil import add_axis, add_coil, closed_turns, stress_share
from .common_charts import load_axes, load_chart
from .compression import (
    BUCKLING,
    GOODMAN,
    NO_FREE_LENGTH,
    dimension_lengths,
    lengths_to_show,
    nominal_length,
    travel,
)
from .kit import ChartKind, Kit
from .scene import Callout, Scene, label
from .svg import Point

DIAMETERS = ("large_mean_diameter", "small_mean_diameter")


def _centres(s: Varying, loaded: Varying | None) -> tuple[list[Point], float]:
    """Of the cut wire, from the seat; and the length of the spring."""
    d, wire, n = float(s.wire_diameter), s.elements, float(s.active_coils)
    is_cone = "radial_step" in s.results
    gaps = np.nan_to_num(
        wire.gaps * wire.turns, nan=(nominal_length(s) - s.solid_length) / len(wire.turns)
    )
    if loaded:
        gaps = np.maximum(gaps - wire.element_travels(float(loaded.force_2)), 0)
    rises = gaps + wire.turns * (s["solid_pitch"] if is_cone else d)
    order = slice(None, None, -1 if is_cone else 1)  # a cone stands on its wide end
    turns, heights = (np.append(0, np.cumsum(values[order])) for values in (wire.turns, rises))
    length = float(s.solid_length + gaps.sum())
    inset, end_turns = 0 if s.end_type.endswith("ground") else d / 2, float(s.inactive_coils) / 2
    end_rise = max(length - 2 * inset - heights[-1], 0) / 2
    total, closed = float(s.total_coils), max(closed_turns(s), end_turns)
    at = np.interp(
        np.linspace(0, total, max(round(2 * total), 2) + 1),
        [0, closed, total - closed, total],
        [-end_turns, 0, n, n + end_turns],
    )
    x = inset + end_rise + np.interp(at, turns, heights)
    x += end_rise * (np.minimum(at, 0) + np.maximum(at - n, 0)) / (end_turns or 1)
    radii = (
        np.interp(at, [0, n], [s[name] if is_cone else s.mean_diameter for name in DIAMETERS]) / 2
    )
    radii[1::2] *= -1
    return list(zip(x.tolist(), radii.tolist(), strict=True)), length


def scene(s: Varying, loaded: Varying | None, whole: bool) -> Scene:
    drawing = Scene(f"{s.title} in section, to scale", s.units)
    (centres, length), outer = _centres(s, loaded), float(s.outside_diameter) / 2
    faces = (0, length) if s.end_type.endswith("ground") else (-inf, inf)
    d, stress = float(s.wire_diameter), stress_share(loaded)
    add_coil(drawing, centres, d, faces=faces, stress=stress, hand=s["hand"])
    add_axis(drawing, 0, nominal_length(s))
    dimension_lengths(drawing, s, {name: float(s[name]) for name in lengths_to_show(s)}, outer)
    drawing.dimension(s, "outside_diameter", (0, -outer), (0, outer), "left")
    top = centres[::2]
    drawing.callouts.append(Callout("wire_diameter", label(s, "wire_diameter"), top[1]))
    if "radial_step" in s.results:
        wide, narrow = (float(s[name]) / 2 for name in DIAMETERS)
        drawing.dimension(s, DIAMETERS[0], (0, -wide), (0, wide), "left")
        drawing.dimension(s, DIAMETERS[1], (length, -narrow), (length, narrow), "right")
        drawing.callouts.append(
            Callout("active_coils total_coils rate", label(s, "active_coils"), top[len(top) // 2])
        )
    else:
        mean, turn = float(s.mean_diameter) / 2, float(s.inactive_coils) / 2
        drawing.dimension(
            s, "mean_diameter inside_diameter", (length, -mean), (length, mean), "right"
        )
        for n in (n for n in (1, 2, 3) if s.get(f"section_coils_{n}") > 0):
            middle = top[min(round(turn + s[f"section_coils_{n}"] / 2), len(top) - 1)]
            drawing.callouts.append(
                Callout(
                    f"section_pitch_{n} section_coils_{n}", label(s, f"section_pitch_{n}"), middle
                )
            )
            turn += float(s[f"section_coils_{n}"])
    if not isfinite(s.free_length):
        drawing.remarks.append(NO_FREE_LENGTH)
    return drawing


def curve(s: Varying) -> list[Point]:
    if not isfinite(s.free_length):
        return [(0, 0), (travel(s), travel(s) * s.rate)]
    corners = list(zip(s.elements.deflections, s.elements.forces, strict=True))
    return [corners[0], *corners[1 : -1 : len(corners) // 40 + 1], corners[-1]]


def force_travel(s: Varying) -> Chart:
    chart = load_chart(s, curve(s))
    if s.progressive_deflection < 0.999 * s.solid_deflection:
        chart.upright(s.progressive_deflection, "dashed-2", "First coil bottoms")
    return chart


def rate_travel(s: Varying) -> Chart:
    travels = np.linspace(0, 0.97 * travel(s), 200)
    rates = [s.elements.at_deflection(at).rate for at in travels]
    top = largest(min(rates[-1], 5 * s.rate), s.rate_2)
    chart = Chart(
        "Rate against travel", load_axes(s, curve(s))[0], Axis("Rate", top * 1.1, RATE), s.units
    )
    chart.line(zip(travels, rates, strict=True), "curve")
    for n in (1, 2):
        if s[f"deflection_{n}"] > 0:
            chart.mark(s[f"deflection_{n}"], s[f"rate_{n}"], f"Point {n}")
    return chart


KIT = Kit(
    scene,
    "deflection_2",
    travel,
    curve,
    (
        ChartKind("load", "Force", "Force against travel", force_travel),
        ChartKind("rate", "Rate", "Rate against travel", rate_travel),
        GOODMAN,
        BUCKLING,
    ),
)
