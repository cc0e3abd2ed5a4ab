from __future__ import annotations

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import Feature
from accounts.gate import require, require_object

from ..models import Catalogue
from ..web.api_schema import ID, INTEGER, TEXT, TIME, record

CATALOGUE = record({"id": ID, "name": TEXT, "size": INTEGER, "created_at": TIME})


def list_catalogues(request: Request) -> Response:
    workspace = require(request, Feature.READ).workspace
    return Response(list(workspace.catalogues.values(*CATALOGUE["required"])))


@extend_schema(summary="Delete a catalogue", responses={204: None})
@api_view(["DELETE"])
def catalogue(request: Request, pk: UUID) -> Response:
    require_object(request, Catalogue, pk, Feature.WRITE)[0].delete()
    return Response(status=204)
