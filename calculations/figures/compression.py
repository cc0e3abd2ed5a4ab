"""The drawing and charts of a compression spring."""

from __future__ import annotations

from dataclasses import replace
from math import inf, isfinite

import numpy as np

from ..engine.formulas import compression as formulas
from ..engine.formulas import en15800
from ..engine.springs.compression import Compression
from ..engine.topics.diagram import derating
from ..engine.units import STRESS
from ..engine.worksheet import Worksheet
from .chart import Axis, Chart, largest
from .coil import add_axis, add_coil, closed_turns, coils_to_omit, stress_share
from .common_charts import HAIGH, NEEDS_DYNAMIC, NEEDS_LOAD, STRESS_BY_INDEX, haigh, load_chart
from .kit import ChartKind, Kit
from .scene import Callout, Line, Scene, label
from .svg import Point

NO_FREE_LENGTH = "No free length: the pitch is not to scale."


def nominal_length(s: Worksheet) -> float:
    """The free length, or for the drawing's sake a plausible one."""
    if isfinite(s.free_length):
        return float(s.free_length)
    return float(
        s.solid_length + largest(s.deflection_2 * 1.2, s.active_coils * s.mean_diameter * 0.2)
    )


class Body:
    """The coil at any length, with `omitted` of its active coils left out."""

    def __init__(self, s: Compression, omitted: int = 0, hand: str | None = None) -> None:
        self.s, self.omitted, self.hand = s, omitted, hand or s["hand"]
        self.d, self.is_ground = float(s.wire_diameter), s.end_type.endswith("ground")
        self.inset = 0 if self.is_ground else self.d / 2
        self.closed = closed_turns(s)
        self.open = float(s.total_coils) - 2 * self.closed

    def pitch(self, length: float) -> float:
        return (length - 2 * self.inset - 2 * self.closed * self.d) / self.open

    def drawn(self, length: float) -> float:
        length = max(length, float(self.s.solid_length))
        return length - self.omitted * self.pitch(length)

    def add_to(
        self, scene: Scene, length: float, origin: Point = (0, 0), stress: float | None = None
    ) -> list[Point]:
        length = max(length, float(self.s.solid_length))
        shown, pitch, radius = (
            self.open - self.omitted,
            self.pitch(length),
            float(self.s.mean_diameter) / 2,
        )
        turns = shown + 2 * self.closed
        count = max(round(2 * turns), 1)
        centres = []
        for step in range(count + 1):
            turn = turns * step / count
            opened = min(max(turn - self.closed, 0), shown)
            x = origin[0] + self.inset + opened * pitch + (turn - opened) * self.d
            centres.append((x, origin[1] + (-radius if step % 2 else radius)))
        faces = (origin[0], origin[0] + self.drawn(length)) if self.is_ground else (-inf, inf)
        is_broken, hand = self.omitted > 0, self.hand
        add_coil(scene, centres, self.d, faces=faces, broken=is_broken, stress=stress, hand=hand)
        return centres


def dimension_lengths(scene: Scene, s: Worksheet, drawn: dict[str, float], radius: float) -> None:
    """The free length above; beneath, each shorter length, with a phantom line at its end."""
    for name, x in drawn.items():
        if name == "free_length":
            scene.dimension(s, name, (0, radius), (x, radius), "above")
            continue
        n = name.removeprefix("length_")
        names = f"{name} force_{n} deflection_{n}" + " stroke" * (n == "2")
        scene.dimension(s, names, (0, -radius), (x, -radius), "below")
        scene.lines.append(Line([(x, -radius), (x, radius)], "phantom"))


def lengths_to_show(s: Worksheet) -> list[str]:
    if not isfinite(s["free_length"]):
        return []
    points = [
        f"length_{n}" for n in (1, 2) if s[f"deflection_{n}"] > 0 and n not in s.unreachable()
    ]
    return ["free_length", *points, *(["solid_length"] if isfinite(s.get("solid_length")) else [])]


def scene(s: Compression, loaded: Compression | None, whole: bool) -> Scene:
    drawing = Scene("Compression spring in section, to scale", s.units)
    free, outer, mean = nominal_length(s), float(s.outside_diameter) / 2, float(s.mean_diameter) / 2
    body = Body(
        s,
        coils_to_omit(
            s.active_coils, max(Body(s).pitch(free), s.wire_diameter), 2 * outer, whole=whole
        ),
    )
    length = free - (float(loaded.deflection_2) if loaded else 0)
    centres = body.add_to(drawing, length, stress=stress_share(loaded))
    end = body.drawn(free)
    add_axis(drawing, 0, end)
    dimension_lengths(
        drawing, s, {name: body.drawn(float(s[name])) for name in lengths_to_show(s)}, outer
    )
    drawing.dimension(s, "outside_diameter", (0, -outer), (0, outer), "left")
    drawing.dimension(s, "mean_diameter", (centres[1][0], -mean), (centres[0][0], mean), "left")
    drawing.dimension(s, "inside_diameter", (end, body.d - outer), (end, outer - body.d), "right")
    top = centres[::2]
    drawing.callouts.append(
        Callout("wire_diameter", label(s, "wire_diameter"), top[min(1, len(top) - 1)])
    )
    coils = f"{label(s, 'active_coils')}, {label(s, 'total_coils')}"
    drawing.callouts.append(
        Callout("active_coils total_coils rate", coils, top[len(top) // 2 - 2 * bool(body.omitted)])
    )
    if not isfinite(s.free_length):
        drawing.remarks.append(NO_FREE_LENGTH)
    return drawing


def travel(s: Worksheet) -> float:
    if isfinite(s.solid_deflection):
        return float(s.solid_deflection)
    return largest(s.deflection_2) or float(nominal_length(s) - s.solid_length)


def curve(s: Compression) -> list[Point]:
    return [(0, 0), (travel(s), s.force_at(travel(s), 2))]


def force_travel(s: Compression) -> Chart:
    line = curve(s)
    chart = load_chart(s, line)
    terms = (s.tolerance_shape_term, s.tolerance_coil_term)
    own = s.given.get("inspection_tolerance")
    spread = [
        (x, F, own * F if own else en15800.force_tolerance(*terms, F, s.tolerance_factor))
        for x, F in np.linspace(line[0], line[1], 30)
    ]
    band = [(x, F + A) for x, F, A in spread] + [(x, F - A) for x, F, A in reversed(spread)]
    name = f"±{100 * own:g} %, as ordered" if own else f"EN 15800 grade {s.tolerance_grade}"
    chart.area(band, "band", name)
    return chart


def goodman(s: Worksheet) -> Chart | str:
    if not s.is_dynamic:
        return NEEDS_DYNAMIC
    if not isfinite(s.permissible_upper_stress):
        return "EN 13906-1 has no Goodman diagram for this method, wire, size and finish."
    if not s.diagram_stress_2 > 0:
        return NEEDS_LOAD
    cap, lower, upper = s.diagram_stress_cap, s.diagram_stress_1, s.diagram_stress_2
    top = largest(cap, upper) * 1.08
    chart = Chart(
        "EN 13906-1 Goodman diagram: upper against lower stress",
        Axis("Lower stress", top, STRESS),
        Axis("Upper stress", top, STRESS),
        s.units,
    )
    limit = [(0, s.diagram_stress_at_zero), (s.diagram_knee, cap), (cap, cap)]
    limit = [(x, formulas.derated_upper_stress(derating(s.fatigue), y, x)) for x, y in limit]
    chart.area([*limit, (0, 0)], "band")
    chart.line(limit, "curve", "Permissible upper stress")
    chart.line([(0, 0), (cap, cap)], "thin")
    chart.line([(lower, lower), (lower, upper)], "guide", "Stroke stress")
    chart.mark(
        lower, upper, "This spring", "dot" if upper <= s.permissible_upper_stress else "alarm-dot"
    )
    return chart


def governing_fatigue(s: Worksheet) -> Chart | str:
    by_line = "" if s.diagram.governs(s.fatigue) else haigh(s)
    has_diagram = isfinite(s.permissible_upper_stress)
    return goodman(s) if isinstance(by_line, str) and has_diagram else by_line


def buckling(s: Worksheet) -> Chart | str:
    if not isfinite(s.free_length):
        return "Enter the free length to see this chart."
    D, nu = s.mean_diameter, s.end_condition
    widest = max(s.slenderness * 1.25, 1.9 * s.critical_free_length / D)
    chart = Chart(
        "The buckling limit for this seating, with this spring on it",
        Axis("Slenderness L_0/D", widest),
        Axis("Travel / free length", 1),
        s.units,
    )
    for seating, style, name in (
        (nu, "limit", f"Limit at ν = {nu:g}"),
        (1, "dashed-5", "With pivoted ends"),
    ):
        shortest = formulas.critical_free_length(D, seating, s.elastic_modulus, s.shear_modulus) * (
            1 + 1e-9
        )
        lengths = shortest + (chart.x.end * D - shortest) * np.linspace(0, 1, 24) ** 2.5
        travels = formulas.buckling_deflection(
            lengths, s.shear_modulus, s.elastic_modulus, D, seating
        )
        limit = [(shortest / D, 1), *zip(lengths / D, travels / lengths, strict=True)]
        chart.line(limit, style, name)
        if seating == nu:
            chart.area([*limit, (chart.x.end, 1)], "danger", "Buckles")
        if "end_condition" in s.given:
            break
    reached = min(largest(s.deflection_2) or inf, s.solid_deflection)
    chart.line([(s.slenderness, 0), (s.slenderness, reached / s.free_length)], "curve")
    buckles = reached >= s.buckling_deflection and not s.is_guided
    name = ("Point 2" if reached == s.deflection_2 else "Solid") + ", guided" * bool(s.is_guided)
    chart.mark(s.slenderness, reached / s.free_length, name, "alarm-dot" if buckles else "dot")
    return chart


GOODMAN = replace(HAIGH, make=governing_fatigue)
BUCKLING = ChartKind("buckling", "Buckling", "Buckling limit", buckling)
KIT = Kit(
    scene,
    "deflection_2",
    travel,
    curve,
    (
        ChartKind("load", "Force", "Force against travel", force_travel),
        GOODMAN,
        BUCKLING,
        STRESS_BY_INDEX,
    ),
)
