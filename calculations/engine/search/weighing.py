"""Weighs every wire size and coil count of a family, in blocks, and keeps those that pass."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .. import budget
from ..formulas import helical
from ..units import Real
from ..worksheet import Worksheet
from .candidates import HAIR, Family
from .requirement import Requirement, wire_sizes

BLOCK = 16_384
#: Up to the second, every multiple of the step is weighed. Longer springs follow in a second pass.
FEWEST_COILS, MOST_COILS = 2, 100
LONGEST = 10_000
#: Beyond 250 coils, neighbouring counts differ by this share.
LONG_STEP = 0.004
#: What no spring is longer than, closed up.
_LENGTHS = ("solid_length", "body_length", "free_length", "length_1", "length_2")
#: Where the diameter is free, it is first tried at this many indices, and then narrowed down.
SAMPLES, HALVINGS = 7, 20
#: And before that at this many coil counts, to rule out whole ranges of them.
COIL_SAMPLES = 14
#: The figures of the trade-off plot.
TRADED = ("mass", "outside_diameter", "free_length", "static_safety_factor")


class Weighed(NamedTuple):
    """Arrays with an entry per candidate. `breaks` has a row per condition."""

    d: Real
    n: Real
    D: Real
    cost: Real
    breaks: Real
    traded: Real

    def where(self, mask: Real) -> Weighed:
        return Weighed(*(values[..., mask] for values in self))

    @property
    def passes(self) -> Real:
        return ~self.breaks.any(axis=0)


def joined(parts: list[Weighed]) -> Weighed:
    return Weighed(*(np.concatenate(arrays, axis=-1) for arrays in zip(*parts, strict=True)))


def broken_conditions(wants: Requirement, sheet: Worksheet) -> list[Real]:
    """For each limit and then each check, the candidates that miss it."""
    statuses = sheet.statuses()
    return [
        *(~limit.holds(sheet[limit.quantity.name]) for limit in wants.limits),
        *(wants.misses(id, statuses[id], sheet) for id in wants.checks),
    ]


def weigh(family: Family, d: Real, n: Real, D: Real) -> Weighed:
    """The conditions are: being a real spring, each limit, and each check."""
    wants = family.wants
    cost, traded = np.empty(len(d)), np.empty((len(TRADED), len(d)), np.float32)
    breaks = np.empty((1 + len(wants.limits) + len(wants.checks), len(d)), bool)
    for start in range(0, len(d), BLOCK):
        part = slice(start, start + BLOCK)
        sheet = family.sheet(d[part], n[part], D[part])
        budget.spend(0)  # a place to give way: checking a block takes as long as solving it
        cost[part] = wants.cost(sheet)
        real = family.is_real(sheet)
        if family.has_rate:
            real = real & (abs(sheet["rate"] / family.required_rate(d[part], D[part]) - 1) < 1e-3)
        for row, broken in enumerate([~real, *broken_conditions(wants, sheet)]):
            breaks[row, part] = broken
        for row, name in enumerate(TRADED):
            traded[row, part] = sheet[wants.plotted_name(name)]
    return Weighed(
        d, n, D, cost=np.nan_to_num(cost, nan=np.inf, posinf=np.inf), breaks=breaks, traded=traded
    )


def coil_counts(family: Family) -> Real:
    wants = family.wants
    if family.has_coils:
        return np.ones(1)  # they follow from what is fixed
    if family.has_rate and family.diameter_name:
        return np.zeros(1)  # solved for each wire
    names = [
        name for name in wants.kind.numbers if name in ("active_coils", "body_coils", "total_coils")
    ]
    most = min((wants.bound(f"max_{name}", np.inf) for name in names), default=np.inf)
    least = max(wants.bound(f"min_{name}", 0) for name in names)
    most = min(most if most < np.inf else max(MOST_COILS, 2 * least), LONGEST)
    return (
        np.arange(np.ceil(FEWEST_COILS / wants.coil_step - 1e-9), most / wants.coil_step + 1e-9)
        * wants.coil_step
        + wants.coil_offset
    )


def long_coil_counts(family: Family) -> Real:
    """Beyond `coil_counts`, unless the job leaves no choice of coils or sets their limit."""
    wants, usual = family.wants, coil_counts(family)
    is_limited = any(limit.name.endswith("_coils") and limit.is_ceiling for limit in wants.limits)
    # At most 4 diameters long, at an index of 25.
    is_stubby = wants.must_pass("slenderness") and not wants.fixed.get("guided")
    if len(usual) < 2 or is_limited or is_stubby:
        return np.empty(0)
    step = wants.coil_step * np.ceil(1 / wants.coil_step)
    counts = np.unique(np.round(MOST_COILS * (1 + LONG_STEP) ** np.arange(1154) / step)) * step
    counts += wants.coil_offset
    return counts[(counts > usual[-1]) & (counts <= LONGEST)]


def _could_win(family: Family, d: Real, n: Real, D: Real, best: float) -> Real:
    """Whether a long spring of at least this diameter could fit, and cost less than `best`."""
    wants = family.wants
    room = min(min(wants.bound(f"max_{n}", np.inf), wants.fixed.get(n, np.inf)) for n in _LENGTHS)
    volume = helical.flat_coil_volume(d, D, n)
    least = {
        "mass": volume * family.probe["density"],
        "volume": volume,
        "outside_diameter": D + d,
        "free_length": n * d,
    }.get("" if wants.cost_of else wants.objective, -np.inf)
    return (n * d <= room) & (least < best)


def size(family: Family) -> int:
    """How many springs it takes to weigh the family, give or take the narrowing."""
    is_free = not (family.has_rate or family.diameter_name)
    return (
        len(wire_sizes(family.wants, family.material))
        * len(coil_counts(family))
        * (SAMPLES if is_free else 1)
    )


def _diameter_window(family: Family, d: Real) -> tuple[Real, Real]:
    """The mean diameters that the limits on index and diameter leave."""
    bound = family.wants.bound
    least, most = (
        (4, 12) if family.wants.must_pass("index") else (min(3, bound("min_spring_index", 3)), 25)
    )
    low, high = (
        d * max(least, bound("min_spring_index", 0), 1.1),
        d * min(most, bound("max_spring_index", np.inf)),
    )
    for name, offset in (("mean_diameter", 0), ("outside_diameter", -d), ("inside_diameter", d)):
        low, high = (
            np.maximum(low, bound(f"min_{name}", 0) + offset),
            np.minimum(high, bound(f"max_{name}", np.inf) + offset),
        )
    return low, high


def _worthwhile_wires(family: Family, wires: Real) -> Real:
    """Leaves out wire that is overstressed even in the tightest coil, where the load is fixed."""
    low, high = _diameter_window(family, wires)
    wires, low = wires[low <= high], low[low <= high]
    if (
        not family.wants.must_pass("stress")
        or not {"force_2", "moment_2"} & family.fixed.keys()
        or family.type == "torsion"
    ):
        return wires
    tightest = family.sheet(wires, np.float64(10), low)
    is_hopeless = tightest["static_safety_factor"] < 0.98 * tightest["required_safety_factor"]
    return wires[~np.broadcast_to(is_hopeless, wires.shape)]


def weigh_family(family: Family, to_beat: float | None = None) -> Iterator[Weighed]:
    """Passing and failing candidates, a few wire sizes at a time.

    With a cost `to_beat` they are the long springs, and only those that might.
    """
    is_long = to_beat is not None
    coils = long_coil_counts(family) if is_long else coil_counts(family)
    if not len(coils):
        return
    wires = _worthwhile_wires(family, wire_sizes(family.wants, family.material))
    if to_beat is not None:
        tightest = _diameter_window(family, wires)[0]
        wires = wires[_could_win(family, wires, coils[0], tightest, to_beat)]
    per_turn = max(8 * BLOCK // len(coils), 1)
    for start in range(0, len(wires), per_turn):
        some = wires[start : start + per_turn]
        d, n = np.repeat(some, len(coils)), np.tile(coils, len(some))
        n = family.fixed_coils(d) if family.has_coils else n
        low, high = (np.repeat(edge, len(coils)) for edge in _diameter_window(family, some))
        if not (family.has_rate or family.diameter_name):
            open_ = _not_ruled_out(family, some, coils).ravel() & (n > 0)
            if to_beat is not None:
                open_ &= _could_win(family, d, n, low, to_beat)
            elif not open_.any():
                open_[:: max(len(coils) // COIL_SAMPLES, 1)] = True  # to have a nearest miss
            low, high = low[open_] * (1 + HAIR), high[open_] * (1 - HAIR)
            if open_.any():
                yield _with_free_diameter(family, d[open_], n[open_], low, high)
            continue
        D = family.fixed_diameter(d) if family.diameter_name else family.diameter_for_rate(d, n)
        if family.diameter_name and family.has_rate and not family.has_coils:
            n = family.coils_for_rate(d, D)
        inside = (low * (1 - HAIR) <= D) & (high * (1 + HAIR) >= D) & (n > 0)
        if to_beat is not None:
            inside &= _could_win(family, d, n, D, to_beat)
        yield weigh(family, d[inside], n[inside], D[inside])


def _not_ruled_out(family: Family, wires: Real, coils: Real) -> Real:
    """By wire and coil count. A condition that fails at all four corners of a cell of coils and
    diameter fails inside it too."""
    if len(coils) <= 2 * COIL_SAMPLES:
        return np.ones((len(wires), len(coils)), bool)
    counts = np.geomspace(coils[0], coils[-1], COIL_SAMPLES)
    low, high = _diameter_window(family, wires)
    diameters = np.geomspace(low * (1 + HAIR), high * (1 - HAIR), 2 * SAMPLES - 1, axis=1)
    d, n, D = np.broadcast_arrays(wires[:, None, None], counts[:, None], diameters[:, None, :])
    breaks = weigh(family, d.ravel(), n.ravel(), D.ravel()).breaks.reshape(-1, *d.shape)
    breaks = breaks[:, :, 1:] & breaks[:, :, :-1]
    # Being a real spring may hold in a band narrower than a cell, so it rules nothing out.
    is_hopeless = (breaks[1:, ..., 1:] & breaks[1:, ..., :-1]).any(axis=0).all(axis=-1)
    return ~is_hopeless[:, np.searchsorted(counts, coils).clip(1, COIL_SAMPLES - 1) - 1]


def coil_bucket(n: Real) -> Real:
    """Springs of one wire whose coils differ by less than about half are the same idea."""
    return np.floor(np.log(n) / np.log(1.5)).astype(int)


def _with_free_diameter(family: Family, d: Real, n: Real, low: Real, high: Real) -> Weighed:
    """Finds each candidate's smallest and largest passing diameter, where that could be the best.

    Each condition holds over one range of diameters. The samples show between which two the
    range that all share must begin and end, however narrow it is.
    """
    samples = [
        weigh(family, d, n, low * (high / low) ** (step / (SAMPLES - 1))) for step in range(SAMPLES)
    ]
    found = list(samples)
    # The candidates come in order of wire and coils.
    group = np.cumsum(np.append(False, (np.diff(d) != 0) | (np.diff(coil_bucket(n)) != 0)))
    best = np.full(group.max(initial=0) + 1, np.inf)
    for sample in samples:
        np.minimum.at(best, group[sample.passes], sample.cost[sample.passes])
    each = np.arange(len(d))
    for ordered in (samples, samples[::-1]):
        holds = ~np.stack([sample.breaks for sample in ordered])
        costs, diameters = (
            np.stack([getattr(sample, name) for sample in ordered]) for name in ("cost", "D")
        )
        first, last = holds.argmax(axis=0), SAMPLES - 1 - holds[::-1].argmax(axis=0)
        edge = first.max(axis=0)
        outside, inside = (edge - 1, each), (edge, each)
        is_possible = holds.any(axis=0).all(axis=0) & (edge > 0) & (last.min(axis=0) >= edge - 1)
        is_narrow = last.min(axis=0) < edge
        could_win = (
            is_possible
            & (costs[outside] < best[group])
            & ((costs[outside] < costs[inside]) | is_narrow)
        )
        binding = (first == edge)[:, could_win]
        ends = [
            diameters[outside][could_win],
            diameters[inside][could_win],
            costs[outside][could_win],
        ]
        found.append(
            _narrowed(family, d[could_win], n[could_win], ends, binding, group[could_win], best)
        )
    return joined(found)


def _narrowed(
    family: Family, d: Real, n: Real, ends: list[Real], binding: Real, group: Real, best: Real
) -> Weighed:
    """Bisects to the edge of the binding conditions, and drops who can no longer win a group."""
    outside, inside, hope = ends
    for _ in range(HALVINGS):
        if not len(d):
            break
        middle = weigh(family, d, n, (outside + inside) / 2)
        is_inside = ~(middle.breaks & binding).any(axis=0)
        np.minimum.at(best, group[middle.passes], middle.cost[middle.passes])
        outside, inside = (
            np.where(is_inside, outside, middle.D),
            np.where(is_inside, middle.D, inside),
        )
        hope = np.where(is_inside, hope, middle.cost)
        # Outside the edge and breaking something else as well, the two ranges cannot meet.
        alive = (np.minimum(hope, middle.cost) <= best[group]) & (
            is_inside | ~(middle.breaks & ~binding).any(axis=0)
        )
        d, n, hope, group = d[alive], n[alive], hope[alive], group[alive]
        outside, inside, binding = outside[alive], inside[alive], binding[:, alive]
    # Checks forgive a billionth, which a design should not lean on.
    return weigh(family, d, n, inside * (1 + np.sign(inside - outside) * 1e-8))
