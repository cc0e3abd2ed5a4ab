"""Orders a report: the row first, the task after commit."""

from __future__ import annotations

import hashlib
import json
from typing import Any

from django.db import transaction
from django.dispatch import receiver

from accounts.models import User, Workspace
from calculations.designs import signing, states
from calculations.engine import ENGINE_VERSION
from calculations.engine.request import units_of
from calculations.models import Revision, State
from jobs.running import reopen, submit

from .models import Branding, Report
from .standing import printed_time


def branding_of(workspace: Workspace) -> Branding:
    return Branding.objects.filter(workspace=workspace).first() or Branding(workspace=workspace)


def letterhead(branding: Branding) -> dict[str, Any]:
    fields = {name: getattr(branding, name) for name in ("details", "accent", "footer")}
    return {"company": branding.workspace.company, **fields}


def _release_of(revision: Revision) -> dict[str, Any]:
    """What a document's letterhead keeps of the revision's release."""
    kept: dict[str, Any] = {"is_released": revision.is_released}
    for approval in revision.approvals.order_by("-releases", "id"):
        signed = {
            "name": approval.name,
            "address": approval.address,
            "at": printed_time(approval),
            "mark": approval.mark,
            "id": approval.pk,
        }
        if approval.kind in kept:
            kept[approval.kind].setdefault("also", []).append(signed)
        else:
            kept[approval.kind] = signed
    if reasons := signing.reasons_to_print(revision):
        kept["reasons"] = [list(reason) for reason in reasons]
    if states.state_of(revision) == State.SUPERSEDED:
        kept["superseded_by"] = states.highest_released(revision.design_id)
    return kept


@transaction.atomic
def order(
    revision: Revision, user: User, kind: str = "", paper: str = "", units: str = ""
) -> Report:
    """A new report, unless one has this revision, branding, approvals, paper, units and engine."""
    branding = branding_of(revision.design.workspace)
    terms = {
        "kind": kind or Report.Kind.REPORT,
        "paper": paper or user.paper,
        "units": units or units_of(revision.inputs),
        "letterhead": letterhead(branding) | _release_of(revision),
    }
    logo = bytes(branding.logo)
    fingerprint = hashlib.sha256(
        json.dumps([terms, ENGINE_VERSION], sort_keys=True).encode() + logo
    ).hexdigest()
    report, is_new = Report.objects.get_or_create(
        revision=revision,
        fingerprint=fingerprint,
        defaults={**terms, "logo": logo, "ordered_by": user},
    )
    if is_new:
        submit(report)
    else:
        reopen(report, ordered_by=user)
    return report


@receiver(signing.released_on_page)
def _order_released_copies(revision: Revision, user: User, **_: Any) -> None:
    """Of each document that was made as a draft."""
    for terms in revision.reports.values("kind", "paper", "units").distinct().order_by("kind"):
        order(revision, user, **terms)
