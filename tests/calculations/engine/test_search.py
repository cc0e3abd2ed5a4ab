import itertools
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calculations.engine import InputError, calculate
from calculations.engine.materials import MATERIALS
from calculations.engine.search import search
from calculations.engine.search.fixing import fix
from calculations.engine.search.tidying import tidied
from calculations.figures.trade_off import pareto_front

from ...support.springs import HEADLINE, example

JOB = {"force_1": 100, "force_2": 400, "stroke": 30, "max_outside_diameter": 40}
#: Sandgren, "Nonlinear integer and discrete programming in mechanical design optimization", 1990.
SANDGREN = {
    "units": "us", "force_1": 300, "force_2": 1000, "allowable_stress": 189_000,
    "shear_modulus": 11.5e6, "min_stroke": 1.25, "max_deflection_1": 6, "max_free_length": 14,
    "min_wire_diameter": 0.2, "max_outside_diameter": 3, "min_spring_index": 3, "coil_step": 1,
    "wire_diameters": [0.192, 0.207, 0.225, 0.244, 0.263, 0.283, 0.307, 0.331, 0.362, 0.394, 0.5],
    "objective": "volume", "checks": ["stress"], "required_safety_factor": 1,
}  # fmt: skip
REQUESTS = [
    JOB,
    JOB | {"duty": "dynamic", "materials": ["en10270-1-sh"]},
    JOB | {"materials": ["astm-a401", "1.4310"], "objective": "free_length", "method": "shigley"},
    {
        "force_1": 100,
        "force_2": 400,
        "min_stroke": 30,
        "max_outside_diameter": 37.3,
        "objective": "static_safety_factor",
    },
    {"force_1": 100, "length_1": 60, "force_2": 300, "length_2": 40, "bore_diameter": 40},
    {"units": "us", "force_2": 50, "min_deflection_2": 1.1, "max_free_length": 3.3},
    {"rate": 5, "deflection_2": 20, "outside_diameter": 20},
    {"type": "extension", "force_1": 40, "force_2": 100, "stroke": 30},
    {"type": "extension", "force_1": 40, "force_2": 100, "length_1": 80, "length_2": 110},
    {"type": "torsion", "moment_2": 600, "angle_2": 90, "leg_length_1": 30, "arbor_diameter": 10},
    {"type": "extension", "force_1": 20, "force_2": 80, "deflection_1": 5, "deflection_2": 35},
    {
        "type": "extension",
        "force_1": 20,
        "force_2": 80,
        "length_1": 75,
        "length_2": 105,
        "free_length": 70,
    },
    {"type": "torsion", "moment_2": 600, "min_angle_2": 90, "objective": "outside_diameter"},
]


def meets_limits(request, results):
    return all(
        results[name[4:]] <= limit if name.startswith("max_") else results[name[4:]] >= limit
        for name, limit in request.items()
        if name[:4] in ("min_", "max_")
    )


def test_it_reaches_sandgrens_published_optimum():
    best = search(SANDGREN).designs[0].analysis.results
    assert best["volume"] == approx(2.65856, rel=1e-3)
    assert (best["wire_diameter"], best["active_coils"]) == approx((0.283, 9))
    assert best["mean_diameter"] == approx(1.22304, rel=1e-3)


@pytest.mark.parametrize("wish", REQUESTS)
def test_every_design_passes_meets_each_limit_exactly_and_can_be_bought(wish):
    outcome = search(wish)
    document = json.loads(json.dumps(outcome.as_json(), allow_nan=False))
    assert document["designs"] and document == search(wish).as_json()
    for design in document["designs"]:
        for inputs in (design["inputs"], tidied(outcome.wants, design["inputs"]).inputs):
            again = calculate(inputs)
            grade = MATERIALS[inputs["material"]]
            assert again.verdict.key == "pass" and meets_limits(wish, again.results)
            assert (
                min(
                    abs(again.sheet.wire_diameter - d)
                    for d in (*grade.metric_sizes, *grade.inch_sizes)
                )
                < 1e-6
            )
            fixed = {name: value for name, value in wish.items() if name in again.results}
            assert {name: again.results[name] for name in fixed} == approx(fixed, rel=2e-3)
    objective = wish.get("objective", "mass")
    ranked = [design["results"][objective] for design in document["designs"]]
    assert ranked == approx(sorted(ranked, reverse="factor" in objective))


def test_the_free_length_is_the_shortest_that_passes():
    best = search(JOB).designs[0].inputs
    assert calculate(best | {"free_length": best["free_length"] - 0.01}).verdict.key == "warn"


def test_an_open_seating_is_settled_and_said_only_where_it_must_be():
    outcome = search(JOB)
    seated = {"end_condition" in inputs for inputs, _ in outcome.designs}
    assert seated == {True, False} and "both ends fixed" in outcome.notes[0]
    for inputs, _ in outcome.designs:
        stands = calculate(inputs | {"end_condition": None}).verdict.key == "pass"
        assert stands == ("end_condition" not in inputs)


@settings(max_examples=12, deadline=None, derandomize=True, phases=["generate"])
@given(force=st.floats(80, 500), travel=st.floats(8, 35), room=st.floats(22, 45))
def test_a_dense_enumeration_never_beats_it(force, travel, room):
    wires, fixed = [2.0, 2.5, 3.2, 4.0], {"force_2": force, "end_condition": 0.5}
    limits = {"min_deflection_2": travel, "max_outside_diameter": room, "max_active_coils": 12}
    found = search(fixed | limits | {"wire_diameters": wires, "coil_step": 1}).designs
    lightest = np.inf
    for d, n in itertools.product(wires, range(2, 13)):
        # Mass and stress both rise with the index, so the first that passes is the lightest.
        for index in np.geomspace(4, 12, 400):
            if 8 * force * index**3 * n / (81_500 * d) < travel or (index + 1) * d > room:
                continue
            spring = fixed | {"wire_diameter": d, "active_coils": n, "mean_diameter": index * d}
            loose = calculate(spring, show_work=False).results
            if loose["static_safety_factor"] < 1.3:
                break
            length = (loose["minimum_length"] + loose["deflection_2"]) * (1 + 1e-9)
            analysis = calculate(spring | {"free_length": length}, show_work=False)
            if analysis.verdict.key == "pass" and meets_limits(limits, analysis.results):
                lightest = min(lightest, analysis.results["mass"])
                break
    assert (found[0].analysis.results["mass"] if found else np.inf) <= lightest * 1.003


@pytest.mark.parametrize(
    "wish",
    [
        JOB | {"max_outside_diameter": 15},
        JOB | {"max_free_length": 40},
        REQUESTS[9] | {"max_mass": 0.001},
    ],
)
def test_each_limit_in_the_way_comes_with_a_value_that_admits_a_design(wish):
    outcome = search(wish)
    assert not outcome.designs and outcome.blocking
    for name, value, _ in outcome.blocking:
        assert search(wish | {name: value}).designs
        if name.startswith("max_"):
            assert not search(wish | {name: value * 0.99}).designs


def test_limits_that_only_give_way_together():
    wish = JOB | {"max_outside_diameter": 12, "max_free_length": 20}
    moved = {name: value for name, value, _ in search(wish).blocking}
    assert (
        moved.keys() == {"max_outside_diameter", "max_free_length"} and search(wish | moved).designs
    )


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"type": "conical"}, "type"),
        ({"max_outer_diameter": 3}, "max_outer_diameter"),
        ({"materials": ["cheese"]}, "materials"),
        ({"checks": ["nothing"]}, "checks"),
        ({"objective": "beauty"}, "objective"),
        ({"force_2": None, "stroke": None}, "force_2"),
        ({"stroke": None, "coil_step": 0.01, "materials": list(MATERIALS)}, "request"),
    ],
)
def test_refusals(changes, field):
    with pytest.raises(InputError) as refusal:
        search(JOB | changes)
    assert list(refusal.value.errors) == [field]


@pytest.mark.parametrize(
    "failing",
    [
        HEADLINE | {"force_2": 600},
        example("extension", force_2=150, method="shigley"),
        example("torsion", moment_2=1200),
    ],
)
def test_fixing_keeps_the_working_points(failing):
    before = calculate(failing)
    outcome, kept_travel = fix(failing, before)
    assert before.verdict.key == "fail" and outcome.designs and kept_travel
    kept = (
        ("moment_1", "moment_2", "angle_2")
        if failing["type"] == "torsion"
        else ("force_1", "force_2", "stroke")
    )
    for _, after in outcome.designs:
        assert after.verdict.key == "pass"
        assert [after.results[name] for name in kept] == approx(
            [before.results[name] for name in kept]
        )


def test_fixing_keeps_the_angle_between_legs_and_the_hooks():
    for spring, kept in (
        (example("torsion", moment_2=1200), lambda found: found["body_coils"] % 1 == 0.25),
        (
            example("extension", force_2=150, hook_length=25),
            lambda found: found["hook_length"] == 25,
        ),
    ):
        designs = fix(spring, calculate(spring))[0].designs
        assert designs and all(kept(analysis.results) for _, analysis in designs)


def test_an_extension_spring_is_installed_with_some_stretch():
    designs = search({"type": "extension", "force_1": 20, "force_2": 80, "stroke": 30}).designs
    assert min(analysis.results["deflection_1"] for _, analysis in designs) > 0.499


def test_one_series_of_wire():
    wires = {inputs["wire_diameter"] for inputs, _ in search(JOB | {"stock": "metric"}).designs}
    assert wires and wires <= set(MATERIALS["en10270-1-sh"].metric_sizes)


def test_the_pareto_front_is_what_no_other_point_beats():
    x, y = np.random.default_rng(1).random((2, 200))
    unbeaten = {n for n in range(200) if not ((x < x[n]) & (y < y[n])).any()}
    assert set(pareto_front(x, y)) == unbeaten
