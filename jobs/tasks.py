from __future__ import annotations

from celery import shared_task
from django.apps import apps
from django.db import close_old_connections

from .running import run


@shared_task
def run_job(model: str, pk: str, claim: int | None = None) -> None:
    """Release 1 sent no `claim`."""
    close_old_connections()  # the database may have restarted since the last task
    run(apps.get_model(model), pk, claim)
