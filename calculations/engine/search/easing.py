"""The easier searches behind an explanation, each within a share of the request's budget."""

from __future__ import annotations

from dataclasses import replace
from math import ceil, floor

from .. import budget
from ..formula import working
from .candidates import Family
from .finding import MOST_CANDIDATES, Outcome, find
from .requirement import Requirement
from .weighing import size

#: A search may expect this share of what is left, as a dozen more may follow.
SHARE = 1 / 8
#: Most candidates are ruled out unweighed, so this many cost about one unit of work.
CANDIDATES_PER_UNIT = 8 * budget.CANDIDATES_PER_UNIT
COARSEST_STEP = 1


def _size(wants: Requirement) -> int:
    if wants.kind.type == "disc":
        return 0
    with working(record=False):
        return sum(size(Family(wants, material)) for material in wants.materials)


def _thinned(wants: Requirement, most: float) -> Requirement:
    """With only every nth coil count, so that what it finds the whole search would find too."""
    every = min(ceil(_size(wants) / max(most, 1)), floor(COARSEST_STEP / wants.coil_step + 1e-9))
    return replace(wants, coil_step=wants.coil_step * every) if every > 1 else wants


def find_unlimited(eased: Requirement) -> Outcome:
    """Without its limits a request may be too large to weigh, which is no fault of the caller's."""
    eased = _thinned(eased, 0.99 * MOST_CANDIDATES) if _size(eased) > MOST_CANDIDATES else eased
    return find(eased) if _size(eased) <= MOST_CANDIDATES else Outcome(eased)


def find_if_affordable(eased: Requirement) -> Outcome:
    """With fewer coil counts if the budget is tight, and with no design once it is spent."""
    with budget.if_affordable():
        thinned = _thinned(eased, SHARE * budget.left() * CANDIDATES_PER_UNIT)
        if thinned is not eased:
            budget.shorten()
        return find_unlimited(thinned)
    return Outcome(eased)
