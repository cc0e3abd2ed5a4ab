"""From all that passes to a short list of really different designs, each verified on its own."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..analysis import Analysis, calculate
from ..formula import working
from ..units import Real
from ..worksheet import InputError
from .candidates import Family
from .requirement import Requirement, wire_sizes
from .weighing import Weighed, coil_bucket, coil_counts, joined, size, weigh_family

MOST_CANDIDATES = 20_000_000
#: Two designs are the same idea unless wire or coils differ by these shares.
WIRE_DIFFERS, COILS_DIFFER = 0.04, 0.3


class Found(NamedTuple):
    inputs: dict[str, Any]
    analysis: Analysis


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

    def as_json(self) -> dict[str, Any]:
        designs = [
            {"inputs": inputs, "results": analysis.results, "verdict": analysis.verdict.key}
            for inputs, analysis in self.designs
        ]
        units = self.designs[0].analysis.result_units if self.designs else {}
        blocking = {} if designs else {"blocking": [entry.as_json() for entry in self.blocking]}
        counted = {"candidates": self.candidates, "notes": self.notes}
        return {"designs": designs, "units": units, **counted, **blocking}


def _best_of_each_kind(weighed: Weighed) -> Weighed:
    order = np.lexsort(
        (weighed.D, weighed.n, weighed.cost, bucket := coil_bucket(weighed.n), weighed.d)
    )
    d, bucket = weighed.d[order], bucket[order]
    return weighed.where(order[np.append(True, (d[1:] != d[:-1]) | (bucket[1:] != bucket[:-1]))])


def find(wants: Requirement) -> Outcome:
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
        for family in families:
            outcome.candidates += len(wire_sizes(wants, family.material)) * len(coil_counts(family))
            kept = []
            for weighed in weigh_family(family):
                if (passes := weighed.passes).any():
                    kept.append(_best_of_each_kind(weighed.where(passes)))
                elif len(passes):
                    _note_nearest(outcome, family, weighed)
            if kept:
                outcome.passing.append((family, joined(kept)))
    _shortlist(outcome)
    return outcome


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
    asked = (finding for finding in analysis.findings if finding.id in wants.checks)
    return not any(wants.misses(f.id, f.status, analysis.sheet) for f in asked)


def _shortlist(outcome: Outcome) -> None:
    """The arrays only propose: each design is calculated again, exactly as `calc` would."""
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
            analysis = calculate(requests[number][position], show_work=False)
        except InputError as error:
            refusal = error
            continue
        if meets(wants, analysis):
            chosen.append((number, d, n))
            outcome.designs.append(Found(requests[number][position], analysis))
            if len(chosen) == wants.limit:
                return
    if refusal and not outcome.designs:
        raise refusal  # the fixed inputs contradict each other
