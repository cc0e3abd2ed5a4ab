import math

import pytest
from pytest import approx

from calculations.engine import calculate
from calculations.presentation.summary import headline, key_figures

from ...support.springs import errors, example, results, shear_stress, statuses

PULL = {
    "type": "extension",
    "wire_diameter": 1,
    "mean_diameter": 10,
    "body_coils": 20,
    "shear_modulus": 80000,
    "initial_tension": 3,
}
TWIST = {
    "type": "torsion",
    "wire_diameter": 1.6,
    "mean_diameter": 12.8,
    "body_coils": 7,
    "moment_2": 400,
}


def test_initial_tension_does_work():
    found = results(PULL, force_2=13)
    assert (found["rate"], found["deflection_2"], found["energy"]) == approx(
        (0.5, 20, 3 * 20 + 0.25 * 400)
    )


def test_below_the_initial_tension_nothing_moves():
    found = results(PULL, force_2=2)
    assert (found["deflection_2"], found["uncorrected_stress_2"]) == approx(
        (0, shear_stress(3, 1, 10))
    )


@pytest.mark.parametrize(
    ("tension", "status"), [(None, "na"), (2, "pass"), (3, "pass"), (4.2, "warn")]
)
def test_the_usual_band_of_initial_tension(tension, status):
    assert statuses(PULL, initial_tension=tension)["initial_tension"] == status  # 60.7 to 101 MPa


@pytest.mark.parametrize(
    ("hooks", "length"),
    [
        ({}, 39),
        ({"hook_type": "english_loop"}, 40.8),
        ({"hook_length": 5}, 31),
        ({"free_length": 50}, 50),
    ],
)
def test_hooks_set_the_free_length(hooks, length):
    assert results(PULL | hooks)["free_length"] == approx(length)


def test_the_hook_fails_before_the_body():
    spring = PULL | {"method": "shigley", "tensile_strength": 1800, "force_2": 25}
    assert results(spring)["hook_bending_stress"] == approx(25 * (389 / 360 * 160 + 4) / math.pi)
    assert (statuses(spring)["hook_bending"], statuses(spring)["stress"]) == ("fail", "warn")


def test_an_assumed_bend_radius_only_warns():
    spring = PULL | {"force_2": 25, "hook_torsion_fraction": 0.2}
    assert statuses(spring)["hook_torsion"] == "warn"
    assert statuses(spring, hook_radius_2=2)["hook_torsion"] == "fail"


def test_fatigue_is_judged_by_the_weakest_place():
    spring = PULL | {"duty": "dynamic", "force_1": 4, "force_2": 12, "hook_radius_2": 0.6}
    assert results(spring)["fatigue_safety_factor"] > 1.5
    assert statuses(spring)["fatigue"] == "fail"


def test_impossible_hooks_are_refused():
    assert "free_length" in errors(PULL, free_length=20)
    assert "hook_radius_2" in errors(PULL, hook_radius_2=0.5)


def test_torsion_rate_and_stresses():
    found, plain = results(TWIST), 32 * 400 / (math.pi * 1.6**3)
    assert found["rate"] == approx(206000 * 1.6**4 / (3667 * 12.8 * 7), rel=1e-4)
    assert (found["uncorrected_stress_2"], found["stress_2"]) == approx((plain, plain * 247 / 224))
    assert results(TWIST, stress_correction="q")["stress_2"] == approx(plain * 8.07 / 7.25)
    assert found["energy"] == approx(400 * math.radians(found["angle_2"]) / 2)


def test_winding_up_shrinks_the_coil_and_lengthens_the_body():
    found = results(TWIST, moment_2=None, angle_2=180)
    assert (found["loaded_inside_diameter"], found["body_length"]) == approx(
        (12.8 * 7 / 7.5 - 1.6, (7 + 1.5 + 0.5) * 1.62)
    )
    assert results(TWIST, coil_gap=1)["body_length"] == approx(7 * 2.62 + 1.62)


@pytest.mark.parametrize(("arbor", "status"), [(9, "pass"), (10, "warn"), (10.5, "fail")])
def test_the_arbor_is_held_against_the_loaded_coil(arbor, status):
    assert (
        statuses(TWIST, moment_2=None, angle_2=180, arbor_diameter=arbor)["fit"] == status
    )  # 10.35 mm inside


def test_bending_fatigue_needs_data_for_the_life():
    music = TWIST | {"method": "shigley", "duty": "dynamic"}
    assert statuses(music, moment_2=300)["fatigue"] == "unknown"
    assert statuses(music)["fatigue"] == "fail"  # it would not last even a million cycles
    found = results(music, cycles=1e6, tensile_strength=2000)
    assert found["fatigue_safety_factor"] == approx(1000 / found["stress_2"])


def test_an_input_without_effect_says_so():
    assert "no effect" in calculate(TWIST | {"attached_mass": 2}).notes[0]


def test_the_headline_shows_the_weakest_part_of_an_extension_spring():
    analysis = calculate(example("extension", hook_radius_2=2))
    found = analysis.results
    assert found["hook_torsion_safety_factor"] < found["hook_bending_safety_factor"]
    shown = f"{found['hook_torsion_safety_factor']:.4g}"
    for rows in (headline(analysis), key_figures(analysis)):
        assert shown in [row.value for row in rows]
