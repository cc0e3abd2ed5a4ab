from __future__ import annotations

from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.gate import caller_of

from ..engine.materials import PROPERTIES, Material, find_materials
from ..web.api_schema import ANY_OBJECT, TEXT, list_of, record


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
