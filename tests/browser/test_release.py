"""An author, a reviewer, and an outsider who holds a link: from draft to supersession."""

import re

from playwright.sync_api import expect

from calculations.inputs.address import workbench_url

from ..conftest import PASSWORD
from ..support.documents import pdf_pages
from ..support.services import wait_for
from ..support.springs import HEADLINE
from .conftest import download, field, sign_up

REVIEWER = "reviewer@example.com"
FOR_THE_MAKER = {"finish": "Oiled", "maker_adjusts": "free_length"}


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def stage(page):
    return expect(page.locator("h1 .stage"))


def mailed(site, pattern):
    return wait_for(lambda: re.search(pattern, site.web.output, re.DOTALL), what="mail")[1]


def revise(author, force):
    press(author, "Open in the workbench", "link")
    field(author, "force_2").fill(force)
    expect(author).to_have_url(re.compile(f"force_2={force}"))
    press(author, "Save")
    press(author, "Save")
    stage(author).to_have_text("Draft")
    press(author, "Ask for a review")
    stage(author).to_have_text("In review")


def open_what_waits(reviewer):
    reviewer.goto("/designs/")
    press(reviewer, "1 to review", "link")
    reviewer.locator("#waiting a").click()


def test_through_release_and_supersession(open_page, site):
    author, reviewer = open_page(site), open_page(site)
    outsider = open_page(site, allowed=("410",), viewport={"width": 375, "height": 800})
    reviewer.on("dialog", lambda dialog: dialog.accept())

    author.goto("/accounts/signup/")
    authors_address = sign_up(author, "Example Valves")
    author.goto("/settings/team/")
    author.get_by_label("Email address").fill(REVIEWER)
    press(author, "Send the invitation")
    reviewer.goto(mailed(site, r"(/invitations/[\w-]+/)"))
    expect(reviewer.get_by_text(f"{authors_address} invites")).to_be_visible()
    reviewer.get_by_label("Your name").fill("Second Person")
    reviewer.get_by_label("Choose a password").fill(PASSWORD)
    press(reviewer, "Join")
    expect(reviewer.get_by_text("You are now a member")).to_be_visible()
    author.goto("/designs/")
    press(author, "Require a second person")

    author.goto(workbench_url(HEADLINE | FOR_THE_MAKER | {"guided": True, "force_2": 440}))
    press(author, "Save")
    author.get_by_label("Name", exact=True).fill("Relief valve spring")
    author.get_by_label("Printed notes").fill("Pack in tens.")
    author.get_by_label("Internal notes").fill("Pay at most 40 cents.")
    press(author, "Save")
    expect(author.get_by_role("link", name="Release…")).to_have_count(0)
    author.get_by_label("Message to the reviewer").fill("Is the margin enough?")
    press(author, "Ask for a review")
    stage(author).to_have_text("In review")

    reviewer.goto(mailed(site, r"> Is the margin enough\?.*?(/designs/\S+)"))
    reviewer.get_by_label("Comment", exact=True).fill("No: stay at 400 N.")
    press(reviewer, "Changes needed")
    stage(reviewer).to_have_text("Changes needed")
    author.reload()
    expect(author.locator("#review")).to_contain_text("No: stay at 400 N.")
    revise(author, "400")
    author.get_by_label("Document", exact=True).select_option("sheet")
    press(author, "Make it")
    assert "Draft" in pdf_pages(download(author))[0]

    open_what_waits(reviewer)
    remark = reviewer.get_by_label("Comment", exact=True)
    remark.fill("Better.")
    press(reviewer, "Sign as checked")
    stage(reviewer).to_have_text("Checked")
    expect(remark).to_have_value("Better.")
    press(reviewer, "Comment")
    expect(reviewer.locator("#comments li").last).to_contain_text("Better.")
    expect(remark).to_have_value("")
    press(reviewer, "Release…", "link")
    reviewer.locator("[name=reason-stress]").fill("A stop limits the travel.")
    press(reviewer, "Release revision 2")
    stage(reviewer).to_have_text("Released")

    author.reload()
    expect(author.get_by_role("link", name="Download PDF")).to_have_count(2, timeout=90_000)
    press(author, "Make a link…", "link")
    author.get_by_label("Whom it is for").fill("The spring maker")
    author.get_by_label("It expires").select_option("30")
    press(author, "Make the link")
    outsider.goto(author.get_by_label("Address of the link").input_value())
    expect(outsider.locator("header")).to_contain_text("Example Valves")
    stage(outsider).to_have_text("Released")
    expect(outsider.locator("main")).to_contain_text("A stop limits the travel.")
    assert not re.search("40 cents|stay at 400|The spring maker", outsider.content())
    [sheet] = pdf_pages(download(outsider))
    assert f"Second Person {REVIEWER}" in sheet and "Pack in tens." in sheet
    assert not re.search("(?i)draft|40 cents", sheet)

    revise(author, "300")
    outsider.reload()
    stage(outsider).to_have_text("Released")
    open_what_waits(reviewer)
    press(reviewer, "Release…", "link")
    press(reviewer, "Release revision 3")
    stage(reviewer).to_have_text("Released")
    outsider.reload()
    expect(outsider.locator("#standing")).to_contain_text("superseded by revision 3")

    press(reviewer, "Revision 2", "link")
    reviewer.locator(".signatures li", has_text="Released by").get_by_text("Withdraw").click()
    expect(reviewer.locator("#log")).to_contain_text("withdrew an approval of revision 2")
    outsider.get_by_role("link", name="Download PDF").click()
    expect(outsider.get_by_role("heading")).to_have_text("This document is withdrawn")
    press(outsider, "Back to the design", "link")
    expect(outsider.locator("#standing")).to_contain_text("approval of this revision was withdrawn")
