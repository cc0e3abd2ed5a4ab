"""Reads from a subscription's invoices whether it is paid for.

Its status does not say so. Stripe leaves it `active` while a bank debit is under way, when that
fails and the invoice is voided, when an invoice is written off or cannot be finalised, when a later
and smaller invoice is paid, and when a dispute is lost.
"""

from __future__ import annotations

from dataclasses import dataclass

from django.utils import timezone
from stripe import Invoice, Subscription

from .client import api
from .models import Payment


@dataclass(frozen=True)
class Books:
    payment: Payment = Payment.SETTLED
    period_is_paid: bool = True
    #: Whether this or an earlier period was. Only then does a failure earn days of grace.
    was_ever_paid: bool = True
    first_invoice_is_void: bool = False
    #: Ids of invoices for added seats or a dearer plan, which nobody can pay any more.
    void_changes: tuple[str, ...] = ()
    #: Ids of drafts that Stripe failed to finalise, as when it cannot work out the tax.
    stuck_drafts: tuple[str, ...] = ()


def read_books(subscription: Subscription) -> Books:
    if subscription.pause_collection:  # the operator has chosen not to charge
        return Books()
    invoices = _since_last_paid_period(subscription)
    periods = [invoice for invoice in invoices if _bills_a_period(invoice)]
    if periods and periods[0].status == "paid" and _was_taken_back(periods[0]):
        return Books(Payment.LOST, period_is_paid=False, was_ever_paid=False)
    is_void = bool(periods) and periods[0].status == "void"
    unpaid = [invoice for invoice in invoices if invoice.status not in ("paid", "void")]
    if is_void:
        payment = Payment.LOST
    elif any(map(_has_failed, unpaid)):
        payment = Payment.OWED
    else:
        payment = Payment.UNDER_WAY if unpaid else Payment.SETTLED
    return Books(
        payment,
        period_is_paid=not periods or periods[0].status == "paid",
        was_ever_paid=not periods or periods[-1].status == "paid",
        first_invoice_is_void=is_void and periods[0].billing_reason == "subscription_create",
        void_changes=tuple(i.id for i in invoices if i.status == "void" and not _bills_a_period(i)),
        stuck_drafts=tuple(i.id for i in unpaid if _is_stuck(i)),
    )


def _since_last_paid_period(subscription: Subscription) -> list[Invoice]:
    """Newest first. An older debt is Stripe's to collect, and does not bar a paid period."""
    found = api().invoices.list({"subscription": subscription.id, "expand": ["data.payments"]})
    invoices = []
    for invoice in found.auto_paging_iter():
        invoices.append(invoice)
        if invoice.status == "paid" and _bills_a_period(invoice):
            break
    return invoices


def _bills_a_period(invoice: Invoice) -> bool:
    if invoice.billing_reason in ("subscription_create", "subscription_cycle"):
        return True
    # A change between monthly and yearly starts a period too.
    parents = [line.parent.subscription_item_details for line in invoice.lines.data if line.parent]
    return any(details and not details.proration for details in parents)


def _payment_intents(invoice: Invoice) -> list[str]:
    payments = [entry.payment for entry in invoice.payments.data] if invoice.payments else []
    return [str(payment.payment_intent) for payment in payments if payment.type == "payment_intent"]


def _is_stuck(invoice: Invoice) -> bool:
    return invoice.status == "draft" and invoice.last_finalization_error is not None


def _has_failed(invoice: Invoice) -> bool:
    if invoice.status == "draft":
        return _is_stuck(invoice)
    if invoice.status == "open" and invoice.due_date:  # sent to the customer, to be paid by then
        return invoice.due_date < timezone.now().timestamp()
    if invoice.status == "open" and not invoice.attempted:
        return False
    statuses = (api().payment_intents.retrieve(id).status for id in _payment_intents(invoice))
    return not any(status in ("processing", "succeeded") for status in statuses)


def _was_taken_back(invoice: Invoice) -> bool:
    return any(
        dispute.status == "lost"
        for id in _payment_intents(invoice)
        for dispute in api().disputes.list({"payment_intent": id}).data
    )
