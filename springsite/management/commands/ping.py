from __future__ import annotations

from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from springsite.health import reachable
from springsite.worker_presence import worker_is_alive

from .worker import NEEDS_REDIS


class Command(BaseCommand):
    help = "Fails unless the database and Redis answer: the health check of a container."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--worker",
            action="store_true",
            help="also fail unless a worker of this machine or container is alive",
        )

    def handle(self, *args: Any, worker: bool, **options: Any) -> None:
        if worker and not settings.REDIS_URL:
            raise CommandError(NEEDS_REDIS)
        if silent := [name for name, answers in reachable().items() if not answers]:
            raise CommandError(f"Unreachable: {', '.join(silent)}")
        if worker and not worker_is_alive():
            raise CommandError("No worker is alive on this machine or in this container.")
