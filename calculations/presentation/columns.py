"""Steps set in two columns by an estimate of their height.

CSS columns would do this exactly, but WeasyPrint lays their content out at least twice.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from math import ceil
from typing import Protocol, TypeVar

#: In lines of text. A page cannot break inside a band, so this bounds the gap at its foot.
TALLEST_BAND = 20


class Tall(Protocol):
    @property
    def height(self) -> float: ...


Item = TypeVar("Item", bound=Tall)


def _cut(items: Sequence[Item], share: float) -> tuple[Sequence[Item], Sequence[Item]]:
    """Where the first part comes nearest to this share of the height. It is never empty."""
    reached = list(accumulate(item.height for item in items))
    last = min(range(len(items)), key=lambda n: (abs(reached[n] - share * reached[-1]), -n))
    return items[: last + 1], items[last + 1 :]


def bands(items: Sequence[Item]) -> list[tuple[Sequence[Item], Sequence[Item]]]:
    """Each is read down its left column, and then down its right."""
    found = []
    while items:
        count = ceil(sum(item.height for item in items) / (2 * TALLEST_BAND))
        band, items = _cut(items, 1 / count)
        found.append(_cut(band, 1 / 2))
    return found
