"""Puts a revision's reports on the design pages, whose views know nothing of them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from django import template

from calculations.models import Revision

from ..views import list_context

register = template.Library()


@register.inclusion_tag("reports/_list.html")
def report_list(
    revision: Revision, rights: Mapping[str, bool] | None = None, share_key: str = ""
) -> dict[str, Any]:
    return list_context(revision) | {"rights": rights, "share_key": share_key}
