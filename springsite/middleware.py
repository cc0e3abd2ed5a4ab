"""What holds for every request: whom to believe, and how large it may be."""

from __future__ import annotations

import logging
from collections.abc import Callable
from ipaddress import IPv4Network, IPv6Network, ip_address, ip_network

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from .bodies import declared_length, limit_for, too_large
from .errors import problem

logger = logging.getLogger(__name__)
Handler = Callable[[HttpRequest], HttpResponse]
LONGEST_ADDRESS = 32_000
#: By default nginx takes 4 KB of headers from us, all told.
LONGEST_REDIRECT = 2_800
#: It is `Secure`, so a browser that sends it back is on HTTPS, whatever we are told.
REDIRECTED_COOKIE = "sent_to_https"


def network(proxy: str) -> IPv4Network | IPv6Network:
    try:
        return ip_network(proxy, strict=False)
    except ValueError:
        raise ImproperlyConfigured(
            f"SPRINGSITE_TRUSTED_PROXIES holds “{proxy}”. Give addresses or networks, such as "
            "127.0.0.1 or 10.0.0.0/24, and no host names."
        ) from None


def trusted_proxy(get_response: Handler) -> Handler:
    """Takes the client's address and scheme from X-Forwarded-*, but only from a known proxy."""
    networks = list(map(network, settings.TRUSTED_PROXIES))

    def is_proxy(address: str) -> bool:
        address = address.removeprefix("::ffff:")  # IPv4, as a socket for both kinds reports it
        return _is_address(address) and any(ip_address(address) in known for known in networks)

    def middleware(request: HttpRequest) -> HttpResponse:
        meta = request.META
        hops = meta.pop("HTTP_X_FORWARDED_FOR", "").split(",")
        peer, says_https = meta.get("REMOTE_ADDR", ""), _says_https(request)
        if is_trusted := bool(networks) and is_proxy(peer):
            if says_https:
                meta["wsgi.url_scheme"] = "https"
            # From the right: the client can write anything to the left of its own address.
            while hops and is_proxy(meta["REMOTE_ADDR"]) and _is_address(hop := hops.pop().strip()):
                meta["REMOTE_ADDR"] = hop
        response = get_response(request)
        if settings.SECURE_SSL_REDIRECT and not request.is_secure() and response.status_code == 301:
            if says_https or REDIRECTED_COOKIE in request.COOKIES:
                return _misconfigured(request, peer, is_trusted=is_trusted)
            response.set_cookie(REDIRECTED_COOKIE, "1", max_age=10, secure=True, httponly=True)
        return response

    return middleware


def _says_https(request: HttpRequest) -> bool:
    return str(request.META.get("HTTP_X_FORWARDED_PROTO", "")).lower() == "https"


def _misconfigured(request: HttpRequest, peer: str, *, is_trusted: bool) -> HttpResponse:
    """In place of a redirect to HTTPS that would come back for ever."""
    mends = [] if is_trusted else [f"add its address, {peer}, to SPRINGSITE_TRUSTED_PROXIES"]
    mends += [] if _says_https(request) else ["have it send “X-Forwarded-Proto: https”"]
    message = (
        f"The proxy in front of this site is not set up. Its operator must {', and '.join(mends)}."
    )
    logger.warning(message)
    return problem(request, 400, message)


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
    """Refuses an oversized request before its body is read, and keeps our own headers small."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if declared_length(request.META) > (limit := limit_for(request.META)):
            return problem(request, 413, too_large(limit))
        query = request.META.get("QUERY_STRING", "")
        if len(query) > LONGEST_ADDRESS or "%00" in query:
            return problem(request, 400, "This address is too long, or holds a null character.")
        response = get_response(request)
        _shorten_redirect(response)
        return response

    return middleware


def _shorten_redirect(response: HttpResponse) -> None:
    """A long address, such as a large system's, moves from the headers into a page."""
    if response.status_code in (302, 303) and len(response["Location"]) > LONGEST_REDIRECT:
        response.content = render_to_string("site/onward.html", {"address": response["Location"]})
        response.status_code, response["Content-Length"] = 200, len(response.content)
        del response["Location"]
    elif len(response.get("HX-Redirect", "")) > LONGEST_REDIRECT:
        response["HX-Refresh"] = "true"
        del response["HX-Redirect"]
