from __future__ import annotations

import logging
from collections.abc import Callable

import stripe
from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from ..access import Feature, grace_end, plan_of
from ..gate import require
from ..plans import INTERVALS, PLANS
from .checkout import NotSetUpError, checkout_url, customer_for, portal_url
from .client import UNREACHABLE, is_configured
from .models import Customer, SeenEvent
from .subscriptions import sync

logger = logging.getLogger(__name__)
RETURN_KEY = "after_checkout"
CURRENCY_SIGNS = {"eur": "€", "usd": "$", "gbp": "£"}


def _own_page(address: str) -> str:
    return address if url_has_allowed_host_and_scheme(address, None) else ""


def pricing(request: HttpRequest) -> HttpResponse:
    currency = settings.STRIPE_CURRENCY
    context = {
        "plans": PLANS.values(),
        "currency": CURRENCY_SIGNS.get(currency, f"{currency.upper()} "),
        "can_buy": is_configured(),
        "next": _own_page(request.GET.get("next", "")),
    }
    return render(request, "billing/pricing.html", context)


def overview(request: HttpRequest) -> HttpResponse:
    workspace = require(request, Feature.READ).workspace
    context = {
        "customer": Customer.objects.filter(workspace=workspace).exclude(stripe_id="").first(),
        "plan": PLANS.get(plan_of(workspace)),
        "grace_end": grace_end(workspace),
        "can_buy": is_configured(),
    }
    return render(request, "billing/overview.html", context)


def _go_to_stripe(
    request: HttpRequest, address: Callable[[], str | None], otherwise: str
) -> HttpResponse:
    if not is_configured():
        raise Http404
    try:
        if url := address():
            return redirect(url)
    except NotSetUpError:
        logger.error("Stripe has no prices or portal yet: run `springsite stripe_setup`.")
        messages.error(request, "Billing is not set up on this site yet. Please tell its operator.")
    except stripe.StripeError as error:
        logger.error("Stripe refused or was unreachable: %s", error)
        messages.error(request, UNREACHABLE)
    else:
        messages.info(
            request, "This workspace has a subscription already. Change it under “Manage billing”."
        )
        return redirect("billing")
    return redirect(otherwise)


@require_POST
def checkout(request: HttpRequest) -> HttpResponse:
    access = require(request, Feature.OWN, heavy=True)
    plan, _, interval = request.POST.get("order", "").partition(" ")
    if plan not in PLANS or interval not in INTERVALS:
        return redirect("pricing")
    # Kept here and not in the return address, which Stripe limits in length.
    request.session[RETURN_KEY] = _own_page(request.POST.get("next", ""))

    def address() -> str | None:
        back = request.build_absolute_uri(reverse("billing_return"))
        customer = customer_for(access.workspace, access.user)
        return checkout_url(customer, plan, interval, f"{back}?paid", back)

    return _go_to_stripe(request, address, "pricing")


@require_POST
def portal(request: HttpRequest) -> HttpResponse:
    access = require(request, Feature.OWN, heavy=True)
    back = request.build_absolute_uri(reverse("billing_return"))
    request.session[RETURN_KEY] = ""
    return _go_to_stripe(
        request, lambda: portal_url(customer_for(access.workspace, access.user), back), "billing"
    )


def come_back(request: HttpRequest) -> HttpResponse:
    """Arriving here proves nothing; it only prompts us to ask Stripe."""
    workspace = require(request, Feature.READ, heavy=True).workspace
    customer = Customer.objects.filter(workspace=workspace).first()
    try:
        customer = sync(customer) if customer and is_configured() else None
    except stripe.StripeError:
        customer = None
    if "paid" in request.GET and customer and customer.workspace.paid_plan:
        messages.success(request, "Thank you. Your subscription is active.")
    elif "paid" in request.GET:
        messages.info(
            request, "Stripe has not confirmed a payment yet. Your plan starts as soon as it does."
        )
    return redirect(request.session.pop(RETURN_KEY, "") or "billing")


@csrf_exempt
@require_POST
def webhook(request: HttpRequest) -> HttpResponse:
    try:
        if not settings.STRIPE_WEBHOOK_SECRET:
            raise ValueError("no signing secret is set")
        signature = request.headers.get("Stripe-Signature")
        event = stripe.Webhook.construct_event(
            request.body, signature, settings.STRIPE_WEBHOOK_SECRET
        ).to_dict()
        event_id, subject = event["id"], event["data"]["object"]
    except (ValueError, TypeError, KeyError, AttributeError, stripe.SignatureVerificationError):
        return JsonResponse(
            {"errors": {"request": ["This is not a Stripe event with a valid signature."]}},
            status=400,
        )
    # The event says only whom to look at; what it says of them may be days old.
    stripe_id = subject.get("id" if subject.get("object") == "customer" else "customer")
    customer = Customer.objects.filter(stripe_id=stripe_id).first() if stripe_id else None
    if customer and not SeenEvent.objects.filter(id=event_id).exists():
        try:
            sync(customer)
        except stripe.StripeError as error:
            logger.error("Could not follow up %s; Stripe will send it again: %s", event_id, error)
            return HttpResponse(status=503)
        SeenEvent.objects.get_or_create(id=event_id)
    return JsonResponse({"received": True})
