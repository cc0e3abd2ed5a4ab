"""Puts a revision's reports on the design pages, whose views know nothing of them."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Mapping
from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe

from calculations.models import Revision

from ..pdf import printable
from ..views.files import list_context

register = template.Library()


@register.inclusion_tag("reports/_list.html")
def report_list(
    revision: Revision, rights: Mapping[str, bool] | None = None, share_key: str = ""
) -> dict[str, Any]:
    return list_context(revision) | {"rights": rights, "share_key": share_key}


@register.filter
def embedded(svg: str) -> SafeString:
    """Still vectors and text. As an image it skips the HTML parser and the page's style sheets."""
    source = b64encode(printable(svg).encode()).decode()
    return mark_safe(f'<img class="figure" alt="" src="data:image/svg+xml;base64,{source}">')
