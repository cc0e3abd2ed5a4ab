"""Whether the formulas and the library's data hold for a spring of round wire."""

from __future__ import annotations

from typing import NamedTuple

from ..checks import OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..elementwise import above, below, within
from ..units import Real
from .fatigue import Fatigue
from .metal import Metal
from .stress import Stress
from .wire import Wire


class Scope(NamedTuple):
    """The springs that a standard covers."""

    name: str
    indices: tuple[float, float] = (4, 20)
    fewest_coils: float = 2
    wire: tuple[float, float] = (0, 20)

    def check(self, *more: Rule, d: Real, indices: tuple[Real, Real], coils: Real) -> Check:
        """`more` holds the rules of the material and of the type, the worst first."""
        (smallest, largest), (low, high), (thin, thick) = indices, self.indices, self.wire
        covers = f"{self.name} covers"
        return Check(
            "scope",
            "Scope of the method",
            (
                below(smallest, 3),
                UNKNOWN,
                "The formulas do not hold below an index of 3. Use a larger coil or thinner wire.",
            ),
            (below(coils, 2), UNKNOWN, "The formulas need at least 2 active coils. Add coils."),
            *more,
            (
                below(smallest, low) | above(largest, high),
                WARN,
                f"{covers} an index of {low} to {high} only. Change the coil or the wire.",
            ),
            (
                below(coils, self.fewest_coils),
                WARN,
                f"{covers} springs of {self.fewest_coils} active coils or more. With fewer, the "
                "ends make it softer than calculated. Add coils.",
            ),
            (
                ~within(d, thin, thick),
                WARN,
                f"{covers} wire {f'of {thin} to' if thin else 'up to'} {thick} mm only.",
            ),
            (OTHERWISE, PASS, "The formulas and the data hold for this spring."),
        )


def material_checks(
    metal: Metal,
    wire: Wire,
    stress: Stress,
    fatigue: Fatigue,
    *,
    rests_on: tuple[str, ...],
    needs_strength: bool = True,
) -> list[Check]:
    """The wire's size, its temperature, and the figures that the results rest on."""
    is_listed = needs_strength and "tensile_strength" not in wire.given
    data = metal.data_check(
        rests_on,
        wire.entered_strength_rule(),
        *fatigue.entered_strength_rules(wire.tensile_strength),
        stress.load_factor_rule(),
        fatigue.modifier_rule(),
        *([wire.listed_strength_rule()] if is_listed else []),
        sound=metal.grade.note if is_listed and metal.grade.strength_is_generous else "",
    )
    return [wire.size_check(), metal.temperature_check(), data]
