from __future__ import annotations

import logging
from typing import Any

from allauth.account.signals import email_changed
from django.db.models.signals import post_delete
from django.dispatch import receiver
from stripe import StripeError

from jobs.running import submit

from ..lifecycle import LifecycleError, members_changed, workspace_closing
from ..models import Role, User, Workspace
from .alerts import for_the_buyer
from .checkout import cancel_all
from .client import is_configured
from .customers import end_plan
from .models import Customer, SeatUpdate

logger = logging.getLogger(__name__)


def _customer(workspace: Workspace) -> Customer | None:
    return Customer.objects.filter(workspace=workspace).exclude(stripe_id="").first()


@receiver(members_changed)
def update_seats(workspace: Workspace, **_: Any) -> None:
    if is_configured() and (customer := _customer(workspace)):
        submit(SeatUpdate.objects.create(customer=customer))


@receiver(email_changed)
def update_address(user: User, **_: Any) -> None:
    for membership in user.memberships.filter(role=Role.OWNER):
        update_seats(membership.workspace)


@receiver(workspace_closing)
def end_subscription(workspace: Workspace, **_: Any) -> None:
    customer = _customer(workspace)
    if customer and is_configured():
        try:
            cancel_all(customer)
        except StripeError as error:
            raise LifecycleError(
                f"The subscription of “{workspace}” must be ended first. {for_the_buyer(error)}"
            ) from error
    elif customer and customer.is_subscribed:
        logger.error("The account of %s is being deleted: cancel it in Stripe by hand.", customer)


@receiver(post_delete, sender=Customer)
def end_plan_with_customer(instance: Customer, **_: Any) -> None:
    """Without the row, nothing would ever end the plan."""
    end_plan(instance)
