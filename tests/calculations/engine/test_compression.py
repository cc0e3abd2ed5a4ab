"""Expected values are worked separately from the textbook formulas, or are the sources' own."""

import math

import pytest
from pytest import approx

from calculations.engine import calculate

from ...support.springs import HEADLINE, errors, results, shear_stress, statuses, wahl

SMALL = {"wire_diameter": 2, "mean_diameter": 20, "active_coils": 10}


def test_the_headline_spring():
    found = results(HEADLINE)
    expected = {
        "rate": 4,
        "deflection_2": 100,
        "correction_factor": 1.1448,
        "stress_2": 728.8,
        "uncorrected_stress_2": 636.6,
        "tensile_strength": 1740,
        "allowable_stress": 870,
        "static_safety_factor": 1.194,
        "surge_frequency": 89.82,
        "energy": 20000,
        "solid_length": 48,
        "max_solid_length": 48.36,
        "minimum_gap_sum": 10,
        "solid_force": 488,
        "pitch": 16.2,
    }
    assert {name: found[name] for name in expected} == approx(expected, rel=3e-4)
    assert calculate(HEADLINE).verdict.key == "warn"
    assert calculate(HEADLINE).overrides == ["shear_modulus"]


@pytest.mark.parametrize(
    ("method", "ends", "total", "solid", "pitch"),
    [
        ("shigley", "closed_ground", 12, 24, (70 - 4) / 10),
        ("shigley", "closed", 12, 26, (70 - 6) / 10),
        ("shigley", "open_ground", 11, 22, 70 / 11),
        ("shigley", "open", 10, 22, (70 - 2) / 10),
        ("en13906", "closed", 12, 27, (70 - 7) / 10),
        ("en13906", "open", 10, 22, (70 - 2) / 10),
    ],
)
def test_end_types(method, ends, total, solid, pitch):
    found = results(SMALL, method=method, end_type=ends, free_length=70)
    assert (found["total_coils"], found["solid_length"], found["pitch"]) == approx(
        (total, solid, pitch)
    )


@pytest.mark.parametrize(
    "point",
    [{"length_2": 70}, {"deflection_2": 100}, {"stroke": 75}, {"force_2": 400, "length_2": 70.01}],
)
def test_a_working_point_can_be_given_any_way(point):
    assert results(HEADLINE | {"force_2": None} | point)["force_2"] == approx(400)


def test_a_force_and_its_length_fix_the_free_length():
    assert results(HEADLINE, free_length=None, length_1=145)["free_length"] == approx(170)


def test_coils_follow_from_a_rate():
    assert results(HEADLINE, active_coils=None, rate=5)["active_coils"] == approx(8)


def test_the_wire_is_measured_along_the_helix():
    found, ring = results(HEADLINE), math.pi * 40
    length = 10 * math.hypot(ring, 16.2) + 2 * math.hypot(ring, 4)
    assert (found["wire_length"], found["mass"]) == approx((length, 7850e-9 * math.pi * 4 * length))


def test_a_load_beyond_solid_fails_and_is_marked():
    analysis = calculate(HEADLINE | {"force_2": 500}).as_json()
    assert (analysis["verdict"], analysis["unreachable"], analysis["results"]["deflection_2"]) == (
        "fail",
        [2],
        approx(125),
    )


def test_what_cannot_be_checked_is_not_passed():
    assert calculate(HEADLINE | {"free_length": None}).verdict.key == "incomplete"
    assert statuses(SMALL)["stress"] == "unknown"
    beyond_the_table = SMALL | {
        "material": "astm-a401",
        "wire_diameter": 12,
        "mean_diameter": 84,
        "force_2": 100,
    }
    assert results(beyond_the_table)["tensile_strength"] is None
    assert statuses(beyond_the_table)["stress"] == "unknown"
    assert statuses(beyond_the_table, tensile_strength=1900)["stress"] == "pass"


@pytest.mark.parametrize(
    "change",
    [
        {"mean_diameter": 5.9},
        {"active_coils": 1.9},
        {"temperature": 121},
        {"material": "FDC", "temperature": 300},
        {"material": "Ti beta", "temperature": 90},
    ],
)
def test_outside_the_scope_the_verdict_is_incomplete(change):
    assert statuses(SMALL | change)["scope"] == "unknown"


def test_en_forgives_a_static_corrected_stress_and_shigley_does_not():
    spring = HEADLINE | {"free_length": 250, "force_2": 500}  # 796 MPa plain, 911 corrected
    assert statuses(spring)["stress"] == "warn"
    assert statuses(spring, force_2=560)["stress"] == "fail"
    assert statuses(spring, duty="dynamic")["stress"] == "fail"
    assert statuses(spring, method="shigley", allowable_stress=870)["stress"] == "fail"


def test_presetting_under_shigley():
    found = results(SMALL, method="shigley", preset=True)
    assert (found["allowable_stress"], found["correction_factor"]) == approx(
        (0.6 * 2211 / 2**0.145, 1.05)
    )


@pytest.mark.parametrize("seating", [0.5, 0.7, 1, 2])
def test_buckling_for_each_seating(seating):
    g, length = 81.5 / 206, 120
    travel = (
        length
        * 0.5
        / (1 - g)
        * (1 - math.sqrt(1 - (1 - g) / (0.5 + g) * (math.pi * 20 / (seating * length)) ** 2))
    )
    spring = SMALL | {"free_length": length, "end_condition": seating}
    assert results(spring)["buckling_deflection"] == approx(travel)
    verdicts = [
        statuses(spring, deflection_2=share * travel)["buckling"] for share in (0.85, 0.95, 1.01)
    ]
    assert verdicts == ["pass", "warn", "fail"]
    assert statuses(spring, deflection_2=1.01 * travel, guided=True)["buckling"] == "pass"


def test_a_spring_under_four_diameters_can_buckle():
    spring = SMALL | {"free_length": 70, "deflection_2": 35}
    assert (statuses(spring, end_condition=1)["buckling"], statuses(spring)["slenderness"]) == (
        "fail",
        "pass",
    )
    assert statuses(spring)["buckling"] == "warn"  # the seating was not stated


@pytest.mark.parametrize(("frequency", "status"), [(6, "pass"), (10, "warn"), ("1800 rpm", "fail")])
def test_surge_margin(frequency, status):
    assert statuses(HEADLINE, operating_frequency=frequency)["surge"] == status


def test_frequency_with_a_mass():
    assert results(HEADLINE, attached_mass=10)["system_frequency"] == approx(
        math.sqrt(4000 / 10) / (2 * math.pi)
    )


@pytest.mark.parametrize(
    ("guide", "status"),
    [
        ({"bore_diameter": 22.1}, "fail"),
        ({"bore_diameter": 22.5}, "warn"),
        ({"bore_diameter": 23}, "pass"),
        ({"rod_diameter": 18}, "fail"),
        ({"rod_diameter": 17.7}, "warn"),
        ({"rod_diameter": 17}, "pass"),
    ],
)
def test_fit_allows_for_growth_and_tolerance(guide, status):
    spring = SMALL | {"active_coils": 8, "free_length": 68}  # 22.252 mm when solid, ±0.45
    assert results(spring)["solid_outside_diameter"] == approx(22.252)
    assert statuses(spring | guide)["fit"] == status


def test_tolerance_grades_scale_and_end_with_the_standard():
    by_grade = [results(HEADLINE, tolerance_grade=grade) for grade in (1, 2, 3)]
    assert [found["diameter_tolerance"] for found in by_grade] == [0.3, 0.6, 1.2]
    assert [f["force_tolerance_2"] / by_grade[1]["force_tolerance_2"] for f in by_grade] == approx(
        [0.63, 1, 1.6]
    )
    assert results(HEADLINE, mean_diameter=15)["force_tolerance_2"] is None


def test_hot_coiled_bar():
    bar = {
        "material": "en10089-51crv4",
        "wire_diameter": 20,
        "mean_diameter": 120,
        "active_coils": 6,
        "free_length": 300,
    }
    found = results(bar)
    assert (
        found["total_coils"],
        found["solid_length"],
        found["minimum_gap_sum"],
        found["permissible_solid_stress"],
    ) == approx((7.5, 144, 16.8, 840))
    assert results(bar, duty="dynamic")["minimum_gap_sum"] == approx(33.6)
    assert found["diameter_tolerance"] is None


def test_the_load_factor_raises_stress_but_not_travel():
    found = results(HEADLINE, load_factor=1.5)
    assert (found["stress_2"], found["deflection_2"]) == approx(
        (wahl(10) * shear_stress(600, 4, 40), 100)
    )


@pytest.mark.parametrize(
    ("change", "field", "said"),
    [
        ({"wire_diameter": 0}, "wire_diameter", "from 0.01"),
        ({"wire_diameter": None}, "wire_diameter", "Enter the wire"),
        ({"mean_diameter": 4}, "mean_diameter", "no hole"),
        ({"outside_diameter": 40}, "outside_diameter", "give 44"),
        ({"free_length": 40}, "free_length", "solid at 48"),
        ({"force_1": 500}, "force_2", "Swap"),
        ({"force_2": None, "length_2": 171}, "length_2", "at most the free length"),
        (
            {"force_2": None, "free_length": None, "length_2": 70},
            "length_2",
            "needs the free length",
        ),
        ({"total_coils": 9}, "total_coils", "cannot be less"),
        ({"active_coils": None, "total_coils": 2}, "total_coils", "Enter more"),
        ({"rate": 9}, "rate", "give 4"),
        ({"shear_modulus": 300_000}, "shear_modulus", "below the elastic"),
        ({"forse_2": 1}, "forse_2", "Did you mean force_2"),
        ({"material": "chrome vanadium"}, "material", "EN 10089 51CrV4"),
        ({"end_type": "open\0"}, "end_type", "not text"),
        ({"type": "leaf"}, "type", "compression"),
    ],
)
def test_bad_input_is_named_at_its_field_with_the_mend(change, field, said):
    assert said in errors(HEADLINE | change)[field][0]
