"""Tries the Stripe settings for `springsite check --deploy`. It changes nothing at Stripe."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import Error as DatabaseError
from stripe import AuthenticationError, StripeError

from ..mail import link
from ..plans import INTERVALS, PLANS
from . import catalogue
from .client import api, described, is_configured, is_missing, is_outage
from .models import Problem

if TYPE_CHECKING:
    from stripe._v1_services import V1Services

SECONDS = 3
RUN_SET_UP = "Run `springsite stripe_setup`."


def problems() -> list[str]:
    """In plain words, with no secret. Empty if all is well, or if Stripe is not set up at all."""
    if not is_configured():
        half_done = "STRIPE_WEBHOOK_SECRET is set, but STRIPE_SECRET_KEY is not: nobody can pay."
        return [half_done] if settings.STRIPE_WEBHOOK_SECRET else []
    found = list(_webhook_secret())
    if not settings.STRIPE_SECRET_KEY.startswith(("sk_", "rk_")):
        return [*found, "STRIPE_SECRET_KEY is not a secret key, which starts with sk_ or rk_."]
    return [*found, *_mode(), *_ask_stripe(), *_recorded()]


def _is_live() -> bool:
    return "_live_" in settings.STRIPE_SECRET_KEY[:8]


def _webhook_secret() -> Iterator[str]:
    if not settings.STRIPE_WEBHOOK_SECRET.startswith("whsec_"):
        yield (
            "STRIPE_WEBHOOK_SECRET must be the webhook endpoint's signing secret, which starts "
            "with whsec_. Until then a payment or a cancellation may take a day to count."
        )


def _mode() -> Iterator[str]:
    if settings.PRODUCTION and not _is_live():
        yield "STRIPE_SECRET_KEY is a test key: anyone can buy a plan with a test card."
    if _is_live() and not settings.PRODUCTION:
        yield "STRIPE_SECRET_KEY is a live key, but SPRINGSITE_ENV is not production."


def _recorded() -> Iterator[str]:
    try:
        waiting = Problem.objects.filter(is_open=True).order_by("opened_at")
        if latest := waiting.last():
            yield (
                f"Billing problems open at {link('admin:billing_problem_changelist')}: "
                f"{waiting.count()}. The latest: {latest.text}"
            )
    except DatabaseError:
        return  # the check of the database says so


def _ask_stripe() -> Iterator[str]:
    stripe = api(SECONDS, retries=0)
    for subject, check in (
        ("products and prices", _products),
        ("customer portal", _portal),
        ("webhook endpoints", _endpoint),
        ("customers and their payments", _payments),
        ("account", _account),
    ):
        try:
            yield from check(stripe)
        except AuthenticationError:
            yield "Stripe does not accept STRIPE_SECRET_KEY. It may be mistyped or revoked."
            return
        except StripeError as error:
            if is_outage(error):
                yield "Stripe could not be reached, so its side of the settings was not checked."
                return
            yield f"Stripe refused to show the {subject}: {described(error)}"


def _products(stripe: V1Services) -> Iterator[str]:
    for plan in PLANS.values():
        try:
            product = stripe.products.retrieve(catalogue.product_id(plan.key))
        except StripeError as error:
            if not is_missing(error):
                raise
            mode = "live" if _is_live() else "test"
            yield f"Stripe has no product for {plan.name} in {mode} mode. {RUN_SET_UP}"
            continue
        if not product.active:
            yield f"Stripe's product for {plan.name} is archived. {RUN_SET_UP}"
        if not product.tax_code:
            yield f"Stripe's product for {plan.name} has no tax code. {RUN_SET_UP}"
        for interval in INTERVALS:
            price = catalogue.price_on_sale(stripe, plan.key, interval)
            if not (price and catalogue.is_as_advertised(price, plan, interval)):
                yield (
                    f"Stripe lacks the {interval}ly price of {plan.name} that the pricing page "
                    f"shows. {RUN_SET_UP}"
                )


def _portal(stripe: V1Services) -> Iterator[str]:
    configuration = catalogue.portal_configuration(stripe)
    if configuration is None:
        yield f"Stripe has no customer portal for this site, so nobody can cancel. {RUN_SET_UP}"
    elif configuration.features.subscription_update.proration_behavior != "always_invoice":
        yield f"Stripe's portal bills a change to a dearer plan only at renewal. {RUN_SET_UP}"


def _endpoint(stripe: V1Services) -> Iterator[str]:
    if not settings.SITE_URL.startswith("https://"):
        return  # a site on a desk gets its events from Stripe's command line
    endpoint, address = catalogue.webhook_endpoint(stripe), link("webhook")
    if endpoint is None:
        yield f"Stripe has no webhook endpoint at {address}. Add one in its Dashboard."
    elif endpoint.status != "enabled":
        yield f"Stripe's webhook endpoint at {address} is disabled. Enable it in its Dashboard."
    elif missing := catalogue.missing_events(endpoint):
        yield f"Stripe's webhook endpoint does not send {', '.join(missing)}. {RUN_SET_UP}"


def _payments(stripe: V1Services) -> list[str]:
    """Only a refusal is of interest: a restricted key may be barred from any of these."""
    for service in (stripe.subscriptions, stripe.invoices, stripe.payment_intents, stripe.disputes):
        service.list({"limit": 1})
    return []


def _account(stripe: V1Services) -> Iterator[str]:
    if _is_live() and not stripe.accounts.retrieve_current().charges_enabled:
        yield "The Stripe account cannot take live payments yet. Activate it in its Dashboard."
    if settings.STRIPE_AUTOMATIC_TAX and stripe.tax.settings.retrieve().status != "active":
        yield "STRIPE_AUTOMATIC_TAX is true, but Stripe Tax is not set up in its Dashboard."
