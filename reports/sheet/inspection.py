"""Where an inspector holds a spring at 20 °C, and what it carries there. In engine units."""

from __future__ import annotations

from math import ceil, floor, inf, isfinite, log10
from typing import NamedTuple

import numpy as np

from calculations.engine.formula import working
from calculations.engine.units import LENGTH
from calculations.engine.worksheet import Worksheet
from calculations.figures.common_charts import axis_names

from . import discs

#: A test length is given in steps of this share of the travel, so that rounding moves no load.
FINEST_STEP = 1 / 250
#: The name of the place that stands in for working points that a spring may not reach.
TEST = "Test"


class Station(NamedTuple):
    name: str
    travel: float
    load: float
    #: Plus or minus. Missing if there is none.
    tolerance: float
    rate: float
    #: Whether every spring that keeps to the sheet's sizes gets there.
    is_in_reach: bool

    @property
    def is_too_wide(self) -> bool:
        return self.is_in_reach and self.tolerance >= self.load


class Inspection:
    def __init__(self, sheet: Worksheet, cold: Worksheet) -> None:
        self._sheet, self._cold = sheet, cold
        self.travel, self.load = axis_names(sheet)
        self.longest_solid = _longest_solid(cold)
        beyond = sheet.unreachable()
        travels = {n: sheet[f"{self.travel}_{n}"] for n in (1, 2) if n not in beyond}
        self.points = {
            n: self.at(travel, str(n))
            for n, travel in travels.items()
            if travel > 0 and sheet[f"{self.load}_{n}"] > 0
        }
        is_short = beyond or not all(point.is_in_reach for point in self.points.values())
        self.test = self._short_of_solid() if is_short and "end_type" in sheet.inputs else None

    @property
    def measured(self) -> list[Station]:
        return [at for at in (*self.points.values(), self.test) if at and at.is_in_reach]

    def cold_at(self, travel: float) -> Worksheet:
        return self._cold.at(**{f"{self.travel}_2": np.float64(travel)})

    def at(self, travel: float, name: str = "") -> Station:
        cold = self.cold_at(travel)
        load = cold[f"{self.load}_2"]
        tolerance = cold.get("moment_tolerance" if self.load == "moment" else "force_tolerance_2")
        if "inspection_tolerance" in cold.given:
            tolerance = cold["inspection_tolerance"] * load
        rate = cold.get("rate_2") if isfinite(cold.get("rate_2")) else cold.get("rate")
        is_solid = cold.get("length_2") - travel * FINEST_STEP <= self.longest_solid
        return Station(
            name, float(travel), float(load), float(tolerance), float(rate), not is_solid
        )

    def _short_of_solid(self) -> Station | None:
        """At the shortest length that the method lets it work at, or else halfway to solid."""
        free = self._cold["free_length"]
        if not (room := free - self.longest_solid) > 0:
            return None
        with working(record=False):
            travel = free - self._cold.solid.shortest_working_length(room)
        travel, unit = max(travel, room / 2), LENGTH.unit(self._sheet.units).size
        step = unit * 10 ** floor(log10(travel / 20 / unit))  # for a round figure
        return self.at(free - step * ceil((free - travel) / step), TEST)


def _longest_solid(cold: Worksheet) -> float:
    if cold.type == "disc":
        return float(cold["in_series"] * cold["in_parallel"] * discs.thickest(cold))
    lengths = map(cold.get, ("max_solid_length", "assumed_solid_length"))
    return float(next(filter(isfinite, lengths), -inf))
