from __future__ import annotations

from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from springsite.celery import app

from .worker import NEEDS_REDIS


class Command(BaseCommand):
    help = "Runs Celery beat, which queues the hourly chores. Run one per installation."

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError(NEEDS_REDIS)
        app.start(["--quiet", "beat"])
