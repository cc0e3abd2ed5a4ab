"""The connection to Stripe, and what its errors mean. Never call it inside a transaction."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import TYPE_CHECKING

import stripe
from django.conf import settings

if TYPE_CHECKING:
    from stripe._v1_services import V1Services


class NotSetUpError(stripe.StripeError):
    """It counts as a refusal, which it would be if the request were sent."""

    def __init__(self) -> None:
        super().__init__("It has no prices or portal for this key. Run `springsite stripe_setup`.")


class BusyError(stripe.StripeError):
    """The customer's turn was not to be had. Only a slow Stripe makes turns long."""


def is_configured() -> bool:
    return bool(settings.STRIPE_SECRET_KEY)


def api(seconds: float = 6, retries: int = 1) -> V1Services:
    # The SDK's defaults are no retries and a wait of 80 s. A retry repeats the idempotency key.
    return _client(settings.STRIPE_SECRET_KEY, settings.STRIPE_API_BASE, seconds, retries)


@lru_cache(maxsize=2)
def _client(key: str, base: str, seconds: float, retries: int) -> V1Services:
    """Kept, so that the several calls of one fetch share a connection. Each thread has its own."""
    return stripe.StripeClient(
        key,
        base_addresses={"api": base},
        max_network_retries=retries,
        http_client=stripe.RequestsClient(timeout=seconds),
    ).v1


def is_outage(error: stripe.StripeError) -> bool:
    """Whether trying again can help. Anything else is a refusal, for the operator to mend."""
    return (
        isinstance(error, stripe.APIConnectionError | stripe.RateLimitError | BusyError)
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
