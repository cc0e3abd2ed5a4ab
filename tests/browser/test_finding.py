"""Finding a spring, fixing one, and working through a list, as a user would."""

import csv
import io

from playwright.sync_api import expect
from pytest import approx

from calculations.inputs.address import workbench_url

from ..support.springs import HEADLINE
from .conftest import download, field, result, sign_up
from .test_every_screen import faults


def test_from_a_requirement_to_the_workbench(page):
    page.goto("/")
    page.get_by_role("link", name="Find a spring").first.click()
    field(page, "stroke").fill("20")
    expect(page.locator("#found")).to_contain_class("is-behind")
    shade = "field => getComputedStyle(field, '::placeholder').color"
    assert field(page, "force_1").evaluate(shade) == "rgba(0, 0, 0, 0)"  # the example is gone
    field(page, "force_2").fill("400")
    field(page, "stroke").press("Enter")
    page.wait_for_url("**stroke=20**")
    page.get_by_role("link", name="Diameter and length").click()
    expect(page.locator("#trade-off svg")).to_contain_text("Free length (mm)")
    page.locator("#trade-off svg a path").last.click()
    expect(page.locator(".verdict")).to_contain_class("is-pass")
    expect(field(page, "force_2")).to_have_value("400")


def test_fix_it(page):
    page.goto(workbench_url(HEADLINE | {"force_2": 600}))
    expect(page.locator(".verdict")).to_contain_class("is-fail")
    page.get_by_role("button", name="Fix it").click()
    expect(page.locator(".found tbody tr").nth(1)).to_contain_text("%")  # against this spring
    page.get_by_role("link", name="Open design 1").click()
    expect(page.locator(".verdict")).to_contain_class("is-pass")
    assert float(result(page, "rate").inner_text()) == approx(4, rel=0.02)


def test_a_list_is_corrected_checked_saved_and_stocked(page):
    page.goto("/accounts/signup/?next=/spreadsheets/")
    sign_up(page)
    listed = "name;d;Größe;n;L0;F2;G\nGood;4;4,0;10;150;300;80000\nBad;x;4;10;150;300;"
    page.set_input_files(
        "#file", {"name": "list.csv", "mimeType": "text/csv", "buffer": listed.encode("cp1252")}
    )
    page.get_by_role("button", name="Upload").click()
    page.wait_for_url("**/uploads/**")
    columns = page.url
    assert faults(page, columns) == []
    page.get_by_label("Read column C as").select_option("mean_diameter")
    page.get_by_label("Unit of column C").fill("cm")
    page.get_by_role("button", name="Check the list").click()
    good, bad = csv.DictReader(io.StringIO(download(page, "Download CSV").decode("utf-8-sig")))
    assert (good["rate [N/mm]"], good["Größe [cm]"], bad["verdict"]) == ("4", "4,0", "error")
    expect(page.locator(".checked-rows")).to_contain_text("Row 3, column B (d)")

    page.get_by_role("button", name="Save the good rows").click()
    page.get_by_role("link", name="Go to the designs").click()
    expect(page.locator(".design-list li")).to_have_count(1)

    page.goto(columns)
    page.get_by_role("button", name="Add as a catalogue").click()
    expect(page.locator("#batch")).to_contain_text("holds 1 part", timeout=30_000)
    page.goto("/find/compression/?force_1=100&force_2=300&stroke=50")
    expect(page.get_by_role("region", name="Stock parts")).to_contain_text("Good")
