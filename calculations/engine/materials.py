"""The material library, read from data/materials."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, reduce
from typing import Any

import numpy as np

from .elementwise import MISSING, SLACK, known, where
from .formula import cited
from .material_names import Fit, Names
from .provenance import DATA, SOURCES, Citation, Confidence, Source, load
from .quantity import Choice, spelling_key
from .reading import LONGEST_TEXT, UnreadableError, shorten
from .strength import Strength, read_strength
from .tables import Bands
from .units import DENSITY, INCH, PER_DEGREE, STRESS, TEMPERATURE, Real, UnitSystem

_WIRE = load("wire.toml")
_ALL_TOLERANCES = [Bands(table["from"], table["up_to"]) for table in _WIRE["tolerance"].values()]
_WIDEST = Citation("The widest of any wire of this size, or else 1 %", Confidence.ASSUMED)

#: The single figures that a grade may have.
PROPERTIES = {
    "shear_modulus": STRESS,
    "elastic_modulus": STRESS,
    "density": DENSITY,
    "modulus_drop": PER_DEGREE,
    "lowest_temperature": TEMPERATURE,
    "service_temperature": TEMPERATURE,
    "highest_temperature": TEMPERATURE,
}

#: A diameter this close to a stock size is that size, typed in the other unit system.
STOCK_MATCH = 5e-4
MOST_OFFERED = 6


@dataclass(frozen=True, eq=False)
class Material:
    id: str
    name: str
    description: str
    family: str
    #: Selects Shigley's static allowables: cold_drawn, hardened, stainless or non_ferrous.
    group: str
    sources: list[str]
    strength: Strength
    properties: Mapping[str, tuple[float, Citation]]
    #: Other names that mean this grade and no other.
    aliases: list[str] = field(default_factory=list)
    #: Further words by which a search finds it.
    keywords: list[str] = field(default_factory=list)
    note: str = ""
    hot_coiled: bool = False
    # Keys into the tables of wire.toml, allowables.toml and en13906.toml.
    stock: str = ""
    tolerance: str = ""
    tolerance_assumed: bool = False
    cyclic: str = ""
    diagram: str = ""
    diagram_assumed: bool = False
    cyclic_assumed: bool = False
    # Tables of a grade that is at least as good. They can fail a spring, but not pass it.
    cyclic_at_best: str = ""
    diagram_at_best: str = ""
    #: Made for static duty only, so that no fatigue data hold for it.
    static_only: bool = False
    is_copper: bool = False
    #: The `note` says by how much, and is repeated wherever the strength is used.
    strength_is_generous: bool = False
    #: The like grade of another standard, for what this one lacks.
    twin: str = ""
    #: The table of wire.toml with its metric sizes; `stock` has those in inches.
    metric_stock: str = "metric"
    #: It is made in sizes far beyond those for which strengths were found.
    strength_is_partial: bool = False

    @property
    def is_steel(self) -> bool:
        return self.group != "non_ferrous"

    @property
    def source_list(self) -> list[Source]:
        return [SOURCES[key] for key in dict.fromkeys([*self.sources, *self.strength.sources])]

    def figure(self, name: str) -> Real:
        return cited(*self.properties[name]) if name in self.properties else MISSING

    @cached_property
    def unverified(self) -> list[str]:
        return [
            name
            for name, (_, citation) in self.properties.items()
            if citation.confidence is Confidence.UNVERIFIED
        ]

    def usual_strength(self, d: Real) -> Real:
        """Of the nearest size that the library has, to compare an entered strength with."""
        if self.strength.range is None and self.twin:
            return MATERIALS[self.twin].usual_strength(d)
        return self.strength.nearest(d)

    def wire_tolerance(self, d: Real) -> Real:
        if not self.tolerance:
            return MISSING
        bands, citation = self._tolerances
        return cited(bands(d), citation)

    @cached_property
    def _tolerances(self) -> tuple[Bands, Citation]:
        table = _WIRE["tolerance"][self.tolerance]
        citation = Citation.of(f"Wire tolerances for {self.name}", table)
        if self.tolerance_assumed:
            citation = Citation(
                "That of the matching EN wire", Confidence.ASSUMED, citation.sources
            )
        return Bands(table["from"], table["up_to"]), citation

    @cached_property
    def metric_sizes(self) -> list[float]:
        return self._made_in(_WIRE["stock"][self.metric_stock]["sizes"]) if self.stock else []

    @cached_property
    def inch_sizes(self) -> list[float]:
        """In mm, like every length here."""
        if not self.stock:
            return []
        return self._made_in([round(d * INCH, 6) for d in _WIRE["stock"][self.stock]["sizes"]])

    def _made_in(self, sizes: list[float]) -> list[float]:
        low, high = self.strength.range or (0, np.inf)
        return [d for d in sizes if low * (1 - SLACK) <= d <= high * (1 + SLACK)]

    @cached_property
    def stock_range(self) -> tuple[float, float]:
        """Outside the metric list, a size that is not listed may still be a usual one."""
        if not self.stock:
            return (0, 0)
        return self.metric_sizes[0], self.metric_sizes[-1]

    def is_stock_size(self, d: Real) -> Real:
        return self._stock_bands(d) == 1

    @cached_property
    def _stock_bands(self) -> Bands:
        """A narrow band of ones round each stock size, with zeros between."""
        rows: list[list[float]] = []
        for size in sorted({*self.metric_sizes, *self.inch_sizes}):
            if not rows or size * (1 - STOCK_MATCH) > rows[-1][0]:
                rows.append([size * (1 - STOCK_MATCH), 0])
            rows.append([size * (1 + STOCK_MATCH), 1])
        return Bands(0, rows or [[0, 0]])

    @cached_property
    def search_text(self) -> str:
        words = [self.id, self.name, self.description, self.family, *self.aliases, *self.keywords]
        return spelling_key("|".join(words))


def _read(family: str, table: dict[str, Any]) -> Material:
    properties = {}
    for name, dimension in PROPERTIES.items():
        if name in table:
            value, level = table.pop(name)
            confidence = Confidence(level)
            citation = Citation(table["name"], confidence, tuple(table["sources"]))
            if confidence is Confidence.ASSUMED:
                citation = Citation("That of the matching EN wire", confidence)
            elif confidence is Confidence.UNVERIFIED:
                citation = Citation(table["name"], confidence)
            properties[name] = (dimension.si.to_engine(value), citation)
    strength = read_strength(table["name"], table.pop("strength", {}))
    return Material(**table, family=family, strength=strength, properties=properties)


MATERIALS = {
    table["id"]: _read(file["family"], table)
    for file in map(load, sorted((DATA / "materials").glob("*.toml")))
    for table in file["material"]
}


def _borrowed_limit(material: Material, name: str) -> tuple[float, Citation]:
    """That of its twin, or else the narrowest of its family. Never hotter than the family."""
    narrowest = max if name == "lowest_temperature" else min
    limits = [
        (other.properties[name][0], other.name)
        for other in MATERIALS.values()
        if other.family == material.family and name in other.properties
    ]
    if material.twin:
        twin = MATERIALS[material.twin]
        own = (twin.properties.get(name) or _borrowed_limit(twin, name))[0], twin.name
        limits = [own, *limits] if name == "highest_temperature" else [own]
    value, lender = narrowest(limits, key=lambda limit: limit[0])
    return value, Citation(lender, Confidence.ASSUMED)


def _with_temperature_limits(material: Material) -> Material:
    borrowed = {
        name: _borrowed_limit(material, name)
        for name, dimension in PROPERTIES.items()
        if dimension is TEMPERATURE and name not in material.properties
    }
    properties = {**material.properties, **borrowed}
    properties["service_temperature"] = min(
        properties["service_temperature"],
        properties["highest_temperature"],
        key=lambda limit: limit[0],
    )
    return replace(material, properties=properties)


MATERIALS = {id: _with_temperature_limits(material) for id, material in MATERIALS.items()}


def strongest_of_group(material: Material, d: Real) -> Real:
    """The highest strength that the library has for such wire, at about this size."""
    alike = (other for other in MATERIALS.values() if other.group == material.group)
    # A table that stops at thin wire would lend that strength to all thicker sizes.
    strengths = (m.strength(d) if m.strength_is_partial else m.strength.nearest(d) for m in alike)
    return reduce(np.fmax, strengths)


def widest_wire_tolerance(d: Real) -> Real:
    """For a grade that has none: the widest of any table, and beyond them all 1 % of the size."""
    widest = reduce(np.fmax, (bands(d) for bands in _ALL_TOLERANCES))
    return cited(where(known(widest), widest, 0.01 * d), _WIDEST)


_NAMES = Names(MATERIALS.values())


@lru_cache(maxsize=1024)
def _fit(name: str) -> Fit:
    return _NAMES.fit(name) if len(name) <= LONGEST_TEXT else Fit()


def grades_for(name: str) -> list[Material]:
    """The grade that a name means; or else those it could mean or is near, the likeliest first."""
    fit = _fit(name)
    return [MATERIALS[id] for id in ([fit.grade] if fit.grade else fit.offered)]


def find_materials(words: str) -> list[Material]:
    keys = [spelling_key(word) for word in words.split()]
    found = [m for m in MATERIALS.values() if all(key in m.search_text for key in keys)]
    fit = _fit(words)
    # An abbreviation is not a run of letters: OT is not in "not tempered".
    if (fit.is_family and len(words.strip()) <= 3) or not found:
        return [
            m
            for m in MATERIALS.values()
            if m.id == fit.grade or (fit.is_family and m.id in fit.offered)
        ]
    return found


def _in_words(grades: list[Material]) -> str:
    named = [f"{m.name} ({m.description[0].lower()}{m.description[1:]})" for m in grades]
    more = len(grades) - MOST_OFFERED
    return "; ".join(named[:MOST_OFFERED]) + (
        f"; or {more} more under Materials" if more > 0 else ""
    )


class MaterialChoice(Choice):
    def __init__(self, **declaration: Any) -> None:
        super().__init__(
            {material.id: material.name for material in MATERIALS.values()},
            aliases={alias: m.id for m in MATERIALS.values() for alias in m.aliases},
            **declaration,
        )

    def read(self, raw: object, system: UnitSystem) -> str:
        if isinstance(raw, str) and raw in self.options:
            return raw
        name = shorten(raw).removesuffix(".0")
        # Anything but text is a whole name or none: a list is not read for the words in it.
        fit = _fit(raw) if isinstance(raw, str) else Fit()
        if grade := self._by_spelling.get(spelling_key(name)) or fit.grade:
            return grade
        offered = _in_words([MATERIALS[id] for id in fit.offered])
        if fit.is_family:
            means = f"is {fit.kind}, and " if fit.kind and fit.kind != name.casefold() else ""
            raise UnreadableError(f"“{name}” {means}fits several grades. Name one: {offered}.")
        nearest = f"Nearest to it: {offered}. " if offered else ""
        raise UnreadableError(
            f"“{name}” is not a grade that we have. {nearest}Choose from the list of materials, "
            "and enter own values where your wire differs."
        )
