"""Reads a quantity as people type it: 2,5 mm, 3/32", Ø22,5 ±0,3, 11.5 x 10^6 psi, 16 SWG."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import cache, lru_cache

from .gauges import Gauge, gauge_in, is_gauge_sign
from .unit_parts import compose
from .units import (
    DIMENSIONS,
    FRACTION,
    LENGTH,
    LIFE,
    NUMBER,
    TEMPERATURE,
    Dimension,
    Unit,
    UnitSystem,
)

LONGEST_TEXT = 60

_PLAIN = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?")
_FRACTION = re.compile(r"(?:([0-9]+)[ -])?([0-9]+) ?/ ?([0-9]+)(?![0-9.,])")
# A space does not join digits where a power of ten or a unit such as 1/min follows it.
_DECIMAL = re.compile(
    r"([.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9])(?!10\^|1/[^0-9]))*)(?:[eE]([+-]?[0-9]{1,3}))?"
)
_POWER_OF_TEN = re.compile(
    r"(?: ?[xXхХ×*·⋅・∙] ?| |^)10 ?(?:\^|\*\*) ?([+-]?[0-9]{1,3})(?![0-9.,])"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([ '’.,])[0-9]{3}(?:\1[0-9]{3})*")
_VULGAR_FRACTION = re.compile(r"(?<=[0-9])(?=[¼-¾⅐-⅞])")
_RAISED_POWER = re.compile(r"(?<=10)[⁺⁻]?[⁰¹²³⁴-⁹]{1,3}(?![\d⁰¹²³⁴-⁹])")
_LETTER = "[a-zA-Zа-яА-Яａ-ｚ㎜㎝]"
# Normalising would turn 2⁷ into 27. Only a unit may have a power: mm², in.², min⁻¹.
_RAISED_DIGIT = re.compile(rf"(?<!{_LETTER})(?<!{_LETTER}[.⁻])[⁰¹²³⁴-⁹₀-₉]")
# And ½5 into 1/25, or 2① into 21.
_GLUED_DIGIT = re.compile(r"[¼-¾⅐-⅞]\d|[⅟↉①-⓿㉑-㍰㏠-㏾🄀-🄌]")
# Zero-width and direction marks. The override U+202E stays: it shows digits in reverse.
_INVISIBLE = re.compile("[\u00ad\u061c\u200b-\u200f\u202a-\u202d\u2060\u2066-\u2069\ufeff]")
_SIGNS = str.maketrans({"⁄": "/", "∕": "/", "−": "-"})
_ROUGHLY = re.compile(r"(?:[~≈]|ca\.|ca |approx\.?) ?", re.IGNORECASE)
_DIAMETER = re.compile(
    r"^(?:[ø⌀∅φф]|diam?(?:\.(?![0-9]))?) ?|(?<=[^0-9 ]) (?:[ø⌀∅]|diam?\.?)$", re.IGNORECASE
)
_EITHER_WAY = re.compile(r"±|\+ ?/? ?-")
_DEVIATIONS = re.compile(
    r"(?<=[^eE^])(?:\+ ?[0-9.,]{1,12} ?(?:/? ?-|/(?= ?0))|- ?[0-9.,]{1,12} ?/? ?\+) ?(?=[0-9.,])"
)
# Among plain numbers, 6,125 may well be a number of coils.
_THOUSANDS = {
    NUMBER: re.compile(r"[1-9][0-9]{1,2},[0-9]{3}"),
    LIFE: re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}"),
}
_NOT_FINITE = "Enter an ordinary finite number, such as 2.5."


class UnreadableError(ValueError):
    """The message says what is wrong with the value and how to mend it."""


def shorten(raw: object) -> str:
    """A user's value, safe to quote in a message."""
    text = "".join(c if c.isprintable() else " " for c in str(raw)[: LONGEST_TEXT + 1])
    return text if len(text) <= LONGEST_TEXT else text[:LONGEST_TEXT] + "…"


def read_quantity(raw: object, dimension: Dimension, system: UnitSystem) -> float:
    """The value in engine units. A bare number is in the system's own unit."""
    number, unit = read_number_and_unit(raw, dimension)
    value = float((unit or dimension.unit(system)).to_engine(number))
    if not math.isfinite(value):
        raise UnreadableError(_NOT_FINITE)
    return value


def read_number_and_unit(raw: object, dimension: Dimension) -> tuple[float, Unit | None]:
    if isinstance(raw, str):
        is_plain = _PLAIN.fullmatch(raw) and dimension is not LIFE
        number, unit = (float(raw), None) if is_plain else _read(raw, dimension)
    elif isinstance(raw, int | float) and not isinstance(raw, bool):
        number, unit = (float(raw) if abs(raw) < 1e300 else math.inf), None
    else:
        raise UnreadableError("Enter a number, such as 2.5.")
    if not math.isfinite(number):
        raise UnreadableError(_NOT_FINITE)
    return number, unit


def visible(text: str) -> str:
    """Without the marks that come along unseen from web pages and right-to-left text."""
    return _INVISIBLE.sub("", text)


def _normalised(text: str) -> str:
    text = _VULGAR_FRACTION.sub(" ", text.replace("º", "°").replace("˚", "°"))
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    return " ".join(text.replace("′′", '"').split())


def _not_a_number(raw: str) -> UnreadableError:
    return UnreadableError(f"“{shorten(raw)}” is not a number. Enter one such as 2.5 or 3/32.")


def _read(raw: str, dimension: Dimension) -> tuple[float, Unit | None]:
    if len(raw) > LONGEST_TEXT:
        raise UnreadableError("This is too long for a number. Enter one value, such as 2.5.")
    text = _RAISED_POWER.sub(lambda power: f"^{_normalised(power[0])}", visible(raw))
    if _RAISED_DIGIT.search(text):
        raise UnreadableError("Write a power of ten with an e, such as 1e7.")
    if _GLUED_DIGIT.search(text):
        raise _not_a_number(raw)
    text = _normalised(text)
    if roughly := _ROUGHLY.match(text):
        text = text[roughly.end() :]
    if dimension is LENGTH:
        text = _DIAMETER.sub("", text)
        if gauge := gauge_in(text):
            return _gauge_size(text, *gauge), LENGTH.us
    if sign := _EITHER_WAY.search(text) or _DEVIATIONS.search(text):
        return _nominal(raw, text[: sign.start()], text[sign.end() :], dimension)
    number, rest = _split(raw, text, dimension)
    return number, _find_unit(rest, dimension) if rest else None


def _gauge_size(text: str, number: str, gauges: list[Gauge]) -> float:
    having = [gauge for gauge in gauges if number in gauge.sizes]
    if len(gauges) > 1:
        sizes = [f"{number} {gauge.sign} ({gauge.sizes[number]:g} in)" for gauge in having]
        raise UnreadableError(
            f"“{text}” is ambiguous: wire gauges differ, and it names none. "
            f"Write {', '.join(sizes) + ', or ' if sizes else ''}the diameter itself."
        )
    if not having:
        first, *_, last = gauges[0].sizes
        raise UnreadableError(
            f"We have the {gauges[0].name} from {first} to {last} only. Enter the diameter itself."
        )
    return having[0].sizes[number]


def _nominal(
    raw: str, value: str, tolerance: str, dimension: Dimension
) -> tuple[float, Unit | None]:
    """The value before a tolerance. A unit at the very end holds for both."""
    if value.endswith("(") and ")" in tolerance:
        value, tolerance = value[:-1], tolerance.replace(")", "", 1)
    number, rest = _split(raw, value.strip(), dimension)
    spread, last = _split(raw, tolerance.strip(), dimension)
    is_share = last.startswith("%") and dimension is not FRACTION
    if is_share:
        last = last[1:].strip()
    own, final = (_find_unit(text, dimension) if text else None for text in (rest, last))
    if is_share and own and final and own != final:
        raise UnreadableError(f"“{shorten(raw)}” has two units. Keep one.")
    # As in 2 ±50 µm, where the unit is the tolerance's alone.
    if not (own or is_share or dimension is TEMPERATURE) and abs(spread) >= abs(number) > 0:
        raise UnreadableError(
            f"In “{shorten(raw)}” the tolerance is as large as the value. Give each its unit."
        )
    return number, own or final


def _split(raw: str, text: str, dimension: Dimension) -> tuple[float, str]:
    """The number that the text starts with, and the rest."""
    sign = -1 if text.startswith("-") else 1
    text = text[1:].lstrip() if text.startswith(("-", "+")) else text
    if match := _FRACTION.match(text):
        whole, numerator, denominator = (int(part or 0) for part in match.groups())
        if denominator == 0:
            raise UnreadableError("A fraction cannot have 0 below the line.")
        return sign * (whole + numerator / denominator), text[match.end() :].strip()
    if text.startswith("10") and (power := _POWER_OF_TEN.match(text)):
        return sign * float(f"1e{power[1]}"), text[power.end() :].strip()
    match = _DECIMAL.match(text)
    if not match:
        raise _not_a_number(raw)
    digits, exponent, end = match[1], match[2], match.end()
    if not exponent and (power := _POWER_OF_TEN.match(text, end)):
        exponent, end = power[1], power.end()
    if dimension in _THOUSANDS and not exponent and _THOUSANDS[dimension].fullmatch(digits):
        digits = re.sub("[.,]", "", digits)
    return sign * float(f"{_plain_digits(digits)}e{exponent or 0}"), text[end:].strip()


def _plain_digits(digits: str) -> str:
    """The digits with a decimal point and no grouping."""
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        raise UnreadableError(
            f"“{digits}” is ambiguous: the comma could mark thousands or decimals. "
            f"Write {digits.replace(',', '')} or {digits.replace(',', '.')}."
        )
    if re.fullmatch(r"[0-9]*[.,]?[0-9]*", digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.match(digits):
        decimals = digits[grouped.end() :]
        if re.fullmatch(r"([.,][0-9]*)?", decimals) and not decimals.startswith(grouped[1]):
            return grouped[0].replace(grouped[1], "") + decimals.replace(",", ".")
    raise UnreadableError(f"“{digits}” is not one number. Write it like 1250.5.")


def _unit_key(text: str) -> str:
    text = text.rstrip(".").replace("°", "deg").replace("^", "")
    text = re.sub(r"(?<=deg) | (?=/)|(?<=/) ", "", text)
    text = re.sub(r"[ *·⋅.-]+", "*", text)
    # Case is forgiven except where it would mix up mega and milli.
    return text if text in ("mPa", "Mm") else text.lower()


@cache
def _units_by_key(dimension: Dimension) -> dict[str, Unit]:
    return {
        _unit_key(name): unit
        for unit in dimension.units
        for name in (unit.name, *unit.spellings)
        if name
    }


@lru_cache(maxsize=4096)
def _unit(text: str, dimension: Dimension) -> Unit | None:
    """One that the dimension declares, or else one made of parts."""
    return _units_by_key(dimension).get(_unit_key(text)) or compose(text, dimension)


def is_unit(text: str) -> bool:
    if len(text) > LONGEST_TEXT:
        return False
    text = _normalised(visible(text))
    return any(_unit(text, dimension) for dimension in DIMENSIONS) or is_gauge_sign(text)


def _find_unit(text: str, dimension: Dimension) -> Unit:
    if unit := _unit(text, dimension):
        return unit
    if not dimension.si.name:
        raise UnreadableError(f"This takes a plain number: remove “{shorten(text)}”.")
    offered = ", ".join(dict.fromkeys(unit.sign for unit in dimension.units))
    # A dimension that declares it comes first: kg is a mass before it is a force.
    declaring = [d for d in DIMENSIONS if _unit_key(text) in _units_by_key(d)]
    if others := declaring or [d for d in DIMENSIONS if _unit(text, d)]:
        raise UnreadableError(
            f"“{text}” is a unit of {others[0].name}, not of {dimension.name}. Use {offered}."
        )
    raise UnreadableError(f"“{shorten(text)}” is not a unit we know. Use {offered}.")
