"""A coil in section, as on a drawing: the cut wire above and below, and the half turns behind."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf, isfinite

from ..engine.worksheet import Worksheet
from .scene import Disc, Line, Scene, arc, clipped, thickened
from .svg import Point

#: A longer coil is drawn with its middle left out, so that the wire stays visible.
LONGEST_IN_DIAMETERS = 6.5
MOST_COILS = 36
SHORTENED = "Middle coils left out."


def stress_share(loaded: Worksheet | None) -> float | None:
    """Of the allowable, at working point 2."""
    if loaded is None:
        return None
    share = float(loaded.get("stress_2") / loaded.get("allowable_stress"))
    return share if isfinite(share) else None


def coils_to_omit(
    coils: float, pitch: float, outside_diameter: float, *, whole: bool = False
) -> int:
    shown = min(max(LONGEST_IN_DIAMETERS * 0.75 * outside_diameter / pitch, 6), MOST_COILS * 0.75)
    fits = coils * pitch <= LONGEST_IN_DIAMETERS * outside_diameter and coils <= MOST_COILS
    return 0 if fits or (whole and coils <= 500) else max(int(coils - shown), 0)


def add_coil(
    scene: Scene,
    centres: Sequence[Point],
    d: float,
    *,
    faces: Point = (-inf, inf),
    broken: bool = False,
    stress: float | None = None,
    hand: str | None = None,
) -> None:
    """`centres` are those of the cut wire, each half a turn on. `faces` are ground flat.

    The far half turns of a right-hand coil rise to the right. So do those of no stated hand.
    """
    behind, cut = scene.layer("wire", stress), scene.layer("section", stress)
    middle = len(centres) // 4 * 2
    gap = range(middle - 2, middle + 2) if broken else range(0)
    for number, (x, y) in enumerate(centres):
        if number in gap:
            continue
        if number % 2 == (hand != "left") and number + 1 < len(centres):
            strand = thickened(centres[number : number + 2], d)
            is_cut = x - d < faces[0] or centres[number + 1][0] + d > faces[1]
            behind.polygons.append(clipped(strand, *faces) if is_cut else strand)
        if faces[0] <= x - d * 0.499 and x + d * 0.499 <= faces[1]:
            cut.discs.append(Disc(x, y, d / 2))
        else:
            cut.polygons.append(clipped(arc((x, y), d / 2, 0, 354), *faces))
    if broken:
        scene.remarks.append(SHORTENED)
        for number in (gap[0], gap[1]):
            scene.moving.append(Line([centres[number - 2], centres[number + 4]], "centre"))


def closed_turns(s: Worksheet) -> float:
    """At each end. A closed tip touches the wire a whole turn on, even if fewer are inactive."""
    if s["end_type"].startswith("open"):
        return 0
    inactive = float(s["inactive_coils"]) / 2
    return max(inactive, 1) if s["total_coils"] > 3 else inactive


def add_axis(scene: Scene, left: float, right: float, y: float = 0) -> None:
    overhang = 0.025 * (right - left)
    scene.lines.append(Line([(left - overhang, y), (right + overhang, y)], "centre"))


def half_turns(coils: float, pitch: float, radius: float, origin: Point) -> list[Point]:
    """Of an evenly wound body that starts at `origin`, drawn to the nearest half turn."""
    count = max(round(2 * coils), 1)
    return [
        (
            origin[0] + pitch * coils * step / count,
            origin[1] + (radius if step % 2 == 0 else -radius),
        )
        for step in range(count + 1)
    ]
