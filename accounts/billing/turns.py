"""Lets one request or job at a time deal with Stripe for a customer, with no database lock held.

A lock would last as long as Stripe takes to answer, and on SQLite it would stop every save.
"""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from .client import BusyError
from .models import Customer

#: After this long, the process that has the turn is taken for dead.
LONGEST_TURN = timedelta(minutes=2)
PATIENCE_SECONDS = 8.0


@contextmanager
def turn(customer: Customer, *, wait: bool = True) -> Iterator[None]:
    """Reloads the customer, which may then be stored with `save_in_turn`."""
    row = Customer.objects.filter(pk=customer.pk)
    give_up_at = time.monotonic() + (PATIENCE_SECONDS if wait else 0)
    while True:
        now = timezone.now()
        if row.filter(Q(busy_until=None) | Q(busy_until__lt=now)).update(
            busy_until=now + LONGEST_TURN
        ):
            break
        if time.monotonic() >= give_up_at:
            raise BusyError("Another request for this customer is still waiting for an answer.")
        time.sleep(0.1)
    try:
        customer.refresh_from_db()
        yield
    finally:
        row.filter(busy_until=now + LONGEST_TURN).update(busy_until=None)


def save_in_turn(customer: Customer, **changes: object) -> None:
    """Stores nothing if the turn has passed to another, who knows better by now."""
    mine = Customer.objects.filter(pk=customer.pk, busy_until=customer.busy_until)
    if not mine.update(**changes):
        raise BusyError("The answer took too long, and is out of date.")
    for name, value in changes.items():
        setattr(customer, name, value)
