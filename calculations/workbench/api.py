from __future__ import annotations

from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import api_view
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import Feature
from accounts.gate import require

from .. import engine
from ..engine.remedies import with_remedies
from ..web.api_schema import JSON, ref

MOST_AT_ONCE, MOST_WITH_ADVICE = 100, 10


def _wants(request: Request, flag: str) -> bool:
    return request.query_params.get(flag, "").lower() in ("1", "true", "yes")


@extend_schema(
    summary="Check a spring",
    parameters=[
        OpenApiParameter("steps", bool, description="Add the shown work."),
        OpenApiParameter("advice", bool, description="Add remedies to checks that warn or fail."),
    ],
    request={JSON: ref("Calculation")},
    responses={200: ref("Analysis")},
)
@api_view(["POST"])
def calculate(request: Request) -> HttpResponse:
    """As `springsite calc --json`: a list of up to 100 springs gives a list (10 with advice).

    Open to a visitor during the preview.
    """
    steps, advice, document = _wants(request, "steps"), _wants(request, "advice"), request.data
    require(request, Feature.CALCULATE, heavy=advice or isinstance(document, list))

    def answer(spring: object) -> dict[str, Any]:
        analysis = engine.calculate(spring, show_work=steps)
        return (
            with_remedies(spring, analysis, steps=steps)
            if advice
            else analysis.as_json(steps=steps)
        )

    if not isinstance(document, list):
        return Response(answer(document))
    most = MOST_WITH_ADVICE if advice else MOST_AT_ONCE
    if not 0 < len(document) <= most:
        raise engine.InputError({"request": [f"Send 1 to {most} springs, or use a batch."]})

    def written(spring: object) -> bytes:
        try:
            return JSONRenderer().render(answer(spring))
        except engine.InputError as error:
            return JSONRenderer().render({"errors": error.errors})

    # One by one: no other thread runs while JSON is written, and the whole can be 150 MB.
    return HttpResponse(b"[%b]" % b",".join(map(written, document)), content_type=JSON)
