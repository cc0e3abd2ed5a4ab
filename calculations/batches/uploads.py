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

from ..engine import InputError
from ..models import Batch, Upload
from ..parsing.errors import unreadable
from ..spreadsheets.cells import MOST_ROWS, SAMPLE_ROWS
from ..spreadsheets.rows import Rows
from ..spreadsheets.sources import is_workbook
from ..spreadsheets.table import Table, read_table

MOST_WAITING, MOST_UPLOADS, MOST_CATALOGUES = 10, 500, 50


def table_of(
    data: bytes, name: str, options: Mapping[str, Any], *, most: int = MOST_ROWS + 1
) -> Table:
    """As the file itself says, before any correction."""
    encoding, sheet = options.get("encoding", ""), options.get("sheet", "")
    return read_table(data, most=most, encoding=encoding, sheet=sheet, name=name)


def first_look(data: bytes, name: str, options: Mapping[str, Any]) -> Table:
    """All of a text file, so that each of its values is seen. A workbook is too slow for that."""
    return table_of(data, name, options, most=SAMPLE_ROWS if is_workbook(data) else MOST_ROWS + 1)


def require_readable(data: bytes) -> None:
    """An encoding can be chosen once the file is here, so that alone refuses none."""
    try:
        read_table(data, most=1)
    except InputError as error:
        if "encoding" not in error.errors:
            raise


def rows_of(table: Table, options: Mapping[str, Any]) -> Rows:
    table.correct(options["columns"])
    table.map_values(options.get("values", {}))
    return Rows(table, options["units"], options["type"])


def store(workspace: Workspace, name: str, data: bytes) -> Upload:
    if workspace.uploads.count() >= MOST_UPLOADS:
        raise unreadable(f"A workspace keeps {MOST_UPLOADS} uploads. Delete some first.")
    printable = "".join(filter(str.isprintable, name))[-120:]
    upload = Upload(workspace=workspace, name=printable or "list")
    upload.file = default_storage.save(f"uploads/{upload.pk}", ContentFile(data))
    upload.save()
    return upload


def require_room(workspace: Workspace, purpose: str, options: Mapping[str, Any]) -> None:
    waiting = Batch.objects.filter(
        upload__workspace=workspace, status__in=(Status.QUEUED, Status.RUNNING)
    )
    if waiting.count() >= MOST_WAITING:
        raise unreadable(f"{MOST_WAITING} lists are being worked on. Wait until one is done.")
    if purpose != Batch.Purpose.CATALOGUE:
        return
    if updated := options.get("updates"):
        if not workspace.catalogues.filter(pk=updated).exists():
            raise InputError({"updates": ["This workspace has no such catalogue."]})
    elif workspace.catalogues.count() >= MOST_CATALOGUES:
        raise unreadable(f"A workspace keeps {MOST_CATALOGUES} catalogues. Delete one first.")


@transaction.atomic
def order(upload: Upload, user: User, purpose: str, options: Mapping[str, Any]) -> Batch:
    require_room(upload.workspace, purpose, options)
    batch = Batch.objects.create(upload=upload, ordered_by=user, purpose=purpose, options=options)
    submit(batch)
    return batch


def order_saving(checked: Batch, user: User, *, skip_failing: bool, revise: bool = True) -> Batch:
    terms = {"skip_failing": skip_failing, "revise": revise}
    return order(checked.upload, user, Batch.Purpose.SAVE, checked.options | terms)


def batch_for(request: HttpRequest, pk: UUID, feature: Feature) -> tuple[Batch, Access]:
    batches = Batch.objects.select_related("upload")
    return require_object(
        request, batches, pk, feature, workspace_id_of=lambda batch: batch.upload.workspace_id
    )
