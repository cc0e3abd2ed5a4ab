"""How every API route reports errors, and describes itself."""

from __future__ import annotations

from typing import Any

from drf_spectacular.openapi import AutoSchema
from rest_framework import views
from rest_framework.response import Response

from accounts.access import Refusal
from calculations.engine import InputError
from calculations.web.validation import flattened_errors

ERRORS = {
    "400": "Bad input; each message says how to mend it",
    "401": "No valid token",
    "402": "Not on this plan, or the preview is over",
    "403": "Not for this role",
    "404": "No such object, or someone else's",
    "413": "The body is too large",
    "415": "The body is of another media type",
    "429": "Too many requests; see Retry-After",
    "503": "The database or the disk is unavailable",
}


def exception_handler(exception: Exception, context: dict[str, Any]) -> Response | None:
    """Every error is {"errors": {field: [messages]}}."""
    if isinstance(exception, InputError):
        return Response({"errors": exception.errors}, status=400)
    if isinstance(exception, Refusal):
        return Response(
            {"errors": {"request": [exception.message]}},
            exception.status,
            headers=exception.headers,
        )
    response = views.exception_handler(exception, context)
    if response is not None:
        errors: dict[str, list[str]] = {}
        for field, message in flattened_errors(response.data):
            errors.setdefault(field, []).append(
                "Not found." if response.status_code == 404 else message
            )
        response.data = {"errors": errors}
    return response


class Schema(AutoSchema):
    def _get_response_bodies(self, direction: Any = "response") -> dict[str, Any]:
        content = {"application/json": {"schema": {"$ref": "#/components/schemas/Errors"}}}
        errors = {code: {"description": text, "content": content} for code, text in ERRORS.items()}
        return errors | dict(super()._get_response_bodies(direction))
