"""Reviews, comments, signatures and the log, for programs."""

from __future__ import annotations

from contextlib import suppress
from typing import Any
from uuid import UUID

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.exceptions import UnsupportedMediaType
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import Feature
from accounts.gate import caller_of, require

from ..engine import InputError
from ..models import LONGEST_NOTES, Approval, Comment, Event, ReviewRequest
from ..web.api_schema import BOOLEAN, ID, INTEGER, TEXT, TIME, list_of, record, ref
from ..web.validation import checked
from . import log, reviewing, signing
from .api import revision_json
from .lookup import design_for, review_request_for, revision_of

_ACT = {"name": TEXT, "address": TEXT, "at": TIME}
REQUEST = record(
    {"id": ID, "design": ID, "revision": INTEGER, "reviewer": TEXT, "message": TEXT, **_ACT}
)
COMMENT = record({"revision": INTEGER, "text": TEXT, "changes_needed": BOOLEAN, **_ACT})
ENTRY = record(
    {
        **_ACT,
        "action": {"enum": ["saved", *Event.Action.values]},
        "revision": {"type": ["integer", "null"]},
        "text": TEXT,
        "detail": TEXT,
    }
)
KIND = OpenApiParameter("kind", str, OpenApiParameter.PATH, enum=Approval.Kind.values)


class AskSerializer(serializers.Serializer[Any]):
    reviewer = serializers.EmailField(help_text="The address of an editor or an owner.")
    message = serializers.CharField(max_length=LONGEST_NOTES, required=False, allow_blank=True)


class CommentSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=LONGEST_NOTES)
    changes_needed = serializers.BooleanField(default=False)


class SignatureSerializer(serializers.Serializer[Any]):
    reasons = serializers.DictField(
        child=serializers.CharField(max_length=signing.LONGEST_REASON),
        required=False,
        help_text="For a release: a text for each check in `reasons_needed`, under its id.",
    )


def _act(act: Comment | ReviewRequest) -> dict[str, Any]:
    return {
        "revision": act.revision.number,
        "name": act.name,
        "address": act.address,
        "at": act.at.isoformat(),
    }


def _request(asked: ReviewRequest) -> dict[str, Any]:
    return _act(asked) | {
        "id": asked.pk,
        "design": asked.revision.design_id,
        "reviewer": asked.reviewer.email,
        "message": asked.message,
    }


def _comment(comment: Comment) -> dict[str, Any]:
    return _act(comment) | {"text": comment.text, "changes_needed": comment.needs_changes}


@extend_schema(summary="The reviews that wait for you", responses={200: list_of(REQUEST)})
@api_view(["GET"])
def queue(request: Request) -> Response:
    user = require(request, Feature.READ).user
    waiting = reviewing.open_requests(caller_of(request).memberships).filter(reviewer=user)
    return Response([_request(asked) for asked in waiting])


@extend_schema(
    summary="Ask a colleague for a review", request=AskSerializer, responses={201: REQUEST}
)
@api_view(["POST"])
def ask(request: Request, pk: UUID, number: int) -> Response:
    design, access = design_for(request, pk, Feature.APPROVE)
    revision = revision_of(design, number)
    fields = checked(AskSerializer(data=request.data), ignoring=())
    asked = reviewing.ask(revision, access, fields["reviewer"], fields.get("message", ""))
    return Response(_request(asked), 201)


@extend_schema(summary="Cancel or decline a review", responses={204: None})
@api_view(["DELETE"])
def cancel(request: Request, pk: UUID) -> Response:
    asked, access = review_request_for(request, pk)
    reviewing.cancel(asked, access.user)
    return Response(status=204)


@extend_schema(summary="A design's comments, oldest first", responses={200: list_of(COMMENT)})
@api_view(["GET"])
def comments(request: Request, pk: UUID) -> Response:
    written = reviewing.comments_on(design_for(request, pk, Feature.READ)[0])
    return Response([_comment(comment) for comment in written])


@extend_schema(summary="Comment on a revision", request=CommentSerializer, responses={201: COMMENT})
@api_view(["POST"])
def comment(request: Request, pk: UUID, number: int) -> Response:
    design, access = design_for(request, pk, Feature.APPROVE)
    revision = revision_of(design, number)
    fields = checked(CommentSerializer(data=request.data), ignoring=())
    written = reviewing.comment(
        revision, access, fields["text"], needs_changes=fields["changes_needed"]
    )
    return Response(_comment(written), 201)


def _reasons(request: Request) -> dict[str, str] | None:
    """The first release read no body here, so whatever else a program sends is still let by."""
    sent = None
    with suppress(InputError, UnsupportedMediaType):
        sent = request.data
    if not (isinstance(sent, dict) and "reasons" in sent):
        return None
    return dict(checked(SignatureSerializer(data=sent))["reasons"])


@extend_schema(
    methods=["POST"],
    summary="Check or release a revision",
    description="`approved` releases it. If a check did not pass and no `reasons` are sent, the "
    "approval is recorded but releases nothing: see `state` in the answer.",
    parameters=[KIND],
    request=SignatureSerializer,
    responses={200: ref("Revision")},
)
@extend_schema(
    methods=["DELETE"],
    summary="Withdraw a signature",
    parameters=[
        KIND,
        OpenApiParameter("signer", str, description="For an owner: another signer's address."),
    ],
    responses={200: ref("Revision")},
)
@api_view(["POST", "DELETE"])
def approve(request: Request, pk: UUID, number: int, kind: str) -> Response:
    is_signing = request.method == "POST"
    design, access = design_for(request, pk, Feature.APPROVE if is_signing else Feature.SAFEGUARD)
    revision = revision_of(design, number)
    if is_signing:
        signing.sign(revision, kind, access, _reasons(request))
    else:
        signing.withdraw(revision, kind, access, request.query_params.get("signer", ""))
    return Response(revision_json(revision))


@extend_schema(summary="Who did what to a design, newest first", responses={200: list_of(ENTRY)})
@api_view(["GET"])
def design_log(request: Request, pk: UUID) -> Response:
    entries = log.entries(design_for(request, pk, Feature.READ)[0])
    return Response([entry._asdict() | {"at": entry.at.isoformat()} for entry in entries])
