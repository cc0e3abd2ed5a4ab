"""The terms, privacy page and contact address, which only the operator can supply."""

from __future__ import annotations

from typing import Any

from django.conf import settings
from django.core import checks


def operator_links() -> dict[str, str]:
    """For templates. Each is empty if it is not set."""
    return {
        "terms_url": settings.TERMS_URL,
        "privacy_url": settings.PRIVACY_URL,
        "contact_email": settings.CONTACT_EMAIL,
    }


def check_links(**_: Any) -> list[checks.CheckMessage]:
    unset = [f"SPRINGSITE_{name.upper()}" for name, value in operator_links().items() if not value]
    if not (settings.PRODUCTION and unset):
        return []
    return [
        checks.Warning(
            "Buyers look for terms, a privacy page and a contact address. The site lacks "
            f"{len(unset)} of the three.",
            hint=f"Set {' and '.join(unset)}.",
            id="springsite.W001",
        )
    ]
