"""Accepting an invitation. Holding its link proves the mailbox."""

from __future__ import annotations

import re

from django.db import transaction
from django.utils import timezone

from . import mail
from .lifecycle import members_changed
from .models import Invitation, Membership, Role, User, Workspace, digest


def open_invitation(key: str) -> Invitation | None:
    waiting = Invitation.objects.filter(digest=digest(key), expires_at__gt=timezone.now())
    return waiting.select_related("workspace", "invited_by").first()


def invitation_at(page: str, user: User) -> Invitation | None:
    """The invitation whose page that is, if it is for this user."""
    key = re.fullmatch(r"/invitations/([\w-]+)/", page)
    invitation = open_invitation(key[1]) if key else None
    return invitation if invitation and invitation.email == user.email.lower() else None


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    workspace = Workspace.objects.select_for_update().get(pk=invitation.workspace_id)
    if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        return
    Membership.objects.get_or_create(
        workspace=workspace, user=user, defaults={"role": invitation.role}
    )
    user.last_workspace = workspace.pk
    user.save(update_fields=["last_workspace"])
    members_changed.send(Workspace, workspace=workspace)
    if workspace.needs_second_person is None and workspace.memberships.count() == 2:
        context = {"workspace": workspace, "member": user, "link": mail.link("team")}
        for owner in workspace.memberships.filter(role=Role.OWNER).exclude(user=user):
            mail.send("second_member", owner.user.email, context)
