from __future__ import annotations

from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import Feature
from accounts.gate import caller_of, require

from .. import engine
from ..engine.materials import PROPERTIES, Material, find_materials
from .schema import ANY_OBJECT, TEXT, list_of, record, ref

JSON = "application/json"
MOST_AT_ONCE = 100


def _wants(request: Request, flag: str) -> bool:
    return request.query_params.get(flag, "").lower() in ("1", "true", "yes")


@extend_schema(
    summary="Check a spring",
    parameters=[OpenApiParameter("steps", bool, description="Add the shown work.")],
    request={JSON: ref("Calculation")},
    responses={200: ref("Analysis")},
)
@api_view(["POST"])
def calculate(request: Request) -> Response:
    """As `springsite calc --json`: a list of up to 100 springs gives a list.

    Open to a visitor during the preview.
    """
    steps, document = _wants(request, "steps"), request.data
    require(request, Feature.CALCULATE, heavy=isinstance(document, list))
    if not isinstance(document, list):
        return Response(engine.calculate(document, show_work=steps).as_json(steps=steps))
    if not 0 < len(document) <= MOST_AT_ONCE:
        raise engine.InputError({"request": [f"Send 1 to {MOST_AT_ONCE} springs, or use a batch."]})
    answers: list[dict[str, Any]] = []
    for item in document:
        try:
            answers.append(engine.calculate(item, show_work=steps).as_json(steps=steps))
        except engine.InputError as error:
            answers.append({"errors": error.errors})
    return Response(answers)


def _material(material: Material) -> dict[str, Any]:
    strength = material.strength
    figures = {
        name: {
            "value": round(PROPERTIES[name].si.from_engine(value), 9),
            "unit": PROPERTIES[name].si.name,
            "confidence": citation.confidence,
        }
        for name, (value, citation) in material.properties.items()
    }
    return {
        "id": material.id,
        "name": material.name,
        "description": material.description,
        "family": material.family,
        "note": material.note,
        "properties": figures,
        "strength": strength.range
        and {
            "from": strength.range[0],
            "to": strength.range[1],
            "confidence": strength.confidences,
        },
        "stock_sizes": {"metric": material.metric_sizes, "inch": material.inch_sizes, "unit": "mm"},
        "sources": [source.name for source in material.source_list],
    }


@extend_schema(
    summary="The material library",
    parameters=[
        OpenApiParameter("q", str, description="Words to look for, such as chrome vanadium.")
    ],
    responses={
        200: list_of(
            record({"id": TEXT, "name": TEXT, "description": TEXT, "properties": ANY_OBJECT})
        )
    },
)
@api_view(["GET"])
def materials(request: Request) -> Response:
    """Public. Diameters are in mm."""
    caller_of(request).count()
    return Response(
        [_material(material) for material in find_materials(request.query_params.get("q", ""))]
    )
