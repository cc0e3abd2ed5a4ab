"""Rate limits, counted in the cache over fixed windows."""

from __future__ import annotations

import time
from ipaddress import IPv6Address, ip_network

from django.core.cache import cache
from django.http import HttpRequest

from .access import Refusal


def network_of(request: HttpRequest) -> str:
    """The caller's address; for IPv6 its /64, all of which one subscriber holds."""
    address: str = request.META.get("REMOTE_ADDR", "")
    if ":" not in address:
        return address
    return str(IPv6Address(address).ipv4_mapped or ip_network(f"{address}/64", strict=False))


def count(name: str, most: int, seconds: int, message: str = "") -> None:
    """Raises a 429 for the request that is one too many."""
    window, elapsed = divmod(int(time.time()), seconds)
    key = f"rate:{name}:{window}"
    try:
        used = cache.incr(key)
    except ValueError:
        used = 1 if cache.add(key, 1, seconds + 5) else cache.get(key, 0) + 1
    if used > most:
        wait = seconds - elapsed
        raise Refusal(
            429, message or f"Too many requests. Try again in {wait} s.", {"Retry-After": str(wait)}
        )
