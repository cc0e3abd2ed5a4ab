"""Who did what to a design."""

from __future__ import annotations

from datetime import datetime
from typing import NamedTuple

from accounts.models import User, with_address

from ..models import Design, Event

Action = Event.Action


class Entry(NamedTuple):
    at: datetime
    name: str
    address: str
    action: str
    revision: int | None
    text: str
    detail: str

    @property
    def person(self) -> str:
        return with_address(self.name, self.address)


def record(
    design: Design, user: User, action: Action, number: int | None = None, detail: str = ""
) -> None:
    design.events.create(action=action, number=number, detail=detail, **Event.by(user))


def entries(design: Design, most: int | None = None) -> list[Entry]:
    """The newest first."""
    saves = design.revisions.order_by("-number").values_list(
        "created_at", "author", "author_address", "number", "message"
    )
    found = [
        Entry(e.at, e.name, e.address, e.action, e.number, str(e), e.detail)
        for e in design.events.order_by("-at", "-id")[:most]
    ] + [
        Entry(at, name, address, "saved", number, f"saved revision {number}", message)
        for at, name, address, number, message in saves[:most]
    ]
    return sorted(found, key=lambda entry: entry.at, reverse=True)[:most]
