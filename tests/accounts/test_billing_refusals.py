"""An outage is worth another try. A refusal is for the operator."""

import pytest

from accounts.billing.diagnosis import problems
from accounts.billing.models import Problem, SeatUpdate
from accounts.billing.tasks import reconcile
from accounts.lifecycle import change_role
from accounts.models import User

from ..conftest import PASSWORD
from ..support.buyers import check_out, deliver, page, state, subscribe

ADMIN = "/admin/billing/problem/"


@pytest.fixture(autouse=True)
def contact(settings):
    settings.CONTACT_EMAIL = "help@example.com"


def errors(caplog):
    return [record.getMessage() for record in caplog.records if record.levelname == "ERROR"]


def try_to_buy(who):
    assert check_out(who) == "/pricing/"
    return page(who, "/pricing/")


@pytest.mark.parametrize("status", [429, 500, 503])
def test_an_outage_says_try_again(owner, stripe, caplog, status):
    stripe.failures["POST /v1/checkout"] = status
    assert "Try again" in try_to_buy(owner)
    assert not errors(caplog) and not Problem.objects.exists()


@pytest.mark.parametrize("status", [400, 402, 403, 404])
def test_a_refusal_reaches_the_operator(owner, stripe, caplog, mailoutbox, status):
    stripe.failures["POST /v1/checkout"] = status
    text = try_to_buy(owner)
    assert "Try again" not in text and "Told to fail" not in text
    assert "You can ask at help@example.com. Nothing was charged." in text
    [logged], [mail], [checked] = errors(caplog), mailoutbox, problems()
    assert all(f"Told to fail with {status}" in told for told in (logged, mail.body, checked))
    assert mail.to == ["help@example.com"]
    stripe.failures.clear()
    check_out(owner)
    assert problems() == []
    stripe.failures["GET /v1/prices"] = status
    try_to_buy(owner)
    assert (Problem.objects.count(), len(mailoutbox)) == (1, 1)


def test_a_wrong_key_is_mailed_once_and_never_shown(person, stripe, settings, caplog, mailoutbox):
    settings.STRIPE_SECRET_KEY = "sk_test_hush"
    try_to_buy(person())
    try_to_buy(person())
    [mail] = mailoutbox
    assert (len(errors(caplog)), Problem.objects.count()) == (2, 2)
    assert "STRIPE_SECRET_KEY" in mail.body and "hush" not in mail.body + caplog.text


def test_a_missing_set_up_is_a_refusal(owner, stripe, settings):
    settings.STRIPE_SECRET_KEY = "sk_live_stand_in"
    assert "reported to the site" in try_to_buy(owner)
    assert "stripe_setup" in Problem.objects.get().text


def test_the_admin_lists_problems_and_closes_them(owner, stripe):
    stripe.failures["POST /v1/checkout"] = 400
    try_to_buy(owner)
    User.objects.update(is_staff=True, is_superuser=True)
    assert "Stripe refused to start a checkout" in page(owner, ADMIN)
    owner.web.post(ADMIN, {"action": "close", "_selected_action": Problem.objects.get().pk})
    assert problems() == []
    try_to_buy(owner)
    assert len(problems()) == 1


def test_a_refusal_on_the_way_back_is_not_called_a_delay(owner, stripe):
    stripe.pay(check_out(owner))
    stripe.failures["subscriptions"] = 400
    assert "could not be looked up" in page(owner, "/billing/return/?paid")
    assert (deliver(stripe), Problem.objects.count()) == (503, 1)


def test_a_refused_cancellation_keeps_the_account_and_its_teams(payer, person, stripe):
    team = person()
    team.workspace.memberships.create(user=payer.user, role="editor")
    stripe.failures["DELETE"] = 403
    text = payer.web.post("/settings/delete/", {"password": PASSWORD}).text
    assert "must be ended first" in text and "help@example.com" in text and "Try again" not in text
    assert (payer.user.memberships.count(), state(payer)) == (2, "team")


def test_a_refused_change_of_seats_does_not_withhold_the_plan(person, stripe):
    who = person("lapsed")
    stripe.pay(check_out(who, "team month"))
    who.colleague()
    stripe.failures["subscription_items"] = 400
    assert "Your subscription is active" in page(who, "/billing/return/?paid")
    assert Problem.objects.get().topic == "change the seats"


@pytest.mark.parametrize(("status", "outcome"), [(400, "failed"), (500, "queued")])
def test_the_seat_job_is_tried_again_only_after_an_outage(payer, stripe, run_jobs, status, outcome):
    change_role(payer.colleague().membership, "viewer")
    stripe.failures["subscription_items"] = status
    run_jobs()
    assert SeatUpdate.objects.get().status == outcome


@pytest.mark.parametrize("status", [400, 500])
def test_one_failing_customer_does_not_stop_the_daily_fetch(payer, person, stripe, clock, status):
    other = subscribe(person("lapsed"), stripe, "pro month")
    stripe.failures[payer.subscription["customer"]] = status
    stripe.change(other.subscription, status="canceled")
    clock(days=1)
    reconcile()
    assert state(other) == "lapsed"


def test_a_key_that_may_not_read_invoices_still_gives_the_plan(person, stripe):
    stripe.failures["invoices"] = 403
    assert state(subscribe(person("lapsed"), stripe, "pro month")) == "pro"
    assert "may not read payments" in Problem.objects.get().text
