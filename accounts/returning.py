"""The page to return to after log-in, sign-up or checkout."""

from __future__ import annotations

from django.utils.http import url_has_allowed_host_and_scheme

#: Leaves room within what Django will redirect to.
LONGEST = 16_000


def is_own_page(address: str) -> bool:
    """Django's own test refuses more than 2,048 characters, which a system's inputs can be.

    What follows the question mark cannot lead to another site.
    """
    path, _, query = address.partition("?")
    is_plain = len(address) <= LONGEST and query.isprintable() and query.isascii()
    return url_has_allowed_host_and_scheme(path if is_plain else address, None)
