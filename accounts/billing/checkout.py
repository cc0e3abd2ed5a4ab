"""Starts Stripe's hosted pages: Checkout and the customer portal."""

from __future__ import annotations

from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from stripe.params.checkout import SessionCreateParams

from ..access import in_trial
from ..models import User, Workspace
from .catalogue import portal_configuration, price_on_sale
from .client import api
from .models import Customer
from .subscriptions import seats_needed, sync

#: Checkout refuses a trial that ends less than 48 hours ahead, so a shorter rest is lengthened.
SHORTEST_TRIAL = timedelta(hours=48, minutes=10)


class NotSetUpError(Exception):
    """`springsite stripe_setup` has not been run with this key."""


def customer_for(workspace: Workspace, user: User) -> Customer:
    Customer.objects.get_or_create(workspace=workspace)
    with transaction.atomic():
        customer = Customer.objects.select_for_update().get(workspace=workspace)
        if not customer.stripe_id:
            name, mark = workspace.company or user.display_name, {"workspace": str(workspace.pk)}
            customer.stripe_id = (
                api().customers.create({"email": user.email, "name": name, "metadata": mark}).id
            )
            customer.save()
    return customer


@transaction.atomic
def checkout_url(
    customer: Customer, plan: str, interval: str, success: str, cancel: str
) -> str | None:
    """None if the workspace is subscribed already.

    At most one Checkout is ever open for a customer, so two clicks or two tabs cannot both pay.
    """
    Customer.objects.select_for_update().get(pk=customer.pk)
    sessions = api().checkout.sessions
    seats = seats_needed(customer.workspace, plan)
    order = f"{plan} {interval} {seats}"
    reusable = None
    for session in sessions.list({"customer": customer.stripe_id, "status": "open"}).data:
        if (session.client_reference_id, session.success_url) == (order, success) and not reusable:
            reusable = session.url
        else:
            sessions.expire(session.id)
    # Only now: a Checkout that was completed a moment ago is no longer listed as open.
    if sync(customer).is_subscribed:
        return None
    if reusable:
        return reusable
    price = price_on_sale(api(), plan, interval)
    if price is None:
        raise NotSetUpError
    params: SessionCreateParams = {
        "mode": "subscription",
        "customer": customer.stripe_id,
        "client_reference_id": order,
        "line_items": [{"price": price.id, "quantity": seats}],
        # On by default for some accounts, and then Checkout refuses the settings for tax below.
        "managed_payments": {"enabled": False},
        "allow_promotion_codes": True,
        "tax_id_collection": {"enabled": True},
        "automatic_tax": {"enabled": settings.STRIPE_AUTOMATIC_TAX},
        "billing_address_collection": "required",
        "customer_update": {"name": "auto", "address": "auto"},
        "success_url": success,
        "cancel_url": cancel,
    }
    if (trial_ends_at := customer.workspace.trial_ends_at) and in_trial(customer.workspace):
        first_payment = max(trial_ends_at, timezone.now() + SHORTEST_TRIAL)
        params["subscription_data"] = {"trial_end": int(first_payment.timestamp()) + 1}
    return sessions.create(params).url


def portal_url(customer: Customer, back: str) -> str:
    configuration = portal_configuration(api())
    if configuration is None:
        raise NotSetUpError
    portal = api().billing_portal.sessions
    return portal.create(
        {"customer": customer.stripe_id, "configuration": configuration.id, "return_url": back}
    ).url
