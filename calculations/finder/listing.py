"""A search's outcome as a table and a plot, each design with its address in the workbench."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..engine.search import Found, Outcome
from ..engine.search.finding import requests_of
from ..engine.search.tidying import tidied
from ..engine.search.weighing import TRADED
from ..figures.trade_off import Spot, TradeOff, pareto_front
from ..inputs.address import workbench_url
from ..presentation.rows import Row, result_row
from ..presentation.search_columns import columns, material_name

#: Each plot's tab, and the figures on its two axes.
PLOTS = {
    "diameter": ("Mass and diameter", "outside_diameter", "mass"),
    "length": ("Mass and length", "free_length", "mass"),
    "safety": ("Mass and safety", "static_safety_factor", "mass"),
    "space": ("Diameter and length", "outside_diameter", "free_length"),
}
MOST_ON_FRONT = 25


class Entry(NamedTuple):
    found: Found
    material: str
    values: list[str]
    url: str


class Listing:
    def __init__(self, outcome: Outcome, view: Mapping[str, str] | None = None) -> None:
        self.outcome, self.wants = outcome, outcome.wants
        # A design that is being edited stays that design.
        self.view = {key: (view or {}).get(key) for key in ("design", "revision")}

    @cached_property
    def columns(self) -> list[Row]:
        return columns(self.outcome.designs[0].analysis, self.wants)

    def _entry(self, found: Found) -> Entry:
        values = [result_row(found.analysis.sheet, column.name).value for column in self.columns]
        address = workbench_url(found.inputs, **self.view)
        return Entry(found, material_name(found.analysis), values, address)

    @cached_property
    def entries(self) -> list[Entry]:
        return [self._entry(tidied(self.wants, f.inputs) or f) for f in self.outcome.designs]

    def plot(self, key: str) -> str:
        names = [self.wants.plotted_name(name) for name in PLOTS[key][1:]]
        rows = [TRADED.index(name) for name in PLOTS[key][1:]]
        passing = self.outcome.passing
        cloud = np.concatenate([weighed.traded[rows] for _, weighed in passing], axis=1)
        owners = [(n, at) for n, (_, weighed) in enumerate(passing) for at in range(len(weighed.d))]
        more_is_better = names[0].endswith("safety_factor")
        front = pareto_front(-cloud[0] if more_is_better else cloud[0], cloud[1])

        def spot(entry: Entry, label: str = "") -> Spot:
            sheet = entry.found.analysis.sheet
            figures = zip(self.columns, entry.values, strict=True)
            told = ", ".join(f"{c.label} {value} {c.unit}".strip() for c, value in figures)
            return Spot(
                sheet[names[0]], sheet[names[1]], label, f"{entry.material}: {told}", entry.url
            )

        spots = []
        for index in front[:: -(-len(front) // MOST_ON_FRONT) or 1]:
            number, at = owners[index]
            family, weighed = passing[number]
            if found := tidied(self.wants, requests_of(family, weighed.where([at]))[0]):
                spots.append(spot(self._entry(found)))
        ranked = [spot(entry, str(rank)) for rank, entry in enumerate(self.entries, 1)]
        quantities = [self.wants.kind.numbers[name] for name in names]
        return TradeOff(
            quantities,
            units=self.wants.units,
            cloud=cloud,
            front=front,
            on_front=spots,
            ranked=ranked,
        ).render()
