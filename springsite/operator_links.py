"""The terms, privacy page and contact address, which only the operator can supply."""

from __future__ import annotations

from django.conf import settings


def operator_links() -> dict[str, str]:
    """For templates. Each is empty if it is not set."""
    return {
        "terms_url": settings.TERMS_URL,
        "privacy_url": settings.PRIVACY_URL,
        "contact_email": settings.CONTACT_EMAIL,
    }
