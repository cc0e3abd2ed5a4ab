"""The job stays with the spring, and no change of the spring can make it forgotten."""

import pytest
from pytest import approx

from calculations.engine import TYPES, calculate
from calculations.engine.remedies import remedies
from calculations.engine.search import search
from calculations.engine.search.fixing import fix, search_again

from ...support.springs import errors, example, statuses

# Its rate is 80000 * 4**4 / (8 * 40**3 * 10) = 4 N/mm: 100 N at 145 mm, 300 N at 95 mm.
SPRING = {
    "wire_diameter": 4, "mean_diameter": 40, "active_coils": 10, "free_length": 170,
    "shear_modulus": 80_000, "end_condition": 0.5, "guided": True,
}  # fmt: skip
JOB = {"force_1": 100, "length_1": 145, "force_2": 300, "length_2": 95}


def check(request):
    return next(f for f in calculate(request).findings if f.id == "requirement")


def said(request):
    return check(request).message.replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("requirement", "status"),
    [
        (None, "na"),
        ({"length_1": ""}, "na"),
        (JOB, "pass"),
        (JOB | {"force_2": 315}, "pass"),
        (JOB | {"force_2": 316}, "fail"),
        (JOB | {"force_2": 285}, "fail"),
        (JOB | {"force_2": 285, "load_tolerance": "6 %"}, "pass"),
        (JOB | {"force_1": 110}, "fail"),
        ({"force_1": 100, "force_2": 300, "stroke": 50}, "pass"),
        ({"force_1": 100, "force_2": 300, "stroke": 56}, "fail"),
        ({"force_2": 200, "stroke": 50}, "pass"),
        ({"force_2": 200, "deflection_2": 45}, "fail"),
        ({"force_1": 100, "force_2": 300, "length_2": 95, "stroke": 50}, "pass"),
        ({"force_1": 100, "force_2": 300, "length_2": 95, "stroke": 25}, "fail"),
        ({"force_2": 300, "length_2": 95, "stroke": 75}, "pass"),
        ({"force_2": 300, "length_2": 95, "stroke": 25}, "fail"),
        ({"force_2": 300, "length_2": 95, "deflection_2": 50}, "fail"),
        ({"length_1": 180, "stroke": 30, "force_2": 80}, "pass"),  # loose for the first 10 mm
        ({"length_1": 180, "stroke": 30, "force_2": 120}, "fail"),
        ({"force_1": 100, "length_1": 145}, "pass"),
        ({"rate": 4.1}, "pass"),
        ({"rate": 5}, "fail"),
        ({"force_2": 500}, "fail"),  # solid at 4 * (170 - 48) = 488 N
        ({"force_2": 520, "length_2": 40}, "fail"),
        ({"force_1": 0, "length_1": 180, "force_2": 300, "length_2": 95}, "pass"),
        ({"force_1": 20, "length_1": 180, "force_2": 300, "length_2": 95}, "fail"),
        ({"max_outside_diameter": 44}, "pass"),
        ({"max_outside_diameter": "43.9 mm"}, "fail"),
        ({"force_2": 300, "min_deflection_2": 75}, "pass"),
        ({"force_2": 300, "min_deflection_2": 76}, "fail"),
        ({"min_fatigue_safety_factor": 2}, "unknown"),
    ],
)
@pytest.mark.parametrize("own", [{}, {"force_1": 10, "force_2": 50}])
def test_the_check(requirement, status, own):
    assert check(SPRING | own | {"requirement": requirement}).status.key == status


def test_it_says_what_the_spring_gives_and_what_is_needed():
    stiffer = SPRING | {"active_coils": 8, "requirement": JOB}
    assert "375.0 N at 95 mm, needs 300 N ± 5 %." in said(stiffer)
    assert (check(stiffer).value, check(stiffer).limit) in (approx((375, 315)), approx((125, 105)))


def test_with_no_points_of_its_own_it_is_held_at_the_positions():
    results = calculate(SPRING | {"active_coils": 8, "requirement": JOB}).results
    assert (results["length_2"], results["force_2"], results["force_1"]) == approx((95, 375, 125))


def test_light_working_points_do_not_hide_the_stress_where_it_must_work():
    hard = {"force_2": 920, "length_2": 55}  # 8 N/mm: 1464 MPa uncorrected
    spring = SPRING | {"active_coils": 5, "force_2": 100}
    assert statuses(spring)["stress"] == "pass"
    with_job = statuses(spring, requirement=hard)
    assert (with_job["requirement"], with_job["stress"]) == ("pass", "fail")


def test_a_load_at_point_1_alone_is_checked_for_stress_too():
    spring = SPRING | {"active_coils": 5, "force_2": 100}
    assert statuses(spring, requirement={"force_1": 920, "length_1": 55})["stress"] == "fail"


def test_a_point_that_is_left_open_adds_no_cycle():
    spring = SPRING | {"force_1": 330, "force_2": 360, "duty": "dynamic"}
    assert statuses(spring, force_1=None)["fatigue"] != "pass"
    for one in ({"force_2": 360, "length_2": 80}, {"force_1": 330}):
        assert statuses(spring, requirement=one)["fatigue"] == "pass"


def test_a_pass_shows_the_smaller_margin():
    light = calculate(SPRING | {"force_2": 100, "requirement": JOB}).findings[0]
    assert light.value == approx(calculate(SPRING | {"force_2": 300}).findings[0].value)


def test_an_extension_spring_carries_nothing_where_it_hangs_loose():
    spring = example("extension", free_length=70, requirement={"force_1": 20, "length_1": 60})
    assert said(spring).startswith("0 N at 60 mm") and check(spring).status.key == "fail"


def test_fixing_settles_an_open_seating_as_the_search_does():
    job = {"force_1": 30, "length_1": 42, "force_2": 90, "length_2": 30, "max_outside_diameter": 17}
    spring = {"wire_diameter": 2, "mean_diameter": 16, "active_coils": 8, "free_length": 50}
    spring["requirement"] = job
    assert fix(spring, calculate(spring))[0].designs


def test_a_length_cannot_be_checked_without_the_free_length():
    assert check(SPRING | {"free_length": None, "requirement": JOB}).status.key == "unknown"


def test_its_bare_numbers_are_in_the_units_of_the_request():
    inches = {
        name: f"{SPRING[name]} mm" for name in ("wire_diameter", "mean_diameter", "free_length")
    }
    spring = SPRING | inches | {"units": "us", "shear_modulus": "80 GPa"}
    assert "needs 67.4 lbf" in said(spring | {"requirement": {"force_2": 67.4, "length_2": 3.74}})
    assert (
        statuses(spring, requirement={"force_2": 67.4, "length_2": 3.74})["requirement"] == "pass"
    )


@pytest.mark.parametrize("type", TYPES)
def test_every_type_has_it(type):
    spring, load = example(type), "moment_2" if type == "torsion" else "force_2"
    place = "angle_2" if type == "torsion" else "length_2"
    job = {load: spring[load], place: calculate(spring).results[place]}
    bare = {name: value for name, value in spring.items() if name[:-2] not in ("force", "moment")}
    assert calculate(bare | {"requirement": job}).results[load] == approx(spring[load])
    assert statuses(spring, requirement=job) == statuses(spring) | {"requirement": "pass"}
    assert statuses(spring, requirement=job | {load: 1.2 * spring[load]})["requirement"] == "fail"


@pytest.mark.parametrize(
    ("requirement", "field", "words"),
    [
        ("250 N", "requirement", "Send an object"),
        ({"forse_2": 1}, "requirement.forse_2", "force_2"),
        ({"wire_diameter": 4}, "requirement.wire_diameter", "no such entry"),
        ({"force_2": "x"}, "requirement.force_2", "not a number"),
        (JOB | {"stroke": 30}, "requirement.stroke", "a stroke of 50"),
        (JOB | {"force_1": 400}, "requirement.force_2", "Swap"),
        (JOB | {"length_2": 150}, "requirement.length_2", "less than length 1"),
        (JOB | {"rate": 5}, "requirement.rate", "a rate of 4"),
        (JOB | {"max_free_length": 160}, "requirement.max_free_length", "170"),
        ({"min_mass": 2, "max_mass": 1}, "requirement.max_mass", "at least 2"),
    ],
)
def test_what_no_spring_could_do_is_named(requirement, field, words):
    refused = errors(SPRING, requirement=requirement)
    assert list(refused) == [field] and words in refused[field][0]


def test_a_found_design_can_still_stand_in_a_system():
    found = search({"force_2": 300, "min_deflection_2": 20}).designs[0].inputs
    member = {name: value for name, value in found.items() if name != "force_2"}
    system = calculate({"arrangement": "parallel", "springs": [member], "force_2": 300})
    assert found["requirement"] == {"force_2": 300, "min_deflection_2": 20}
    assert "not checked" in system.notes[0]


VALVE = {
    "material": "VDSiCr", "wire_diameter": 4, "outside_diameter": 30.1, "active_coils": 3.75,
    "free_length": 44.8, "force_1": 250, "force_2": 620, "operating_frequency": 50,
    "shot_peened": True,
    "requirement": {"force_1": 250, "length_1": 38, "force_2": 620, "length_2": 28},
}  # fmt: skip


def test_no_remedy_gives_up_the_requirement():
    found = remedies(VALVE, calculate(VALVE))
    assert found["surge"]
    for remedy in (remedy for offered in found.values() for remedy in offered):
        after = calculate(VALVE | remedy.changes).results
        assert after["rate"] * (after["free_length"] - 28) == approx(620, rel=0.05)


def test_a_missed_requirement_is_mended_by_coils_and_length_together():
    spring = SPRING | {"active_coils": 8, "free_length": 150, "requirement": JOB}
    changes = [remedy.changes for remedy in remedies(spring, calculate(spring))["requirement"]]
    assert {"active_coils": 10, "free_length": 170} in changes


def test_fixing_keeps_to_it_or_finds_nothing():
    spring = VALVE | {"operating_frequency": None, "force_2": 300, "active_coils": 3}
    outcome, kept_travel = fix(spring, calculate(spring))
    assert outcome.designs and kept_travel
    for inputs, analysis in outcome.designs:
        assert inputs["requirement"] == VALVE["requirement"]
        assert (analysis.results["rate"], analysis.results["length_2"]) == approx((37, 28))
    narrow = spring | {"requirement": VALVE["requirement"] | {"max_outside_diameter": 15}}
    assert not fix(narrow, calculate(narrow))[0].designs


@pytest.mark.parametrize("type", TYPES)
def test_any_types_job_can_be_searched_for_again(type):
    job = {"moment_2": 600, "angle_2": 80} if type == "torsion" else {"force_2": 900, "stroke": 4}
    spring = example(type, requirement=job)
    wish = search_again(spring, calculate(spring))
    assert search(wish).designs[0].inputs["requirement"] == job
