"""Which grade a supplier's name for a material means.

Each phrase of the name allows some grades, and the name fits those that all its phrases allow.
"""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from .provenance import load
from .reading import visible

_WORDS = load("material_words.toml")
_HARMLESS, _DOUBTFUL = (
    frozenset(_WORDS[key].casefold().split()) for key in ("harmless", "doubtful")
)
_METALS, _SURFACES = ("|".join(_WORDS[key].split()) for key in ("on_surfaces", "surfaces"))
#: A coating, a standard's edition and the wire's size.
_ASIDE = re.compile(
    rf"\b(?:{_METALS})[ _-]?(?:{_SURFACES})\b"
    r"|: ?(?:19|20)[0-9]{2}(?:-[0-9]{2})?\b"
    r"|(?<=\b[ab][0-9]{3})(?: ?/ ?[ab][0-9]{3}m|m)?(?:-[012][0-9])?\b"
    r"|(?<![0-9.,])(?:ø ?)?[0-9]{0,2}[.,]?[0-9]{1,4} ?(?:mm\b|inch\b|\")"
)
_TOKEN = re.compile(r"[0-9]+(?:[.,][0-9]+)?|[^\W0-9_]+|[?≠!~≈]")
_LIKE_A_WORD = re.compile(r"(?=[a-zäöüé]{3})[a-z]*[aeiouäöüé][a-zäöüé]*")
MOST_TOKENS = 10
#: A phrase that leaves no more grades than this is a better lead than a likeness in spelling.
FEW = 10


class Grade(Protocol):
    @property
    def id(self) -> str: ...
    @property
    def name(self) -> str: ...
    @property
    def description(self) -> str: ...
    @property
    def group(self) -> str: ...
    @property
    def aliases(self) -> list[str]: ...
    @property
    def keywords(self) -> list[str]: ...


@dataclass
class _Phrase:
    allows: set[str] = field(default_factory=set)
    #: The grade that it means when nothing narrows it down, if it is an alias.
    means: str = ""
    #: That grade and its variants, such as 1.4310 and 1.4310 HS.
    names: set[str] = field(default_factory=set)
    usual: Sequence[str] = ()
    kind: str = ""
    is_vague: bool = False
    is_lacking: bool = False
    is_loose: bool = False


@dataclass(frozen=True)
class Fit:
    #: The id of the one grade that is meant, if there is one.
    grade: str = ""
    #: Otherwise those that it could mean or that come nearest, the likeliest first.
    offered: tuple[str, ...] = ()
    #: It names a family, and not something that the library lacks.
    is_family: bool = False
    #: That family, in plain words.
    kind: str = ""


def _tokens(name: str) -> list[str]:
    text = unicodedata.normalize("NFKC", visible(name)).casefold().replace("_", " ")
    return [token.replace(",", ".") for token in _TOKEN.findall(_ASIDE.sub(" ", text))]


def _key(tokens: Sequence[str]) -> str:
    """SWP-A and SWPA are one name, but 17-7 is not 177."""
    return re.sub(r"(?<![0-9]) | (?![0-9])", "", " ".join(tokens))


class Names:
    def __init__(self, grades: Iterable[Grade]) -> None:
        self._grades = list(grades)
        self._phrases: dict[str, _Phrase] = {}
        self._add_kinds()
        self._add_names()

    def _phrase(self, words: str) -> _Phrase:
        return self._phrases.setdefault(_key(_tokens(words)), _Phrase())

    def _add_kinds(self) -> None:
        described = {g.id: f"{g.id} {g.description} {g.group}".casefold() for g in self._grades}
        for kind in _WORDS["kind"]:
            having = kind.get("having", ())
            allows = {id for id, text in described.items() if any(part in text for part in having)}
            for phrase in map(self._phrase, kind["words"]):
                phrase.allows |= allows
                phrase.usual, phrase.kind = kind.get("usual", ()), kind.get("name", "")
                phrase.is_vague, phrase.is_lacking = "vague" in kind, "lacking" in kind

    def _add_names(self) -> None:
        names = [
            (grade.id, name) for grade in self._grades for name in (grade.name, *grade.aliases)
        ]
        for id, name in [*((grade.id, grade.id) for grade in self._grades), *names]:
            phrase = self._phrase(name)
            phrase.means = id
            phrase.is_loose = name in _WORDS["loose"] or len(name) <= 3
            phrase.names |= {g.id for g in self._grades if f"{g.id}-".startswith(f"{id}-")}
        for grade in self._grades:
            for keyword in grade.keywords:
                self._phrase(keyword).names.add(grade.id)
        for phrase in self._phrases.values():
            phrase.allows |= phrase.names

    def _parse(self, tokens: list[str]) -> tuple[list[_Phrase], list[str]]:
        """The longest phrases that we know, and the words that are left."""
        phrases, left, start = [], [], 0
        while start < len(tokens):
            for end in range(min(start + MOST_TOKENS, len(tokens)), start, -1):
                if phrase := self._phrases.get(_key(tokens[start:end])):
                    phrases.append(phrase)
                    break
            else:
                left.append(tokens[start])
            start = end
        return phrases, [word for word in left if word not in _HARMLESS]

    def _spelt_alike(self, word: str, closeness: float) -> list[_Phrase]:
        keys = difflib.get_close_matches(word, self._phrases, n=1, cutoff=closeness)
        return [self._phrases[key] for key in keys]

    def _is_only_talk(self, word: str) -> bool:
        """Not a number, a class such as L or HQ, or a slip for a word that would matter."""
        return (
            bool(_LIKE_A_WORD.fullmatch(word))
            and word not in _DOUBTFUL
            and not self._spelt_alike(word, 0.85)
        )

    def fit(self, name: str) -> Fit:
        tokens = _tokens(name)
        phrases, unknown = self._parse(tokens)
        fitting = set.intersection(*(phrase.allows for phrase in phrases)) if phrases else set()
        is_a_choice = "/" in name and len({phrase.means for phrase in phrases} - {""}) > 1  # MW/HD
        grade = "" if is_a_choice else _settled(phrases, fitting)
        if grade and (
            not unknown or (_is_firm(phrases, grade) and all(map(self._is_only_talk, unknown)))
        ):
            return Fit(grade)
        if grade:
            return Fit("", (grade,))
        if len(fitting) > 1 and not (unknown or is_a_choice) and self._says_something(fitting):
            narrowest = min(phrases, key=lambda phrase: len(phrase.allows))
            kind = narrowest.kind if narrowest.allows == fitting else ""
            return Fit("", self._in_order(fitting, phrases), is_family=True, kind=kind)
        if len(fitting) == 1 and not (unknown or is_a_choice):
            return Fit("", tuple(fitting))
        return Fit("", self._nearest(tokens, phrases, unknown))

    def _nearest(
        self, tokens: list[str], phrases: list[_Phrase], unknown: list[str]
    ) -> tuple[str, ...]:
        if all(phrase.is_vague and len(phrase.allows) > FEW for phrase in phrases):
            slips = (self._spelt_alike(word, 0.75) for word in (_key(tokens), *unknown))
            phrases = next(filter(None, slips), phrases)
        if lacking := [phrase for phrase in phrases if phrase.is_lacking]:
            return tuple(lacking[0].usual)
        if meant := [phrase.means for phrase in phrases if phrase.means]:
            return tuple(dict.fromkeys(meant))
        narrowest = min((phrase.allows for phrase in phrases), key=len, default=set())
        return self._in_order(narrowest, phrases) if self._says_something(narrowest) else ()

    def _says_something(self, ids: set[str]) -> bool:
        """Unlike "wire", which is nearly every grade."""
        return len(ids) < 0.9 * len(self._grades)

    def _in_order(self, ids: set[str], phrases: list[_Phrase]) -> tuple[str, ...]:
        by_width = sorted(phrases, key=lambda phrase: len(phrase.allows))
        usual = [id for phrase in by_width for id in phrase.usual]
        return tuple(
            id for id in dict.fromkeys([*usual, *(g.id for g in self._grades)]) if id in ids
        )


def _settled(phrases: list[_Phrase], fitting: set[str]) -> str:
    """The one grade that the phrases mean together."""
    meant = {phrase.means for phrase in phrases if phrase.means}
    if len(fitting) != 1:
        fitting = fitting & meant
    elif meant:  # "JIS oil tempered" leaves one grade, but only because we lack the others
        fitting = fitting & set.union(*(phrase.names for phrase in phrases))
    elif all(phrase.is_vague for phrase in phrases):
        return ""
    return next(iter(fitting)) if len(fitting) == 1 else ""


def _is_firm(phrases: list[_Phrase], grade: str) -> bool:
    """Named so plainly that words we do not know can be passed over."""
    naming = [phrase for phrase in phrases if grade in phrase.names]
    is_described = any(not phrase.means and not phrase.is_vague for phrase in phrases)
    return bool(naming) and (is_described or not all(phrase.is_loose for phrase in naming))
