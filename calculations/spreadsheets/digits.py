"""Whether two figures that were rounded apart are one size, and which is the finer."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from ..engine.quantity import Numeric
from ..engine.reading import UnreadableError, is_unit, read_number_and_unit
from ..engine.units import LENGTH, UnitSystem
from .cells import Cell, Formatted, cleaned, text_of

#: As the engine allows between two ways of giving one thing.
AGREEMENT = 1e-3
#: The most that rounding to two digits can change.
ROUNDING = 0.05
#: Lists give thin wire to a tenth of a millimetre, which is one digit.
_COARSEST_LENGTH = 0.05
_PLAIN = re.compile(r"[-+−]?[0-9.,/ '’¼-¾⅐-⅞-]*[0-9.,¼-¾⅐-⅞](?:[eE][+-]?[0-9]+)?")
_DECIMALS = re.compile(r"\D*\d*[.,](\d*)")
_EXACT = re.compile(r"\d\s*/\s*\d|[¼-¾⅐-⅞]")
_EXPONENT = re.compile(r"\d(?:[.,](\d*?)0*)?[eE]([+-]?\d{1,2})(?!\d)")


def _bare(cell: Cell) -> str:
    """Its number, if it has no unit. That of "ca. 22,5 ±2 %" is 22.5."""
    if isinstance(cell, Formatted) and cell.text:
        return "" if cell.suffix == "%" or is_unit(cell.suffix) else f"{cell:.15g}"
    if not isinstance(cell, str):
        return text_of(cell) if isinstance(cell, float) else ""
    if _PLAIN.fullmatch(text := cleaned(cell[:100])):
        return text
    try:
        number, unit = read_number_and_unit(text, LENGTH)
    except UnreadableError:
        return ""
    return "" if unit else f"{number:.15g}"


def has_no_unit(cell: Cell) -> bool:
    return bool(_bare(cell))


def with_unit(cell: Cell, unit: str) -> Cell:
    """A cell's own unit wins."""
    return f"{number} {unit}" if unit and (number := _bare(cell)) else cell


def decimals(text: str) -> int:
    """A fraction counts as exact."""
    if _EXACT.search(text):
        return 9
    if match := _EXPONENT.search(text):  # its zeros are only the format's
        return max(len(match[1] or "") - int(match[2]), 0)
    return len(match[1]) if (match := _DECIMALS.match(text)) else 0


def usual_decimals(cells: Iterable[Cell]) -> int:
    """Spreadsheets drop the zeros at the end, so 0.02 in a column of 0.026 and 0.031 has three."""
    counts = sorted(decimals(text_of(cell)) for cell in cells if cell != "")
    return counts[len(counts) * 3 // 4] if counts else 0


class Rounded(NamedTuple):
    """In engine units."""

    value: float
    #: How far rounding may have moved it.
    slack: float
    #: The size of the last digit that its column gives.
    step: float
    unit_size: float

    def agrees_with(self, other: Rounded) -> bool:
        slack = self.slack + other.slack if self.unit_size != other.unit_size else 0
        return abs(self.value - other.value) <= max(slack, AGREEMENT * abs(self.value)) + 1e-12


@lru_cache(8192)
def rounded(raw: Any, quantity: Numeric, units: UnitSystem, usual: int = 0) -> Rounded:
    number, unit = read_number_and_unit(raw, quantity.dimension)
    unit = unit or quantity.dimension.unit(units)
    value, written = float(unit.to_engine(number)), decimals(text_of(raw))
    # A lone digit, as in 0.2 in, has lost its zeros.
    coarsest = max(ROUNDING * abs(value), _COARSEST_LENGTH * (quantity.dimension is LENGTH))
    slack = min(unit.size / 10**written / 2, coarsest)
    return Rounded(value, slack, unit.size / 10 ** max(written, usual), unit.size)
