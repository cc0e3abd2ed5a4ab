"""A compression spring in a bore or on a rod. It grows as it closes."""

from __future__ import annotations

import numpy as np

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Message
from ..elementwise import MISSING, above, below, known, missing, where
from ..formulas import compression as formulas
from ..formulas import helical
from ..quantity import Group, entry, result
from ..topic import Topic
from ..units import LENGTH, Real
from .coil import DIAMETER, Coil
from .solid import NO_FREE_LENGTH
from .tolerances import like_cylinder_tolerance


def growth_pitch(solid_deflection: Real, n: Real, d: Real, *, is_ground: bool) -> Real:
    pitch = formulas.growth_pitch_ground if is_ground else formulas.growth_pitch_unground
    return pitch(solid_deflection, n, d)


class Fit(Topic):
    bore_diameter = entry(
        "D_h",
        "Bore diameter",
        LENGTH,
        limits=DIAMETER,
        group=Group.FIT,
        help="The hole that the spring works in.",
        reported=False,
    )
    rod_diameter = entry(
        "D_d",
        "Rod diameter",
        LENGTH,
        limits=DIAMETER,
        group=Group.FIT,
        help="The rod that the spring works over.",
        reported=False,
    )

    growth_pitch = result("p_g", "Pitch for the diameter growth", LENGTH)
    solid_outside_diameter = result("D_ec", "Outside diameter when solid", LENGTH)
    bore_clearance = result("c_h", "Clearance in the bore", LENGTH)
    rod_clearance = result("c_d", "Clearance on the rod", LENGTH)
    assumed_diameter_tolerance = result("A_D,a", "Tolerance on the coil diameter, assumed", LENGTH)

    @property
    def is_asked(self) -> bool:
        return "bore_diameter" in self.given or "rod_diameter" in self.given

    def play(self, d: Real, D: Real) -> Real:
        """At this mean diameter, in the closer of bore and rod."""
        if not self.is_asked:
            return MISSING
        return np.fmin(self.bore_diameter - (D + d), D - d - self.rod_diameter)

    def work_out(self, coil: Coil, *, d: Real, widest: Real, pitch: Real) -> None:
        """`widest` is the largest mean diameter, and `pitch` the one by which it grows."""
        self.growth_pitch = pitch
        self.solid_outside_diameter = formulas.solid_outside_diameter(
            coil.outside_diameter, self.growth_pitch, d, widest
        )
        if "bore_diameter" in self.given:
            self.bore_clearance = helical.clearance(self.bore_diameter, self.solid_outside_diameter)
        if "rod_diameter" in self.given:
            self.rod_clearance = helical.clearance(coil.inside_diameter, self.rod_diameter)

    def assume_tolerance(
        self, listed: Real = MISSING, *, grade: str = "2", D: Real, index: Real
    ) -> None:
        """Where none is listed, that of a like cylinder."""
        like = like_cylinder_tolerance(grade, D, index)
        self.assumed_diameter_tolerance = where(missing(listed), like)

    def check(self, coil: Coil, listed: Real) -> Check:
        """`listed` is the tolerance on the diameter, entered or from the standard."""
        if not self.is_asked:
            return Check("fit", "Fit", (OTHERWISE, NA, "No bore or rod is given."))
        has_bore, has_rod = "bore_diameter" in self.given, "rod_diameter" in self.given
        tolerance = where(known(listed), listed, self.assumed_diameter_tolerance)
        finer = "" if "diameter_tolerance" in self.given else " or a finer grade"

        def within_tolerance(words: str, otherwise: str = "") -> Message:
            return lambda: (
                f"Within its tolerance of ±{{diameter_tolerance}} {words}{otherwise}."
                if known(listed)
                else "Within the tolerance of a like cylinder, assumed as "
                f"±{{assumed_diameter_tolerance}}, {words}."
            )

        in_bore, on_rod = self.bore_clearance, self.rod_clearance
        return Check(
            "fit",
            "Fit",
            (
                has_rod and ~above(coil.inside_diameter, self.rod_diameter),
                FAIL,
                "With {inside_diameter} inside, the spring binds on the {rod_diameter} rod. "
                "Use a larger coil.",
            ),
            (
                has_bore and ~below(coil.outside_diameter, self.bore_diameter),
                FAIL,
                "With {outside_diameter} outside, the spring binds in the {bore_diameter} bore. "
                "Use a smaller coil.",
            ),
            (
                has_bore and missing(in_bore),
                UNKNOWN,
                "The coil grows as it closes. " + NO_FREE_LENGTH,
            ),
            (
                in_bore <= 0,
                FAIL,
                "As it closes the spring grows to {solid_outside_diameter} and binds in the "
                "{bore_diameter} bore. Use a smaller coil.",
            ),
            (
                in_bore <= tolerance,
                WARN,
                within_tolerance("it may bind in the bore. Use a smaller coil", finer),
            ),
            (
                on_rod <= tolerance,
                WARN,
                within_tolerance("it may bind on the rod. Use a larger coil", finer),
            ),
            (OTHERWISE, PASS, within_tolerance("it stays clear")),
            value=where(has_rod and ~(in_bore < on_rod), on_rod, in_bore),
            at_least=tolerance,
            dimension=LENGTH,
        )
