"""A spring given as the trade gives it is the spring given by its coils."""

import pytest
from pytest import approx

from calculations.engine import InputError, calculate
from calculations.engine.remedies import remedies
from calculations.engine.search import search

WIRE = {"wire_diameter": 2, "shear_modulus": 80_000, "elastic_modulus": 200_000}
COIL = WIRE | {"mean_diameter": 20}
PULLED, TURNED = COIL | {"type": "extension"}, COIL | {"type": "torsion", "method": "shigley"}
CONE = WIRE | {"type": "conical", "active_coils": 5}


# One coil of this wire has a rate of 80000 * 2**4 / (8 * 20**3) = 20 N/mm.
@pytest.mark.parametrize(
    ("spring", "by_hand"),
    [
        (WIRE | {"spring_index": 10, "active_coils": 5}, {"mean_diameter": 20, "rate": 4}),
        (COIL | {"solid_length": 24}, {"total_coils": 12, "rate": 2}),
        (COIL | {"solid_length": 27, "end_type": "closed"}, {"total_coils": 12}),
        (COIL | {"pitch": 5, "free_length": 54}, {"active_coils": 10, "solid_length": 24}),
        (COIL | {"pitch": 5, "free_length": 55, "end_type": "open_ground"}, {"active_coils": 10}),
        (COIL | {"pitch": 5, "active_coils": 10}, {"free_length": 54}),
        (PULLED | {"rate": 2}, {"body_coils": 10, "free_length": 22 + 2 * 18}),
        (PULLED | {"rate": 2, "method": "shigley"}, {"body_coils": 9.6}),
        (PULLED | {"rate": 2, "free_length": 60}, {"body_coils": 10, "hook_length": 19}),
        (PULLED | {"free_length": 58}, {"body_coils": 10, "rate": 2}),
        (PULLED | {"free_length": 62, "hook_length": 10}, {"body_coils": 20, "rate": 1}),
        (TURNED | {"rate": 3}, {"body_coils": 200_000 * 16 / (10.8 * 20 * 3 * 360)}),
        (TURNED | {"body_length": 22}, {"body_coils": 10}),
        (TURNED | {"body_length": 27, "coil_gap": 0.5}, {"body_coils": 10, "pitch": 2.5}),
        (TURNED | {"body_length": 22, "angle_2": 360}, {"body_coils": 10, "body_length": 24}),
        (
            CONE | {"small_outside_diameter": 12, "large_outside_diameter": 32},
            {"small_mean_diameter": 10, "rate": 80_000 * 16 / (2 * 5 * 40 * 1000)},
        ),
    ],
)
def test_each_way_in(spring, by_hand):
    analysis = calculate(spring)
    assert {name: analysis.results[name] for name in by_hand} == approx(by_hand)
    assert not {*analysis.unused} - {"shear_modulus", "elastic_modulus"}


@pytest.mark.parametrize(
    ("spring", "field"),
    [
        (COIL | {"active_coils": 10, "spring_index": 9}, "spring_index"),
        (COIL | {"active_coils": 10, "solid_length": 25}, "solid_length"),
        (COIL | {"active_coils": 10, "free_length": 54, "pitch": 6}, "pitch"),
        (COIL | {"solid_length": 3}, "solid_length"),
        (COIL | {"pitch": 5}, "free_length"),
        (COIL | {"pitch": 1.5, "free_length": 50}, "pitch"),
        (PULLED, "body_coils"),
        (PULLED | {"free_length": 30}, "free_length"),
        (PULLED | {"body_coils": 10, "rate": 3}, "rate"),
        (TURNED | {"body_length": 1}, "body_length"),
        (TURNED | {"body_coils": 10, "body_length": 30}, "body_length"),
        (TURNED | {"rate": 1000, "leg_length_1": 500}, "rate"),
        (CONE | {"small_outside_diameter": 3, "large_mean_diameter": 30}, "small_outside_diameter"),
    ],
)
def test_what_describes_no_spring_is_refused_at_its_field(spring, field):
    with pytest.raises(InputError) as refusal:
        calculate(spring)
    assert list(refusal.value.errors) == [field]


@pytest.mark.parametrize("spring", [PULLED | {"rate": 2}, TURNED | {"rate": 3}])
def test_a_hot_spring_keeps_its_coils_when_it_is_assembled_cold(spring):
    hot = calculate(spring | {"temperature": 100}).sheet
    assert hot.assembled["body_coils"] == approx(hot["body_coils"])
    assert hot.assembled["rate"] > hot["rate"]


def test_coils_counted_with_assumed_hooks_are_said_to_be():
    assert "counted from the free length" in calculate(PULLED | {"free_length": 58}).notes[0]


@pytest.mark.parametrize(
    "spring",
    [
        WIRE | {"spring_index": 10, "solid_length": 24, "free_length": 70, "force_2": 140},
        COIL | {"pitch": 6, "active_coils": 10, "force_2": 100},
        TURNED | {"body_length": 22, "moment_2": 1400},
    ],
)
def test_remedies_move_what_was_entered(spring):
    analysis = calculate(spring)
    found = [remedy for offered in remedies(spring, analysis).values() for remedy in offered]
    assert any(remedy.changes.keys() & spring.keys() for remedy in found)
    assert all(calculate(spring | remedy.changes) for remedy in found)


@pytest.mark.parametrize("fixed", [{"spring_index": 8}, {"solid_length": 30}, {"pitch": 9}])
def test_a_search_can_fix_them(fixed):
    designs = search({"force_1": 100, "force_2": 300, "stroke": 20} | fixed).designs
    assert designs
    for _, analysis in designs:
        assert {name: analysis.results[name] for name in fixed} == approx(fixed)
        assert analysis.results["rate"] == approx(10)


@pytest.mark.parametrize(("life", "cycles"), [("5,000", 5e3), ("100.000", 1e5), ("2.5e4", 25e3)])
def test_a_life_has_no_decimals_so_a_comma_or_a_point_marks_thousands(life, cycles):
    assert calculate(COIL | {"active_coils": 5, "cycles": life}).sheet["cycles"] == cycles
