"""Settings that are accepted at the start, but do not mean what their writer meant."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.core.checks import CheckMessage, Error
from django.core.exceptions import ImproperlyConfigured

from .environment import text, words
from .middleware import network

HOST = re.compile(r"\*|[\w.-]+|\[[\da-fA-F:.]+\]")


def _slips() -> Iterator[str]:
    for proxy in settings.TRUSTED_PROXIES:
        try:
            network(proxy)
        except ImproperlyConfigured as error:
            yield str(error)
    for host in words("SPRINGSITE_HOSTS"):
        if not HOST.fullmatch(host):
            yield f"SPRINGSITE_HOSTS holds “{host}”. Give bare names, with no scheme, port or path."
    if not re.match(r"(?i)https?://[^/]", text("SPRINGSITE_URL", "https://host")):
        yield "SPRINGSITE_URL must start with https:// or http://, or the links in mail will fail."
    if not settings.PRODUCTION and text("SPRINGSITE_ENV").lower().startswith("prod"):
        yield "SPRINGSITE_ENV must be exactly “production”. As it is, this site is not."
    if text("STRIPE_AUTOMATIC_TAX", "false") not in ("true", "false"):
        yield "STRIPE_AUTOMATIC_TAX must be exactly “true” or “false”. As it is, no tax is added."
    if not re.fullmatch("[a-z]{3}", settings.STRIPE_CURRENCY):
        yield "STRIPE_CURRENCY must be a code of three letters, such as eur."
    for name in ("STRIPE_SECRET_KEY", "STRIPE_WEBHOOK_SECRET"):
        if re.search(r"[^!-~]|[\"']", getattr(settings, name)):
            yield f"{name} holds a quotation mark, a space or the like. Copy it again."


def check_settings(**_: Any) -> list[CheckMessage]:
    return [Error(slip, id="springsite.E001") for slip in _slips()]
