from __future__ import annotations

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


def api() -> V1Services:
    # The SDK's defaults are no retries and a wait of 80 s.
    return stripe.StripeClient(
        settings.STRIPE_SECRET_KEY,
        base_addresses={"api": settings.STRIPE_API_BASE},
        max_network_retries=1,
        http_client=stripe.RequestsClient(timeout=6),
    ).v1


def product_id(plan: str) -> str:
    """A subscription's plan is read from its product, so that it survives a change of price."""
    return f"springsite_{plan}"


def lookup_key(plan: str, interval: str) -> str:
    return f"springsite_{plan}_{interval}"
