from __future__ import annotations

from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from stripe import InvalidRequestError, StripeError

from accounts.billing.checkout import PORTAL_MARK, portal_configuration
from accounts.billing.client import api, is_configured, lookup_key, product_id
from accounts.plans import INTERVALS, PLANS, Plan

#: Stripe counts these in whole units, and every other currency in hundredths.
WITHOUT_CENTS = "bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf".split()  # noqa: SIM905


class Command(BaseCommand):
    help = "Creates the products, prices and portal configuration in Stripe. Safe to run again."

    def handle(self, *args: Any, **options: Any) -> None:
        if not is_configured():
            raise CommandError("Set STRIPE_SECRET_KEY first.", returncode=2)
        try:
            products = [
                {
                    "product": self._product(plan),
                    "prices": [self._price(plan, i) for i in INTERVALS],
                }
                for plan in PLANS.values()
            ]
            self._portal(products)
        except StripeError as error:
            raise CommandError(f"Stripe refused or could not be reached: {error}") from None
        self.stdout.write(
            f"Stripe is set up. Send its webhooks to {settings.SITE_URL}/billing/webhook/"
        )

    def _product(self, plan: Plan) -> str:
        try:
            return api().products.retrieve(product_id(plan.key)).id
        except InvalidRequestError:
            self.stdout.write(f"Creating the product {plan.name}")
            return (
                api()
                .products.create({"id": product_id(plan.key), "name": f"Springsite {plan.name}"})
                .id
            )

    def _price(self, plan: Plan, interval: Any) -> str:
        """A price cannot be edited: a new one takes over its key, and subscribers keep the old."""
        key, currency = lookup_key(plan.key, interval), settings.STRIPE_CURRENCY
        amount = plan.prices[interval] * (1 if currency in WITHOUT_CENTS else 100)
        for price in api().prices.list({"lookup_keys": [key], "active": True}).data:
            if (price.unit_amount, price.currency) == (amount, currency):
                return price.id
        self.stdout.write(f"Creating the price {key}")
        created = api().prices.create(
            {
                "product": product_id(plan.key),
                "currency": currency,
                "unit_amount": amount,
                "recurring": {"interval": interval},
                "tax_behavior": "exclusive",
                "lookup_key": key,
                "transfer_lookup_key": True,
            }
        )
        return created.id

    def _portal(self, products: list[dict[str, Any]]) -> None:
        features: Any = {
            "customer_update": {
                "enabled": True,
                "allowed_updates": ["name", "email", "address", "tax_id"],
            },
            "invoice_history": {"enabled": True},
            "payment_method_update": {"enabled": True},
            "subscription_cancel": {"enabled": True, "mode": "at_period_end"},
            "subscription_update": {
                "enabled": True,
                "default_allowed_updates": ["price", "promotion_code"],  # seats follow the members
                "proration_behavior": "create_prorations",
                "trial_update_behavior": "continue_trial",
                "products": products,
            },
        }
        configurations = api().billing_portal.configurations
        if existing := portal_configuration():
            configurations.update(existing, {"features": features})
        else:
            configurations.create({"features": features, "metadata": {PORTAL_MARK: "portal"}})
