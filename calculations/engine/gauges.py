"""Wire sizes given as a gauge: 16 SWG, #8 music wire, W&M 3/0."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from .provenance import load


@dataclass(frozen=True)
class Gauge:
    #: As it is written after a number.
    sign: str
    name: str
    spellings: list[str]
    #: In inches, by number. The numbers before 0 are written 2/0, 3/0 and so on.
    sizes: dict[str, float]


def _read(table: dict[str, Any]) -> Gauge:
    noughts = int(table["first"].removesuffix("/0"))
    sizes = {
        f"{1 - n}/0" if n < 0 else str(n): size
        for n, size in enumerate(table["sizes"], start=1 - noughts)
    }
    return Gauge(table["sign"], table["name"], table["spellings"], sizes)


GAUGES = [_read(table) for table in load("gauges.toml")["gauge"]]
_BY_SPELLING = {spelling: gauge for gauge in GAUGES for spelling in gauge.spellings}

_SIZE = re.compile(r"([^0-9]*)([2-9]/0|0{1,7}|[1-9][0-9]?)([^0-9]*)")
_WORD = re.compile(r"[^\s.()&'’-]+")
_SAYS_GAUGE = {"#", "no", "nr", "number", "ga", "gauge", "gage"}
_SAYS_NOTHING = {"wire", "and", "size"}
#: These name a gauge only where it is said to be one: "2 music wire" may be 2 mm thick.
_EVERYDAY = {"steel", "standard", "imperial", "british", "american", "music", "piano", "mw"}


def _named(text: str) -> list[Gauge]:
    """The one that these words name, or all of them if they only say that it is a gauge."""
    words = [
        w for w in _WORD.findall(text.casefold().replace("#", " # ")) if w not in _SAYS_NOTHING
    ]
    named = [word for word in words if word not in _SAYS_GAUGE]
    if not named:
        return GAUGES if words else []
    name = "".join(named)
    if name in _EVERYDAY and named == words:
        return []
    return [_BY_SPELLING[name]] if name in _BY_SPELLING else []


def is_gauge_sign(text: str) -> bool:
    return re.sub(r"[ .]", "", text.upper()) in (gauge.sign for gauge in GAUGES)


def gauge_in(text: str) -> tuple[str, list[Gauge]] | None:
    """The number, and the gauges that it may be of. None if the text is no gauge."""
    match = _SIZE.fullmatch(text)
    if not match or (match[1] and not match[1].strip("-. ")):
        return None
    before, number, after = match.groups()
    gauges = _named(f"{before} {after}")
    return (f"{len(number)}/0" if number.startswith("00") else number, gauges) if gauges else None
