"""A torsion spring under load: its coil shrinks onto the arbor, and its body grows."""

from __future__ import annotations

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..elementwise import above, known, missing, where
from ..formula import cited
from ..formulas import helical
from ..formulas import torsion as formulas
from ..held import Held
from ..provenance import EN_3, GIVEN, OWN_RULE, Citation
from ..quantity import Group, entry, result
from ..topic import Topic
from ..units import ANGLE, LENGTH, Real
from .coil import DIAMETER, LOOSEST_GUIDE, Coil
from .wire import Wire

EN_RULE = Citation(EN_3)
ONE_COIL = Citation(f"{OWN_RULE}: as for an extension spring's body")
#: In mean diameters: as for a compression spring between pivots.
SLENDER = 2.6
#: Greenhill's torque for a pinned shaft twists a coil by 4π/(2 + μ), whatever its size.
BUCKLING_ANGLE = 310


class WoundUp(Topic):
    arbor_diameter = entry(
        "D_d",
        "Arbor diameter",
        LENGTH,
        limits=DIAMETER,
        group=Group.FIT,
        help="The pin that the spring turns on.",
        reported=False,
    )

    body_angle_2 = result("alpha_b", "Angle taken by the body at point 2", ANGLE)
    length_addition = result("j", "Coils added to the body length")
    free_body_length = result("L_K0", "Body length, unloaded", LENGTH)
    body_length = result("L_K", "Body length", LENGTH, "The room that it needs at point 2.")
    loaded_mean_diameter = result("D_2", "Mean diameter at point 2", LENGTH)
    loaded_inside_diameter = result("D_i2", "Inside diameter at point 2", LENGTH)
    arbor_clearance = result("c_d", "Clearance on the arbor", LENGTH)
    largest_arbor = result("D_d,max", "Largest arbor with 10 % clearance", LENGTH)

    def shrink(self, angle: Real, *, d: Real, D: Real, n_b: Real, n: Real) -> None:
        self.body_angle_2 = formulas.body_angle(angle, n_b, n)
        wound = formulas.loaded_mean_diameter(n_b, D, self.body_angle_2)
        self.loaded_mean_diameter = where(wound > d, wound)
        self.loaded_inside_diameter = helical.minus_wire(self.loaded_mean_diameter, d)
        self.largest_arbor = formulas.largest_arbor(self.loaded_inside_diameter)
        if "arbor_diameter" in self.given:
            self.arbor_clearance = helical.clearance(
                self.loaded_inside_diameter, self.arbor_diameter
            )

    def _stacked(self, wire: Wire, is_en: bool) -> tuple[Real, Real]:
        """The wire, and the coils to add, by which the method measures a body."""
        j = self.put("length_addition", cited(1.5, EN_RULE) if is_en else cited(1, ONE_COIL))
        largest = wire.max_wire_diameter
        return where(is_en and known(largest), largest, wire.wire_diameter), j

    def coils_in_body(self, wire: Wire, *, gap: Real, is_en: bool) -> Real:
        d, j = self._stacked(wire, is_en)
        # What is entered is the free body. The result of that name is the loaded one.
        free = cited(self.body_length, GIVEN, WoundUp.free_body_length.symbol)
        return formulas.coils_in_body(free, gap, d, j)

    def grow(self, wire: Wire, *, n_b: Real, gap: Real, is_en: bool) -> None:
        d, j = self._stacked(wire, is_en)
        self.free_body_length = formulas.free_body_length(n_b, gap, d, j)
        loaded = formulas.loaded_body_length(self.free_body_length, n_b, j, self.body_angle_2, d)
        self.body_length = where(known(loaded), loaded, self.free_body_length)

    def scope_rule(self) -> Rule:
        return (
            known(self.body_angle_2) & missing(self.loaded_inside_diameter),
            UNKNOWN,
            "At {angle_2} the coil would wind itself shut. Lower the load.",
        )

    def buckling_check(self, coil: Coil) -> Check:
        D = coil.mean_diameter
        is_guided = coil.inside_diameter - self.arbor_diameter <= LOOSEST_GUIDE * D
        is_slender = above(self.free_body_length, SLENDER * D) & ~is_guided
        return Check(
            "buckling",
            "Buckling",
            (is_guided, PASS, "The arbor guides it."),
            (~is_slender, PASS, "The body is too short to buckle."),
            (missing(self.body_angle_2), UNKNOWN, "Enter working point 2."),
            (
                above(self.body_angle_2, BUCKLING_ANGLE),
                WARN,
                "Wound up this far, so long a body can throw itself into a loop. Put it on an "
                "arbor that leaves at most a quarter of the mean diameter.",
            ),
            (OTHERWISE, PASS, "It is not wound up far enough to buckle."),
            value=self.body_angle_2,
            at_most=where(is_slender, BUCKLING_ANGLE),
            dimension=ANGLE,
        )

    def fit_check(self, coil: Coil, tolerance: Real, held: Held) -> Check:
        arbor = self.arbor_diameter
        mend = f" Use a larger coil{', more coils' * held.travel} or a thinner arbor."
        return Check(
            "fit",
            "Fit on the arbor",
            (missing(arbor), NA, "No arbor is given."),
            (
                ~above(coil.inside_diameter, arbor),
                FAIL,
                "The coil does not go over the arbor." + mend,
            ),
            (
                missing(self.body_angle_2),
                UNKNOWN,
                "The coil shrinks as it winds up. Enter working point 2.",
            ),
            (
                ~above(self.loaded_inside_diameter, arbor),
                FAIL,
                "The coil winds down onto the arbor before it reaches point 2." + mend,
            ),
            (
                above(arbor, self.largest_arbor),
                WARN,
                "Under load less than 10 % clearance is left." + mend,
            ),
            (
                self.arbor_clearance <= tolerance,
                WARN,
                "Within its tolerance of ±{diameter_tolerance} the coil may grip the arbor." + mend,
            ),
            (OTHERWISE, PASS, "At point 2 the inside diameter is {loaded_inside_diameter}."),
            value=arbor,
            at_most=self.largest_arbor,
            dimension=LENGTH,
        )
