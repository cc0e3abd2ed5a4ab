"""Copies Stripe's state to the workspace. Nothing else grants or ends paid access."""

from __future__ import annotations

from datetime import UTC, datetime
from typing import Any

from django.db import transaction
from django.utils import timezone
from stripe import Subscription

from ..models import Workspace
from ..plans import PLANS
from .catalogue import product_id
from .client import api
from .models import LIVE, Customer, SeatUpdate

PAID = ("active", "trialing")
OVERDUE = ("past_due", "unpaid")
_PLAN_OF_PRODUCT = {product_id(key): key for key in PLANS}


def _time(stamp: int | None) -> datetime | None:
    return datetime.fromtimestamp(stamp, UTC) if stamp else None


def _plan(subscription: Subscription) -> str:
    return _PLAN_OF_PRODUCT.get(str(subscription.items.data[0].price.product), "")


def fetch(customer: Customer) -> list[Subscription]:
    """Our subscriptions of this customer, the one that counts first."""
    found = api().subscriptions.list(
        {"customer": customer.stripe_id, "status": "all", "limit": 100}
    )
    ours = [subscription for subscription in found.auto_paging_iter() if _plan(subscription)]
    return sorted(ours, key=lambda s: (s.status in PAID, s.status in LIVE, s.created), reverse=True)


@transaction.atomic
def sync(customer: Customer) -> Customer:
    """Fetches afresh under a lock, so that the order in which events arrive does not matter."""
    customer = Customer.objects.select_for_update().get(pk=customer.pk)
    subscriptions = fetch(customer) if customer.stripe_id else []
    if subscriptions:
        _copy(subscriptions[0], customer)
    customer.synced_at = timezone.now()
    customer.save()
    return customer


def update_seats(job: SeatUpdate) -> dict[str, Any]:
    sync(job.customer)
    return {}


def seats_needed(workspace: Workspace, plan: str) -> int:
    return workspace.memberships.count() if PLANS[plan].per_seat else 1


def _copy(subscription: Subscription, customer: Customer) -> None:
    workspace, item, status = customer.workspace, subscription.items.data[0], subscription.status
    customer.subscription_id, customer.status, customer.plan = (
        subscription.id,
        status,
        _plan(subscription),
    )
    customer.interval = item.price.recurring.interval if item.price.recurring else ""
    customer.period_ends_at = _time(item.current_period_end)
    customer.seats = item.quantity or 1
    in_force = status in PAID + OVERDUE
    if in_force and customer.seats != (seats := seats_needed(workspace, customer.plan)):
        api().subscription_items.update(
            item.id, {"quantity": seats, "proration_behavior": "create_prorations"}
        )
        customer.seats = seats

    workspace.paid_plan = customer.plan if in_force else ""
    # With no cancellation there is no end date, so an outage at renewal takes nobody's access.
    at_period_end = customer.period_ends_at if subscription.cancel_at_period_end else None
    workspace.paid_until = _time(subscription.cancel_at) or at_period_end
    workspace.payment_failed_at = (
        (workspace.payment_failed_at or timezone.now()) if status in OVERDUE else None
    )
    workspace.save(update_fields=["paid_plan", "paid_until", "payment_failed_at"])


def cancel_all(customer: Customer) -> None:
    stripe = api()
    for session in stripe.checkout.sessions.list(
        {"customer": customer.stripe_id, "status": "open"}
    ).data:
        stripe.checkout.sessions.expire(session.id)
    for subscription in fetch(customer):
        if subscription.status in LIVE:
            stripe.subscriptions.cancel(subscription.id)
