"""Export and import of designs."""

from __future__ import annotations

from uuid import UUID

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from accounts.access import Feature
from accounts.gate import require
from accounts.models import Workspace

from ...engine import InputError
from ...engine.units import UnitSystem
from ...inputs.preferences import preferred_units
from ...models import DETAILS, Design
from ...parsing.errors import unreadable
from ...parsing.strict_json import read_json
from ...spreadsheets import exporting
from ...web.downloads import as_download, spreadsheet_download
from ...web.validation import sentences
from .. import transfer
from ..forms import ImportForm
from ..lookup import chosen, design_for, listed

MOST_EXPORTED = 10_000


def json_download(designs: QuerySet[Design], name: str) -> HttpResponseBase:
    return as_download(
        StreamingHttpResponse(transfer.export(designs), content_type="application/json"),
        name,
        "json",
    )


@require_safe
def export_one(request: HttpRequest, pk: UUID) -> HttpResponseBase:
    design, _ = design_for(request, pk, Feature.READ)
    return json_download(Design.objects.filter(pk=pk), design.name)


def _asked_for(request: HttpRequest, workspace: Workspace) -> QuerySet[Design]:
    sent = request.GET
    return chosen(workspace, sent) if "ticked" in sent else listed(workspace, sent.dict())


@require_safe
def export_list(request: HttpRequest) -> HttpResponseBase:
    workspace = require(request, Feature.READ, heavy=True).workspace
    try:
        return json_download(_asked_for(request, workspace), "designs")
    except InputError as error:
        messages.error(request, str(error).removeprefix("request: "))
        return redirect("designs")


def import_file(request: HttpRequest) -> HttpResponse:
    is_post = request.method == "POST"
    workspace = require(request, Feature.WRITE, heavy=is_post).workspace
    form = ImportForm(request.POST, request.FILES) if is_post else ImportForm()
    if form.is_valid():
        try:
            made = transfer.import_designs(workspace, read_json(form.cleaned_data["file"].read()))
        except InputError as error:
            form.add_error("file", f"Nothing was imported. {str(error).removeprefix('request: ')}")
        else:
            messages.success(request, f"Imported {len(made)} design{'s' * (len(made) != 1)}.")
            return redirect(made[0] if len(made) == 1 else "designs")
    return render(request, "designs/import.html", {"form": form})


def designs_file(designs: QuerySet[Design], units: UnitSystem, extension: str) -> HttpResponseBase:
    stored = list(designs.values_list(*DETAILS, "current__inputs")[: MOST_EXPORTED + 1])
    if len(stored) > MOST_EXPORTED:
        raise unreadable(
            f"A spreadsheet takes {MOST_EXPORTED:,} designs. Filter the list, or export JSON."
        )
    entries = [(dict(zip(DETAILS, details, strict=True)), inputs) for *details, inputs in stored]
    return spreadsheet_download(exporting.table_of(entries, units), "designs", extension)


@require_safe
def export_spreadsheet(request: HttpRequest, extension: str) -> HttpResponseBase:
    workspace = require(request, Feature.READ, heavy=True).workspace
    try:
        return designs_file(_asked_for(request, workspace), preferred_units(request), extension)
    except InputError as error:
        messages.error(request, " ".join(sentences(error)))
        return redirect("designs")
