from __future__ import annotations

from celery import shared_task
from django.utils import timezone

from .models import BIN_LIFE, Design


@shared_task
def empty_bins() -> None:
    Design.objects.filter(deleted_at__lt=timezone.now() - BIN_LIFE).delete()
