"""The one way from a request to a design, and the list of a workspace's designs."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from operator import attrgetter
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet
from django.db.models.functions import Lower
from django.http import Http404, HttpRequest, QueryDict
from django.utils import timezone

from accounts.access import Access, Feature
from accounts.gate import require, require_object
from accounts.models import Workspace

from ..models import BIN_LIFE, Design, ReviewRequest, Revision, State
from ..parsing.errors import unreadable
from .rechecking import catch_up, count_stale

PAGE_SIZE = 25
LAST_PAGE = 100_000
SORTS: dict[str, tuple[str, tuple[Any, ...]]] = {
    "updated": ("Last changed", ("-updated_at", "id")),
    "oldest": ("Oldest first", ("updated_at", "-id")),
    "name": ("Name", (Lower("name"), "id")),
    "part_number": ("Part number", ("part_number", "id")),
    "project": ("Project", ("project", "-updated_at", "id")),
}
VERDICTS = {"pass": "Passes", "warn": "Warnings", "incomplete": "Incomplete", "fail": "Fails"}
HAS_RELEASE = "has_release"
STATES = {s.value: s.label for s in State if s != State.SUPERSEDED} | {
    HAS_RELEASE: "Any revision released"
}
#: How long a request may spend on designs that today's engine has not checked.
LIST_SECONDS, EXPORT_SECONDS = 0.25, 5.0
#: Of something that belongs to a revision.
WORKSPACE_OF = attrgetter("revision.design.workspace_id")
_FLAGS = {"true": True, "false": False}


def design_for(
    request: HttpRequest,
    pk: UUID | str,
    feature: Feature,
    *,
    binned: bool = False,
    heavy: bool = False,
) -> tuple[Design, Access]:
    designs = Design.objects.select_related("current")
    design, access = require_object(request, designs, pk, feature, heavy=heavy)
    if binned != (design.deleted_at is not None) or (
        design.gone_at and design.gone_at < timezone.now()
    ):
        raise Http404
    design.current.design = design
    return design, access


def review_request_for(request: HttpRequest, pk: UUID) -> tuple[ReviewRequest, Access]:
    requests = ReviewRequest.objects.select_related("reviewer", "revision__design")
    return require_object(request, requests, pk, Feature.SAFEGUARD, workspace_id_of=WORKSPACE_OF)


def revision_of(design: Design, number: int | str | None) -> Revision:
    """With no number, the latest."""
    if number is None or str(number) == str(design.current.number):
        return design.current
    if not str(number).isdecimal() or len(str(number)) > 9:
        raise Http404
    revision = design.revisions.filter(number=int(number)).first()
    if revision is None:
        raise Http404
    return revision


def revisions_named(request: HttpRequest, items: list[str]) -> list[Revision]:
    """Each item is a design's id, with a colon and a number for a revision.

    Within a design, oldest first.
    """
    require(request, Feature.READ)
    named = [item.partition(":") for item in items[:3]]
    revisions = [
        revision_of(design_for(request, pk, Feature.READ)[0], number or None)
        for pk, _, number in named
    ]
    is_one_design = len({revision.design_id for revision in revisions}) == 1
    return sorted(revisions, key=lambda revision: revision.number) if is_one_design else revisions


def in_bin(workspace: Workspace) -> QuerySet[Design]:
    return workspace.designs.filter(deleted_at__gt=timezone.now() - BIN_LIFE).order_by(
        "-deleted_at", "id"
    )


def recheck(workspace: Workspace, seconds: float) -> int:
    """Brings the list's verdicts up to date. Returns how many there was no time for."""
    designs = workspace.designs.filter(deleted_at=None)
    return 0 if catch_up(designs, seconds) else count_stale(designs)


def listed(workspace: Workspace, parameters: Mapping[str, str]) -> QuerySet[Design]:
    """As `matching`, for a caller that cannot tell of unchecked designs, such as an export."""
    by_worse = worse_asked(parameters) is not None
    if by_worse or parameters.get("verdict"):
        unchecked = recheck(workspace, EXPORT_SECONDS)
        if unchecked and by_worse:  # a file has no place to say what it lacks
            raise unreadable(
                f"Today's engine has yet to check {unchecked:,} of your designs, so this export "
                "could miss some. Try again in a moment."
            )
    return matching(workspace, parameters)


def ticked(sent: QueryDict, name: str) -> list[UUID]:
    """What is no id is passed over."""
    ids = []
    for item in sent.getlist(name):
        with suppress(ValueError):
            ids.append(UUID(item))
    return ids


def chosen(workspace: Workspace, sent: QueryDict) -> QuerySet[Design]:
    """The ticked designs, or with `every` all that the filters match."""
    if "every" in sent:
        return listed(workspace, {name: str(sent[name]) for name in sent})
    ids = ticked(sent, "item")
    designs = matching(workspace, {"sort": sent.get("sort", "")}).filter(pk__in=ids)
    if not designs.exists():
        raise unreadable("Tick at least one design.")
    return designs


def binned_at(workspace: Workspace, moment: str) -> QuerySet[Design]:
    try:
        found = datetime.fromisoformat(moment)
        return in_bin(workspace).filter(deleted_at=found.astimezone(UTC))
    except (ValueError, OverflowError):
        return workspace.designs.none()


def worse_asked(parameters: Mapping[str, str]) -> bool | None:
    return _FLAGS.get(parameters.get("worse", "").lower())


def matching(workspace: Workspace, parameters: Mapping[str, str]) -> QuerySet[Design]:
    designs = workspace.designs.filter(deleted_at=None)
    if (is_worse := worse_asked(parameters)) is not None:
        designs = designs.filter(is_worse=is_worse)
    if state := parameters.get("state"):
        wanted = Q(released_number__isnull=False) if state == HAS_RELEASE else Q(state=state)
        designs = designs.filter(wanted)
    for name in ("type", "verdict", "project"):
        if value := parameters.get(name):
            designs = designs.filter(**{name: value})
    for word in parameters.get("q", "").casefold().split()[:8]:
        designs = designs.filter(search_text__contains=word)
    return designs.order_by(*SORTS.get(parameters.get("sort", ""), SORTS["updated"])[1])


@dataclass
class Page:
    """Without a total, whose count would grow with the workspace."""

    designs: list[Design]
    number: int
    has_next: bool

    @classmethod
    def of(cls, designs: QuerySet[Design], asked: str | None) -> Page:
        number = (
            min(max(int(asked), 1), LAST_PAGE)
            if asked and asked.isdecimal() and len(asked) < 12
            else 1
        )
        start = (number - 1) * PAGE_SIZE
        found = list(designs.select_related("current")[start : start + PAGE_SIZE + 1])
        return cls(found[:PAGE_SIZE], number, len(found) > PAGE_SIZE)
