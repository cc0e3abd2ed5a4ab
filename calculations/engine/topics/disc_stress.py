"""The stresses in a disc: at OM, which sets it, and at the edges, where it cracks."""

from __future__ import annotations

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..elementwise import above, below, missing, where
from ..formula import cited
from ..formulas import disc as formulas
from ..held import Held
from ..materials import Material
from ..provenance import Citation, Confidence
from ..quantity import Group, entry, per_point, result
from ..topic import Topic
from ..units import NUMBER, STRESS, Real
from .disc_stack import DiscStack, less_travel
from .duty import Duty
from .own_values import STRENGTH
from .stress import load_rules

STANDARD_LIMIT = 1600
_STANDARD_LIMIT = Citation(
    "The limit at OM for the steels of EN 16983", Confidence.SINGLE, ("cruncha",)
)
#: Of the travel to flat. With less preload a cycled disc cracks at its upper inner edge.
LEAST_PRELOAD = 0.15
#: In MPa: a quarter above the limit at OM of the standard's steels.
HIGHEST_LIMIT = 2000
NO_LIMIT = "No stress limit is known for discs of {material}. Enter the allowable stress."


class DiscStress(Topic):
    permissible_stress_range = entry(
        "sigma_H",
        "Permissible stress range",
        STRESS,
        limits=STRENGTH,
        group=Group.DUTY,
        help="From the maker's diagram, for your life and lower stress.",
        reported=False,
        belongs_to=("material",),
    )
    allowable_stress = entry(
        "sigma_zul",
        "Allowable stress",
        STRESS,
        limits=STRENGTH,
        group=Group.OWN,
        help="The limit for the compressive stress at OM.",
        overrides=True,
        belongs_to=("material",),
    )
    required_safety_factor = entry(
        "S_req",
        "Required static factor",
        NUMBER,
        limits=(1, 100),
        group=Group.CONVENTIONS,
        help="Standard discs are made to reach the allowable when flat.",
        default=1,
        reported=False,
    )

    stress_om_1, stress_om_2 = per_point("sigma_OM,", "Stress OM at", STRESS)
    stress_i_1, stress_i_2 = per_point("sigma_I,", "Stress I at", STRESS)
    stress_ii_1, stress_ii_2 = per_point("sigma_II,", "Stress II at", STRESS)
    stress_iii_1, stress_iii_2 = per_point("sigma_III,", "Stress III at", STRESS)
    stress_iv_1, stress_iv_2 = per_point("sigma_IV,", "Stress IV at", STRESS)
    static_safety_factor = result("S", "Static safety factor")
    stress_range = result("sigma_h", "Stress range", STRESS)
    flat_stress_om = result("sigma_OM,c", "Stress OM when flat", STRESS)

    def set_limits(self, grade: Material) -> None:
        if "permissible_stress_range" in self.given:
            for name in ("duty", "cycles", "operating_frequency"):
                self.note_unused(name, "an entered stress range is checked whatever the duty")
        standard = where(grade.group == "hardened", cited(STANDARD_LIMIT, _STANDARD_LIMIT))
        self.allowable_stress = self.own_or("allowable_stress", standard)

    def when_flat(self, stack: DiscStack) -> None:
        self.flat_stress_om = formulas.stress_om(stack.stress_scale, stack.k4, stack.flat_travel)

    def at_point(self, n: int, stack: DiscStack, u: Real) -> None:
        """`u` is the travel of one disc, over its thickness."""
        edge = (stack.stress_scale, stack.k4, u, stack.k2, stack.shape_ratio, stack.k3)
        self[f"stress_om_{n}"] = formulas.stress_om(stack.stress_scale, stack.k4, u)
        self[f"stress_i_{n}"] = formulas.stress_i(*edge)
        self[f"stress_ii_{n}"] = formulas.stress_ii(*edge)
        self[f"stress_iii_{n}"] = formulas.stress_iii(*edge, stack.diameter_ratio)
        self[f"stress_iv_{n}"] = formulas.stress_iv(*edge, stack.diameter_ratio)

    def compare_with_limits(self) -> None:
        self.static_safety_factor = formulas.safety_factor(self.allowable_stress, self.stress_om_2)
        self.stress_range = formulas.stress_range(
            self.stress_ii_2, self.stress_ii_1, self.stress_iii_2, self.stress_iii_1
        )

    def check(self, held: Held, *, is_out_of_reach: Real) -> Check:
        factor, mend = self.static_safety_factor, less_travel(held)
        found = "The stress at OM is {stress_om_2}, against the allowable {allowable_stress}."
        return Check(
            "stress",
            "Stress",
            (is_out_of_reach & missing(self.stress_om_2), NA, "Point 2 is out of reach."),
            *load_rules(-self.stress_om_2),
            (missing(factor), UNKNOWN, NO_LIMIT),
            (below(factor, 1), FAIL, found + mend),
            (
                below(factor, self.required_safety_factor),
                WARN,
                f"{found} The margin is small.{mend}",
            ),
            (OTHERWISE, PASS, found),
            value=factor,
            at_least=self.required_safety_factor,
        )

    def flat_check(self, flat: str) -> Check:
        return Check(
            "solid_stress",
            "Stress when flat",
            (missing(self.allowable_stress), UNKNOWN, NO_LIMIT),
            (
                above(-self.flat_stress_om, self.allowable_stress),
                WARN,
                f"Pressed {flat}, the discs may take a set. Use a lower cone, or fit a stop.",
            ),
            (OTHERWISE, PASS, f"The discs can be pressed {flat} without taking a set."),
            value=-self.flat_stress_om,
            at_most=self.allowable_stress,
            dimension=STRESS,
        )

    def fatigue_check(self, duty: Duty, held: Held, *, preload: Real, to_flat: Real) -> Check:
        """`preload` and `to_flat` are travels."""
        limit = self.permissible_stress_range
        if not duty.is_dynamic and missing(limit):
            return Check("fatigue", "Fatigue", duty.static_duty_rule())
        return Check(
            "fatigue",
            "Fatigue",
            (missing(self.stress_range), UNKNOWN, "This needs both working points within reach."),
            (
                missing(limit),
                UNKNOWN,
                "The stress range is {stress_range}. We have no fatigue data for discs: enter the "
                "permissible range from the maker's diagram.",
            ),
            (
                above(self.stress_range, limit),
                FAIL,
                "The stress range is too large. Bring point 1 closer to point 2."
                + less_travel(held),
            ),
            (
                below(preload, LEAST_PRELOAD * to_flat),
                WARN,
                "With a preload below 15 % of the travel to flat, a cycled disc can crack at its "
                "upper inner edge, which this range does not cover. Raise point 1.",
            ),
            (OTHERWISE, PASS, "The stress range is within the limit that was entered."),
            value=self.stress_range,
            at_most=limit,
            dimension=STRESS,
        )

    def entered_limit_rules(self) -> list[Rule]:
        return [
            (
                self.given.get(name, 0) > HIGHEST_LIMIT,
                WARN,
                f"The entered limit of {{{name}}} is far above what standard discs bear. Check it.",
            )
            for name in ("allowable_stress", "permissible_stress_range")
        ]
