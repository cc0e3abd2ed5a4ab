"""Charts that several spring types share. Every curve is computed by the engine's own formulas."""

from __future__ import annotations

from collections.abc import Sequence
from math import isfinite

import numpy as np

from ..engine.display import figure, measure
from ..engine.formulas import fatigue
from ..engine.requirement.meeting import Mark
from ..engine.topics.fatigue import Spot
from ..engine.units import STRESS
from ..engine.worksheet import Worksheet
from .chart import Axis, Chart, largest
from .kit import ChartKind
from .svg import Point

NEEDS_LOAD = "Enter working point 2 to see this chart."
NEEDS_DYNAMIC = "This chart is for dynamic duty. Set that under “Duty and fatigue”."
FATIGUE_ALIASES = ("haigh", "goodman")
CRITERIA = {
    "goodman": "Goodman",
    "gerber": "Gerber",
    "sines": "Sines",
    "zimmerli_intercepts": "Intercepts",
    "cyclic": "Cyclic allowable",
}


def axis_names(sheet: Worksheet) -> tuple[str, str]:
    return ("angle", "moment") if "moment_2" in sheet.results else ("deflection", "force")


def loaded_points(sheet: Worksheet) -> dict[int, Point]:
    """Travel and load at each working point that carries one."""
    travel, load = axis_names(sheet)
    points = {n: (sheet[f"{travel}_{n}"], sheet[f"{load}_{n}"]) for n in (1, 2)}
    return {n: point for n, point in points.items() if point[1] > 0}


def load_axes(sheet: Worksheet, points: Sequence[Point]) -> tuple[Axis, Axis]:
    travel, load = (sheet.results[f"{name}_2"] for name in axis_names(sheet))
    return (
        Axis(
            travel.label.removesuffix(" 2"),
            largest(*(x for x, _ in points)) * 1.04,
            travel.dimension,
        ),
        Axis(
            load.label.removesuffix(" 2"), largest(*(y for _, y in points)) * 1.08, load.dimension
        ),
    )


def _show_required(chart: Chart, mark: Mark) -> None:
    """A gate that the curve must pass through."""
    half = chart.x.end / 45
    left, right = max(mark.travel - half, 0), mark.travel + half
    low, high = max(mark.load - mark.tolerance, 0), mark.load + mark.tolerance
    gate = [(left, low), (right, low), (right, high), (left, high)]
    chart.area(gate, *(("met", "Required") if mark.is_met else ("missed", "Required, and missed")))


def load_chart(sheet: Worksheet, curve: Sequence[Point], also: Sequence[Point] = ()) -> Chart:
    """Load against travel, with the working points and solid."""
    load, points = axis_names(sheet)[1], loaded_points(sheet)
    required = [(mark.travel, mark.load + mark.tolerance) for mark in sheet.required_marks]
    x, y = load_axes(sheet, [*curve, *also, *points.values(), *required])
    chart = Chart(f"{y.title} against {x.title.lower()}", x, y, sheet.units)
    chart.line(curve, "curve")
    for mark in sheet.required_marks:
        _show_required(chart, mark)
    for n, point in points.items():
        shown = measure(point[1], y.dimension, sheet.units)
        if n in sheet.unreachable():
            chart.line([curve[-1], point], "beyond", "Out of reach")
            chart.mark(*point, f"{n}: {shown}", "alarm-dot")
        else:
            chart.line([(point[0], 0), point], "guide")
            chart.mark(*point, f"{n}: {shown}")
    if isfinite(solid := sheet.get("solid_force")):
        chart.mark(
            sheet["solid_deflection"],
            solid,
            f"{sheet.solid_name}: {measure(solid, y.dimension, sheet.units)}",
        )
    whose = "Body at" if "lowest_safety_factor" in sheet.results else "At"
    chart.level(sheet.get(f"{load}_at_allowable"), "limit", f"{whose} the allowable stress")
    return chart


def _failure_line(s: Worksheet, spot: Spot) -> list[Point]:
    """Each ray from the origin fails at its own safety factor."""
    angle, criterion = np.linspace(1e-6, np.pi / 2, 40), spot.line
    a, m, S_e, ultimate = np.sin(angle), np.cos(angle), spot.endurance, spot.stresses[2]
    if criterion == "gerber":
        factor = fatigue.gerber(a, S_e, m, ultimate)
    elif criterion == "sines":
        factor = fatigue.sines(S_e, a)
    elif criterion == "zimmerli_intercepts":
        in_bending = spot.name.startswith("hook_bending")
        intercept = s["hook_bending_intercept" if in_bending else "intercept_mean"]
        factor = fatigue.intercepts(a, S_e, m, intercept)
    else:
        factor = fatigue.goodman(a, S_e, m, ultimate)
    line = list(zip(factor * m, factor * a, strict=True))
    return line if criterion == "gerber" else [line[0], line[-1]]


def haigh(s: Worksheet) -> Chart | str:
    """The weakest place against the line that governs it."""
    if not s.is_dynamic:
        return NEEDS_DYNAMIC
    if not s.stress_mean > 0:
        return NEEDS_LOAD
    spot = s.fatigue.weakest_spot
    factor, (amplitude, mean, ultimate) = spot.figure, spot.stresses
    if not (isfinite(factor) and spot.endurance > 0):
        return "There is no fatigue strength for this spring: see the fatigue check."
    chart = Chart(
        "Haigh diagram: stress amplitude against mean stress",
        Axis("Mean stress", largest(ultimate, mean * 1.1), STRESS),
        Axis("Stress amplitude", largest(amplitude, spot.endurance) * 1.12, STRESS),
        s.units,
    )
    name = CRITERIA["cyclic" if spot.on_table else spot.line]
    chart.line(_failure_line(s, spot), "curve", f"{name}: factor {figure(factor, 3)}")
    reach = max(factor, 1)
    chart.line([(0, 0), (mean * reach, amplitude * reach)], "guide", "Load line")
    place = spot.place.removeprefix(" in ").capitalize()
    place = place or ("Body" if s.fatigue.spots[1:] else "This spring")
    chart.mark(mean, amplitude, place, "dot" if factor >= 1 else "alarm-dot")
    return chart


def stress_by_index(s: Worksheet) -> Chart | str:
    """The same wire and load on smaller and larger coils."""
    if not s.stress_2 > 0:
        return NEEDS_LOAD
    load = f"{axis_names(s)[1]}_2"
    index = np.linspace(min(3, max(s.spring_index, 1.5)), max(16, s.spring_index * 1.1), 27)
    others = [n for n, q in s.inputs.items() if q.one_of in ("diameter", "point_1", "point_2")]
    family = s.varied(without=others, mean_diameter=index * s.wire_diameter, **{load: s[load]})
    plain = np.broadcast_to(family.uncorrected_stress_2, index.shape)
    chart = Chart(
        "Stress at point 2 against spring index, for the same wire and load",
        Axis("Spring index", index[-1]),
        Axis(
            "Stress at point 2", largest(np.max(family.stress_2), s.allowable_stress) * 1.05, STRESS
        ),
        s.units,
    )
    chart.area([(4, 0), (12, 0), (12, chart.y.end), (4, chart.y.end)], "band", "Usual")
    chart.line(
        zip(index, np.broadcast_to(family.stress_2, index.shape), strict=True), "curve", "Corrected"
    )
    chart.line(zip(index, plain, strict=True), "dashed-5", "Uncorrected")
    chart.level(s.allowable_stress, "limit", "Allowable")
    chart.mark(s.spring_index, s.stress_2, "This spring")
    return chart


HAIGH = ChartKind("fatigue", "Fatigue", "Fatigue: the line that governs", haigh, FATIGUE_ALIASES)
STRESS_BY_INDEX = ChartKind("index", "Index", "Stress against spring index", stress_by_index)
