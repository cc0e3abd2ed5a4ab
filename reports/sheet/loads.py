"""The loads that an inspector measures at 20 °C, with the spring held where it works."""

from __future__ import annotations

from math import isfinite
from typing import NamedTuple

from calculations import figures
from calculations.engine.formula import working
from calculations.engine.units import ANGLE, FORCE, LENGTH, TEMPERATURE
from calculations.figures.svg import Point

from . import discs
from .inspection import FINEST_STEP, Station
from .rows import NOT_STATED, REFERENCE, Writer, doubt

#: Follows the angle between the legs once they have crossed.
PAST = "past 0°"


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
        self._inspection = inspection = write.part.inspection
        self._travel, self._load = inspection.travel, inspection.load
        self._dimension, self.room = write.sheet.numbers[f"{self._load}_2"].dimension, write.room
        loaded = sorted({*inspection.points, *write.sheet.unreachable()})
        self.rows = [*self._test_of_one_disc(), *map(self._at_point, loaded)]
        if inspection.test:
            self.rows.append(self._at(inspection.test))
        if f"{self._load}_2" in write.missing:
            self.rows.append(Load("2", "", "", NOT_STATED, ""))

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

    def _at_point(self, n: int) -> Load:
        in_service = self._shop.figure(self._sheet[f"{self._load}_{n}"], self._dimension)
        if at := self._inspection.points.get(n):
            return self._at(at)._replace(in_service=in_service)
        beyond = f"Beyond {self._sheet.solid_name.lower()}"
        return Load(str(n), beyond, "", "Cannot be measured", "", in_service)

    def _at(self, at: Station) -> Load:
        shown, allowed = self._shop.figure(at.load, self._dimension), REFERENCE
        if at.is_in_reach and at.tolerance < at.load:
            shown, allowed = self._shop.band(at.load, self._dimension, at.tolerance)
        elif at.is_in_reach and "inspection_tolerance" in self._write.missing:
            allowed = NOT_STATED
        return Load(at.name, *self._place(at.travel), shown, allowed, point=(at.travel, at.load))

    def _place(self, travel: float) -> tuple[str, str]:
        sheet, shop = self._sheet, self._shop
        if self._travel == "angle":
            left = round(sheet.free_angle - travel, 1)
            between = shop.figure(abs(left), ANGLE) + f" {PAST}" * bool(left < 0)
            return between, shop.figure(travel, ANGLE)
        length = sheet["free_length"] + (travel if sheet.extends else -travel)
        step = travel * FINEST_STEP
        return shop.figure(length, LENGTH, step=step), shop.figure(travel, LENGTH, step=step)

    def _test_of_one_disc(self) -> list[Load]:
        """The standard tests the disc and not the stack, in which friction blurs the force."""
        sheet, shop = self._sheet, self._shop
        if sheet.type != "disc":
            return []
        travel = discs.travel_of_test(sheet)
        force = discs.force_of_one(self._write.cold, travel)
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
        travel = self._sheet[f"{self._travel}_2"]
        cold = self._inspection.cold_at(travel) if travel > 0 else self._write.cold
        with working(record=False):
            return list(figures.KITS[cold.type].curve(cold))

    def _out_of_reach(self) -> list[str]:
        inspection = self._inspection
        short = [at.name for at in inspection.points.values() if not at.is_in_reach]
        said = [f"Inspect at “{inspection.test.name}” instead."] if inspection.test else []
        if short:
            solid = "flat" if self._sheet.type == "disc" else "solid"
            length = self._shop.at_most(inspection.longest_solid, LENGTH)
            points = f"point{'s' * (len(short) > 1)} {' and '.join(short)}"
            said.insert(0, f"It may be {solid} at {length}, so {points} cannot be measured.")
        return said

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
        if any(load.position.endswith(PAST) for load in self.rows):
            said.append(
                f"At 0° the legs point the same way. For an angle {PAST}, wind on that much "
                "further, whole turns included."
            )
        if sheet.type == "disc":
            said.append("One disc is tested on loading. All forces are without friction.")
            if discs.travel_of_test(sheet) < discs.TEST_TRAVEL * sheet["cone_height"]:
                said.append("It is pressed less than usual, as a thick one would be flat by then.")
        said += self._out_of_reach()
        if any(at.is_too_wide for at in self._inspection.measured):
            said.append("Where no tolerance is stated, the standard’s would reach the load itself.")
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
