"""Who had signed a revision when a document was ordered, as the document prints it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple


class Signature(NamedTuple):
    name: str
    address: str
    at: str
    #: Such as "own work".
    mark: str

    def __str__(self) -> str:
        named = f"{self.name} <{self.address}>" if self.address else self.name
        return ", ".join(filter(None, (named, self.at, self.mark)))


class Reason(NamedTuple):
    """Why a revision was released in spite of one of its checks."""

    label: str
    status: str
    text: str


@dataclass(frozen=True)
class Standing:
    checked: Signature | None
    approved: Signature | None
    is_released: bool
    reasons: list[Reason]

    @classmethod
    def of(cls, letterhead: Mapping[str, Any]) -> Standing:
        checked, approved = (
            Signature(*(signed.get(name, "") for name in Signature._fields))
            if (signed := letterhead.get(kind))
            else None
            for kind in ("checked", "approved")
        )
        reasons = [Reason(*reason) for reason in letterhead.get("reasons", [])]
        # The first release wrote "(imported)" into the name.
        is_released = approved is not None and not (
            approved.mark == "imported" or approved.name.endswith(" (imported)")
        )
        return cls(checked, approved, is_released, reasons)
