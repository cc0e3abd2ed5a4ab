"""The tolerances of EN 16983 on disc springs, in mm.

Read from two makers' tables, which agree: see docs/sheet.md. The standard was not opened.
"""

from __future__ import annotations

from collections.abc import Sequence

from calculations.engine.worksheet import Worksheet

STANDARD = "EN 16983"
#: The share of the cone height by which one disc is pressed for its test.
TEST_TRAVEL = 0.75
THINNEST, SMALLEST = 0.2, 3
#: Group 1 ends just short of this thickness.
_GROUP_1 = 1.25 - 1e-6

#: Over and under the nominal size.
Deviations = tuple[float, float]
#: Each row holds up to the thickness or the diameter that it starts with.
Table = Sequence[tuple[float, float, float]]

_THICKNESS: Table = (
    *((0.6, 0.02, 0.06), (_GROUP_1, 0.03, 0.09), (3.8, 0.04, 0.12)),
    *((6, 0.05, 0.15), (15, 0.1, 0.1)),
)
_HEIGHT: Table = (
    *((_GROUP_1, 0.1, 0.05), (2, 0.15, 0.08), (3, 0.2, 0.1)),
    *((6, 0.3, 0.15), (15, 0.3, 0.3)),
)
#: As shares of the test load.
_FORCE: Table = ((_GROUP_1, 0.25, 0.075), (3, 0.15, 0.075), (6, 0.1, 0.05), (15, 0.05, 0.05))
#: h12 outside, and H12 in the hole.
_IT12 = (
    *((6, 0.12), (10, 0.15), (18, 0.18), (30, 0.21), (50, 0.25), (80, 0.3)),
    *((120, 0.35), (180, 0.4), (250, 0.46), (315, 0.52), (400, 0.57), (500, 0.63)),
)


def _row(table: Table, size: float, start: float) -> Deviations | None:
    found = ((over, under) for end, over, under in table if start - 1e-9 <= size <= end + 1e-9)
    return next(found, None)


def deviations(disc: Worksheet, name: str) -> Deviations | None:
    """Of a diameter, the thickness as made, the free height or "force". None beyond the tables."""
    if name.endswith("diameter"):
        is_hole = name == "inside_diameter"
        table = [(end, width * is_hole, width * (not is_hole)) for end, width in _IT12]
        return _row(table, disc[name], SMALLEST)
    by_thickness = {"free_height": _HEIGHT, "force": _FORCE}.get(name, _THICKNESS)
    return _row(by_thickness, disc["t"], THINNEST)


def thickest(disc: Worksheet) -> float:
    """The height of a flat disc at the top of its tolerance."""
    over, _ = deviations(disc, "thickness") or (0, 0)
    return float(disc["t"] + over)


def travel_of_test(disc: Worksheet) -> float:
    """The standard's, unless the cone is so low that a thick disc would be flat before that."""
    usual, room = TEST_TRAVEL * disc["cone_height"], disc["free_height"] - thickest(disc)
    return float(TEST_TRAVEL * room if 0 < room <= usual else usual)


def force_of_one(disc: Worksheet, travel: float) -> float:
    return float(disc.stack.force_along(travel * disc["in_series"]) / disc["in_parallel"])
