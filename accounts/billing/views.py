from __future__ import annotations

import logging
from collections.abc import Callable

import stripe
from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from jobs.running import submit

from ..access import Feature, grace_end, plan_of
from ..gate import require
from ..plans import INTERVALS, PLANS
from ..returning import is_own_page
from .alerts import for_the_buyer
from .checkout import checkout_url, portal_url
from .client import BusyError, is_configured, is_outage
from .models import Customer, Payment, SeatUpdate, SeenEvent
from .subscriptions import sync

logger = logging.getLogger(__name__)
RETURN_KEY = "after_checkout"
CURRENCY_SIGNS = {"eur": "€", "usd": "$", "gbp": "£"}


def _own_page(address: str) -> str:
    return address if is_own_page(address) else ""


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
    except stripe.StripeError as error:
        messages.error(request, f"{for_the_buyer(error)} Nothing was charged.")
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
    back = request.build_absolute_uri(reverse("billing_return"))
    return _go_to_stripe(
        request,
        lambda: checkout_url(access.workspace, access.user, plan, interval, back),
        "pricing",
    )


@require_POST
def portal(request: HttpRequest) -> HttpResponse:
    access = require(request, Feature.OWN, heavy=True)
    back = request.build_absolute_uri(reverse("billing_return"))
    request.session[RETURN_KEY] = ""
    return _go_to_stripe(
        request, lambda: portal_url(access.workspace, access.user, back), "billing"
    )


def come_back(request: HttpRequest) -> HttpResponse:
    """Arriving here proves nothing; it only prompts us to ask Stripe."""
    workspace = require(request, Feature.READ, heavy=True).workspace
    customer = Customer.objects.filter(workspace=workspace).first()
    refusal = None
    try:
        if customer and is_configured():
            sync(customer)
    except stripe.StripeError as error:
        refusal = None if is_outage(error) else for_the_buyer(error)
    if "paid" in request.GET:
        _say_how_it_went(request, customer, refusal)
    return redirect(request.session.pop(RETURN_KEY, "") or "billing")


def _say_how_it_went(request: HttpRequest, customer: Customer | None, refusal: str | None) -> None:
    has_plan = customer and customer.workspace.paid_plan
    payment = customer and customer.payment
    if has_plan and payment == Payment.SETTLED:
        messages.success(request, "Thank you. Your subscription is active.")
    elif has_plan and payment == Payment.UNDER_WAY:
        messages.success(request, "Thank you. Your plan has started, and the payment is under way.")
    elif refusal:
        messages.error(request, f"Your payment could not be looked up. {refusal}")
    else:
        messages.info(
            request, "Stripe has not confirmed a payment yet. Your plan starts as soon as it does."
        )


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
        if "Stripe-Signature" in request.headers:  # anyone can send one, so it is no error
            logger.warning("A webhook was refused. If Stripe sent it, check STRIPE_WEBHOOK_SECRET.")
        return JsonResponse(
            {"errors": {"request": ["This is not a Stripe event with a valid signature."]}},
            status=400,
        )
    # The event says only whom to look at; what it says of them may be days old.
    stripe_id = subject.get("id" if subject.get("object") == "customer" else "customer")
    customer = Customer.objects.filter(stripe_id=stripe_id).first() if stripe_id else None
    if customer and not SeenEvent.objects.filter(id=event_id).exists():
        try:
            sync(customer, wait=False)
        except BusyError:  # events come in bursts, and should not hold a thread each
            submit(SeatUpdate.objects.create(customer=customer))
        except stripe.StripeError:  # it has been reported, and Stripe will send the event again
            return HttpResponse(status=503)
        SeenEvent.objects.get_or_create(id=event_id)
    return JsonResponse({"received": True})
