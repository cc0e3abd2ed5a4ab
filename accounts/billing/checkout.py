"""Starts Stripe's hosted pages, Checkout and the customer portal, and closes an account."""

from __future__ import annotations

from datetime import timedelta

from django.conf import settings
from django.utils import timezone
from stripe import InvalidRequestError
from stripe.checkout import Session
from stripe.params.checkout import SessionCreateParams

from ..access import in_trial
from ..models import User, Workspace
from .alerts import reporting
from .catalogue import portal_configuration, price_on_sale
from .client import NotSetUpError, api
from .customers import ensure_at_stripe, forget, still_exists
from .models import Customer, Payment
from .standing import subscriptions_of
from .subscriptions import refresh, seats_needed
from .turns import turn

#: Checkout refuses a trial that ends less than 48 hours ahead, so a shorter rest is lengthened.
SHORTEST_TRIAL = timedelta(hours=48, minutes=10)


def checkout_url(
    workspace: Workspace, buyer: User, plan: str, interval: str, back: str
) -> str | None:
    """None if the workspace is subscribed already.

    At most one Checkout is ever open for a customer, so two clicks or two tabs cannot both pay.
    """
    customer, _ = Customer.objects.get_or_create(workspace=workspace)
    with reporting(customer, "start a checkout"), turn(customer):
        if (price := price_on_sale(api(), plan, interval)) is None:
            raise NotSetUpError
        ensure_at_stripe(customer, buyer)
        seats = seats_needed(workspace, plan)
        order, success = f"{plan} {interval} {seats}", f"{back}?paid"
        reusable = None
        for session in _open_sessions(customer):
            is_same = (session.client_reference_id, session.success_url) == (order, success)
            if is_same and not reusable:
                reusable = session
            else:
                _expire(session)
        # Only now: a Checkout that was completed a moment ago is no longer listed as open.
        if not _make_way(customer):
            return None
        if reusable:
            return reusable.url
        params: SessionCreateParams = {
            "mode": "subscription",
            "customer": customer.stripe_id,
            "client_reference_id": order,
            "line_items": [{"price": price.id, "quantity": seats}],
            "success_url": success,
            "cancel_url": back,
        }
        return api().checkout.sessions.create(params | _terms(workspace)).url


def portal_url(workspace: Workspace, owner: User, back: str) -> str:
    customer, _ = Customer.objects.get_or_create(workspace=workspace)
    with reporting(customer, "open the portal"), turn(customer):
        if (configuration := portal_configuration(api())) is None:
            raise NotSetUpError
        ensure_at_stripe(customer, owner)
        session = api().billing_portal.sessions.create(
            {"customer": customer.stripe_id, "configuration": configuration.id, "return_url": back}
        )
    return session.url


def cancel_all(customer: Customer) -> None:
    with reporting(customer, "cancel the subscription"), turn(customer):
        if not still_exists(customer, unknown_is_gone=True):
            return
        for session in _open_sessions(customer):
            _expire(session)
        for standing in list(subscriptions_of(customer)):
            if standing.is_live:
                # Without a last invoice, Stripe drops the changes that it has not billed yet.
                api().subscriptions.cancel(standing.subscription.id, {"invoice_now": True})
        forget(customer)  # or the events of this would write to rows that are being deleted


def _terms(workspace: Workspace) -> SessionCreateParams:
    terms: SessionCreateParams = {
        "allow_promotion_codes": True,
        # On by default for some accounts, and then Checkout refuses the settings for tax below.
        "managed_payments": {"enabled": False},
        "tax_id_collection": {"enabled": True},
        "automatic_tax": {"enabled": settings.STRIPE_AUTOMATIC_TAX},
        "billing_address_collection": "required",
        "customer_update": {"name": "auto", "address": "auto"},
    }
    if workspace.trial_ends_at and in_trial(workspace):
        first_payment = max(workspace.trial_ends_at, timezone.now() + SHORTEST_TRIAL)
        terms["subscription_data"] = {"trial_end": int(first_payment.timestamp()) + 1}
    return terms


def _make_way(customer: Customer) -> bool:
    """Whether a new subscription may start. One that can no longer be paid is ended for it."""
    live = [standing for standing in refresh(customer) if standing.is_live]
    if any(standing.payment != Payment.LOST for standing in live):
        return False
    for standing in live:
        api().subscriptions.cancel(standing.subscription.id)
        refresh(customer)
    return True


def _open_sessions(customer: Customer) -> list[Session]:
    found = api().checkout.sessions.list({"customer": customer.stripe_id, "status": "open"})
    return list(found.auto_paging_iter())


def _expire(session: Session) -> None:
    sessions = api().checkout.sessions
    try:
        sessions.expire(session.id)
    except InvalidRequestError:
        if sessions.retrieve(session.id).status == "open":  # otherwise it has just been paid
            raise
