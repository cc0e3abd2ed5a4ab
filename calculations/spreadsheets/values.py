"""What the words in a column of materials, ends or types mean: known, assumed or chosen."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from ..engine import TYPES, InputError
from ..engine.materials import MATERIALS
from ..engine.quantity import Choice, Flag, Quantity
from ..engine.reading import UnreadableError, shorten
from .cells import NOTHING, Line, Spoilt, cleaned, quoted, text_of
from .headers import Column
from .lexicon import folded, types_named_in
from .vocabulary import TYPE_WORDS, label_of

#: By input and value, as `value_key` gives it: an option, or "" for "not given".
Choices = dict[str, dict[str, str]]
MOST_SEEN = 500
_STEEL_NUMBER = re.compile(r"[12][.,][0-9]{2,4}")
_FINISH = re.compile(
    r"\b(zinc|nickel|tin|plated|coated|galvani[sz]ed|passivated|plain|verzinkt|blank|wire|draht)\b"
)
_STAINLESS = "astm-a313-302"
#: The trade's short forms. Of a family, the usual grade; of plain steel, the weakest.
_USUAL = {
    "material": {
        _STAINLESS: r"sst?|stainless( spring)?( steel)?|st st|s s|stn?ls?|18 8( stainless.*)?",
        "astm-a227": r"hd|hdmb|spr|(carbon |spring |spring tempered )?steel",
        "astm-a229": r"ot|otmb",
        "astm-a401": r"cr ?si|chrom(e|ium) silicon( steel)?",
        "astm-b159": r"pb|ph br",
        "astm-b197": r"bc|be ?cu",
        "en10270-1-sm": r"(feder)?stahl(draht)?",
        "en10270-3-1.4310": r"edelstahl( rostfrei)?|rostfrei|nichtrostend|niro|v2a|inox",
        "en10270-3-1.4401": r"v4a",
    },
    "end_type": {
        "closed_ground": r"[cs] ?g|(closed|squared)( and)? ground( flat)?|ground|"
        r"(angelegt )?(und )?(plan)?geschliffen",
        "closed": r"c|cl|c ?ng|(closed|squared)( (un|not )ground)?|"
        r"angelegt( (un|nicht )geschliffen)?",
        "open_ground": r"o ?g|(open|plain)( and)? ground",
        "open": r"o|open|offen|nicht angelegt",
    },
    "hook_type": {
        "half_loop": r"(1 2|halbe) deutsche oese|half( machine)? (loop|hook)",
        "english_loop": r"englische oese|cross ?over( (loop|hook))?",
        "full_loop": r"((1 1|ganze) )?deutsche oese|oese|(full |machine )?loop|machine( hook)?",
        "open_hook": r"hook|haken(oese)?",
    },
    "hand": {
        "left": r"l|left hand( wound)?|links\w*",
        "right": r"r|right hand( wound)?|rechts\w*",
    },
    "flag": {"true": r"x|ja|j|wahr|✓", "false": r"nein|falsch"},
}


class Value(NamedTuple):
    #: What the engine is given. Empty for "not given", and None if it is not understood.
    option: str | None
    #: "known", "assumed", "chosen" or "unknown".
    how: str


def value_key(text: str) -> str:
    return cleaned(text).casefold()


def _quantities(name: str) -> list[Quantity]:
    return list(dict.fromkeys(kind.inputs[name] for kind in TYPES.values() if name in kind.inputs))


@lru_cache(256)
def options_of(name: str) -> Mapping[str, str]:
    """With their labels. Empty for an input that is no choice."""
    if name == "type":
        return {type: kind.title for type, kind in TYPES.items()}
    inputs = _quantities(name)
    if inputs and isinstance(inputs[0], Flag):
        return {"true": "Yes", "false": "No"}
    choices = (quantity for quantity in inputs if isinstance(quantity, Choice) and name != "units")
    return {option: label for choice in choices for option, label in choice.options.items()}


def as_written(name: str, text: str) -> str:
    if name == "material" and _STEEL_NUMBER.fullmatch(text):
        return text.replace(",", ".").ljust(6, "0")  # Excel makes 1.431 of 1.4310
    return text


@lru_cache(4096)
def _known(name: str, text: str) -> str | None:
    if name == "type":
        word = re.sub(r"\s*springs?\s*", "", text.lower())
        named = types_named_in(text)
        word = named.pop() if len(named) == 1 else TYPE_WORDS.get(word, word)
        return word if word in TYPES else None
    for quantity in _quantities(name):
        with suppress(UnreadableError):
            return str(quantity.read(as_written(name, text), "si")).lower()
    return None


@lru_cache(4096)
def _usual(name: str, text: str) -> str | None:
    words = _FINISH.sub("", folded(text)) if name == "material" else folded(text)
    words = " ".join(re.sub(r"\bends?\b|[^\w✓]", " ", words).split())
    patterns = _USUAL.get("flag" if "true" in options_of(name) else name, {})
    return next((option for option, p in patterns.items() if re.fullmatch(p, words)), None)


def value_of(name: str, text: str, choices: Choices) -> Value:
    text = cleaned(text)[:200]
    if (chosen := choices.get(name, {}).get(text.casefold())) is not None:
        return Value(chosen, "chosen")
    known, usual = _known(name, text), _usual(name, text)
    if known:  # the engine takes SST, though it names a family
        return Value(known, "assumed" if known == usual == _STAINLESS else "known")
    return Value(usual, "assumed" if usual else "unknown")


def taken_as(name: str, text: str, option: str) -> str:
    """As it is kept with a stored part or design."""
    meant = f"as {options_of(name)[option]}" if option else "as not given"
    return f"{label_of(name)} {quoted(text)} is taken {meant}."


def map_option(name: str, text: str) -> str:
    return f"(--map '{name}:{shorten(cleaned(text))}=…')"


def checked_choices(given: Mapping[str, Mapping[str, str]], columns: Sequence[Column]) -> Choices:
    by_column = {key: c for c in columns for key in (cleaned(c.header), c.letter) if c.meaning}
    choices: Choices = {}
    for key, pairs in given.items():
        names = [key] if options_of(key) else []
        # The one column "Ends" may hold both ends and hooks.
        for column in (by_column.get(key), *(c for c in columns if key in c.meaning.values())):
            names += (
                [name for name in column.meaning.values() if options_of(name)] if column else []
            )
        if not names:
            message = f"{quoted(key)} is no column of words, as material, end_type or type are."
            raise InputError({"values": [message]})
        for text, meant in pairs.items():
            found = {name: _known(name, meant) if meant.strip() else "" for name in names}
            if all(option is None for option in found.values()):
                raise InputError({"values": [refusal(names[0], meant)]})
            for name, option in found.items():
                if option is not None:
                    choices.setdefault(name, {})[value_key(text)] = option
    return choices


def refusal(name: str, text: str) -> str:
    """The engine's own words for a value that it does not know."""
    try:
        for quantity in _quantities(name):
            quantity.read(text, "si")
    except UnreadableError as error:
        return str(error)
    return f"“{shorten(text)}” is not one of: {', '.join(options_of(name))}."


class Seen(NamedTuple):
    """One of the values in a column."""

    name: str
    text: str
    rows: int
    value: Value

    @property
    def options(self) -> Mapping[str, str]:
        """A grade's number says little without its description."""
        if self.name == "material":
            return {id: f"{grade.name}: {grade.description}" for id, grade in MATERIALS.items()}
        return options_of(self.name)

    @property
    def label(self) -> str:
        return label_of(self.name)


def values_in(
    columns: Sequence[Column], typed: Iterable[tuple[Line, str]], choices: Choices
) -> Iterator[Seen]:
    """The commonest first. Each line comes with its spring's type."""
    worded = [column for column in columns if column.meaning and options_of(column.name)]
    counts: Counter[tuple[str, str]] = Counter()
    spellings: dict[str, str] = {}
    has_column = any(column.name == "material" for column in worded)
    for line, type in typed:
        if not has_column and (text := line.headed.get("material")) and text not in MATERIALS:
            counts["material", spellings.setdefault(text.casefold(), text)] += 1
        for column in worded:
            name, cell = column.meaning.get(type or "compression"), line.cell(column.index)
            text = cleaned(text_of(cell))[:200]
            if name and text.lower() not in NOTHING and not isinstance(cell, Spoilt):
                counts[name, spellings.setdefault(text.casefold(), text)] += 1
    for (name, text), rows in counts.most_common(MOST_SEEN):
        yield Seen(name, text, rows, value_of(name, text, choices))
