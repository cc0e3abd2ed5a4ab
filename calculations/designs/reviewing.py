"""Asking a colleague for a review, and answering with comments."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet
from django.dispatch import receiver

from accounts.access import Access, Feature, access_for
from accounts.lifecycle import stops_signing
from accounts.models import Membership, User

from ..engine import InputError
from ..models import Approval, Comment, Design, ReviewRequest, Revision
from . import log, notices, signing, states


def reviewers(revision: Revision, access: Access) -> list[User]:
    """The colleagues who could sign it, its author aside."""
    members = access.workspace.memberships.exclude(user=access.user).select_related("user")
    return [
        member.user
        for member in members.filter(user__is_active=True)
        if access_for(member).allows(Feature.APPROVE) and not revision.is_work_of(member.user)
    ]


def ask(revision: Revision, access: Access, address: str, message: str) -> ReviewRequest:
    """Asking again repeats the mail, and answers that reviewer's call for changes."""
    reviewer = next((r for r in reviewers(revision, access) if r.email == address.lower()), None)
    if reviewer is None:
        said = "Name another editor or owner of the workspace, who is not the revision's author."
        raise InputError({"reviewer": [said]})
    with states.changing(revision.design_id) as design:
        if revision.is_released:
            raise InputError({"request": ["This revision is released already."]})
        if revision.pk != design.current_id:
            said = f"Revision {design.current.number} is the latest. Ask for a review of that."
            raise InputError({"request": [said]})
        revision.requests.filter(reviewer=reviewer).delete()
        asked = revision.requests.create(
            reviewer=reviewer, message=message, **ReviewRequest.by(access.user)
        )
        states.objections(revision).filter(user=reviewer).update(is_settled=True)
        detail = f"Of {reviewer.name_and_address}. {message}".strip()
        log.record(design, access.user, log.Action.ASKED, revision.number, detail)
        notices.tell([reviewer.pk], revision, access.user, "asks you to review", message)
    return asked


def cancel(asked: ReviewRequest, user: User) -> None:
    revision = asked.revision
    with states.changing(revision.design_id) as design:
        if ReviewRequest.objects.filter(pk=asked.pk).delete()[0]:
            detail = f"By {asked.reviewer.name_and_address}."
            log.record(design, user, log.Action.CANCELLED, revision.number, detail)
            notices.tell(
                [asked.user_id, asked.reviewer_id], revision, user, "cancelled a review of"
            )


def comment(revision: Revision, access: Access, text: str, *, needs_changes: bool) -> Comment:
    """One who asks for changes no longer stands by their check."""
    user = access.user
    with states.changing(revision.design_id) as design:
        readers = notices.concerned(revision)
        written = revision.comments.create(
            text=text, needs_changes=needs_changes, **Comment.by(user)
        )
        if needs_changes:
            revision.requests.filter(reviewer=user).delete()
            log.record(design, user, log.Action.OBJECTED, revision.number)
            signing.withdraw(revision, Approval.Kind.CHECKED, access)
        did = "asks for changes to" if needs_changes else "commented on"
        notices.tell(readers, revision, user, did, text)
    return written


def comments_on(design: Design) -> QuerySet[Comment]:
    comments = Comment.objects.filter(revision__design=design).select_related("revision")
    return comments.defer("revision__inputs", "revision__outcome")


def open_requests(memberships: Iterable[Membership]) -> QuerySet[ReviewRequest]:
    return ReviewRequest.objects.filter(
        revision__design__workspace__in=[member.workspace_id for member in memberships],
        revision__design__deleted_at=None,
    ).select_related("reviewer", "revision__design__workspace")


def sent_back_to(memberships: list[Membership]) -> QuerySet[Design]:
    return (
        Design.objects.filter(
            workspace__in=[member.workspace_id for member in memberships],
            deleted_at=None,
            current__comments__needs_changes=True,
            current__comments__is_settled=False,
            current__saved_by=memberships[0].user_id,
        )
        .select_related("current", "workspace")
        .distinct()
    )


def drop(requests: QuerySet[ReviewRequest]) -> None:
    """Those that their reviewer can no longer answer."""
    for design_id in set(requests.values_list("revision__design", flat=True)):
        with states.changing(design_id):
            requests.filter(revision__design=design_id).delete()


@receiver(stops_signing)
def _drop_requests_of(membership: Membership, **_: Any) -> None:
    drop(
        ReviewRequest.objects.filter(
            reviewer=membership.user_id, revision__design__workspace=membership.workspace_id
        )
    )
