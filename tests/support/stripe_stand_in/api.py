"""The routes of Stripe's API that the site uses, with the rules that their types cannot say."""

import re

from stripe import params
from stripe.params import billing_portal, checkout, tax

from .billing import Billing
from .ledger import Refused
from .sdk_types import check_parameters

ROUTES = []
#: With Managed Payments, Stripe settles these itself.
MANAGED = ("automatic_tax", "tax_id_collection", "customer_update")
#: Software as a service, for personal and for business use.
TAX_CODES = ("txcd_10103000", "txcd_10103001")
CURRENCIES = ("eur", "usd", "gbp", "chf", "jpy")


def route(method, pattern, declared):
    """The handler takes the parameters, then the ids in the path. A list that it gives is paged."""

    def register(handler):
        ROUTES.append((method, f"/v1/{pattern}".replace("ID", r"([\w-]+)"), declared, handler))
        return handler

    return register


def _only(given, *names):
    return {name: given[name] for name in names if name in given}


def _demand(condition, message, param):
    if not condition:
        raise Refused(message, param=param)


class Api(Billing):
    def __init__(self):
        super().__init__()
        self.requests = []
        #: Lower it to make short lists span several pages.
        self.longest_page = 100
        #: The account's own settings.
        self.manages_payments, self.takes_charges, self.tax_status = True, True, "pending"

    def answer(self, method, path, form):
        for verb, pattern, declared, handler in ROUTES:
            if verb == method and (match := re.fullmatch(pattern, path)):
                given = check_parameters(form, declared)
                self.requests.append((method, path, given))
                found = handler(self, given, *match.groups())
                if isinstance(found, list):
                    found = self.page(found, path, given, self.longest_page)
                return self.sent(found, given.get("expand", ()))
        raise AssertionError(f"the stand-in has no {method} {path}")

    def _customers(self, given):
        """The filter of a list by customer."""
        if "customer" in given:
            self.find("customer", given["customer"], "customer")
        return _only(given, "customer")

    def _hosted(self, kind, **fields):
        made = self.make(kind, **fields)
        return self.change(made, url=f"{self.url}/pages/{kind}/{made['id']}")

    # The account

    @route("GET", "account", params.AccountRetrieveCurrentParams)
    def _account(self, given):
        return self.make("account", charges_enabled=self.takes_charges)

    @route("GET", "tax/settings", tax.SettingsRetrieveParams)
    def _tax_settings(self, given):
        return {"object": "tax.settings", "status": self.tax_status}

    @route("POST", "webhook_endpoints", params.WebhookEndpointCreateParams)
    def _create_endpoint(self, given):
        return self.make("webhook_endpoint", status="enabled", **given)

    @route("GET", "webhook_endpoints", params.WebhookEndpointListParams)
    def _endpoints(self, given):
        return self.all("webhook_endpoint")

    @route("POST", "webhook_endpoints/ID", params.WebhookEndpointUpdateParams)
    def _update_endpoint(self, given, id):
        return self.change(self.find("webhook_endpoint", id), **given)

    # Products and prices

    def _product_fields(self, given):
        _demand(given.get("tax_code") in (None, *TAX_CODES), "Invalid tax code", "tax_code")
        return _only(given, "id", "name", "active", "tax_code")

    @route("POST", "products", params.ProductCreateParams)
    def _create_product(self, given):
        if self.all("product", id=given.get("id")):
            raise Refused("Product already exists.", code="resource_already_exists")
        fields = {"active": True, "tax_code": None, **self._product_fields(given)}
        return self.make("product", **fields)

    @route("GET", "products/ID", params.ProductRetrieveParams)
    def _product(self, given, id):
        return self.find("product", id)

    @route("POST", "products/ID", params.ProductUpdateParams)
    def _update_product(self, given, id):
        return self.change(self.find("product", id), **self._product_fields(given))

    @route("POST", "prices", params.PriceCreateParams)
    def _create_price(self, given):
        self.find("product", given.get("product"), "product")
        _demand(given["currency"] in CURRENCIES, "Invalid currency", "currency")
        _demand(given.get("unit_amount", -1) >= 0, "Invalid amount", "unit_amount")
        for holder in self.all("price", lookup_key=given.get("lookup_key", "")):
            _demand(given.get("transfer_lookup_key"), "That lookup key is taken", "lookup_key")
            holder["lookup_key"] = None
        fields = _only(given, "product", "currency", "unit_amount", "recurring", "lookup_key")
        return self.make("price", active=True, **{"recurring": None, "lookup_key": None, **fields})

    @route("GET", "prices", params.PriceListParams)
    def _prices(self, given):
        keys = given.get("lookup_keys", [])
        _demand(len(keys) <= 10, "At most 10 lookup keys", "lookup_keys")
        found = self.all("price", **_only(given, "active", "product"))
        return [price for price in found if not keys or price["lookup_key"] in keys]

    def _price_on_sale(self, id, param):
        price = self.find("price", id, param)
        _demand(price["active"], "The price specified is inactive", param)
        _demand(self.find("product", price["product"])["active"], "The product is inactive", param)
        return price

    # Customers

    def _customer_fields(self, given):
        _demand("@" in given.get("email", "@"), "Invalid email address", "email")
        return _only(given, "email", "name", "metadata")

    @route("POST", "customers", params.CustomerCreateParams)
    def _create_customer(self, given):
        return self.make("customer", balance=0, **{"email": None, **self._customer_fields(given)})

    @route("GET", "customers/ID", params.CustomerRetrieveParams)
    def _customer(self, given, id):
        return self.find("customer", id, even_deleted=True)

    @route("POST", "customers/ID", params.CustomerUpdateParams)
    def _update_customer(self, given, id):
        return self.change(self.find("customer", id), **self._customer_fields(given))

    # Checkout

    @route("POST", "checkout/sessions", checkout.SessionCreateParams)
    def _create_session(self, given):
        _demand(given.get("mode") in ("payment", "subscription"), "Invalid mode", "mode")
        _demand(given.get("success_url", "").startswith("http"), "Not a valid URL", "success_url")
        _demand(len(given.get("client_reference_id", "")) <= 200, "Too long", "client_reference_id")
        _demand(given.get("line_items"), "Give at least one item", "line_items")
        for line in given["line_items"]:
            price = self._price_on_sale(line.get("price"), "line_items[0][price]")
            _demand(line.get("quantity", 0) >= 1, "The quantity must be at least 1", "line_items")
            is_recurring = given["mode"] == "subscription"
            _demand(bool(price["recurring"]) == is_recurring, "The price does not suit it", "mode")
        if trial_end := given.get("subscription_data", {}).get("trial_end"):
            _demand(trial_end >= self.now + 48 * 3600, "Must be 48 hours ahead", "trial_end")
        self._check_tax(given)
        fields = {"customer": None, "client_reference_id": None, **self._customers(given)}
        fields |= _only(given, "client_reference_id", "success_url", "cancel_url")
        return self._hosted("checkout.session", status="open", _order=given, **fields)

    def _check_tax(self, given):
        if given.get("managed_payments", {}).get("enabled", self.manages_payments):
            for name in MANAGED:
                _demand(name not in given, f"{name} cannot be used with Managed Payments", name)
        updates, is_new = given.get("customer_update", {}), "customer" not in given
        _demand(not (updates and is_new), "This needs a customer", "customer_update")
        if given.get("tax_id_collection", {}).get("enabled"):
            _demand(is_new or updates.get("name") == "auto", "Set it to auto", "customer_update")
        if given.get("automatic_tax", {}).get("enabled"):
            _demand(self.tax_status == "active", "Stripe Tax is not set up", "automatic_tax")
            _demand(is_new or updates.get("address") == "auto", "Set it to auto", "customer_update")

    @route("GET", "checkout/sessions", checkout.SessionListParams)
    def _sessions(self, given):
        return self.all("checkout.session", **self._customers(given), **_only(given, "status"))

    @route("GET", "checkout/sessions/ID", checkout.SessionRetrieveParams)
    def _session(self, given, id):
        return self.find("checkout.session", id)

    @route("POST", "checkout/sessions/ID/expire", checkout.SessionExpireParams)
    def _expire_session(self, given, id):
        return self.close_session(id, "expired")

    # The portal

    def _features(self, given):
        update = given.get("features", {}).get("subscription_update", {})
        for offer in update.get("products", ()):
            prices = [self._price_on_sale(id, "features") for id in offer["prices"]]
            owners = {price["product"] for price in prices}
            _demand(owners == {offer["product"]}, "A price is of another product", "features")
            intervals = {price["recurring"]["interval"] for price in prices}
            _demand(len(intervals) == len(prices), "Two prices have one interval", "features")
        return _only(given, "features", "metadata", "active")

    @route("POST", "billing_portal/configurations", billing_portal.ConfigurationCreateParams)
    def _create_configuration(self, given):
        fields = {"active": True, "metadata": {}, **self._features(given)}
        return self.make("billing_portal.configuration", **fields)

    @route("GET", "billing_portal/configurations", billing_portal.ConfigurationListParams)
    def _configurations(self, given):
        return self.all("billing_portal.configuration", **_only(given, "active"))

    @route("POST", "billing_portal/configurations/ID", billing_portal.ConfigurationUpdateParams)
    def _update_configuration(self, given, id):
        return self.change(self.find("billing_portal.configuration", id), **self._features(given))

    @route("POST", "billing_portal/sessions", billing_portal.SessionCreateParams)
    def _create_portal_session(self, given):
        self.find("customer", given.get("customer"), "customer")
        chosen = given.get("configuration")
        configuration = self.find("billing_portal.configuration", chosen, "configuration")
        _demand(configuration["active"], "The configuration is inactive", "configuration")
        return self._hosted("billing_portal.session", **given)

    # Subscriptions and payments

    @route("GET", "subscriptions", params.SubscriptionListParams)
    def _subscriptions(self, given):
        found, status = self.all("subscription", **self._customers(given)), given.get("status")
        if status is None:
            return [one for one in found if one["status"] != "canceled"]
        return [one for one in found if status in ("all", one["status"])]

    @route("DELETE", "subscriptions/ID", params.SubscriptionCancelParams)
    def _cancel_subscription(self, given, id):
        return self.cancel(self.find("subscription", id), **_only(given, "invoice_now"))

    @route("POST", "subscription_items/ID", params.SubscriptionItemUpdateParams)
    def _update_item(self, given, id):
        _demand(given.get("quantity", 0) >= 0, "The quantity cannot be negative", "quantity")
        behavior = given.get("proration_behavior", "create_prorations")
        item = self.find("subscription_item", id)
        return self.change_item(item, behavior, **_only(given, "quantity"))

    @route("GET", "invoices", params.InvoiceListParams)
    def _invoices(self, given):
        wanted = self._customers(given) | _only(given, "status")
        if "subscription" in given:
            subscription = self.find("subscription", given["subscription"], "subscription")
            wanted["_subscription"] = subscription["id"]
        return self.all("invoice", **wanted)

    @route("GET", "payment_intents", params.PaymentIntentListParams)
    def _payment_intents(self, given):
        return self.all("payment_intent")

    @route("GET", "payment_intents/ID", params.PaymentIntentRetrieveParams)
    def _payment_intent(self, given, id):
        return self.find("payment_intent", id)

    @route("GET", "disputes", params.DisputeListParams)
    def _disputes(self, given):
        if "payment_intent" in given:
            self.find("payment_intent", given["payment_intent"], "payment_intent")
        return self.all("dispute", **_only(given, "payment_intent"))
