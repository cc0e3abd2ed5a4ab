"""Error pages, and their JSON twins for the API."""

from __future__ import annotations

import sys
from http import HTTPStatus

from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from jobs.outages import cause_of

from .operator_links import operator_links

TITLES = {
    400: "That request was not understood",
    403: "That is not allowed",
    404: "There is nothing here",
    413: "That is too large",
    500: "Something broke on our side",
    503: "Back in a moment",
}
WRONG_HOST = (
    "This site does not answer to that name. Its operator must add the name to SPRINGSITE_HOSTS, "
    "or have the proxy pass on the Host header."
)


def problem(request: HttpRequest, status: int, message: str) -> HttpResponse:
    """Only a 404 shows who is logged in. The others must work while the database does not."""
    if request.path.startswith("/api/"):
        return JsonResponse({"errors": {"request": [message]}}, status=status)
    context = {
        "status": status,
        "title": TITLES.get(status, HTTPStatus(status).phrase),
        "message": message,
        **operator_links(),
    }
    known = request if status == 404 and hasattr(request, "user") else None
    return HttpResponse(render_to_string("site/error.html", context, known), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        return problem(request, 400, WRONG_HOST)
    return problem(request, 400, "Check the address and what was sent, and try again.")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return problem(request, 403, "Your account may not do this.")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return problem(
        request, 404, "The address may be mistyped, withdrawn, or belong to another account."
    )


def outage(request: HttpRequest, error: BaseException | None) -> HttpResponse | None:
    if not (cause := cause_of(error)):
        return None
    response = problem(
        request, 503, f"{cause}, so this was not carried out. Try again in a moment."
    )
    response["Retry-After"] = "5"
    return response


def server_error(request: HttpRequest) -> HttpResponse:
    if response := outage(request, sys.exception()):
        return response
    reference = getattr(request, "id", "")
    return problem(
        request, 500, f"Go back and try again. The operator can look it up as {reference}."
    )


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return problem(
        request, 403, "The form is out of date. Go back, reload the page and send it again."
    )
