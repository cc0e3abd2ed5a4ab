"""A buyer's steps, for tests that use the `stripe` fixture."""

from django.test import Client

from accounts.access import access_for
from accounts.billing.models import Customer
from accounts.billing.subscriptions import sync
from accounts.models import Membership


def state(who):
    return access_for(Membership.objects.get(pk=who.membership.pk)).state


def page(who, address="/billing/"):
    """Its HTML on one line."""
    return " ".join(who.web.get(address, follow=True).text.split())


def check_out(who, order="pro month", **more):
    return who.web.post("/billing/checkout/", {"order": order, **more}).url


def deliver(stripe, event=None, **signing):
    body, signature = stripe.signed(event or stripe.events[-1], **signing)
    response = Client(enforce_csrf_checks=True).post(
        "/billing/webhook/", body, "application/json", headers={"Stripe-Signature": signature}
    )
    return response.status_code


def subscribe(who, stripe, order, by="card"):
    who.subscription = stripe.pay(check_out(who, order), by)
    assert deliver(stripe) == 200
    return who


def fetch_again(who):
    """As the job does that follows a change of members."""
    return sync(Customer.objects.get(workspace=who.workspace))
