"""A workspace's links, and what a member leaves behind."""

from __future__ import annotations

from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts import lifecycle
from accounts.access import Feature
from accounts.gate import require, require_object
from accounts.models import Membership

from ...models import Design
from .. import sharing
from ..lookup import design_for


@require_safe
def link_list(request: HttpRequest) -> HttpResponse:
    workspace = require(request, Feature.READ).workspace
    links = sharing.links_to(workspace.designs.filter(deleted_at=None), workspace)
    links.sort(key=lambda link: not link.is_left_behind)
    return render(request, "designs/links.html", {"links": links})


@require_POST
def end_link(request: HttpRequest, pk: UUID) -> HttpResponse:
    design, access = design_for(request, pk, Feature.SAFEGUARD)
    for link in sharing.links_to(Design.objects.filter(pk=pk), access.workspace):
        if link.id == request.POST.get("link"):
            link.end(access.user)
            messages.success(request, "The link has ended.")
    return redirect("links" if "to_list" in request.POST else f"{design.get_absolute_url()}#share")


@require_http_methods(["GET", "HEAD", "POST"])
def remove_member(request: HttpRequest, pk: int) -> HttpResponse:
    """Shows their links and invitations first, and ends those that are ticked."""
    member, access = require_object(request, Membership, pk, Feature.READ)
    is_leaving, workspace = member.user == access.user, access.workspace
    if not is_leaving:  # anyone may leave
        access.require(Feature.OWN)
    # The first release did not record who made a link, so any of those may be theirs.
    links = [
        link
        for link in sharing.links_to(workspace.designs.all(), workspace)
        if link.maker_id == member.user_id or not (link.maker or is_leaving)
    ]
    invitations = workspace.invitations.filter(expires_at__gt=timezone.now())
    theirs = invitations.filter(invited_by=member.user)
    unsigned = invitations.filter(invited_by=None) if not is_leaving else invitations.none()
    if request.method != "POST":
        context = {"member": member, "links": links, "invitations": theirs | unsigned}
        return render(request, "designs/leaving.html", context)
    ticked = set(request.POST.getlist("end"))
    try:
        with transaction.atomic():
            for link in links:
                if link.id in ticked:
                    link.end(access.user)
            for invitation in theirs | unsigned:
                if f"invitation-{invitation.pk}" in ticked:
                    invitation.delete()
            if "asked" in request.POST and not is_leaving:  # the owner now vouches for the rest
                theirs.update(invited_by=access.user)
            lifecycle.change_role(member, None)
    except lifecycle.LifecycleError as error:
        messages.error(request, str(error))
    else:
        messages.success(request, f"{member.user.display_name} has left “{workspace}”.")
    return redirect("team")
