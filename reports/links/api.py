from __future__ import annotations

from datetime import datetime
from typing import Any
from uuid import UUID

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import Feature
from accounts.gate import require_object
from calculations.designs import sharing
from calculations.designs.lookup import WORKSPACE_OF, design_for, revision_of
from calculations.models import Link
from calculations.web.api_schema import BOOLEAN, ID, INTEGER, TEXT, TIME, list_of, record
from calculations.web.validation import checked

from . import making

LINK = record(
    {
        "id": ID,
        "revision": INTEGER,
        "documents": list_of(ID),
        "shows_calculation": BOOLEAN,
        "expires_at": TIME | {"type": ["string", "null"]},
        "at": TIME,
        **dict.fromkeys(("url", "label", "name", "address"), TEXT),
    }
)


class LinkSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(
        min_value=1, required=False, help_text="Default: the latest."
    )
    documents = serializers.ListField(
        child=serializers.UUIDField(), default=list, help_text="Ids of the revision's reports."
    )
    shows_calculation = serializers.BooleanField(default=True)
    expires_at = serializers.DateTimeField(allow_null=True, default=None)
    label = serializers.CharField(  # type: ignore[assignment]
        max_length=120, allow_blank=True, default="", help_text="Its holder does not see this."
    )

    def validate_expires_at(self, moment: datetime | None) -> datetime | None:
        if moment and moment <= timezone.now():
            raise serializers.ValidationError("Give a time that is still to come.")
        return moment


def _document(request: Request, link: Link) -> dict[str, Any]:
    return {
        "id": link.pk,
        "url": request.build_absolute_uri(link.get_absolute_url()),
        "revision": link.revision.number,
        "documents": sorted(link.documents.values_list("pk", flat=True)),
        "expires_at": link.expires_at and link.expires_at.isoformat(),
        "at": link.at.isoformat(),
        **{name: getattr(link, name) for name in ("shows_calculation", "label", "name", "address")},
    }


@extend_schema(methods=["GET"], summary="A design's pinned links", responses={200: list_of(LINK)})
@extend_schema(
    methods=["POST"],
    summary="Pin a link to a revision",
    request=LinkSerializer,
    responses={201: LINK},
)
@api_view(["GET", "POST"])
def design_links(request: Request, pk: UUID) -> Response:
    if request.method != "POST":
        links = Link.objects.filter(revision__design=design_for(request, pk, Feature.READ)[0])
        return Response([_document(request, link) for link in links.select_related("revision")])
    design, access = design_for(request, pk, Feature.WRITE)
    terms = checked(LinkSerializer(data=request.data), ignoring=())
    revision = revision_of(design, terms.pop("revision", None))
    return Response(_document(request, making.make(revision, access.user, **terms)), 201)


@extend_schema(summary="End a pinned link", responses={204: None})
@api_view(["DELETE"])
def link(request: Request, pk: UUID) -> Response:
    found, access = require_object(
        request, Link, pk, Feature.SAFEGUARD, workspace_id_of=WORKSPACE_OF
    )
    sharing.unpin(found, access.user)
    return Response(status=204)
