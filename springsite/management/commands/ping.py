from __future__ import annotations

from typing import Any

from django.core.management import BaseCommand, CommandError

from springsite.health import reachable


class Command(BaseCommand):
    help = "Fails unless the database and Redis answer: the health check of a worker's container."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        if silent := [name for name, answers in reachable().items() if not answers]:
            raise CommandError(f"Unreachable: {', '.join(silent)}")
