"""Where a figure came from, and how far it can be trusted."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any

DATA = Path(__file__).parent / "data"

# The standards were not opened for this work, so no clause or equation number is cited.
EN_1 = "EN 13906-1"
EN_2 = "EN 13906-2"
EN_3 = "EN 13906-3"
EN_16984 = "EN 16984 (Almen and László)"
EN_15800 = "EN 15800"
DIN_2097 = "DIN 2097"
DIN_2194 = "DIN 2194"
SHIGLEY = "Shigley, chapter 10"
EN_1_AND_SHIGLEY = f"{EN_1}; {SHIGLEY}"
EN_3_AND_SHIGLEY = f"{EN_3}; {SHIGLEY}"
GEOMETRY = "Geometry"
MECHANICS = "Elementary mechanics"
DEFINITION = "Definition"
OWN_RULE = "Springsite's own rule"


def load(name: str | Path) -> dict[str, Any]:
    return tomllib.loads((DATA / name).read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Source:
    name: str
    address: str
    #: What it is, and which version or part was read.
    detail: str = ""

    def __str__(self) -> str:
        return self.name

    @property
    def in_full(self) -> str:
        return f"{self.name}: {self.detail}" if self.detail else self.name


SOURCES = {key: Source(*entry) for key, entry in load("sources.toml").items()}
WORKS: dict[str, str] = load("works.toml")


class Confidence(StrEnum):
    AGREED = "agreed"
    SINGLE = "single"
    ASSUMED = "assumed"
    UNVERIFIED = "unverified"

    @property
    def label(self) -> str:
        return {
            "agreed": "two sources agree",
            "single": "one source",
            "assumed": "assumed",
            "unverified": "unverified",
        }[self.value]


@dataclass(frozen=True)
class Citation:
    """The origin of a figure that is looked up or laid down, not worked out."""

    reference: str
    confidence: Confidence | None = None
    sources: tuple[str, ...] = ()

    @classmethod
    def of(cls, reference: str, table: Mapping[str, Any]) -> Citation:
        return cls(reference, Confidence(table["confidence"]), tuple(table["sources"]))


GIVEN = Citation("Entered")
OWN_VALUE = Citation("Entered as an own value, in place of the library's")
