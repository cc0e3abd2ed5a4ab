"""`springsite stripe_setup`, and what `check --deploy` is told of Stripe."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from accounts.billing import diagnosis
from accounts.billing.catalogue import EVENTS
from accounts.billing.client import api
from accounts.billing.diagnosis import problems
from accounts.plans import PLANS

from ..support.stripe_stand_in.sdk_types import check_event_name

SITE = "https://springs.example.com"


def add_endpoint(*events):
    api().webhook_endpoints.create({"url": f"{SITE}/billing/webhook/", "enabled_events": events})


@pytest.fixture
def live(stripe, settings):
    settings.PRODUCTION, settings.SITE_URL = True, SITE
    settings.STRIPE_SECRET_KEY = "sk_live_stand_in"
    add_endpoint("invoice.paid")
    call_command("stripe_setup")
    return stripe


def test_set_up_can_be_run_twice_and_follows_a_new_price(stripe, monkeypatch):
    call_command("stripe_setup")
    amounts = sorted(price["unit_amount"] for price in stripe.all("price"))
    assert amounts == [1900, 2900, 19000, 29000]
    assert (len(stripe.all("product")), len(stripe.all("billing_portal.configuration"))) == (2, 1)
    monkeypatch.setitem(PLANS, "pro", replace(PLANS["pro"], prices={"month": 21, "year": 190}))
    assert "lacks the monthly price of Pro" in problems()[0]
    call_command("stripe_setup")
    assert stripe.all("price", lookup_key="springsite_pro_month")[0]["unit_amount"] == 2100


def test_products_have_the_tax_code_of_software_as_a_service(stripe):
    assert {product["tax_code"] for product in stripe.all("product")} == {"txcd_10103001"}


def test_set_up_brings_an_account_of_the_first_release_up_to_date(live):
    (pro, team), prices = live.all("product"), live.all("price")
    [portal], [endpoint] = live.all("billing_portal.configuration"), live.all("webhook_endpoint")
    pro["tax_code"], team["tax_code"] = None, "txcd_10103000"  # the operator's own choice
    portal["features"]["subscription_update"]["proration_behavior"] = "create_prorations"
    endpoint["enabled_events"] = ["invoice.paid", "charge.refunded"]
    assert ["stripe_setup" in problem for problem in problems()] == [True] * 3
    call_command("stripe_setup")
    assert (problems(), live.all("price")) == ([], prices)
    assert (pro["tax_code"], team["tax_code"]) == ("txcd_10103001", "txcd_10103000")
    assert {"charge.refunded", "invoice.voided"} < set(endpoint["enabled_events"])


def test_the_manual_lists_events_that_exist():
    manual = (Path(__file__).parents[2] / "docs" / "billing.md").read_text()
    named = set(re.findall(r"`((?:checkout|customer|invoice)\.[\w.*]+)`", manual))
    for name in named:
        check_event_name(name)
    assert named == set(EVENTS)


@pytest.mark.parametrize(("status", "words"), [(400, "refused"), (429, "try again")])
def test_set_up_tells_a_refusal_from_an_outage(stripe, status, words):
    stripe.failures["products"] = status
    with pytest.raises(CommandError, match=words):
        call_command("stripe_setup")


def test_nothing_is_wrong_without_stripe_or_with_test_keys_on_a_desk(stripe, settings):
    assert problems() == []
    settings.STRIPE_SECRET_KEY = settings.STRIPE_WEBHOOK_SECRET = ""
    assert problems() == []


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("STRIPE_SECRET_KEY", "", "STRIPE_SECRET_KEY is not"),
        ("STRIPE_SECRET_KEY", "pk_live_hush", "not a secret key"),
        ("STRIPE_SECRET_KEY", "sk_live_hush", "does not accept"),
        ("STRIPE_SECRET_KEY", "sk_live_hush\nhush", "Stripe"),
        ("STRIPE_SECRET_KEY", "sk_test_stand_in", "is a test key"),
        ("STRIPE_WEBHOOK_SECRET", "we_hush", "whsec_"),
        ("STRIPE_AUTOMATIC_TAX", True, "Stripe Tax"),
        ("STRIPE_CURRENCY", "usd", "price of Pro"),
        ("SITE_URL", "https://other.example.com", "no webhook endpoint"),
        ("PRODUCTION", False, "is a live key"),
    ],
)
def test_a_wrong_setting_is_named_and_no_secret_shown(live, settings, name, value, words):
    setattr(settings, name, value)
    found = problems()
    assert words in found[0]
    assert not re.search("hush|stand_in", " ".join(found))


def test_faults_of_the_account_are_named(live):
    live.takes_charges, live.failures["disputes"] = False, 403
    live.all("product")[0]["active"] = False
    live.all("webhook_endpoint")[0]["status"] = "disabled"
    live.all("billing_portal.configuration")[0]["active"] = False
    expected = ("archived", "no customer portal", "disabled", "refused", "live payments")
    for words, problem in zip(expected, problems(), strict=True):
        assert words in problem


def test_live_keys_before_the_set_up_are_named(stripe, settings):
    settings.PRODUCTION, settings.STRIPE_SECRET_KEY = True, "sk_live_stand_in"
    assert "no product for Pro in live mode" in problems()[0]


def test_a_silent_stripe_is_waited_for_only_once(stripe, monkeypatch):
    monkeypatch.setattr(diagnosis, "SECONDS", 0.1)
    with stripe.stalling(""):
        [problem] = problems()
    assert "could not be reached" in problem
