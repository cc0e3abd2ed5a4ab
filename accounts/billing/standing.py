"""Fetches a customer's subscriptions, and judges what each of them is good for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import stripe
from stripe import Subscription, SubscriptionItem

from ..plans import PLANS
from .alerts import report_once
from .catalogue import product_id
from .client import api, described
from .invoices import Books, read_books
from .models import LIVE, Customer, Payment

OVERDUE = ("past_due", "unpaid")
RUNNING = ("active", "trialing", *OVERDUE)
_PLAN_OF_PRODUCT = {product_id(key): key for key in PLANS}


@dataclass(frozen=True)
class Standing:
    subscription: Subscription
    item: SubscriptionItem
    plan: str
    books: Books = field(default_factory=Books)

    @property
    def is_live(self) -> bool:
        return self.subscription.status in LIVE

    @property
    def is_running(self) -> bool:
        return self.subscription.status in RUNNING

    @property
    def payment(self) -> Payment:
        is_overdue = self.subscription.status in OVERDUE and self.books.payment != Payment.LOST
        return Payment.OWED if is_overdue else self.books.payment

    @property
    def has_failed(self) -> bool:
        return self.payment in (Payment.OWED, Payment.LOST)

    def gives_plan(self, has_defaulted: bool) -> bool:
        """After a failure, that is for the days of grace. A first debit is trusted, but once."""
        is_trusted = not (self.has_failed or has_defaulted)
        return self.is_running and (self.books.was_ever_paid or is_trusted)

    def rank(self) -> tuple[int, ...]:
        is_good = self.is_running and not self.has_failed
        return (
            is_good and self.books.period_is_paid,
            is_good,
            self.is_running and self.books.was_ever_paid,
            self.is_live,
            self.is_live and self.plan == "team",
            self.subscription.created,
        )


def subscriptions_of(customer: Customer) -> Iterator[Standing]:
    """Those that hold one of our plans, with their invoices unread."""
    found = api().subscriptions.list(
        {"customer": customer.stripe_id, "status": "all", "limit": 100}
    )
    for subscription in found.auto_paging_iter():
        for item in subscription.items.data:
            if plan := _PLAN_OF_PRODUCT.get(str(item.price.product)):
                yield Standing(subscription, item, plan)
                break


def fetch(customer: Customer) -> list[Standing]:
    """The one that counts comes first."""
    judged = [_with_books(customer, standing) for standing in subscriptions_of(customer)]
    return sorted(judged, key=Standing.rank, reverse=True)


def _with_books(customer: Customer, standing: Standing) -> Standing:
    if not standing.is_running:
        return standing
    try:
        return replace(standing, books=read_books(standing.subscription))
    except stripe.PermissionError as error:
        # A restricted key that sees no invoices must not keep a payer from the plan.
        text = f"The key may not read payments, so they go unchecked: {described(error)}"
        report_once(customer, "permissions", text)
        return standing
