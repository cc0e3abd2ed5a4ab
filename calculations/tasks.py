from __future__ import annotations

from celery import shared_task
from django.utils import timezone

from .models import BIN_LIFE, UPLOAD_LIFE, Design, Upload


@shared_task
def empty_bins() -> None:
    Design.objects.filter(deleted_at__lt=timezone.now() - BIN_LIFE).delete()


@shared_task
def forget_uploads() -> None:
    Upload.objects.filter(created_at__lt=timezone.now() - UPLOAD_LIFE).delete()
