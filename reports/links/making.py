"""Pins a link to a revision and to some of its documents."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime
from uuid import UUID

from django.db import transaction

from accounts.models import User
from calculations.designs import sharing
from calculations.engine import InputError
from calculations.models import Link, Revision
from jobs.models import Status

from ..models import Report
from ..views.files import documents_of


def on_offer(revision: Revision) -> list[Report]:
    made = documents_of(revision).exclude(status=Status.FAILED)
    return [document for document in made if not document.is_withdrawn]


@transaction.atomic
def make(
    revision: Revision,
    user: User,
    *,
    documents: Sequence[UUID],
    label: str,
    shows_calculation: bool,
    expires_at: datetime | None,
) -> Link:
    chosen = [document for document in on_offer(revision) if document.pk in documents]
    if len(chosen) < len(set(documents)):
        said = "Choose among this revision's documents that have neither failed nor been withdrawn."
        raise InputError({"documents": [said]})
    if not (documents or shows_calculation):
        raise InputError({"documents": ["The link would show nothing. Choose what it shows."]})
    link = sharing.pin(revision, user, label, shows_calculation, expires_at)
    link.documents.set(chosen)
    return link
