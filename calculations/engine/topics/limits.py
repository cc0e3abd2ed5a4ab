"""What a compression spring's wire may bear, at work and solid, and what presetting earns."""

from __future__ import annotations

import numpy as np

from ..allowables import hot_solid_bounds, hot_solid_stress, static_fraction
from ..checks import WARN, Rule
from ..elementwise import above, missing, where
from ..formula import cited
from ..formulas import compression as formulas
from ..formulas.fatigue import shear_strength
from ..formulas.wire import share_of_strength
from ..held import Advice
from ..provenance import EN_1, Citation
from ..quantity import result
from ..topic import Topic
from ..units import FRACTION, STRESS, Real
from .stress import FULLY_PLASTIC, ShearStress
from .wire import Wire, as_thinner_wire

EN_WORKING = Citation(f"Spring makers' practice with {EN_1}")
EN_SOLID = Citation(f"{EN_1}: cold coiled")


class Limits(Topic):
    solid_fraction = result("p_czul", "Permissible solid stress, as a fraction", FRACTION)
    permissible_solid_stress = result("tau_czul", "Permissible solid stress", STRESS)

    by_en: bool
    is_hot_bar: bool
    #: Whether its working limit follows from that of bar closed solid, not from its strength.
    takes_bar_limits: bool
    #: Whether closing it solid would ruin it, so that it cannot be preset.
    defies_presetting: Real

    def set_working_limit(
        self, stress: ShearStress, wire: Wire, *, closing_stress: Real, is_en: bool, is_hot: bool
    ) -> None:
        """`closing_stress` is uncorrected."""
        grade, R_m = wire.drawn_from, wire.tensile_strength
        self.by_en, self.is_hot_bar = is_en, is_hot and grade.hot_coiled
        self.takes_bar_limits = is_en and self.is_hot_bar and not stress.has_own_limit
        self.defies_presetting = above(closing_stress, FULLY_PLASTIC * R_m)
        if is_en:
            self.note_unused("preset", "the allowables of EN 13906-1 assume presetting already")
        set_removed = ~self.defies_presetting if not is_en and stress.preset else np.False_
        stress.choose_correction(set_removed=set_removed)
        if self.takes_bar_limits:
            stress.allow(self._bar_working_limit(wire))
        elif is_en:
            stress.allow_share(cited(0.5, EN_WORKING), R_m)
        else:
            preset, plain = (static_fraction(f"compression{way}", grade) for way in ("_preset", ""))
            stress.allow_share(where(set_removed, preset, plain), R_m)

    def _bar_working_limit(self, wire: Wire) -> Real:
        d = wire.wire_diameter
        self.permissible_solid_stress = self._for_this_bar(hot_solid_stress(d), wire)
        if missing(self.permissible_solid_stress).any():
            thinner = self._for_this_bar(hot_solid_bounds(d).most, wire)
            as_thinner_wire(self.other_cases, allowable_stress=formulas.bar_working_stress(thinner))
        return formulas.bar_working_stress(self.permissible_solid_stress)

    def _for_this_bar(self, listed: Real, wire: Wire) -> Real:
        if "tensile_strength" not in self.given:
            return listed
        usual = wire.drawn_from.usual_strength(wire.wire_diameter)
        return formulas.weaker_bar_stress(listed, wire.tensile_strength, usual)

    def set_solid_limit(self, allowable: Real, wire: Wire) -> None:
        if not self.by_en:
            ultimate = shear_strength(wire.tensile_strength)
            self.permissible_solid_stress = where(allowable > ultimate, ultimate, allowable)
        elif not self.is_hot_bar:
            fraction = self.put("solid_fraction", cited(0.56, EN_SOLID))
            self.permissible_solid_stress = share_of_strength(fraction, wire.tensile_strength)
        elif not self.takes_bar_limits:
            listed = hot_solid_stress(wire.wire_diameter)
            self.permissible_solid_stress = self._for_this_bar(listed, wire)

    def lacking(self, wire: Wire) -> str:
        if self.takes_bar_limits:
            return "The limits for bar end at 60 mm. Enter the allowable stress."
        return wire.no_strength()

    def with_presetting(self, advice: Advice, stress: ShearStress) -> Advice:
        """For one spring: that it would help, or why it does not."""
        if self.by_en or stress.has_own_limit or isinstance(self.defies_presetting, np.ndarray):
            return advice
        if stress.preset and self.defies_presetting:
            return advice._replace(
                preface="Presetting is not credited, as closing it solid takes "
                "{uncorrected_solid_stress}, which would ruin it. "
            )
        could_preset = not stress.preset and not self.defies_presetting
        return advice._replace(also=("presetting",)) if could_preset else advice

    def presetting_rules(self, stress: ShearStress, wire: Wire, free_length: Real) -> list[Rule]:
        if stress.has_own_limit or self.takes_bar_limits:
            return []
        without = static_fraction("compression", wire.drawn_from) * wire.tensile_strength
        needs_presetting = above(stress.stress_2, without)
        return [
            (
                needs_presetting & self.defies_presetting,
                WARN,
                "This allowable assumes presetting, which would ruin the spring, and the stress "
                "{stress_2} is above Shigley's limit without. Shorten the free length.",
            ),
            (
                needs_presetting & missing(free_length),
                WARN,
                "It passes only if it can be preset, which depends on the free length. Enter that.",
            ),
        ]
