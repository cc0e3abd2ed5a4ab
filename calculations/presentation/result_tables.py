"""Every result and its shown work, section by section."""

from __future__ import annotations

from itertools import groupby

from ..engine import Analysis
from ..engine.steps import Step
from .rows import Row, result_row


def step_sections(analysis: Analysis) -> list[tuple[str, list[Step]]]:
    steps = (step for step in analysis.steps if step.section != "Inputs")
    return [(section, list(group)) for section, group in groupby(steps, lambda step: step.section)]


def result_sections(analysis: Analysis) -> list[tuple[str, list[Row]]]:
    def row(step: Step) -> Row:
        remark = (
            "own value"
            if step.is_override
            else "unverified"
            if step.confidence == "unverified"
            else ""
        )
        return result_row(analysis.sheet, step.quantity.name)._replace(remark=remark)

    return [(section, [row(step) for step in steps]) for section, steps in step_sections(analysis)]
