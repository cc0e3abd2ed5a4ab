from __future__ import annotations

import uuid
from typing import Any, ClassVar, Self

from django.apps import apps
from django.db import models
from django.utils import timezone

from .work import work_for


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


class JobError(Exception):
    """A failure that another try would not mend. The user is shown the message."""


class Job(models.Model):
    """A row first, the task after commit, and a sweep for whatever the broker lost."""

    queue: ClassVar[str] = "celery"
    most_attempts: ClassVar[int] = 3

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    status = models.CharField(max_length=8, choices=Status, default=Status.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    #: Counts every claim, retries by hand included: a worker that has been replaced cannot finish.
    claim = models.PositiveIntegerField(default=0)
    #: When the sweep next acts: queues the job again or, if it is running, takes its worker for
    #: dead.
    due_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True, db_index=True)
    seconds = models.FloatField(default=0)

    objects: ClassVar[models.Manager[Self]] = models.Manager()

    class Meta:
        abstract = True
        indexes = [
            models.Index(
                fields=["due_at"],
                name="%(class)s_open",
                condition=models.Q(status__in=["queued", "running"]),
            )
        ]

    @property
    def is_open(self) -> bool:
        return self.status in (Status.QUEUED, Status.RUNNING)

    def perform(self) -> dict[str, Any]:
        """Has the work done, and returns the fields to store with its completion."""
        return work_for(self._meta.label)(self)

    def discard(self, outcome: dict[str, Any]) -> None:
        """Undoes a run whose job another worker has taken over, or that has been deleted."""

    def pause_before_retry(self) -> float:
        return 2.0 * self.attempts


def job_models() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]


class OutgoingMail(Job):
    most_attempts = 20

    #: The arguments of an EmailMessage. Cleared once sent, as it may hold a log-in link.
    message = models.JSONField()

    def __str__(self) -> str:
        return f"Mail of {self.created_at:%Y-%m-%d %H:%M}"

    def pause_before_retry(self) -> float:
        # 2 + 4 + … + 4096 seconds and seven times 5000 make twelve hours.
        return float(min(2**self.attempts, 5000))
