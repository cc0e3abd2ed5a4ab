"""The requirement in the workbench, the buttons that fill in fields, and the choice of units."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from pytest import approx

from accounts.models import User
from calculations.engine import TYPES, calculate
from calculations.inputs.address import nested, query, workbench_url
from calculations.workbench.state import State

from ...support.springs import HEADLINE, example

JOB = {"force_1": 100, "length_1": 145, "force_2": 400, "length_2": 70, "max_outside_diameter": 50}


def after(client, inputs, do, **more):
    """The inputs once a button is pressed."""
    moved = client.get(workbench_url(inputs, do=do, **more)).url
    return {"type": inputs["type"], **nested(dict(parse_qsl(urlsplit(moved).query)))}


def test_the_working_points_become_the_requirement_and_its_limits_stay(client):
    start = HEADLINE | {"requirement": {"stroke": 5, "max_outside_diameter": 50}}
    required = after(client, start, "require")
    assert {name: float(text) for name, text in required["requirement"].items()} == JOB
    assert "requirement" not in after(client, required, "unrequire")


def test_it_survives_the_other_units(client):
    inches = after(client, HEADLINE | {"requirement": JOB}, "units:us")
    assert inches["requirement"]["length_2"] == "70 mm"
    assert calculate(inches).findings[-1].status.key == "pass"


def test_it_is_on_the_page_and_on_the_chart(client):
    page = client.get(workbench_url(HEADLINE | {"requirement": JOB | {"force_2": 350}})).text
    assert "Required, and missed" in page and "needs 350\u00a0N ± 5\u00a0%" in page
    assert 'name="requirement.max_outside_diameter"' in page
    wrong = client.get(workbench_url(HEADLINE | {"requirement": JOB | {"stroke": 3}})).text
    assert 'href="#f-requirement-stroke">Requirement, stroke' in wrong
    assert "Send an object" in client.get(workbench_url(HEADLINE | {"requirement": "x"})).text


def test_one_click_searches_for_it_again(client):
    stainless = HEADLINE | {"material": "1.4310", "shear_modulus": None, "requirement": JOB}
    moved = client.get(workbench_url(stainless, do="find")).url
    assert moved.startswith("/find/compression/?") and query(JOB) in moved
    assert "surroundings=damp" in moved and "wire_diameter" not in moved


def test_it_is_saved_and_compared(owner):
    for force in (400, 410):
        spring = HEADLINE | {"requirement": JOB | {"force_2": force, "rate": ""}}
        owner.web.post(f"/calculator/compression/save/?{query(spring)}", {"name": f"At {force}"})
    first, second = owner.workspace.designs.order_by("name")
    assert first.current.inputs["requirement"] == JOB
    page = owner.web.get(f"/designs/compare/?item={first.pk}&item={second.pk}").text
    assert "Required: Force 2" in page and "410" in page


def test_a_standard_disc_is_picked_by_its_name(client):
    picked = after(client, example("disc"), "standard-size", standard_size="A 125")
    sizes = ("outside_diameter", "inside_diameter", "thickness", "reduced_thickness", "free_height")
    assert [picked[name] for name in sizes] == ["125", "64", "8", "7.5", "10.6"]
    smaller = after(client, picked, "standard-size", standard_size="B 45")
    assert "reduced_thickness" not in smaller
    assert '<option value="B 45" selected>' in " ".join(
        client.get(workbench_url(smaller)).text.split()
    )


def test_a_progressive_spring_stays_the_same_by_its_curve_and_back(client):
    by_curve = after(client, example("progressive"), "by-curve")
    assert "section_coils_1" not in by_curve and "final_rate" in by_curve
    back = after(client, by_curve, "by-sections")
    assert float(back["section_pitch_2"]) == approx(11, rel=1e-4) and "rate" not in back


@pytest.mark.parametrize("type", TYPES)
def test_the_example_becomes_a_round_one_in_astm_wire(client, type):
    inches = after(client, example(type), "units:us")
    assert " mm" not in str(inches) and calculate(inches).verdict.key == "pass"
    assert inches == after(
        client, {"type": type} | State.example(TYPES[type], "us").inputs, "units:us"
    )
    assert type == "disc" or inches["material"] == "astm-a228"


def test_a_spring_of_ones_own_keeps_its_wire(client):
    inches = after(client, example("compression", free_length=81), "units:us")
    assert (inches["material"], inches["wire_diameter"]) == ("en10270-1-sh", "3.2 mm")


def test_the_paper_follows_the_units_and_can_still_be_chosen(owner):
    def paper():
        return User.objects.get(pk=owner.user.pk).paper

    after(owner.web, HEADLINE, "units:us")
    assert paper() == "letter"
    owner.web.post("/settings/", {"units": "us", "method": "en13906", "paper": "a4"})
    after(owner.web, HEADLINE, "units:us")
    assert paper() == "a4"
    owner.web.post("/settings/", {"units": "si", "method": "en13906", "paper": "a4"})
    owner.web.post("/settings/", {"units": "us", "method": "en13906", "paper": "a4"})
    assert paper() == "letter"


def test_a_positions_menu_keeps_the_job_and_clearing_can_be_undone(client):
    address = workbench_url(HEADLINE | {"requirement": JOB})
    headers = {"HX-Request": "true", "HX-Target": "workbench"}
    page = client.get(f"{address}&requirement.length_2:as=deflection_2", headers=headers).text
    assert "requirement.deflection_2=100" in page
    page = client.get(f"{address}&do=unrequire", headers=headers).text
    assert "undo:requirement.force_1=100" in page
