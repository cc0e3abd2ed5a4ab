"""What a title, a heading or a footnote says of the springs: their units, type, wire or hand."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from ..engine import TYPES
from ..engine.reading import UnreadableError, is_unit, read_number_and_unit
from ..engine.units import FORCE, LENGTH, MOMENT, RATE, STRESS, UnitSystem
from .headers import Column
from .lexicon import folded, types_named_in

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
    "si": r"\b(metric|si) (units|sizes|series|dimensions)\b|units\W+(metric|si)\b",
}
_OF_A_WIRE = re.compile(
    r"material|werkstoff|steel|stahl|wire|draht|stainless|bronze|copper|inconel"
)
_HANDS = {"left": r"\bleft\W+(hand|wound)|linksge", "right": r"\bright\W+(hand|wound)|rechtsge"}
#: With these, inches bring pounds, and millimetres newtons.
_MECHANICAL = (LENGTH, FORCE, RATE, MOMENT, STRESS)


def units_in(text: str) -> Iterator[str]:
    """As in "All dimensions in inches; loads in lbf" and "Units: mm, N"."""
    if is_unit(word := text.strip("[]() ")) and len(word) > 1:
        yield word
    for clause in re.split(r";|\.\s+(?=[A-Z])|,\s*(?=[^\W\d]+\s+in\s)", text[:500]):
        if _ONLY_SOME.search(folded(clause)):
            continue
        for match in _STATED.finditer(clause):
            for part in re.split(r",|\s+(?:and|und|&)\s+", match[1]):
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
    for unit in units:
        try:
            found = read_number_and_unit(f"1 {unit}", LENGTH)[1]
        except UnreadableError:
            continue
        if found and found.size in (LENGTH.si.size, LENGTH.us.size):
            return "us" if found.size == LENGTH.us.size else "si"
    return next((s for s, pattern in _SYSTEMS.items() if re.search(pattern, folded(text))), None)


def units_for(columns: Sequence[Column], text: str) -> dict[int, str]:
    """By column, for those whose header states none. Two lengths' units settle nothing."""
    units = list(dict.fromkeys(units_in(text)))
    stated = {}
    open_columns = [c for c in columns if c.quantities and (c.unit_source or not c.unit)]
    if len({system for unit in units if (system := _system_of("", [unit]))}) > 1:
        return {}
    system = _system_of(text, units)
    for column in open_columns:
        dimensions = [quantity.dimension for quantity in column.quantities]
        if unit := next((unit for unit in units if column.takes(unit)), ""):
            stated[column.index] = unit
        elif system and dimensions[0] in _MECHANICAL:
            stated[column.index] = dimensions[0].unit(system).name
    return stated


def inputs_in(text: str) -> dict[str, str]:
    """Only what it names beyond doubt."""
    said, words = {}, folded(text)
    if len(types := types_named_in(text)) == 1:
        said["type"] = types.pop()
    if len(hands := [hand for hand, sign in _HANDS.items() if re.search(sign, words)]) == 1:
        said["hand"] = hands[0]
    grades = set()
    for clause in re.split(r"[;|]|,\s", text[:500]) if _OF_A_WIRE.search(words) else ():
        name = clause.rpartition(":")[2].strip()
        if _OF_A_WIRE.search(folded(clause)) or re.search(r"material|werkstoff", words):
            try:
                grades.add(TYPES["compression"].inputs["material"].read(name, "si"))
            except UnreadableError:
                continue
    if len(grades) == 1:
        said["material"] = grades.pop()
    return said
