"""Figures as a workshop writes them. What is printed as allowed is never more than was allowed."""

from __future__ import annotations

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from math import inf, isfinite
from typing import NamedTuple

from calculations.engine import units as dimensions
from calculations.engine.display import MISSING, NARROW_SPACE, NO_BREAK_SPACE, with_unit
from calculations.engine.units import LENGTH, MASS, STRESS, Dimension, Unit, UnitSystem

_UNITS = {unit.name: unit for unit in (*MASS.units, *STRESS.units)}


class Precision(NamedTuple):
    #: Significant digits: at most, and at least.
    most: int
    least: int = 0
    #: The places that it keeps to while it has the least digits.
    places: int = 12
    #: A figure that is exact at so many places, as an entered one is, is left as it is.
    exact: int = 0


_LENGTHS = {"si": Precision(4, 3, 2, exact=3), "us": Precision(4, 3, 3, exact=4)}
_PRECISIONS = {
    dimensions.NUMBER: Precision(5, places=2, exact=3),
    dimensions.ANGLE: Precision(6, places=1, exact=1),
    dimensions.TEMPERATURE: Precision(4, places=0, exact=1),
    **dict.fromkeys((dimensions.FORCE, dimensions.MOMENT, STRESS), Precision(4)),
}


def _decimal(value: float) -> Decimal:
    """Without the last digits' noise, which would round 0.3 down to 0.29."""
    return Decimal(f"{value:.11g}")


def _places(number: Decimal, digits: int) -> int:
    return digits - 1 - number.adjusted()


def _rounded(number: Decimal, places: int, way: str = ROUND_HALF_UP) -> Decimal:
    return number.scaleb(places).to_integral_value(way).scaleb(-places)


def _text(number: Decimal) -> str:
    grouping = "," if abs(number) >= 100_000 else ""
    return f"{number.normalize() + 0:{grouping}f}".replace(",", NARROW_SPACE)


class Shop:
    """Takes engine units."""

    def __init__(self, units: UnitSystem) -> None:
        self.units = units

    def unit(self, dimension: Dimension) -> Unit:
        is_ksi = dimension is STRESS and self.units == "us"
        return _UNITS["ksi"] if is_ksi else dimension.unit(self.units)

    def _precision(self, dimension: Dimension) -> Precision:
        if dimension is LENGTH:
            return _LENGTHS[self.units]
        return _PRECISIONS.get(dimension, Precision(3))

    def _usual_places(
        self, number: Decimal, dimension: Dimension, *, is_limit: bool = False
    ) -> int:
        most, least, places, exact = self._precision(dimension)
        if exact and not is_limit and number == _rounded(number, exact):
            return exact
        usual = min(_places(number, most), places)
        return max(usual, _places(number, least)) if least else usual

    def _nominal(self, value: float, dimension: Dimension, way: str, step: float = inf) -> str:
        if not isfinite(value):
            return MISSING
        unit = self.unit(dimension)
        number = _decimal(round(unit.from_engine(value), 12))
        places = self._usual_places(number, dimension, is_limit=way != ROUND_HALF_UP)
        if step < inf:
            wanted = _places(_decimal(step / unit.size), 1)
            places = max(places, min(wanted, self._precision(dimension).exact))
        return with_unit(_text(_rounded(number, places, way)), unit)

    def figure(self, value: float, dimension: Dimension, *, step: float = inf) -> str:
        """To the nearest; in steps of at most `step`, as far as a workshop measures."""
        return self._nominal(value, dimension, ROUND_HALF_UP, step)

    def at_most(self, value: float, dimension: Dimension) -> str:
        return self._nominal(value, dimension, ROUND_FLOOR)

    def at_least(self, value: float, dimension: Dimension) -> str:
        return self._nominal(value, dimension, ROUND_CEILING)

    def band(
        self,
        value: float,
        dimension: Dimension,
        over: float,
        under: float | None = None,
        *,
        is_entered: bool = False,
    ) -> tuple[str, str]:
        """A nominal figure and its tolerance, whose limits both lie within the true ones."""
        unit, is_even = self.unit(dimension), under in (None, over)
        number, up, down = (
            _decimal(size / unit.size) for size in (value, over, over if under is None else under)
        )
        least = min(filter(None, (up, down)), default=number)
        # Two digits are enough for a tolerance, but a third that is a whole unit costs nothing.
        coarse = max(_places(least, 2), min(_places(least, 3), 0))
        exact = self._precision(dimension).exact
        if exact and least.scaleb(exact) >= 5:  # nor is it finer than a workshop measures
            coarse = min(coarse, exact)
        way = ROUND_FLOOR if not up else ROUND_CEILING if not down else ROUND_HALF_UP
        nominal = _rounded(number, max(self._usual_places(number, dimension), coarse), way)
        is_kept = is_entered and nominal == number
        up, down = (
            left if is_kept and left == _rounded(left, exact) else _cut(left, coarse)
            for left in (number + up - nominal, nominal - number + down)
        )
        if is_even:
            tolerance = f"±{NO_BREAK_SPACE}{_text(min(up, down))}"
        else:
            tolerance = f"{'+' * bool(up)}{_text(up)}/{'−' * bool(down)}{_text(down)}"
        return with_unit(_text(nominal), unit), with_unit(tolerance, unit)

    def mass(self, value: float) -> str:
        """In grams up to a kilogram; for US units in ounces or pounds too, unless it is tiny."""

        def in_smaller(small: Unit, large: Unit) -> str:
            unit = small if value < 0.9995 * large.size else large
            number = _decimal(value / unit.size)
            return with_unit(_text(_rounded(number, _places(number, 3))), unit)

        metric = in_smaller(_UNITS["g"], MASS.si)
        if self.units == "si" or value < _UNITS["oz"].size / 100:
            return metric
        return f"{in_smaller(_UNITS['oz'], MASS.us)} ({metric})"


def _cut(tolerance: Decimal, places: int) -> Decimal:
    return max(_rounded(tolerance, places, ROUND_FLOOR), Decimal(0))
