"""The hooks of an extension spring: bending in the loop, and torsion in the bend before it."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..allowables import static_fraction
from ..checks import FAIL, OTHERWISE, PASS, UNKNOWN, WARN, Check, Message
from ..elementwise import above, below, missing
from ..formulas import extension, fatigue, helical, torsion, wire
from ..quantity import Group, Numeric, entry, result
from ..units import FRACTION, LENGTH, NUMBER, STRESS, Dimension, Real
from ..worksheet import Fault
from .axial import Axial
from .conditions import NO_DATA, OF_THE_GRADE, SHARE
from .fatigue import Spot

BENDING, TORSION = "hook_bending", "hook_torsion"
RADIUS = (0.001, 5000)
ASK_FOR_RADIUS = "The bend radius is only assumed ({hook_radius_2}): enter the real one."
#: The index of the tightest bend that wire takes: a radius of one diameter.
TIGHTEST_BEND = 2


def _pair(symbol: str, label: str, dimension: Dimension = NUMBER) -> tuple[Numeric, Numeric]:
    """One result at A, where the loop bends, and its twin at B, where the bend twists."""
    at_a = result(symbol.replace("?", "A").replace("τ", "σ"), f"Hook bending: {label}", dimension)
    return at_a, result(symbol.replace("?", "B"), f"Hook torsion: {label}", dimension)


class Hooks(Axial):
    hook_radius_1 = entry(
        "r_1", "Loop radius", LENGTH, RADIUS, Group.ENDS,
        "Of the hook itself, to the wire centre.", usual="D/2",
        belongs_to=("wire_diameter", "mean_diameter"),
    )  # fmt: skip
    hook_radius_2 = entry(
        "r_2", "Bend radius", LENGTH, RADIUS, Group.ENDS,
        "Where the last coil turns up into the hook, to the wire centre.", usual="2 d",
        belongs_to=("wire_diameter",),
    )  # fmt: skip
    hook_bending_fraction = entry(
        "p_A", "Hook bending fraction", FRACTION, SHARE, Group.OWN,
        "The allowable bending stress in the hook, as a share of the tensile strength.",
        overrides=True, belongs_to=OF_THE_GRADE, if_idle=NO_DATA,
    )  # fmt: skip
    hook_torsion_fraction = entry(
        "p_B", "Hook torsion fraction", FRACTION, SHARE, Group.OWN,
        "The allowable shear stress in the bend, as a share of the tensile strength.",
        overrides=True, belongs_to=OF_THE_GRADE, if_idle=NO_DATA,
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
    hook_bending_cyclic_endurance, hook_torsion_cyclic_endurance = _pair(
        "S_eC?", "endurance strength, cyclic allowable", STRESS
    )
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
        stress, lever = (
            (extension.loop_bending_stress, self.hook_radius_1)
            if "hook_radius_1" in self.given
            else (extension.hook_bending_stress, D)
        )
        self.hook_bending_stress_1 = stress(lower, self.hook_bending_factor, lever, d)
        self.hook_bending_stress = stress(upper, self.hook_bending_factor, lever, d)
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
        self.spots = [
            *self.spots,
            self._hook_spot(BENDING, self.tensile_strength, fatigue.in_bending),
            self._hook_spot(TORSION, self.shear_strength, lambda strength: strength),
        ]
        if self.fatigue_criterion == "zimmerli_intercepts":
            self.hook_bending_intercept = fatigue.in_bending(self.intercept_mean)
        self.lowest_fatigue_safety_factor = extension.weakest(
            self.fatigue_safety_factor,
            self.hook_bending_fatigue_safety_factor,
            self.hook_torsion_fatigue_safety_factor,
        )

    def _hook_spot(self, hook: str, ultimate: Real, from_shear: Callable[[Real], Real]) -> Spot:
        upper, lower = self[f"{hook}_stress"], self[f"{hook}_stress_1"]
        self[f"{hook}_amplitude"] = fatigue.half_range(upper, lower)
        self[f"{hook}_mean"] = fatigue.midrange(upper, lower)
        names = (f"{hook}_cyclic_fraction", f"{hook}_repeated", f"{hook}_cyclic_endurance")
        table = self.table_endurance(hook, ultimate, names)
        place = f" in {hook.replace('_', ' ')}"
        names = (place, f"{hook}_fatigue_safety_factor", f"{hook}_endurance")
        stresses = (self[f"{hook}_amplitude"], self[f"{hook}_mean"], ultimate)
        spot = self.judge(names, hook, stresses, table, from_shear)
        return spot._replace(is_assumed=self._is_assumed(hook))

    def hook_faults(self) -> Iterator[Fault]:
        for name, hook in (("hook_radius_1", BENDING), ("hook_radius_2", TORSION)):
            if not above(self[f"{hook}_index"], 1):
                yield (
                    name,
                    "The radius is to the wire centre: enter more than half of {wire_diameter}.",
                )

    def _is_assumed(self, hook: str) -> bool:
        return hook == TORSION and "hook_radius_2" not in self.given

    def _hook_advice(self, hook: str) -> str:
        if self._is_assumed(hook):
            return ASK_FOR_RADIUS
        if hook == TORSION:
            return self.stress_advice("a larger bend radius")
        if "hook_radius_1" not in self.given:
            return self.stress_advice()
        return self.held.advice(self.eases._replace(load=("thicker wire",)), "a smaller loop")

    def fatigue_advice(self, spot: Spot | None = None) -> str:
        hook = next((h for h in (BENDING, TORSION) if spot and spot.name.startswith(h)), "")
        return self._hook_advice(hook) if hook else super().fatigue_advice(spot)

    def hook_check(self, hook: str, label: str) -> Check:
        stress, factor = self[f"{hook}_stress"], self[f"{hook}_safety_factor"]
        R_m, assumed = self.tensile_strength, self._is_assumed(hook)
        ultimate = R_m if hook == BENDING else fatigue.shear_strength(R_m)
        is_borrowed = self.is_en and f"{hook}_fraction" not in self.given
        found = f"The stress is {{{hook}_stress}}, against the allowable {{{hook}_allowable}}."

        def mended(words: str) -> Message:
            return lambda: f"{words} {self._hook_advice(hook)}"

        tightest = extension.hook_torsion_factor(TIGHTEST_BEND) / self.hook_torsion_factor
        return Check(
            hook,
            label,
            *self.load_rules(stress),
            (missing(factor), UNKNOWN, self.no_strength),
            (
                above(stress, ultimate),
                WARN if assumed else FAIL,
                mended(f"At {{{hook}_stress}} the hook is stressed past the wire's strength."),
            ),
            (
                is_borrowed and below(factor, 1),
                WARN,
                mended(f"{found} That limit is Shigley's: EN 13906-2 sets none for hooks."),
            ),
            (below(factor, 1), WARN if assumed else FAIL, mended(found)),
            (
                below(factor, self.required_safety_factor),
                WARN,
                mended(f"{found} The margin is small."),
            ),
            (
                assumed and below(factor, tightest),
                WARN,
                mended(f"{found} A tighter bend would exceed it."),
            ),
            (OTHERWISE, PASS, mended(found) if assumed else found),
            value=factor,
            at_least=self.required_safety_factor,
        )
