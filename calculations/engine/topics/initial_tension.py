"""The force that is wound into a close-wound body, against what is usual."""

from __future__ import annotations

from ..checks import NA, OTHERWISE, PASS, WARN, Check
from ..elementwise import above, below, known, missing, where, within
from ..formulas import axial
from ..formulas import extension as formulas
from ..quantity import Group, entry, result
from ..topic import Topic
from ..units import FORCE, STRESS, Real


class InitialTension(Topic):
    initial_tension = entry(
        "F_0",
        "Initial tension",
        FORCE,
        limits=(0, 1e9),
        group=Group.COIL,
        help="The force wound into the body. The coils open only above it.",
        default=0,
    )

    initial_stress = result("tau_0", "Initial stress", STRESS, "Uncorrected.")
    least_initial_stress = result("tau_0,min", "Least usual initial stress", STRESS)
    most_initial_stress = result("tau_0,max", "Most usual initial stress", STRESS)
    least_initial_tension = result("F_0,min", "Least usual initial tension", FORCE)
    most_initial_tension = result("F_0,max", "Most usual initial tension", FORCE)

    def work_out(self, *, d: Real, D: Real, index: Real) -> None:
        self.initial_stress = axial.shear_stress(self.initial_tension, D, d)
        has_band = within(index, 3, 20)
        self.least_initial_stress = where(has_band, formulas.least_initial_stress(index))
        self.most_initial_stress = where(has_band, formulas.most_initial_stress(index))
        self.least_initial_tension = formulas.initial_force(self.least_initial_stress, d, D)
        self.most_initial_tension = formulas.initial_force(self.most_initial_stress, d, D)

    def check(self, *, is_stretched: bool) -> Check:
        """`is_stretched`: a force follows from a length or a travel, and so from this."""
        F_0, least = self.initial_tension, self.least_initial_tension
        is_open = "initial_tension" not in self.given
        band = "{least_initial_tension} to {most_initial_tension}"
        return Check(
            "initial_tension",
            "Initial tension",
            (
                is_open and is_stretched,
                WARN,
                lambda: (
                    "None is entered, but at a given stretch it adds to the force and to every "
                    "stress. Enter it" + f": it is usually {band}" * bool(known(least)) + "."
                ),
            ),
            (
                missing(least) & above(self.initial_stress, formulas.most_initial_stress(20)),
                WARN,
                "The usual band is known for an index of 3 to 20 only. Ask the maker.",
            ),
            (missing(least), NA, "The usual band is known for an index of 3 to 20 only."),
            (
                is_open,
                NA,
                f"None is entered, so none is assumed. A close-wound body usually has {band}.",
            ),
            (
                above(F_0, self.most_initial_tension),
                WARN,
                f"So much tension is hard to wind in. Aim for {band}.",
            ),
            (
                below(F_0, least),
                PASS,
                f"It is below the usual band of {band}, and so harder to hold steady.",
            ),
            (OTHERWISE, PASS, f"It lies in the usual band of {band}."),
        )
