"""Where designs are kept: in the bin, out of it, or in another workspace. Each move is logged."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from accounts.models import User, Workspace

from ..models import BIN_LIFE, Design, Event, Link, ReviewRequest
from . import reviewing
from .log import Action

#: Few enough for one SQLite statement.
AT_A_TIME = 500


def _in_lots(designs: QuerySet[Design]) -> Iterator[dict[UUID, str]]:
    """Names by id. They are read first, as the change takes them out of the query."""
    remaining = iter(list(designs.values_list("pk", "name")))
    while lot := dict(islice(remaining, AT_A_TIME)):
        yield lot


@transaction.atomic
def _set_deleted(designs: QuerySet[Design], user: User, moment: datetime | None) -> int:
    action, count = Action.DELETED if moment else Action.RESTORED, 0
    for lot in _in_lots(designs):
        count += Design.objects.filter(pk__in=lot).update(deleted_at=moment)
        Event.objects.bulk_create(
            Event(design_id=pk, action=action, **Event.by(user)) for pk in lot
        )
    return count


def put_in_bin(designs: QuerySet[Design], user: User) -> datetime:
    """Returns the moment, by which they can be taken out together."""
    now = timezone.now()
    _set_deleted(designs, user, now)
    return now


def take_from_bin(designs: QuerySet[Design], user: User) -> int:
    return _set_deleted(designs, user, None)


@transaction.atomic
def move(designs: QuerySet[Design], source: Workspace, target: Workspace, user: User) -> int:
    """Their links end, as the old workspace's members know them, and so do open reviews."""
    if source == target:
        return 0
    count = 0
    for lot in _in_lots(designs):
        moved = Design.objects.filter(pk__in=lot)
        count += moved.update(workspace=target, share_key=None, shared_by=None)
        Link.objects.filter(revision__design__in=lot).delete()
        reviewing.drop(ReviewRequest.objects.filter(revision__design__in=lot))
        Event.objects.bulk_create(
            Event(
                design_id=pk,
                action=Action.MOVED,
                detail=f"“{name}” went from “{source}” to “{target}”.",
                left=source,
                **Event.by(user),
            )
            for pk, name in lot.items()
        )
    return count


def lately_moved_out(workspace: Workspace) -> QuerySet[Event]:
    lately = workspace.departures.filter(at__gt=timezone.now() - BIN_LIFE)
    return lately.exclude(design__workspace=workspace).order_by("-at", "-id")
