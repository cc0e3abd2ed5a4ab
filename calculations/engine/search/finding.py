"""From all that passes to a short list of really different designs, each verified on its own."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import combinations, islice
from typing import Any, NamedTuple

import numpy as np

from .. import budget
from ..analysis import Analysis, calculate
from ..checks import PASS
from ..formula import working
from ..units import Real
from ..worksheet import InputError
from . import discs
from .candidates import Family
from .requirement import Requirement, wire_sizes
from .weighing import Weighed, coil_bucket, coil_counts, joined, size, weigh_family

MOST_CANDIDATES = 20_000_000
#: Two designs are the same idea unless wire or coils differ by these shares.
WIRE_DIFFERS, COILS_DIFFER = 0.04, 0.3


class Found(NamedTuple):
    inputs: dict[str, Any]
    analysis: Analysis

    def as_json(self) -> dict[str, Any]:
        analysis = self.analysis
        return {"inputs": self.inputs, "results": analysis.results, "verdict": analysis.verdict.key}


@dataclass
class Outcome:
    wants: Requirement
    designs: list[Found] = field(default_factory=list)
    candidates: int = 0
    #: Per family, the best passing candidate of each wire size and range of coils.
    passing: list[tuple[Family, Weighed]] = field(default_factory=list)
    #: The failing candidate that breaks the fewest conditions.
    nearest: tuple[Family, Weighed] | None = None
    blocking: list[Any] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    near_misses: list[Any] = field(default_factory=list)
    #: `wants` without what the search added.
    asked: Requirement | None = None
    #: As `nearest`, for discs.
    nearest_stack: dict[str, Any] | None = None

    def as_json(self) -> dict[str, Any]:
        shown = self.designs or [miss.found for miss in self.near_misses]
        document: dict[str, Any] = {
            "designs": [found.as_json() for found in self.designs],
            "units": shown[0].analysis.result_units if shown else {},
            "candidates": self.candidates,
            "notes": self.notes,
        }
        if self.wants.considered:
            document["materials"] = [grade._asdict() for grade in self.wants.considered]
        if not self.designs:
            document["blocking"] = [blocker.as_json() for blocker in self.blocking]
            document["nearest"] = [miss.as_json() for miss in self.near_misses]
        return document


def _best_of_each_kind(weighed: Weighed) -> Weighed:
    order = np.lexsort(
        (weighed.D, weighed.n, weighed.cost, bucket := coil_bucket(weighed.n), weighed.d)
    )
    d, bucket = weighed.d[order], bucket[order]
    return weighed.where(order[np.append(True, (d[1:] != d[:-1]) | (bucket[1:] != bucket[:-1]))])


def find(wants: Requirement) -> Outcome:
    budget.claim()
    if wants.kind.type == "disc":
        return _find_stacks(wants)
    outcome = Outcome(wants)
    families = [Family(wants, material) for material in wants.materials]
    with working(record=False):
        if (total := sum(map(size, families))) > MOST_CANDIDATES:
            raise InputError(
                {
                    "request": [
                        f"This would weigh {total:,} springs, and the limit is "
                        f"{MOST_CANDIDATES:,}. Name fewer materials, fewer coils or a "
                        "larger coil step."
                    ]
                }
            )
        kept: list[list[Weighed]] = [[] for _ in families]
        for family, passing in zip(families, kept, strict=True):
            for weighed in weigh_family(family):
                _keep(outcome, family, weighed, passing)
        for family, passing in zip(families, kept, strict=True):  # then the long springs
            costs = (weighed.cost.min() for each in kept for weighed in each)
            for weighed in weigh_family(family, to_beat=min(costs, default=np.inf)):
                outcome.candidates += len(weighed.d)
                _keep(outcome, family, weighed, passing)
        for family, passing in zip(families, kept, strict=True):
            outcome.candidates += len(wire_sizes(wants, family.material)) * len(coil_counts(family))
            if passing:
                outcome.passing.append((family, joined(passing)))
    _shortlist(outcome)
    return outcome


def _keep(outcome: Outcome, family: Family, weighed: Weighed, passing: list[Weighed]) -> None:
    if (passes := weighed.passes).any():
        passing.append(_best_of_each_kind(weighed.where(passes)))
    elif len(passes):
        _note_nearest(outcome, family, weighed)


def _find_stacks(wants: Requirement) -> Outcome:
    outcome = Outcome(wants, candidates=discs.count(wants))
    with working(record=False):
        stacks = sorted(discs.best_of_each_size(wants), key=lambda stack: stack[:2])
    outcome.nearest_stack = stacks[0].request if stacks else None
    designs = (verified(wants, stack.request) for stack in stacks if not stack.distance)
    outcome.designs = list(islice(filter(None, designs), wants.limit))
    return outcome


def closest_request(
    outcome: Outcome, find: Callable[[Requirement], Outcome] = find
) -> dict[str, Any] | None:
    """Of the candidate that breaks the fewest conditions."""
    if outcome.wants.kind.type == "disc":
        return outcome.nearest_stack
    if outcome.nearest:
        return requests_of(*outcome.nearest)[0]
    # Wire that is hopeless is not weighed, so there may be no nearest spring until that is allowed.
    eased = find(replace(outcome.wants.without("stress", "index"), limit=1))
    if eased.designs:
        return eased.designs[0].inputs
    return requests_of(*eased.nearest)[0] if eased.nearest else None


def _note_nearest(outcome: Outcome, family: Family, weighed: Weighed) -> None:
    def distance(candidates: Weighed) -> Real:
        return candidates.breaks.sum(axis=0) + 100 * candidates.breaks[0]

    nearest = weighed.where(np.lexsort((weighed.cost, distance(weighed)))[:1])
    if outcome.nearest is None or distance(nearest)[0] < distance(outcome.nearest[1])[0]:
        outcome.nearest = (family, nearest)


def requests_of(family: Family, weighed: Weighed) -> list[dict[str, Any]]:
    with working(record=False):
        sheet = family.sheet(weighed.d, weighed.n, weighed.D)
    extra = np.broadcast_to(
        sheet[family.solved_input] if family.solved_input else 0, weighed.d.shape
    )
    return [
        family.request(*values)
        for values in zip(weighed.d, weighed.n, weighed.D, extra, strict=True)
    ]


def meets(wants: Requirement, analysis: Analysis) -> bool:
    """In the request's own units, and with no allowance for rounding."""
    for limit in wants.limits:
        unit = limit.quantity.dimension.unit(wants.units)
        stated = limit._replace(value=float(f"{unit.from_engine(limit.value):.15g}"))
        if not stated.holds(unit.from_engine(analysis.sheet[limit.quantity.name])):
            return False
    if wants.stated and any(line.status > PASS for line in analysis.required):
        return False
    asked = (finding for finding in analysis.findings if finding.id in wants.checks)
    return not any(wants.misses(f.id, f.status, analysis.sheet) for f in asked)


def verified(wants: Requirement, inputs: dict[str, Any]) -> Found | None:
    """The arrays only propose: each design is calculated again, exactly as `calc` would."""
    for count in range(len(wants.conceded) + 1):
        for needed in combinations(wants.conceded, count):
            lean = {n: v for n, v in inputs.items() if n in needed or n not in wants.conceded}
            if meets(wants, analysis := calculate(lean, show_work=False)):
                return Found(lean, analysis)
    return None


def _shortlist(outcome: Outcome) -> None:
    wants = outcome.wants
    ranked = sorted(
        (cost, number, position)
        for number, (_, weighed) in enumerate(outcome.passing)
        for position, cost in enumerate(weighed.cost.tolist())
    )
    chosen: list[tuple[int, float, float]] = []
    requests: dict[int, list[dict[str, Any]]] = {}
    refusal = None
    for _, number, position in ranked[: 40 * wants.limit + 200]:
        family, weighed = outcome.passing[number]
        d, n = float(weighed.d[position]), float(weighed.n[position])
        if any(
            number == m and abs(d / d_0 - 1) < WIRE_DIFFERS and abs(n / n_0 - 1) < COILS_DIFFER
            for m, d_0, n_0 in chosen
        ):
            continue
        if number not in requests:
            requests[number] = requests_of(family, weighed)
        try:
            found = verified(wants, requests[number][position])
        except InputError as error:
            refusal = error
            continue
        if found:
            chosen.append((number, d, n))
            outcome.designs.append(found)
            if len(chosen) == wants.limit:
                return
    if refusal and not outcome.designs:
        raise refusal  # the fixed inputs contradict each other
