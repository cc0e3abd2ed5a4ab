"""Forty members within a default proxy's limits, and what the page does when it is refused."""

import re

import pytest
from playwright.sync_api import expect

from calculations.inputs.address import workbench_url

from ..support import large
from ..support.springs import HEADLINE
from .conftest import field, result, sign_up

FAILURES = ("Failed to load resource", "htmx:", "Response Status Error")


def refuse(page, pattern, status, times=None):
    """Returns the list of the requests that were refused."""
    refused = []

    def answer(route):
        refused.append(route.request.url)
        route.fulfill(status=status, headers={"Retry-After": "2"}, body="")

    page.route(re.compile(pattern), answer, times=times)
    return refused


@pytest.fixture
def troubled(open_page, site):
    page = open_page(site, allowed=FAILURES)
    page.clock.install()
    page.goto(workbench_url(HEADLINE))
    return page


def test_forty_members_from_a_link_to_a_saved_design(open_page, site):
    page, sizes = open_page(site, permissions=["clipboard-read", "clipboard-write"]), []
    page.on("request", lambda request: sizes.append(len(request.url) / 8192))
    page.on("response", lambda response: sizes.append(len(str(response.headers)) / 4096))
    system = large.system()
    before = f"{large.rate_of(system['springs']):.1f}"
    page.goto(workbench_url(system))
    field(page, "springs-39-wire_diameter").fill("5")
    system["springs"][39]["wire_diameter"] = 5
    after = f"{large.rate_of(system['springs']):.1f}"
    expect(result(page, "rate")).to_have_text(after)
    page.locator("[data-copies]").click()
    assert page.evaluate("navigator.clipboard.readText()") == page.url
    page.locator("#travel").fill("30")
    expect(page.locator(".player output")).to_contain_text("N")
    page.reload()
    expect(result(page, "rate")).to_have_text(after)
    page.go_back()
    expect(result(page, "rate")).to_have_text(before)

    field(page, "springs-39-wire_diameter").fill("5")
    page.locator(".site-header [data-leaves=signup]").click()
    sign_up(page)
    page.locator("[name=do][value=save]").click()
    page.get_by_label("Name", exact=True).fill("Forty")
    page.locator("main .button.primary").click()
    expect(page.get_by_role("heading", name="Forty")).to_be_visible()
    expect(result(page, "rate")).to_have_text(after)
    assert max(sizes) < 1


def test_a_refusal_is_not_tried_again_unasked(troubled):
    refused = refuse(troubled, "force_2=300", 414, times=1)
    field(troubled, "force_2").fill("300")
    expect(troubled.locator("#offline")).to_contain_text("error 414")
    troubled.clock.run_for(60_000)
    expect(troubled.locator("#results")).to_have_class(re.compile("is-stale"))
    troubled.get_by_role("button", name="Try again").click()
    expect(result(troubled, "deflection_2")).to_have_text("75.00")
    assert not re.search("=(&|$)", refused[0])  # no blank field is sent


def test_a_busy_server_is_tried_a_few_times(troubled):
    refused = refuse(troubled, "force_2=300", 429)
    field(troubled, "force_2").fill("300")
    while not troubled.get_by_role("button", name="Try again").count():
        assert len(refused) < 10
        troubled.clock.fast_forward(20_000)
    expect(field(troubled, "force_2")).to_have_value("300")
    assert len(refused) == 7


def test_a_busy_panel_comes_by_itself_and_leaves_the_results_alone(troubled):
    refuse(troubled, "panels/work", 429, times=1)
    troubled.get_by_text("Show work").click()
    expect(troubled.locator("#panel-work")).to_contain_text("busy")
    expect(troubled.locator("#offline")).to_be_hidden()
    troubled.clock.fast_forward(4000)
    expect(troubled.locator("#panel-work")).to_contain_text("728.8")
