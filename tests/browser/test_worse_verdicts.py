import pytest
from playwright.sync_api import expect

from ..support.springs import HEADLINE, example
from .test_every_screen import faults


@pytest.fixture(scope="module")
def account(site):
    """With two designs that an earlier engine passed, of which today's fails one."""
    api = site.add_user()
    for name, inputs in (
        ("Overloaded", HEADLINE | {"force_2": 900}),
        ("Sound", example("torsion")),
    ):
        api.post("designs/", json={"name": name, "inputs": inputs})
    file = api.get("designs/export/").json()
    for design in file["designs"]:
        revision = design["revisions"][0]
        checks = [check | {"status": "pass"} for check in revision["checks"]]
        revision |= {"engine_version": "0.9", "verdict": "pass", "checks": checks}
    assert api.post("designs/import/", json=file).status_code == 201
    return api


@pytest.mark.parametrize(("scheme", "width"), [("light", 1440), ("dark", 390)])
def test_from_the_notice_to_what_changed(open_page, site, account, scheme, width):
    page = open_page(site, color_scheme=scheme, viewport={"width": width, "height": 900})
    page.goto("/accounts/login/")
    page.fill("[name=login]", account.email)
    page.fill("[name=password]", account.password)
    page.get_by_role("button", name="Log in").click()
    rows = page.locator(".design-list > li")
    expect(rows).to_have_count(4)
    page.get_by_role("link", name="Show it").click()
    expect(rows).to_have_count(1)
    expect(rows).to_contain_text("Passes → Fails")
    page.get_by_label("Worse than when saved").uncheck()
    page.get_by_role("button", name="Show", exact=True).click()
    expect(rows).to_have_count(4)
    assert faults(page, "/designs/?worse=true") == []
    assert faults(page, page.get_by_role("link", name="Overloaded").get_attribute("href")) == []
    expect(page.locator(".drift table")).to_be_hidden()
    page.get_by_text("Figures that changed").click()
    expect(page.locator(".drift table")).to_be_visible()
