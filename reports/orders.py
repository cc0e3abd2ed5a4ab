"""Orders a report: the row first, the task after commit."""

from __future__ import annotations

import hashlib
import json
from typing import Any

from django.db import transaction

from accounts.models import User, Workspace
from calculations.engine import ENGINE_VERSION
from calculations.engine.request import units_of
from calculations.models import Revision
from jobs.running import reopen, submit

from .models import Branding, Report


def branding_of(workspace: Workspace) -> Branding:
    return Branding.objects.filter(workspace=workspace).first() or Branding(workspace=workspace)


def letterhead(branding: Branding) -> dict[str, Any]:
    fields = {name: getattr(branding, name) for name in ("details", "accent", "footer")}
    return {"company": branding.workspace.company, **fields}


@transaction.atomic
def order(
    revision: Revision, user: User, kind: str = "", paper: str = "", units: str = ""
) -> Report:
    """A new report, unless one has this revision, branding, approvals, paper, units and engine."""
    branding = branding_of(revision.design.workspace)
    approvals = {
        a.kind: {"name": str(a), "at": f"{a.at:%Y-%m-%d %H:%M} UTC"}
        for a in revision.approvals.all()
    }
    terms = {
        "kind": kind or Report.Kind.REPORT,
        "paper": paper or user.paper,
        "units": units or units_of(revision.inputs),
        "letterhead": letterhead(branding) | approvals,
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
