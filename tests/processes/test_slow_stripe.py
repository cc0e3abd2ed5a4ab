"""SQLite has one write lock, so whoever holds it while Stripe thinks stops every save."""

import sqlite3
from contextlib import closing

from ..releases.browsing import Browser
from ..support.services import wait_for
from ..support.springs import HEADLINE
from ..support.stripe_stand_in.billing import item_of


def test_a_save_succeeds_during_every_call_to_stripe(new_site, stand_in):
    site = new_site(**stand_in.settings).serve()
    site.run("stripe_setup")
    stand_in.webhook_url = f"{site.url}/billing/webhook/"
    buyer, saves = site.add_user(), []

    def save_while_stripe_stalls():
        database = site.folder / "data" / "springsite.sqlite3"
        try:
            with closing(sqlite3.connect(database, timeout=3)) as connection:
                connection.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError as error:
            saves.append(str(error))
        else:
            design = {"name": "Valve spring", "inputs": HEADLINE}
            saves.append(buyer.post("designs/", json=design).status_code)

    stand_in.requests.clear()
    stand_in.before[""] = save_while_stripe_stalls
    browser = Browser(site.url).log_in(buyer.email, buyer.password)

    def post(address, **form):
        return browser.submit(address, form, allow_redirects=False).headers["Location"]

    subscription = stand_in.pay(post("/billing/checkout/", order="team year"))
    assert stand_in.deliver().status_code == 200
    assert "subscription is active" in browser.get("/billing/return/?paid").text
    assert post("/billing/portal/").startswith(stand_in.url)

    item_of(subscription)["quantity"] = 3
    post("/settings/team/members/1/role/", role="owner")  # queues the seat job
    wait_for(lambda: item_of(subscription)["quantity"] == 1, what="the seat job")

    assert post("/settings/delete/", password=buyer.password) == "/"
    assert subscription["status"] == "canceled"
    assert saves == [201] * len(stand_in.requests)
