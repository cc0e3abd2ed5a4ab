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

from ...engine import InputError
from ...models import Design
from ...parsing.strict_json import read_json
from ...web.downloads import as_download
from .. import transfer
from ..forms import ImportForm
from ..lookup import design_for, listed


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


@require_safe
def export_list(request: HttpRequest) -> HttpResponseBase:
    workspace = require(request, Feature.READ, heavy=True).workspace
    try:
        return json_download(listed(workspace, request.GET.dict()), "designs")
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
