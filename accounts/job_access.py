"""What the jobs that users order have in common."""

from __future__ import annotations

from typing import Any
from uuid import UUID

from django.core.files.storage import default_storage
from django.db import transaction

from accounts.access import Feature, Refusal, access_for
from accounts.models import Membership
from jobs.models import JobError


def require_orderer(user_id: int | None, workspace_id: UUID) -> None:
    """A task asks again: access may have ended while the job waited."""
    members = Membership.objects.filter(user__is_active=True).select_related("workspace")
    membership = members.filter(user_id=user_id or 0, workspace_id=workspace_id).first()
    if membership is None:
        raise JobError("Whoever ordered this is no longer a member of the workspace.")
    try:
        access_for(membership).require(Feature.WRITE)
    except Refusal as refusal:
        raise JobError(refusal.message) from None


def delete_files_of(instance: Any, **_: Any) -> None:
    """A post_delete receiver for models that list their stored `files`."""
    for name in filter(None, instance.files):
        transaction.on_commit(lambda name=name: default_storage.delete(name), robust=True)  # type: ignore[misc]
