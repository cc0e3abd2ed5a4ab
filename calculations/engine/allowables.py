"""Tabulated allowable stresses and fatigue lines, read from data/."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from .elementwise import MISSING, above
from .evidence import Bounds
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
#: From here on a life counts as unlimited, which is what Zimmerli's data are for.
UNLIMITED_LIFE = 1e7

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
            return cited(fraction, _assumed(citation) if material.cyclic_assumed else citation)
    return MISSING


def cyclic_bounds(part: str, material: Material, cycles: float, *, peened: bool) -> Bounds:
    """The next longer life can pass a spring, and the next shorter one can fail it."""
    least = cyclic_fraction(part, material, cycles, peened=peened)
    own = _cyclic_rows(part, material.cyclic, peened)
    for life, fraction, citation in reversed(
        own or _cyclic_rows(part, material.cyclic_at_best, peened)
    ):
        if own and life == cycles:
            return Bounds.exact(least)
        if life <= cycles:
            is_own = own and not material.cyclic_assumed
            return Bounds(least, cited(fraction, citation if is_own else _assumed(citation)))
    return Bounds(least)


def _assumed(citation: Citation) -> Citation:
    reference = f"{citation.reference}, of the matching ASTM wire"
    return replace(citation, reference=reference, confidence=Confidence.ASSUMED)


def longest_cyclic_life(part: str, material: Material) -> float | None:
    return max((row[0] for row in _cyclic_rows(part, material.cyclic, False)), default=None)


@cache
def _cyclic_rows(part: str, wire: str, peened: bool) -> list[tuple[float, float, Citation]]:
    for table in _SHIGLEY["cyclic"]:
        if table["part"] == part and wire in table["wires"]:
            finish = "peened" if peened and "peened" in table else "unpeened"
            if peened and "peened" not in table:
                finish += ", as it has no figures for peened wire"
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
    return cited(_HOT_SOLID(d)[0], _HOT_SOLID_SOURCE)


def hot_solid_bounds(d: Real) -> Bounds:
    return Bounds(hot_solid_stress(d), hot_solid_stress(np.minimum(d, _HOT_SOLID.end)))


@dataclass(frozen=True)
class GoodmanDiagram:
    cycles: float
    lines: Lines
    citation: Citation
    peened: bool = False

    def line(self, d: Real) -> list[Real]:
        """The upper stress at zero lower stress, its cap, and the lower stress at the knee."""
        return [cited(value, self.citation) for value in self.lines(d)]

    def nearest_line(self, d: Real) -> list[Real]:
        """Past the thickest wire, the line of that."""
        return self.line(np.minimum(d, self.lines.end))

    def ends_before(self, d: Real) -> Real:
        return above(d, self.lines.end)


def goodman_diagram(material: Material, cycles: float, *, peened: bool) -> GoodmanDiagram | None:
    """For the shortest life that is at least as long, or failing that the longest there is."""
    diagrams = _diagrams(material, peened)
    return next((d for d in diagrams if cycles <= d.cycles), diagrams[-1] if diagrams else None)


def diagram_that_can_pass(
    material: Material, cycles: float, *, peened: bool
) -> GoodmanDiagram | None:
    """The grade's own, for this life or a longer one. That of unpeened wire holds for peened."""
    for finish in (True, False) if peened else (False,):
        diagram = goodman_diagram(material, cycles, peened=finish)
        if material.diagram and diagram and cycles <= diagram.cycles:
            return diagram
    return None


def diagram_that_can_fail(
    material: Material, cycles: float, *, peened: bool
) -> GoodmanDiagram | None:
    """For this life or a shorter one, this finish or a better, and this grade or a better."""
    for finish in (True,) if peened else (False, True):
        if shorter := [d for d in _diagrams(material, finish) if d.cycles <= cycles]:
            return shorter[-1]
    return None


@cache
def _diagrams(material: Material, peened: bool) -> list[GoodmanDiagram]:
    diagrams, wire = [], material.diagram or material.diagram_at_best
    for table in sorted(_EN["goodman"], key=lambda table: table["cycles"]):
        if table["wire"] == wire and table["peened"] == peened:
            finish = "peened" if peened else "unpeened"
            name = f"{EN_1} diagram: {table['wire']}, {finish}, {life_text(table['cycles'])}"
            citation = Citation.of(name, table)
            if material.diagram_assumed:  # the lines were drawn for the unalloyed grades
                citation = replace(citation, confidence=Confidence.ASSUMED)
            lines = Lines(table["lines"])
            diagrams.append(GoodmanDiagram(table["cycles"], lines, citation, peened))
    return diagrams
