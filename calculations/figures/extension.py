"""The drawing and charts of an extension spring."""

from __future__ import annotations

from math import acos, degrees

from ..engine.springs.extension import Extension
from .chart import Chart, largest
from .coil import add_axis, add_coil, coils_to_omit, half_turns, stress_share
from .common_charts import HAIGH, STRESS_BY_INDEX, load_chart
from .kit import ChartKind, Kit
from .scene import Callout, Line, Scene, arc, label, thickened
from .svg import Point

#: How far past its far end each form runs on, in degrees. A loop comes back to the body.
OPEN_FORMS = {"open_hook": 105, "extended_hook": 110}


def hook_line(form: str, reach: float, radius: float, coil_radius: float, d: float) -> list[Point]:
    """The centre line of the left hook, with the body's face at x = 0.

    `reach` is the hook length.
    """
    centre = (-reach - d / 2 + radius, 0.0)
    # Where the loop's circle would run into the body.
    entry = degrees(acos(min(max((d / 2 - centre[0]) / radius, -1), 1)))
    if form == "english_loop":
        return [(d / 2, 0), *arc(centre, radius, max(entry, 22), 360 - max(entry, 38))]
    end = min(180 + OPEN_FORMS.get(form, 160), 360 - entry)
    if form == "extended_hook" and centre[0] < -radius:
        return [
            (d / 2, coil_radius),
            (min(-d, centre[0] / 4), radius),
            *arc(centre, radius, 90, end),
        ]
    if entry > 60 or form == "half_loop":
        return [(d / 2, coil_radius), *arc(centre, radius, max(entry, 90) + 3, min(end, 300))]
    return [(d / 2, coil_radius), *arc(centre, radius, 88, end)]


class Body:
    def __init__(self, s: Extension, omitted: int = 0, hand: str | None = None) -> None:
        self.s, self.omitted, self.hand = s, omitted, hand or s["hand"]
        self.d, self.coils = float(s.wire_diameter), float(s.body_coils)

    def pitch(self, deflection: float) -> float:
        return self.d + deflection / self.coils

    def drawn(self, deflection: float) -> float:
        return float(self.s.free_length) + deflection - self.omitted * self.pitch(deflection)

    def add_to(
        self, scene: Scene, deflection: float, origin: Point = (0, 0), stress: float | None = None
    ) -> list[Point]:
        s, d, (x0, y0) = self.s, self.d, origin
        reach, radius, end = (
            float(s.hook_length),
            float(s.mean_diameter) / 2,
            self.drawn(deflection),
        )
        hook = hook_line(s.hook_type, reach, float(s.hook_radius_1), radius, d)
        centres = half_turns(
            self.coils - self.omitted, self.pitch(deflection), radius, (x0 + reach + d / 2, y0)
        )
        side = 1 if centres[-1][1] > y0 else -1
        hooks = scene.layer("wire", stress)
        hooks.polygons.append(thickened([(x0 + reach + x, y0 + y) for x, y in hook], d))
        hooks.polygons.append(
            thickened([(x0 + end - reach - x, y0 + side * y) for x, y in hook], d)
        )
        add_coil(scene, centres, d, broken=self.omitted > 0, stress=stress, hand=self.hand)
        return centres


def scene(s: Extension, loaded: Extension | None, whole: bool) -> Scene:
    drawing = Scene("Extension spring with its hooks, to scale", s.units)
    outer, d = float(s.outside_diameter) / 2, float(s.wire_diameter)
    body = Body(s, coils_to_omit(s.body_coils, Body(s).pitch(travel(s)), 2 * outer, whole=whole))
    centres = body.add_to(
        drawing, float(loaded.deflection_2) if loaded else 0, stress=stress_share(loaded)
    )
    end, reach = body.drawn(0), float(s.hook_length)
    add_axis(drawing, -d, body.drawn(travel(s)) + d)
    drawing.dimension(s, "free_length hook_length hook_type", (0, 0), (end, 0), "above")
    drawing.dimension(s, "body_length", (reach, -outer), (end - reach, -outer), "below")
    for n in (1, 2):
        if s[f"deflection_{n}"] > 0:
            x = body.drawn(float(s[f"deflection_{n}"]))
            names = f"length_{n} force_{n} deflection_{n}" + " stroke" * (n == 2)
            drawing.dimension(s, names, (0, 0), (x, -outer), "below")
            drawing.lines.append(Line([(x, -outer), (x, outer)], "phantom"))
    drawing.dimension(
        s, "outside_diameter mean_diameter inside_diameter", (reach, -outer), (reach, outer), "left"
    )
    drawing.callouts.append(Callout("wire_diameter", label(s, "wire_diameter"), centres[0]))
    top = centres[::2]
    drawing.callouts.append(
        Callout("body_coils active_coils", label(s, "body_coils"), top[len(top) * 3 // 4])
    )
    if "angle_between_hooks" in s.given:
        drawing.remarks.append("The hooks' angle is not drawn.")
    return drawing


def travel(s: Extension) -> float:
    usable = largest(s.deflection_at(s.force_at_allowable, 2))
    return (
        largest(s.deflection_2) or min(usable, 2 * float(s.free_length)) or float(s.body_length) / 2
    )


def curve(s: Extension) -> list[Point]:
    end = travel(s) * (1.25 if s.deflection_2 > 0 else 1)
    return [(0, 0), (0, s.initial_tension), (end, s.force_at(end, 2))]


def force_travel(s: Extension) -> Chart:
    chart = load_chart(s, curve(s))
    if s.initial_tension > 0:
        chart.mark(0, s.initial_tension, "F_0")
    return chart


KIT = Kit(
    scene,
    "deflection_2",
    travel,
    curve,
    (ChartKind("load", "Force", "Force against travel", force_travel), HAIGH, STRESS_BY_INDEX),
)
