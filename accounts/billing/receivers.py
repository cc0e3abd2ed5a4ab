from __future__ import annotations

from typing import Any

from django.dispatch import receiver
from stripe import StripeError

from jobs.running import submit

from ..lifecycle import LifecycleError, members_changed, workspace_closing
from ..models import Workspace
from .client import UNREACHABLE, is_configured
from .models import Customer, SeatUpdate
from .subscriptions import cancel_all


def _customer(workspace: Workspace) -> Customer | None:
    known = Customer.objects.filter(workspace=workspace).exclude(stripe_id="")
    return known.first() if is_configured() else None


@receiver(members_changed)
def update_seats(workspace: Workspace, **_: Any) -> None:
    if customer := _customer(workspace):
        submit(SeatUpdate.objects.create(customer=customer))


@receiver(workspace_closing)
def end_subscription(workspace: Workspace, **_: Any) -> None:
    if customer := _customer(workspace):
        try:
            cancel_all(customer)
        except StripeError as error:
            raise LifecycleError(f"The subscription must be ended first. {UNREACHABLE}") from error
