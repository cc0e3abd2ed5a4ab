"""Where a revision stands on its way from draft to release."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from uuid import UUID

from django.db import transaction
from django.db.models import Max, QuerySet

from ..models import Approval, Comment, Design, Event, Revision, State


def objections(revision: Revision) -> QuerySet[Comment]:
    return revision.comments.filter(needs_changes=True, is_settled=False)


def highest_released(design_id: UUID) -> int | None:
    releases = Approval.objects.filter(revision__design=design_id, releases=True)
    highest: int | None = releases.aggregate(highest=Max("revision__number"))["highest"]
    return highest


def state_of(revision: Revision) -> State:
    if revision.is_released:
        is_last = highest_released(revision.design_id) == revision.number
        return State.RELEASED if is_last else State.SUPERSEDED
    if objections(revision).exists():
        return State.CHANGES_NEEDED
    # An approval that lacks its reasons gets no further than this.
    if revision.approvals.filter(is_imported=False).exists():
        return State.CHECKED
    return State.IN_REVIEW if revision.requests.exists() else State.DRAFT


def was_withdrawn(revision: Revision) -> bool:
    """Whether it lost an approval, and has not been released since."""
    withdrawals = Event.objects.filter(
        design=revision.design_id, number=revision.number, action=Event.Action.WITHDREW_APPROVAL
    )
    return withdrawals.exists() and not revision.is_released


def releases_of(design: Design) -> dict[int, bool]:
    """By number, each with whether nobody but its author released it."""
    releases = Approval.objects.filter(revision__design=design, releases=True)
    return dict(releases.order_by("-is_own_work").values_list("revision__number", "is_own_work"))


@contextmanager
def changing(design_id: UUID) -> Iterator[Design]:
    """One change at a time to a design's signatures and reviews; its state then follows."""
    with transaction.atomic():
        design = Design.objects.select_for_update().get(pk=design_id)
        yield design
        latest, releases = design.current, releases_of(design)
        signed = latest.approvals.filter(is_imported=False).values_list("is_own_work", flat=True)
        highest = max(releases, default=0)
        Design.objects.filter(pk=design_id).update(
            state=state_of(latest),
            released_number=highest or None,
            is_released_by_author=releases.get(highest, False),
            is_signed_by_author=releases.get(latest.number, set(signed) == {True}),
        )
