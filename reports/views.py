from __future__ import annotations

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.files.storage import default_storage
from django.db import transaction
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from accounts.access import Access, Feature
from accounts.gate import require
from calculations.designs.lookup import design_for, revision_of
from calculations.designs.views.pages import shared_design
from calculations.models import Revision
from calculations.web.downloads import as_download
from jobs.models import Status
from jobs.running import reopen

from .forms import BrandingForm, OrderForm
from .models import DEFAULT_ACCENT, Report
from .orders import branding_of, letterhead, order
from .rendering import letterhead_context


def report_for(request: HttpRequest, pk: UUID, feature: Feature) -> tuple[Report, Access]:
    require(request, Feature.READ)
    report = get_object_or_404(Report.objects.select_related("revision").defer("logo"), pk=pk)
    return report, design_for(request, report.revision.design_id, feature)[1]


def file_response(report: Report) -> HttpResponseBase:
    if report.status != Status.DONE:
        raise Http404
    revision = report.revision
    content_type = "application/pdf" if report.extension == "pdf" else "image/vnd.dxf"
    name = f"{(revision.part_number or revision.name)[:60]} rev{revision.number}" + " sheet" * (
        report.kind != "report"
    )
    return as_download(
        FileResponse(default_storage.open(report.file), content_type=content_type),
        name,
        report.extension,
    )


def list_context(revision: Revision) -> dict[str, Any]:
    reports = list(revision.reports.defer("logo").order_by("-created_at")[:50])
    return {
        "revision": revision,
        "reports": reports,
        "is_waiting": any(report.is_open for report in reports),
    }


@require_POST
def order_report(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    design, access = design_for(request, pk, Feature.WRITE, heavy=True)
    revision, form = revision_of(design, number), OrderForm(request.POST)
    if form.is_valid() and not order(revision, access.user, **form.cleaned_data).is_open:
        messages.info(request, "That very document has been made already. It is in the list.")
    return redirect(f"{revision.get_absolute_url()}#reports")


@require_safe
def report_list(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    design, access = design_for(request, pk, Feature.READ)
    return render(
        request,
        "reports/_list.html",
        list_context(revision_of(design, number)) | {"rights": access.can},
    )


@require_POST
def retry(request: HttpRequest, pk: UUID) -> HttpResponse:
    report, access = report_for(request, pk, Feature.WRITE)
    reopen(report, ordered_by=access.user)
    return redirect(f"{report.revision.get_absolute_url()}#reports")


@require_safe
def download(request: HttpRequest, pk: UUID) -> HttpResponseBase:
    return file_response(report_for(request, pk, Feature.READ)[0])


@require_safe
def shared_download(request: HttpRequest, key: str, pk: UUID) -> HttpResponseBase:
    return file_response(
        get_object_or_404(shared_design(request, key).current.reports.defer("logo"), pk=pk)
    )


def branding(request: HttpRequest) -> HttpResponse:
    is_post, is_preview = request.method == "POST", "HX-Request" in request.headers
    own = branding_of(require(request, Feature.WRITE if is_post else Feature.READ).workspace)
    form = (
        BrandingForm(request.POST, request.FILES, instance=own)
        if is_post
        else BrandingForm(instance=own)
    )
    if form.is_valid() and not is_preview:
        with transaction.atomic():
            form.save()
            own.workspace.save(update_fields=["company"])
        messages.success(
            request, "The branding is saved. It applies to the reports that you order from now on."
        )
        return redirect("branding")
    shown = letterhead(own) | ({"accent": DEFAULT_ACCENT} if "accent" in form.errors else {})
    context = {
        "form": form,
        "is_preview": is_preview,
        "brand": letterhead_context(shown, bytes(own.logo)),
    }
    return render(
        request, "reports/_preview.html" if is_preview else "reports/branding.html", context
    )
