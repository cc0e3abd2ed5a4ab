"""What buyers, banks, the Dashboard and time do to subscriptions and their invoices."""

from .ledger import Ledger, Refused, listing

PERIODS = {"month": 30 * 86400, "year": 365 * 86400}
#: How a payment ends at first, by the way of paying.
OUTCOMES = {"card": "succeeded", "debit": "processing", "bad card": "requires_payment_method"}


def item_of(subscription):
    return subscription["items"]["data"][0]


def _cost(item):
    return item["price"]["unit_amount"] * item["quantity"]


class Billing(Ledger):
    # Buyers

    def pay(self, url, by="card"):
        """Completes a Checkout."""
        session = self.close_session(url.rpartition("/")[2], "complete")
        [line] = session["_order"]["line_items"]
        subscription = self.subscribe(
            session["customer"],
            self.find("price", line["price"]),
            line["quantity"],
            session["_order"].get("subscription_data", {}).get("trial_end"),
            by,
        )
        self.announce("checkout.session.completed", session)
        return subscription

    def close_session(self, id, status):
        session = self.find("checkout.session", id)
        if session["status"] != "open":
            raise Refused("This session is not open")
        return self.change(session, status=status, url=None)

    def subscribe(self, customer, price, quantity=1, trial_end=None, by="card"):
        item = self.make("subscription_item", price=price, quantity=quantity)
        subscription = self.make(
            "subscription",
            customer=self.find("customer", customer)["id"],
            status="trialing" if trial_end else "active",
            items=listing([item]),
            cancel_at=None,
            cancel_at_period_end=False,
            pause_collection=None,
            latest_invoice=None,
            trial_end=trial_end,
            _paid_by=by,
        )
        item["subscription"] = subscription["id"]
        self._begin_period(subscription, "subscription_create", trial_end)
        self.announce("customer.subscription.created", subscription)
        return subscription

    def pay_by(self, subscription, way):
        subscription["_paid_by"] = way

    def cancel_in_portal(self, subscription):
        return self.change(subscription, cancel_at=item_of(subscription)["current_period_end"])

    def switch_in_portal(self, subscription, lookup_key):
        [price] = self.all("price", lookup_key=lookup_key)
        [configuration] = self.all("billing_portal.configuration")
        rules = configuration["features"]["subscription_update"]
        assert any(price["id"] in offer["prices"] for offer in rules["products"])
        self.change_item(item_of(subscription), rules["proration_behavior"], price=price)

    # Time and banks

    def renew(self, subscription):
        """Moves the clock to the period's end, and returns the new invoice."""
        self.ahead += item_of(subscription)["current_period_end"] - self.now
        if subscription["status"] == "trialing":
            subscription["status"] = "active"
        return self._begin_period(subscription, "subscription_cycle")

    def settle(self, invoice):
        if invoice["status"] not in ("open", "uncollectible"):
            raise Refused("This invoice cannot be paid")
        self._set_payment(invoice, "succeeded")
        self._close(invoice, "paid", "invoice.paid", amount_paid=invoice["amount_due"])

    def bounce(self, invoice):
        """The payment fails. Stripe voids a first invoice, and leaves its subscription active."""
        self._set_payment(invoice, "requires_payment_method")
        self._close(invoice, "open", "invoice.payment_failed")
        if invoice["billing_reason"] == "subscription_create":
            self.void(invoice)

    def dispute(self, invoice, status):
        """The invoice stays paid, whatever comes of it."""
        [payment] = invoice["payments"]["data"]
        self.make("dispute", payment_intent=payment["payment"]["payment_intent"], status=status)

    # The Dashboard

    def void(self, invoice):
        self._set_payment(invoice, "canceled")
        self._close(invoice, "void", "invoice.voided")

    def write_off(self, invoice):
        self._close(invoice, "uncollectible", "invoice.marked_uncollectible")

    def delete_customer(self, id):
        for subscription in self.all("subscription", customer=id):
            self.change(subscription, status="canceled")
        self.announce("customer.deleted", self.find("customer", id))
        self.objects[self.is_live, id] = {"id": id, "object": "customer", "deleted": True}

    # What the API shares with the above

    def invoices(self, subscription):
        return self.all("invoice", _subscription=subscription["id"])

    def pending(self, subscription):
        """The prorations that wait for the next invoice."""
        return self.all("invoiceitem", _subscription=subscription["id"], invoice=None)

    def change_item(self, item, proration_behavior, **changes):
        subscription = self.find("subscription", item["subscription"])
        if subscription["status"] in ("canceled", "incomplete", "incomplete_expired"):
            raise Refused(f"A subscription that is {subscription['status']} cannot be updated")
        start, end = item["current_period_start"], item["current_period_end"]
        before, unused = dict(item), (end - self.now) / (end - start)
        self.change(item, **changes)
        is_billed = subscription["status"] != "trialing"
        starts_anew = item["price"]["recurring"] != before["price"]["recurring"]
        difference = (0 if starts_anew else _cost(item)) - _cost(before)
        if is_billed and difference and proration_behavior != "none":
            amount = round(difference * unused)
            self.make("invoiceitem", amount=amount, invoice=None, _subscription=subscription["id"])
        if is_billed and starts_anew:
            self._begin_period(subscription, "subscription_update")
        elif proration_behavior == "always_invoice" and self.pending(subscription):
            self._invoice(subscription, "subscription_update")
        self.change(subscription)
        return item

    def cancel(self, subscription, invoice_now=False):
        if subscription["status"] == "canceled":
            raise Refused("This subscription is canceled already")
        if invoice_now and self.pending(subscription):
            self._invoice(subscription, "subscription_update")
        for proration in self.pending(subscription):
            del self.objects[self.is_live, proration["id"]]
        return self.change(subscription, status="canceled")

    def _begin_period(self, subscription, reason, trial_end=None):
        item = item_of(subscription)
        end = trial_end or self.now + PERIODS[item["price"]["recurring"]["interval"]]
        self.change(item, current_period_start=self.now, current_period_end=end)
        return self._invoice(subscription, reason, 0 if trial_end else _cost(item))

    def _line(self, amount, proration):
        details = {"subscription_item_details": {"proration": proration}}
        return self.make("line_item", amount=amount, parent=details)

    def _invoice(self, subscription, reason, for_the_period=None):
        customer = self.find("customer", subscription["customer"])
        prorations = self.pending(subscription)
        lines = [] if for_the_period is None else [self._line(for_the_period, proration=False)]
        lines += [self._line(proration["amount"], proration=True) for proration in prorations]
        total = sum(line["amount"] for line in lines)
        due = total + customer["balance"]
        customer["balance"] = min(due, 0)
        invoice = self.make(
            "invoice",
            customer=customer["id"],
            customer_email=customer["email"],
            billing_reason=reason,
            status="open",
            lines=listing(lines),
            payments=listing([]),
            total=total,
            amount_due=max(due, 0),
            amount_paid=0,
            attempted=True,
            due_date=None,
            last_finalization_error=None,
            _subscription=subscription["id"],
        )
        subscription["latest_invoice"] = invoice["id"]
        for proration in prorations:
            proration["invoice"] = invoice["id"]
        self._collect(invoice, OUTCOMES[subscription["_paid_by"]])
        return invoice

    def _collect(self, invoice, outcome):
        if invoice["amount_due"]:
            intent = self.make("payment_intent", status=outcome)
            payment = {"type": "payment_intent", "payment_intent": intent["id"]}
            invoice["payments"]["data"].append(self.make("invoice_payment", payment=payment))
        if outcome == "succeeded" or not invoice["amount_due"]:
            self.settle(invoice)
        elif outcome == "processing":
            self._close(invoice, "open", "invoice.finalized")
        else:
            self.bounce(invoice)

    def _intents(self, invoice):
        ids = [payment["payment"]["payment_intent"] for payment in invoice["payments"]["data"]]
        return [self.find("payment_intent", id) for id in ids]

    def _set_payment(self, invoice, status):
        for intent in self._intents(invoice):
            intent["status"] = status

    def _close(self, invoice, status, event, **fields):
        """By default only the latest invoice that is not void decides a subscription's status."""
        self.change(invoice, status=status, **fields)
        subscription = self.find("subscription", invoice["_subscription"])
        if subscription["status"] in ("active", "past_due", "unpaid"):
            standing = [one for one in self.invoices(subscription) if one["status"] != "void"]
            has_failed = any(
                latest["status"] == "open" and intent["status"] != "processing"
                for latest in standing[-1:]
                for intent in self._intents(latest)
            )
            subscription["status"] = "past_due" if has_failed else "active"
        self.announce(event, invoice)
