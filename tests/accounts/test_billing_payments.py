"""Only a payer has the plan, and every payer has it. Amounts are in cents."""

import pytest

from accounts.billing.models import Problem
from accounts.billing.tasks import reconcile
from accounts.lifecycle import change_role, delete_account

from ..support.buyers import check_out, deliver, fetch_again, page, state, subscribe
from ..support.stripe_stand_in.billing import item_of

SEAT_YEAR = 29000


@pytest.fixture
def yearly(person, stripe):
    return subscribe(person("lapsed"), stripe, "team year")


@pytest.fixture
def debtor(person, stripe):
    """Their first bank debit is under way."""
    return subscribe(person("lapsed"), stripe, "team year", by="debit")


def latest(stripe):
    return stripe.all("invoice")[-1]


def collected(stripe):
    return sum(invoice["amount_paid"] for invoice in stripe.all("invoice"))


def add_member(who):
    member = who.colleague()
    fetch_again(who)
    return member


def remove_member(who, member):
    change_role(member.membership, None)
    fetch_again(who)


def fail_renewal(who, stripe):
    stripe.pay_by(who.subscription, "bad card")
    invoice = stripe.renew(who.subscription)
    deliver(stripe)
    return invoice


def outlives_grace(who, clock):
    assert state(who) == "team"
    clock(days=7, minutes=1)
    reconcile()
    return state(who) == "team"


# The first payment


def test_a_first_debit_gives_the_plan_for_as_long_as_it_takes(debtor, stripe, clock):
    assert "the payment is under way" in page(debtor, "/billing/return/?paid")
    assert outlives_grace(debtor, clock)
    stripe.settle(latest(stripe))
    deliver(stripe)
    assert state(debtor) == "team" and "under way" not in page(debtor)


@pytest.mark.parametrize("event_arrives", [True, False])
def test_a_failed_first_debit_gives_no_free_year(debtor, stripe, clock, event_arrives):
    stripe.bounce(latest(stripe))
    assert debtor.subscription["status"] == "active"
    if event_arrives:
        deliver(stripe)
    else:
        clock(days=1)
        reconcile()
    assert (state(debtor), debtor.subscription["status"]) == ("lapsed", "canceled")
    assert "did not go through" in page(debtor)
    assert state(subscribe(debtor, stripe, "team year")) == "team"


def test_a_second_debit_is_not_taken_on_trust(debtor, stripe):
    stripe.bounce(latest(stripe))
    subscribe(debtor, stripe, "team year", by="debit")  # with no event between
    assert state(debtor) == "lapsed" and "not confirmed the payment yet" in page(debtor)
    assert check_out(debtor) == "/billing/"
    stripe.settle(latest(stripe))
    deliver(stripe)
    assert state(debtor) == "team"


def test_a_paid_seat_does_not_hide_a_failed_first_debit(debtor, stripe):
    first = latest(stripe)
    stripe.pay_by(debtor.subscription, "card")
    add_member(debtor)
    stripe.bounce(first)
    deliver(stripe)
    assert (latest(stripe)["status"], state(debtor)) == ("paid", "lapsed")


# Renewals


def test_a_renewal_by_debit_interrupts_nothing(yearly, stripe, clock):
    stripe.pay_by(yearly.subscription, "debit")
    stripe.renew(yearly.subscription)
    deliver(stripe)
    assert outlives_grace(yearly, clock) and "has failed" not in page(yearly)


@pytest.mark.parametrize("deed", ["void", "write_off"])
def test_a_renewal_that_is_given_up_is_not_paid(yearly, stripe, clock, deed):
    getattr(stripe, deed)(fail_renewal(yearly, stripe))
    assert (deliver(stripe), yearly.subscription["status"]) == (200, "active")
    assert not outlives_grace(yearly, clock)


def test_a_written_off_invoice_can_still_be_paid(yearly, stripe, clock):
    stripe.write_off(invoice := fail_renewal(yearly, stripe))
    assert not outlives_grace(yearly, clock) and "An invoice is unpaid" in page(yearly)
    stripe.settle(invoice)
    deliver(stripe)
    assert state(yearly) == "team"


def test_after_a_void_renewal_one_can_subscribe_again(yearly, stripe, clock):
    old = yearly.subscription
    stripe.void(fail_renewal(yearly, stripe))
    deliver(stripe)
    assert "You can subscribe again" in page(yearly) and "See the plans" in page(yearly)
    subscribe(yearly, stripe, "team year")
    assert old["status"] == "canceled" and outlives_grace(yearly, clock)


def test_after_a_void_renewal_the_next_counts_once_it_is_paid(payer, stripe, clock):
    stripe.void(fail_renewal(payer, stripe))
    assert not outlives_grace(payer, clock)
    stripe.pay_by(payer.subscription, "debit")
    invoice = stripe.renew(payer.subscription)
    assert (deliver(stripe), state(payer)) == (200, "lapsed")
    stripe.settle(invoice)
    assert (deliver(stripe), state(payer)) == (200, "team")


def test_a_paid_change_of_interval_counts_as_a_paid_period(payer, stripe, clock):
    stripe.void(fail_renewal(payer, stripe))
    stripe.pay_by(payer.subscription, "card")
    stripe.switch_in_portal(payer.subscription, "springsite_team_year")
    deliver(stripe)
    assert outlives_grace(payer, clock)


def test_paid_seats_do_not_hide_a_failed_renewal(yearly, stripe, clock):
    fail_renewal(yearly, stripe)
    stripe.pay_by(yearly.subscription, "card")
    stripe.longest_page = 1
    add_member(yearly)
    assert yearly.subscription["status"] == "active"
    assert not outlives_grace(yearly, clock)


@pytest.mark.parametrize(("error", "keeps"), [(None, True), ({"message": "No address"}, False)])
def test_a_draft_counts_as_unpaid_only_if_it_is_stuck(yearly, stripe, clock, error, keeps):
    invoice = stripe.renew(yearly.subscription)
    stripe.change(invoice, status="draft", last_finalization_error=error)
    deliver(stripe)
    assert outlives_grace(yearly, clock) == keeps
    assert Problem.objects.filter(text__contains=invoice["id"]).exists() != keeps


@pytest.mark.parametrize(("days", "keeps"), [(30, True), (-1, False)])
def test_an_invoice_to_be_paid_by_transfer_has_until_it_is_due(yearly, stripe, clock, days, keeps):
    due = stripe.now + days * 86400
    stripe.change(stripe.renew(yearly.subscription), status="open", due_date=due)
    deliver(stripe)
    assert outlives_grace(yearly, clock) == keeps


def test_the_operator_may_pause_collection(yearly, stripe, clock):
    stripe.change(yearly.subscription, pause_collection={"behavior": "void"})
    stripe.void(stripe.renew(yearly.subscription))
    deliver(stripe)
    assert outlives_grace(yearly, clock)


@pytest.mark.parametrize(("outcome", "plan"), [("under_review", "team"), ("lost", "lapsed")])
def test_money_that_is_taken_back_takes_the_plan(yearly, stripe, clock, outcome, plan):
    stripe.dispute(latest(stripe), outcome)
    clock(days=1)
    reconcile()
    assert state(yearly) == plan


# Seats and changes of plan


def test_a_new_seat_is_billed_at_once_and_once(yearly, stripe):
    stripe.ahead = 365 * 86400 // 2
    stripe.lost_answers.append("subscription_items")
    add_member(yearly)
    fetch_again(yearly)
    assert collected(stripe) == SEAT_YEAR + SEAT_YEAR // 2


def test_a_removed_seat_is_credited_at_renewal(yearly, stripe):
    member = add_member(yearly)
    stripe.ahead = 365 * 86400 // 2
    remove_member(yearly, member)
    assert stripe.renew(yearly.subscription)["amount_paid"] == SEAT_YEAR - SEAT_YEAR // 2


def test_seats_cost_nothing_during_the_trial(owner, stripe):
    add_member(subscribe(owner, stripe, "team year"))
    assert (collected(stripe), state(owner)) == (0, "team")
    assert stripe.renew(owner.subscription)["amount_paid"] == 2 * SEAT_YEAR


def test_a_failed_seat_invoice_is_a_failed_payment_and_earns_no_credit(yearly, stripe, clock):
    stripe.pay_by(yearly.subscription, "bad card")
    remove_member(yearly, add_member(yearly))
    assert not outlives_grace(yearly, clock)
    assert stripe.pending(yearly.subscription) == []
    stripe.settle(latest(stripe))
    deliver(stripe)
    assert (state(yearly), item_of(yearly.subscription)["quantity"]) == ("team", 1)
    assert [credit["amount"] for credit in stripe.pending(yearly.subscription)] == [-SEAT_YEAR]


def test_a_void_seat_invoice_leaves_the_paid_year_and_reaches_the_operator(yearly, stripe, clock):
    stripe.pay_by(yearly.subscription, "debit")
    member = add_member(yearly)
    stripe.void(latest(stripe))
    remove_member(yearly, member)
    assert outlives_grace(yearly, clock)
    assert (item_of(yearly.subscription)["quantity"], stripe.pending(yearly.subscription)) == (
        1,
        [],
    )
    assert latest(stripe)["id"] in Problem.objects.get().text


def test_deleting_the_account_bills_what_the_first_release_left_unbilled(yearly, stripe):
    stripe.change_item(item_of(yearly.subscription), "create_prorations", quantity=2)
    delete_account(yearly.user, [])
    assert collected(stripe) == 2 * SEAT_YEAR


def test_a_dearer_plan_from_the_portal_is_billed_at_once_with_its_seats(person, stripe):
    who = subscribe(person("lapsed"), stripe, "pro year")
    who.colleague()
    stripe.switch_in_portal(who.subscription, "springsite_team_year")
    assert collected(stripe) == SEAT_YEAR
    deliver(stripe)
    assert (state(who), collected(stripe)) == ("team", 2 * SEAT_YEAR)
    stripe.switch_in_portal(who.subscription, "springsite_pro_year")
    deliver(stripe)
    assert (state(who), item_of(who.subscription)["quantity"]) == ("pro", 1)


def test_of_two_subscriptions_the_better_counts_and_the_operator_is_told(yearly, stripe):
    stripe.ahead, stripe.longest_page = 60, 1
    [price] = stripe.all("price", lookup_key="springsite_pro_month")
    second = stripe.subscribe(yearly.subscription["customer"], price)
    assert (deliver(stripe), state(yearly)) == (200, "team")
    assert second["id"] in Problem.objects.get().text
    fail_renewal(yearly, stripe)
    assert state(yearly) == "pro"
    delete_account(yearly.user, [])
    assert {one["status"] for one in stripe.all("subscription")} == {"canceled"}
