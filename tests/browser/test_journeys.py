"""Whole journeys, on real processes."""

import re

import pytest
from playwright.sync_api import expect

from ..support.documents import pdf_pages
from ..support.services import ROOT
from ..support.springs import HEADLINE_FIGURES
from .conftest import download, field, result, save, sign_up


@pytest.mark.parametrize("way", ["no settings", "PostgreSQL and Redis"])
def test_from_landing_to_a_branded_pdf(open_page, new_site, full_stack, way):
    site = new_site() if way == "no settings" else full_stack(from_nothing=True)
    site.serve(from_nothing=True)
    if way != "no settings":
        site.worker()
    assert f"{site.url}/" in site.web.output
    page = open_page(site)
    page.goto("/")
    expect(result(page, "rate")).to_have_text(re.compile(r"\d"))
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"Preview 29:\d\d"))

    field(page, "material").select_option("en10270-1-sh")
    page.get_by_text("Own material values").click()
    entries = {
        "wire_diameter": 4,
        "mean_diameter": 40,
        "active_coils": 10,
        "free_length": 170,
        "force_1": 100,
        "force_2": 400,
        "shear_modulus": 80000,
    }
    for name, value in entries.items():
        field(page, name).fill(str(value))
    expect(page.locator(".headline b")).to_have_text(list(HEADLINE_FIGURES))
    expect(page.locator("[data-check=stress]")).to_contain_text("Warning")
    expect(page.locator("#drawing")).to_contain_text("Ø44")
    expect(page.get_by_role("img", name="Force against travel")).to_be_in_viewport()
    page.get_by_text("Show work").click()
    expect(page.locator("#panel-work")).to_contain_text("80000 × 4⁴ / (8 × 40³ × 10) = 4.000")

    page.locator(".site-header").get_by_role("link", name="Sign up").click()
    sign_up(page, "Example Valves GmbH")
    expect(page.locator(".headline b")).to_have_text(list(HEADLINE_FIGURES))
    save(page, "Relief valve spring")
    expect(page.get_by_text("Saved as revision 1")).to_be_visible()

    site.web.stop()
    site.serve()
    page.goto("/designs/")
    page.get_by_role("link", name="Relief valve spring").click()
    page.get_by_role("button", name="Make it").click()
    text = " ".join(pdf_pages(download(page)))
    assert all(
        part in text
        for part in ("Example Valves GmbH", "Inputs", "Checks", "Method", "Ø44", *HEADLINE_FIGURES)
    )
    page.get_by_role("link", name="Open in the workbench").click()
    expect(field(page, "shear_modulus")).to_have_value("80000")


def test_from_preview_through_checkout_to_lapse(open_page, full_stack, stand_in, tmp_path):
    clock = tmp_path / "clock"
    clock.write_text("0")

    def advance(days):
        stand_in.ahead += days * 86400
        (tmp_path / "next").write_text(str(stand_in.ahead))
        (tmp_path / "next").replace(clock)

    site = full_stack(
        DJANGO_SETTINGS_MODULE="tests.support.clocked_settings", PYTHONPATH=ROOT, CLOCK_FILE=clock,
        STRIPE_PAGE_ORIGINS=stand_in.url, **stand_in.settings,
    ).serve()  # fmt: skip
    site.worker()
    site.run("stripe_setup")
    stand_in.webhook_url = f"{site.url}/billing/webhook/"
    page = open_page(site, allowed=("402", stand_in.url))

    def keep_logged_in():
        site.query("UPDATE django_session SET expire_date = now() + interval '1 year'")

    page.goto("/calculator/compression/")
    advance(31 / 1440)
    field(page, "force_2").fill("290")
    expect(page.locator("#results").get_by_text("The preview is over")).to_be_visible()
    expect(page.locator("[data-result]")).to_have_count(0)
    page.get_by_role("link", name="Start the trial").click()
    sign_up(page)
    expect(field(page, "force_2")).to_have_value("290")

    keep_logged_in()
    advance(14.1)
    field(page, "force_2").fill("295")
    page.get_by_role("link", name="See the plans").click()
    page.get_by_role("button", name="Pro monthly").click()
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_text("Your subscription is active")).to_be_visible()
    assert stand_in.delivered.status_code == 200
    expect(field(page, "force_2")).to_have_value("295")

    save(page, "Paid-for spring", "PDF")
    report, design = download(page), page.url
    page.goto("/billing/")
    page.get_by_role("button", name="Manage billing").click()
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_text("It is cancelled, and runs until")).to_be_visible()

    keep_logged_in()
    advance(31)
    page.goto("/calculator/compression/")
    expect(page.get_by_text("This needs a plan")).to_be_visible()
    page.goto(design)
    expect(page.get_by_role("button", name="Make it")).to_have_count(0)
    assert download(page) == report
