"""The few operations that must treat one spring and an array of candidates alike."""

from __future__ import annotations

import numpy as np

from .units import Real

MISSING = np.float64("nan")

#: Values this close count as equal, so that rounding in a unit conversion never flips a check.
SLACK = 1e-9


def where(condition: Real, then: Real, otherwise: Real = MISSING) -> Real:
    if isinstance(condition, np.ndarray):
        # Most blocks of candidates fall on one side, and testing that is cheaper than choosing.
        if condition.all():
            return then
        return np.where(condition, then, otherwise) if condition.any() else otherwise
    return then if condition else otherwise


def missing(value: Real) -> Real:
    if isinstance(value, np.ndarray):
        return np.not_equal(value, value)
    return np.True_ if value != value else np.False_


def known(value: Real) -> Real:
    return ~missing(value)


def below(value: Real, limit: Real) -> Real:
    """False where either is missing. The limit is not negative."""
    return value < limit * (1 - SLACK)


def above(value: Real, limit: Real) -> Real:
    """False where either is missing. The limit is not negative."""
    return value > limit * (1 + SLACK)


def within(value: Real, low: float, high: float) -> Real:
    return (value >= low * (1 - SLACK)) & (value <= high * (1 + SLACK))


def lowest(first: Real, *others: Real) -> Real:
    """Missing where any is missing."""
    for other in others:
        first = np.minimum(first, other)
    return first
