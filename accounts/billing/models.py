from __future__ import annotations

from django.db import models
from django.utils import timezone

from jobs.models import Job

from ..models import Workspace

#: Stripe statuses under which a second subscription must not be started.
LIVE = ("active", "trialing", "past_due", "unpaid", "paused", "incomplete")


class Payment(models.TextChoices):
    """What a subscription's invoices say. Its status may be `active` with any of these."""

    SETTLED = "settled"
    #: A bank debit takes days.
    UNDER_WAY = "under_way"
    #: It failed, and can still be paid.
    OWED = "owed"
    #: The period's invoice is void, or its money was taken back. Only a new subscription helps.
    LOST = "lost"


class Customer(models.Model):
    """A workspace as Stripe knows it, and its subscription as last fetched."""

    workspace = models.OneToOneField(Workspace, models.CASCADE, related_name="customer")
    stripe_id = models.CharField(max_length=255, blank=True, db_index=True)
    subscription_id = models.CharField(max_length=255, blank=True)
    status = models.CharField(max_length=40, blank=True)
    plan = models.CharField(max_length=8, blank=True)
    interval = models.CharField(max_length=8, blank=True)
    seats = models.PositiveIntegerField(default=0)
    period_ends_at = models.DateTimeField(null=True, blank=True)
    payment = models.CharField(max_length=10, choices=Payment, default=Payment.SETTLED)
    #: The last period was not paid for, so the next gives no plan until its money has arrived.
    has_defaulted = models.BooleanField(default=False)
    #: Where Stripe sends the invoices.
    email = models.CharField(max_length=512, blank=True)
    #: As last seen. They tell a former owner's address from one that was chosen in the portal.
    owner_emails = models.JSONField(default=list, blank=True)
    synced_at = models.DateTimeField(default=timezone.now, db_index=True)
    #: Set while one request or job deals with Stripe for this customer: see turns.py.
    busy_until = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.stripe_id

    @property
    def is_subscribed(self) -> bool:
        return self.status in LIVE and self.payment != Payment.LOST


class Problem(models.Model):
    """Something that only the operator can mend."""

    customer = models.ForeignKey(Customer, models.CASCADE)
    topic = models.CharField(max_length=300)
    text = models.TextField()
    is_open = models.BooleanField(default=True)
    opened_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["customer", "topic"], name="one_problem")]

    def __str__(self) -> str:
        return self.topic


class SeenEvent(models.Model):
    id = models.CharField(max_length=255, primary_key=True)
    seen_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.id


class SeatUpdate(Job):
    """Brings a customer in step with its members and with Stripe, once that can be reached."""

    most_attempts = 8

    customer = models.ForeignKey(Customer, models.CASCADE)

    def __str__(self) -> str:
        return f"Seats of {self.customer}"

    def pause_before_retry(self) -> float:
        return float(3**self.attempts)
