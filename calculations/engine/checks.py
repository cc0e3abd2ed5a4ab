"""A check is an ordered list of rules, and the first that holds decides.

The conditions may be arrays, so a design search runs the very rules that word a report.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum
from math import isfinite
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .display import measure
from .elementwise import MISSING
from .units import NUMBER, Dimension, Real, UnitSystem


class Status(IntEnum):
    """In rising order of concern."""

    NA = 0
    PASS = 1
    WARN = 2
    UNKNOWN = 3
    FAIL = 4

    @property
    def key(self) -> str:
        return ("na", "pass", "warn", "unknown", "fail")[self]

    @property
    def label(self) -> str:
        return ("Not applicable", "Pass", "Warning", "Unknown", "Fail")[self]


NA, PASS, WARN, UNKNOWN, FAIL = Status
OTHERWISE = True

#: A template whose {names} are the spring's quantities, or a function that makes one.
Message: TypeAlias = str | Callable[[], str]
Rule: TypeAlias = tuple[Real, Status, Message]


class Check:
    __slots__ = ("dimension", "id", "is_ceiling", "label", "limit", "rules", "value")

    def __init__(
        self,
        id: str,
        label: str,
        *rules: Rule,
        value: Real = MISSING,
        at_least: Real = None,
        at_most: Real = None,
        dimension: Dimension = NUMBER,
    ) -> None:
        self.id, self.label, self.rules = id, label, rules
        self.value, self.dimension = value, dimension
        self.is_ceiling = at_most is not None
        self.limit = at_most if self.is_ceiling else MISSING if at_least is None else at_least

    def deciding_rule(self) -> Rule:
        for rule in self.rules:
            if rule[0]:
                return rule
        raise AssertionError(f"the check {self.id} has no last rule")

    def status(self) -> Real:
        """A Status, or an array of their codes."""
        undecided = []
        for condition, status, _ in self.rules:
            if isinstance(condition, np.ndarray):
                undecided.append((condition, status))
            elif condition:
                break
        if not undecided:
            return status
        codes: Real = np.int8(status)
        for condition, status in reversed(undecided):
            # On bytes, arithmetic is several times quicker than np.where.
            codes = codes + condition.view(np.int8) * (np.int8(status) - codes)
        return codes


class Finding(NamedTuple):
    """A check decided and worded for one spring. Value and limit are in engine units."""

    id: str
    label: str
    status: Status
    message: str
    value: float
    limit: float
    is_ceiling: bool
    dimension: Dimension
    system: UnitSystem

    @property
    def has_figures(self) -> bool:
        return isfinite(self.value) and isfinite(self.limit)

    @property
    def concern(self) -> tuple[int, float]:
        """Among equal statuses, the one nearest to its limit is the worst."""
        if not self.has_figures or min(self.value, self.limit) <= 0:
            return self.status, 0
        ratio = self.value / self.limit
        return self.status, round(ratio if self.is_ceiling else 1 / ratio, 9)

    @property
    def shown_value(self) -> str:
        return measure(self.value, self.dimension, self.system)

    @property
    def shown_limit(self) -> str:
        sign = "≤" if self.is_ceiling else "≥"
        return f"{sign}\u00a0{measure(self.limit, self.dimension, self.system, trim=True)}"

    def as_json(self) -> dict[str, Any]:
        unit = self.dimension.unit(self.system)
        return {
            "id": self.id,
            "label": self.label,
            "status": self.status.key,
            "value": finite_or_none(unit.from_engine(float(self.value))),
            "limit": finite_or_none(unit.from_engine(float(self.limit))),
            "unit": unit.name,
            "message": self.message,
        }


def finite_or_none(value: float) -> float | None:
    number = float(value)
    return number if number - number == 0 else None


@dataclass(frozen=True)
class Verdict:
    key: str
    summary: str

    @classmethod
    def of(cls, findings: Iterable[Finding]) -> Verdict:
        statuses = [finding.status for finding in findings]
        worst = max(statuses)
        count = statuses.count(worst)
        plural = "s" * (count != 1)
        if worst is FAIL:
            return cls("fail", f"Fails {count} check{plural}")
        if worst is UNKNOWN:
            return cls("incomplete", f"Incomplete: {count} check{plural} could not be made")
        if worst is WARN:
            return cls("warn", f"Passes with {count} warning{plural}")
        return cls("pass", "Passes every check")
