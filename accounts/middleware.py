from __future__ import annotations

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRedirect

from .access import Refusal
from .gate import caller_of


def page_to_return_to(request: HttpRequest) -> str:
    """After log-in or checkout. A POST cannot be repeated, so its form's page stands in."""
    if request.method == "GET" and "HX-Request" not in request.headers:
        return request.get_full_path()
    page = request.headers.get("HX-Current-URL") or request.headers.get("Referer", "")
    return page.removeprefix(request.build_absolute_uri("/")[:-1]) or "/"


class AccessMiddleware(MiddlewareMixin):
    """Sets the preview's cookie, and turns a refusal into a page."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        caller_of(request).remember(response)
        return response

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, Refusal):
            return None
        back, is_partial = page_to_return_to(request), "HX-Request" in request.headers
        if exception.status == 401:
            login = redirect_to_login(back)
            return HttpResponseClientRedirect(login.url) if is_partial else login
        template = "accounts/_wall.html" if is_partial else "accounts/refused.html"
        response = render(
            request, template, {"refusal": exception, "back": back}, status=exception.status
        )
        for name, value in exception.headers.items():
            response[name] = value
        return response
