"""Concept cards: one idea, one slider, and a chart that the engine redraws."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..engine import calculate
from ..engine.display import figure
from ..engine.formula import working
from ..engine.formulas import axial
from ..engine.materials import MATERIALS
from ..engine.units import FORCE, FREQUENCY, LENGTH, RATE, STRESS, TEMPERATURE
from ..figures import common_charts, compression
from ..figures.chart import Axis, Chart

#: Every card varies this spring.
SPRING = {
    "wire_diameter": 3,
    "mean_diameter": 24,
    "active_coils": 8,
    "free_length": 75,
    "force_2": 240,
    "end_condition": 0.5,
}
Drawn = tuple[Chart | str, str]


def _spring(**changes: Any) -> Any:
    return calculate(SPRING | changes, show_work=False).sheet


def _sweep(
    title: str,
    x: Axis,
    y: Axis,
    values: Iterable[float],
    lines: dict[str, Callable[[float], float]],
) -> Chart:
    chart, xs = Chart(title, x, y, "si"), list(values)
    for number, (label, height) in enumerate(lines.items()):
        chart.line(
            [(at, height(at)) for at in xs], f"dashed-{number}" if number else "curve", label
        )
    return chart


def _index(w: float) -> Drawn:
    s = _spring(mean_diameter=3 * w)
    sweep = s.varied(mean_diameter=3 * np.linspace(4, 16, 30))
    chart = Chart(
        "Rate against spring index", Axis("Spring index", 16), Axis("Rate", 60, RATE), "si"
    )
    chart.line(zip(sweep.spring_index, sweep.rate, strict=True), "curve")
    chart.mark(w, s.rate, "This spring")
    return (
        chart,
        f"At an index of {w:g} the rate is {figure(s.rate)} N/mm and the stress "
        f"{figure(s.stress_2)} MPa.",
    )


def _wahl(w: float) -> Drawn:
    lines = {
        "Wahl": axial.wahl_factor,
        "Bergsträsser": axial.bergstrasser_factor,
        "Direct shear": axial.direct_shear_factor,
    }
    chart = _sweep(
        "Stress factors against index",
        Axis("Spring index", 16),
        Axis("Factor", 1.6, low=1),
        np.linspace(3, 16, 30),
        dict(lines),
    )
    chart.mark(w, axial.wahl_factor(w), figure(axial.wahl_factor(w)))
    return (
        chart,
        f"At an index of {w:g} the inside of the coil sees {axial.wahl_factor(w) - 1:.0%} more "
        "stress than a straight bar.",
    )


def _solid(coils: float) -> Drawn:
    s = _spring(active_coils=coils)
    outcome = "never reaches" if s.unreachable() else "reaches"
    return (
        compression.force_travel(s),
        f"With {coils:g} active coils it is solid at {figure(s.solid_length)} mm, and "
        f"{outcome} 240 N.",
    )


def _buckling(length: float) -> Drawn:
    s = _spring(free_length=length, end_condition=1)
    fate = (
        f"it buckles after {figure(s.buckling_deflection)} mm of travel"
        if s.buckling_deflection > 0
        else "it cannot buckle"
    )
    return compression.buckling(s), f"At {length:g} mm long, between pivots, {fate}."


def _surge(coils: float) -> Drawn:
    s = _spring(active_coils=coils)
    sweep = s.varied(active_coils=np.linspace(4, 20, 30))
    chart = Chart(
        "Surge frequency against coils",
        Axis("Active coils", 20),
        Axis("Surge frequency", 500, FREQUENCY),
        "si",
    )
    chart.line(zip(sweep.active_coils, sweep.surge_frequency, strict=True), "curve")
    chart.mark(coils, s.surge_frequency, "This spring")
    return (
        chart,
        f"With {coils:g} coils it surges at {figure(s.surge_frequency)} Hz, so keep the drive "
        f"under {figure(s.surge_frequency / 13, 3)} Hz.",
    )


def _fatigue(lower: float) -> Drawn:
    s = _spring(force_1=lower, duty="dynamic")
    return (
        common_charts.haigh(s),
        f"Cycled from {lower:g} to 240 N, the Goodman factor is "
        f"{figure(s.fatigue_safety_factor, 3)}.",
    )


def _peening(lower: float) -> Drawn:
    springs = {
        name: _spring(force_1=lower, duty="dynamic", shot_peened=peened)
        for name, peened in (("Peened", True), ("Not peened", False))
    }
    chart = Chart(
        "Fatigue factor against the lower force",
        Axis("Lower force", 220, FORCE),
        Axis("Goodman factor", 2),
        "si",
    )
    for number, (name, s) in enumerate(springs.items()):
        sweep = s.varied(force_1=np.linspace(0, 220, 20))
        chart.line(
            zip(sweep.force_1, sweep.fatigue_safety_factor, strict=True),
            "dashed-1" if number else "curve",
            name,
        )
        chart.mark(lower, s.fatigue_safety_factor, figure(s.fatigue_safety_factor, 3))
    chart.level(1, "limit", "Failure")
    peened, plain = (s.fatigue_safety_factor for s in springs.values())
    return chart, f"From {lower:g} to 240 N, peening raises the factor by {peened / plain - 1:.0%}."


def _presetting(d: float) -> Drawn:
    springs = {
        name: _spring(method="shigley", preset=preset, wire_diameter=d)
        for name, preset in (("Preset", True), ("As coiled", False))
    }
    chart = Chart(
        "Allowable stress against wire size",
        Axis("Wire diameter", 6, LENGTH),
        Axis("Allowable stress", 1400, STRESS),
        "si",
    )
    for number, (name, s) in enumerate(springs.items()):
        sweep = s.varied(wire_diameter=np.linspace(1, 6, 20))
        chart.line(
            zip(sweep.wire_diameter, sweep.allowable_stress, strict=True),
            "dashed-1" if number else "curve",
            name,
        )
        chart.mark(d, s.allowable_stress, "")
    preset, plain = (figure(s.force_at_allowable) for s in springs.values())
    return (
        chart,
        f"In {d:g} mm music wire this coil carries {plain} N as coiled, and {preset} N "
        "once preset.",
    )


def _temperature(t: float) -> Drawn:
    def rate(grade: str, temperature: float) -> float:
        return float(_spring(material=grade, temperature=temperature).rate)

    lines = {MATERIALS[g].name: partial(rate, g) for g in ("en10270-2-fdsicr", "en10270-3-1.4310")}
    chart = _sweep(
        "Rate against temperature",
        Axis("Temperature", 250, TEMPERATURE),
        Axis("Rate", 7.5, RATE, 5.5),
        (0, 250),
        dict(lines),
    )
    for line in lines.values():
        chart.mark(t, line(t), "")
    losses = [1 - line(t) / line(20) for line in lines.values()]
    return (
        chart,
        f"At {t:g} °C the oil-tempered spring has lost {losses[0]:.1%} of its rate, and the "
        f"stainless one {losses[1]:.1%}.",
    )


@dataclass(frozen=True)
class Concept:
    title: str
    text: str
    slider: str
    #: Lowest, highest, step and start.
    range: tuple[float, float, float, float]
    draw: Callable[[float], Drawn]

    def at(self, raw: str | None = None) -> dict[str, Any]:
        low, high, _, value = self.range
        try:
            value = min(high, max(low, float(raw or value)))
        except ValueError:
            value = self.range[3]
        with working(record=False):
            chart, sentence = self.draw(value)
        return {
            "value": value,
            "svg": "" if isinstance(chart, str) else chart.render(400, 250),
            "sentence": sentence,
        }


CONCEPTS = {
    "index": Concept(
        "Spring index",
        "The mean diameter over the wire diameter. The rate falls with its cube. "
        "Below 4 the wire is hard to coil; above 12 the spring is floppy and tangles.",
        "Index", (5, 16, 0.5, 8), _index,
    ),
    "wahl": Concept(
        "Wahl factor",
        "Coiled wire is stressed more on the inside of the coil, where the fibre is short and "
        "direct shear adds to torsion. Fatigue cracks start there.",
        "Index", (3, 16, 0.5, 8), _wahl,
    ),
    "solid-length": Concept(
        "Solid length",
        "When the coils touch, the spring is a tube. Each added coil softens it and takes up "
        "room, so a load that was in reach may no longer be.",
        "Active coils", (5, 16, 0.5, 8), _solid,
    ),
    "buckling": Concept(
        "Buckling",
        "A slender spring bows sideways like a column. How soon depends on its ends: "
        "between pivots it can at 2.6 diameters, between parallel plates at 5.3.",
        "Free length", (66, 150, 2, 76), _buckling,
    ),
    "surge": Concept(
        "Surge",
        "The coils have mass, so a wave can run between the ends. "
        "A cam or a blow holds high harmonics, which is why the margin asked for is 13.",
        "Active coils", (4, 20, 1, 8), _surge,
    ),
    "fatigue": Concept(
        "Fatigue",
        "It is mostly the swing of the stress that breaks a spring. "
        "More preload at the same top load means less swing, and a longer life.",
        "Lower force", (0, 220, 10, 120), _fatigue,
    ),
    "peening": Concept(
        "Shot peening",
        "Shot leaves the skin of the wire in compression, which holds cracks shut. "
        "It helps in fatigue, and does nothing for a static load.",
        "Lower force", (0, 220, 10, 60), _peening,
    ),
    "presetting": Concept(
        "Presetting",
        "The spring is coiled long and pressed solid once. "
        "The wire's skin yields, and the stress locked in works against the load from then on.",
        "Wire diameter", (1, 6, 0.25, 3), _presetting,
    ),
    "temperature": Concept(
        "Temperature",
        "The modulus, and the rate with it, falls as the wire warms and returns as it cools. "
        "Relaxation is the lasting loss, and sets each grade's limit.",
        "Temperature", (20, 250, 10, 120), _temperature,
    ),
}  # fmt: skip
