import html
import re
from math import pi

import pytest
from pytest import approx

from calculations.engine import InputError, calculate
from calculations.engine.measured import GRADES, measured
from calculations.inputs.address import query

from ...support.springs import wahl

SAMPLE = {"wire_diameter": 1.2, "outside_diameter": 12, "free_length": 40, "total_coils": 9}


def rate(G, d, outside, turns):
    return G * d**4 / (8 * (outside - d) ** 3 * (turns - 2))


def test_the_range_takes_in_the_readings_and_the_grades():
    spring = measured(SAMPLE | {"magnet": "weak"})
    assert spring.analysis.results["rate"] == approx(rate(73_000, 1.2, 12, 9))
    assert spring.lowest_rate == approx(rate(68_000, 1.18, 12.1, 9.25))
    assert spring.highest_rate == approx(rate(73_000, 1.22, 11.9, 8.75))
    assert measured(SAMPLE).highest_rate == approx(rate(81_500, 1.22, 11.9, 8.75))


def test_the_safe_load_of_a_known_grade():
    """1.4310 has 1850 MPa at this size, of which EN 13906-1 allows half."""
    spring = measured(SAMPLE | {"material": "1.4310"})
    d, D = 1.18, 12.1 - 1.18
    by_hand = 0.5 * 1850 / 1.3 * pi * d**3 / (8 * D * wahl(D / d))
    assert spring.load == (approx(by_hand), "its stress")


@pytest.mark.parametrize("magnet", GRADES)
@pytest.mark.parametrize(
    "shape", [{}, {"free_length": 15}, {"free_length": 110, "total_coils": 40}]
)
def test_the_safe_load_and_travel_pass_in_every_grade_that_it_may_be(magnet, shape):
    spring = measured(SAMPLE | shape | {"magnet": magnet})
    for grade in spring.grades:
        for point in ({"force_2": spring.load.value}, {"deflection_2": spring.travel.value}):
            loaded = calculate(spring.request | point | {"material": grade, "end_condition": 0.5})
            statuses = {f.id: f.status.key for f in loaded.findings}
            assert {statuses[id] for id in ("stress", "solid", "clearance", "buckling")} == {"pass"}


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"total_coils": None}, "total_coils"),
        ({"total_coils": 2.15}, "total_coils"),
        ({"free_length": 9}, "free_length"),
        ({"wire_diameter": 7}, "outside_diameter"),
        ({"magnet": "perhaps"}, "magnet"),
    ],
)
def test_readings_of_no_spring_are_refused(changes, field):
    with pytest.raises(InputError) as refusal:
        measured(SAMPLE | changes)
    assert list(refusal.value.errors) == [field]


def test_the_page_starts_empty_and_keeps_its_readings_across_units(client):
    assert "Enter the four figures" in client.get("/measure/").text
    there = client.get(f"/measure/?{query(SAMPLE)}&do=units:us", follow=True).text
    assert "lbf/in" in there and "Both take it as ASTM A228" in there and 'value="1.2 mm"' in there


def test_wire_of_unknown_strength_has_a_rate_and_no_safe_load(client):
    page = client.get(f"/measure/?{query(SAMPLE)}&material=astm-a231").text
    assert "no safe load" in page and "N/mm" in page and "nan" not in page


def test_the_sheet_says_that_the_grade_is_assumed(owner):
    page = owner.web.get(f"/measure/?{query(SAMPLE)}").text
    form = owner.web.get(html.unescape(re.search(r'href="([^"]*/save/[^"]*)"', page)[1])).text
    assert 'name="kind" value="sheet"' in form and "The grade is assumed" in form
