from __future__ import annotations

import logging
import uuid
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any, NamedTuple

from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone

from accounts.models import User, Workspace, with_address

from ..engine import ENGINE_VERSION, TYPES, Analysis, InputError, calculate

logger = logging.getLogger(__name__)
#: Of a revision's `inputs` and `outcome`, and of exported files. See docs/formats.md.
FORMAT_VERSION = 1
BIN_LIFE = timedelta(days=30)
#: The details that may leave the workspace, on a document, a link or a spreadsheet.
PRINTED_DETAILS = ("name", "part_number", "project", "notes")
DETAILS = (*PRINTED_DETAILS, "internal_notes")
LONGEST_NOTES = 5000


class Details(models.Model):
    """What a design is called. Each revision keeps its own copy, as a report must not change."""

    name = models.CharField(max_length=120)
    part_number = models.CharField(max_length=60, blank=True)
    project = models.CharField(max_length=120, blank=True)
    notes = models.TextField(max_length=LONGEST_NOTES, blank=True)
    internal_notes = models.TextField(
        max_length=LONGEST_NOTES, blank=True, db_default="", default=""
    )

    class Meta:
        abstract = True

    @property
    def details(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in DETAILS}


class State(models.TextChoices):
    """Of a revision. docs/review.md has the rules."""

    DRAFT = "draft"
    IN_REVIEW = "in_review", "In review"
    CHANGES_NEEDED = "changes_needed", "Changes needed"
    CHECKED = "checked"
    RELEASED = "released"
    SUPERSEDED = "superseded"


def _listed_by(name: str, *columns: Any) -> models.Index:
    return models.Index(
        "workspace", *columns, name=f"design_by_{name}", condition=models.Q(deleted_at=None)
    )


_NEWEST = (models.F("updated_at").desc(), "id")


class Design(Details):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    workspace = models.ForeignKey(Workspace, models.CASCADE, related_name="designs")
    created_at = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True, blank=True)
    #: Of the link that follows the latest revision. Pinned links are rows of `Link`.
    share_key = models.CharField(max_length=40, null=True, unique=True, editable=False)  # noqa: DJ001
    shared_by = models.ForeignKey(
        User, models.SET_NULL, null=True, related_name="+", editable=False
    )

    # Copied from the latest revision, for lists.
    current = models.ForeignKey(
        "Revision", models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    type = models.CharField(max_length=20)
    search_text = models.TextField(editable=False)
    updated_at = models.DateTimeField(default=timezone.now)

    # The latest revision by the engine `checked_with`. designs/rechecking.py keeps that today's.
    verdict = models.CharField(max_length=10)
    #: Than the verdict stored in the revision.
    is_worse = models.BooleanField(default=False, db_default=False)
    checked_with = models.CharField(max_length=20, default="", db_default="", editable=False)

    # designs/states.py keeps these in step with the signatures and reviews.
    #: Of the latest revision.
    state = models.CharField(max_length=16, choices=State, default=State.DRAFT, db_default="draft")
    #: The highest that is released.
    released_number = models.PositiveIntegerField(null=True, editable=False)
    #: Whether that one was released by nobody but its author.
    is_released_by_author = models.BooleanField(default=False, db_default=False)
    #: Whether the latest got as far as it has by nobody's signature but its author's.
    is_signed_by_author = models.BooleanField(default=False, db_default=False)

    class Meta:
        indexes = [
            _listed_by("time", *_NEWEST),
            _listed_by("state", "state", *_NEWEST),
            _listed_by("type", "type", *_NEWEST),
            _listed_by("verdict", "verdict", *_NEWEST),
            _listed_by("project", "project", *_NEWEST),
            _listed_by("name", Lower("name"), "id"),
            _listed_by("part", "part_number", "id"),
            _listed_by("engine", "checked_with"),
            models.Index(
                "workspace",
                *_NEWEST,
                name="design_worse",
                condition=models.Q(deleted_at=None, is_worse=True),
            ),
            models.Index(fields=["checked_with"], name="design_checked_with"),
            models.Index(
                fields=["deleted_at"],
                name="design_in_bin",
                condition=models.Q(deleted_at__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("design", args=[self.pk])

    @property
    def title(self) -> str:
        return TYPES[self.type].title

    @property
    def gone_at(self) -> datetime | None:
        return self.deleted_at and self.deleted_at + BIN_LIFE


class Revision(Details):
    """Never changed once it is stored."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    design = models.ForeignKey(Design, models.CASCADE, related_name="revisions", db_index=False)
    number = models.PositiveIntegerField()
    #: A calculation request, as it was entered.
    inputs = models.JSONField()
    #: Verdict, results, units and checks, as the engine of that time gave them.
    outcome = models.JSONField()
    format_version = models.PositiveSmallIntegerField(default=FORMAT_VERSION)
    engine_version = models.CharField(max_length=20)
    #: A name, not a link: it stays when the account goes.
    author = models.CharField(max_length=254)
    #: Empty if it was saved by the first release.
    author_address = models.CharField(max_length=254, blank=True, default="", db_default="")
    is_imported = models.BooleanField(default=False, db_default=False)
    #: Its author, or whoever imported it: a file can name any author.
    saved_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    #: Who entered its spring, if it took that over unchanged: renamed, restored or copied.
    designed_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    message = models.CharField(max_length=200, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["design", "number"], name="one_revision_number")
        ]

    def __str__(self) -> str:
        return f"{self.name}, revision {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A revision is immutable: save a new one.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.design_id, self.number])

    @property
    def title(self) -> str:
        return TYPES[self.inputs["type"]].title

    @property
    def is_released(self) -> bool:
        """Also once it is superseded."""
        return self.approvals.filter(releases=True).exists()

    def is_work_of(self, user: User) -> bool:
        if user.pk in (self.saved_by_id, self.designed_by_id) or self.author_address == user.email:
            return True
        return not self.author_address and self.author in (user.name, user.email)

    @property
    def is_by_todays_engine(self) -> bool:
        return self.engine_version == ENGINE_VERSION

    @cached_property
    def analysis(self) -> Analysis | None:
        """By today's engine; None if that refuses, or fails on, what an earlier one accepted."""
        try:
            return calculate(self.inputs)
        except InputError:
            return None
        except Exception:  # the stored figures and the issued reports must stay within reach
            logger.exception("The engine failed on revision %s", self.pk)
            return None


class Reason(NamedTuple):
    """Why a revision was released in spite of one of its checks."""

    label: str
    status: str
    text: str


class Approval(models.Model):
    class Kind(models.TextChoices):
        CHECKED = "checked"
        APPROVED = "approved"

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="approvals")
    kind = models.CharField(max_length=8, choices=Kind)
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    name = models.CharField(max_length=254)
    at = models.DateTimeField(default=timezone.now)
    #: It came in a file, so nobody vouches for it here.
    is_imported = models.BooleanField(default=False)
    #: The account's, at the time. A name can be anything.
    address = models.CharField(max_length=254, blank=True, default="", db_default="")
    is_own_work = models.BooleanField(default=False, db_default=False)
    #: An approval made here, with a reason for each check that did not pass.
    releases = models.BooleanField(default=False, db_default=False)
    #: Each has the check's `id`, `label` and `status`, and the reason as `text`.
    reasons = models.JSONField(default=list, db_default=[])

    class Meta:
        ordering = ["-kind", "id"]
        constraints = [
            models.UniqueConstraint(fields=["revision", "kind", "user"], name="one_signature_each")
        ]

    def __str__(self) -> str:
        return f"{self.name} (imported)" if self.is_imported else self.name

    @property
    def signer(self) -> str:
        return with_address(self.name, self.address)

    @property
    def mark(self) -> str:
        """What stands beside the name wherever it is shown."""
        marks = {"imported": self.is_imported, "own work": self.is_own_work}
        return ", ".join(mark for mark, applies in marks.items() if applies)
