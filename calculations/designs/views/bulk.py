"""Many designs at once: those that are ticked in the list, or all that its filters match."""

from __future__ import annotations

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_POST

from accounts.access import Feature
from accounts.gate import caller_of, require, require_in
from accounts.models import Workspace

from ...engine import InputError
from ...models import Design
from ...parsing.errors import unreadable
from ...web.validation import sentences
from .. import keeping
from ..lookup import binned_at, chosen


def _counted(count: int) -> str:
    return f"{count:,} design{' is' if count == 1 else 's are'}"


def _chosen(request: HttpRequest, workspace: Workspace) -> QuerySet[Design]:
    # The workspace may have been switched in another tab since the list was shown.
    if request.POST.get("shown_in") != str(workspace.pk):
        raise unreadable(f"You are now in “{workspace}”. Nothing was changed: choose again.")
    return chosen(workspace, request.POST)


def _refused(request: HttpRequest, error: InputError) -> HttpResponse:
    messages.error(request, " ".join(sentences(error)))
    return redirect("designs")


@require_POST
def delete(request: HttpRequest) -> HttpResponse:
    access = require(request, Feature.WRITE, heavy=True)
    try:
        now = keeping.put_in_bin(_chosen(request, access.workspace), access.user)
    except InputError as error:
        return _refused(request, error)
    return redirect(f"{reverse('designs')}?{urlencode({'binned': now.isoformat()})}")


@require_POST
def undelete(request: HttpRequest) -> HttpResponse:
    """Those that went to the bin together."""
    access = require(request, Feature.SAFEGUARD)
    binned = binned_at(access.workspace, request.POST.get("binned", ""))
    count = keeping.take_from_bin(binned, access.user)
    messages.success(request, f"{_counted(count)} restored.")
    return redirect("designs")


@require_POST
def move(request: HttpRequest) -> HttpResponse:
    """Only an owner may empty a workspace, as its other members can then reach nothing."""
    source, asked = require(request, Feature.OWN, heavy=True).workspace, request.GET.get("to")
    ids = (m.workspace_id for m in caller_of(request).memberships if str(m.workspace_id) == asked)
    try:
        designs = _chosen(request, source)
    except InputError as error:
        return _refused(request, error)
    there = require_in(request, next(ids, None), Feature.WRITE)
    target = there.workspace
    count = keeping.move(designs, source, target, there.user)
    messages.success(request, f"{_counted(count)} now in “{target}”, with revisions and reports.")
    return redirect("designs")
