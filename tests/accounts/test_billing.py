"""Checkout, webhooks and the subscription's status: the real Stripe SDK against the stand-in."""

import time
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.billing import turns
from accounts.billing.client import BusyError
from accounts.billing.models import Customer
from accounts.billing.subscriptions import sync
from accounts.billing.tasks import reconcile
from accounts.models import User

from ..conftest import PASSWORD
from ..support.buyers import check_out, deliver, page, state
from ..support.stripe_stand_in.billing import item_of


def test_access_follows_stripe_and_not_the_return_address(person, stripe):
    who = person("lapsed")
    url = check_out(who, next="/calculator/torsion/?body_coils=5")
    order = stripe.all("checkout.session")[0]["_order"]
    assert (order["allow_promotion_codes"], order["tax_id_collection"]) == (True, {"enabled": True})
    assert who.web.get("/billing/return/?paid").url == "/calculator/torsion/?body_coils=5"
    assert state(who) == "lapsed"
    stripe.pay(url)
    assert (deliver(stripe), state(who)) == (200, "pro")


@pytest.mark.parametrize("by_default", [True, False])
def test_checkout_opens_whether_or_not_the_account_has_managed_payments(owner, stripe, by_default):
    stripe.manages_payments = by_default
    assert check_out(owner).startswith(stripe.url)


@pytest.mark.parametrize("days_used", [0, 13])
def test_subscribing_in_the_trial_loses_none_of_it(owner, stripe, clock, days_used):
    clock(days=days_used)
    stripe.ahead = days_used * 86400
    assert stripe.pay(check_out(owner))["trial_end"] >= owner.workspace.trial_ends_at.timestamp()


def test_a_double_click_or_a_second_tab_never_subscribes_twice(owner, stripe):
    first = check_out(owner)
    assert check_out(owner) == first
    second = check_out(owner, "team year")
    assert [session["url"] for session in stripe.all("checkout.session", status="open")] == [second]
    stripe.pay(second)
    assert check_out(owner) == "/billing/"  # before any webhook
    assert len(stripe.all("customer")) == len(stripe.all("subscription")) == 1


def test_a_webhook_needs_a_fresh_valid_signature(payer, stripe, client, settings):
    assert client.post("/billing/webhook/", "{}", "application/json").status_code == 400
    assert (
        deliver(stripe, secret="whsec_other")
        == deliver(stripe, timestamp=int(time.time()) - 400)
        == 400
    )
    settings.STRIPE_WEBHOOK_SECRET = ""
    assert deliver(stripe, secret="") == 400


def test_events_may_be_repeated_late_or_out_of_order(payer, stripe):
    stripe.change(payer.subscription, status="active")
    stripe.change(payer.subscription, status="canceled")
    *earlier, last = stripe.events
    assert {deliver(stripe, event) for event in (last, *earlier, last)} == {200}
    assert state(payer) == "lapsed"
    stripe.pay(check_out(payer))
    deliver(stripe, last | {"id": "evt_about_the_old_one"})
    deliver(stripe)
    assert state(payer) == "pro"


def test_the_daily_reconciliation_mends_a_missed_event(payer, stripe, clock):
    stripe.change(payer.subscription, status="canceled")
    clock(days=1)
    reconcile()
    assert state(payer) == "lapsed"


def test_a_failed_payment_gets_seven_days_and_a_banner(payer, stripe, clock):
    stripe.change(payer.subscription, status="past_due")
    deliver(stripe)
    clock(days=6, hours=23)
    reconcile()
    assert state(payer) == "team" and "A payment has failed" in payer.web.get("/designs/").text
    clock(hours=2)
    assert state(payer) == "lapsed"
    stripe.change(payer.subscription, status="active")
    deliver(stripe)
    assert state(payer) == "team" and "A payment has failed" not in payer.web.get("/designs/").text


@pytest.mark.parametrize("in_portal", [True, False])
def test_a_cancellation_runs_to_the_periods_end(payer, stripe, clock, in_portal):
    if in_portal:
        stripe.cancel_in_portal(payer.subscription)
    else:
        stripe.change(payer.subscription, cancel_at_period_end=True)
    deliver(stripe)
    clock(days=29)
    assert state(payer) == "team"
    clock(days=2)
    assert state(payer) == "lapsed"


@pytest.mark.parametrize("status", ["incomplete", "incomplete_expired", "paused", "something_new"])
def test_other_statuses_give_no_access(payer, stripe, status):
    stripe.change(payer.subscription, status=status)
    assert (deliver(stripe), state(payer)) == (200, "lapsed")


def test_stripe_being_down_takes_nobodys_access(payer, stripe, clock):
    stripe.change(payer.subscription, status="active")
    stripe.is_down = True
    clock(days=45)
    reconcile()
    assert (deliver(stripe), state(payer)) == (503, "team")
    payer.web.force_login(payer.user)  # 45 days have outlasted the session
    assert "could not be reached" in payer.web.post("/billing/portal/", follow=True).text
    assert "must be ended first" in payer.web.post("/settings/delete/", {"password": PASSWORD}).text
    assert User.objects.exists()


def test_seats_follow_the_members(payer, stripe, person, run_jobs, mailoutbox):
    guest, [item] = person(), payer.subscription["items"]["data"]
    payer.web.post("/settings/team/", {"email": guest.user.email, "role": "viewer"})
    guest.web.post(next(word for word in mailoutbox[0].body.split() if "/invitations/" in word))
    run_jobs()
    assert item["quantity"] == 2
    payer.web.post(f"/settings/team/members/{payer.workspace.memberships.last().pk}/remove/")
    run_jobs()
    assert item["quantity"] == 1


def test_deleting_the_account_ends_its_subscription(payer):
    payer.web.post("/settings/delete/", {"password": PASSWORD})
    assert payer.subscription["status"] == "canceled"


def test_every_open_checkout_is_closed_however_many_pages_list_them(owner, stripe):
    check_out(owner)
    [first], stripe.longest_page = stripe.all("checkout.session"), 1
    stripe.make("checkout.session", **first | {"id": "cs_second"})
    url = check_out(owner, "team year")
    assert [session["url"] for session in stripe.all("checkout.session", status="open")] == [url]


def test_paying_in_one_tab_while_another_starts_a_checkout(owner, stripe):
    url = check_out(owner)
    stripe.before["expire"] = lambda: stripe.pay(url)
    assert check_out(owner, "team year") == "/billing/"
    assert state(owner) == "pro"


def test_a_lost_answer_makes_no_second_customer(owner, stripe):
    stripe.lost_answers.append("POST /v1/customers")
    assert check_out(owner).startswith(stripe.url)
    assert (stripe.lost_answers, len(stripe.all("customer"))) == ([], 1)


def test_an_event_during_another_fetch_is_left_to_a_job(payer, stripe, run_jobs):
    stripe.change(payer.subscription, status="canceled")
    with turns.turn(Customer.objects.get()):
        assert (deliver(stripe), state(payer)) == (200, "team")
    run_jobs()
    assert state(payer) == "lapsed"


def test_a_turn_that_outlasts_its_time_is_taken_over_and_stores_nothing(payer, clock):
    late = Customer.objects.get()
    with turns.turn(late):
        clock(minutes=3)
        sync(Customer.objects.get(), wait=False)
        with pytest.raises(BusyError):
            turns.save_in_turn(late, status="canceled")
    assert Customer.objects.get().status == "active"


def test_a_checkout_gives_up_waiting_for_its_turn(owner, stripe, monkeypatch):
    monkeypatch.setattr(turns, "PATIENCE_SECONDS", 0.1)
    check_out(owner)
    Customer.objects.update(busy_until=timezone.now() + timedelta(minutes=1))
    assert check_out(owner, "team year") == "/pricing/"
    assert "Try again" in page(owner, "/pricing/")


def test_an_item_that_the_operator_adds_does_not_hide_the_plan(payer, stripe):
    price = item_of(payer.subscription)["price"] | {"product": "prod_training"}
    extra = stripe.make("subscription_item", price=price, quantity=1)
    payer.subscription["items"]["data"].insert(0, extra)
    stripe.change(payer.subscription)
    assert (deliver(stripe), state(payer), Customer.objects.get().plan) == (200, "team", "team")
    del payer.subscription["items"]["data"][1]
    stripe.change(payer.subscription)
    assert (deliver(stripe), state(payer)) == (200, "lapsed")


@pytest.mark.parametrize("address", ["/pricing/", "/billing/"])
def test_without_stripe_the_pages_say_whom_to_ask(owner, settings, address):
    assert "takes no payments" in page(owner, address) and "ask at" not in page(owner, address)
    settings.CONTACT_EMAIL = "sales@example.com"
    assert 'ask at <a href="mailto:sales@example.com">' in page(owner, address)


def test_the_pricing_page_links_what_a_buyer_reads_first(owner, settings):
    settings.TERMS_URL, settings.PRIVACY_URL = "https://example.com/t", "https://example.com/p"
    main = page(owner, "/pricing/").partition("</main>")[0]
    for link in (settings.TERMS_URL, settings.PRIVACY_URL, reverse("sample_report")):
        assert f'href="{link}"' in main
