import re

import pytest
from playwright.sync_api import expect

from calculations.engine import TYPES
from calculations.inputs.address import workbench_url

from ..support.documents import picture
from ..support.springs import HEADLINE
from .conftest import field, result, save, sign_up

ADDRESS = workbench_url(HEADLINE)


def test_focus_and_caret_stay_put_while_typing(page):
    page.goto(ADDRESS)
    field(page, "force_2").click()
    page.keyboard.press("Home")
    page.keyboard.press("Delete")
    expect(page.locator("#results").get_by_text("No result yet")).to_be_visible()
    page.keyboard.type("3")
    expect(result(page, "deflection_2")).to_have_text("75.00")
    assert page.evaluate("[document.activeElement.id, document.activeElement.selectionStart]") == [
        "f-force_2",
        1,
    ]


def test_a_bad_value_is_explained_at_its_field_and_leaves_no_old_result(page):
    page.goto(ADDRESS)
    page.get_by_text("Show work").click()
    expect(page.locator("#panel-work")).to_contain_text("728.8")
    field(page, "force_2").fill("1,250")
    expect(page.locator("#f-force_2-error")).to_contain_text("ambiguous")
    expect(page.locator("main")).not_to_contain_text("728.8")
    field(page, "force_2").fill("0,2 kN")
    expect(result(page, "deflection_2")).to_have_text("50.00")
    expect(field(page, "force_2")).to_have_attribute("aria-invalid", "false")


def test_a_late_reply_never_overwrites_a_newer_one(open_page, site):
    page, held = open_page(site), []
    page.goto(ADDRESS)
    page.route(re.compile("force_2=200"), lambda route: held.append((route, route.fetch())))
    field(page, "force_2").fill("200")
    while not held:
        page.wait_for_timeout(20)
    field(page, "force_2").fill("300")
    expect(result(page, "deflection_2")).to_have_text("75.00")
    held[0][0].fulfill(response=held[0][1])
    page.wait_for_timeout(300)
    expect(result(page, "deflection_2")).to_have_text("75.00")


def test_a_lost_connection_is_shown_and_mends_itself(open_page, site):
    page = open_page(site, allowed=("ERR_INTERNET_DISCONNECTED", "htmx:"))
    page.goto(ADDRESS)
    page.context.set_offline(True)
    field(page, "force_2").fill("300")
    expect(page.locator("#offline")).to_be_visible()
    expect(page.locator("#results")).to_have_class(re.compile("is-stale"))
    page.context.set_offline(False)
    expect(result(page, "deflection_2")).to_have_text("75.00")
    expect(page.locator("#offline")).to_be_hidden()


def test_it_works_without_javascript(open_page, site):
    page = open_page(site, java_script_enabled=False)
    page.goto(ADDRESS)
    field(page, "force_2").fill("300")
    field(page, "force_2").press("Enter")
    expect(result(page, "deflection_2")).to_have_text("75.00")
    page.get_by_role("button", name="US", exact=True).click()
    expect(result(page, "deflection_2")).to_have_text("2.953")
    page.locator("#panel-work summary").click()
    page.locator("#panel-work button").click()
    expect(page.locator("#panel-work .step").first).to_be_visible()


def test_sliders_move_the_field_and_stop_at_stock_wire(page):
    page.goto(ADDRESS)
    page.get_by_label("Adjust active coils").fill("50")
    expect(result(page, "rate")).to_have_text("2.000")
    page.get_by_label("Adjust wire diameter").fill("9")
    expect(field(page, "wire_diameter")).to_have_value("4.5")


def test_switching_kind_or_units_keeps_the_spring(page):
    page.goto(ADDRESS)
    page.locator("#f-diameter-0").select_option("outside_diameter")
    expect(field(page, "outside_diameter")).to_have_value("44")
    expect(page.locator("#f-diameter-0")).to_be_focused()
    page.locator("#f-point_2-0").select_option("length_2")
    expect(field(page, "length_2")).to_have_value("70")
    page.get_by_role("button", name="US", exact=True).click()
    expect(field(page, "outside_diameter")).to_have_value("1.73228")
    expect(result(page, "static_safety_factor")).to_have_text("1.194")
    page.get_by_role("button", name="SI", exact=True).click()
    expect(field(page, "outside_diameter")).to_have_value("44")


def test_reload_back_and_copy_link(open_page, site):
    page = open_page(site, permissions=["clipboard-read", "clipboard-write"])
    page.goto(ADDRESS)
    field(page, "force_2").fill("300")
    expect(page).to_have_url(re.compile("force_2=300"))
    field(page, "active_coils").fill("8")
    expect(page).to_have_url(re.compile("active_coils=8"))
    page.get_by_role("button", name="Copy link").click()
    assert page.evaluate("navigator.clipboard.readText()") == page.url
    page.reload()
    expect(result(page, "deflection_2")).to_have_text("60.00")
    page.go_back()
    expect(result(page, "deflection_2")).to_have_text("75.00")
    expect(field(page, "active_coils")).to_have_value("10")


def test_a_field_lights_its_dimension_and_pictures_choose(page):
    page.goto(ADDRESS)
    field(page, "free_length").focus()
    expect(page.locator(".is-lit")).to_contain_text("170")
    page.get_by_label("Both pivoted").check()
    expect(page.locator("[data-check=buckling]")).to_contain_text("Fail")
    page.get_by_label("Closed", exact=True).check()
    expect(page.locator("#drawing")).to_contain_text("= 54")
    page.get_by_label("Buckling", exact=True).check()
    expect(page.get_by_role("img", name="The buckling limit")).to_be_visible()
    expect(page.get_by_label("Buckling", exact=True)).to_be_focused()


def test_one_click_compares_the_methods(page):
    page.goto(ADDRESS)
    page.get_by_text("Compare EN 13906 with Shigley").click()
    expect(page.locator("#panel-methods")).to_contain_text("783.0")
    page.get_by_label("Shigley").check()
    expect(result(page, "allowable_stress")).to_have_text("783.0")


@pytest.mark.parametrize("type", TYPES)
def test_play_takes_the_spring_through_its_travel(page, type):
    page.goto(f"/calculator/{type}/")
    page.locator("#travel").fill("30")
    expect(page.locator(".player output")).to_contain_text("N")
    loaded = page.locator("[data-body]").inner_html()
    page.get_by_role("button", name="Play").click()
    expect(page.get_by_role("button", name="Stop")).to_be_visible()
    page.wait_for_function("() => travel.value < 25")
    assert page.locator("[data-body]").inner_html() != loaded


def test_with_reduced_motion_play_only_jumps(open_page, site):
    page = open_page(site, reduced_motion="reduce")
    page.goto(ADDRESS)
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".player output")).to_contain_text("488.0")
    expect(page.get_by_role("button", name="Stop")).to_have_count(0)


def test_the_system_builder_and_the_palette_with_a_saved_design(page):
    page.goto("/accounts/signup/")
    sign_up(page)
    page.goto(ADDRESS)
    save(page, "Outer spring")
    page.goto(
        workbench_url(
            {"type": "system", "arrangement": "parallel", "springs": [{"rate": 6}], "force_2": 100}
        )
    )
    page.get_by_role("button", name="+ Saved design").click()
    expect(result(page, "rate")).to_have_text("10.00")
    page.get_by_label("Group member 1").click()
    page.get_by_label("Add to group 1").get_by_text("+ Known rate").click()
    page.locator("#f-springs-0-springs-1-rate").fill("3")
    expect(result(page, "rate")).to_have_text("6.000")
    page.get_by_label("Move member 2 up").click()
    expect(page.get_by_label("Name of member 1", exact=True)).to_have_value("Outer spring")
    page.get_by_label("Remove member 1", exact=True).click()
    expect(result(page, "rate")).to_have_text("2.000")

    page.keyboard.press("Control+k")
    page.keyboard.type("outer")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Outer spring")).to_be_visible()


def test_the_palette_by_keyboard(page):
    page.goto("/learn/")
    page.keyboard.press("Control+k")
    page.keyboard.type("chrome van")
    expect(page.locator("#places a").first).to_contain_text("FDCrV")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    page.evaluate("""() => new Promise((done) => {
        document.addEventListener("htmx:afterSettle", () => done());
        htmx.trigger("#palette input", "opened");
    })""")  # a late answer
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("materials.*tdcrv"))


def test_the_keyboard_alone_reaches_a_result(page):
    page.goto(ADDRESS)
    for _ in range(40):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.id") == "f-active_coils":
            break
    page.keyboard.type("5")
    expect(result(page, "rate")).to_have_text("8.000")
    page.keyboard.press("Tab")
    page.keyboard.press("End")
    expect(result(page, "rate")).to_have_text("4.000")


def test_a_quick_calculator_and_a_concept_card_are_live(page):
    page.goto("/quick/deflection/")
    field(page, "force_2").fill("80")
    expect(page.locator(".answer b")).to_have_text("10.00")
    page.get_by_role("link", name="Open in the workbench").click()
    expect(result(page, "deflection_2")).to_have_text("10.00")
    page.goto("/learn/")
    page.locator("#slider-wahl").fill("4")
    expect(page.locator("#wahl")).to_contain_text("40% more")


def test_the_branding_preview_is_live(page):
    page.goto("/accounts/signup/")
    sign_up(page)
    page.goto("/settings/branding/")
    page.get_by_label("Logo").set_input_files(
        {"name": "logo.png", "mimeType": "image/png", "buffer": picture()}
    )
    page.get_by_label("Footer").fill("Printed as typed")
    expect(page.locator("#preview")).to_contain_text("Printed as typed")
    expect(page.locator("#preview img")).to_be_visible()


def test_a_remedy_is_one_click_and_so_is_undoing_it(page):
    page.goto("/calculator/compression/")
    field(page, "force_2").fill("330")
    expect(page.locator("[data-check=stress]")).to_have_class("is-warn")
    page.get_by_role("button", name="Remedies").click()
    page.locator("[data-remedies=stress]").get_by_role("button", name="Apply: Wire").click()
    expect(page.locator("[data-check=stress]")).to_have_class("is-pass")
    expect(field(page, "wire_diameter")).to_have_value("3.4")
    expect(field(page, "force_2")).to_have_value("330")
    expect(page.get_by_role("button", name="Undo")).to_be_in_viewport()
    page.get_by_role("button", name="Undo").click()
    expect(field(page, "wire_diameter")).to_have_value("3.2")
    expect(page.locator("[data-check=stress]")).to_have_class("is-warn")
