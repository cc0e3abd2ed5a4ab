from __future__ import annotations

from django.db import models
from django.utils import timezone

from jobs.models import Job

from ..models import Workspace

#: Stripe statuses under which a second subscription must not be started.
LIVE = ("active", "trialing", "past_due", "unpaid", "paused", "incomplete")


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
    synced_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return self.stripe_id

    @property
    def is_subscribed(self) -> bool:
        return self.status in LIVE


class SeenEvent(models.Model):
    id = models.CharField(max_length=255, primary_key=True)
    seen_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.id


class SeatUpdate(Job):
    """Brings the subscription's quantity in step with the members, once Stripe can be reached."""

    most_attempts = 8

    customer = models.ForeignKey(Customer, models.CASCADE)

    def __str__(self) -> str:
        return f"Seats of {self.customer}"

    def pause_before_retry(self) -> float:
        return float(3**self.attempts)
