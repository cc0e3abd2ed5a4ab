"""Customers that Stripe has lost, and where invoices go."""

from importlib import import_module
from types import SimpleNamespace

import pytest
from allauth.account.models import EmailAddress, EmailConfirmationHMAC
from django.apps import apps
from django.core.management import call_command
from django.db import connection

from accounts.billing.models import Customer, Problem
from accounts.billing.tasks import reconcile
from accounts.lifecycle import change_role, delete_account
from accounts.models import User

from ..support.buyers import check_out, deliver, page, state, subscribe


def invoices_go_to(stripe):
    return stripe.all("customer")[-1]["email"]


@pytest.mark.parametrize("news", ["event", "daily fetch", "portal"])
def test_a_deleted_customer_loses_the_plan_and_can_subscribe_again(payer, stripe, clock, news):
    stripe.delete_customer(payer.subscription["customer"])
    if news == "event":
        assert deliver(stripe) == 200
    elif news == "portal":
        assert payer.web.post("/billing/portal/").url.startswith(stripe.url)
    else:
        clock(days=1)
        reconcile()
    assert state(payer) == "lapsed"
    assert state(subscribe(payer, stripe, "pro month")) == "pro"


def test_a_deleted_customer_does_not_block_deleting_the_account(payer, stripe):
    stripe.delete_customer(payer.subscription["customer"])
    delete_account(payer.user, [])
    assert not User.objects.exists()


def test_going_live_ends_the_plans_that_test_cards_bought(payer, stripe, settings, clock):
    settings.STRIPE_SECRET_KEY = "sk_live_stand_in"
    call_command("stripe_setup")
    clock(days=1)
    reconcile()
    assert state(payer) == "lapsed"
    assert state(subscribe(payer, stripe, "pro month")) == "pro"


def test_a_wrong_key_parts_no_payer_from_their_subscription(person, stripe, settings, clock):
    settings.STRIPE_SECRET_KEY = "sk_live_stand_in"
    call_command("stripe_setup")
    who = subscribe(person("lapsed"), stripe, "pro year")
    settings.STRIPE_SECRET_KEY = "sk_test_stand_in"
    clock(days=1)
    reconcile()
    assert check_out(who) == "/pricing/"
    assert (state(who), Customer.objects.get().stripe_id) == ("pro", who.subscription["customer"])
    assert "No such customer" in Problem.objects.first().text


def test_an_unknown_customer_who_has_no_subscription_can_buy(owner, stripe):
    Customer.objects.create(workspace=owner.workspace, stripe_id="cus_of_another_account")
    assert state(subscribe(owner, stripe, "pro month")) == "pro"


def test_deleting_the_customer_in_the_admin_ends_the_plan(payer):
    Customer.objects.all().delete()
    assert state(payer) == "lapsed"


@pytest.mark.parametrize("how", ["leaves", "steps down", "deletes the account"])
def test_invoices_leave_a_former_owner(payer, stripe, run_jobs, how):
    heir = payer.colleague("owner")
    if how == "deletes the account":
        delete_account(payer.user, [])
    else:
        change_role(payer.membership, None if how == "leaves" else "viewer")
    run_jobs()
    assert stripe.renew(payer.subscription)["customer_email"] == heir.user.email


def test_an_address_chosen_in_the_portal_stays(payer, stripe, run_jobs):
    heir = payer.colleague("owner")
    stripe.all("customer")[0]["email"] = "books@example.com"
    change_role(payer.membership, None)
    run_jobs()
    assert invoices_go_to(stripe) == "books@example.com"
    assert "Invoices go to books@example.com." in page(heir)


def test_only_owners_see_where_invoices_go(payer):
    assert "Invoices go to" not in page(payer.colleague())


def test_invoices_follow_an_owners_new_address(payer, stripe, run_jobs):
    address = EmailAddress.objects.create(user=payer.user, email="new@example.com")
    payer.web.post(f"/accounts/confirm-email/{EmailConfirmationHMAC(address).key}/")
    run_jobs()
    assert invoices_go_to(stripe) == "new@example.com"


def test_invoices_leave_an_owner_who_goes_just_after_the_upgrade(payer, stripe, run_jobs):
    heir = payer.colleague("owner")
    Customer.objects.update(email="", owner_emails=[])
    migration = import_module("accounts.billing.migrations.0003_owner_emails")
    migration.note_the_owners(apps, SimpleNamespace(connection=connection))
    delete_account(payer.user, [])
    run_jobs()
    assert invoices_go_to(stripe) == heir.user.email
