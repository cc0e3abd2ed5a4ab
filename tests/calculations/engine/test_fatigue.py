import pytest
from pytest import approx

from ...support.springs import results, shear_stress, statuses, wahl

SPRING = {"wire_diameter": 2, "mean_diameter": 16, "active_coils": 8, "duty": "dynamic"}
PER_NEWTON = wahl(8) * shear_stress(1, 2, 16)


def cycle(mean, amplitude):
    return SPRING | {
        "force_1": (mean - amplitude) / PER_NEWTON,
        "force_2": (mean + amplitude) / PER_NEWTON,
    }


@pytest.mark.parametrize(("peened", "point"), [(False, (379, 241)), (True, (534, 398))])
def test_zimmerlis_own_point_lies_on_every_line(peened, point):
    found = results(cycle(*point), shot_peened=peened)
    assert [found[f"{name}_safety_factor"] for name in ("goodman", "gerber", "sines")] == approx(
        [1, 1, 1]
    )


def test_the_intercept_rule_halves_that_point():
    assert results(cycle(379, 241), fatigue_criterion="zimmerli_intercepts")[
        "fatigue_safety_factor"
    ] == approx(0.5)


def test_goodman_runs_to_the_shear_strength():
    found = results(cycle(600, 100), tensile_strength=2000, endurance_strength=310)
    assert found["fatigue_safety_factor"] == approx(1 / (100 / 310 + 600 / 1340))


def test_modifiers_multiply_the_endurance_strength():
    hot = cycle(400, 100) | {"material": "FDSiCr", "endurance_strength": 400, "temperature": 250}
    assert results(hot, surface_factor=0.8, size_factor=0.5)["endurance_strength"] == approx(
        400 * 0.8 * 0.5 * 0.9
    )


def test_fatigue_always_allows_for_curvature():
    assert results(cycle(400, 100), stress_correction="none")["stress_amplitude"] == approx(100)


def test_a_life_or_a_frequency_makes_the_duty_dynamic():
    static = cycle(700, 400) | {"duty": None, "method": "shigley"}
    assert [
        statuses(static | more)["fatigue"]
        for more in ({}, {"cycles": 9999}, {"cycles": 1e4}, {"operating_frequency": 1})
    ] == ["na", "na", "unknown", "fail"]


@pytest.mark.parametrize(("cycles", "share"), [(1e5, 0.36), (2e5, 0.33), (1e7, 0.30)])
def test_the_cyclic_allowable_is_for_the_next_longer_life(cycles, share):
    top = share * 2000
    spring = cycle(top / 2, top / 2) | {
        "method": "shigley",
        "tensile_strength": 2000,
        "cycles": cycles,
    }
    assert results(spring, fatigue_criterion="cyclic")["fatigue_safety_factor"] == approx(1)


def test_beyond_zimmerli_the_table_governs_or_nothing_does():
    thick = SPRING | {
        "method": "shigley",
        "material": "astm-a229",
        "wire_diameter": 11,
        "mean_diameter": 88,
        "force_2": 900,
    }
    assert results(thick)["fatigue_safety_factor"] == approx(
        0.3 * 1855 / 11**0.187 / (wahl(8) * shear_stress(900, 11, 88))
    )
    assert statuses(thick, cycles=1e8)["fatigue"] == "unknown"
    assert statuses(cycle(100, 20), material="astm-b159")["fatigue"] == "unknown"


@pytest.mark.parametrize(
    ("change", "stroke"),
    [
        ({"wire_diameter": 3}, 425),
        ({"wire_diameter": 4}, 410),
        ({"wire_diameter": 0.5}, 500),
        ({"shot_peened": True}, 550),
        ({"shot_peened": True, "cycles": 5e5}, 655),
        ({"material": "VDSiCr"}, 486),
    ],
)
def test_the_en_diagram_from_zero(change, stroke):
    assert results(SPRING | {"force_2": 1} | change)["permissible_stroke_stress"] == approx(stroke)


def test_the_en_diagram_slopes_up_to_its_cap():
    per_newton = 8.5 / 7.25 * shear_stress(1, 2, 16)
    at = [
        results(SPRING, force_1=lower / per_newton, force_2=900 / per_newton)[
            "permissible_stroke_stress"
        ]
        for lower in (367, 800)
    ]
    assert at == approx([455 + (992 - 455) / 2 - 367, 992 - 800])


def test_the_diagram_decides_unless_a_criterion_is_chosen():
    hard = cycle(400, 300)
    assert (statuses(hard)["fatigue_diagram"], statuses(hard)["fatigue"]) == ("fail", "warn")
    assert statuses(hard, fatigue_criterion="goodman")["fatigue"] == "fail"
    assert statuses(hard, material="1.4310")["fatigue_diagram"] == "na"
    assert statuses(hard, wire_diameter=10, mean_diameter=80)["fatigue"] == "na"


def test_asking_for_a_longer_life_never_turns_a_failure_into_a_pass():
    assert statuses(cycle(400, 300), cycles=1e9)["fatigue_diagram"] == "fail"
    assert statuses(cycle(300, 50), cycles=1e9)["fatigue_diagram"] == "unknown"
