"""End forms of a compression spring: their inactive coils and what they add to the solid length."""

from __future__ import annotations

from typing import NamedTuple

from ..provenance import EN_1, OWN_RULE, SHIGLEY, Citation
from ..quantity import Choice, Group


class Ends(NamedTuple):
    inactive_coils: float
    #: The solid length is (total coils + this) wire diameters.
    solid_addition: float
    citation: Citation


_SHIGLEY = {
    "closed_ground": Ends(2, 0, Citation(f"{SHIGLEY}: squared and ground ends")),
    "closed": Ends(2, 1, Citation(f"{SHIGLEY}: squared ends")),
    "open_ground": Ends(1, 0, Citation(f"{SHIGLEY}: plain and ground ends")),
    "open": Ends(0, 1, Citation(f"{SHIGLEY}: plain ends")),
}
_EN = {
    ("cold", "closed_ground"): Ends(2, 0, Citation(f"{EN_1}: cold coiled, closed and ground")),
    ("cold", "closed"): Ends(2, 1.5, Citation(f"{EN_1}: cold coiled, closed, not ground")),
    ("hot", "closed_ground"): Ends(1.5, -0.3, Citation(f"{EN_1}: hot coiled, ground")),
    ("hot", "closed"): Ends(1.5, 1.5, Citation(f"{OWN_RULE}: hot coiled, closed, not ground")),
    ("hot", "open"): Ends(0, 1.1, Citation(f"{EN_1} and {SHIGLEY}: hot coiled, open")),
}


def ends(end_type: str, coiling: str, *, en: bool) -> Ends:
    return (en and _EN.get((coiling, end_type))) or _SHIGLEY[end_type]


def end_type_choice() -> Choice:
    return Choice(
        {
            "closed_ground": "Closed, ground",
            "closed": "Closed",
            "open_ground": "Open, ground",
            "open": "Open",
        },
        aliases={
            "squared and ground": "closed_ground",
            "squared": "closed",
            "closed, not ground": "closed",
            "closed, unground": "closed",
            "C&G": "closed_ground",
            "plain and ground": "open_ground",
            "plain": "open",
            "open, not ground": "open",
        },
        label="Ends",
        help="Closed (squared) end coils are inactive; grinding shortens the solid length.",
        group=Group.ENDS,
        default="closed_ground",
    )
