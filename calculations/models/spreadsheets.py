from __future__ import annotations

import uuid
from datetime import datetime, timedelta
from typing import Any

from django.core.files.storage import default_storage
from django.db import models
from django.db.models.signals import post_delete
from django.urls import reverse
from django.utils import timezone

from accounts.models import User, Workspace
from jobs.models import Job

from .stored_files import delete_files_of

#: An upload and its results then go. Designs and catalogues that were made from it stay.
UPLOAD_LIFE = timedelta(days=30)


class Upload(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    workspace = models.ForeignKey(Workspace, models.CASCADE, related_name="uploads")
    name = models.CharField(max_length=120)
    file = models.CharField(max_length=200)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("upload", args=[self.pk])

    def read(self) -> bytes:
        with default_storage.open(self.file) as file:
            return bytes(file.read())

    @property
    def stem(self) -> str:
        return self.name.rpartition(".")[0] or self.name

    @property
    def gone_at(self) -> datetime:
        return self.created_at + UPLOAD_LIFE

    @property
    def files(self) -> list[str]:
        return [self.file]


class Batch(Job):
    """One run through the rows of an upload."""

    queue = "batches"

    class Purpose(models.TextChoices):
        CHECK = "check", "Check"
        CATALOGUE = "catalogue", "Catalogue"
        SAVE = "save", "Save as designs"

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="batches")
    ordered_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    purpose = models.CharField(max_length=9, choices=Purpose)
    #: How the file is read: `units`, `type`, `columns`, `values`, `encoding` and `sheet`; a
    #: catalogue's `name`, or which it `updates` and whether to `remove_missing`; or `skip_failing`
    #: and `revise`. One from an earlier release lacks some.
    options = models.JSONField(default=dict)
    rows_done = models.PositiveIntegerField(default=0)
    rows_total = models.PositiveIntegerField(default=0)
    #: `counts` by verdict, `remarks`, the first `rows` to show, and how many were `stored`, with
    #: the `changes` that made; the `account` of the reading, and the `unknown` values.
    summary = models.JSONField(default=dict)
    #: The stored file for each extension.
    downloads = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"{self.get_purpose_display()} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("batch", args=[self.pk])

    def discard(self, outcome: dict[str, Any]) -> None:
        for name in outcome["downloads"].values():
            default_storage.delete(name)

    @property
    def files(self) -> list[str]:
        return list(self.downloads.values())


class Catalogue(models.Model):
    #: That of the batch which made it, so that a repeated run makes no second one.
    id = models.UUIDField(primary_key=True, editable=False)
    workspace = models.ForeignKey(Workspace, models.CASCADE, related_name="catalogues")
    name = models.CharField(max_length=120)
    size = models.PositiveIntegerField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["name", "created_at"]

    def __str__(self) -> str:
        return self.name


class Part(models.Model):
    catalogue = models.ForeignKey(Catalogue, models.CASCADE, related_name="parts", db_index=False)
    part_number = models.CharField(max_length=120)
    note = models.TextField(blank=True)
    #: What its figures rest on that its row did not say, in sentences.
    assumed = models.TextField(blank=True, default="", db_default="")
    #: A calculation request without loads.
    inputs = models.JSONField()

    # In engine units, and only to narrow a search down: a match is always calculated afresh.
    type = models.CharField(max_length=20)
    rate = models.FloatField()
    outside_diameter = models.FloatField()
    free_length = models.FloatField(null=True)
    allowable_load = models.FloatField(null=True)

    class Meta:
        indexes = [models.Index(fields=["catalogue", "type", "rate"], name="part_by_rate")]

    def __str__(self) -> str:
        return self.part_number


class Layout(models.Model):
    """How a workspace last chose to read a list with these headers."""

    workspace = models.ForeignKey(Workspace, models.CASCADE, related_name="layouts", db_index=False)
    #: Of the headers, in their order.
    digest = models.CharField(max_length=64)
    #: `columns`, `values` and `units`, as a batch has them.
    options = models.JSONField()
    updated_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["workspace", "digest"], name="one_layout")]

    def __str__(self) -> str:
        return self.digest


post_delete.connect(delete_files_of, sender=Upload)
post_delete.connect(delete_files_of, sender=Batch)
