"""The tolerances that the report prints: those of the manufacturing sheet, in its very words."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from calculations.engine import Analysis
from calculations.figures.common_charts import axis_names

from .sheet.rows import NOT_STATED, REFERENCE, with_mark
from .sheet.specification import Page, pages


class Ordered(NamedTuple):
    #: The temperature at which they hold.
    room: str
    #: Each with its label.
    limits: list[tuple[str, str]]


def _limit(value: str, tolerance: str) -> str:
    return f"{value}, tolerance not stated" if tolerance == NOT_STATED else f"{value} {tolerance}"


def _limits(page: Page) -> Iterator[tuple[str, str]]:
    load = axis_names(page.part.sheet)[1].capitalize()
    for test in page.loads.rows:
        if test.tolerance not in ("", REFERENCE):
            is_point = test.name.isdigit()
            which = test.name if is_point else f"({test.name.lower()}) at {test.position}"
            yield f"{load} {which}", _limit(test.load, test.tolerance)
    for row in page.sizes:
        if row.tolerance not in ("", REFERENCE):
            mark = row.mark or row.tolerance_mark
            yield row.label, with_mark(_limit(row.value, row.tolerance), mark)
    yield from ((row.label, row.marked) for row in page.making if row.label == "Tolerances")


def ordered(analysis: Analysis) -> dict[Analysis, Ordered]:
    """For each spring that is made. An assembly is inspected spring by spring."""
    made = (page for page in pages(analysis) if page.making)
    return {page.part.analysis: Ordered(page.loads.room, list(_limits(page))) for page in made}
