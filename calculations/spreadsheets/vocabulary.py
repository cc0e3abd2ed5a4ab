"""What people call the inputs: names, labels, symbols and the usual other words."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from ..engine import TYPES, requirement
from ..engine.notation import symbol_text
from ..engine.quantity import Numeric, Quantity, spelling_key

#: Columns that describe a row, and are no input of the calculation.
DESCRIPTIVE = {
    "type": "Spring type",
    "name": "Name",
    "part_number": "Part number",
    "project": "Project",
    "notes": "Printed notes",
    "internal_notes": "Internal notes",
}
#: Where a type has no input of the first name, the next is meant.
_WORDS = {
    "type": "kind, spring type, type of spring",
    "name": "description, designation, spring, spring name",
    "part_number": "part, part no, part nr, part #, p/n, pn, article, article number, sku",
    "notes": "note, comment, comments, remark, remarks",
    "internal_notes": "internal note, internal comment, internal comments, internal remarks",
    "wire_diameter": "wire, wire size, diameter of wire",
    "outside_diameter": "outer diameter, external diameter, od",
    "inside_diameter": "inner diameter, internal diameter",
    "mean_diameter": "mean coil diameter",
    "active_coils body_coils": "active coils, active turns, number of active coils, "
    "no of active coils",
    "total_coils body_coils": "total coils, total turns, total number of coils",
    "body_coils": "body turns",
    "end_type hook_type": "ends, end, end type, type of ends",
    "hook_type": "hooks, hook, loops",
    "rate": "spring rate, spring constant, stiffness",
    "material": "wire material, grade, werkstoff",
    "force_1": "load 1",
    "force_2": "load 2",
    "moment_1": "torque 1",
    "moment_2": "torque 2",
    "shear_modulus": "modulus of rigidity",
    "elastic_modulus": "young's modulus, modulus of elasticity",
    "temperature": "temp",
}
_SYMBOLS = {
    "Do": "outside_diameter",
    "Da": "outside_diameter",
    "Dm": "mean_diameter",
    "Na": "active_coils",
    "n": "active_coils body_coils",
    "nt": "total_coils body_coils",
    "it": "total_coils body_coils",
    "ig": "total_coils body_coils",
    "if": "active_coils body_coils",
    "Lc": "solid_length",
    "Ls": "solid_length",
    "Lk": "body_length",
    "Lk0": "body_length",
    "Lf": "free_length",
    "Lo": "free_length",
    "Fi": "initial_tension",
    "k": "rate",
    "P1": "force_1",
    "P2": "force_2",
}
TYPE_WORDS = {
    "comp": "compression",
    "ext": "extension",
    "tension": "extension",
    "belleville": "disc",
    "disk": "disc",
    "helical compression": "compression",
    "helical extension": "extension",
    "helical torsion": "torsion",
    "druck": "compression",
    "zug": "extension",
}
#: Per type, the input that a header stands for.
Meaning = dict[str, str]


#: Before the name of a column that belongs to the requirement.
REQUIRED = f"{requirement.FIELD}."


@cache
def inputs_of(type: str) -> dict[str, Quantity]:
    """All that a column can give a spring of this type."""
    required = requirement.quantities(TYPES[type]).items()
    return {**TYPES[type].inputs, **{REQUIRED + name: quantity for name, quantity in required}}


def counts_coils(name: str) -> bool:
    return name.endswith("_coils") and not name.startswith(REQUIRED)


def word_key(text: str) -> str:
    text = re.sub(r"[ø⌀]|(?<![a-z])diam?(?![a-z])", " diameter ", text.casefold())
    return spelling_key(text.replace(".", ""))


def symbol_key(text: str) -> str:
    return re.sub(r"[\s_,.]", "", unicodedata.normalize("NFKC", text))


def meaning_of(*names: str) -> Meaning:
    return {
        type: name
        for type in TYPES
        for name in reversed(names)
        if name in inputs_of(type) or name in DESCRIPTIVE
    }


def _add(table: dict[str, Meaning], key: str, meaning: Meaning) -> None:
    table[key] = meaning | table.get(key, {})


@cache
def _tables() -> tuple[dict[str, Meaning], dict[str, Meaning]]:
    words: dict[str, Meaning] = {word_key(name): meaning_of(name) for name in DESCRIPTIVE}
    symbols: dict[str, Meaning] = {}
    for type, kind in TYPES.items():
        for name in inputs_of(type):
            _add(words, word_key(name), {type: name})
        for name, quantity in kind.inputs.items():
            _add(words, word_key(quantity.label), {type: name})
            if isinstance(quantity, Numeric):
                for spelling in (quantity.symbol, symbol_text(quantity.symbol)):
                    _add(symbols, symbol_key(spelling), {type: name})
    for names, listed in _WORDS.items():
        for word in listed.split(","):
            _add(words, word_key(word), meaning_of(*names.split()))
    for symbol, names in _SYMBOLS.items():
        _add(symbols, symbol, meaning_of(*names.split()))
    return words, symbols


@cache
def _symbols_in_any_case() -> dict[str, Meaning]:
    table: dict[str, Meaning] = {}
    for symbol, meaning in _tables()[1].items():
        if len(symbol) > 1:
            _add(table, symbol.casefold(), meaning)
    return table


def by_symbol(text: str) -> Meaning:
    """Case tells single letters apart. Of longer symbols it does so only within one type."""
    key = symbol_key(text)
    meaning = _symbols_in_any_case().get(key.casefold(), {}) | _tables()[1].get(key, {})
    return {type: meaning[type] for type in TYPES if type in meaning}


def look_up(text: str) -> Meaning:
    """Also a name followed by its symbol, as in "Wire diameter d"."""
    words = _tables()[0]
    if meaning := words.get(word_key(text)) or by_symbol(text):
        return meaning
    stem, _, last = text.rpartition(" ")
    named = words.get(word_key(stem), {})
    return named if named.items() & by_symbol(last).items() else {}


@cache
def label_of(name: str) -> str:
    if name in DESCRIPTIVE:
        return DESCRIPTIVE[name]
    label = next(inputs_of(type)[name] for type in TYPES if name in inputs_of(type)).label
    return f"Required {label[0].lower()}{label[1:]}" if name.startswith(REQUIRED) else label


@cache
def labels() -> dict[str, str]:
    """Every field that a column can be, by name, except a requirement's hundreds of limits."""
    limits = (f"{REQUIRED}min_", f"{REQUIRED}max_")
    names = {name for type in TYPES for name in inputs_of(type) if not name.startswith(limits)}
    ordered = sorted(names, key=lambda name: (label_of(name), name))
    return DESCRIPTIVE | {name: label_of(name) for name in ordered}
