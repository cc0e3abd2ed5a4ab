"""Numbers as they are printed: four significant digits."""

from __future__ import annotations

import math

from .units import Dimension, Unit, UnitSystem

MISSING = "—"
DIGITS = 4
NARROW_SPACE = "\u202f"
NO_BREAK_SPACE = "\u00a0"


def figure(value: float | None, digits: int = DIGITS, *, trim: bool = False) -> str:
    """`trim` drops trailing zeros, for values that are exact as given."""
    if value is None or not math.isfinite(value):
        return MISSING
    if value == 0:
        return "0"
    rounded = f"{value * (1 + 1e-14):.{digits - 1}e}"  # a half rounds up, as by hand
    mantissa, power = rounded.split("e")
    exponent = int(power)
    if not -5 < exponent < 9:
        return f"{_trimmed(mantissa) if trim else mantissa}e{exponent}"
    grouping = "," if exponent >= 5 else ""
    text = f"{float(rounded):{grouping}.{max(digits - 1 - exponent, 0)}f}".replace(
        ",", NARROW_SPACE
    )
    return _trimmed(text) if trim else text


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def with_unit(text: str, unit: Unit) -> str:
    if text == MISSING or not unit.sign:
        return text
    return f"{text}°" if unit.sign == "°" else f"{text}{NO_BREAK_SPACE}{unit.sign}"


def measure(
    value: float,
    dimension: Dimension,
    system: UnitSystem,
    *,
    trim: bool = False,
    digits: int = DIGITS,
) -> str:
    """An engine value with its unit, such as 728.8 MPa."""
    unit = dimension.unit(system)
    return with_unit(figure(unit.from_engine(float(value)), digits, trim=trim), unit)
