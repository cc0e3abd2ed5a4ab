import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from pytest import approx

from calculations import figures
from calculations.engine import TYPES, calculate
from calculations.figures.chart import Axis
from calculations.figures.drawing import Drawing
from calculations.figures.room import Box

from ...support.springs import HEADLINE, example


@pytest.mark.parametrize("ends", ["closed_ground", "closed", "open_ground", "open"])
def test_the_drawing_is_to_scale(ends):
    scene = figures.scene(calculate(HEADLINE | {"end_type": ends}))
    left, bottom, right, top = scene.bounds(annotations=False)
    assert (right - left, top - bottom) == approx((170, 44), abs=0.02)
    assert all(dimension.span == approx(dimension.value) for dimension in scene.dimensions)
    assert {disc.radius for layer in scene.layers for disc in layer.discs} == {2}


def test_two_hundred_coils_are_shortened_so_that_the_wire_shows():
    scene = figures.scene(
        calculate(
            {"wire_diameter": 0.1, "mean_diameter": 1, "active_coils": 200, "free_length": 60}
        )
    )
    assert Drawing(scene).scale * 0.1 > 4
    assert "Middle coils left out." in scene.remarks


@pytest.mark.parametrize("type", TYPES)
def test_every_figure_is_well_formed(type):
    analysis = calculate(example(type, duty="dynamic"))
    pictures = [
        figures.drawing(analysis),
        figures.thumbnail(analysis),
        *(chart.svg for chart in figures.charts(analysis)),
    ]
    assert all(ElementTree.fromstring(picture).get("aria-label") for picture in pictures)
    assert all(first != second for first, second in combinations(pictures, 2))


def test_a_members_name_stays_text():
    analysis = calculate(example("system", springs=[{"rate": 1, "name": "<b>x_1"}]))
    assert all("&lt;b&gt;x_1" in chart.svg for chart in figures.charts(analysis))


@pytest.mark.parametrize(
    ("high", "ticks"),
    [
        (488, [0, 100, 200, 300, 400, 500]),
        (0.013, [0, 0.002, 0.004, 0.006, 0.008, 0.01, 0.012, 0.014]),
        (0, [0, 0.2, 0.4, 0.6, 0.8, 1]),
    ],
)
def test_ticks_are_round(high, ticks):
    axis = Axis("", high)
    assert axis.ticks(axis.dimension.si) == approx(ticks)


@pytest.mark.parametrize(("hand", "rises"), [("right", True), ("left", False), (None, True)])
def test_a_coil_is_drawn_with_its_hand(hand, rises):
    """A right-hand thread falls to the right on its near side, and so rises on the far one."""
    behind = figures.scene(calculate(HEADLINE | {"hand": hand})).layers[0]
    start, end, *_ = behind.polygons[3]
    assert end[0] > start[0] and (end[1] > start[1]) == rises


def test_a_nest_with_no_hands_stated_is_drawn_wound_both_ways():
    outer, _, inner, _ = figures.scene(calculate(example("system"))).layers
    assert len({layer.polygons[3][1][1] > layer.polygons[3][0][1] for layer in (outer, inner)}) == 2


@pytest.mark.parametrize("type", ["compression", "progressive"])
def test_the_tips_of_a_hot_coiled_spring_touch_the_next_coil(type):
    request = example(type, coiling="hot", end_type="closed")
    cut = figures.scene(calculate(request)).layers[1].discs
    for tip, next_coil in ((cut[0], cut[2]), (cut[-1], cut[-3])):
        assert abs(tip.x - next_coil.x) < 1.1 * request["wire_diameter"]


@pytest.mark.parametrize("coils", [6, 6.25, 6.53, 6.75, 20.5])
@pytest.mark.parametrize("angles", [(20, 25), (40, 106), (180, 540), (10, 350)])
def test_a_torsion_springs_labels_are_clear_of_lines_and_of_each_other(coils, angles):
    points = dict(zip(("angle_1", "angle_2"), angles, strict=True))
    request = example("torsion", body_coils=coils, moment_1=None, moment_2=None, **points)
    drawing = Drawing(figures.scene(calculate(request)), 520, 250)
    boxes = {}
    for text in ElementTree.fromstring(drawing.render()).iterfind(".//{*}text"):
        place = text.get("transform") or f"{text.get('x')} {text.get('y')}"
        words, (x, y) = "".join(text.itertext()), map(float, re.findall(r"-?\d+\.\d", place))
        width = 5.5 * len(words)
        start = width / 2 * (text.get("text-anchor") == "middle")
        upright, turned = (x - start, y - 9, width, 11), (x - 9, y - start, 11, width)
        left, top, across, down = turned if text.get("transform") else upright
        boxes[words] = Box(left, top, left + across, top + down)
    assert not [(a, b) for a, b in combinations(boxes, 2) if boxes[a].meets(boxes[b])]
    edges = [
        edge for line in drawing.scene.lines for edge in pairwise(map(drawing.place, line.points))
    ]
    tags = [box for words, box in boxes.items() if words.startswith(("α", "l2"))]
    assert len(tags) == 3 and not any(box.is_cut_by(*edge) for box in tags for edge in edges)


def test_the_band_round_the_load_is_the_one_that_is_ordered():
    usual, own = (
        figures.charts(calculate(HEADLINE | more))[0].svg
        for more in ({}, {"inspection_tolerance": 0.02})
    )
    assert "EN 15800" in usual and "EN 15800" not in own and "as ordered" in own
