"""Five jobs, each from the first page to a spring, as an engineer would do them."""

from playwright.sync_api import expect

from ..support.documents import pdf_pages
from ..support.services import wait_for
from .conftest import download, field, result, save, sign_up
from .test_every_screen import faults


def find(page, type, **figures):
    page.goto(f"/find/{type}/")
    if figures.pop("inches", False):
        page.get_by_role("button", name="US", exact=True).click()
        page.wait_for_url("**units=us**")
    for name, value in figures.items():
        field(page, name).fill(str(value))
    page.get_by_role("button", name="Find springs").click()
    page.wait_for_url("**#found")


def requirement(page):
    return page.locator("[data-check=requirement]")


def open_the_best(page):
    page.get_by_role("link", name="Open design 1", exact=True).click()
    expect(page.locator(".verdict")).to_contain_class("is-pass")
    expect(requirement(page)).to_contain_class("is-pass")


def test_the_valve(page):
    points = {"force_1": 250, "length_1": 38, "force_2": 620, "length_2": 28}
    find(page, "compression", **points, operating_frequency=50, temperature=120, bore_diameter=32)
    expect(page.locator("#tried")).to_contain_text("VDSiCr")
    in_its_room = page.locator(".near-misses > li").filter(has_not_text="Length 2").first
    expect(in_its_room).to_contain_text("Surge: accept a margin of")
    assert faults(page, page.url) == []

    in_its_room.get_by_role("link", name="Relax and search again").click()
    page.get_by_role("link", name="Open design 1", exact=True).click()
    expect(field(page, "length_2")).to_have_value("28")
    expect(requirement(page)).to_contain_class("is-pass")

    field(page, "active_coils").fill("3")  # as the advice on surge says
    expect(page.locator(".verdict")).to_contain_class("is-fail")
    expect(requirement(page)).to_contain_text("at 28 mm, needs 620 N ± 5 %")
    assert faults(page, page.url) == []

    page.get_by_role("button", name="Save", exact=True).click()
    sign_up(page)
    page.get_by_role("link", name="Back to the workbench").click()
    save(page, "Valve", "PDF")
    first_page = pdf_pages(download(page))[0]
    assert "Force at 28" in first_page and "Key results" in first_page
    page.get_by_role("link", name="Search for it again").click()
    expect(field(page, "length_1")).to_have_value("38")


def test_the_long_extension_spring(page):
    space = {"max_free_length": 16, "max_outside_diameter": 0.6}
    find(page, "extension", inches=True, force_1=3, force_2=9, stroke=6, cycles=50_000, **space)
    page.get_by_text("Materials:").click()
    page.get_by_label("ASTM A227").check()
    page.get_by_role("button", name="Find springs").click()
    page.wait_for_url("**astm-a227**")
    open_the_best(page)
    assert float(field(page, "body_coils").input_value()) > 100


def test_the_lid(page):
    find(page, "torsion", inches=True, moment_2=15, angle_2=90, arbor_diameter="3/8")
    open_the_best(page)
    expect(field(page, "angle_2")).to_have_value("90")
    expect(field(page, "hand")).to_have_value("right")
    assert float(field(page, "leg_length_1").input_value()) > 0.5
    assert 0.41 < float(result(page, "loaded_inside_diameter").inner_text()) < 0.47


def test_the_disc_stack(page):
    find(page, "disc", force_2="12 kN", deflection_2=3)
    open_the_best(page)
    picker = page.get_by_label("Standard size")
    expect(picker).not_to_have_value("")
    picker.select_option("C 40")
    expect(field(page, "thickness")).to_have_value("1")
    expect(requirement(page)).to_contain_class("is-fail")
    field(page, "thickness").fill("1.1")
    expect(picker).to_have_value("")


CATALOGUE = """part_number,material,d,De,L0,nt
STEEL,music wire,1.2,12,40,9
TWIN,1.4310,1.2,12.2,39,9.5
LONGER,1.4310,1.25,12,46,9
OTHER,1.4310,2,12,40,9
"""


def test_a_measured_spring_finds_its_like(open_page, site):
    page, api = open_page(site, viewport={"width": 390, "height": 800}), site.add_user()
    api.post("catalogues/", files={"file": ("stock.csv", CATALOGUE.encode())})
    wait_for(lambda: "stock" in api.get("catalogues/").text, what="the catalogue")
    page.goto("/accounts/login/")
    page.fill("[name=login]", api.email)
    page.fill("[name=password]", api.password)
    page.get_by_role("button", name="Log in").click()
    page.get_by_role("link", name="Find a spring").first.click()
    page.get_by_role("link", name="I have a spring").click()
    sizes = {"wire_diameter": "1,2", "outside_diameter": 12, "free_length": 40, "total_coils": 9}
    for name, value in sizes.items():
        field(page, name).fill(str(value))
    page.get_by_label("Does a magnet hold it?").select_option("weak")
    page.get_by_role("button", name="Work it out").click()
    expect(result(page, "rate")).to_have_text("2.15 N/mm")
    parts = page.get_by_role("region", name="Stock parts").get_by_role("link")
    expect(parts).to_have_text(["TWIN", "LONGER", "STEEL"])
    assert faults(page, page.url) == []

    page.get_by_role("link", name="Make a sheet to order from").click()
    page.get_by_label("Name", exact=True).fill("Sample")
    page.get_by_role("button", name="Save and make the sheet").click()
    page.get_by_label("Finish").fill("Passivated")
    page.get_by_label("What the maker may adjust").select_option(label="Free length")
    page.get_by_label("These defaults are meant").check()
    assert faults(page) == []
    page.get_by_role("button", name="Save revision 2 and make the sheet").click()
    (sheet,) = pdf_pages(download(page))
    assert "Finish Passivated" in sheet and "Not stated" not in sheet
    assert "manufacturing sheet" in sheet.lower() and "The grade is assumed" in sheet
