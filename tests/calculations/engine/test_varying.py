"""Conical and progressive springs, against closed forms."""

import math

import pytest
from pytest import approx

from calculations.engine import calculate
from calculations.engine.springs.conical import Conical

from ...support.springs import HEADLINE, errors, results, shear_stress, statuses, wahl

G, d, n = 80_000, 3, 6
CONE = {
    "type": "conical", "shear_modulus": G, "wire_diameter": d, "small_mean_diameter": 18,
    "large_mean_diameter": 34, "active_coils": n, "free_length": 46,
}  # fmt: skip
TWO_PITCHES = {
    "type": "progressive", "shear_modulus": G, "wire_diameter": 4, "mean_diameter": 40,
    "section_coils_1": 4, "section_pitch_1": 7, "section_coils_2": 5, "section_pitch_2": 14,
}  # fmt: skip
#: Of one coil of that spring.
COIL_RATE = G * 4**4 / (8 * 40**3)
SHARED = (
    "rate",
    "deflection_2",
    "stress_2",
    "solid_length",
    "solid_force",
    "static_safety_factor",
    "energy",
)


def test_a_cone_with_equal_ends_is_a_cylinder():
    cone = HEADLINE | {
        "type": "conical",
        "mean_diameter": None,
        "small_mean_diameter": 40,
        "large_mean_diameter": 40,
    }
    assert [results(cone)[name] for name in SHARED] == approx(
        [results(HEADLINE)[name] for name in SHARED], rel=1e-4
    )


def test_one_section_is_a_cylinder():
    one = TWO_PITCHES | {
        "section_coils_1": 10,
        "section_pitch_1": 16.2,
        "section_coils_2": None,
        "section_pitch_2": None,
    }
    found = results(one, force_2=400)
    assert [found[name] for name in SHARED] == approx([results(HEADLINE)[name] for name in SHARED])


def test_a_cone_starts_with_the_closed_form_rate_and_is_stressed_at_its_wide_end():
    found = results(CONE, force_2=20)
    rate = G * d**4 / (2 * n * (18 + 34) * (18**2 + 34**2))
    assert (found["rate"], found["deflection_2"]) == approx((rate, 20 / rate), rel=1e-5)
    assert found["stress_2"] == approx(wahl(34 / d) * shear_stress(20, d, 34), rel=1e-3)
    assert results(CONE, active_coils=None, rate=rate)["active_coils"] == approx(n)


def test_a_cone_that_has_partly_bottomed():
    """Coils wider than D_x lie solid; the rest are a cone of their own."""
    gap = (46 - results(CONE)["solid_length"]) / n
    D_x = 26
    force = gap * G * d**4 / (8 * D_x**3)
    travel = gap * n / 2 + 2 * force * (n / 2) * (18 + D_x) * (18**2 + D_x**2) / (G * d**4)
    found = results(CONE, force_2=force)
    assert found["deflection_2"] == approx(travel, rel=1e-4)
    assert found["progressive_force"] == approx(gap * G * d**4 / (8 * 34**3), rel=1e-3)
    assert results(CONE, deflection_2=travel)["force_2"] == approx(force, rel=1e-3)


def test_solid_length_with_and_without_telescoping():
    step = (34 - 18) / (2 * n)
    assert results(CONE)["solid_length"] == approx(n * math.sqrt(d**2 - step**2) + 2 * d)
    assert results(CONE, large_mean_diameter=60)["solid_length"] == approx(2 * d)


@pytest.mark.parametrize("force", [50, 150, 300])
def test_finer_elements_change_nothing_that_matters(monkeypatch, force):
    names = ("deflection_2", "stress_2", "solid_force", "energy")
    usual = results(CONE, force_2=force)
    monkeypatch.setattr(Conical, "divisions", 16 * Conical.divisions)
    assert [usual[name] for name in names] == approx(
        [results(CONE, force_2=force)[name] for name in names], rel=1e-3
    )


def test_two_pitches_are_two_springs_in_series_of_which_one_closes():
    closes_at = COIL_RATE * (7 - 4)
    early, late = results(TWO_PITCHES, force_2=100), results(TWO_PITCHES, force_2=300)
    assert (early["rate"], early["deflection_2"]) == approx((COIL_RATE / 9, 900 / COIL_RATE))
    assert (late["progressive_force"], late["rate_2"]) == approx((closes_at, COIL_RATE / 5))
    assert late["deflection_2"] == approx(4 * 3 + 5 * 300 / COIL_RATE)
    assert (late["solid_force"], late["free_length"]) == approx((COIL_RATE * 10, 28 + 70 + 8))
    assert statuses(TWO_PITCHES, force_2=401)["solid"] == "fail"


@pytest.mark.parametrize(
    ("spring", "field"),
    [
        (CONE | {"large_mean_diameter": 17}, "large_mean_diameter"),
        (CONE | {"small_mean_diameter": 3}, "small_mean_diameter"),
        (CONE | {"free_length": 10}, "free_length"),
        (TWO_PITCHES | {"section_pitch_1": 4}, "section_pitch_1"),
        (TWO_PITCHES | {"section_coils_3": 2}, "section_pitch_3"),
    ],
)
def test_impossible_shapes(spring, field):
    assert field in errors(spring)


# One coil has a rate of 80000 * 4**4 / (8 * 40**3) = 40 N/mm.
BY_CURVE = {
    "type": "progressive", "wire_diameter": 4, "mean_diameter": 40, "shear_modulus": 80_000,
    "rate": 4, "final_rate": 10, "progressive_force": 80, "free_length": 100,
}  # fmt: skip


@pytest.mark.parametrize("knee", [{}, {"progressive_force": None, "progressive_deflection": 20}])
def test_a_progressive_spring_from_its_two_rates_and_its_knee(knee):
    found = calculate(BY_CURVE | knee | {"deflection_1": 20, "deflection_2": 30}).results
    assert (found["force_1"], found["force_2"]) == approx((80, 180))
    # Each coil has 2 mm at the knee; the 4 of section 2 share what is left of 100 - 12 * 4.
    sections = [found[f"section_{name}_{n}"] for n in (1, 2) for name in ("coils", "pitch")]
    assert sections == approx([6, 6, 4, 4 + (52 - 12) / 4])


def test_its_sections_stay_when_it_is_assembled_cold():
    hot = calculate(BY_CURVE | {"temperature": 80, "force_2": 100}).sheet
    assert hot.assembled["section_pitch_2"] == approx(hot["section_pitch_2"])
    assert hot.assembled["final_rate"] > 10


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"final_rate": 3}, "final_rate"),
        ({"free_length": 60}, "free_length"),
        ({"free_length": None}, "section_pitch_2"),
        ({"progressive_force": None}, "section_pitch_1"),
        ({"section_coils_1": 5}, "rate"),
    ],
)
def test_a_curve_that_no_sections_give_is_refused(changes, field):
    assert list(errors(BY_CURVE | changes)) == [field]
