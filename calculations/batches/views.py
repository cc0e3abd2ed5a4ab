"""Uploading a list, saying how to read it, and getting its results."""

from __future__ import annotations

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.files.storage import default_storage
from django.db.models import Prefetch
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from accounts.access import Feature
from accounts.gate import require, require_object
from jobs.running import reopen

from ..engine import InputError
from ..inputs.preferences import preferred_units
from ..models import UPLOAD_LIFE, Batch, Upload
from ..parsing.errors import unreadable
from ..spreadsheets import exporting
from ..spreadsheets.cells import text_of
from ..spreadsheets.vocabulary import labels
from ..spreadsheets.writing import CONTENT_TYPES
from ..web.downloads import as_download, spreadsheet_download
from ..web.validation import checked, sentences
from . import uploads
from .options import OptionsSerializer

OUTCOMES = {
    "pass": "pass",
    "warn": "warn",
    "incomplete": "incomplete",
    "fail": "fail",
    "error": "not read",
}


def index(request: HttpRequest) -> HttpResponse:
    is_post = request.method == "POST"
    workspace = require(
        request, Feature.WRITE if is_post else Feature.READ, heavy=is_post
    ).workspace
    problems = []
    if is_post:
        try:
            if not (file := request.FILES.get("file")):
                raise unreadable("Choose a file.")
            uploads.first_look(data := file.read(), {})
            return redirect(uploads.store(workspace, file.name or "", data))
        except InputError as error:
            problems = sentences(error)
    runs = Prefetch("batches", Batch.objects.defer("summary").order_by("created_at"))
    context = {
        "problems": problems,
        "uploads": workspace.uploads.order_by("-created_at").prefetch_related(runs),
        "catalogues": workspace.catalogues.all(),
        "days": UPLOAD_LIFE.days,
    }
    return render(request, "spreadsheets/index.html", context)


def _options_sent(request: HttpRequest) -> dict[str, Any]:
    sent = request.POST.dict()
    letters = [key.removeprefix("field-") for key in sent if key.startswith("field-")]
    columns = {at: f"{sent[f'field-{at}']} [{sent.get(f'unit-{at}', '')}]" for at in letters}
    return checked(OptionsSerializer(data=sent | {"columns": columns}))


def columns(request: HttpRequest, pk: UUID) -> HttpResponse:
    is_post = request.method == "POST"
    upload, access = require_object(
        request, Upload, pk, Feature.WRITE if is_post else Feature.READ, heavy=True
    )
    table, problems = uploads.first_look(upload.read(), {}), []
    last = upload.batches.order_by("created_at").last()
    units = "us" if table.looks_like_inches else preferred_units(request)
    options = last.options if last else {"units": units, "columns": {}}
    try:
        options = _options_sent(request) if is_post else options
        table.correct(options["columns"])
        table.require_understood()
        if is_post:
            is_catalogue = request.POST.get("purpose") == Batch.Purpose.CATALOGUE
            purpose = Batch.Purpose.CATALOGUE if is_catalogue else Batch.Purpose.CHECK
            return redirect(uploads.order(upload, access.user, purpose, options))
    except InputError as error:
        problems = sentences(error)
    context = {
        "upload": upload,
        "rights": access.can,
        "options": options,
        "problems": problems,
        "remarks": table.remarks,
        "labels": labels(),
        "columns": [
            (column, [text_of(line.cell(column.index)) for line in table.lines])
            for column in table.columns
        ],
    }
    return render(request, "spreadsheets/columns.html", context)


@require_POST
def delete_upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    require_object(request, Upload, pk, Feature.SAFEGUARD)[0].delete()
    return redirect("spreadsheets")


@require_safe
def batch_page(request: HttpRequest, pk: UUID) -> HttpResponse:
    batch, access = uploads.batch_for(request, pk, Feature.READ)
    counts = batch.summary.get("counts", {})
    context = {
        "batch": batch,
        "rights": access.can,
        "counts": [(key, word, counts[key]) for key, word in OUTCOMES.items() if key in counts],
        "outcomes": OUTCOMES,
    }
    return render(request, "spreadsheets/batch.html", context)


@require_POST
def save_rows(request: HttpRequest, pk: UUID) -> HttpResponse:
    batch, access = uploads.batch_for(request, pk, Feature.WRITE)
    try:
        batch = uploads.order_saving(
            batch, access.user, skip_failing="skip_failing" in request.POST
        )
    except InputError as error:
        messages.error(request, " ".join(sentences(error)))
    return redirect(batch)


@require_POST
def retry(request: HttpRequest, pk: UUID) -> HttpResponse:
    batch, access = uploads.batch_for(request, pk, Feature.WRITE)
    reopen(batch, ordered_by=access.user)
    return redirect(batch)


def results_file(batch: Batch, extension: str) -> HttpResponseBase:
    if extension not in batch.downloads:
        raise Http404
    file = default_storage.open(batch.downloads[extension])
    response = FileResponse(file, content_type=CONTENT_TYPES[extension])
    return as_download(response, f"{batch.upload.stem[:70]} checked", extension)


@require_safe
def results(request: HttpRequest, pk: UUID, extension: str) -> HttpResponseBase:
    return results_file(uploads.batch_for(request, pk, Feature.READ)[0], extension)


@require_safe
def template(request: HttpRequest, extension: str) -> HttpResponseBase:
    require(request, Feature.READ)
    return spreadsheet_download(
        exporting.template(preferred_units(request)), "springs template", extension
    )
