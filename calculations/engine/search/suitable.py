"""The grades worth trying for a duty, a temperature and surroundings."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ..checks import UNKNOWN, WARN
from ..formula import working
from ..materials import MATERIALS
from ..quantity import Choice, Group
from ..request import read_request
from ..units import UnitSystem
from ..worksheet import Worksheet

SUITABLE = "suitable"
SURROUNDINGS = Choice(
    {"dry": "Dry", "damp": "Damp", "non_magnetic": "Non-magnetic"},
    label="Surroundings",
    help="With the duty and the temperature, this chooses the grades to try.",
    default="dry",
)
SURROUNDINGS.name = "surroundings"


class Shelf(NamedTuple):
    """The grades that makers usually stock for one kind of surroundings."""

    why: str
    en_static: tuple[str, ...]
    en_dynamic: tuple[str, ...]
    astm: tuple[str, ...]


_STAINLESS = ("en10270-3-1.4310", "en10270-3-1.4401")
#: A later shelf also serves the surroundings of an earlier one, at a higher price.
SHELVES = {
    "dry": Shelf(
        "spring steel, for dry surroundings",
        ("en10270-1-sh", "en10270-1-sm", "en10270-2-fdsicr"),
        ("en10270-1-dh", "en10270-2-tdsicr", "en10270-2-vdcrv", "en10270-2-vdsicr"),
        ("astm-a227", "astm-a228", "astm-a229", "astm-a232", "astm-a401"),
    ),
    "damp": Shelf("stainless, so it does not rust", _STAINLESS, _STAINLESS, ("astm-a313-302",)),
    "non_magnetic": Shelf(
        "not magnetic, as even stainless wire is once it is drawn",
        ("en12166-cusn6", "astm-b197", "inconel-x-750"),
        ("en12166-cusn6", "astm-b197", "inconel-x-750"),
        ("astm-b159", "astm-b197", "inconel-x-750"),
    ),
}
#: The statuses that no change of size mends.
_RULES_OUT = {
    ("temperature", WARN): "not rated for {temperature}",
    ("scope", UNKNOWN): "no data at {temperature}",
    ("fatigue", UNKNOWN): "no fatigue data for this life",
    ("fatigue_diagram", UNKNOWN): "no fatigue data for this life",
}


class Considered(NamedTuple):
    material: str
    is_tried: bool
    reason: str

    @property
    def name(self) -> str:
        return MATERIALS[self.material].name


def borne_by(materials: Iterable[str]) -> str:
    """The harshest surroundings that all these grades suit."""
    groups = {MATERIALS[material].group for material in materials}
    if groups == {"non_ferrous"}:
        return "non_magnetic"
    return "damp" if groups <= {"stainless", "non_ferrous"} else "dry"


def _sample(kind: type[Worksheet], fixed: Mapping[str, Any], material: str) -> Worksheet:
    """The type's example under these conditions, so lightly loaded that only data can lack."""
    conditions = (Group.SETUP, Group.DUTY, Group.OWN, Group.CONVENTIONS)
    service = {n: v for n, v in fixed.items() if kind.inputs[n].group in conditions}
    example = read_request({"type": kind.type, **kind.example})[1]
    loads = (name for name in example if name.startswith(("force_", "moment_", "initial_tension")))
    example |= {name: example[name] / 100 for name in loads}
    return kind.solved(example | service | {"material": material})


def _considered(sample: Worksheet, why: str) -> Considered:
    found = {finding.id: finding.status for finding in sample.findings()}
    for (id, status), reason in _RULES_OUT.items():
        if found.get(id) is status:
            return Considered(sample["material"], False, sample.word(reason))
    duty = "has fatigue data" if sample["is_dynamic"] else "suits static duty"
    reason = sample.word(f"{why}; {duty}; rated for {{temperature}}")
    return Considered(sample["material"], True, reason)


def suitable(
    kind: type[Worksheet], fixed: Mapping[str, Any], surroundings: str, units: UnitSystem
) -> list[Considered]:
    """The first shelf with a grade that suits, and what was passed over on the way to it."""
    if kind.type == "disc":
        return [Considered(kind.inputs["material"].default, True, "the steel of standard discs")]
    seen: dict[str, Considered] = {}
    with working(record=False):
        is_dynamic = _sample(kind, fixed, _STAINLESS[0])["is_dynamic"]
        for shelf in list(SHELVES.values())[list(SHELVES).index(surroundings) :]:
            en = shelf.en_dynamic if is_dynamic else shelf.en_static
            is_american = units == "us" or fixed.get("method") == "shigley"
            for grades in (shelf.astm, en) if is_american else (en, shelf.astm):
                seen |= {id: _considered(_sample(kind, fixed, id), shelf.why) for id in grades}
                if any(grade.is_tried for grade in seen.values()):
                    return list(seen.values())
    # The nearest: one that at least bears the temperature, or else the one that bears the most.
    nearest = next((grade for grade in seen.values() if "fatigue" in grade.reason), None) or max(
        seen.values(), key=lambda grade: MATERIALS[grade.material].figure("service_temperature")
    )
    reason = f"the nearest, as none suits: {nearest.reason}"
    return list((seen | {nearest.material: Considered(nearest.material, True, reason)}).values())
