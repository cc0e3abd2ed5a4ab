"""What one header says: words, a symbol and a unit, in any order."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from ..engine.quantity import Numeric
from ..engine.reading import UnreadableError, is_unit, read_number_and_unit, shorten
from .cells import cleaned
from .lexicon import QUALIFIERS, concepts, names_of
from .vocabulary import Meaning, by_symbol, inputs_of, label_of, look_up, meaning_of, word_key

LONGEST_HEADER = 120
NO_UNIT = ("", "-", "–", "—", "1", "#", "optional", "required")
COUNTED = ("turns", "coils", "cycles", "wdg", "wdg.", "pcs", "no.", "stk", "stk.")
_BRACKETS = re.compile(r"[\[({]\s*(?:in\s+(?=[^\s\])}]))?([^\[\](){}]*?)\s*[\])}]")
_WITH_BRACKETS = re.compile(r"\[\s*([^\[\]]*\([^\[\]]*?)\s*\]")
_TOKEN = re.compile(r'[^\s,;:/_\[\](){}"”″]+|["”″]')
_SUBSCRIPTED = re.compile(r"[A-Za-z]+_[A-Za-z0-9]+")
_SPREAD = re.compile(r"(?:±|\+/-)\s*[\d.,]+\s*%")
_AT_POINT = re.compile(
    r"(.+?)\s*(?:\bat\b|@|\bbei\b)\s*(?:[lfps]|load|force|length|point|pos\w*)[ ._]?([12])", re.I
)
_TORQUE_PER = re.compile(
    r"(?:torque|moment|drehmoment)(\s*[\[(][^/]{1,20}[\])]|)\s*(?:per|pro|/)\s*"
    r"(turn|revolution|rev|umdrehung|degree|deg|grad)\b([^/]{0,20})",
    re.I,
)
_TWO_LENGTHS = re.compile(r"(?<![^\s(\[,])(?:in(?:ch)?\.? ?/ ?mm|mm ?/ ?in(?:ch)?)\b", re.I)
#: A letter from a drawing, or a symbol that we lack.
_MARK = re.compile(r"[A-Za-z]|[A-Z][A-Za-z]")
#: Units of something else, which are also symbols of these.
_UNIT_LETTERS = {"N": "coils", "K": "rate", "C": "rate|index", "F": "force", "T": "torque|moment"}
_USUAL_SYMBOLS = ("d", "D", "De", "Di", "Dm", "L0", "L1", "L2", "F0", "F1", "F2", "R")
#: A symbol beside one of these words must name such a thing.
_NOUNS = {
    "diameter": ("diameter",),
    "length": ("length", "height"),
    "height": ("length", "height"),
    "force": ("force", "tension"),
    "preload": ("force", "tension"),
    "travel": ("deflection", "stroke", "angle"),
    "coil": ("coils", "diameter", "pitch", "length", "gap"),
    "number": ("coils", "cycles", "in_"),
}


class Certainty(IntEnum):
    #: It gives way to any other column for the same input.
    DOUBTFUL = 0
    #: It gives way to a column that has both the words and the standard's symbol.
    NAMED = 1
    PLAIN = 2
    CONFIRMED = 3


class Reading(NamedTuple):
    meaning: Meaning
    unit: str = ""
    certainty: Certainty = Certainty.PLAIN
    remark: str = ""


def quantities_of(meaning: Meaning) -> list[Numeric]:
    inputs = (inputs_of(type).get(name) for type, name in meaning.items())
    return [quantity for quantity in inputs if isinstance(quantity, Numeric)]


def has_dimension(meaning: Meaning) -> bool:
    return any(quantity.dimension.si.name for quantity in quantities_of(meaning))


def complaint_about(unit: str, quantities: Sequence[Numeric]) -> str:
    complaints = []
    for dimension in dict.fromkeys(quantity.dimension for quantity in quantities):
        try:
            if re.match(r"[\d.,±]|[eE][+-]?\d|\+/?-", unit):
                raise UnreadableError(f"“{shorten(unit)}” is not a unit we know.")
            read_number_and_unit(f"1 {unit}", dimension)
            return ""
        except UnreadableError as error:
            complaints.append(str(error))
    return next(iter(complaints), "")


def takes(meaning: Meaning, unit: str) -> bool:
    quantities = quantities_of(meaning)
    return bool(quantities) and not complaint_about(unit, quantities)


def _named(text: str) -> Meaning:
    if point := _AT_POINT.fullmatch(text):
        text = f"{point[1]} {point[2]}"
    return look_up(text) or meaning_of(*names_of(text))


def _label(meaning: Meaning) -> str:
    return label_of(next(iter(meaning.values()))).lower()


def fitting(meaning: Meaning, words: frozenset[str]) -> Meaning:
    """As far as it is what the words say. A load's length is a length."""
    if words & {"length", "height", "travel"}:
        words -= {"force"}
    nouns = [_NOUNS[word] for word in words & _NOUNS.keys()]
    return {
        type: name
        for type, name in meaning.items()
        if all(any(part in name for part in parts) for parts in nouns)
    }


def _is_alike(first: Meaning, second: Meaning) -> bool:
    """Both are measured in the same unit, so either could be meant."""
    dimensions = {quantity.dimension for quantity in quantities_of(first)}
    return any(quantity.dimension in dimensions for quantity in quantities_of(second))


def _words_and_symbol(named: Meaning, symbol: str) -> Iterator[Reading]:
    meant = by_symbol(symbol) if symbol != "N" else {}
    if named.items() & meant.items():
        is_own = any(q.symbol.replace("_", "") == symbol for q in quantities_of(named))
        yield Reading(named, certainty=Certainty.CONFIRMED if is_own else Certainty.NAMED)
    elif _is_alike(named, meant) and len(symbol) > 1 and not fitting(meant, frozenset({"coil"})):
        return  # such as the stroke's symbol beside a length
    elif _is_alike(named, meant):
        both = f"Its words name the {_label(named)}, and its symbol {symbol} the {_label(meant)}."
        yield Reading(named, "", Certainty.DOUBTFUL, f"{both} Read by the words.")
        yield Reading(meant, "", Certainty.DOUBTFUL, f"{both} Read by the symbol.")
    else:
        yield Reading(named)


def _symbol_alone(symbol: str, words: str, *, may_hide_unit: bool) -> Iterator[Reading]:
    """Its words are vague, as in "Length L0", or in a language that we lack."""
    found, unknown = concepts(words)
    is_count = found & {"coil", "number"} and symbol in ("n", "N") and "cycles" not in found
    meant = fitting(by_symbol("n" if is_count else symbol), found)
    meant = {type: name for type, name in meant.items() if not is_count or name.endswith("_coils")}
    if not meant or found & QUALIFIERS or any(not w.isalpha() or is_unit(w) for w in unknown):
        return
    if not unknown and found & _NOUNS.keys():
        yield Reading(meant)
    elif symbol == "D" and unknown:
        return  # to many suppliers it is the outside diameter, and the words would say so
    elif not (may_hide_unit and any(q.dimension.si.name for q in quantities_of(meant))):
        remark = f"Read as the {_label(meant)} by its symbol {symbol}; the words are not known."
        yield Reading(meant, "", Certainty.DOUBTFUL, remark)


def _may_stand_beside(symbol: str, words: str, named: Meaning) -> bool:
    """In "d [x]" and "Free length [N]", it is a wrong unit and no symbol."""
    if by_symbol(words) or not (_MARK.fullmatch(symbol) or by_symbol(symbol)):
        return False
    if not is_unit(symbol) or named.items() & by_symbol(symbol).items():
        return True
    return bool(re.search(_UNIT_LETTERS.get(symbol, "^$"), " ".join(named.values())))


def _without_unit(text: str, *, has_unit: bool) -> list[Reading]:
    text = " ".join(re.sub(r"[\[\](){}]|(?<=[Ø⌀])", " ", text).split()).strip(",;:/_*.- ")
    if meaning := look_up(text):
        last = text.rpartition(" ")[2]
        is_pair = last != text and meaning.items() & by_symbol(last).items()
        return list(_words_and_symbol(meaning, last)) if is_pair else [Reading(meaning)]
    if meaning := _named(text):
        return [Reading(meaning)]
    tokens = [token.strip(".*") for token in re.split(r"[\s,;:/=]+|\s-\s", text)]
    ends = [(at, tokens[at], " ".join(tokens[:at] + tokens[at + 1 :])) for at in range(len(tokens))]
    ends = [end for end in ends if end[0] in (0, len(tokens) - 1) and end[2]]
    for _, symbol, words in ends:
        if quantities_of(named := _named(words)) and _may_stand_beside(symbol, words, named):
            return list(_words_and_symbol(named, symbol))
    for at, symbol, words in ends:
        # A word that follows the symbol may be a unit that we do not know.
        may_hide_unit = not has_unit and (at == 0 or symbol not in _USUAL_SYMBOLS)
        if found := list(_symbol_alone(symbol, words, may_hide_unit=may_hide_unit)):
            return found
    return []


def _spellings(unit: str) -> Iterator[str]:
    unit = re.sub(r"[\s_]+(?:per|pro)[\s_]+", "/", unit.strip(), flags=re.I)
    yield from dict.fromkeys((unit.replace("_", "/"), unit.replace("_", " ")))


@lru_cache(8192)
def _starts_a_unit(token: str) -> bool:
    """Asking the engine about every span of words would be slow."""
    return token == "1" or (len(token) < 25 and is_unit(token))


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to take a unit out of a header, the likeliest first."""
    for pattern in (_WITH_BRACKETS, _BRACKETS):
        for match in reversed(list(pattern.finditer(text))):
            before = re.sub(r"\bin\s*$", "", text[: match.start()])
            for unit in _spellings(match[1]):
                yield f"{before} {text[match.end() :]}", unit
    symbol = _SUBSCRIPTED.match(text)  # the m of R_m is no metre
    tokens = list(_TOKEN.finditer(text, symbol.end() if symbol and by_symbol(symbol[0]) else 0))[
        :20
    ]
    starts = [at for at, token in enumerate(tokens) if _starts_a_unit(token[0])]
    for count in range(5, 0, -1):
        spans = (tokens[at : at + count] for at in reversed(starts) if at + count <= len(tokens))
        for first, last in ((span[0], span[-1]) for span in spans):
            before = re.sub(r"(?<![^\W_])in[\s_]+$", "", text[: first.start()])
            for unit in _spellings(text[first.start() : last.end()]):
                if is_unit(unit):
                    yield f"{before} {text[last.end() :]}", unit


def _with_unit(stem: str, unit: str) -> list[Reading]:
    found = _without_unit(stem, has_unit=True)
    if word_key(re.sub(r"[\W_]", "", stem)) == "id":  # with a length's unit, it is no identifier
        found = [Reading(meaning_of("inside_diameter"))]
    if stem.strip() == "c":  # the older German symbol
        found.append(Reading(meaning_of("rate")))
    return [reading._replace(unit=unit) for reading in found if takes(reading.meaning, unit)]


def plain(header: str) -> str:
    return _SPREAD.sub("", cleaned(header[: 4 * LONGEST_HEADER])).strip("*: ").removeprefix("# ")


@lru_cache(8192)
def readings(header: str) -> tuple[Reading, ...]:
    """The ways to read it, the best first."""
    text = plain(header)
    if len(text) > LONGEST_HEADER or not re.search(r"[^\W\d]", text):
        return ()
    if text.upper() == "IPPT":  # of garage doors: inch-pounds per turn
        return (Reading(meaning_of("rate"), "lbf*in/turn"),)
    if per := _TORQUE_PER.fullmatch(text):
        unit = f"{per[1]} {per[3]}".strip(" ,[]()")
        angle = "deg" if per[2].lower() in ("degree", "deg", "grad") else "turn"
        return (Reading(meaning_of("rate"), f"{unit}/{angle}"),) if is_unit(unit) else ()
    if both := _TWO_LENGTHS.search(text):  # a unit that we do not know, so that it is refused
        found = _without_unit(text.replace(both[0], " "), has_unit=True)
        return tuple(reading._replace(unit=both[0]) for reading in found)
    if meaning := look_up(text):
        return tuple(_without_unit(text, has_unit=False)) or (Reading(meaning),)
    for stem, unit in _splits(text):
        if unit and (found := _with_unit(stem, unit)):
            return tuple(found)
    brackets = list(_BRACKETS.finditer(text))
    for match in brackets:
        if match[1].lower() in NO_UNIT + COUNTED and not _named(re.sub(r"[\[\](){}]", " ", text)):
            text = text.replace(match[0], " ")
    return tuple(_without_unit(text, has_unit=False) or _with_strange_unit(text))


def _with_strange_unit(text: str) -> Iterator[Reading]:
    """A column is not read in the usual unit because its own is unknown."""
    for match in reversed(list(_BRACKETS.finditer(text))):
        found, unknown = concepts(match[1])
        stem = text[: match.start()] + " " + text[match.end() :]
        if not (found & QUALIFIERS or (found and not unknown)):
            for reading in _without_unit(stem, has_unit=False):
                if reading.certainty > Certainty.DOUBTFUL:
                    yield reading._replace(unit=match[1])
                    return


@lru_cache(8192)
def stem_and_unit(header: str) -> tuple[str, str]:
    """Of a header that names no input."""
    text = plain(header)[:LONGEST_HEADER]
    for stem, unit in _splits(text):
        if (is_unit(unit) and re.search(r"[^\W\d_]", stem)) or unit.lower() in NO_UNIT + COUNTED:
            return stem.strip(",;:/_ "), unit if is_unit(unit) else ""
    return text, ""


def units_stated(text: str) -> list[str]:
    """All that a heading may mean: the "in kN" of "Forces in kN" could be a torque's unit."""
    text = plain(text)[:LONGEST_HEADER]
    return [unit for stem, unit in _splits(text) if is_unit(unit) and re.search(r"[^\W\d_]", stem)]
