"""The drawing and charts of a torsion spring."""

from __future__ import annotations

from math import isfinite

from ..engine.display import figure
from ..engine.formulas import torsion as formulas
from ..engine.springs.torsion import Torsion
from .chart import largest
from .coil import add_axis, add_coil, coils_to_omit, half_turns, stress_share
from .common_charts import HAIGH, STRESS_BY_INDEX, load_chart
from .kit import ChartKind, Kit
from .scene import Callout, Line, Scene, Tag, arc, label, polar, thickened
from .svg import Point

CENTRE = (0.0, 0.0)
#: In coil diameters. A longer leg is drawn this long.
LONGEST_LEG = 2.2
#: The fixed leg leaves the coil at its left and points down; the wire runs clockwise from there.
START = 180


def _leg(radius: float, position: float, length: float, direction: int) -> list[Point]:
    root = polar(CENTRE, radius, position)
    return [root, polar(root, length, position + 90 * direction)]


def scene(s: Torsion, loaded: Torsion | None, whole: bool) -> Scene:
    drawing = Scene("Torsion spring from its end and in section, to scale", s.units)
    d, D, stress = float(s.wire_diameter), float(s.mean_diameter), stress_share(loaded)
    legs = [float(s.leg_length_1), float(s.leg_length_2)]
    if max(legs) > LONGEST_LEG * D and not whole:
        legs = [min(leg, LONGEST_LEG * D) for leg in legs]
        drawing.remarks.append("Legs drawn shorter.")
    legs = [max(leg, d) for leg in legs]
    radius = (largest(loaded.loaded_mean_diameter) or D if loaded else D) / 2
    free_end = START - 360 * float(s.body_coils)
    end = free_end - (float(loaded.angle_2) if loaded else 0)

    fixed, moved = _leg(radius, START, legs[0], 1), _leg(radius, end, legs[1], -1)
    turn = min(360 * float(s.body_coils), 360)
    # Running clockwise, a left-hand coil comes towards the eye, and a right-hand one goes away.
    if s["hand"] == "left":
        far, near = fixed, [*arc(CENTRE, radius, end + turn, end), moved[1]]
    else:
        far, near = moved, [fixed[1], *arc(CENTRE, radius, START, START - turn)]
    for wire in (far, near):
        drawing.layer("wire", stress).polygons.append(thickened(wire, d))
    reach = D / 2 + 1.5 * d
    drawing.lines += [
        Line([(-reach, 0), (reach, 0)], "centre"),
        Line([(0, -reach), (0, reach)], "centre"),
    ]
    if isfinite(s.arbor_diameter):
        drawing.lines.append(
            Line(arc(CENTRE, min(float(s.arbor_diameter), 2 * D) / 2, 0, 360), "phantom")
        )
    if s.leg_length_1 > 0:
        drawing.dimension(s, "leg_length_1", fixed[0], fixed[1], "left")
    if s.leg_length_2 > 0:
        _add_moving_leg(drawing, s, free_end, legs[1])
    _add_free_angle(drawing, s)
    _add_positions(drawing, s, free_end, max(legs[1], 0.8 * D))
    _add_section(drawing, s, radius, stress, whole)
    return drawing


def _add_moving_leg(drawing: Scene, s: Torsion, free_end: float, length: float) -> None:
    """Its dimension lies at a slant, on the side away from which the load turns it."""
    radius, d = float(s.mean_diameter) / 2, float(s.wire_diameter)
    offset = d / 2 + 0.2 * max(length, 2 * radius)
    ends = _leg(radius + offset, free_end, length, -1)
    drawing.lines.append(Line(ends, "thin"))
    for end, inwards in zip(ends, (free_end - 90, free_end + 90), strict=True):
        beside = [polar(end, by, free_end) for by in (0.7 * d - offset, offset / 5)]
        barbs = [polar(end, min(offset, length) / 3, inwards + turn) for turn in (15, -15)]
        drawing.lines += [Line(beside, "thin"), Line([barbs[0], end, barbs[1]], "thin")]
    middle = polar(ends[0], length / 2, free_end - 90)
    drawing.tags.append(Tag("leg_length_2", label(s, "leg_length_2"), middle, free_end))


def _add_free_angle(drawing: Scene, s: Torsion) -> None:
    """Inside the coil, between lines that are parallel to the legs."""
    fixed, hole = START + 90, float(s.inside_diameter) / 2
    moved = fixed + s.free_angle
    drawing.lines.append(Line([CENTRE, polar(CENTRE, 0.85 * hole, moved)], "thin"))
    drawing.lines.append(Line(arc(CENTRE, 0.6 * hole, fixed, moved), "outline"))
    angle = f"γ = {figure(s.free_angle, trim=True)}°"
    on_arc = polar(CENTRE, 0.6 * hole, min((fixed + moved) / 2 + s.free_angle / 5, fixed + 150))
    drawing.callouts.append(Callout("body_coils", angle, on_arc))


def _add_positions(drawing: Scene, s: Torsion, free_end: float, leg: float) -> None:
    """The moving leg at each working point, and the arc that its tip sweeps."""
    radius = float(s.mean_diameter) / 2
    for n in (1, 2):
        if (angle := float(s[f"angle_{n}"])) > 0:
            ghost = _leg(radius, free_end - angle, leg, -1)
            drawing.lines.append(Line(ghost, "phantom"))
            drawing.tags.append(
                Tag(
                    f"angle_{n} moment_{n}", label(s, f"angle_{n}"), ghost[1], free_end - angle - 90
                )
            )
    sweep = min(travel(s), 360)
    steps = int(sweep / 5) + 1
    tips = [_leg(radius, free_end - sweep * step / steps, leg, -1)[1] for step in range(steps + 1)]
    drawing.lines.append(Line(tips, "thin"))


def _add_section(
    drawing: Scene, s: Torsion, radius: float, stress: float | None, whole: bool
) -> None:
    """To the right of everything that the legs can reach."""
    d, outer = float(s.wire_diameter), float(s.outside_diameter) / 2
    pitch = d + float(s.coil_gap)
    omitted = coils_to_omit(s.body_coils, pitch * 2.5, 2 * outer, whole=whole)
    sweep = [x for line in drawing.lines for x, _ in line.points]
    left = max(*sweep, outer) + 2.8 * outer
    centres = half_turns(float(s.body_coils) - omitted, pitch, radius, (left + d / 2, 0))
    add_coil(drawing, centres, d, broken=omitted > 0, stress=stress, hand=s["hand"])
    right = centres[-1][0] + d / 2
    add_axis(drawing, left - d, right + d)
    drawing.dimension(
        s,
        "outside_diameter mean_diameter inside_diameter",
        (right, -outer),
        (right, outer),
        "right",
    )
    drawing.dimension(s, "free_body_length coil_gap", (left, -outer), (right, -outer), "below")
    wire = f"{label(s, 'wire_diameter')}, {label(s, 'body_coils')}"
    drawing.callouts.append(Callout("wire_diameter body_coils", wire, centres[0]))


def travel(s: Torsion) -> float:
    return (
        largest(s.angle_2) or min(largest(formulas.angle(s.moment_at_allowable, s.rate)), 360) or 90
    )


def curve(s: Torsion) -> list[Point]:
    end = travel(s) * (1.25 if s.angle_2 > 0 else 1)
    return [(0, 0), (end, formulas.moment(s.rate, end))]


KIT = Kit(
    scene,
    "angle_2",
    travel,
    curve,
    (
        ChartKind("load", "Moment", "Moment against angle", lambda s: load_chart(s, curve(s))),
        HAIGH,
        STRESS_BY_INDEX,
    ),
)
