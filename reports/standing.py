"""Who had signed a revision when a document was ordered, as the document prints it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from accounts.models import with_address
from calculations.models import Approval, Reason


def printed_time(approval: Approval) -> str:
    return f"{approval.at:%Y-%m-%d %H:%M} UTC"


@dataclass(frozen=True)
class Signature:
    name: str
    address: str = ""
    at: str = ""
    #: Such as "own work".
    mark: str = ""
    #: Those who signed for the same thing afterwards.
    also: Sequence[Signature] = ()
    #: Of its approval. The first release did not keep that.
    id: int | None = None

    @classmethod
    def of(cls, signed: Mapping[str, Any]) -> Signature:
        return cls(**{**signed, "also": [cls(**other) for other in signed.get("also", ())]})

    @property
    def everyone(self) -> list[Signature]:
        return [self, *self.also]

    @property
    def is_imported(self) -> bool:
        return "imported" in self.mark or self.name.endswith(" (imported)")  # the first release's

    def stands_as(self, approval: Approval) -> bool:
        """To sign again after a withdrawal is to give another signature."""
        if self.id is None:
            return (self.name, self.at) == (approval.name, printed_time(approval))
        return self.id == approval.pk

    def __str__(self) -> str:
        return "; ".join(
            ", ".join(filter(None, (with_address(s.name, s.address), s.at, s.mark)))
            for s in self.everyone
        )


@dataclass(frozen=True)
class Standing:
    checked: Signature | None
    approved: Signature | None
    is_released: bool
    reasons: list[Reason]
    superseded_by: int | None = None

    @classmethod
    def of(cls, letterhead: Mapping[str, Any]) -> Standing:
        checked, approved = (
            Signature.of(letterhead[kind]) if kind in letterhead else None
            for kind in Approval.Kind.values
        )
        # In the first release any approval was a release.
        is_released = letterhead.get("is_released", bool(approved and not approved.is_imported))
        reasons = [Reason(*reason) for reason in letterhead.get("reasons", [])]
        return cls(checked, approved, is_released, reasons, letterhead.get("superseded_by"))

    def __str__(self) -> str:
        if self.superseded_by:
            return f"Superseded by revision {self.superseded_by}"
        return "Released" if self.is_released else "Draft, not released"

    def is_withdrawn(self, approvals: Sequence[Approval]) -> bool:
        """Whether it shows a signature, or a release, that the revision no longer has."""
        if self.is_released and not any(approval.releases for approval in approvals):
            return True
        return any(
            not any(approval.kind == kind and printed.stands_as(approval) for approval in approvals)
            for kind, signed in zip(
                Approval.Kind.values, (self.checked, self.approved), strict=True
            )
            for printed in (signed.everyone if signed else ())
            if not printed.is_imported
        )
