"""Workspaces, their members and invitations."""

from __future__ import annotations

from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from .. import lifecycle, limits, mail
from ..access import Access, Feature
from ..forms import InvitationForm, RoleForm, WorkspaceForm
from ..gate import caller_of, require, require_in, require_object, switch_workspace
from ..models import INVITATION_LIFE, Invitation, Membership, Role, digest, new_key

MOST_WORKSPACES = 20
INVITATIONS_A_DAY = 100


def team(request: HttpRequest) -> HttpResponse:
    access = require(request, Feature.TEAM if request.method == "POST" else Feature.READ)
    workspace, form = access.workspace, InvitationForm(request.POST or None)
    if form.is_valid():
        email = form.cleaned_data["email"]
        if workspace.memberships.filter(user__email=email).exists():
            form.add_error("email", "This person is a member already.")
        else:
            _invite(access, email, form.cleaned_data["role"])
            messages.success(request, f"An invitation is on its way to {email}.")
            return redirect("team")
    context = {
        "form": form,
        "rename_form": WorkspaceForm(instance=workspace),
        "new_form": WorkspaceForm(auto_id="new_%s"),
        "members": workspace.memberships.select_related("user"),
        "invitations": workspace.invitations.filter(expires_at__gt=timezone.now())
        .select_related("invited_by")
        .order_by("email"),
        "roles": Role.choices,
    }
    return render(request, "accounts/team.html", context)


@transaction.atomic
def _invite(access: Access, email: str, role: str) -> None:
    limits.count(f"invitations:{access.workspace.pk}", INVITATIONS_A_DAY, 86400)
    key = new_key()
    terms = {
        "role": role,
        "digest": digest(key),
        "expires_at": timezone.now() + INVITATION_LIFE,
        "invited_by": access.user,
    }
    invitation, _ = Invitation.objects.update_or_create(
        workspace=access.workspace, email=email, defaults=terms
    )
    context = {
        "invitation": invitation,
        "link": mail.link("invitation", key),
    }
    mail.send("invitation", email, context)


@require_POST
def withdraw_invitation(request: HttpRequest, pk: int) -> HttpResponse:
    invitation, _ = require_object(request, Invitation, pk, Feature.OWN)
    invitation.delete()
    return redirect("team")


@require_POST
def change_role(request: HttpRequest, pk: int) -> HttpResponse:
    member, _ = require_object(request, Membership, pk, Feature.TEAM)
    form = RoleForm(request.POST)
    if not form.is_valid():
        return redirect("team")
    role = form.cleaned_data["role"]
    try:
        lifecycle.change_role(member, role)
        messages.success(request, f"{member.user.display_name} now has the {role} role.")
    except lifecycle.LifecycleError as error:
        messages.error(request, str(error))
    return redirect("team")


@require_POST
def second_person(request: HttpRequest) -> HttpResponse:
    workspace = require(request, Feature.OWN).workspace
    if (choice := request.POST.get("needed")) in ("yes", "no"):
        workspace.needs_second_person = choice == "yes"
        workspace.save(update_fields=["needs_second_person"])
        messages.success(
            request,
            "From now on, nobody checks or releases a revision that is their own work."
            if workspace.needs_second_person
            else "Members may sign their own work. It is marked so wherever it is shown.",
        )
    return redirect("team")


@require_POST
def rename_workspace(request: HttpRequest) -> HttpResponse:
    form = WorkspaceForm(request.POST, instance=require(request, Feature.OWN).workspace)
    if form.is_valid():
        form.instance.save(update_fields=["name"])
    else:
        messages.error(request, "Enter a name of at most 120 characters.")
    return redirect("team")


@require_POST
def new_workspace(request: HttpRequest) -> HttpResponse:
    user, form = require(request, Feature.READ).user, WorkspaceForm(request.POST)
    if len(caller_of(request).memberships) >= MOST_WORKSPACES:
        messages.error(request, f"An account can make at most {MOST_WORKSPACES} workspaces.")
    elif form.is_valid():
        switch_workspace(
            request, lifecycle.create_workspace(user, form.cleaned_data["name"]).workspace_id
        )
        messages.success(request, "The workspace is ready. It needs a plan of its own.")
    else:
        messages.error(request, "Enter a name of at most 120 characters.")
    return redirect("team")


@require_POST
def switch(request: HttpRequest, pk: UUID) -> HttpResponse:
    switch_workspace(request, require_in(request, pk, Feature.READ).workspace.pk)
    return redirect("designs")
