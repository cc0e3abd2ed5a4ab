from __future__ import annotations

from typing import Any

import stripe
from django.conf import settings
from django.core.management import BaseCommand, CommandError

from accounts.billing import catalogue
from accounts.billing.client import api, described, is_configured, is_missing, is_outage
from accounts.mail import link
from accounts.plans import INTERVALS, PLANS, Plan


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
            has_endpoint = self._complete_endpoint()
        except stripe.StripeError as error:
            what = "could not be reached; try again" if is_outage(error) else "refused"
            raise CommandError(f"Stripe {what}: {described(error)}") from None
        if has_endpoint:
            self.stdout.write(f"Stripe is set up, with a webhook endpoint at {link('webhook')}")
        else:
            self.stdout.write(f"Stripe is set up. Send its webhooks to {link('webhook')}")
            self.stdout.write(f"The events: {', '.join(catalogue.EVENTS)}")

    def _product(self, plan: Plan) -> str:
        products, id = api().products, catalogue.product_id(plan.key)
        try:
            product = products.retrieve(id)
        except stripe.StripeError as error:
            if not is_missing(error):
                raise
            self.stdout.write(f"Creating the product {plan.name}")
            name = f"Springsite {plan.name}"
            return products.create({"id": id, "name": name, "tax_code": catalogue.TAX_CODE}).id
        if not product.tax_code:  # one that the operator chose stays
            self.stdout.write(f"Giving the product {plan.name} the tax code {catalogue.TAX_CODE}")
            products.update(id, {"tax_code": catalogue.TAX_CODE})
        if not product.active:
            self.stdout.write(f"Putting the product {plan.name} back on sale")
            products.update(id, {"active": True})
        return id

    def _price(self, plan: Plan, interval: str) -> str:
        """A price cannot be edited: a new one takes over its key, and subscribers keep the old."""
        price = catalogue.price_on_sale(api(), plan.key, interval)
        if price and catalogue.is_as_advertised(price, plan, interval):
            return price.id
        key = catalogue.lookup_key(plan.key, interval)
        self.stdout.write(f"Creating the price {key}")
        created = api().prices.create(
            {
                "product": catalogue.product_id(plan.key),
                "currency": settings.STRIPE_CURRENCY,
                "unit_amount": catalogue.amount(plan, interval),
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
                "proration_behavior": "always_invoice",  # or a dearer plan is free until renewal
                "trial_update_behavior": "continue_trial",
                "products": products,
            },
        }
        configurations = api().billing_portal.configurations
        if existing := catalogue.portal_configuration(api()):
            configurations.update(existing.id, {"features": features})
        else:
            mark = {catalogue.PORTAL_MARK: "portal"}
            configurations.create({"features": features, "metadata": mark})

    def _complete_endpoint(self) -> bool:
        """Whether there is one. The operator makes it, as its secret goes into the settings."""
        try:
            endpoint = catalogue.webhook_endpoint(api())
            if endpoint and (missing := catalogue.missing_events(endpoint)):
                events: list[Any] = [*endpoint.enabled_events, *missing]
                api().webhook_endpoints.update(endpoint.id, {"enabled_events": events})
                self.stdout.write(f"Added to the webhook endpoint: {', '.join(missing)}")
        except stripe.PermissionError:  # a restricted key
            return False
        return endpoint is not None
