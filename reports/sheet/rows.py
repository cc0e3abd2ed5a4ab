"""A line of the sheet, and the ways of writing one about a spring."""

from __future__ import annotations

from math import isfinite
from typing import NamedTuple

from calculations.engine.elementwise import MISSING
from calculations.engine.provenance import Citation, Confidence
from calculations.engine.units import ANGULAR_RATE, RATE, TEMPERATURE, Dimension
from calculations.engine.worksheet import ROOM_TEMPERATURE

from .gaps import missing
from .parts import Part
from .rounding import Shop

NOT_STATED = "Not stated"
REFERENCE, ADJUSTABLE, AT_MOST, AT_LEAST = "ref.", "may vary", "max.", "min."
# The marks. That of a gap is for a row that has more to say than NOT_STATED.
GAP, ASSUMED, UNVERIFIED = "to be agreed", "assumed", "unverified"


class Row(NamedTuple):
    label: str
    value: str
    symbol: str = ""
    tolerance: str = ""
    #: Why the value is not firm, and why the tolerance is not.
    mark: str = ""
    tolerance_mark: str = ""
    #: It is assumed only in that the user never chose it.
    is_default: bool = False

    @property
    def is_gap(self) -> bool:
        return self.mark == GAP or self.value == NOT_STATED

    @property
    def marked(self) -> str:
        return with_mark(self.value, self.mark)


def with_mark(text: str, mark: str) -> str:
    return f"{text} ({mark})" if mark else text


def doubt(value: object) -> str:
    """The mark for a figure of the library. It has its origin only where the work is shown."""
    origin = getattr(value, "origin", None)
    confidence = origin.confidence if isinstance(origin, Citation) else None
    return confidence.value if confidence in (Confidence.ASSUMED, Confidence.UNVERIFIED) else ""


class Writer:
    """Figures are those at 20 °C."""

    def __init__(self, part: Part) -> None:
        self.part, self.sheet, self.cold = part, part.sheet, part.cold
        self.shop, self.missing = Shop(part.sheet.units), missing(part)
        self.room = self.shop.figure(ROOM_TEMPERATURE, TEMPERATURE)

    def at_room(self, label: str) -> str:
        """For a figure that is another in service."""
        return label if self.sheet.is_at_room_temperature else f"{label} at {self.room}"

    def unless_chosen(self, row: Row, *names: str) -> Row:
        """Marks it as assumed, unless one of these inputs was entered."""
        if self.sheet.first_given(*names) or self.sheet["defaults_confirmed"] or row.is_gap:
            return row
        return row._replace(mark=row.mark or ASSUMED, is_default=True)

    def words(self, name: str, label: str = "") -> Row:
        """A choice, a flag or a text."""
        quantity, value = self.sheet.inputs[name], self.sheet[name]
        if name in self.missing:
            return Row(label or quantity.label, NOT_STATED)
        shown = quantity.usual if value is None else quantity.show(value, self.sheet.units)
        return self.unless_chosen(Row(label or quantity.label, shown), name)

    def reference(self, name: str, label: str = "", remark: str = REFERENCE) -> Row:
        quantity = self.sheet.numbers[name]
        if name in self.missing:
            return Row(label or quantity.label, NOT_STATED, quantity.symbol)
        write = {AT_MOST: self.shop.at_most, AT_LEAST: self.shop.at_least}.get(
            remark, self.shop.figure
        )
        value = write(self.cold[name], quantity.dimension)
        label = label or quantity.label
        is_rate = quantity.dimension in (RATE, ANGULAR_RATE)
        return Row(self.at_room(label) if is_rate else label, value, quantity.symbol, remark)

    def toleranced(self, name: str, by: str, label: str = "", adjusted_as: str = "") -> Row:
        """`by` names its tolerance, and `adjusted_as` is its word in `maker_adjusts`."""
        row, dimension = self.reference(name, label), self.sheet.numbers[name].dimension
        return row if row.is_gap else self.within(row, self.cold[name], dimension, by, adjusted_as)

    def within(
        self, row: Row, value: float, dimension: Dimension, by: str, adjusted_as: str = ""
    ) -> Row:
        """A tolerance that the user entered holds even for what may be adjusted."""
        if adjusted_as and self.part.may_adjust(adjusted_as) and by not in self.sheet.given:
            return row._replace(tolerance=ADJUSTABLE)
        if by in self.missing:
            return row._replace(tolerance=NOT_STATED)
        if not isfinite(tolerance := self.cold.get(by) if by else MISSING):
            return row
        is_entered = by in self.sheet.given
        nominal, allowed = self.shop.band(value, dimension, tolerance, is_entered=is_entered)
        mark = doubt(self.sheet.get(by))
        return row._replace(value=nominal, tolerance=allowed, tolerance_mark=mark)

    def adjustable(self, name: str, adjusted_as: str, label: str = "") -> Row:
        return self.toleranced(name, "", label, adjusted_as)
