"""Designs as a versioned JSON file, with their whole history. docs/formats.md describes it."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from typing import Any

from django.db.models import QuerySet

from ..models import FORMAT_VERSION, Approval, Design, Revision

FORMAT = "springsite-designs"


def _approval_document(approval: Approval) -> dict[str, Any]:
    return {
        "kind": approval.kind,
        "name": approval.name,
        "at": approval.at.isoformat(),
        "address": approval.address,
        "is_own_work": approval.is_own_work,
        "is_imported": approval.is_imported,
        "reasons": approval.reasons,
    }


def revision_document(revision: Revision) -> dict[str, Any]:
    return {
        "revision": revision.number,
        **revision.details,
        "author": revision.author,
        "author_address": revision.author_address,
        "message": revision.message,
        "created_at": revision.created_at.isoformat(),
        "engine_version": revision.engine_version,
        "inputs": revision.inputs,
        **revision.outcome,
        "approvals": [_approval_document(approval) for approval in revision.approvals.all()],
    }


def file_for_outsiders(revision: Revision) -> str:
    """One revision, without what was written for colleagues."""
    document = revision_document(revision) | {"message": ""}
    del document["internal_notes"]
    designs = [{"revisions": [document]}]
    whole = {"format": FORMAT, "version": FORMAT_VERSION, "designs": designs}
    return json.dumps(whole, ensure_ascii=False) + "\n"


def file_of(histories: Iterable[Iterable[Revision]]) -> Iterator[str]:
    yield f'{{"format": "{FORMAT}", "version": {FORMAT_VERSION}, "designs": ['
    for position, history in enumerate(histories):
        revisions = [
            revision_document(revision) for revision in sorted(history, key=lambda r: r.number)
        ]
        yield ",\n" * (position > 0) + json.dumps({"revisions": revisions}, ensure_ascii=False)
    yield "]}\n"


def export(designs: QuerySet[Design]) -> Iterator[str]:
    with_history = designs.prefetch_related("revisions__approvals").iterator(chunk_size=100)
    return file_of(design.revisions.all() for design in with_history)
