"""The loads that an inspector measures at 20 °C, with the spring held where it works."""

from __future__ import annotations

from math import isfinite
from typing import NamedTuple

import numpy as np

from calculations import figures
from calculations.engine.formula import working
from calculations.engine.units import ANGLE, FORCE, LENGTH, TEMPERATURE
from calculations.engine.worksheet import ROOM_TEMPERATURE, Worksheet
from calculations.figures.common_charts import axis_names
from calculations.figures.svg import Point

from . import discs
from .rows import NOT_STATED, REFERENCE, Writer, doubt

#: A test length is given in steps of this share of the travel, so that rounding moves no load.
FINEST_STEP = 1 / 250


class Load(NamedTuple):
    name: str
    position: str
    travel: str
    load: str
    tolerance: str
    in_service: str = ""
    #: Travel and load on the diagram.
    point: Point | None = None

    @property
    def is_gap(self) -> bool:
        return not self.load[0].isdigit()

    @property
    def cells(self) -> tuple[str, ...]:
        return self.name, self.position, self.travel, self.load, self.tolerance, self.in_service


class Loads:
    def __init__(self, write: Writer) -> None:
        self._write, self._sheet, self._shop = write, write.sheet, write.shop
        self._travel, self._load = axis_names(write.sheet)
        self.room = self._shop.figure(ROOM_TEMPERATURE, TEMPERATURE)
        self._is_too_wide = False
        loaded = [n for n in (1, 2) if self._is_loaded(n)]
        self.rows = [*self._test_of_one_disc(), *map(self._at_point, loaded)]
        if f"{self._load}_2" in write.missing:
            self.rows.append(Load("2", "", "", NOT_STATED, ""))

    def _is_loaded(self, n: int) -> bool:
        sheet = self._sheet
        has_travel = sheet[f"{self._travel}_{n}"] > 0 and sheet[f"{self._load}_{n}"] > 0
        return bool(has_travel) or n in sheet.unreachable()

    @property
    def title(self) -> str:
        is_inspected = not self._write.part.is_system
        return "Inspection loads" if is_inspected else "Loads of the assembly"

    @property
    def headings(self) -> tuple[str, ...]:
        """Of a load's cells. The last names the temperature, if all its springs share one."""
        leaves = (leaf for leaf in self._sheet.leaves() if "temperature" in leaf.inputs)
        degrees = {self._shop.figure(leaf["temperature"], TEMPERATURE) for leaf in leaves}
        is_turned, load = self._travel == "angle", self._load.capitalize()
        return (
            "Point",
            *(("Between legs", "Turned by") if is_turned else ("Length", "Travel")),
            f"{load} at {self.room}",
            "Tolerance",
            f"{load} in service" + (f", {degrees.pop()}" if len(degrees) == 1 else ""),
        )

    def _cold_at(self, n: int) -> Worksheet:
        return self._write.cold.at(
            **{f"{self._travel}_2": np.float64(self._sheet[f"{self._travel}_{n}"])}
        )

    def _at_point(self, n: int) -> Load:
        sheet, shop = self._sheet, self._shop
        travel, dimension = sheet[f"{self._travel}_{n}"], sheet.numbers[f"{self._load}_2"].dimension
        in_service = shop.figure(sheet[f"{self._load}_{n}"], dimension)
        if n in sheet.unreachable():
            beyond = f"Beyond {sheet.solid_name.lower()}"
            return Load(str(n), beyond, "", "Cannot be measured", "", in_service)
        if self._travel == "angle":
            places = [shop.figure(a, ANGLE) for a in ((sheet.free_angle - travel) % 360, travel)]
        else:
            lengths = (sheet[f"length_{n}"], travel)
            places = [shop.figure(L, LENGTH, step=travel * FINEST_STEP) for L in lengths]
        cold = self._cold_at(n)
        load, tolerance = cold[f"{self._load}_2"], self._tolerance(cold)
        shown, allowed = shop.figure(load, dimension), REFERENCE
        if isfinite(tolerance):
            self._is_too_wide |= tolerance >= load
            shown, allowed = shop.band(load, dimension, tolerance)
        elif "inspection_tolerance" in self._write.missing:
            allowed = NOT_STATED
        return Load(str(n), places[0], places[1], shown, allowed, in_service, (travel, load))

    def _tolerance(self, cold: Worksheet) -> float:
        if "inspection_tolerance" in cold.given:
            return float(cold["inspection_tolerance"] * cold[f"{self._load}_2"])
        return float(
            cold.get("moment_tolerance" if self._load == "moment" else "force_tolerance_2")
        )

    def _test_of_one_disc(self) -> list[Load]:
        """The standard tests the disc and not the stack, in which friction blurs the force."""
        sheet, shop = self._sheet, self._shop
        if sheet.type != "disc":
            return []
        travel = discs.TEST_TRAVEL * sheet["cone_height"]
        force = self._write.cold.stack.force_along(travel * sheet["in_series"])
        force /= sheet["in_parallel"]
        height, pressed = (
            shop.figure(length, LENGTH, step=travel * FINEST_STEP)
            for length in (sheet["free_height"] - travel, travel)
        )
        own = sheet.given.get("inspection_tolerance")
        if shares := (own, own) if own else discs.deviations(sheet, "force"):
            shown, allowed = shop.band(force, FORCE, *(share * force for share in shares))
            return [Load("One disc", height, pressed, shown, allowed)]
        return [Load("One disc", height, pressed, shop.figure(force, FORCE), NOT_STATED)]

    @property
    def curve(self) -> list[Point]:
        """At 20 °C."""
        cold = self._cold_at(2) if self._sheet[f"{self._travel}_2"] > 0 else self._write.cold
        with working(record=False):
            return list(figures.KITS[cold.type].curve(cold))

    @property
    def remarks(self) -> list[str]:
        sheet, said = self._sheet, []
        if not self.rows:
            return ["It carries no load at the working points of its system."]
        if self._write.part.is_system:
            said.append("Each spring is inspected on its own, by its own page.")
        if sheet.type == "torsion":
            said.append(
                "The load winds the coils tighter. Angles between the legs run from leg 2 to "
                "leg 1, the way that the load turns leg 2."
            )
        if sheet.type == "disc":
            said.append("One disc is tested on loading. All forces are without friction.")
        if self._is_too_wide:
            said.append("Where the standard's tolerance exceeds the load, there is no lower limit.")
        warm = [leaf for leaf in sheet.leaves() if not leaf.is_at_room_temperature]
        drops = [leaf["modulus_drop"] for leaf in warm]
        if not all(map(isfinite, drops)):
            said.append(
                f"The loads at {self.room} are assumed: how the modulus changes with "
                "temperature is not known, so no change is allowed for."
            )
        elif doubts := sorted(set(map(doubt, drops)) - {""}):
            said.append(
                f"The loads at {self.room} rest on an {doubts[-1]} figure for the change of the "
                "modulus with temperature."
            )
        return said
