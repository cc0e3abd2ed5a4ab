"""A workspace's customer at Stripe: making it, losing it, and where its invoices go.

All of this needs the customer's turn.
"""

from __future__ import annotations

from django.db import transaction
from stripe import StripeError

from ..models import Role, User, Workspace
from .client import api, is_missing
from .models import Customer, Payment
from .turns import save_in_turn

NO_SUBSCRIPTION = {
    "subscription_id": "",
    "status": "",
    "plan": "",
    "interval": "",
    "seats": 0,
    "period_ends_at": None,
    "payment": Payment.SETTLED,
}


def end_plan(customer: Customer) -> None:
    workspace = Workspace.objects.filter(pk=customer.workspace_id)
    workspace.update(paid_plan="", paid_until=None, payment_failed_at=None)


@transaction.atomic
def forget(customer: Customer) -> None:
    save_in_turn(customer, stripe_id="", email="", owner_emails=[], **NO_SUBSCRIPTION)
    end_plan(customer)


def still_exists(customer: Customer, *, unknown_is_gone: bool = False) -> bool:
    """Asks Stripe. A customer that is gone is forgotten, and its plan ends.

    To a wrong key every customer is unknown. Forgetting them for that would part all who pay from
    their subscriptions for good, so it happens only on request, and never to a subscriber.
    """
    if not customer.stripe_id:
        return False
    try:
        found = api().customers.retrieve(customer.stripe_id)
    except StripeError as error:
        was_a_test = "exists in test mode" in str(error)  # Stripe has no code for this
        may_go = was_a_test or (unknown_is_gone and not customer.is_subscribed)
        if not (is_missing(error) and may_go):
            raise
    else:
        if not getattr(found, "deleted", False):
            save_in_turn(customer, email=found.email or "")
            return True
    forget(customer)
    return False


def ensure_at_stripe(customer: Customer, buyer: User) -> None:
    if still_exists(customer, unknown_is_gone=True):
        return
    workspace = customer.workspace
    made = api().customers.create(
        {
            "email": buyer.email,
            "name": workspace.company or buyer.display_name,
            "metadata": {"workspace": str(workspace.pk)},
        }
    )
    save_in_turn(customer, stripe_id=made.id, email=buyer.email, owner_emails=_owners(workspace))


def follow_the_owners(customer: Customer) -> None:
    """Invoices leave an address that is no longer an owner's. Any other was chosen, and stays."""
    owners, email = _owners(customer.workspace), customer.email
    if email.lower() in set(customer.owner_emails) - set(owners) and owners:
        email = owners[0]
        api().customers.update(customer.stripe_id, {"email": email})
    save_in_turn(customer, email=email, owner_emails=owners)


def _owners(workspace: Workspace) -> list[str]:
    """Their addresses, the holder's first."""
    owners = workspace.memberships.filter(role=Role.OWNER).select_related("user")
    ranked = sorted(owners, key=lambda owner: owner.user_id != workspace.holder_id)
    return [owner.user.email.lower() for owner in ranked]
