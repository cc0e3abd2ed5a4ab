"""Finds the jobs that the broker or a worker lost. Every worker runs this; they do not conflict."""

from __future__ import annotations

import logging
import threading
import time

from django.conf import settings
from django.db import connection
from django.utils import timezone

from .models import Status, job_models
from .running import give_back, lease_end, send

logger = logging.getLogger(__name__)
#: Per kind and sweep. It bounds the repeats that a long backlog puts into the broker.
MOST_AT_ONCE = 200


def sweep(*, queue_was_lost: bool = False) -> None:
    for model in job_models():
        open_jobs = model.objects.filter(status__in=[Status.QUEUED, Status.RUNNING])
        if queue_was_lost:
            open_jobs.filter(status=Status.QUEUED).update(due_at=timezone.now())
        for job in open_jobs.filter(due_at__lte=timezone.now()).order_by("due_at")[:MOST_AT_ONCE]:
            unchanged = model.objects.filter(pk=job.pk, status=job.status, due_at=job.due_at)
            if job.status == Status.RUNNING:
                give_back(job, unchanged, "The worker stopped in the middle of it.")
            elif unchanged.update(due_at=lease_end()):
                send(job)


def start(*, queue_was_lost: bool = False) -> None:
    def keep_sweeping() -> None:
        first = queue_was_lost
        while True:
            try:
                sweep(queue_was_lost=first)
            except Exception as error:
                logger.warning("The sweep failed, and will be repeated: %s", error)
            # Celery forks from this process, and a child must not inherit an open connection.
            connection.close()
            first = False
            time.sleep(settings.JOB_LEASE_SECONDS / 5)

    threading.Thread(target=keep_sweeping, name="sweeper", daemon=True).start()
