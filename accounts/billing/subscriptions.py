"""Copies Stripe's state to the workspace, and the workspace's members to Stripe.

Nothing else grants paid access.
"""

from __future__ import annotations

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from django.db import transaction
from django.utils import timezone
from stripe import StripeError

from jobs.models import JobError

from ..models import Workspace
from ..plans import PLANS
from .alerts import report_once, reporting
from .client import api, described, is_outage
from .customers import NO_SUBSCRIPTION, end_plan, follow_the_owners, still_exists
from .models import Customer, Payment, SeatUpdate
from .standing import Standing, fetch
from .turns import save_in_turn, turn


def sync(customer: Customer, *, wait: bool = True) -> Customer:
    """Fetches afresh and in turn, so that the order in which events arrive does not matter."""
    with turn(customer, wait=wait):
        with reporting(customer, "show the subscription"):
            standings = refresh(customer) if still_exists(customer) else None
        if standings is not None:
            _look_after(customer, standings)
    return customer


def update_seats(job: SeatUpdate) -> dict[str, Any]:
    try:
        sync(job.customer)
    except StripeError as error:
        if is_outage(error):
            raise ConnectionError(described(error)) from None
        raise JobError(f"Stripe refused: {described(error)}") from None
    return {}


def seats_needed(workspace: Workspace, plan: str) -> int:
    return workspace.memberships.count() if PLANS[plan].per_seat else 1


def refresh(customer: Customer) -> list[Standing]:
    """Needs the customer's turn. It changes nothing at Stripe."""
    standings = fetch(customer)
    with transaction.atomic():
        save_in_turn(customer, synced_at=timezone.now())
        if standings:
            _copy_to_customer(standings[0], customer)
        else:
            save_in_turn(customer, **NO_SUBSCRIPTION)
        if standings and standings[0].gives_plan(customer.has_defaulted):
            _copy_to_workspace(standings[0], customer)
        else:
            end_plan(customer)
    customer.workspace.refresh_from_db()
    _report_oddities(customer, standings)
    return standings


def _time(stamp: int | None) -> datetime | None:
    return datetime.fromtimestamp(stamp, UTC) if stamp else None


def _copy_to_customer(standing: Standing, customer: Customer) -> None:
    item, has_defaulted = standing.item, customer.has_defaulted
    if standing.is_running:
        has_defaulted = not standing.books.period_is_paid and (has_defaulted or standing.has_failed)
    save_in_turn(
        customer,
        subscription_id=standing.subscription.id,
        status=standing.subscription.status,
        plan=standing.plan,
        interval=item.price.recurring.interval if item.price.recurring else "",
        period_ends_at=_time(item.current_period_end),
        seats=item.quantity or 0,
        payment=standing.payment,
        has_defaulted=has_defaulted,
    )


def _copy_to_workspace(standing: Standing, customer: Customer) -> None:
    workspace, subscription = customer.workspace, standing.subscription
    workspace.paid_plan = standing.plan
    # With no cancellation there is no end date, so an outage at renewal takes nobody's access.
    at_period_end = customer.period_ends_at if subscription.cancel_at_period_end else None
    workspace.paid_until = _time(subscription.cancel_at) or at_period_end
    # Only money ends the days of grace, or each new invoice would start them again.
    is_behind = standing.has_failed or customer.has_defaulted
    workspace.payment_failed_at = (
        (workspace.payment_failed_at or timezone.now()) if is_behind else None
    )
    workspace.save(update_fields=["paid_plan", "paid_until", "payment_failed_at"])


def _report_oddities(customer: Customer, standings: list[Standing]) -> None:
    running = sorted(standing.subscription.id for standing in standings if standing.is_running)
    if len(running) > 1:
        text = f"It has several subscriptions: {', '.join(running)}. Cancel and refund all but one."
        report_once(customer, f"subscriptions beside {running[0]}", text)
    for standing in standings:
        for id in standing.books.void_changes:
            text = (
                f"The invoice {id}, for added seats or a dearer plan, is void. Unless you meant "
                "to waive it, send a new one from Stripe's Dashboard."
            )
            report_once(customer, id, text)
        for id in standing.books.stuck_drafts:
            text = f"Stripe cannot finalise the invoice {id}, so it is not being collected."
            report_once(customer, id, text)


def _look_after(customer: Customer, standings: list[Standing]) -> None:
    """The plan is stored by now. One refusal here does not keep the other steps from running."""
    steps: dict[str, Callable[[], None]] = {
        "end an unpaid subscription": lambda: _end_if_never_paid(customer, standings),
        "change the seats": lambda: _follow_the_members(customer, standings),
        "change the address for invoices": lambda: follow_the_owners(customer),
    }
    refusals = []
    for action, step in steps.items():
        try:
            with reporting(customer, action):
                step()
        except StripeError as error:
            if is_outage(error):
                raise
            refusals.append(error)
    if refusals:
        raise refusals[0]


def _end_if_never_paid(customer: Customer, standings: list[Standing]) -> None:
    """Or Stripe would renew, a year later, what the buyer was told had failed."""
    for standing in standings:
        if standing.books.first_invoice_is_void:
            api().subscriptions.cancel(standing.subscription.id)
            refresh(customer)


def _follow_the_members(customer: Customer, standings: list[Standing]) -> None:
    if not (customer.workspace.paid_plan and customer.is_subscribed):
        return
    standing, seats = standings[0], seats_needed(customer.workspace, customer.plan)
    if seats > customer.seats:
        billing = "always_invoice"  # left to the renewal, it could be a year late or never paid
    elif seats < customer.seats and standing.payment == Payment.SETTLED:
        # Stripe credits a removed seat whether or not it was paid for.
        billing = "none" if standing.books.void_changes else "create_prorations"
    else:
        return
    api().subscription_items.update(
        standing.item.id, {"quantity": seats, "proration_behavior": billing, "off_session": True}
    )
    refresh(customer)  # the new invoice may have failed
