"""How accounts, workspaces and memberships begin and end."""

from __future__ import annotations

from datetime import timedelta
from typing import Any

from allauth.account.models import EmailAddress
from allauth.account.signals import email_confirmed
from django.conf import settings
from django.contrib.auth.signals import user_logged_in
from django.db import transaction
from django.dispatch import Signal, receiver
from django.utils import timezone

from .models import Membership, NewsSubscriber, Role, UsedTrial, User, Workspace, digest

# Billing listens to these, so that nothing here needs to know it. Each carries `workspace`.
#: Someone has joined, left or taken another role. It is sent inside the transaction.
members_changed = Signal()
#: Sent before the deletion, with no transaction open, so a receiver may wait for another service.
#: It stops the deletion by raising LifecycleError.
workspace_closing = Signal()
#: Sent with `membership` before that member leaves, or becomes a viewer.
stops_signing = Signal()


class LifecycleError(Exception):
    """The message is for the user."""


@transaction.atomic
def create_workspace(owner: User, name: str, company: str = "") -> Membership:
    workspace = Workspace.objects.create(name=name, company=company, holder=owner)
    return Membership.objects.create(workspace=workspace, user=owner, role=Role.OWNER)


@transaction.atomic
def open_account(user: User, company: str = "") -> Membership:
    """The user's personal workspace, made if they belong to none."""
    User.objects.select_for_update().get(pk=user.pk)
    return user.memberships.first() or create_workspace(user, company or "Personal", company)


def use_up_trial(email: str) -> bool:
    """Whether the address still had its trial."""
    return UsedTrial.objects.get_or_create(digest=digest(email.lower()))[1]


@transaction.atomic
def begin_trial(user: User) -> Membership:
    """Once per address and per account. In production a log-in implies a verified address."""
    membership = open_account(user)
    workspace = membership.workspace
    if workspace.holder_id == user.pk and use_up_trial(user.email) and not workspace.trial_ends_at:
        workspace.trial_ends_at = timezone.now() + timedelta(days=settings.TRIAL_DAYS)
        workspace.save(update_fields=["trial_ends_at"])
    return membership


@receiver(user_logged_in)
def _begin_trial_at_log_in(user: User, **_: Any) -> None:
    begin_trial(user)


@receiver(email_confirmed)
def _count_changed_address(email_address: EmailAddress, **_: Any) -> None:
    if email_address.user.last_login:
        use_up_trial(email_address.email)


def _other_owner(membership: Membership) -> Membership | None:
    owners = membership.workspace.memberships.filter(role=Role.OWNER)
    return owners.exclude(pk=membership.pk).first()


@transaction.atomic
def change_role(membership: Membership, role: str | None) -> None:
    """With no role, the member leaves. A workspace always keeps an owner."""
    workspace = Workspace.objects.select_for_update().get(pk=membership.workspace_id)
    if role != Role.OWNER:
        successor = _other_owner(membership)
        if successor is None:
            raise LifecycleError(
                f"“{workspace}” needs an owner. Make another member an owner first."
            )
        if workspace.holder_id == membership.user_id:
            workspace.holder_id = successor.user_id
            workspace.save(update_fields=["holder"])
        # Only an owner invites, and an invitation must not outlive that right.
        workspace.invitations.filter(invited_by=membership.user_id).delete()
    if role in (None, Role.VIEWER):
        stops_signing.send(Membership, membership=membership)
    if role is None:
        membership.delete()
    else:
        membership.role = role
        membership.save(update_fields=["role"])
    members_changed.send(Workspace, workspace=workspace)


def needs_successor(user: User) -> list[Workspace]:
    """The teams of which this user is the only owner."""
    return [
        membership.workspace
        for membership in user.memberships.filter(role=Role.OWNER).select_related("workspace")
        if membership.workspace.memberships.count() > 1 and not _other_owner(membership)
    ]


def delete_account(user: User, successors: list[Membership]) -> None:
    """Hands each team on, and closes the workspaces that have no one else."""
    with transaction.atomic():  # a rehearsal, as a cancellation cannot be rolled back
        closing = _leave_teams(user, successors)
        transaction.set_rollback(True)
    for workspace in closing:
        workspace_closing.send(Workspace, workspace=workspace)
    with transaction.atomic():
        for workspace in _leave_teams(user, successors):
            if workspace not in closing:
                raise LifecycleError(f"The members of “{workspace}” have just changed. Try again.")
            workspace.delete()
        NewsSubscriber.objects.filter(email=user.email).delete()
        user.delete()


def _leave_teams(user: User, successors: list[Membership]) -> list[Workspace]:
    """Returns the workspaces in which the user is alone."""
    for successor in successors:
        change_role(successor, Role.OWNER)
    alone = []
    for membership in user.memberships.select_related("workspace").select_for_update():
        if membership.workspace.memberships.count() > 1:
            change_role(membership, None)
        else:
            alone.append(membership.workspace)
    return alone
