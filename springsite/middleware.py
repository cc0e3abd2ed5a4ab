"""What holds for every request: whom to believe, how large it may be, and outages."""

from __future__ import annotations

import errno
import logging
from collections.abc import Callable
from ipaddress import ip_address, ip_network

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from .errors import problem

logger = logging.getLogger(__name__)
Handler = Callable[[HttpRequest], HttpResponse]
LONGEST_ADDRESS = 32_000


def trusted_proxy(get_response: Handler) -> Handler:
    """Takes the client's address and scheme from X-Forwarded-*, but only from a known proxy."""
    networks = [ip_network(proxy, strict=False) for proxy in settings.TRUSTED_PROXIES]

    def is_proxy(address: str) -> bool:
        return _is_address(address) and any(ip_address(address) in network for network in networks)

    def middleware(request: HttpRequest) -> HttpResponse:
        meta = request.META
        hops = meta.pop("HTTP_X_FORWARDED_FOR", "").split(",")
        if networks and is_proxy(meta.get("REMOTE_ADDR", "")):
            if meta.get("HTTP_X_FORWARDED_PROTO") == "https":
                meta["wsgi.url_scheme"] = "https"
            # From the right: the client can write anything to the left of its own address.
            while hops and is_proxy(meta["REMOTE_ADDR"]) and _is_address(hop := hops.pop().strip()):
                meta["REMOTE_ADDR"] = hop
        return get_response(request)

    return middleware


def _is_address(text: str) -> bool:
    try:
        ip_address(text)
    except ValueError:
        return False
    return True


def security_headers(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", settings.CONTENT_SECURITY_POLICY)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


def request_limits(get_response: Handler) -> Handler:
    """Refuses an oversized request before any of its body is read."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        is_upload = request.content_type == "multipart/form-data" or request.path.endswith(
            "/import/"
        )
        # An upload's limit leaves room for the form around the file.
        limit = (
            settings.LARGEST_UPLOAD + 2**16 if is_upload else settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        )
        if length.isdecimal() and int(length) > limit:
            return problem(request, 413, f"This is too large. Send at most {limit // 1024**2} MB.")
        query = request.META.get("QUERY_STRING", "")
        if len(query) > LONGEST_ADDRESS or "%00" in query:
            return problem(request, 400, "This address is too long, or holds a null character.")
        return get_response(request)

    return middleware


class OutageMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        is_full = isinstance(exception, OSError) and exception.errno in (
            errno.ENOSPC,
            errno.EDQUOT,
            errno.EFBIG,
        )
        if not (is_full or isinstance(exception, OperationalError | InterfaceError)):
            return None
        logger.error("Storage is unavailable: %s", exception)
        cause = (
            "The server's disk is full"
            if is_full or "full" in str(exception)
            else "The database cannot be reached"
        )
        response = problem(
            request, 503, f"{cause}, so this was not carried out. Try again in a moment."
        )
        response["Retry-After"] = "5"
        return response
