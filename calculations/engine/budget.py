"""The work that one request may do. It is counted, not timed, so that answers repeat.

One unit is one worksheet of one spring, about a third of a millisecond. Each worksheet counts
itself; other long work calls `spend` as it goes. What was asked for is always worked out. What only
adds to an answer, such as a near miss or a remedy, is left out once the budget is spent.

Outside `keeping_to`, as in a command or a job, nothing is counted and nothing is left out.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf

import numpy as np

WORK_OF_A_REQUEST = 24_000
#: So many candidates in an array cost as much as one spring on its own.
CANDIDATES_PER_UNIT = 500


class Busy(BaseException):
    """There is no room for heavy work now.

    It ends the request from wherever the work is. It is no Exception, so that no handler takes it
    for a fault of the spring.
    """

    #: Where the page finds its inputs again, if the request is a live update.
    address = ""


class _Spent(BaseException):
    pass


class Budget:
    def __init__(self, allowed: float | None = None) -> None:
        self.allowed = WORK_OF_A_REQUEST if allowed is None else allowed
        self.spent = 0.0
        self.is_shortened = False
        self.is_optional = False
        self.heeds_claims = True

    def spend(self, work: float) -> None:
        self.spent += work
        if self.is_optional and self.spent > self.allowed:
            raise _Spent

    def claim(self) -> None:
        """A server's budget finds room for heavy work here, or raises Busy."""


_current: ContextVar[Budget | None] = ContextVar("budget", default=None)


@contextmanager
def keeping_to(budget: Budget) -> Iterator[Budget]:
    token = _current.set(budget)
    try:
        yield budget
    finally:
        _current.reset(token)


def claim() -> None:
    """Call this before work that is known to be heavy, so that a refusal is quick."""
    if (budget := _current.get()) and budget.heeds_claims:
        budget.claim()


@contextmanager
def by_count_alone() -> Iterator[None]:
    """For a page that is not to be refused merely because it shows one large system."""
    budget = _current.get() or Budget()
    heeded, budget.heeds_claims = budget.heeds_claims, False
    try:
        yield
    finally:
        budget.heeds_claims = heeded


def spend(work: float) -> None:
    """Call this every few milliseconds: it is also where heavy work gives way to light."""
    if budget := _current.get():
        budget.spend(work)


def spend_on_sheet(inputs: Iterable[object]) -> None:
    if budget := _current.get():
        candidates = max((v.size for v in inputs if isinstance(v, np.ndarray)), default=0)
        budget.spend(1 + candidates / CANDIDATES_PER_UNIT)


def left() -> float:
    budget = _current.get()
    return budget.allowed - budget.spent if budget else inf


def shorten() -> None:
    """Notes that something was left out for want of budget. The answer must then say so."""
    if budget := _current.get():
        budget.is_shortened = True


def is_shortened() -> bool:
    budget = _current.get()
    return bool(budget and budget.is_shortened)


@contextmanager
def if_affordable() -> Iterator[None]:
    """The block is abandoned as soon as the budget is spent."""
    budget = _current.get() or Budget(inf)
    was_optional, budget.is_optional = budget.is_optional, True
    try:
        yield
    except _Spent:
        budget.is_shortened = True
    finally:
        budget.is_optional = was_optional
