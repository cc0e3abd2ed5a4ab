"""A supplier's table, from pasting it to correcting it and clearing its designs away."""

from playwright.sync_api import expect

from .conftest import sign_up
from .test_every_screen import faults

TABLE = "Part no.\tMAT'L\tWire\tOD\tActive coils\tG [GPa]\nP-1\tQ7\t0.4\t4.4\t10\t80\n"


def paste(page, text):
    page.goto("/spreadsheets/")
    page.get_by_text("Or paste a table").click()
    page.locator("#pasted").fill(text)
    page.get_by_role("button", name="Read the table").click()
    page.wait_for_url("**/uploads/**")


def save_rows(page):
    page.get_by_role("button", name="Check the list").click()
    page.get_by_role("button", name="Save the good rows").click()


def test_a_pasted_table_is_explained_once_corrected_and_cleared_away(page):
    page.goto("/accounts/signup/")
    sign_up(page)
    paste(page, TABLE)
    reading = page.locator("#reading")
    expect(reading).to_contain_text("Not read")
    page.get_by_label("Material Q7").select_option("astm-a228")
    page.get_by_label("Unit of column C").fill("cm")
    page.get_by_label("Unit of column D").fill("cm")
    page.keyboard.press("Tab")
    # G d^4 / (8 D^3 n), with 4 mm on 40 mm.
    expect(reading).to_contain_text("4.00\xa0N/mm")
    expect(page.locator("#values")).to_contain_text("Chosen")
    save_rows(page)
    expect(page.locator("#batch")).to_contain_text("1 new")

    paste(page, TABLE.replace("\t10\t", "\t8\t") + "P-2\tQ7\t0.4\t4.4\t10\t80")
    expect(reading).to_contain_text("5.00\xa0N/mm")
    assert faults(page, page.url) == []
    save_rows(page)
    expect(page.locator("#batch")).to_contain_text("1 new, 1 revised")

    page.get_by_role("link", name="Go to the designs").click()
    page.get_by_label("This page").check()
    page.get_by_role("button", name="Move to the bin").click()
    expect(page.locator(".design-list li")).to_have_count(0)
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".design-list li")).to_have_count(2)
