"""Reads DATABASE_URL, REDIS_URL and EMAIL_URL so that no password is cut short or shown."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from django.core.exceptions import ImproperlyConfigured

Parsed = TypeVar("Parsed")
EXAMPLES = {
    "DATABASE_URL": "postgres://user:password@host:5432/name",
    "REDIS_URL": "redis://:password@host:6379/0",
    "EMAIL_URL": "smtp+tls://user:password@host:587",
}
_HOST = r"(\[[^\]]*\]|[^\[\]:/?#@,]*)(:\d*)?"
_QUERY = r"(\?\w+=[^#]*|\?[^#@]*)?(#[^@]*)?"
#: What can follow the password. Only a query's values, or a database's name, may hold an @.
_SERVER = re.compile(rf"{_HOST}(/[^?#@]*)?{_QUERY}")
_DATABASE = re.compile(rf"{_HOST}(,{_HOST})*(?=[/?])(/[^?#@]*|/[^?#/]*)?{_QUERY}")


def parsed(name: str, url: str, parse: Callable[[str], Parsed]) -> Parsed:
    """The parsers' own errors quote the URL, so none is let out."""
    if re.match(r"(?i)[a-z][\w.+-]*:(/|[^@]*$)", url):
        with suppress(ValueError, ImproperlyConfigured):
            return parse(_escaped(url, _DATABASE if name == "DATABASE_URL" else _SERVER))
    raise ImproperlyConfigured(f"Write {name} as {EXAMPLES[name]}.")


def _escaped(url: str, server: re.Pattern[str]) -> str:
    """Escapes the characters of a user and password that would end them, such as / and #."""
    scheme, _, rest = url.partition("://")
    if "@" not in rest or rest.startswith("/") or server.fullmatch(rest):
        return url
    for sign in re.finditer("@", rest):
        if server.fullmatch(rest, sign.end()):
            return f"{scheme}://{quote(rest[: sign.start()], safe=':%')}{rest[sign.start() :]}"
    raise ValueError("no server follows the password")


def verifying(url: str) -> str:
    """Unless a rediss:// URL says otherwise, Celery would accept any certificate."""
    parts = urlsplit(url)
    if parts.scheme not in ("redis", "rediss", "unix") or parts.port == 0:  # or it raises itself
        raise ValueError("not the address of a Redis")
    if parts.scheme != "rediss":
        return url
    options = dict(parse_qsl(parts.query))
    # Celery also knows CERT_REQUIRED and its like; the cache's client does not.
    demand = options.get("ssl_cert_reqs", "required").lower().removeprefix("cert_")
    if demand not in ("required", "optional", "none"):
        raise ValueError("Celery would take this for none")
    options.setdefault("ssl_check_hostname", "false" if demand == "none" else "true")
    return parts._replace(query=urlencode(options | {"ssl_cert_reqs": demand})).geturl()
