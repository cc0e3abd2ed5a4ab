"""The working of a check that is decided in another case, such as cold or under a shock."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..engine import Analysis
from ..engine.checks import Finding
from ..engine.formula import working
from ..engine.steps import Step
from ..engine.worksheet import Worksheet
from .bearing import Ancestry, Bearing, is_quoted, other_criteria

#: The words of the one case that does not open with its name.
UNPEENED = "Without the credit for peening"


def deciding_cases(part: Analysis, bearing: Bearing) -> list[tuple[str, list[Step]]]:
    """Each with those steps to its findings that the rest of the method does not have."""
    with working(record=False):
        cases = list(_deciding(part.sheet, part.findings))
    worked = ((name, _steps(other, findings, bearing)) for name, other, findings in cases)
    return [(name, steps) for name, steps in worked if steps]


def _deciding(
    sheet: Worksheet, findings: Sequence[Finding]
) -> Iterator[tuple[str, Worksheet, list[Finding]]]:
    """A case may have cases of its own, as a shock on the cold spring."""
    said = {(finding.id, finding.message) for finding in findings}
    for case, other in sheet.cases():
        deciding = [
            f for f in other.findings() if (f.id, case.words.format(message=f.message)) in said
        ]
        if deciding:
            head, has_name, _ = case.words.partition(": {message}")
            name = head if has_name else UNPEENED
            yield name, other, deciding
            for inner, innermost, its_findings in _deciding(other, deciding):
                yield f"{name}. {inner}", innermost, its_findings


def _steps(case: Worksheet, findings: list[Finding], bearing: Bearing) -> list[Step]:
    with working(record=True):
        traced = Analysis(case.solved(case.given))
    others = other_criteria(traced)
    quoted = (step for step in traced.steps if is_quoted(step, findings))
    needed = Ancestry(step for step in quoted if step.quantity.name not in others)
    return [step for step in traced.steps if step in needed and step not in bearing.needed]
