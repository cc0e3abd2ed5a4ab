"""Tabulated allowable stresses and fatigue lines, read from data/."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

from .elementwise import MISSING, where
from .formula import cited
from .materials import Material
from .provenance import EN_1, Citation, Confidence, load
from .tables import Lines
from .units import Real

_SHIGLEY = load("allowables.toml")
_EN = load("en13906.toml")

_STATIC = {
    (part, group): (percent / 100, Citation.of(table["reference"], table))
    for part, table in _SHIGLEY["static"].items()
    for group, percent in table["percent"].items()
}
_ZIMMERLI = Citation.of("Zimmerli's tests, as in Shigley, chapter 10", _SHIGLEY["zimmerli"])
ZIMMERLI_BELOW_DIAMETER = _SHIGLEY["zimmerli"]["below_diameter"]

_HOT_SOLID = Lines(_EN["hot_solid_stress"]["points"])
_HOT_SOLID_SOURCE = Citation.of(f"{EN_1}, diagram for hot-coiled springs", _EN["hot_solid_stress"])


def life_text(cycles: float) -> str:
    mantissa, exponent = f"{cycles:.0e}".split("e")
    power = "10" + str(int(exponent)).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"{power} cycles" if mantissa == "1" else f"{mantissa}×{power} cycles"


def static_fraction(part: str, material: Material) -> Real:
    return cited(*_STATIC[part, material.group])


def cyclic_fraction(part: str, material: Material, cycles: float, *, peened: bool) -> Real:
    """For the shortest tabulated life that is at least as long."""
    for life, fraction, citation in _cyclic_rows(part, material.cyclic, peened):
        if cycles <= life:
            return cited(fraction, citation)
    return MISSING


def longest_cyclic_life(part: str, material: Material) -> float | None:
    return max((row[0] for row in _cyclic_rows(part, material.cyclic, False)), default=None)


@cache
def _cyclic_rows(part: str, wire: str, peened: bool) -> list[tuple[float, float, Citation]]:
    for table in _SHIGLEY["cyclic"]:
        if table["part"] == part and wire in table["wires"]:
            finish = "peened" if peened and "peened" in table else "unpeened"
            return [
                (life, percent / 100, Citation.of(f"Table for {life_text(life)}, {finish}", table))
                for life, percent in zip(table["cycles"], table[finish], strict=True)
            ]
    return []


def zimmerli_point(*, peened: bool) -> tuple[Real, Real]:
    """Amplitude and mean."""
    point = _SHIGLEY["zimmerli"]["peened" if peened else "unpeened"]
    return cited(point["amplitude"], _ZIMMERLI), cited(point["mean"], _ZIMMERLI)


def hot_solid_stress(d: Real) -> Real:
    return cited(where(d >= 7.5, _HOT_SOLID(d)[0]), _HOT_SOLID_SOURCE)


@dataclass(frozen=True)
class GoodmanDiagram:
    cycles: float
    lines: Lines
    citation: Citation

    def line(self, d: Real) -> list[Real]:
        """The upper stress at zero lower stress, its cap, and the lower stress at the knee."""
        return [cited(value, self.citation) for value in self.lines(d)]


def goodman_diagram(material: Material, cycles: float, *, peened: bool) -> GoodmanDiagram | None:
    """For the shortest life that is at least as long, or failing that the longest there is."""
    diagrams = _diagrams(material, peened)
    return next((d for d in diagrams if cycles <= d.cycles), diagrams[-1] if diagrams else None)


@cache
def _diagrams(material: Material, peened: bool) -> list[GoodmanDiagram]:
    diagrams = []
    for table in sorted(_EN["goodman"], key=lambda table: table["cycles"]):
        if table["wire"] == material.diagram and table["peened"] == peened:
            finish = "peened" if peened else "unpeened"
            name = f"{EN_1} diagram: {table['wire']}, {finish}, {life_text(table['cycles'])}"
            citation = Citation.of(name, table)
            if material.diagram_assumed:  # the lines were drawn for the unalloyed grades
                citation = replace(citation, confidence=Confidence.ASSUMED)
            diagrams.append(GoodmanDiagram(table["cycles"], Lines(table["lines"]), citation))
    return diagrams
