"""What a title, a heading or a footnote says of the springs: their units, type, wire or hand."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import filterfalse

from ..engine.gauges import is_gauge_sign
from ..engine.reading import is_unit
from ..engine.units import ANGULAR_RATE, FORCE, LENGTH, MOMENT, RATE, STRESS, UnitSystem
from .bare_numbers import system_of_length
from .headers import Column
from .lexicon import folded, types_named_in
from .values import value_of

#: What follows "in", a colon, a bracket or a word such as "forces".
_STATED = re.compile(
    r"(?:\bin\s+|[:=(\[][\s,]*|\b(?:units?|forces|loads|dimensions|lengths|maße|kräfte)[\s,]+)"
    r"(?=([^\s\d;,()\[\]][^;()\[\]]*))",
    re.I,
)
_OF_UNITS = re.compile(r"unit|einheit|dimension|size|length|force|load|masse|laenge|kraefte|temp")
_ONLY_SOME = re.compile(r"toleran|price|preis|weight|gewicht|pack|conver|umrechn")
_SYSTEMS: dict[UnitSystem, str] = {
    "us": r"\b(imperial|us customary|(us|english|inch) (units|sizes|series|dimensions))\b",
    "si": r"\b(metric|si) (units|sizes|series|dimensions)\b|units\W+(metric|si)\b|"
    r"^\W*(metric|metrisch)( range)?\W*$",
}
#: With one of these, words name a wire even if we lack it. A plain "Steel" may be a company's.
_NO_PLAIN_STEEL = re.compile(
    r"stainless|edelstahl|rostfrei|bronze|copper|kupfer|brass|messing|inconel|titanium|hastelloy"
    r"|monel|nimonic|chrom\w*\W?(vanad|sili)|\b[12]\.\d{4}\b"
)
_OF_A_WIRE = re.compile(rf"steel|stahl|wire|draht|{_NO_PLAIN_STEEL.pattern}")
_LABELLED = re.compile(r"\b(?:material|werkstoff)\b\s*(:?)[\s,=-]*([^;|]+)", re.I)
_AROUND_A_WIRE = re.compile(
    r"\b(?:(?:compression|extension|tension|torsion|conical|coil|die)\s+)*springs\b|"
    r"\b\w*federn\b|\b(?:aus|made (?:of|from)|in|series)\b",
    re.I,
)
_COMPANY = re.compile(r"^[^;|:]{0,80}?\b(?:ltd|inc|llc|gmbh|corp|co|company|ag)\b\.?", re.I)
#: It speaks of what is not in the list.
_ELSEWHERE = re.compile(
    r"\b(also|available|request|see|not|except|auch|lieferbar|anfrage|siehe|nicht)\b", re.I
)
_HANDS = {"left": r"\bleft\W+(hand|wound)|linksge", "right": r"\bright\W+(hand|wound)|rechtsge"}
#: With these, inches bring pounds, and millimetres newtons.
_MECHANICAL = (LENGTH, FORCE, RATE, MOMENT, STRESS)


def _of_this_list(text: str) -> str:
    """Without a company's name, and the clauses that point elsewhere."""
    clauses = re.split(r"(?<=[;,|])|(?<=\.)(?=\s)|(?=\s[-–]\s)", text[:500])
    return "".join(_COMPANY.sub("", clause) for clause in clauses if not _ELSEWHERE.search(clause))


def units_in(text: str) -> Iterator[str]:
    """As in "All dimensions in inches; loads in lbf" and "Units: mm, N"."""
    if is_unit(word := text.strip("[]() ")) and len(word) > 1:
        yield word
    for clause in re.split(r";|(?<!bzw)\.\s+(?=[A-Z])|,\s*(?=[^\W\d]+\s+in\s)", text[:500]):
        if _ONLY_SOME.search(folded(clause)):
            continue
        for match in _STATED.finditer(clause):
            for part in re.split(r",|\s+(?:and|und|bzw\.?|&)\s+", match[1]):
                words = part.split()
                spans = (" ".join(words[:count]).rstrip(".:") for count in (3, 2, 1))
                unit = next((span for span in spans if span and is_unit(span)), "")
                # "Made in M...", "(in stock)" and "Revision: C" name no unit.
                is_cut = words[1:] and not words[1].endswith(":")
                is_letter = len(unit) == 1 and unit.isalpha()
                if not unit or (is_cut and (is_letter or unit.lower() == "in")):
                    break
                if is_letter and not _OF_UNITS.search(folded(clause)):
                    break
                yield unit
        if re.search(r"\binches\b", clause, re.I) and not re.search(r"\d\s*inches", clause, re.I):
            yield "in"


def _system_of(text: str, units: Iterable[str]) -> UnitSystem | None:
    for unit in filterfalse(is_gauge_sign, units):
        if system := system_of_length(unit):
            return system
    return next((s for s, pattern in _SYSTEMS.items() if re.search(pattern, folded(text))), None)


def units_for(columns: Sequence[Column], text: str) -> dict[int, str]:
    """By column, for those whose header states none. Two lengths' units settle nothing."""
    text = _of_this_list(text)
    units, is_turned = list(dict.fromkeys(units_in(text))), types_named_in(text) == {"torsion"}
    stated = {}
    open_columns = [c for c in columns if c.quantities and (c.unit_source or not c.unit)]
    if len({system for unit in units if (system := _system_of("", [unit]))}) > 1:
        return {}
    system = _system_of(text, units)
    for column in open_columns:
        dimensions = [quantity.dimension for quantity in column.quantities]
        fitting = (u for u in units if column.name == "wire_diameter" or not is_gauge_sign(u))
        if unit := next((unit for unit in fitting if column.takes(unit)), ""):
            stated[column.index] = unit
        elif system and is_turned and ANGULAR_RATE in dimensions:
            stated[column.index] = ANGULAR_RATE.unit(system).name
        elif system and dimensions[0] in _MECHANICAL:
            stated[column.index] = dimensions[0].unit(system).name
    return stated


def _wire_named(name: str, *, is_sure: bool) -> str:
    """Words that fit no one grade are left to be assumed or mapped, as in a cell."""
    option, how = value_of("material", name, {})
    if option:
        return option if how == "known" else name
    is_short = len(name.split()) <= 4
    return name if is_sure or (is_short and _NO_PLAIN_STEEL.search(folded(name))) else ""


def material_in(text: str, *, is_labelled: bool = False) -> str:
    """`is_labelled`: only after the word "material"."""
    text = _of_this_list(text)
    if label := _LABELLED.search(text):
        return _wire_named(label[2].split(", ")[0].strip(" ."), is_sure=bool(label[1]))
    clauses = () if is_labelled else re.split(r"[;|]|,\s|\s[-–]\s", text)
    of_a_wire = (c.rpartition(":")[2] for c in clauses if _OF_A_WIRE.search(folded(c)))
    names = (" ".join(_AROUND_A_WIRE.sub(" ", words).split()).strip(" .") for words in of_a_wire)
    wires = {_wire_named(name, is_sure=False) for name in names} - {""}
    return wires.pop() if len(wires) == 1 else ""


def inputs_in(text: str) -> dict[str, str]:
    """A type or hand only if it is beyond doubt."""
    said, words = {}, folded(_of_this_list(text))
    if len(types := types_named_in(words)) == 1:
        said["type"] = types.pop()
    if len(hands := [hand for hand, sign in _HANDS.items() if re.search(sign, words)]) == 1:
        said["hand"] = hands[0]
    return said | ({"material": material} if (material := material_in(text)) else {})
