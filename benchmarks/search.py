"""The design search and the tolerance study against bare NumPy's million; and remedies."""

from __future__ import annotations

from functools import partial
from typing import Any

from calculations.engine import calculate
from calculations.engine.materials import MATERIALS
from calculations.engine.remedies import remedies
from calculations.engine.search import search
from calculations.engine.tolerance_study import study

from .engine import SPRING, bare_numpy, blocks, candidates
from .measuring import milliseconds, peak_megabytes, report, side_by_side

LOADS = {"force_1": 100, "force_2": 400, "max_outside_diameter": 45, "end_condition": 0.5}
#: With a stroke the coil diameter is solved; with a least stroke it has to be searched for.
GIVEN_RATE, FREE_RATE = LOADS | {"stroke": 30, "duty": "dynamic"}, LOADS | {"min_stroke": 30}
OVERLOADED = SPRING | {"force_2": 480}
EVERY = {"materials": list(MATERIALS)}


def main() -> None:
    bare = partial(bare_numpy, blocks(candidates()))
    sheet = calculate(SPRING).sheet
    subjects: dict[str, tuple[Any, float]] = {
        "One material, given rate": (partial(search, GIVEN_RATE), 3),
        "All materials, given rate": (partial(search, GIVEN_RATE | EVERY), 30),
        "One material, free rate": (partial(search, FREE_RATE), 3),
        "All materials, free rate": (partial(search, FREE_RATE | EVERY), 30),
        "Tolerance study": (partial(study, sheet), 2),
    }
    for name, (subject, target) in subjects.items():
        ours, theirs = side_by_side(subject, bare, rounds=5)
        report(
            f"{name} / bare NumPy", ours / theirs, at_most=target, detail=milliseconds(ours, theirs)
        )
    fine, coarse = side_by_side(
        *(partial(search, GIVEN_RATE | {"coil_step": step}) for step in (0.01, 0.1))
    )
    report("Ten times the candidates", fine / coarse, at_most=11, detail=milliseconds(fine, coarse))
    analysis = calculate(OVERLOADED)
    advised, checked = side_by_side(
        partial(remedies, OVERLOADED, analysis), partial(calculate, OVERLOADED)
    )
    report("Remedies / one calculation", advised / checked, detail=milliseconds(advised, checked))
    report("Peak memory, MB", peak_megabytes(), at_most=500)
