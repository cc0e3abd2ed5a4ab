"""Against linear error propagation, written out by hand."""

import math

import pytest
from pytest import approx

from calculations.engine import InputError, calculate
from calculations.engine.tolerance_study import study

from ...support.springs import HEADLINE, example, shear_stress

OWN = {
    "wire_tolerance": 0.03, "diameter_tolerance": 0.4, "free_length_tolerance": 2,
    "coil_tolerance": 0.1, "modulus_tolerance": 0.02,
}  # fmt: skip
#: F = G d^4 (L0 - L2) / (8 D^3 n): each exponent times its relative tolerance.
TERMS = {
    "wire_diameter": 4 * 0.03 / 4,
    "mean_diameter": 3 * 0.4 / 40,
    "free_length": 2 / 100,
    "active_coils": 0.1 / 10,
    "shear_modulus": 0.02,
}
SIGMA = 400 * math.hypot(*TERMS.values()) / 3


def studied(request):
    return study(calculate(request).sheet).as_json()


def test_the_scatter_and_its_sources():
    found = studied(HEADLINE | OWN)
    assert (found["load"]["mean"], found["load"]["deviation"]) == approx((400, SIGMA), rel=0.01)
    total = sum(term**2 for term in TERMS.values())
    shares = {source["name"]: source["share_of_variance"] for source in found["sources"]}
    assert shares == approx({name: term**2 / total for name, term in TERMS.items()}, rel=0.01)
    assert sum(found["load"]["histogram"]["counts"]) == 100_000
    assert found == studied(HEADLINE | OWN) and found["cpk"] is None


def test_the_worst_case_has_every_dimension_at_a_limit():
    def force(sign):
        d, D, n = 4 + 0.03 * sign, 40 - 0.4 * sign, 10 - 0.1 * sign
        return 80_000 * (1 + 0.02 * sign) * d**4 * (100 + 2 * sign) / (8 * D**3 * n)

    assert studied(HEADLINE | OWN)["load"]["worst_case"] == approx([force(-1), force(1)])


def test_the_share_within_limits_and_cpk():
    limits = {"lower_force_limit": 400 - 2 * SIGMA, "upper_force_limit": 400 + 3 * SIGMA}
    found = studied(HEADLINE | OWN | limits)
    normal = (math.erf(2 / math.sqrt(2)) + math.erf(3 / math.sqrt(2))) / 2
    assert found["share_within_limits"] == approx(normal, abs=0.003)
    assert found["cpk"] == approx(2 / 3, rel=0.02)


def test_a_torsion_spring():
    """M = E d^4 alpha / (c D n), without legs."""
    spring = example("torsion", leg_length_1=0, leg_length_2=0, coil_tolerance=0)
    found = studied(spring | {"wire_tolerance": 0.02, "diameter_tolerance": 0.3})
    assert found["load"]["deviation"] == approx(650 * math.hypot(0.04, 0.3 / 18) / 3, rel=0.01)


TWIST = {"type": "torsion", "wire_diameter": 2, "mean_diameter": 18, "body_coils": 10}
TWIST |= {"angle_2": 90, "wire_tolerance": 0}
TWIST_RATE = 206_000 * 2**4 / (3667 * 18 * 10)


def test_a_torsion_springs_legs_are_held_so_that_coils_move_the_free_angle():
    """0.01 of a coil is 3.6 degrees, and a thousandth of the rate."""
    deviation = studied(TWIST | {"coil_tolerance": 0.03})["load"]["deviation"]
    assert deviation == approx(TWIST_RATE * (3.6 + 0.09), rel=0.005) == approx(18.4, rel=0.005)


def test_left_to_din_2194_a_torsion_spring_scatters_by_its_moment_tolerance():
    listed = 1.3 * 104 * 2**3 / (10**0.24 * 3)
    assert 3 * studied(TWIST)["load"]["deviation"] == approx(listed, rel=0.04)


def test_an_extension_springs_factor_is_that_of_its_weakest_part():
    spring = example("extension", hook_radius_2=2)
    at_the_bend = 0.4 * 1980 / (7 / 4 * shear_stress(95, 2, 16))
    factor = studied(spring)["static_safety_factor"]
    assert (factor["nominal"], factor["mean"]) == approx((at_the_bend, at_the_bend), rel=0.01)


def test_heat_does_not_improve_the_factor():
    spring = HEADLINE | {"force_2": None, "length_2": 70}
    cold, hot = (studied(spring | {"temperature": t})["static_safety_factor"] for t in (20, 80))
    assert hot["mean"] == approx(cold["mean"], rel=1e-3)


def test_a_coarser_grade_scatters_more():
    fine, coarse = (
        studied(HEADLINE | {"tolerance_grade": grade})["load"]["deviation"] for grade in (1, 3)
    )
    assert coarse > 1.5 * fine


@pytest.mark.parametrize(
    "spring",
    [example("disc"), HEADLINE | {"force_1": None, "force_2": None}, HEADLINE | {"force_2": 900}],
)
def test_what_cannot_be_studied_is_refused(spring):
    with pytest.raises(InputError):
        studied(spring)


def test_a_spring_that_is_solid_first_is_a_reject():
    """Point 2 is the nominal solid length, which half of the lot exceeds."""
    spring = HEADLINE | {"force_2": None, "length_2": 48, "upper_force_limit": 9000}
    found = studied(spring)
    assert (found["share_solid_first"], found["share_within_limits"]) == approx(
        (0.5, 0.5), abs=0.01
    )
