from __future__ import annotations

from datetime import timedelta

from celery import shared_task
from django.utils import timezone
from stripe import APIConnectionError, AuthenticationError, RateLimitError, StripeError

from .client import is_configured
from .models import Customer, SeatUpdate, SeenEvent
from .subscriptions import sync


@shared_task
def reconcile() -> None:
    """Mends missed webhooks: fetches each customer that has not been fetched for a day."""
    now = timezone.now()
    SeenEvent.objects.filter(seen_at__lt=now - timedelta(days=30)).delete()
    SeatUpdate.objects.filter(finished_at__lt=now - timedelta(days=30)).delete()
    if not is_configured():
        return
    due = Customer.objects.exclude(stripe_id="").filter(synced_at__lt=now - timedelta(hours=23))
    for customer in due.order_by("synced_at"):
        try:
            sync(customer, wait=False)
        except (APIConnectionError, AuthenticationError, RateLimitError):
            return  # the others would fare no better
        except StripeError:
            continue  # it has been reported, and stays due
