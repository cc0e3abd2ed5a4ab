"""Worked examples from Schnorr's Handbook for Disc Springs, and Almen and László by hand."""

import math

import pytest
from pytest import approx

from ...support.springs import errors, results, statuses

STEEL = {"type": "disc", "elastic_modulus": 206_000}
DISC = STEEL | {
    "outside_diameter": 45,
    "inside_diameter": 22.4,
    "thickness": 1.75,
    "free_height": 3.05,
}
WITH_FLATS = STEEL | {
    "outside_diameter": 200, "inside_diameter": 82, "thickness": 12, "reduced_thickness": 11.5,
    "free_height": 16.6,
}  # fmt: skip


def almen_laszlo(s, t=1.75, h=1.3):
    ratio = 45 / 22.4
    k1 = ((ratio - 1) / ratio) ** 2 / ((ratio + 1) / (ratio - 1) - 2 / math.log(ratio)) / math.pi
    return 4 * 206_000 / 0.91 * t**3 * s / (k1 * 45**2) * ((h - s) * (h - s / 2) / t**2 + 1)


@pytest.mark.parametrize("s", [0.1, 0.65, 0.975, 1.3])
def test_force_rate_and_work_of_one_disc(s):
    found = results(DISC, deflection_2=s)
    assert found["force_2"] == approx(almen_laszlo(s))
    assert found["rate_2"] == approx((almen_laszlo(s + 1e-6) - almen_laszlo(s - 1e-6)) / 2e-6)
    assert found["energy"] == approx(s / 6 * (4 * almen_laszlo(s / 2) + almen_laszlo(s)))  # Simpson
    assert results(DISC, force_2=almen_laszlo(s))["deflection_2"] == approx(s)


def test_the_published_disc_with_contact_flats():
    published = {
        "force_2": 182_737, "k4": 1.0537, "stress_ii_2": 1421, "stress_iii_2": 1072,
        "flat_force": 235_503, "flat_stress_om": -1595,
    }  # fmt: skip
    found = results(WITH_FLATS, deflection_2=3.45)
    assert {name: found[name] for name in published} == approx(published, rel=1e-3)


def test_a_stack_multiplies_force_by_the_parallel_and_travel_by_the_series_count():
    found = results(DISC, in_series=5, in_parallel=3, deflection_2=5 * 0.65)
    assert found["force_2"] == approx(3 * almen_laszlo(0.65))
    assert found["free_length"] == approx(5 * (3.05 + 2 * 1.75))
    assert found["stress_ii_2"] == approx(results(DISC, deflection_2=0.65)["stress_ii_2"])


def test_friction_raises_the_loading_force():
    found = results(
        DISC, in_parallel=3, surface_friction=0.02, edge_friction=0.03, deflection_2=0.65
    )
    assert found["loading_force_2"] == approx(3 * almen_laszlo(0.65) / (1 - 0.02 * 2 - 0.03))


def test_a_force_is_met_on_the_rising_part_of_a_curve_with_a_peak():
    steep = DISC | {"thickness": 1, "free_height": 3}
    assert results(steep, force_2=almen_laszlo(0.9, 1, 2))["deflection_2"] == approx(0.9)


def test_past_flat_fails():
    assert statuses(DISC, deflection_2=1.31)["solid"] == "fail"
    assert statuses(DISC, force_2=1.01 * almen_laszlo(1.3))["solid"] == "fail"


@pytest.mark.parametrize(
    "changes",
    [{"inside_diameter": 45}, {"free_height": 1.7}, {"reduced_thickness": 1.8}, {"in_series": 1.5}],
)
def test_impossible_discs(changes):
    assert errors(DISC, **changes).keys() == changes.keys()
