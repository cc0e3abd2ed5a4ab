"""One full check against the peers, and a million against bare NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from calculations.engine.formula import working
from calculations.engine.request import read_request
from calculations.engine.springs.compression import Compression

from .measuring import milliseconds, peak_megabytes, peer, report, side_by_side

SPRING = {
    "wire_diameter": 4, "mean_diameter": 40, "active_coils": 10, "free_length": 170,
    "force_1": 100, "force_2": 400, "duty": "dynamic", "operating_frequency": 5,
}  # fmt: skip
MILLION, BLOCK = 1_000_000, 16_384


def candidates() -> dict[str, Any]:
    """Unsorted, and each with a wire size of its own: the worst case for the tables."""
    random = np.random.default_rng(1)
    d, n = random.uniform(1, 9, MILLION), random.uniform(3, 20, MILLION)
    D, L_0 = d * random.uniform(4, 16, MILLION), (n + 2) * d * random.uniform(1.5, 4, MILLION)
    return {"wire_diameter": d, "mean_diameter": D, "active_coils": n, "free_length": L_0}


def blocks(arrays: dict[str, Any]) -> list[dict[str, Any]]:
    return [
        {name: a[start : start + BLOCK] for name, a in arrays.items()}
        for start in range(0, MILLION, BLOCK)
    ]


def bare_numpy(blocks: list[dict[str, Any]]) -> object:
    """Rate, Wahl stress and critical free length."""
    G, E, F = 81500.0, 206000.0, 400.0
    for block in blocks:
        d, D, n = block["wire_diameter"], block["mean_diameter"], block["active_coils"]
        w = D / d
        rate = G * d**4 / (8 * D**3 * n)
        stress = ((4 * w - 1) / (4 * w - 4) + 0.615 / w) * 8 * F * D / (np.pi * d**3)
        critical = np.pi * D / 0.5 * np.sqrt(2 * (E - G) / (2 * G + E))
    return rate, stress, critical


def full_check(given: dict[str, Any]) -> object:
    with working(record=False):
        return Compression.solved(given).statuses()


def main() -> None:
    springs = [read_request(SPRING | {"mean_diameter": 40 + n / 1000})[1] for n in range(1000)]
    [thousand] = side_by_side(lambda: [full_check(given) for given in springs])
    one, toolbox, springcalc = thousand / 1000, peer("me-toolbox"), peer("springcalc")
    report(
        "One full check / me-toolbox", one / toolbox, at_most=1, detail=milliseconds(one, toolbox)
    )
    report(
        "springcalc / one full check",
        springcalc / one,
        at_least=100,
        detail=milliseconds(springcalc, one),
    )

    million = blocks(candidates())

    def all_of_them() -> None:
        for block in million:
            full_check(springs[0] | block)

    ours, bare = side_by_side(all_of_them, lambda: bare_numpy(million))
    report(
        "Full check of a million / bare NumPy",
        ours / bare,
        at_most=8,
        detail=milliseconds(ours, bare),
    )
    report("Peak memory, MB", peak_megabytes(), at_most=500)
