"""The search on jobs as engineers have them, against plain enumeration, and when it finds none."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from calculations.engine import InputError, calculate
from calculations.engine.materials import MATERIALS
from calculations.engine.search import read_requirement, search
from calculations.engine.search.rounding import as_it_misses, for_the_shop
from calculations.engine.standard_discs import STANDARD_DISCS

JOB = {"force_1": 100, "force_2": 400, "stroke": 30}
VALVE = {
    "force_1": 250, "length_1": 38, "force_2": 620, "length_2": 28, "operating_frequency": 50,
    "temperature": 120, "bore_diameter": 32,
}  # fmt: skip
LONG = {
    "type": "extension", "units": "us", "material": "astm-a227", "stock": "inch", "force_1": 3,
    "force_2": 9, "stroke": 6, "max_free_length": 16, "cycles": 50_000, "max_outside_diameter": 0.6,
}  # fmt: skip
LID = {"type": "torsion", "units": "us", "moment_2": 15, "angle_2": 90, "arbor_diameter": 0.375}
STACK = {"type": "disc", "force_2": 12_000, "stroke": 3}


def best(request, figure="mass"):
    designs = search(request | {"limit": 1}).designs
    return designs[0].analysis.results[figure] if designs else np.inf


def test_the_coils_are_bounded_by_the_job():
    found = search(LONG).designs[0].analysis
    assert found.results["body_coils"] > 100 and found.results["rate"] == approx(1)
    assert found.verdict.key == "pass"


def test_a_torsion_spring_has_legs_and_a_hand_and_is_snug_on_its_pin():
    for inputs, analysis in search(LID).designs:
        assert inputs["leg_length_1"] > 0 and inputs["leg_length_2"] > 0 and inputs["hand"]
        assert 0.375 / 0.9 <= analysis.results["loaded_inside_diameter"] <= 0.375 * 1.25
        assert analysis.results["moment_2"] / analysis.results["angle_2"] == approx(15 / 90)
    own = search(LID | {"leg_length_1": 2, "hand": "left"}).designs[0].inputs
    assert (own["leg_length_1"], own["hand"]) == (2, "left") and own["leg_length_2"] > 0


def test_a_pin_too_thin_for_any_coil_still_gets_springs_and_a_word():
    outcome = search(LID | {"arbor_diameter": 0.05})
    assert outcome.designs and "need a bush" in outcome.notes[0]


def test_an_extension_spring_has_enough_coils():
    designs = search({"type": "extension", "force_2": 100}).designs
    assert min(analysis.results["body_coils"] for _, analysis in designs) >= 5


def test_equal_limits_fix_the_index():
    designs = search(JOB | {"min_spring_index": 8, "max_spring_index": 8}).designs
    assert designs and {analysis.results["spring_index"] for _, analysis in designs} == {8}


@pytest.mark.parametrize(
    ("conditions", "tried"),
    [
        ({}, {"en10270-1-sh", "en10270-1-sm", "en10270-2-fdsicr"}),
        ({"temperature": 200}, {"en10270-2-fdsicr"}),
        ({"cycles": 1e6, "temperature": 150}, {"en10270-2-tdsicr", "en10270-2-vdcrv"}),
        ({"surroundings": "damp"}, {"en10270-3-1.4310", "en10270-3-1.4401"}),
        ({"surroundings": "damp", "cycles": 5e5}, {"en10270-3-1.4310", "en10270-3-1.4401"}),
        ({"surroundings": "damp", "method": "shigley"}, {"astm-a313-302"}),
        ({"surroundings": "non_magnetic", "temperature": 150}, {"inconel-x-750"}),
    ],
)
def test_suitable_grades(conditions, tried):
    answer = search(JOB | conditions | {"materials": "suitable"}).as_json()
    assert {grade["material"] for grade in answer["materials"] if grade["is_tried"]} == tried
    assert answer["designs"] and {d["inputs"]["material"] for d in answer["designs"]} <= tried
    assert all(grade["reason"] for grade in answer["materials"])


def test_peening_is_tried_only_with_suitable_grades_and_kept_only_where_it_is_needed():
    cycled = JOB | {"cycles": 1e7}
    for inputs, _ in search(cycled).designs:
        assert inputs["material"] == "en10270-1-sh" and "shot_peened" not in inputs
    designs = search(cycled | {"materials": "suitable"}).designs
    peened = [inputs for inputs, _ in designs if "shot_peened" in inputs]
    assert peened and all(
        calculate(i | {"shot_peened": False}).verdict.key != "pass" for i in peened
    )


def test_the_surge_margin_can_be_set():
    fast = JOB | {"operating_frequency": 25, "duty": "static", "cycles": 100}
    eased = search(fast | {"required_surge_margin": 6}).designs
    assert not search(fast).designs and eased
    assert all(6 <= analysis.results["resonance_margin"] < 13 for _, analysis in eased)


def test_a_contradiction_is_named_and_no_false_limit():
    outcome = search(VALVE | {"stroke": 30})
    assert [(name, value) for name, value, _ in outcome.blocking] == [("stroke", 10)]


@pytest.mark.parametrize(
    "wish",
    [
        VALVE,
        VALVE | {"materials": "suitable"},
        LONG | {"max_outside_diameter": 0.4},
        LID | {"max_body_length": 0.5},
        STACK | {"max_outside_diameter": 30},
        JOB | {"bore_diameter": 14},
        {
            "type": "torsion",
            "moment_2": 500,
            "angle_2": 90,
            "duty": "dynamic",
            "materials": "suitable",
        },
        {"force_1": 20, "force_2": 60, "stroke": 60, "max_outside_diameter": 12},
        {"force_1": 100, "length_1": 30, "force_2": 900, "length_2": 10},
    ],
)
def test_each_near_miss_opens_and_its_changes_admit_a_design(wish):
    outcome = search(wish)
    assert not outcome.designs and outcome.near_misses
    for miss in outcome.near_misses:
        assert miss.misses and search(wish | miss.changes).designs
        for inputs in (miss.found.inputs, as_it_misses(outcome.wants, miss).inputs):
            assert inputs["requirement"].items() <= wish.items()
            names = {blocker.name for blocker in miss.misses}
            is_as_changed = names <= {"materials", "guided"}
            assert (calculate(inputs).verdict.key == "pass") == is_as_changed


def test_a_long_spring_is_guided_by_its_bore():
    outcome = search({"force_1": 20, "force_2": 60, "stroke": 60, "bore_diameter": 12})
    assert outcome.designs[0].inputs["guided"] and any("guided" in n for n in outcome.notes)


def test_a_load_beyond_the_stock_sizes_is_said_to_be():
    outcome = search({"force_1": 20_000, "force_2": 60_000, "stroke": 80})
    assert "sizes on offer end at" in outcome.blocking[0].message


def test_a_stroke_to_a_length_holds_for_discs():
    job = {"type": "disc", "force_1": 2000, "force_2": 5000, "length_2": 20, "stroke": 2.6}
    designs = search(job).designs
    assert designs and all(analysis.results["stroke"] == approx(2.6) for _, analysis in designs)


def test_two_angles_need_only_agree_within_the_tolerance():
    job = {"type": "torsion", "moment_1": 200, "angle_1": 28, "moment_2": 650, "angle_2": 90}
    assert search(job).designs[0].analysis.results["moment_1"] == approx(650 * 28 / 90)
    with pytest.raises(InputError):
        search(job | {"angle_1": 40})
    (named,) = read_requirement(job | {"angle_1": 40}).contradictions()
    assert (named.name, named.value) == ("moment_1", approx(650 * 40 / 90))


def test_the_valves_near_misses_fit_its_bore():
    nearest = search(VALVE).as_json()["nearest"]
    assert nearest and all(miss["results"]["outside_diameter"] < 32 for miss in nearest)


def test_where_data_are_lacking_it_says_so_and_offers_no_way_out():
    (miss,) = search(STACK | {"cycles": 1e6}).near_misses
    assert "no fatigue data for discs" in miss.misses[0].message and not miss.changes


@pytest.mark.parametrize(
    "wish",
    [JOB, LONG, LID, VALVE | {"operating_frequency": None, "temperature": 20, "bore_diameter": 45}],
)
def test_sizes_are_rounded_as_a_shop_writes_them_and_still_pass(wish):
    outcome, places = search(wish), 3 if wish.get("units") else 2
    for found in outcome.designs:
        inputs = for_the_shop(outcome.wants, found).inputs
        assert calculate(inputs).verdict.key == "pass"
        sizes = inputs.keys() & {
            "outside_diameter",
            "inside_diameter",
            "free_length",
            "leg_length_1",
        }
        assert sizes and all(inputs[name] == round(inputs[name], places) for name in sizes)
        for name in wish.keys() & {"length_1", "length_2", "angle_2"}:
            assert inputs[name] == wish[name]
        assert ("length_2" in wish) != ("force_2" in inputs or "angle_2" in inputs)


@st.composite
def jobs_with_a_limit(draw):
    load, travel = draw(st.floats(5, 800)), draw(st.floats(4, 60))
    type = draw(st.sampled_from(["compression", "extension", "torsion", "disc"]))
    job = {"type": type, "force_1": load / 3, "force_2": load, "stroke": travel}
    if type == "torsion":
        job = {"type": type, "moment_2": 10 * load, "angle_2": 4 * travel}
    elif type == "disc":
        job = {"type": type, "force_2": 20 * load, "stroke": travel / 8}
    else:
        job |= draw(
            st.sampled_from([{}, {"cycles": 1e6}, {"cycles": 1e6, "materials": "suitable"}])
        )
    length = "body_length" if type == "torsion" else "free_length"
    figure = draw(st.sampled_from(["outside_diameter", length]))
    usual = best(job, figure)
    shares = sorted(draw(st.lists(st.floats(0.7, 1.3), min_size=3, max_size=3)))
    return job, f"max_{figure}", [share * min(usual, 1000) for share in shares]


@settings(max_examples=40, deadline=None, derandomize=True, phases=["explicit", "generate"])
@given(jobs_with_a_limit())
@example(({"force_1": 14, "force_2": 29, "stroke": 11}, "max_outside_diameter", [11, 14]))
def test_a_looser_limit_never_gives_a_worse_best_design(case):
    job, name, limits = case
    masses = [best(job | {name: limit}) for limit in limits] + [best(job)]
    assert all(looser <= tighter * (1 + 1e-9) for tighter, looser in pairwise(masses))


def passing_mass(spring, limits):
    try:
        analysis = calculate(spring, show_work=False)
    except InputError:
        return np.inf
    results = analysis.results
    is_within = all(results[name[4:]] <= most for name, most in limits.items())
    return results["mass"] if is_within and analysis.verdict.key == "pass" else np.inf


WIRES, G, E = [1.2, 1.6, 2.0, 2.5], 81_500, 206_000


@pytest.mark.parametrize(
    ("force", "stroke", "room"), [(30, 10, 14), (60, 55, 20), (80, 150, 16), (105, 25, 26)]
)
def test_an_extension_search_matches_a_dense_enumeration(force, stroke, room):
    fixed = {"type": "extension", "force_1": 0.4 * force, "force_2": force}
    fixed |= {"initial_tension": 0.2 * force, "hook_radius_2": 4}
    limits, rate = {"max_outside_diameter": room}, 0.6 * force / stroke
    springs = (
        fixed | {"wire_diameter": d, "body_coils": n, "mean_diameter": D}
        for d in WIRES
        for n in range(5, 400)
        if 4 * d <= (D := (G * d**4 / (8 * n * rate)) ** (1 / 3)) <= min(12 * d, room)
    )
    lightest = min((passing_mass(spring, limits) for spring in springs), default=np.inf)
    wish = fixed | limits | {"stroke": stroke, "wire_diameters": WIRES, "coil_step": 1}
    assert best(wish) == approx(lightest, rel=4e-3) and lightest < np.inf


@pytest.mark.parametrize(
    ("moment", "angle", "room"), [(150, 45, 16), (400, 180, 14), (700, 90, 28), (1100, 200, 20)]
)
def test_a_torsion_search_matches_a_dense_enumeration(moment, angle, room):
    fixed = {"type": "torsion", "moment_2": moment, "leg_length_1": 20, "leg_length_2": 25}
    limits = {"max_outside_diameter": room}
    springs = (
        fixed | {"wire_diameter": d, "body_coils": n, "mean_diameter": D}
        for d in WIRES
        for n in np.arange(2, 100, 0.5)
        if 4 * d <= (D := (E * d**4 * angle / (3667 * moment) - 45 / (3 * np.pi)) / n) <= room
    )
    lightest = min((passing_mass(spring, limits) for spring in springs), default=np.inf)
    wish = fixed | limits | {"angle_2": angle, "wire_diameters": WIRES, "coil_step": 0.5}
    assert best(wish) == approx(lightest, rel=1e-3) and lightest < np.inf


@pytest.mark.parametrize(("force", "travel", "room"), [(40, 6, 14), (70, 14, 18), (130, 9, 26)])
def test_a_dynamic_search_matches_a_dense_enumeration(force, travel, room):
    fixed = {"material": "DH", "force_1": 0.4 * force, "force_2": force, "cycles": 1e6}
    fixed |= {"end_condition": 0.5}
    limits, lightest = {"max_outside_diameter": room}, np.inf
    for d in WIRES:
        for n in range(2, 13):
            # Mass and stress both rise with the index, so the first with the travel is the one.
            index = max((G * d * travel / (8 * force * n)) ** (1 / 3) * (1 + 1e-9), 4)
            spring = fixed | {"wire_diameter": d, "active_coils": n, "spring_index": index}
            loose = calculate(spring, show_work=False).results
            length = (loose["minimum_length"] + loose["deflection_2"]) * (1 + 1e-9)
            lightest = min(lightest, passing_mass(spring | {"free_length": length}, limits))
    wish = fixed | limits | {"min_deflection_2": travel, "max_active_coils": 12}
    found = best(wish | {"wire_diameters": WIRES, "coil_step": 1})
    assert found == approx(lightest, rel=3e-3) and lightest < np.inf


def test_the_standard_discs_give_their_published_forces():
    """At 0.75 of the cone height, from the tables of EN 16983."""
    assert len(STANDARD_DISCS) == 87
    for name, force in {"A 8": 210, "A 20": 1521, "B 45": 3646, "C 250": 50_466}.items():
        disc = STANDARD_DISCS[name]
        travel = 0.75 * (disc["free_height"] - disc["thickness"])
        results = calculate({"type": "disc", **disc, "deflection_2": travel}).results
        assert results["force_2"] == approx(force, rel=3e-3)


def test_a_disc_search_matches_an_enumeration_of_stacks():
    discs = [disc for disc in STANDARD_DISCS.values() if 35 <= disc["outside_diameter"] <= 63]
    stacks = [
        {"type": "disc", **disc, "in_series": i, "in_parallel": n, "stroke": 3}
        for disc in discs
        for i in range(1, 9)
        for n in range(1, 5)
    ]
    near = [
        s for s in stacks if abs(calculate(s, show_work=False).results["force_2"] - 12e3) <= 600
    ]
    assert best(STACK) == approx(min(passing_mass(stack, {}) for stack in near))


def test_a_disc_search_keeps_what_is_fixed():
    designs = search(STACK | {"in_parallel": 1, "units": "us", "force_2": 2700, "stroke": 0.12})
    for inputs, analysis in designs.designs:
        assert inputs["in_parallel"] == 1 and analysis.results["force_2"] == approx(2700, rel=0.05)
        assert analysis.sheet["outside_diameter"] in {
            d["outside_diameter"] for d in STANDARD_DISCS.values()
        }
    assert designs.designs and designs.designs[0].inputs["material"] in MATERIALS
