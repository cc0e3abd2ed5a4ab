"""A small stateful Stripe on loopback, for the real SDK to talk to.

Every parameter it receives and every field it sends is checked against the SDK's own types.
"""

import json
import re
import sys
import threading
import time
import typing
import uuid
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import requests
import stripe
from stripe import params
from stripe.params import billing_portal, checkout

WEBHOOK_SECRET = "whsec_stand_in"
TYPES = {
    "customer": stripe.Customer,
    "product": stripe.Product,
    "price": stripe.Price,
    "subscription": stripe.Subscription,
    "subscription_item": stripe.SubscriptionItem,
    "checkout.session": stripe.checkout.Session,
    "billing_portal.session": stripe.billing_portal.Session,
    "billing_portal.configuration": stripe.billing_portal.Configuration,
    "event": stripe.Event,
}
PERIODS = {"month": 30 * 86400, "year": 365 * 86400}


class Refused(Exception):
    status = 400


class NotFound(Refused):
    status = 404


def check_parameters(given, declared):
    module = vars(sys.modules[declared.__module__])
    for name, value in given.items():
        assert name in declared.__annotations__, f"{declared.__name__} has no {name}"
        inner = re.findall(rf"\b{declared.__name__}\w+", str(declared.__annotations__[name]))
        if inner and isinstance(value, dict):
            for item in value.values() if "0" in value else [value]:
                check_parameters(item, module[inner[0]])


def check_fields(fields, declared):
    for name, value in fields.items():
        assert name in declared.__annotations__, f"{declared.__name__} has no {name}"
        annotation = declared.__annotations__[name]
        if annotation in (str, int, bool):
            assert isinstance(value, annotation), f"{declared.__name__}.{name}"
        elif value is None:
            assert type(None) in typing.get_args(annotation), f"{declared.__name__}.{name}"
        if isinstance(value, dict) and name in declared._inner_class_types:
            check_fields(value, declared._inner_class_types[name])


def unflattened(pairs):
    tree = {}
    for key, value in pairs:
        *path, last = re.findall(r"[^\[\]]+", key)
        node = tree
        for step in path:
            node = node.setdefault(step, {})
        node[last] = value
    return tree


class StandIn:
    def __init__(self):
        self.objects, self.requests, self.faults, self.events = {}, [], [], []
        self.is_down, self.ahead, self.webhook_url = False, 0, None
        self.lock = threading.RLock()
        self.server = ThreadingHTTPServer(
            ("127.0.0.1", 0), type("Bound", (Handler,), {"stand_in": self})
        )
        self.url = f"http://127.0.0.1:{self.server.server_port}"
        self.settings = {
            "STRIPE_SECRET_KEY": "sk_test_stand_in",
            "STRIPE_WEBHOOK_SECRET": WEBHOOK_SECRET,
            "STRIPE_API_BASE": self.url,
        }
        threading.Thread(target=self.server.serve_forever, args=(0.02,), daemon=True).start()

    def close(self):
        self.server.shutdown()
        self.server.server_close()
        assert not self.faults

    @property
    def now(self):
        return int(time.time() + self.ahead)

    def make(self, kind, **fields):
        made = {
            "id": f"{kind[:4]}_{uuid.uuid4().hex[:12]}",
            "object": kind,
            "created": self.now,
            **fields,
        }
        check_fields(made, TYPES[kind])
        self.objects[made["id"]] = made
        return made

    def all(self, kind, **wanted):
        return [
            o
            for o in self.objects.values()
            if o["object"] == kind and all(o[k] == v for k, v in wanted.items())
        ]

    def listing(self, found):
        return {"object": "list", "data": found, "has_more": False, "url": "/v1/"}

    def find(self, id):
        if id not in self.objects:
            raise NotFound(f"No such object: {id}")
        return self.objects[id]

    # The API

    def answer(self, method, path, given):
        routes = {
            ("POST", "customers"): (
                params.CustomerCreateParams,
                lambda: self.make("customer", **given),
            ),
            ("POST", "products"): (
                params.ProductCreateParams,
                lambda: self.make("product", **given),
            ),
            ("GET", r"products/(\w+)"): (params.ProductRetrieveParams, self.find),
            ("POST", "prices"): (params.PriceCreateParams, lambda: self._price(given)),
            ("GET", "prices"): (
                params.PriceListParams,
                lambda: self.listing(self.all("price", lookup_key=given["lookup_keys"]["0"])),
            ),
            ("GET", "subscriptions"): (
                params.SubscriptionListParams,
                lambda: self.listing(self.all("subscription", customer=given["customer"])),
            ),
            ("DELETE", r"subscriptions/(\w+)"): (
                params.SubscriptionCancelParams,
                lambda id: self.change(self.find(id), status="canceled"),
            ),
            ("POST", r"subscription_items/(\w+)"): (
                params.SubscriptionItemUpdateParams,
                lambda id: self.change(self.find(id), quantity=int(given["quantity"])),
            ),
            ("POST", "checkout/sessions"): (
                checkout.SessionCreateParams,
                lambda: self._checkout(given),
            ),
            ("GET", "checkout/sessions"): (
                checkout.SessionListParams,
                lambda: self.listing(self.all("checkout.session", **given)),
            ),
            ("POST", r"checkout/sessions/(\w+)/expire"): (
                checkout.SessionExpireParams,
                lambda id: self._close(id, "expired"),
            ),
            ("POST", "billing_portal/sessions"): (
                billing_portal.SessionCreateParams,
                lambda: self._hosted("billing_portal.session", **given),
            ),
            ("GET", "billing_portal/configurations"): (
                billing_portal.ConfigurationListParams,
                lambda: self.listing(self.all("billing_portal.configuration")),
            ),
            ("POST", "billing_portal/configurations"): (
                billing_portal.ConfigurationCreateParams,
                lambda: self.make("billing_portal.configuration", metadata=given["metadata"]),
            ),
            ("POST", r"billing_portal/configurations/(\w+)"): (
                billing_portal.ConfigurationUpdateParams,
                self.find,
            ),
        }
        for (verb, pattern), (declared, handle) in routes.items():
            if verb == method and (match := re.fullmatch(f"/v1/{pattern}", path)):
                check_parameters(given, declared)
                self.requests.append((method, path, given))
                return handle(*match.groups())
        raise AssertionError(f"the stand-in has no {method} {path}")

    def _price(self, given):
        for holder in self.all("price", lookup_key=given["lookup_key"]):
            if given.get("transfer_lookup_key") != "true":
                raise Refused("That lookup key is taken")
            holder["lookup_key"] = None
        kept = {name: given[name] for name in ("product", "currency", "recurring", "lookup_key")}
        return self.make("price", unit_amount=int(given["unit_amount"]), **kept)

    def _hosted(self, kind, **fields):
        made = self.make(kind, **fields)
        return self.change(made, url=f"{self.url}/pages/{made['id']}")

    def _checkout(self, given):
        if int(given.get("subscription_data", {}).get("trial_end", 2**40)) < self.now + 48 * 3600:
            raise Refused("The trial must end at least 48 hours ahead")
        kept = {name: given[name] for name in ("customer", "client_reference_id", "success_url")}
        session = self._hosted("checkout.session", status="open", **kept)
        self.objects[f"order {session['id']}"] = {"object": "order", **given}
        return session

    def _close(self, id, status):
        if self.find(id)["status"] != "open":
            raise Refused("This session is not open")
        return self.change(self.find(id), status=status)

    # What customers and time do

    def change(self, target, **fields):
        check_fields(fields, TYPES[target["object"]])
        target.update(fields)
        if target["object"] == "subscription":
            snapshot = {"object": json.loads(json.dumps(target))}
            self.events.append(
                self.make("event", type="customer.subscription.updated", data=snapshot)
            )
        return target

    def pay(self, url):
        session = self._close(url.rpartition("/")[2], "complete")
        order = self.objects[f"order {session['id']}"]
        line, trial_end = (
            order["line_items"]["0"],
            int(order.get("subscription_data", {}).get("trial_end", 0)),
        )
        price = self.find(line["price"])
        period_end = trial_end or self.now + PERIODS[price["recurring"]["interval"]]
        item = self.make(
            "subscription_item",
            price=price,
            quantity=int(line["quantity"]),
            current_period_end=period_end,
        )
        subscription = self.make(
            "subscription",
            customer=session["customer"],
            items=self.listing([item]),
            cancel_at=None,
            cancel_at_period_end=False,
            trial_end=trial_end or None,
        )
        return self.change(subscription, status="trialing" if trial_end else "active")

    def cancel_in_portal(self, subscription):
        return self.change(
            subscription, cancel_at=subscription["items"]["data"][0]["current_period_end"]
        )

    def signed(self, event, secret=WEBHOOK_SECRET, timestamp=None):
        body = json.dumps(event)
        return body, stripe.WebhookSignature.generate_signature_header(body, secret, timestamp)

    def press_button(self, id):
        """On a hosted page: pays or cancels, sends the webhook, and gives the way back."""
        with self.lock:
            session = self.find(id)
            if session["object"] == "checkout.session":
                self.pay(id)
            else:
                self.cancel_in_portal(self.all("subscription", customer=session["customer"])[-1])
        body, signature = self.signed(self.events[-1])
        self.delivered = requests.post(
            self.webhook_url, body, headers={"Stripe-Signature": signature}, timeout=30
        )
        return session.get("success_url") or session["return_url"]


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def reply(self, status, body, **headers):
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body.encode())

    def handle_any(self):
        address, stand_in = urlsplit(self.path), self.stand_in
        body = self.rfile.read(int(self.headers.get("Content-Length") or 0)).decode()
        if stand_in.is_down:
            return self.connection.close()
        if address.path == "/favicon.ico":
            return self.reply(204, "")
        if address.path.startswith("/pages/"):
            if self.command == "GET":
                return self.reply(
                    200,
                    "<form method=post><button>Confirm</button></form>",
                    **{"Content-Type": "text/html"},
                )
            return self.reply(
                303, "", Location=stand_in.press_button(address.path.rpartition("/")[2])
            )
        try:
            with stand_in.lock:
                answer = json.dumps(
                    stand_in.answer(
                        self.command, address.path, unflattened(parse_qsl(address.query or body))
                    )
                )
        except (Refused, AssertionError) as error:
            if isinstance(error, AssertionError):
                stand_in.faults.append(error)
            problem = {"error": {"type": "invalid_request_error", "message": str(error)}}
            return self.reply(getattr(error, "status", 400), json.dumps(problem))
        return self.reply(200, answer)

    do_GET = do_POST = do_DELETE = handle_any
