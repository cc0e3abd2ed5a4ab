"""Uploading a list, saying how to read it, and getting its results."""

from __future__ import annotations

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
from ..spreadsheets.vocabulary import labels
from ..spreadsheets.writing import CONTENT_TYPES
from ..web.downloads import as_download, spreadsheet_download
from ..web.validation import sentences
from . import uploads
from .preview import Preview

OUTCOMES = {
    "pass": "pass",
    "warn": "warn",
    "incomplete": "incomplete",
    "fail": "fail",
    "error": "not read",
}
CHANGES = {
    "new": "new",
    "unchanged": "unchanged",
    "revised": "revised",
    "gone": "saved before and since binned or moved",
    "left_out": "left out",
    "removed": "removed",
    "kept": "kept, as this list lacks them or their rows could not be read",
}


def _sent(request: HttpRequest) -> tuple[str, bytes]:
    """The name and content of the file, or of the table that was pasted."""
    if file := request.FILES.get("file"):
        return file.name or "", file.read()
    if not (pasted := request.POST.get("pasted", "")).strip():
        raise unreadable("Choose a file, or paste a table.")
    return "Pasted table.txt", pasted.encode(errors="replace")


def index(request: HttpRequest) -> HttpResponse:
    is_post = request.method == "POST"
    workspace = require(
        request, Feature.WRITE if is_post else Feature.READ, heavy=is_post
    ).workspace
    problems = []
    if is_post:
        try:
            name, data = _sent(request)
            uploads.require_readable(data)
            return redirect(uploads.store(workspace, name, data))
        except InputError as error:
            problems = sentences(error)
    runs = Prefetch("batches", Batch.objects.defer("summary").order_by("created_at"))
    context = {
        "problems": problems,
        "pasted": request.POST.get("pasted", ""),
        "uploads": workspace.uploads.order_by("-created_at").prefetch_related(runs),
        "catalogues": workspace.catalogues.all(),
        "days": UPLOAD_LIFE.days,
    }
    return render(request, "spreadsheets/index.html", context)


def columns(request: HttpRequest, pk: UUID) -> HttpResponse:
    is_post = request.method == "POST"
    purpose = request.POST.get("purpose", Batch.Purpose.CHECK)
    upload, access = require_object(
        request, Upload, pk, Feature.WRITE if is_post else Feature.READ, heavy=True
    )
    preview = Preview(upload, request.GET, preferred_units(request))
    if is_post:
        preview.take(request.POST)
    if is_post and purpose == "forget":
        preview.forget()
        return redirect(upload)
    rows = preview.rows
    if is_post and rows and purpose != "preview":
        is_stock = purpose in (Batch.Purpose.CATALOGUE, "update")
        options = preview.options | ({} if purpose == "update" else {"updates": None})
        try:
            if purpose == "update" and not options["updates"]:
                raise unreadable("Choose the catalogue to update.")
            kind = Batch.Purpose.CATALOGUE if is_stock else Batch.Purpose.CHECK
            batch = uploads.order(upload, access.user, kind, options)
        except InputError as error:
            preview.refuse(error)
        else:
            preview.remember()
            return redirect(batch)
    context = {"upload": upload, "rights": access.can, "preview": preview, "labels": labels()}
    return render(request, "spreadsheets/columns.html", context)


@require_POST
def delete_upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    require_object(request, Upload, pk, Feature.SAFEGUARD)[0].delete()
    return redirect("spreadsheets")


@require_safe
def batch_page(request: HttpRequest, pk: UUID) -> HttpResponse:
    batch, access = uploads.batch_for(request, pk, Feature.READ)
    counts, changes = (batch.summary.get(name, {}) for name in ("counts", "changes"))
    context = {
        "batch": batch,
        "rights": access.can,
        "counts": [(key, word, counts[key]) for key, word in OUTCOMES.items() if key in counts],
        "outcomes": OUTCOMES,
        "changes": ", ".join(f"{changes[k]:,} {CHANGES[k]}" for k in CHANGES if k in changes),
    }
    return render(request, "spreadsheets/batch.html", context)


@require_POST
def save_rows(request: HttpRequest, pk: UUID) -> HttpResponse:
    batch, access = uploads.batch_for(request, pk, Feature.WRITE)
    try:
        batch = uploads.order_saving(
            batch,
            access.user,
            skip_failing="skip_failing" in request.POST,
            revise="as_new" not in request.POST,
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
