"""Links for people outside the workspace: pinned ones, and the one that follows the design."""

from __future__ import annotations

from datetime import datetime
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from accounts.models import User, Workspace, new_key

from ..engine import InputError
from ..models import Design, Link, Revision
from . import log

MOST_LINKS = 50
FOLLOWING = "To whichever revision is the latest."


def _described(link: Link) -> str:
    return f"To revision {link.revision.number}{f', for {link.label}' * bool(link.label)}."


@transaction.atomic
def pin(
    revision: Revision, user: User, label: str, shows_calculation: bool, expires_at: datetime | None
) -> Link:
    if Link.objects.filter(revision__design=revision.design_id).count() >= MOST_LINKS:
        raise InputError({"request": [f"A design has at most {MOST_LINKS} links. End one first."]})
    link = revision.links.create(
        label=label, shows_calculation=shows_calculation, expires_at=expires_at, **Link.by(user)
    )
    log.record(revision.design, user, log.Action.SHARED, revision.number, _described(link))
    return link


@transaction.atomic
def unpin(link: Link, user: User) -> None:
    if Link.objects.filter(pk=link.pk).delete()[0]:
        revision = link.revision
        log.record(revision.design, user, log.Action.UNSHARED, revision.number, _described(link))


@transaction.atomic
def set_following(design: Design, user: User, *, is_shared: bool) -> None:
    """A link that exists keeps its key."""
    terms: dict[str, Any] = {"share_key": None, "shared_by": None}
    if is_shared:
        terms = {"share_key": new_key(), "shared_by": user}
    if Design.objects.filter(pk=design.pk, share_key__isnull=is_shared).update(**terms):
        action = log.Action.SHARED if is_shared else log.Action.UNSHARED
        log.record(design, user, action, detail=FOLLOWING)
    design.refresh_from_db(fields=list(terms))


class Shared(NamedTuple):
    """A link of either kind, as the workspace's members see it."""

    design: Design
    #: None for the one that follows the design.
    pinned: Link | None
    maker: str
    #: Whether its maker is known to have left the workspace.
    is_left_behind: bool

    @property
    def id(self) -> str:
        return str((self.pinned or self.design).pk)

    @property
    def path(self) -> str:
        return reverse("shared", args=[self.pinned.key if self.pinned else self.design.share_key])

    @property
    def maker_id(self) -> int | None:
        return self.pinned.user_id if self.pinned else self.design.shared_by_id

    @property
    def contents(self) -> str:
        """Of a pinned link."""
        assert self.pinned
        count = self.pinned.documents.count()
        parts = ["calculation"] * self.pinned.shows_calculation
        return " and ".join(parts + [f"{count} document{'s' * (count > 1)}"] * (count > 0))

    def end(self, user: User) -> None:
        if self.pinned:
            unpin(self.pinned, user)
        else:
            set_following(self.design, user, is_shared=False)


def links_to(designs: QuerySet[Design], workspace: Workspace) -> list[Shared]:
    members = set(workspace.memberships.values_list("user", flat=True))
    pinned = Link.objects.filter(revision__design__in=designs).select_related("revision__design")
    found = [
        Shared(link.revision.design, link, link.person, link.user_id not in members)
        for link in pinned.defer("revision__inputs", "revision__outcome")
    ]
    for design in designs.exclude(share_key=None).select_related("shared_by"):
        maker = design.shared_by
        name = maker.name_and_address if maker else ""
        found.append(Shared(design, None, name, bool(maker and maker.pk not in members)))
    return found
