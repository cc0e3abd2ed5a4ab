from __future__ import annotations

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import Feature
from accounts.gate import require

from .. import engine
from ..catalogues.matching import matches_for
from ..engine import search as searching
from ..engine.requirement import LOAD_TOLERANCE
from ..engine.search.requirement import COIL_STEP, LIMIT, OBJECTIVE, STOCK
from ..engine.search.suitable import SUITABLE, SURROUNDINGS
from ..engine.tolerance_study import study
from ..web.api_schema import (
    ANY_OBJECT,
    INTEGER,
    JSON,
    NUMBER_OR_NULL,
    TEXT,
    VERDICT,
    input_schema,
    list_of,
    map_of,
    record,
    ref,
)

_REQUIREMENT = record(
    {"type": {"enum": list(searching.SEARCHABLE)}},
    {
        "materials": {"anyOf": [list_of(TEXT), {"const": SUITABLE}]},
        "accept_warnings": list_of(TEXT),
        "wire_diameters": list_of({"type": ["number", "string"]}),
        "checks": list_of(TEXT),
        **{
            quantity.name: input_schema(quantity)
            for quantity in (OBJECTIVE, COIL_STEP, LIMIT, STOCK, SURROUNDINGS, LOAD_TOLERANCE)
        },
    },
) | {
    "description": "Also any input as a fixed value, and min_NAME or max_NAME for any number.",
    "examples": [{"type": "compression", "force_1": 100, "force_2": 400, "stroke": 30}],
}
_DESIGN = {"inputs": ANY_OBJECT, "results": ref("Results"), "verdict": VERDICT}
_STOCK = {"part_number": TEXT, "catalogue": TEXT, "note": TEXT, "deviation": map_of(NUMBER_OR_NULL)}
_MISSES = list_of(record({"name": TEXT, "value": NUMBER_OR_NULL, "message": TEXT}))
_FOUND = record(
    {
        "designs": list_of(record(_DESIGN)),
        "units": map_of(TEXT),
        "candidates": INTEGER,
        "notes": list_of(TEXT),
    },
    {
        "materials": list_of(
            record({"material": TEXT, "is_tried": {"type": "boolean"}, "reason": TEXT})
        ),
        "blocking": _MISSES,
        "nearest": list_of(record(_DESIGN | {"misses": _MISSES, "changes": ANY_OBJECT})),
        "stock": list_of(record(_DESIGN | _STOCK)),
    },
)
_SPREAD = record(
    {
        **dict.fromkeys(("nominal", "mean", "deviation"), NUMBER_OR_NULL),
        "unit": TEXT,
        "worst_case": list_of(NUMBER_OR_NULL),
        "histogram": record({"edges": list_of(NUMBER_OR_NULL), "counts": list_of(INTEGER)}),
    }
)
_SOURCE = record({"name": TEXT, "tolerance": NUMBER_OR_NULL, "share_of_variance": NUMBER_OR_NULL})
_STUDY = record(
    {
        "samples": INTEGER,
        "seed": INTEGER,
        "load": _SPREAD,
        "static_safety_factor": _SPREAD,
        "share_within_limits": NUMBER_OR_NULL,
        "share_solid_first": NUMBER_OR_NULL,
        "cpk": NUMBER_OR_NULL,
        "sources": list_of(_SOURCE),
        "assumptions": list_of(TEXT),
    }
)


@extend_schema(summary="Find a spring", request={JSON: _REQUIREMENT}, responses={200: _FOUND})
@api_view(["POST"])
def search(request: Request) -> Response:
    """As `springsite search --json`. Where catalogue parts do the job, `stock` lists them.

    Open to a visitor during the preview.
    """
    membership = require(request, Feature.CALCULATE, heavy=True).membership
    outcome = searching.search(request.data)
    stock = matches_for(membership.workspace, outcome) if membership else []
    return Response(outcome.as_json() | ({"stock": [m.as_json() for m in stock]} if stock else {}))


@extend_schema(
    summary="A tolerance study", request={JSON: ref("Calculation")}, responses={200: _STUDY}
)
@api_view(["POST"])
def tolerances(request: Request) -> Response:
    """How the load and the safety factor at point 2 scatter in production."""
    require(request, Feature.CALCULATE, heavy=True)
    return Response(study(engine.calculate(request.data, show_work=False).sheet).as_json())
