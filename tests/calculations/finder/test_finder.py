import html
import json
import re
import subprocess

import pytest
from pytest import approx

from calculations.finder.listing import PLOTS
from calculations.inputs.address import query

from ...support.services import BIN
from ...support.springs import HEADLINE

JOB = {
    "type": "compression",
    "force_1": 100,
    "force_2": 400,
    "stroke": 30,
    "max_outside_diameter": 40,
}


def links(page):
    return [html.unescape(url) for url in re.findall(r'href="(/calculator/\w+/\?[^"]+)"', page)]


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("type", ["compression", "extension", "torsion", "disc"])
def test_every_link_on_the_page_opens_a_spring_that_passes(client, type, units):
    client.cookies["units"] = units
    found = set(links(client.get(f"/find/{type}/").text))
    assert len(found) >= 5
    for url in found:
        assert 'class="verdict is-pass"' in client.get(url, HTTP_HX_TARGET="results").text


@pytest.mark.parametrize("plot", PLOTS)
def test_each_plot_has_its_front(client, plot):
    page = client.get(
        f"/find/compression/?{query(JOB)}&materials=astm-a401&materials=1.4310&plot={plot}"
    ).text
    assert 'class="f-1 s-paper"' in page and "material=astm-a401" in page


def test_switching_units_there_and_back_keeps_the_requirement(client):
    there = client.get(f"/find/compression/?{query(JOB)}&do=units:us", follow=True).text
    sent = dict(
        re.findall(
            r'<input[^>]* name="((?:force|stroke|max_out|units)[^"]*)"\s+value="([^"]*)"', there
        )
    )
    assert sent["max_outside_diameter"] == "1.5748"
    back = client.get("/find/compression/", sent | {"do": "units:si"}).url
    assert "max_outside_diameter=40&" in back and "stock=metric" in back and "force_2=400&" in back


def test_faults_and_obstacles_are_said(client):
    assert "is not a number" in client.get("/find/compression/?force_2=<i>x").text
    assert (
        "raise the limit from 15"
        in client.get(f"/find/compression/?{query(JOB | {'max_outside_diameter': 15})}").text
    )


def test_the_api_and_the_command_agree(client):
    command = [BIN / "springsite", "search", "-"]
    printed, text = (
        subprocess.run(
            command + flags, input=json.dumps(JOB), capture_output=True, text=True, check=True
        ).stdout
        for flags in (["--json"], [])
    )
    answer = client.post("/api/v1/search/", JOB, "application/json").json()
    assert answer == json.loads(printed) and len(text.splitlines()) == 2 + len(
        answer["notes"]
    ) + len(answer["designs"])
    assert answer["designs"][0]["results"]["rate"] == approx(10)


def test_fix_it_stays_with_the_design_being_edited(owner):
    address = query(HEADLINE | {"force_2": 600}, design=owner.save().pk, revision=1)
    found = links(owner.web.get(f"/calculator/compression/panels/fix/?{address}").text)
    assert found and all("design=" in url and "force_2=600" in url for url in found)


def test_the_study_in_the_panel_and_the_api(client):
    spring = HEADLINE | {"lower_force_limit": 380, "upper_force_limit": 420}
    cpk = client.post("/api/v1/tolerances/", spring, "application/json").json()["cpk"]
    panel = client.get(f"/calculator/compression/panels/tolerances/?{query(spring)}").text
    assert f"<b>{cpk:.3g}" in panel and panel.count("<svg") == 2 and "adjust one dimension" in panel
    assert "understates" not in panel
    hooked = client.get("/calculator/extension/panels/tolerances/").text
    assert "understates" in hooked
    assert "of body and hooks" in hooked and "of body and hooks" not in panel
    unloaded = HEADLINE | {"force_1": None, "force_2": None}
    assert (
        "needs a load"
        in client.get(f"/calculator/compression/panels/tolerances/?{query(unloaded)}").text
    )


def test_the_example_is_no_part_of_the_form(client):
    page = client.get("/find/compression/").text
    assert re.search(r'name="stroke"\s+value=""\s+placeholder="30"', page) and links(page)
    own = client.get("/find/compression/?force_2=50&length_2=20").text
    assert 'placeholder="30"' not in own and not any("stroke" in url for url in links(own))


def test_a_contradiction_is_named_at_its_field_before_any_search(client):
    page = client.get(f"/find/compression/?{query(JOB | {'length_1': 38, 'length_2': 28})}").text
    assert (
        "make a stroke of 10" in page and "No search yet" in page and "weighed</span>" not in page
    )


def test_us_units_bring_astm_wire_in_inch_sizes(client):
    page = client.get("/find/compression/?units=si&stock=metric&do=units:us", follow=True).text
    assert links(page) and all("material=astm-" in url and "+mm" not in url for url in links(page))
    assert 'placeholder="1.25"' in page


def test_an_accepted_warning_stays_in_the_form_and_is_marked(client):
    wish = query(JOB | {"max_outside_diameter": 22}, accept_warnings="index")
    page = client.get(f"/find/compression/?{wish}&accept_warnings=slenderness").text
    assert "Warnings that you accept" in page and ">warns<" in page
