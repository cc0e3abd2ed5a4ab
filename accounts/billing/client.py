"""The connection to Stripe, and what its errors mean. Never call it inside a transaction."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import stripe
from django.conf import settings

if TYPE_CHECKING:
    from stripe._v1_services import V1Services

UNREACHABLE = (
    "Stripe could not be reached, so nothing was changed. "
    "Your access is not affected. Try again in a few minutes."
)


def is_configured() -> bool:
    return bool(settings.STRIPE_SECRET_KEY)


def api(seconds: float = 6, retries: int = 1) -> V1Services:
    # The SDK's defaults are no retries and a wait of 80 s. A retry repeats the idempotency key.
    return stripe.StripeClient(
        settings.STRIPE_SECRET_KEY,
        base_addresses={"api": settings.STRIPE_API_BASE},
        max_network_retries=retries,
        http_client=stripe.RequestsClient(timeout=seconds),
    ).v1


def is_outage(error: stripe.StripeError) -> bool:
    """Whether trying again can help. Anything else is a refusal, for the operator to mend."""
    return (
        isinstance(error, stripe.APIConnectionError | stripe.RateLimitError)
        or (error.http_status or 0) >= 500
        or error.code == "idempotency_key_in_use"  # our first try is still under way
    )


def is_missing(error: stripe.StripeError) -> bool:
    return error.code == "resource_missing"


def described(error: stripe.StripeError) -> str:
    """On one line, and without the parts of a key that Stripe quotes."""
    words = str(error).replace(settings.STRIPE_SECRET_KEY, "[key]")
    if isinstance(error, stripe.AuthenticationError):
        words = "It does not accept STRIPE_SECRET_KEY."
    return " ".join(re.sub(r"\b[prs]k_(test|live)_[\w*]+", "[key]", words).split())
