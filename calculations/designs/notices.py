"""The mail that a review sends. It goes only to members, and never to whoever acted."""

from __future__ import annotations

from collections.abc import Iterable

from accounts import mail
from accounts.models import User

from ..models import Revision


def concerned(revision: Revision) -> set[int | None]:
    """Its author, and whoever has asked for, been asked for, commented on or signed it."""
    return {
        revision.saved_by_id,
        *(id for pair in revision.requests.values_list("user", "reviewer") for id in pair),
        *revision.comments.values_list("user", flat=True),
        *revision.approvals.values_list("user", flat=True),
    }


def tell(
    user_ids: Iterable[int | None], revision: Revision, actor: User, did: str, text: str = ""
) -> None:
    """`did` goes between the actor's name and the design's."""
    readers = User.objects.filter(
        pk__in=[id for id in user_ids if id and id != actor.pk],
        memberships__workspace=revision.design.workspace_id,
        is_active=True,
    )
    context = {
        "revision": revision,
        "actor": actor,
        "did": did,
        "text": text,
        "link": mail.link("revision", revision.design_id, revision.number),
    }
    for reader in readers:
        mail.send("review", reader.email, context)
