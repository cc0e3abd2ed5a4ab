"""Reads a quantity as people type it: 2,5 mm, 3/32", 1 1/2 in, 81.5 GPa."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import cache

from .units import DIMENSIONS, Dimension, Unit, UnitSystem

LONGEST_TEXT = 60

_FRACTION = re.compile(r"(?:([0-9]+)[ -])?([0-9]+) ?/ ?([0-9]+)(?![0-9.,])")
_DECIMAL = re.compile(r"([.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]))*)(?:[eE]([+-]?[0-9]{1,3}))?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([ '’.,])[0-9]{3}(?:\1[0-9]{3})*")
_VULGAR_FRACTION = re.compile(r"(?<=[0-9])(?=[¼-¾⅐-⅞])")
# Normalising would turn 10⁷ into 107.
_RAISED_DIGIT = re.compile(r"(?<![a-zA-Z])[⁰¹²³⁴-⁹₀-₉]")
# And ½5 into 1/25, or 2① into 21.
_GLUED_DIGIT = re.compile(r"[¼-¾⅐-⅞]\d|[⅟↉①-⓿㉑-㍰㏠-㏾🄀-🄌]")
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
        number, rest = _split(raw)
        unit = _find_unit(rest, dimension) if rest else None
    elif isinstance(raw, int | float) and not isinstance(raw, bool):
        number, unit = (float(raw) if abs(raw) < 1e300 else math.inf), None
    else:
        raise UnreadableError("Enter a number, such as 2.5.")
    if not math.isfinite(number):
        raise UnreadableError(_NOT_FINITE)
    return number, unit


def _split(raw: str) -> tuple[float, str]:
    if len(raw) > LONGEST_TEXT:
        raise UnreadableError("This is too long for a number. Enter one value, such as 2.5.")
    if _RAISED_DIGIT.search(raw):
        raise UnreadableError("Write a power of ten with an e, such as 1e7.")
    if _GLUED_DIGIT.search(raw):
        raise UnreadableError(f"“{shorten(raw)}” is not a number. Enter one such as 2.5 or 3/32.")
    text = unicodedata.normalize("NFKC", _VULGAR_FRACTION.sub(" ", raw.replace("º", "°")))
    text = " ".join(text.replace("⁄", "/").replace("−", "-").replace("′′", '"').split())
    sign = -1 if text.startswith("-") else 1
    text = text[1:].lstrip() if text.startswith(("-", "+")) else text
    if match := _FRACTION.match(text):
        whole, numerator, denominator = (int(part or 0) for part in match.groups())
        if denominator == 0:
            raise UnreadableError("A fraction cannot have 0 below the line.")
        return sign * (whole + numerator / denominator), text[match.end() :].strip()
    if match := _DECIMAL.match(text):
        return sign * float(f"{_plain_digits(match[1])}e{match[2] or 0}"), text[
            match.end() :
        ].strip()
    raise UnreadableError(f"“{shorten(raw)}” is not a number. Enter one such as 2.5 or 3/32.")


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


def is_unit(text: str) -> bool:
    key = _unit_key(unicodedata.normalize("NFKC", text))
    return any(key in _units_by_key(dimension) for dimension in DIMENSIONS)


def _find_unit(text: str, dimension: Dimension) -> Unit:
    key = _unit_key(text)
    if unit := _units_by_key(dimension).get(key):
        return unit
    if not dimension.si.name:
        raise UnreadableError(f"This takes a plain number: remove “{shorten(text)}”.")
    offered = ", ".join(dict.fromkeys(unit.sign for unit in dimension.units))
    other = next((d for d in DIMENSIONS if key in _units_by_key(d)), None)
    if other:
        raise UnreadableError(
            f"“{text}” is a unit of {other.name}, not of {dimension.name}. Use {offered}."
        )
    raise UnreadableError(f"“{shorten(text)}” is not a unit we know. Use {offered}.")
