"""Published examples, recomputed. The tests and the public page both run these."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ..engine import Analysis, calculate
from ..engine.display import figure

EVIDENCE = {
    "direct": "Read in the document itself.",
    "quoted": "The book's figures, as a third party quotes them.",
    "companion": "The book's example, as recomputed by a FOSSEE textbook companion.",
    "program": "Another program's output.",
    "catalogue": "A maker's catalogue figures.",
}


class Line(NamedTuple):
    label: str
    unit: str
    published: float
    computed: float

    @property
    def difference(self) -> float:
        return self.computed / self.published - 1

    @property
    def shown(self) -> tuple[str, str, str]:
        percent = f"{100 * self.difference:+.2f} %".replace("-0.00", "+0.00").replace("-", "−")
        return figure(self.published, 6, trim=True), figure(self.computed, 5), percent


@dataclass(frozen=True)
class Example:
    title: str
    citation: str
    read_at: str
    evidence: str
    #: The rounding of the source, as a share of each figure.
    tolerance: float
    inputs: dict[str, Any]
    published: dict[str, Any]
    note: str = ""

    @cached_property
    def analysis(self) -> Analysis:
        return calculate(self.inputs, show_work=False)

    @property
    def evidence_text(self) -> str:
        return EVIDENCE[self.evidence]

    @cached_property
    def lines(self) -> list[Line]:
        lines = []
        for name, published in self.published.items():
            quantity, computed = self.analysis.sheet.results[name], self.analysis.results[name]
            unit = quantity.dimension.unit(self.analysis.units).sign
            if isinstance(published, list):
                pairs = enumerate(zip(published, computed, strict=True), 1)
                lines += [
                    Line(f"{quantity.label}: {number}", unit, *pair) for number, pair in pairs
                ]
            else:
                lines.append(Line(quantity.label, unit, published, computed))
        return lines

    @property
    def agrees(self) -> bool:
        return all(abs(line.difference) <= self.tolerance for line in self.lines)


@cache
def examples() -> list[Example]:
    text = Path(__file__).with_name("verification.toml").read_text(encoding="utf-8")
    return [Example(**table) for table in tomllib.loads(text)["example"]]
