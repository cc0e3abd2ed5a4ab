"""HTTP: keys, idempotency, failures, the hosted pages and webhooks."""

import json
import re
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import requests
import stripe

from .api import Api
from .ledger import Refused

WEBHOOK_SECRET = "whsec_stand_in"
#: Whether each key that it accepts is a live one.
KEYS = {"sk_test_stand_in": False, "sk_live_stand_in": True}
PAGE = """<form method=post><button name=by value=card>Confirm</button>
<button name=by value=debit>Pay by bank debit</button></form>"""


def unflattened(pairs):
    tree = {}
    for key, value in pairs:
        *path, last = re.findall(r"[^\[\]]+", key)
        node = tree
        for step in path:
            node = node.setdefault(step, {})
        node[last] = value
    return tree


class StandIn(Api):
    def __init__(self):
        super().__init__()
        #: Requests that broke the SDK's types. They fail the test, whatever the site made of them.
        self.faults = []
        self.is_down, self.webhook_url = False, None
        #: By a pattern for "METHOD path": the status to fail with, and a function to call first.
        self.failures, self.before = {}, {}
        #: Patterns of requests that are next carried out, but left without an answer.
        self.lost_answers = []
        self.replies, self.lock = {}, threading.RLock()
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

    @contextmanager
    def stalling(self, pattern):
        """Holds back the answers to such requests. It gives an event that the first one sets."""
        reached, released = threading.Event(), threading.Event()
        self.before[pattern] = lambda: (reached.set(), released.wait())
        try:
            yield reached
        finally:
            del self.before[pattern]
            released.set()

    def respond(self, method, path, form, headers):
        """The status and the body; None to hang up."""
        request, key = f"{method} {path}", headers.get("Authorization", "").removeprefix("Bearer ")
        for pattern, action in list(self.before.items()):
            if re.search(pattern, request):
                action()
        if key not in KEYS:
            return 401, Refused(f"Invalid API Key provided: {key[:8]}****{key[-4:]}").body
        for pattern, status in self.failures.items():
            if re.search(pattern, request):
                return status, Refused(f"Told to fail with {status}").body
        with self.lock:
            self.is_live = KEYS[key]
            reply = self._once(headers.get("Idempotency-Key"), method, path, form)
            for pattern in self.lost_answers:
                if re.search(pattern, request):
                    self.lost_answers.remove(pattern)
                    return None
            return reply

    def _once(self, key, method, path, form):
        if method == "POST" and key in self.replies:
            first, reply = self.replies[key]
            misuse = Refused("That key was used with other parameters", type="idempotency_error")
            return reply if first == (path, form) else (400, misuse.body)
        try:
            reply = 200, self.answer(method, path, form)
        except Refused as refusal:
            return refusal.status, refusal.body
        except AssertionError as fault:
            self.faults.append(fault)
            return 400, Refused(str(fault)).body
        if method == "POST" and key:
            self.replies[key] = (path, form), reply
        return reply

    def signed(self, event, secret=WEBHOOK_SECRET, timestamp=None):
        body = json.dumps(event)
        return body, stripe.WebhookSignature.generate_signature_header(body, secret, timestamp)

    def deliver(self):
        """Sends the latest event to `webhook_url`."""
        body, signature = self.signed(self.events[-1])
        self.delivered = requests.post(
            self.webhook_url, body, headers={"Stripe-Signature": signature}, timeout=30
        )
        return self.delivered

    def press_button(self, kind, id, by):
        """On a hosted page: pays or cancels, sends the webhook, and gives the way back."""
        with self.lock:
            session = self.find(kind, id)
            if kind == "checkout.session":
                self.pay(id, by)
            else:
                self.cancel_in_portal(self.all("subscription", customer=session["customer"])[-1])
        self.deliver()
        return session.get("success_url") or session["return_url"]


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def reply(self, status, body, **headers):
        with suppress(ConnectionError):  # the caller has stopped waiting
            self.send_response(status)
            for name, value in {"Content-Length": len(body), **headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body.encode())

    def handle_any(self):
        address, stand_in = urlsplit(self.path), self.stand_in
        body = self.rfile.read(int(self.headers.get("Content-Length") or 0)).decode()
        form = unflattened(parse_qsl(address.query or body, keep_blank_values=True))
        if stand_in.is_down:
            self.connection.close()
        elif address.path == "/favicon.ico":
            self.reply(204, "")
        elif address.path.startswith("/pages/") and self.command == "GET":
            self.reply(200, PAGE, **{"Content-Type": "text/html"})
        elif address.path.startswith("/pages/"):
            kind, id = address.path.split("/")[2:]
            self.reply(303, "", Location=stand_in.press_button(kind, id, form["by"]))
        elif answer := stand_in.respond(self.command, address.path, form, self.headers):
            self.reply(answer[0], json.dumps(answer[1]))
        else:
            self.connection.close()

    do_GET = do_POST = do_DELETE = handle_any
