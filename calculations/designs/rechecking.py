"""Saved designs by today's engine: which have a worse verdict than they were saved with."""

from __future__ import annotations

import logging
from collections import defaultdict
from dataclasses import dataclass
from time import monotonic
from typing import Any, NamedTuple
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet

from ..engine import ENGINE_VERSION, Analysis, InputError, calculate
from ..engine.checks import Finding, Status
from ..models import Design, Revision

logger = logging.getLogger(__name__)
BEST_FIRST = ("pass", "warn", "incomplete", "fail")
BATCH_SIZE = 100
STATUSES = {status.key: status for status in Status}


class WorseCheck(NamedTuple):
    #: None for a check that was not made then.
    saved: Status | None
    today: Finding

    def as_json(self) -> dict[str, Any]:
        saved = None if self.saved is None else self.saved.key
        return self.today.as_json() | {"saved_status": saved}


@dataclass(frozen=True)
class Recheck:
    revision: Revision
    analysis: Analysis | None
    #: Why there is no analysis.
    error: str = ""

    @classmethod
    def of(cls, revision: Revision) -> Recheck:
        try:
            return cls(revision, calculate(revision.inputs, show_work=False))
        except InputError as error:
            return cls(revision, None, f"Today's engine refuses its inputs. {error}")
        except Exception:  # one design must not hold up the rest
            logger.exception("The engine failed on revision %s", revision.pk)
            return cls(revision, None, "Today's engine could not calculate it.")

    @property
    def saved_verdict(self) -> str:
        return str(self.revision.outcome["verdict"])

    @property
    def verdict(self) -> str:
        """What cannot be checked is incomplete, unless it had failed already."""
        if self.analysis:
            return self.analysis.verdict.key
        return max("incomplete", self.saved_verdict, key=BEST_FIRST.index)

    @property
    def is_worse(self) -> bool:
        return BEST_FIRST.index(self.verdict) > BEST_FIRST.index(self.saved_verdict)

    @property
    def worse_checks(self) -> list[WorseCheck]:
        """What is behind a worse verdict, the worst first."""
        if not (self.analysis and self.is_worse):
            return []
        stored = self.revision.outcome["checks"]
        by_id = {check["id"]: STATUSES[check["status"]] for check in stored}
        # A check whose id has changed is still known by its label.
        ids = {finding.id for finding in self.analysis.findings}
        by_label = {c.get("label"): by_id[c["id"]] for c in stored if c["id"] not in ids}
        pairs = (
            WorseCheck(by_id.get(finding.id, by_label.get(finding.label)), finding)
            for finding in self.analysis.decisive_findings
        )
        return [pair for pair in pairs if pair.saved is None or pair.saved < pair.today.status]


def standing(revision: Revision) -> tuple[str, bool]:
    """Today's verdict, and whether that is worse than the stored one."""
    if revision.is_by_todays_engine:
        return revision.outcome["verdict"], False
    recheck = Recheck.of(revision)
    return recheck.verdict, recheck.is_worse


def _stale(designs: QuerySet[Design]) -> list[QuerySet[Design]]:
    """Two ranges of an index. Asked for "not equal", or for both at once, SQLite reads it all."""
    ordered = designs.order_by("checked_with")
    return [
        ordered.filter(checked_with__lt=ENGINE_VERSION),
        ordered.filter(checked_with__gt=ENGINE_VERSION),
    ]


def count_stale(designs: QuerySet[Design]) -> int:
    return sum(part.count() for part in _stale(designs))


def _recheck(batch: list[Design]) -> None:
    found: dict[tuple[str, bool], list[UUID]] = defaultdict(list)
    for design in batch:
        found[standing(design.current)].append(design.current_id)
    designs = Design.objects.filter(pk__in=[design.pk for design in batch])
    with transaction.atomic():
        # Locked in one order, so that two re-checks cannot deadlock.
        list(designs.select_for_update().order_by("pk").values_list("pk"))
        for (verdict, is_worse), revisions in found.items():
            # A design that was saved meanwhile has another revision, and is left alone.
            designs.filter(current__in=revisions).update(
                verdict=verdict, is_worse=is_worse, checked_with=ENGINE_VERSION
            )


def catch_up(designs: QuerySet[Design], seconds: float) -> bool:
    """Re-checks the stale ones until the time is up, one batch at least. False if it ran out."""
    deadline = monotonic() + seconds
    for part in _stale(designs):
        while batch := list(part.select_related("current")[:BATCH_SIZE]):
            _recheck(batch)
            if monotonic() >= deadline:
                return False
    return True
