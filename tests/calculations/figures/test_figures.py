from itertools import combinations
from xml.etree import ElementTree

import pytest
from pytest import approx

from calculations import figures
from calculations.engine import TYPES, calculate
from calculations.figures.chart import Axis
from calculations.figures.drawing import Drawing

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
