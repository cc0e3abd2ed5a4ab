"""What pages of other packages say about reviews and links."""

from __future__ import annotations

from django import template

from accounts.gate import Caller
from accounts.models import Workspace

from ..designs import reviewing, sharing

register = template.Library()


@register.filter
def reviews_waiting(caller: Caller) -> int:
    if not caller.membership:
        return 0
    requests = reviewing.open_requests(caller.memberships)
    return requests.filter(reviewer=caller.membership.user_id).count()


@register.filter
def links_left_behind(workspace: Workspace) -> int:
    links = sharing.links_to(workspace.designs.filter(deleted_at=None), workspace)
    return sum(link.is_left_behind for link in links)
