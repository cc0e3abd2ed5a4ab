from __future__ import annotations

from typing import Any
from uuid import UUID

from django.http import HttpResponseBase
from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import api_view, parser_classes
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import Feature
from accounts.gate import require

from ..catalogues.api import CATALOGUE, list_catalogues
from ..models import Batch
from ..web.api_schema import (
    ID,
    INTEGER,
    JOB_STATUS,
    SPREADSHEET_EXTENSION,
    SPREADSHEET_FILE,
    TEXT,
    TEXT_OR_NULL,
    list_of,
    map_of,
    record,
    ref,
)
from ..web.validation import checked
from . import layouts, uploads
from .options import SavingSerializer, UploadSerializer
from .views import results_file

_BATCH = record(
    {
        "id": ID,
        "purpose": {"enum": Batch.Purpose.values},
        "status": JOB_STATUS,
        "error": TEXT_OR_NULL,
        "rows_done": INTEGER,
        "rows_total": INTEGER,
        "counts": map_of(INTEGER),
        "stored": INTEGER,
        "changes": map_of(INTEGER),
        "remarks": list_of(TEXT),
        "account": list_of(TEXT),
        "urls": map_of(TEXT),
    }
)


def _document(request: Request, batch: Batch) -> dict[str, Any]:
    plain = ("id", "purpose", "status", "rows_done", "rows_total")
    return {name: getattr(batch, name) for name in plain} | {
        "error": batch.error or None,
        "counts": batch.summary.get("counts", {}),
        "stored": batch.summary.get("stored", 0),
        "changes": batch.summary.get("changes", {}),
        "remarks": batch.summary.get("remarks", []),
        "account": batch.summary.get("account", []),
        "urls": {
            extension: request.build_absolute_uri(
                reverse("api_batch_results", args=[batch.pk, extension])
            )
            for extension in batch.downloads
        },
    }


def _start(request: Request, purpose: str) -> Response:
    access = require(request, Feature.WRITE, heavy=True)
    options = checked(UploadSerializer(data=request.data), ignoring=())
    file = options.pop("file")
    table = uploads.first_look(data := file.read(), file.name, options)
    options["values"] = layouts.with_remembered_values(access.workspace, table, options)
    uploads.rows_of(table, options)
    uploads.require_room(access.workspace, purpose, options)
    upload = uploads.store(access.workspace, file.name, data)
    return Response(_document(request, uploads.order(upload, access.user, purpose, options)), 202)


@extend_schema(summary="Check a list of springs", request=UploadSerializer, responses={202: _BATCH})
@api_view(["POST"])
@parser_classes([MultiPartParser])
def batches(request: Request) -> Response:
    """A CSV file or a workbook, of up to 50,000 rows and 20 MB."""
    return _start(request, Batch.Purpose.CHECK)


@extend_schema(summary="A batch's progress", responses={200: _BATCH})
@api_view(["GET"])
def batch(request: Request, pk: UUID) -> Response:
    return Response(_document(request, uploads.batch_for(request, pk, Feature.READ)[0]))


@extend_schema(
    summary="The checked list",
    parameters=[SPREADSHEET_EXTENSION],
    responses={**SPREADSHEET_FILE, 409: ref("Errors")},
)
@api_view(["GET"])
def results(request: Request, pk: UUID, extension: str) -> HttpResponseBase:
    found = uploads.batch_for(request, pk, Feature.READ)[0]
    if not found.downloads:
        return Response(
            {"errors": {"request": [f"This batch is {found.status}, with no file."]}}, 409
        )
    return results_file(found, extension)


@extend_schema(
    summary="Save the good rows as designs", request=SavingSerializer, responses={202: _BATCH}
)
@api_view(["POST"])
def save_rows(request: Request, pk: UUID) -> Response:
    """Starts another batch. No row is saved twice, and a known part number is revised."""
    found, access = uploads.batch_for(request, pk, Feature.WRITE)
    terms = checked(SavingSerializer(data=request.data), ignoring=())
    return Response(_document(request, uploads.order_saving(found, access.user, **terms)), 202)


# Here and not with the catalogues, which lie below the batches that make them.
@extend_schema(methods=["GET"], summary="The catalogues", responses={200: list_of(CATALOGUE)})
@extend_schema(
    methods=["POST"],
    summary="Upload a catalogue",
    request=UploadSerializer,
    responses={202: _BATCH},
)
@api_view(["GET", "POST"])
@parser_classes([MultiPartParser])
def catalogues(request: Request) -> Response:
    """An upload gives a batch. Once that is done, a new catalogue has the same id."""
    if request.method == "POST":
        return _start(request, Batch.Purpose.CATALOGUE)
    return list_catalogues(request)
