"""Reads a unit by its parts: prefixes, base units, products, quotients and powers.

Force and mass are separate kinds here, and a weight such as lb or kg can stand for either. The
dimension that is asked for settles which.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from math import isclose, prod

from .units import (
    DEGREES_PER_RADIAN,
    ENERGY,
    FRACTION,
    FREQUENCY,
    INCH,
    KILOGRAM_FORCE,
    POUND,
    POUND_FORCE,
    PSI,
    TEMPERATURE,
    Dimension,
    Unit,
)

MOST_PARTS = 4


@dataclass(frozen=True)
class _Part:
    symbol: str
    #: In engine units.
    size: float
    kind: str
    power: int = 1


#: Kinds that are made of others.
_DERIVED = {
    "stress": {"force": 1, "length": -2},
    "energy": {"force": 1, "length": 1},
    "frequency": {"time": -1},
}

#: Each prefix with its size, its other symbols and its names.
_PREFIXES = {
    "": (1, "", ""),
    "G": (1e9, "г", "giga"),
    "M": (1e6, "м", "mega"),
    "k": (1e3, "к", "kilo кило"),
    "da": (10, "да", "deca deka"),
    "d": (0.1, "д", "deci dezi"),
    "c": (1e-2, "с", "centi zenti санти"),
    "m": (1e-3, "м", "milli милли"),
    "u": (1e-6, "μ мк", "micro mikro"),
}

#: Each base unit with the prefixes it takes, its other symbols and its names.
_METRIC = (
    (_Part("m", 1000, "length"), "d c m u", "м", "metre meter метр"),
    (_Part("N", 1, "force"), "G k da c m", "н", "newton ньютон"),
    (_Part("gf", KILOGRAM_FORCE / 1000, "force"), "k", "g gm gr гс г", "gram gramm gramme pond"),
    (_Part("g", 1e-6, "mass"), "k m", "gm gr г", "gram gramm gramme"),
    (_Part("Pa", 1e-6, "stress"), "G M k", "па", "pascal"),
    (_Part("J", 1000, "energy"), "k m", "дж", "joule"),
    (_Part("Hz", 1, "frequency"), "k", "гц", "hertz"),
)
_UNPREFIXED = (
    (_Part("mm", 1, "length"), "毫米 ミリ"),
    (_Part("N", 1, "force"), "牛 牛顿"),
    (_Part("kgf", KILOGRAM_FORCE, "force"), "kp kgs kilo kilos 公斤"),
    (_Part("kg", 1e-3, "mass"), "kgs kilo kilos 公斤"),
    (_Part("tf", 1000 * KILOGRAM_FORCE, "force"), "тс"),
    (_Part("t", 1, "mass"), "tonne tonnes т"),
    (_Part("s", 1, "time"), "sec secs second seconds sek sekunde с сек"),
    (_Part("min", 60, "time"), "minute minutes мин"),
    (_Part("Hz", 1, "frequency"), "cps"),
    (_Part("rpm", 1 / 60, "frequency"), "cpm upm"),
    (_Part("deg", 1, "angle"), "degs degree degrees grad град градус градусов 度"),
    (_Part("rad", DEGREES_PER_RADIAN, "angle"), "radian radians рад"),
    (
        _Part("turn", 360, "angle"),
        "turns rev revs revolution revolutions umdr umdrehung umdrehungen об",
    ),
)
_IMPERIAL = (
    (_Part("in", INCH, "length"), "ins inch inches zoll дюйм"),
    (_Part("ft", 12 * INCH, "length"), "foot feet"),
    (_Part("thou", INCH / 1000, "length"), "mil mils"),
    (_Part("lbf", POUND_FORCE, "force"), "lb lbs lbsf pound pounds"),
    (_Part("lb", POUND, "mass"), "lbs lbm pound pounds"),
    (_Part("ozf", POUND_FORCE / 16, "force"), "oz ozs ounce ounces"),
    (_Part("oz", POUND / 16, "mass"), "ozs ounce ounces"),
    (_Part("kip", 1000 * POUND_FORCE, "force"), "kips klbf"),
    (_Part("psi", PSI, "stress"), ""),
    (_Part("ksi", 1e3 * PSI, "stress"), "kpsi"),
    (_Part("Mpsi", 1e6 * PSI, "stress"), "msi"),
)

#: Scales with a zero of their own take no part in products.
_SCALES = {
    TEMPERATURE: {
        "degC": "c с celsius centigrade цельсия",
        "degF": "f fahrenheit",
        "K": "k к kelvin",
    },
    FRACTION: {"%": "percent prozent pct"},
}

#: Signs and abbreviations, and the parts that they stand for.
_SHORTHAND = [
    (re.compile(pattern, re.IGNORECASE), words)
    for pattern, words in {
        r"''|[\"”“]": " in ",
        "°": " deg ",
        "#": " lb ",
        r"\bippt\b": "in lb/turn",
        r"\bp\.s\.i\b": "psi",
        r"\br\.p\.m\b|^[ru] ?/ ?min\b": "rpm",
        r"^(?:1|cycles?) ?(?=/|per )": "",
        r"(?<=/) ?360 {1,2}deg\b": "turn",
        r"(?<=/) ?u\b": "turn",
        r"\bq(?=[cm]m\b)": "sq ",
        r"[()\[\]]": " ",
    }.items()
]
_TOKEN = re.compile(
    r"(?P<word>[^\W\d_]+)(?:\.?(?:\^|\*\*)?(?P<power>-1|-?[2-4])(?![0-9]))?"
    r"|(?P<over>/)|[ *·⋅・•∙×._‐–-]|(?P<stray>.)"
)
# A joining sign that joins nothing, as the minus of "5- N". A "3-inch" is in order.
_LOOSE_END = re.compile(r"^(?:[*·⋅・•∙×._]|[‐–-] )|[*·⋅・•∙×_‐–-]$")
_OVER = {"per", "pro", "je"}
_POWERS = {"sq": 2, "square": 2, "кв": 2, "cu": 3, "cubic": 3}
_TIMES = {"x", "х"}
# Latin letters that are typed for the Cyrillic ones they look like.
_LOOKALIKES = str.maketrans("HMKCcax", "НМКСсах")
_CYRILLIC = re.compile("[а-яА-Я]")


def _prefixed() -> Iterator[tuple[_Part, str]]:
    for base, prefixes, symbols, names in _METRIC:
        for prefix in ("", *prefixes.split()):
            size, signs, words = _PREFIXES[prefix]
            spellings = [
                *product((prefix, *signs.split()), (base.symbol, *symbols.split())),
                *product(words.split() or [""], names.split(), ("", "s")),
            ]
            part = replace(base, symbol=prefix + base.symbol, size=size * base.size)
            yield part, " ".join(map("".join, spellings))


def _by_word(*parts: tuple[_Part, str]) -> dict[str, list[_Part]]:
    words: dict[str, list[_Part]] = {}
    for part, spellings in parts:
        for word in {part.symbol.casefold(), *spellings.casefold().split()}:
            words.setdefault(word, []).append(part)
    return words


_METRIC_WORDS = _by_word(*_prefixed(), *_UNPREFIXED)
_IMPERIAL_WORDS = _by_word(*_IMPERIAL)
_WORDS = _METRIC_WORDS | _IMPERIAL_WORDS
_MEGANEWTON = _Part("MN", 1e6, "force")


def _meanings(word: str, text: str) -> list[_Part]:
    """Case is forgiven, except where it would mix up mega and milli."""
    key = word.casefold()
    if key in ("mn", "мн"):
        if word in ("MN", "МН") and sum(map(text.count, "MМ")) == 1:  # so not all in capitals
            return [_MEGANEWTON]
        return _WORDS[key] if word in ("mN", "мН") else []
    if word in ("mPa", "мПа", "Mg", "MJ", "МДж") or text == "Mm":
        return []
    return _WORDS.get(key, [])


def _factors(word: str, text: str) -> list[list[_Part]]:
    """One unit, or a force and a length of one system run together, as in kgcm or inlb."""
    if word.casefold() in _WORDS:
        return [_meanings(word, text)]
    for cut, system in product(range(1, len(word)), (_METRIC_WORDS, _IMPERIAL_WORDS)):
        halves = word[:cut], word[cut:]
        if all(half.casefold() in system for half in halves):
            first, second = (
                [part for part in _meanings(half, text) if part.kind in ("force", "length")]
                for half in halves
            )
            if first and second and first[0].kind != second[0].kind:
                return [first, second]
    if _CYRILLIC.search(text) and (retyped := word.translate(_LOOKALIKES)) != word:
        return _factors(retyped, text)
    return [[]]


def _spelt_out(text: str) -> str:
    for pattern, words in _SHORTHAND:
        text = pattern.sub(words, text)
    return text.strip()


def _readings(text: str) -> Iterator[tuple[_Part, ...]]:
    """Each thing that the text can mean. All that follows a stroke is below the line."""
    factors: list[list[_Part]] = []
    side, raised, awaits_unit = 1, 1, True
    for token in _TOKEN.finditer(_spelt_out(text)):
        word = (token["word"] or "").casefold()
        if token["stray"]:
            return
        if token["over"] or word in _OVER:
            side, awaits_unit = -1, True
        elif word in _POWERS:
            raised, awaits_unit = _POWERS[word], True
        elif word in ("f", "force") and factors:
            factors[-1] = [part for part in factors[-1] if part.kind == "force"]
        elif word and not (word in _TIMES and factors):
            *others, last = _factors(token["word"], text)
            power = side * raised * int(token["power"] or 1)
            factors += [[replace(part, power=side) for part in other] for other in others]
            factors.append([replace(part, power=power) for part in last])
            raised, awaits_unit = 1, False
        else:
            awaits_unit = awaits_unit or word in _TIMES
        if len(factors) > MOST_PARTS:
            return
    if not awaits_unit:
        yield from product(*factors)


def _exponents(parts: tuple[_Part, ...]) -> dict[str, int]:
    total: Counter[str] = Counter()
    for part in parts:
        for kind, power in _DERIVED.get(part.kind, {part.kind: 1}).items():
            total[kind] += power * part.power
    return dict(total)


@cache
def _exponents_of(dimension: Dimension) -> dict[str, int] | None:
    """From the names of its own units, so that a new dimension needs nothing here."""
    readings = [list(_readings(unit.name)) for unit in dimension.units if unit.name]
    candidates = [[_exponents(parts) for parts in unit] for unit in readings if unit]
    shared = [e for unit in candidates for e in unit if all(e in other for other in candidates)]
    # Only a mass has no unit that is not also a weight.
    return shared[-1] if shared else None


def _name(parts: tuple[_Part, ...]) -> str:
    def written(part: _Part) -> str:
        return part.symbol + (str(abs(part.power)) if abs(part.power) > 1 else "")

    above = "*".join(written(part) for part in parts if part.power > 0)
    return "/".join([above, *(written(part) for part in parts if part.power < 0)])


def _on_a_scale(text: str, dimension: Dimension) -> Unit | None:
    words = _spelt_out(text).casefold().replace(".", " ").split()
    if dimension is TEMPERATURE and len(words) == 2:
        is_degree = any(part.symbol == "deg" for part in _WORDS.get(words[0], []))
        words = words[is_degree:]
    for unit in dimension.units:
        if " ".join(words) in _SCALES[dimension].get(unit.name, "").split():
            return unit
    return None


def compose(text: str, dimension: Dimension) -> Unit | None:
    """The unit that the text spells, if it is one of this dimension."""
    if _LOOSE_END.search(text):
        return None
    if dimension in _SCALES:
        return _on_a_scale(text, dimension)
    for parts in _readings(text):
        if len({part.kind for part in parts}) < len(parts):
            continue  # a kind twice is no unit but a slip, or a sum such as "ft in"
        if dimension is not ENERGY and any(part.kind == "energy" for part in parts):
            continue
        exponents, size = _exponents(parts), prod(part.size**part.power for part in parts)
        if dimension is FREQUENCY and (exponents.get("angle"), parts[-1].kind) == (1, "time"):
            del exponents["angle"]  # a turn is a cycle
            size /= 360
        if exponents == _exponents_of(dimension):
            same = (unit for unit in dimension.units if isclose(unit.size, size, rel_tol=1e-12))
            return next(same, None) or Unit(_name(parts), size)
    return None
