"""The hooks of an extension spring: bending in the loop, and torsion in the bend before it."""

from __future__ import annotations

from collections.abc import Iterator

from ..allowables import static_fraction
from ..checks import FAIL, OTHERWISE, PASS, UNKNOWN, WARN, Check, Message
from ..elementwise import above, below, missing
from ..formulas import extension, helical, torsion
from ..formulas import fatigue as formulas
from ..formulas.wire import share_of_strength
from ..held import Advice
from ..quantity import Group, Numeric, entry, result
from ..topic import Fault, Topic
from ..units import FRACTION, LENGTH, NUMBER, STRESS, Dimension, Real
from .fatigue import Spot
from .own_values import NO_DATA, OF_THE_GRADE, SHARE
from .shear_fatigue import Part, ShearFatigue
from .stress import load_rules
from .wire import Wire

BENDING, TORSION = "hook_bending", "hook_torsion"
RADIUS = (0.001, 5000)
ASK_FOR_RADIUS = "The bend radius is only assumed ({hook_radius_2}): enter the real one."
#: The index of the tightest bend that wire takes: a radius of one diameter.
TIGHTEST_BEND = 2


def _pair(symbol: str, label: str, dimension: Dimension = NUMBER) -> tuple[Numeric, Numeric]:
    """One result at A, where the loop bends, and its twin at B, where the bend twists."""
    at_a = result(symbol.replace("?", "A").replace("τ", "σ"), f"Hook bending: {label}", dimension)
    return at_a, result(symbol.replace("?", "B"), f"Hook torsion: {label}", dimension)


class Hooks(Topic):
    hook_radius_1 = entry(
        "r_1",
        "Loop radius",
        LENGTH,
        limits=RADIUS,
        group=Group.ENDS,
        help="Of the hook itself, to the wire centre.",
        usual="D/2",
        belongs_to=("wire_diameter", "mean_diameter"),
    )
    hook_radius_2 = entry(
        "r_2",
        "Bend radius",
        LENGTH,
        limits=RADIUS,
        group=Group.ENDS,
        help="Where the last coil turns up into the hook, to the wire centre.",
        usual="2 d",
        belongs_to=("wire_diameter",),
    )
    hook_bending_fraction = entry(
        "p_A",
        "Hook bending fraction",
        FRACTION,
        limits=SHARE,
        group=Group.OWN,
        help="The allowable bending stress in the hook, as a share of the tensile strength.",
        overrides=True,
        belongs_to=OF_THE_GRADE,
        if_idle=NO_DATA,
    )
    hook_torsion_fraction = entry(
        "p_B",
        "Hook torsion fraction",
        FRACTION,
        limits=SHARE,
        group=Group.OWN,
        help="The allowable shear stress in the bend, as a share of the tensile strength.",
        overrides=True,
        belongs_to=OF_THE_GRADE,
        if_idle=NO_DATA,
    )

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

    def work_out(self, lower: Real, upper: Real, wire: Wire, *, D: Real, body_factor: Real) -> None:
        d = wire.wire_diameter
        self.hook_radius_1 = self.own_or("hook_radius_1", extension.usual_loop_radius(D))
        self.hook_bending_index = extension.bend_index(self.hook_radius_1, d)
        K_A = self.put("hook_bending_factor", torsion.inner_fibre_factor(self.hook_bending_index))
        stress, lever = (
            (extension.loop_bending_stress, self.hook_radius_1)
            if "hook_radius_1" in self.given
            else (extension.hook_bending_stress, D)
        )
        self.hook_bending_stress_1 = stress(lower, K_A, lever, d)
        self.hook_bending_stress = stress(upper, K_A, lever, d)
        self._set_static_factor(BENDING, wire)

        self.hook_radius_2 = self.own_or("hook_radius_2", extension.usual_bend_radius(d))
        self.hook_torsion_index = extension.bend_index(self.hook_radius_2, d)
        K_B = self.put(
            "hook_torsion_factor", extension.hook_torsion_factor(self.hook_torsion_index)
        )
        self.hook_torsion_stress_1 = extension.hook_torsion_stress(K_B, lower, D, d)
        self.hook_torsion_stress = extension.hook_torsion_stress(K_B, upper, D, d)
        self._set_static_factor(TORSION, wire)
        self.lowest_safety_factor = extension.weakest(
            body_factor, self.hook_bending_safety_factor, self.hook_torsion_safety_factor
        )

    def _set_static_factor(self, hook: str, wire: Wire) -> None:
        name = f"{hook}_fraction"
        fraction = self.put(name, self.own_or(name, static_fraction(hook, wire.drawn_from)))
        allowable = self.put(
            f"{hook}_allowable", share_of_strength(fraction, wire.tensile_strength)
        )
        self[f"{hook}_safety_factor"] = helical.safety_factor(allowable, self[f"{hook}_stress"])

    def in_fatigue(self, fatigue: ShearFatigue, wire: Wire, cycles: Real) -> list[Spot]:
        """By the same rules as the body."""
        spots = []
        if fatigue.fatigue_criterion == "zimmerli_intercepts":
            self.hook_bending_intercept = formulas.in_bending(fatigue.intercept_mean)
        for hook, ultimate in ((BENDING, wire.tensile_strength), (TORSION, fatigue.shear_strength)):
            part = self._part(hook, ultimate)
            spot = fatigue.judge(part, fatigue.by_table(part, wire, cycles), wire, cycles)
            spots.append(spot._replace(is_assumed=self._is_assumed(hook)))
        self.lowest_fatigue_safety_factor = extension.weakest(
            fatigue.fatigue_safety_factor, spots[0].figure, spots[1].figure
        )
        return spots

    def _part(self, hook: str, ultimate: Real) -> Part:
        upper, lower = self[f"{hook}_stress"], self[f"{hook}_stress_1"]
        amplitude = self.put(f"{hook}_amplitude", formulas.half_range(upper, lower))
        mean = self.put(f"{hook}_mean", formulas.midrange(upper, lower))
        part = Part(
            hook,
            place=f" in {hook.replace('_', ' ')}",
            stresses=(amplitude, mean, ultimate),
            put=self.put,
            by_table=(f"{hook}_cyclic_fraction", f"{hook}_repeated", f"{hook}_cyclic_endurance"),
            governing=(f"{hook}_endurance", f"{hook}_fatigue_safety_factor"),
        )
        if hook != BENDING:
            return part
        return part._replace(from_shear=formulas.in_bending, intercept=self.hook_bending_intercept)

    def faults(self) -> Iterator[Fault]:
        for name, hook in (("hook_radius_1", BENDING), ("hook_radius_2", TORSION)):
            if not above(self[f"{hook}_index"], 1):
                yield (
                    name,
                    "The radius is to the wire centre: enter more than half of {wire_diameter}.",
                )

    def _is_assumed(self, hook: str) -> bool:
        return hook == TORSION and "hook_radius_2" not in self.given

    def advise(self, hook: str, advice: Advice) -> str:
        if self._is_assumed(hook):
            return ASK_FOR_RADIUS
        if hook == TORSION:
            return advice.words("a larger bend radius")
        if "hook_radius_1" not in self.given:
            return advice.words()
        # The loop is then the lever, and the coil's size does not matter.
        return advice._replace(for_load=("thicker wire",)).words("a smaller loop")

    def check(self, hook: str, wire: Wire, *, required: Real, is_en: bool, advice: Advice) -> Check:
        stress, factor = self[f"{hook}_stress"], self[f"{hook}_safety_factor"]
        R_m, assumed = wire.tensile_strength, self._is_assumed(hook)
        ultimate = R_m if hook == BENDING else formulas.shear_strength(R_m)
        is_borrowed = is_en and f"{hook}_fraction" not in self.given
        found = f"The stress is {{{hook}_stress}}, against the allowable {{{hook}_allowable}}."
        tightest = extension.hook_torsion_factor(TIGHTEST_BEND) / self.hook_torsion_factor

        def mended(words: str) -> Message:
            return lambda: f"{words} {self.advise(hook, advice)}"

        return Check(
            hook,
            hook.replace("_", " ").capitalize(),
            *load_rules(stress),
            (missing(factor), UNKNOWN, wire.no_strength),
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
            (below(factor, required), WARN, mended(f"{found} The margin is small.")),
            (
                assumed and below(factor, tightest),
                WARN,
                mended(f"{found} A tighter bend would exceed it."),
            ),
            (OTHERWISE, PASS, mended(found) if assumed else found),
            value=factor,
            at_least=required,
        )
