"""What the Stripe account should hold for this site, and how to find it there."""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.conf import settings
from stripe import Price, WebhookEndpoint
from stripe.billing_portal import Configuration

from ..mail import link
from ..plans import Plan

if TYPE_CHECKING:
    from stripe._v1_services import V1Services

#: Stripe counts these in whole units, and every other currency in hundredths.
WITHOUT_CENTS = "bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf".split()  # noqa: SIM905
#: In Stripe's list: "Software as a service (SaaS) - business use".
TAX_CODE = "txcd_10103001"
PORTAL_MARK = "springsite"
#: Each of these can change who has a plan.
EVENTS = (
    "checkout.session.completed",
    "customer.deleted",
    "customer.subscription.created",
    "customer.subscription.deleted",
    "customer.subscription.paused",
    "customer.subscription.resumed",
    "customer.subscription.updated",
    "invoice.finalization_failed",
    "invoice.marked_uncollectible",
    "invoice.paid",
    "invoice.payment_failed",
    "invoice.voided",
)


def product_id(plan: str) -> str:
    """A subscription's plan is read from its product, so that it survives a change of price."""
    return f"springsite_{plan}"


def lookup_key(plan: str, interval: str) -> str:
    return f"springsite_{plan}_{interval}"


def amount(plan: Plan, interval: str) -> int:
    return plan.prices[interval] * (1 if settings.STRIPE_CURRENCY in WITHOUT_CENTS else 100)


def price_on_sale(stripe: V1Services, plan: str, interval: str) -> Price | None:
    """A price of another product is passed over: paying it would give no plan."""
    found = stripe.prices.list({"lookup_keys": [lookup_key(plan, interval)], "active": True})
    return next((price for price in found.data if price.product == product_id(plan)), None)


def is_as_advertised(price: Price, plan: Plan, interval: str) -> bool:
    charged = (price.unit_amount, price.currency, price.recurring and price.recurring.interval)
    return charged == (amount(plan, interval), settings.STRIPE_CURRENCY, interval)


def portal_configuration(stripe: V1Services) -> Configuration | None:
    found = stripe.billing_portal.configurations.list({"active": True, "limit": 100})
    for configuration in found.auto_paging_iter():
        if configuration.metadata and PORTAL_MARK in configuration.metadata.to_dict():
            return configuration
    return None


def webhook_endpoint(stripe: V1Services) -> WebhookEndpoint | None:
    found = stripe.webhook_endpoints.list({"limit": 100}).auto_paging_iter()
    ours = [endpoint for endpoint in found if endpoint.url.partition("?")[0] == link("webhook")]
    return max(ours, key=lambda endpoint: endpoint.status == "enabled", default=None)


def missing_events(endpoint: WebhookEndpoint) -> list[str]:
    return [name for name in EVENTS if not {name, "*"} & set(endpoint.enabled_events)]
