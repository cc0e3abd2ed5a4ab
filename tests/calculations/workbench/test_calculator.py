import html
import json
import re
from urllib.parse import parse_qsl, urlsplit

import pytest

from calculations.engine import TYPES, calculate
from calculations.inputs.address import flattened, workbench_url
from calculations.inputs.conversion import in_units
from calculations.workbench.state import State

from ...support.springs import HEADLINE, HEADLINE_FIGURES, example
from .htmx import LIVE


def parameters(url):
    return dict(parse_qsl(urlsplit(url).query))


def press(client, inputs, do, **more):
    """Presses a button as a browser without the script would, and gives the inputs that follow."""
    return parameters(client.get(workbench_url(inputs, do=do, **more)).url)


def test_the_address_alone_gives_the_results(client):
    page = client.get(workbench_url(HEADLINE)).text
    assert all(figure in page for figure in HEADLINE_FIGURES)


@pytest.mark.parametrize("type", TYPES)
@pytest.mark.parametrize("query", ["", "units=us", "method=shigley"])
def test_every_example_is_a_sound_spring(client, type, query):
    verdict = client.get(f"/calculator/{type}/?{query}").context["bench"].analysis.verdict
    assert verdict.key == "pass" or (query and verdict.key == "warn")


def test_bad_input_keeps_its_text_and_shows_no_result(client):
    page = client.get(workbench_url(HEADLINE | {"wire_diameter": '4 N"><b>', "forse_2": 1})).text
    assert 'value="4 N&quot;&gt;&lt;b&gt;"' in page
    assert "Did you mean force_2?" in page
    assert "data-result" not in page


@pytest.mark.parametrize("type", TYPES)
def test_switching_units_there_and_back_changes_nothing(client, type):
    start = example(type, temperature="21,5")
    there = press(client, start, "units:us")
    back = parameters(client.get(f"/calculator/{type}/", there | {"do": "units:si"}).url)
    assert back == {key: value for key, value in flattened(start) if key != "type"}
    si, us = calculate(start), calculate(State.read(TYPES[type], there).request)
    assert (us.units, us.sheet[us.sheet.headline[0]]) == ("us", si.sheet[si.sheet.headline[0]])


def test_a_converted_field_is_exact_until_it_is_edited(client):
    page = client.get(workbench_url(in_units(HEADLINE, TYPES["compression"], "us"))).text
    assert re.search(r'name="wire_diameter"\s+value="0\.15748"', page)
    form = {"units": "us", "wire_diameter": "0.15748", "wire_diameter:exact": "4 mm"}
    assert State.read(TYPES["compression"], form).inputs["wire_diameter"] == "4 mm"
    assert (
        State.read(TYPES["compression"], form | {"wire_diameter": "0.16"}).inputs["wire_diameter"]
        == "0.16"
    )


def test_the_choice_of_units_is_remembered_but_a_link_keeps_its_own(client):
    press(client, HEADLINE, "units:us")
    assert client.get("/calculator/torsion/").context["bench"].state.units == "us"
    assert client.get(workbench_url(HEADLINE)).context["bench"].state.units == "si"


def test_another_kind_of_field_converts_live_and_reinterprets_without_the_script(client):
    url = workbench_url(HEADLINE | {"mean_diameter:as": "outside_diameter"})
    hints = re.search('data-hints="(.*?)"', client.get(url, headers=LIVE).text)[1]
    assert parameters(json.loads(html.unescape(hints))["address"])["outside_diameter"] == "44"
    assert parameters(client.get(url).url)["outside_diameter"] == "40"


def test_the_builders_buttons(client):
    rates = {"type": "system", "arrangement": "series", "springs": [{"rate": 1}, {"rate": 2}]}
    assert press(client, rates, "down:0")["springs.1.rate"] == "1"
    assert press(client, rates, "up:1")["springs.0.rate"] == "2"
    assert press(client, rates, "remove:0") == {"arrangement": "series", "springs.0.rate": "2"}
    assert press(client, rates, "nest:1")["springs.1.springs.0.rate"] == "2"
    assert press(client, rates, "add-extension:")["springs.2.type"] == "extension"
    assert (
        press(client, rates, "remove:9")
        == press(client, rates, "remove:x")
        == press(client, rates, "up:0")
    )


def test_a_saved_design_joins_a_system_with_its_own_units_and_method(owner, person):
    inches = {
        "units": "us",
        "method": "shigley",
        "wire_diameter": 0.125,
        "mean_diameter": 1,
        "active_coils": 6,
        "force_2": 20,
    }
    design, system = (
        owner.save(inches),
        {"type": "system", "arrangement": "series", "springs": [{"rate": 1}]},
    )
    built = State.read(TYPES["system"], press(owner.web, system, "insert:", saved=design.pk))
    member = calculate(built.request).members[1]
    assert (member.name, member.sheet.material, member.results["wire_diameter"]) == (
        "Valve spring",
        "astm-a228",
        3.175,
    )
    assert person().web.get(workbench_url(system, do="insert:", saved=design.pk)).status_code == 404


@pytest.mark.parametrize(
    "query",
    [
        "springs.0=1",
        "springs=x",
        "springs.0.springs=1",
        "do=nest:0&springs.0.type=x",
        "units=x&do=units:us",
        "a:as=b",
        "panel=x&chart=y&design=z",
        "type=a&method=b",
        "springs.0.springs:as=rate",
        "springs.0.rate=1&springs.0.rate:as=springs",
    ],
)
@pytest.mark.parametrize("type", ["compression", "system"])
def test_a_mangled_address_is_no_server_error(owner, type, query):
    for suffix in ("", "save/", "frames/", "panels/work/"):
        assert owner.web.get(f"/calculator/{type}/{suffix}?{query}", follow=True).status_code == 200


def test_a_remedy_is_applied_without_the_script_too(client):
    page = client.get(workbench_url(example("system"), do="apply:springs.1.hand=left"))
    assert "springs.1.hand=left" in page.url and "springs.0.wire_diameter=5" in page.url


@pytest.mark.parametrize("chart", ["fatigue", "goodman", "haigh"])
@pytest.mark.parametrize(
    ("more", "governs", "drawn"),
    [
        ({}, "EN 13906-1 diagram governs", "Permissible upper stress"),
        ({"method": "shigley", "material": "302"}, "Goodman line governs", "Cyclic allowable"),
    ],
)
def test_the_one_fatigue_view_shows_what_governs(client, chart, more, governs, drawn):
    spring = example("compression", duty="dynamic", **more)
    page = client.get(workbench_url(spring, chart=chart)).text
    assert governs in page and drawn in page and "For comparison" in page
