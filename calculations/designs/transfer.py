"""Designs as a versioned JSON file, with their whole history. docs/formats.md describes it."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from rest_framework import serializers

from accounts.models import Workspace

from ..engine import ENGINE_VERSION, InputError
from ..models import FORMAT_VERSION, Approval, Design, Revision
from ..parsing.errors import unreadable
from ..web.validation import checked
from . import saving
from .serializers import DetailsSerializer

FORMAT = "springsite-designs"
MOST_REVISIONS = 10_000


def revision_document(revision: Revision) -> dict[str, Any]:
    outcome = revision.outcome
    return {
        "revision": revision.number,
        **revision.details,
        "author": revision.author,
        "message": revision.message,
        "created_at": revision.created_at.isoformat(),
        "engine_version": revision.engine_version,
        "inputs": revision.inputs,
        **outcome,
        "approvals": [
            {"kind": a.kind, "name": a.name, "at": a.at.isoformat()}
            for a in revision.approvals.all()
        ],
    }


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


class _ApprovalSerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField(Approval.Kind.values)
    name = serializers.CharField(max_length=254)
    at = serializers.DateTimeField()


class _CheckSerializer(serializers.Serializer[Any]):
    id = serializers.RegexField(r"^\w{1,60}$")
    status = serializers.ChoiceField(["pass", "warn", "fail", "unknown", "na"])
    label = serializers.CharField(max_length=120, required=False)  # type: ignore[assignment]
    message = serializers.CharField(max_length=2000, required=False)
    unit = serializers.CharField(max_length=20, required=False, allow_blank=True)
    value = serializers.FloatField(
        allow_null=True, required=False, min_value=-1e300, max_value=1e300
    )
    limit = serializers.FloatField(
        allow_null=True, required=False, min_value=-1e300, max_value=1e300
    )


class _OutcomeSerializer(serializers.Serializer[Any]):
    verdict = serializers.ChoiceField(["pass", "warn", "incomplete", "fail"])
    results = serializers.DictField()
    units = serializers.DictField(child=serializers.CharField(max_length=20, allow_blank=True))
    checks = _CheckSerializer(many=True)

    def validate(self, outcome: dict[str, Any]) -> dict[str, Any]:
        results = outcome["results"]
        numbers = [
            n for value in results.values() for n in (value if isinstance(value, list) else [value])
        ]
        are_numbers = all(
            n is None or (isinstance(n, int | float) and abs(n) < 1e300) for n in numbers
        )
        if not are_numbers or not all(
            name.isidentifier() for name in (*results, *outcome["units"])
        ):
            raise serializers.ValidationError("The results must be numbers under plain names.")
        return outcome


class _RevisionSerializer(DetailsSerializer):
    author = serializers.CharField(max_length=254)
    created_at = serializers.DateTimeField()
    engine_version = serializers.CharField(max_length=20)
    approvals = _ApprovalSerializer(many=True, required=False)


def _read_revision(document: Any) -> tuple[Revision, list[Approval]]:
    fields = checked(_RevisionSerializer(data=document))
    revision = saving.draft(fields["inputs"], fields, fields["author"], fields.get("message", ""))
    revision.created_at = fields["created_at"]
    # What today's engine gives is worked out afresh; what an earlier one gave is history.
    if fields["engine_version"] != ENGINE_VERSION:
        revision.engine_version, revision.outcome = (
            fields["engine_version"],
            checked(_OutcomeSerializer(data=document)),
        )
    signed = {approval["kind"]: approval for approval in fields.get("approvals", [])}
    return revision, [
        Approval(revision=revision, is_imported=True, **approval) for approval in signed.values()
    ]


def _histories(document: Any) -> list[list[Any]]:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise unreadable("This is not a file of designs exported from Springsite.")
    if document.get("version") != FORMAT_VERSION:
        raise unreadable(
            f"This file is not in format {FORMAT_VERSION}. If it is from a later release, "
            "upgrade this site."
        )
    designs = document.get("designs")
    histories = (
        [d.get("revisions") if isinstance(d, dict) else None for d in designs]
        if isinstance(designs, list)
        else [None]
    )
    found = [history for history in histories if isinstance(history, list) and history]
    if len(found) < len(histories):
        raise unreadable("The file must hold a list of designs, each with a list of revisions.")
    if sum(map(len, found)) > MOST_REVISIONS:
        raise unreadable(
            f"Import at most {MOST_REVISIONS} revisions at a time: export a filtered list."
        )
    return found


def import_designs(workspace: Workspace, document: Any) -> list[Design]:
    """All of them as new designs, or none."""
    histories: list[list[Revision]] = []
    approvals: list[Approval] = []
    for position, history in enumerate(_histories(document)):
        histories.append([])
        for number, item in enumerate(history):
            try:
                revision, signed = _read_revision(item)
            except InputError as error:
                raise InputError(error.under(f"designs.{position}.revisions.{number}")) from None
            histories[-1].append(revision)
            approvals += signed
    with transaction.atomic():
        designs = saving.create_many(workspace, histories)
        Approval.objects.bulk_create(approvals)
    return designs
