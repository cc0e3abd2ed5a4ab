"""Whether a compression spring stands, or bows out sideways."""

from __future__ import annotations

import numpy as np

from ..checks import FAIL, OTHERWISE, PASS, UNKNOWN, WARN, Check
from ..elementwise import above, known, missing, where
from ..formula import cited
from ..formulas import compression as formulas
from ..held import Held
from ..provenance import Citation
from ..quantity import Flag, Group, entry, result
from ..topic import Topic
from ..units import LENGTH, NUMBER, Real
from .coil import LOOSEST_GUIDE
from .metal import Metal
from .solid import NO_FREE_LENGTH, NO_POINT


def pivoted() -> Real:
    """The seating coefficient, under a symbol that is not that of the spring's own."""
    return cited(1, Citation("Both ends pivoted"), "nu_1")


class Buckling(Topic):
    end_condition = entry(
        "nu",
        "Seating coefficient",
        NUMBER,
        limits=(0.3, 4),
        group=Group.SEATING,
        help="How the ends are held. If it is left out, 0.5 is used, and pivoted ends are "
        "tried too.",
        default=0.5,
        reported=False,
    )
    guided = Flag(
        label="Guided in a bore or on a rod",
        help="A guide along its length keeps the spring from buckling.",
        group=Group.SEATING,
        if_idle="the bore or rod is too loose to guide it",
    )

    slenderness = result("λ", "Slenderness")
    critical_free_length = result("L_cr", "Critical free length", LENGTH)
    buckling_deflection = result("s_K", "Buckling travel", LENGTH, "None if it cannot buckle.")
    pivoted_buckling_deflection = result("s_K1", "Buckling travel with pivoted ends", LENGTH)

    is_guided: Real

    def work_out(self, metal: Metal, *, free_length: Real, D: Real, play: Real) -> None:
        """`play` is what its closest bore or rod leaves, if one is entered."""
        G, E, L_0, nu = metal.shear_modulus, metal.elastic_modulus, free_length, self.end_condition
        self.slenderness = formulas.slenderness(L_0, D)
        self.critical_free_length = formulas.critical_free_length(D, nu, E, G)
        self.buckling_deflection = formulas.buckling_deflection(L_0, G, E, D, nu)
        if "end_condition" not in self.given:
            self.pivoted_buckling_deflection = formulas.buckling_deflection(L_0, G, E, D, pivoted())
        self.is_guided = ~above(play, LOOSEST_GUIDE * D) if self.guided else np.False_

    def _advice(self, held: Held) -> str:
        if self.guided:
            return (
                "It does not count as guided, as its bore or rod leaves more than a quarter of the "
                "mean diameter. Use a closer one."
            )
        # Under a given load a larger coil alone is softer, and travels further.
        wider = "use a larger coil" if held.travel or held.rate else "make it shorter and wider"
        return f"Guide it in a bore or on a rod and set “guided”, or {wider}."

    def check(self, deflection: Real, solid_deflection: Real, held: Held) -> Check:
        s_K, mend = self.buckling_deflection, self._advice(held)
        # With no working point, the spring may be pressed as far as it goes.
        travel = where(known(deflection), deflection, solid_deflection)
        near, is_seated = travel >= 0.9 * s_K, "end_condition" in self.given
        seating = "in this seating" if is_seated else "between fixed plates"
        unless = "" if is_seated else " Choose the seating if one end is free."
        return Check(
            "buckling",
            "Buckling",
            (self.is_guided, PASS, "The spring is guided."),
            (missing(self.slenderness), UNKNOWN, NO_FREE_LENGTH),
            (
                missing(deflection) & near,
                UNKNOWN,
                "It buckles at a travel of {buckling_deflection}. " + NO_POINT,
            ),
            (
                travel >= s_K,
                FAIL,
                "The spring buckles at a travel of {buckling_deflection}. " + mend,
            ),
            (
                near,
                WARN,
                "The travel is within 10 % of buckling, at {buckling_deflection}. " + mend,
            ),
            (
                travel >= self.pivoted_buckling_deflection,
                WARN,
                "Stable between fixed, parallel plates, but with pivoted ends it buckles at "
                "a travel of {pivoted_buckling_deflection}. Choose the seating.",
            ),
            (
                missing(s_K),
                PASS,
                f"Shorter than {{critical_free_length}}, the spring cannot buckle {seating}."
                + unless,
            ),
            (
                OTHERWISE,
                PASS,
                "The travel stays short of buckling, at {buckling_deflection}." + unless,
            ),
            value=deflection,
            at_most=where(~self.is_guided, s_K),
            dimension=LENGTH,
        )

    def slenderness_check(self, held: Held) -> Check:
        return Check(
            "slenderness",
            "Slenderness",
            (self.is_guided, PASS, "The spring is guided."),
            (missing(self.slenderness), UNKNOWN, NO_FREE_LENGTH),
            (
                above(self.slenderness, 4),
                WARN,
                "A spring longer than 4 diameters is usually guided. " + self._advice(held),
            ),
            (OTHERWISE, PASS, "The free length is at most 4 mean diameters."),
            value=self.slenderness,
            at_most=where(~self.is_guided, 4),
        )
