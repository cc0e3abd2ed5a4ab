"""Checking and releasing a revision, and taking that back."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from django.dispatch import Signal
from django.http import Http404
from django.utils import timezone

from accounts.access import Access, Feature, Refusal

from ..engine import InputError
from ..engine.checks import Status
from ..engine.reading import shorten
from ..models import Approval, Reason, Revision
from . import log, notices, states
from .rechecking import STATUSES

LONGEST_REASON = 500
NO_REASON = "No reason was recorded for this finding."
#: Sent with `revision` and `user` after a release on the page.
released_on_page = Signal()


class OpenCheck(NamedTuple):
    """One that did not pass, and so needs a reason."""

    id: str
    label: str
    status: Status
    message: str


def open_checks(revision: Revision) -> list[OpenCheck]:
    """By today's engine, which is what a report ordered now would print."""
    if revision.is_by_todays_engine:  # what it stored still holds, and costs no calculation
        stored = revision.outcome["checks"]
        checks = (
            OpenCheck(c["id"], c["label"], STATUSES[c["status"]], c["message"]) for c in stored
        )
        return sorted((c for c in checks if c.status > Status.PASS), key=lambda c: -c.status)
    if revision.analysis is None:
        said = "Today's engine cannot calculate this revision."
        return [OpenCheck("calculation", "Calculation", Status.UNKNOWN, said)]
    return [
        OpenCheck(f.id, f.label, f.status, f.message) for f in revision.analysis.decisive_findings
    ]


def reasons_given(revision: Revision) -> dict[str, dict[str, str]]:
    """By check, from the signatures that release it. The latest stands."""
    releases = revision.approvals.filter(releases=True)
    return {reason["id"]: reason for approval in releases for reason in approval.reasons}


def lacking_reasons(revision: Revision) -> list[OpenCheck]:
    """A reason given for a warning does not cover the same check once it fails."""
    given = reasons_given(revision)
    return [c for c in open_checks(revision) if given.get(c.id, {}).get("status") != c.status.key]


def reasons_to_print(revision: Revision) -> list[Reason]:
    """A check can lack one if the first release, or an earlier engine, let it through."""
    if not revision.is_released:
        return []
    given, lacking = reasons_given(revision), lacking_reasons(revision)
    return [
        Reason(c.label, c.status.label, NO_REASON if c in lacking else given[c.id]["text"])
        for c in open_checks(revision)
    ]


def _with_checks(revision: Revision, texts: Mapping[str, str]) -> list[dict[str, str]]:
    checks = {check.id: check for check in open_checks(revision)}
    errors = {
        f"reasons.{id}": [f"Say why it is released in spite of this. {check.message}"]
        for id, check in checks.items()
        if not any(map(str.isalnum, texts.get(id, "")))
    } | {
        f"reasons.{shorten(id)}": ["No such check needs a reason. Remove it."]
        for id in texts.keys() - checks.keys()
    }
    if errors:
        raise InputError(errors)
    return [
        {"id": id, "label": check.label, "status": check.status.key, "text": texts[id]}
        for id, check in checks.items()
    ]


def refusal_to_sign(revision: Revision, access: Access) -> str:
    if access.needs_second_person and revision.is_work_of(access.user):
        said = "This workspace needs a second person to sign, and this revision is your own work."
        if revision.designed_by_id not in (None, revision.saved_by_id):
            said += (
                " One person entered its spring and another saved it, so a third must sign, or the"
                " first must save it again."
            )
        return said
    return ""


def sign(
    revision: Revision, kind: str, access: Access, reasons: Mapping[str, str] | None = None
) -> None:
    """Adds a signature beside any others. Only an imported one gives way to it.

    With no `reasons` at all, as the first release's API sends it, an approval that needs some is
    recorded but releases nothing.
    """
    if kind not in Approval.Kind.values:
        raise Http404
    if refusal := refusal_to_sign(revision, access):
        raise Refusal(403, refusal)
    user, is_approval = access.user, kind == Approval.Kind.APPROVED
    releases = is_approval and (
        reasons is not None or access.needs_second_person or not open_checks(revision)
    )
    with states.changing(revision.design_id) as design:
        readers = notices.concerned(revision)
        revision.requests.filter(reviewer=user).delete()
        states.objections(revision).filter(user=user).update(is_settled=True)
        own = revision.approvals.filter(kind=kind, user=user).first()
        if own and reasons is None and (own.releases or not releases):
            return
        written = _with_checks(revision, reasons or {}) if releases else []
        if own and (own.releases, own.reasons) == (releases, written):
            return
        imported = revision.approvals.filter(kind=kind, is_imported=True)
        remarks = [f"In place of the imported signature of {old.signer}." for old in imported]
        imported.delete()
        terms: dict[str, Any] = {"releases": releases, "reasons": written}
        if not (own and own.releases):  # reasons added to a release leave its documents valid
            terms |= {
                "name": user.display_name,
                "address": user.email,
                "at": timezone.now(),
                "is_own_work": revision.is_work_of(user),
            }
        signature, _ = revision.approvals.update_or_create(kind=kind, user=user, defaults=terms)
        if releases:
            revision.requests.all().delete()
            overruled = states.objections(revision)
            remarks += [f"In spite of the call for changes by {c.person}." for c in overruled]
            overruled.update(is_settled=True)
        remarks += [f"{reason['label']}: {reason['text']}" for reason in written]
        detail = "\n".join(["Own work."] * signature.is_own_work + remarks)
        action = log.Action.RELEASED if releases else log.Action(kind)
        log.record(design, user, action, revision.number, detail)
        notices.tell(readers, revision, user, action.value, detail)


def withdraw(revision: Revision, kind: str, access: Access, address: str = "") -> None:
    """One's own signature. An owner may name anyone's, as its signer may be long gone."""
    if kind not in Approval.Kind.values:
        raise Http404
    user = access.user
    with states.changing(revision.design_id) as design:
        readers = notices.concerned(revision)
        for signature in revision.approvals.filter(kind=kind):
            is_own = signature.user_id == user.pk
            if not ((signature.address or signature.name) == address if address else is_own):
                continue
            if not is_own:
                access.require(Feature.OWN)
            signature.delete()
            is_approval = kind == Approval.Kind.APPROVED
            action = log.Action.WITHDREW_APPROVAL if is_approval else log.Action.WITHDREW_CHECK
            detail = "" if is_own else f"It was signed by {signature.signer}."
            log.record(design, user, action, revision.number, detail)
            did = f"withdrew {'an approval' if is_approval else 'a check'} of"
            notices.tell(readers, revision, user, did, detail)
