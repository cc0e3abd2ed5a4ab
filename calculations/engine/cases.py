"""Other circumstances in which the same spring must also pass, or could only fail.

A case is the whole calculation done again with an input changed. Every check takes the worse of
its own status and the case's, so no check has to know about it.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from .checks import FAIL, NA, PASS, UNKNOWN, WARN, Finding, Status
from .units import Real

#: What each status of a case counts as, from NA to FAIL.
AS_IT_IS = (NA, NA, WARN, UNKNOWN, FAIL)
WARNS_AT_MOST = (NA, NA, WARN, WARN, WARN)
FAILURE_WARNS = (NA, NA, NA, NA, WARN)
CAN_ONLY_FAIL = (NA, NA, NA, NA, FAIL)


class Case(NamedTuple):
    #: Of the spring as it is built. None takes an input out.
    changes: Mapping[str, Any]
    counts_as: tuple[Status, ...]
    #: For the spring as it was entered. It may quote the case's own `{message}`.
    words: str
    #: Which of an array of candidates it concerns.
    concerns: Real = True
    #: The ids of the checks that it bears on; empty for all.
    checks: tuple[str, ...] = ()

    def bears_on(self, id: str) -> bool:
        return id in self.checks or not self.checks


def worst_findings(
    own: list[Finding], cases: Iterable[tuple[Case, list[Finding]]]
) -> list[Finding]:
    worst = {finding.id: finding for finding in own}
    for case, findings in cases:
        for other in findings:
            status, present = case.counts_as[other.status], worst[other.id]
            is_nearer = case.counts_as is AS_IT_IS and other.concern > present.concern
            if case.bears_on(other.id) and status > PASS and (status > present.status or is_nearer):
                message = case.words.format(message=other.message)
                worst[other.id] = other._replace(status=status, message=message)
    return list(worst.values())


def worst_statuses(
    own: Mapping[str, Real], cases: Iterable[tuple[Case, Mapping[str, Real]]]
) -> dict[str, Real]:
    worst = dict(own)
    for case, statuses in cases:
        counts_as = np.array(case.counts_as, np.int8)
        for id, status in statuses.items():
            if case.bears_on(id):
                worst[id] = np.maximum(worst[id], counts_as[status] * case.concerns)
    return worst
