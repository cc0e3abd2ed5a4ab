"""The hooks of an extension spring: bending in the loop, and torsion in the bend before it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..allowables import cyclic_fraction, static_fraction
from ..checks import FAIL, OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..elementwise import above, below, missing, where
from ..formulas import extension, fatigue, helical, torsion, wire
from ..quantity import Group, Numeric, entry, result
from ..units import FRACTION, LENGTH, NUMBER, STRESS, Dimension, Real
from ..worksheet import Fault
from .axial import Axial
from .conditions import SHARE

BENDING, TORSION = "hook_bending", "hook_torsion"
RADIUS = (0.001, 5000)
ASK_FOR_RADIUS = "The bend radius is only assumed ({hook_radius_2}): enter the real one."
MEND = {
    BENDING: "Use thicker wire or a smaller coil, or lower the load.",
    TORSION: "Use a larger bend radius or thicker wire, or lower the load.",
}


def _pair(symbol: str, label: str, dimension: Dimension = NUMBER) -> tuple[Numeric, Numeric]:
    """One result at A, where the loop bends, and its twin at B, where the bend twists."""
    at_a = result(symbol.replace("?", "A").replace("τ", "σ"), f"Hook bending: {label}", dimension)
    return at_a, result(symbol.replace("?", "B"), f"Hook torsion: {label}", dimension)


class Hooks(Axial):
    hook_radius_1 = entry(
        "r_1", "Loop radius", LENGTH, RADIUS, Group.ENDS,
        "Of the hook itself, to the wire centre.", usual="D/2",
    )  # fmt: skip
    hook_radius_2 = entry(
        "r_2", "Bend radius", LENGTH, RADIUS, Group.ENDS,
        "Where the last coil turns up into the hook, to the wire centre.", usual="2 d",
    )  # fmt: skip
    hook_bending_fraction = entry(
        "p_A", "Hook bending fraction", FRACTION, SHARE, Group.OWN,
        "The allowable bending stress in the hook, as a share of the tensile strength.",
        overrides=True,
    )  # fmt: skip
    hook_torsion_fraction = entry(
        "p_B", "Hook torsion fraction", FRACTION, SHARE, Group.OWN,
        "The allowable shear stress in the bend, as a share of the tensile strength.",
        overrides=True,
    )  # fmt: skip

    hook_bending_index, hook_torsion_index = _pair("C_?", "index")
    hook_bending_factor, hook_torsion_factor = _pair("K_?", "curvature factor")
    hook_bending_stress_1, hook_torsion_stress_1 = _pair("τ_?1", "stress at point 1", STRESS)
    hook_bending_stress, hook_torsion_stress = _pair("τ_?", "stress", STRESS)
    hook_bending_allowable, hook_torsion_allowable = _pair("τ_?,zul", "allowable stress", STRESS)
    hook_bending_safety_factor, hook_torsion_safety_factor = _pair("S_?", "safety factor")
    hook_bending_amplitude, hook_torsion_amplitude = _pair("τ_?a", "stress amplitude", STRESS)
    hook_bending_mean, hook_torsion_mean = _pair("τ_?m", "mean stress", STRESS)
    hook_bending_cyclic_fraction, hook_torsion_cyclic_fraction = _pair("p_r?", "cyclic fraction")
    hook_bending_repeated, hook_torsion_repeated = _pair("S_r?", "strength from zero", STRESS)
    hook_bending_endurance, hook_torsion_endurance = _pair("S_e?", "endurance strength", STRESS)
    lowest_safety_factor = result("S_min", "Lowest static factor of body and hooks")
    lowest_fatigue_safety_factor = result("S_f,min", "Lowest fatigue factor of body and hooks")
    hook_bending_intercept = result("S_mA", "Hook bending: mean-stress intercept", STRESS)
    hook_bending_fatigue_safety_factor, hook_torsion_fatigue_safety_factor = _pair(
        "S_f?", "fatigue factor"
    )

    def work_out_hooks(self, lower: Real, upper: Real) -> None:
        self.section = "Hooks"
        d, D = self.wire_diameter, self.mean_diameter
        self.hook_radius_1 = self.own_or("hook_radius_1", extension.usual_loop_radius(D))
        self.hook_bending_index = extension.bend_index(self.hook_radius_1, d)
        self.hook_bending_factor = torsion.inner_fibre_factor(self.hook_bending_index)
        self.hook_bending_stress_1 = extension.hook_bending_stress(
            lower, self.hook_bending_factor, D, d
        )
        self.hook_bending_stress = extension.hook_bending_stress(
            upper, self.hook_bending_factor, D, d
        )
        self._set_static_factor(BENDING)
        self.hook_radius_2 = self.own_or("hook_radius_2", extension.usual_bend_radius(d))
        self.hook_torsion_index = extension.bend_index(self.hook_radius_2, d)
        self.hook_torsion_factor = extension.hook_torsion_factor(self.hook_torsion_index)
        self.hook_torsion_stress_1 = extension.hook_torsion_stress(
            self.hook_torsion_factor, lower, D, d
        )
        self.hook_torsion_stress = extension.hook_torsion_stress(
            self.hook_torsion_factor, upper, D, d
        )
        self._set_static_factor(TORSION)
        self.lowest_safety_factor = extension.weakest(
            self.static_safety_factor,
            self.hook_bending_safety_factor,
            self.hook_torsion_safety_factor,
        )

    def _set_static_factor(self, hook: str) -> None:
        fraction, allowable = f"{hook}_fraction", f"{hook}_allowable"
        self[fraction] = self.own_or(fraction, static_fraction(hook, self.grade))
        self[allowable] = wire.share_of_strength(self[fraction], self.tensile_strength)
        self[f"{hook}_safety_factor"] = helical.safety_factor(
            self[allowable], self[f"{hook}_stress"]
        )

    def work_out_hook_fatigue(self) -> None:
        self.section = "Hooks in fatigue"
        self._hook_fatigue(
            BENDING, fatigue.in_bending(self.endurance_strength), self.tensile_strength
        )
        self._hook_fatigue(TORSION, self.endurance_strength, self.shear_strength)
        self.lowest_fatigue_safety_factor = extension.weakest(
            self.fatigue_safety_factor,
            self.hook_bending_fatigue_safety_factor,
            self.hook_torsion_fatigue_safety_factor,
        )

    def _hook_fatigue(self, hook: str, endurance: Real, ultimate: Real) -> None:
        upper, lower = self[f"{hook}_stress"], self[f"{hook}_stress_1"]
        self[f"{hook}_amplitude"] = fatigue.half_range(upper, lower)
        self[f"{hook}_mean"] = fatigue.midrange(upper, lower)
        if np.any(self.cyclic_governs):
            fraction = f"{hook}_cyclic_fraction"
            self[fraction] = cyclic_fraction(hook, self.grade, self.cycles, peened=False)
            self[f"{hook}_repeated"] = wire.share_of_strength(self[fraction], self.tensile_strength)
            cyclic = fatigue.goodman_endurance_repeated(
                self.endurance_factor, self[f"{hook}_repeated"], ultimate
            )
            endurance = where(self.cyclic_governs, cyclic, endurance)
        self[f"{hook}_endurance"] = endurance

        a, S_e, m = (self[f"{hook}_{part}"] for part in ("amplitude", "endurance", "mean"))
        factor = goodman = fatigue.goodman(a, S_e, m, ultimate)
        if self.fatigue_criterion == "gerber":
            factor = fatigue.gerber(a, S_e, m, ultimate)
        elif self.fatigue_criterion == "sines":
            factor = fatigue.sines(S_e, a)
        elif self.fatigue_criterion == "zimmerli_intercepts" and hook == BENDING:
            self.hook_bending_intercept = fatigue.in_bending(self.intercept_mean)
            factor = fatigue.intercepts(a, S_e, m, self.hook_bending_intercept)
        elif self.fatigue_criterion == "zimmerli_intercepts":
            factor = fatigue.intercepts(a, S_e, m, self.intercept_mean)
        self[f"{hook}_fatigue_safety_factor"] = where(self.cyclic_governs, goodman, factor)

    def hook_faults(self) -> Iterator[Fault]:
        for name, hook in (("hook_radius_1", BENDING), ("hook_radius_2", TORSION)):
            if not above(self[f"{hook}_index"], 1):
                yield (
                    name,
                    "The radius is to the wire centre: enter more than half of {wire_diameter}.",
                )

    def _is_assumed(self, hook: str) -> bool:
        return hook == TORSION and "hook_radius_2" not in self.given

    def hook_check(self, hook: str, label: str) -> Check:
        factor, assumed = self[f"{hook}_safety_factor"], self._is_assumed(hook)
        found = f"The stress is {{{hook}_stress}}, against the allowable {{{hook}_allowable}}. "
        mend = ASK_FOR_RADIUS if assumed else MEND[hook]
        return Check(
            hook,
            label,
            *self.load_rules(self[f"{hook}_stress"]),
            (missing(factor), UNKNOWN, self.no_strength),
            (below(factor, 1), WARN if assumed else FAIL, found + mend),
            (
                below(factor, self.required_safety_factor),
                WARN,
                found + "The margin is small. " + mend,
            ),
            (OTHERWISE, PASS, found + ASK_FOR_RADIUS if assumed else found.strip()),
            value=factor,
            at_least=self.required_safety_factor,
        )

    def fatigue_check_with_hooks(self) -> Check:
        bending, twisting = (
            self.hook_bending_fatigue_safety_factor,
            self.hook_torsion_fatigue_safety_factor,
        )
        weakest = self.lowest_fatigue_safety_factor
        assumed = self._is_assumed(TORSION)

        def found(hook: str) -> str:
            mend = ASK_FOR_RADIUS if self._is_assumed(hook) else MEND[hook]
            return (
                f"The factor in {hook.replace('_', ' ')} is {{{hook}_fatigue_safety_factor}}. "
                + mend
            )

        body_holds = ~below(self.fatigue_safety_factor, 1)
        short = body_holds & below(weakest, self.required_fatigue_factor)
        rules: list[Rule] = [
            (below(bending, 1), FAIL, "The hook will crack. " + found(BENDING)),
            (not assumed and below(twisting, 1), FAIL, "The hook will crack. " + found(TORSION)),
            (short & (bending == weakest), WARN, "The margin is small. " + found(BENDING)),
            (short & (twisting == weakest), WARN, "The margin is small. " + found(TORSION)),
        ]
        return self.fatigue_check(weakest, *rules)
