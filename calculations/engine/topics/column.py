"""Unguided compression springs that stand on one another, and buckle as one."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check
from ..elementwise import known, missing, where
from ..formula import cited
from ..formulas import compression as formulas
from ..provenance import Citation
from ..quantity import Flag, Group, result
from ..topic import Topic
from ..units import LENGTH, Real
from ..worksheet import Worksheet
from .buckling import pivoted

FROM_MEMBERS = Citation("The members' own figures")


class Column(Topic):
    guided = Flag(
        label="All members are guided",
        help="A guide along their length keeps the springs from buckling.",
        group=Group.SEATING,
    )

    column_length = result("L_0s", "Free length of the unguided stack", LENGTH)
    column_diameter = result("D_s", "Its smallest mean diameter", LENGTH)
    column_deflection = result("s_s", "Its travel", LENGTH)
    buckling_deflection = result("s_K", "Its buckling travel", LENGTH, "None if it cannot buckle.")
    pivoted_buckling_deflection = result("s_K1", "The same with pivoted ends", LENGTH)

    def work_out(self, storeys: Sequence[Worksheet]) -> None:
        """A storey is a spring, or a group side by side or nested. Its widest stands for it."""
        column = []
        for storey in storeys:
            pressed = [coil for coil in storey.leaves() if "guided" in coil.inputs]
            if unguided := [coil for coil in pressed if not coil["is_guided"]]:
                widest = max(unguided, key=lambda coil: coil["mean_diameter"])
                length = storey["free_length"]
                travel = np.fmin(storey["deflection_2"], storey.get("solid_deflection"))
                column.append((widest, where(known(length), length, widest["free_length"]), travel))
        if len(column) < 2:
            return
        springs, lengths, travels = zip(*column, strict=True)
        narrowest = min(springs, key=lambda coil: coil["mean_diameter"])
        self.column_length = cited(sum(lengths), FROM_MEMBERS)
        self.column_diameter = cited(narrowest["mean_diameter"], FROM_MEMBERS)
        self.column_deflection = cited(sum(travels), FROM_MEMBERS)
        moduli = (narrowest["shear_modulus"], narrowest["elastic_modulus"])
        shape = (self.column_length, *moduli, self.column_diameter)
        seating = max(spring["end_condition"] for spring in springs)
        self.buckling_deflection = formulas.buckling_deflection(*shape, seating)
        if not all("end_condition" in spring.given for spring in springs):
            self.pivoted_buckling_deflection = formulas.buckling_deflection(*shape, pivoted())

    def check(self, deflection: Real) -> Check:
        travel, s_K = self.column_deflection, self.buckling_deflection
        column = "As one column of {column_length}, the stack"
        mend = " Guide the springs and set “guided”, or make the stack shorter and wider."
        return Check(
            "buckling",
            "Buckling",
            (missing(self.column_diameter), NA, "No unguided springs stand on one another."),
            (
                missing(self.column_length),
                UNKNOWN,
                "Enter the free length of every spring in the stack.",
            ),
            (
                missing(deflection) & (travel >= 0.9 * s_K),
                UNKNOWN,
                column + " buckles at a travel of {buckling_deflection}. Enter working point 2.",
            ),
            (travel >= s_K, FAIL, column + " buckles at a travel of {buckling_deflection}." + mend),
            (travel >= 0.9 * s_K, WARN, column + " is within 10 % of buckling." + mend),
            (
                travel >= self.pivoted_buckling_deflection,
                WARN,
                column + " stands between fixed plates, but with pivoted ends it buckles at a "
                "travel of {pivoted_buckling_deflection}. Enter the seating of its springs.",
            ),
            (OTHERWISE, PASS, column + " does not buckle."),
            value=travel,
            at_most=s_K,
            dimension=LENGTH,
        )
