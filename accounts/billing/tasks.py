from __future__ import annotations

import logging
from datetime import timedelta

from celery import shared_task
from django.utils import timezone
from stripe import APIConnectionError, StripeError

from .client import is_configured
from .models import Customer, SeatUpdate, SeenEvent
from .subscriptions import sync

logger = logging.getLogger(__name__)


@shared_task
def reconcile() -> None:
    """Mends missed webhooks: fetches each customer that has not been fetched for a day."""
    now = timezone.now()
    SeenEvent.objects.filter(seen_at__lt=now - timedelta(days=30)).delete()
    SeatUpdate.objects.filter(finished_at__lt=now - timedelta(days=30)).delete()
    if not is_configured():
        return
    for customer in Customer.objects.filter(synced_at__lt=now - timedelta(hours=23)).order_by(
        "synced_at"
    ):
        try:
            sync(customer)
        except StripeError as error:
            logger.warning("Could not reconcile %s: %s", customer, error)
            if isinstance(error, APIConnectionError):
                return
