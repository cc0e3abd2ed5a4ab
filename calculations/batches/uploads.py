"""Takes a file in, finds it again, and orders runs through it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.http import HttpRequest

from accounts.access import Access, Feature
from accounts.gate import require_object
from accounts.models import User, Workspace
from jobs.models import Status
from jobs.running import submit

from ..models import Batch, Upload
from ..parsing.errors import unreadable
from ..spreadsheets.table import Table, read_table

PREVIEW_ROWS = 5
MOST_WAITING, MOST_UPLOADS, MOST_CATALOGUES = 10, 500, 50


def first_look(data: bytes, corrections: Mapping[str, str]) -> Table:
    table = read_table(data, most=PREVIEW_ROWS)
    table.correct(corrections)
    return table


def store(workspace: Workspace, name: str, data: bytes) -> Upload:
    if workspace.uploads.count() >= MOST_UPLOADS:
        raise unreadable(f"A workspace keeps {MOST_UPLOADS} uploads. Delete some first.")
    printable = "".join(filter(str.isprintable, name))[-120:]
    upload = Upload(workspace=workspace, name=printable or "list")
    upload.file = default_storage.save(f"uploads/{upload.pk}", ContentFile(data))
    upload.save()
    return upload


def require_room(workspace: Workspace, purpose: str) -> None:
    waiting = Batch.objects.filter(
        upload__workspace=workspace, status__in=(Status.QUEUED, Status.RUNNING)
    )
    if waiting.count() >= MOST_WAITING:
        raise unreadable(f"{MOST_WAITING} lists are being worked on. Wait until one is done.")
    if purpose == Batch.Purpose.CATALOGUE and workspace.catalogues.count() >= MOST_CATALOGUES:
        raise unreadable(f"A workspace keeps {MOST_CATALOGUES} catalogues. Delete one first.")


@transaction.atomic
def order(upload: Upload, user: User, purpose: str, options: Mapping[str, Any]) -> Batch:
    require_room(upload.workspace, purpose)
    batch = Batch.objects.create(upload=upload, ordered_by=user, purpose=purpose, options=options)
    submit(batch)
    return batch


def order_saving(checked: Batch, user: User, *, skip_failing: bool) -> Batch:
    return order(
        checked.upload, user, Batch.Purpose.SAVE, checked.options | {"skip_failing": skip_failing}
    )


def batch_for(request: HttpRequest, pk: UUID, feature: Feature) -> tuple[Batch, Access]:
    batches = Batch.objects.select_related("upload")
    return require_object(
        request, batches, pk, feature, workspace_id_of=lambda batch: batch.upload.workspace_id
    )
