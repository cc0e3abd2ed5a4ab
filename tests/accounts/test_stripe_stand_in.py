"""The tests of billing prove only as much as the stand-in is strict."""

import pytest
import stripe as sdk

from accounts.billing.client import api

from ..support.stripe_stand_in import check_fields


@pytest.fixture
def order(stripe):
    [price] = stripe.all("price", lookup_key="springsite_team_year")
    return {
        "mode": "subscription",
        "customer": api().customers.create({"email": "buyer@example.com"}).id,
        "line_items": [{"price": price["id"], "quantity": 2}],
        "success_url": "https://example.com/",
    }


def test_it_sends_only_fields_that_the_sdk_knows():
    with pytest.raises(AssertionError, match="current_period_end"):
        check_fields({"current_period_end": 1}, sdk.Subscription)


def test_it_refuses_what_breaks_the_types(stripe, order):
    breaches = [
        {"mode": "subscriptions"},
        {"line_items": [{"amount": 1}]},
        {"line_items": [{"quantity": "two"}]},
        {"allow_promotion_codes": "yes"},
        {"automatic_tax": {"liability": {"type": "self"}}},  # without `enabled`
    ]
    for breach in breaches:
        with pytest.raises(sdk.InvalidRequestError):
            api().checkout.sessions.create(order | breach)
    with pytest.raises(sdk.InvalidRequestError, match="enabled_events"):
        api().webhook_endpoints.create(
            {"url": "https://example.com/", "enabled_events": ["customer.subscription.*"]}
        )
    assert len(stripe.faults) == len(breaches) + 1
    stripe.faults.clear()


def test_it_refuses_what_breaks_the_rules(stripe, order):
    [line], own = order["line_items"], {"managed_payments": {"enabled": False}}
    for breach, reason in [
        ({"mode": "payment"}, "does not suit"),
        ({"customer": "cus_none"}, "No such customer"),
        ({"line_items": [line | {"price": order["customer"]}]}, "No such price"),
        ({"line_items": [line | {"quantity": 0}]}, "at least 1"),
        ({"subscription_data": {"trial_end": stripe.now + 47 * 3600}}, "48 hours"),
        ({"tax_id_collection": {"enabled": True}}, "Managed Payments"),
        ({"tax_id_collection": {"enabled": True}, **own}, "auto"),
        ({"automatic_tax": {"enabled": True}, **own}, "Stripe Tax"),
        ({"expand": ["status"]}, "cannot be expanded"),
    ]:
        with pytest.raises(sdk.InvalidRequestError, match=reason):
            api().checkout.sessions.create(order | breach)


def test_it_pages_from_the_newest(order):
    made = [api().checkout.sessions.create(order).id for _ in range(12)]
    page = api().checkout.sessions.list()
    assert (len(page.data), page.has_more) == (10, True)
    assert [session.id for session in page.auto_paging_iter()] == made[::-1]


def test_it_expands_only_on_request(stripe, order):
    stripe.pay(api().checkout.sessions.create(order).url)
    assert isinstance(api().subscriptions.list().data[0].latest_invoice, str)
    [found] = api().subscriptions.list({"expand": ["data.latest_invoice"]}).data
    assert found.latest_invoice.amount_paid == 2 * 29000
    assert "payments" not in found.latest_invoice


def test_it_repeats_its_answer_to_an_idempotency_key(stripe):
    def create(name):
        return api().customers.create({"name": name}, {"idempotency_key": "one"}).id

    assert create("A") == create("A")
    with pytest.raises(sdk.IdempotencyError):
        create("B")


def test_a_deleted_customer_can_only_be_retrieved(stripe, order):
    stripe.delete_customer(order["customer"])
    assert api().customers.retrieve(order["customer"]).deleted
    with pytest.raises(sdk.InvalidRequestError, match="No such customer"):
        api().checkout.sessions.create(order)
