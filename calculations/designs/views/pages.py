"""Saved designs: the list, one design, its history, and what can be done with it."""

from __future__ import annotations

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from accounts.access import Feature, access_for
from accounts.gate import caller_of, require, require_in, switch_workspace
from accounts.models import Workspace, new_key

from ...engine import ENGINE_VERSION, InputError
from ...inputs.address import save_url, workbench_url
from ...models import Approval, Design, Revision
from .. import saving
from ..comparison import Comparison, drift
from ..lookup import (
    LIST_SECONDS,
    SORTS,
    VERDICTS,
    Page,
    binned_at,
    design_for,
    in_bin,
    matching,
    recheck,
    revision_of,
    revisions_named,
    worse_asked,
)
from ..rechecking import Recheck

HISTORY_SHOWN = 200
FILTERS = ("q", "type", "verdict", "worse", "project")


def _destinations(request: HttpRequest, source: UUID) -> list[Workspace]:
    others = (m for m in caller_of(request).memberships if m.workspace_id != source)
    return [m.workspace for m in others if access_for(m).allows(Feature.WRITE)]


@require_safe
def design_list(request: HttpRequest) -> HttpResponse:
    workspace, parameters = require(request, Feature.READ).workspace, request.GET.dict()
    unchecked = recheck(workspace, LIST_SECONDS)
    page = Page.of(matching(workspace, parameters), parameters.get("page"))
    context = {
        "page": page,
        "rows": [(design, Recheck.of(design.current)) for design in page.designs],
        "unchecked": unchecked,
        "worse_count": workspace.designs.filter(deleted_at=None, is_worse=True).count(),
        "only_worse": worse_asked(parameters),
        "filters": parameters,
        "kept_filters": {n: parameters[n] for n in (*FILTERS, "sort") if parameters.get(n)},
        "is_narrowed": any(parameters.get(name) for name in FILTERS),
        "is_filtered": any(parameters.get(name) for name in (*FILTERS, "page")),
        "sorts": {key: label for key, (label, _) in SORTS.items()},
        "verdicts": VERDICTS,
        "binned": binned_at(workspace, parameters.get("binned", "")).count(),
        "destinations": _destinations(request, workspace.pk),
    }
    return render(request, "designs/list.html", context)


@require_safe
def bin_list(request: HttpRequest) -> HttpResponse:
    page = Page.of(in_bin(require(request, Feature.READ).workspace), request.GET.get("page"))
    return render(request, "designs/bin.html", {"page": page})


def _revision_context(design: Design, revision: Revision) -> dict[str, Any]:
    return {
        "design": design,
        "revision": revision,
        "analysis": revision.analysis,
        "drift": drift(revision),
        "recheck": Recheck.of(revision),
        "verdicts": VERDICTS,
        "engine_version": ENGINE_VERSION,
        "approval_kinds": Approval.Kind.values,
        "approvals": {approval.kind: approval for approval in revision.approvals.all()},
    }


@require_safe
def design_page(request: HttpRequest, pk: UUID, number: int | None = None) -> HttpResponse:
    design, access = design_for(request, pk, Feature.READ)
    revision = revision_of(design, number)
    editing = {"design": design.pk, "revision": design.current.number}
    context = _revision_context(design, revision) | {
        "rights": access.can,
        "history": design.revisions.order_by("-number").defer("inputs", "outcome", "notes")[
            :HISTORY_SHOWN
        ],
        "edit_url": workbench_url(revision.inputs, **editing),
        "save_url": save_url(revision.inputs, **editing),
        "share_url": design.share_key
        and request.build_absolute_uri(reverse("shared", args=[design.share_key])),
        "destinations": _destinations(request, design.workspace_id),
    }
    return render(request, "designs/design.html", context)


def shared_design(request: HttpRequest, key: str) -> Design:
    caller_of(request).count()
    return get_object_or_404(
        Design.objects.select_related("current"), share_key=key, deleted_at=None
    )


@require_safe
def shared(request: HttpRequest, key: str) -> HttpResponse:
    design = shared_design(request, key)
    context = _revision_context(design, design.current) | {
        "edit_url": workbench_url(design.current.inputs)
    }
    response = render(request, "designs/shared.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response


@require_safe
def compare(request: HttpRequest) -> HttpResponse:
    revisions = revisions_named(request, request.GET.getlist("item"))
    if len(revisions) != 2:
        messages.info(request, "Tick exactly two to compare.")
        return redirect(
            revisions[0].design if revisions and ":" in request.GET["item"] else "designs"
        )
    context = {"comparison": Comparison.of(*revisions), "revisions": revisions}
    return render(request, "designs/compare.html", context)


@require_POST
def restore(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    design, access = design_for(request, pk, Feature.WRITE)
    try:
        saving.restore(
            design, revision_of(design, number), access.user.display_name, design.current.number
        )
        messages.success(request, f"Revision {number} is restored as a new revision.")
    except (saving.StaleRevisionError, InputError) as error:
        messages.error(request, f"It was not restored. {error}")
    return redirect(design)


@require_POST
def approve(request: HttpRequest, pk: UUID, number: int, kind: str) -> HttpResponse:
    design, access = design_for(request, pk, Feature.APPROVE)
    revision = revision_of(design, number)
    if "withdraw" in request.POST:
        Approval.objects.filter(revision=revision, kind=kind, user=access.user).delete()
    else:
        saving.approve(revision, kind, access.user)
    return redirect(revision)


@require_POST
def duplicate(request: HttpRequest, pk: UUID) -> HttpResponse:
    design, access = design_for(request, pk, Feature.WRITE)
    try:
        return redirect(saving.duplicate(design, access.user.display_name))
    except InputError as error:
        messages.error(request, f"It was not copied. {error}")
        return redirect(design)


@require_POST
def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    design, _ = design_for(request, pk, Feature.WRITE)
    Design.objects.filter(pk=pk).update(deleted_at=timezone.now())
    messages.success(
        request, f"“{design}” is in the bin, from which it can be restored for 30 days."
    )
    return redirect("designs")


@require_POST
def undelete(request: HttpRequest, pk: UUID) -> HttpResponse:
    design, _ = design_for(request, pk, Feature.SAFEGUARD, binned=True)
    Design.objects.filter(pk=pk).update(deleted_at=None)
    return redirect(design)


@require_POST
def share(request: HttpRequest, pk: UUID) -> HttpResponse:
    revoking = "revoke" in request.POST
    design, _ = design_for(request, pk, Feature.SAFEGUARD if revoking else Feature.WRITE)
    Design.objects.filter(pk=pk).update(
        share_key=None if revoking else design.share_key or new_key()
    )
    return redirect(f"{design.get_absolute_url()}#share")


@require_POST
def move(request: HttpRequest, pk: UUID) -> HttpResponse:
    design, _ = design_for(request, pk, Feature.SAFEGUARD)
    chosen = request.POST.get("workspace")
    target = next(
        (m.workspace_id for m in caller_of(request).memberships if str(m.workspace_id) == chosen),
        None,
    )
    workspace = require_in(request, target, Feature.WRITE).workspace
    # The link goes, as the old workspace's members know it.
    Design.objects.filter(pk=pk).update(workspace=workspace, share_key=None)
    switch_workspace(request, workspace.pk)
    messages.success(
        request, f"“{design}” is now in “{workspace}”, with its revisions and reports."
    )
    return redirect(design)
