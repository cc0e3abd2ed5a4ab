"""The torsion spring: wire in bending, wound up through its legs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..allowables import cyclic_bounds, life_text, longest_cyclic_life, static_fraction
from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check
from ..elementwise import above, known, missing, where
from ..evidence import Bounds
from ..formula import cited
from ..formulas import axial, fatigue, helical, wire
from ..formulas import torsion as formulas
from ..held import Eases
from ..provenance import DIN_2194, EN_3, OWN_RULE, SHIGLEY, Citation
from ..quantity import Choice, Group, Numeric, entry, result
from ..units import ANGLE, ANGULAR_RATE, ENERGY, FRACTION, FREQUENCY, LENGTH, MOMENT, NUMBER, Real
from ..worksheet import Fault
from .axial import UNCORRECTED
from .coiled import COILS, DIAMETER, LOOSEST_GUIDE, Scope
from .conditions import FATIGUE_ONLY, NO_DATA, OF_THE_GRADE, SHARE
from .fatigue import Fatigue, Spot
from .points import LONGEST, NO_LOAD, WHICH
from .resonance import surge_check
from .tolerances import TorsionTolerances

EN_RULE = Citation(EN_3)
PLAIN_BENDING = Citation(f"{EN_3}: plain bending, 32/π")
WITH_FRICTION = Citation(f"{SHIGLEY}: with friction between the coils")
#: In mean diameters: as for a compression spring between pivots.
SLENDER = 2.6
#: Greenhill's torque for a pinned shaft twists a coil by 4π/(2 + μ), whatever its size.
BUCKLING_ANGLE = 310
SCOPE = Scope(DIN_2194, wire=(0.07, 17))
ONE_COIL = Citation(f"{OWN_RULE}: as for an extension spring's body")


def _moment(n: int) -> Numeric:
    return entry(
        f"M_{n}", f"Moment {n}", MOMENT, (0, 1e12), Group.POINTS,
        f"At {WHICH[n]}. It winds the coils tighter.", one_of=f"point_{n}",
    )  # fmt: skip


def _angle(n: int) -> Numeric:
    return entry(
        f"alpha_{n}", f"Angle {n}", ANGLE, (0, 1e6), Group.POINTS,
        f"From the free position to {WHICH[n]}.", one_of=f"point_{n}",
    )  # fmt: skip


def _leg(n: int) -> Numeric:
    return entry(
        f"l_{n}", f"Leg {n}", LENGTH, (0, LONGEST), Group.COIL,
        "From the coil to where the load acts on the leg.", default=0, reported=False,
    )  # fmt: skip


class Torsion(Fatigue, TorsionTolerances):
    type = "torsion"
    title = "Torsion spring"
    standard = EN_3
    is_in_shear = False
    eases = Eases(load=("thicker wire",))
    rests_on = ("elastic_modulus", "density")
    example = {
        "material": "en10270-1-sh",
        "wire_diameter": 2,
        "mean_diameter": 18,
        "body_coils": 6.25,
        "leg_length_1": 30,
        "leg_length_2": 30,
        "moment_1": 200,
        "moment_2": 650,
    }
    us_example = {
        "material": "astm-a228", "wire_diameter": 0.08, "mean_diameter": 0.75,
        "leg_length_1": 1.25, "leg_length_2": 1.25, "moment_1": 2, "moment_2": 6,
    }  # fmt: skip
    headline = (
        *("rate", "angle_2", "correction_factor", "stress_2", "allowable_stress"),
        *("static_safety_factor", "loaded_inside_diameter"),
    )
    point_columns = ("angle_N", "moment_N", "uncorrected_stress_N", "stress_N")
    assumptions = (
        "The load winds the coils tighter. A load that opens them needs a lower allowable stress.",
        "The legs are straight and tangential. Bends in a leg raise the stress and are "
        "not checked.",
    )

    body_coils = entry(
        "n_b", "Body coils", NUMBER, COILS, Group.COIL,
        "The part of a turn sets the angle between the legs.", required=True,
    )  # fmt: skip
    leg_length_1, leg_length_2 = _leg(1), _leg(2)
    coil_gap = entry(
        "a", "Coil gap", LENGTH, (0, 1000), Group.COIL,
        "The space between neighbouring coils.", default=0, reported=False,
    )  # fmt: skip
    moment_1, angle_1 = _moment(1), _angle(1)
    moment_2, angle_2 = _moment(2), _angle(2)
    arbor_diameter = entry(
        "D_d", "Arbor diameter", LENGTH, DIAMETER, Group.FIT,
        "The pin that the spring turns on.", reported=False,
    )  # fmt: skip
    repeated_fraction = entry(
        "p_r", "Repeated fraction", FRACTION, SHARE, Group.OWN,
        "The fatigue strength for a cycle from zero, as a share of the tensile strength.",
        overrides=True, if_unused=FATIGUE_ONLY, if_idle=NO_DATA, belongs_to=OF_THE_GRADE,
    )  # fmt: skip
    rate_constant = entry(
        "c", "Rate constant", NUMBER, (9, 13), Group.CONVENTIONS,
        "10.186 is plain bending; 10.8 allows for friction.", usual="10.186; Shigley 10.8",
    )  # fmt: skip
    stress_correction = Choice(
        {"ki": "Inner fibre (Ki)", "q": "EN factor q", "none": "None"},
        label="Stress correction",
        help="The factor for the higher stress on the inside of the coil.",
        group=Group.CONVENTIONS,
        default="ki",
    )
    fatigue_criterion = Choice(
        {"goodman": "Goodman", "gerber": "Gerber"},
        label="Fatigue criterion",
        help="The failure line that governs. The other is reported beside it.",
        group=Group.CONVENTIONS,
        default="goodman",
        if_idle=NO_DATA,
        if_unused=FATIGUE_ONLY,
    )

    allowable_stress = Fatigue.allowable_stress.in_bending()
    allowable_fraction = replace(Fatigue.allowable_fraction)
    uncorrected_stress_1 = Fatigue.uncorrected_stress_1.in_bending()
    uncorrected_stress_2 = Fatigue.uncorrected_stress_2.in_bending()
    stress_1, stress_2 = Fatigue.stress_1.in_bending(), Fatigue.stress_2.in_bending()
    stress_amplitude = Fatigue.stress_amplitude.in_bending()
    stress_mean = Fatigue.stress_mean.in_bending()
    active_coils = result("n", "Active coils")
    rate = result("R_M", "Rate", ANGULAR_RATE)
    working_angle = result("alpha_h", "Working angle", ANGLE)
    energy = result("W", "Stored energy", ENERGY, "From the free position to point 2.")
    factored_moment_1 = result("M_d1", "Moment 1 with load factor", MOMENT)
    factored_moment_2 = result("M_d2", "Moment 2 with load factor", MOMENT)
    moment_at_allowable = result("M_zul", "Moment at the allowable stress", MOMENT)
    body_angle_2 = result("alpha_b", "Angle taken by the body at point 2", ANGLE)
    length_addition = result("j", "Coils added to the body length")
    free_body_length = result("L_K0", "Body length, unloaded", LENGTH)
    body_length = result("L_K", "Body length", LENGTH, "The room that it needs at point 2.")
    loaded_mean_diameter = result("D_2", "Mean diameter at point 2", LENGTH)
    loaded_inside_diameter = result("D_i2", "Inside diameter at point 2", LENGTH)
    arbor_clearance = result("c_d", "Clearance on the arbor", LENGTH)
    surge_frequency = result("f_e", "Surge frequency", FREQUENCY, "The coils' own first resonance.")
    resonance_margin = result("S_e,f", "Resonance margin", help="Surge over operating frequency.")
    largest_arbor = result("D_d,max", "Largest arbor with 10 % clearance", LENGTH)

    def solve_loads(self) -> None:
        self.look_up_material()
        self.note_unused("preset", "torsion springs are checked without set removal")
        self.note_unused("attached_mass", "a torsion spring turns an inertia, not a mass")
        self.note_unused("shear_modulus", "the wire of a torsion spring is bent, not twisted")
        self.set_allowable(
            cited(0.7, EN_RULE) if self.is_en else static_fraction("torsion", self.grade)
        )
        self.work_out_coil()
        self._work_out_rate()
        self._place_points()
        self._work_out_stresses()

    def solve(self) -> None:
        self.solve_loads()
        self._wind_up()
        self._work_out_surge()
        if self.is_dynamic:
            self._work_out_fatigue()
        self._measure_wire()
        self.apply_din_2194(self.body_coils, (self.leg_length_1, self.leg_length_2))

    def checks(self) -> list[Check]:
        closed_up = (
            known(self.angle_2) & missing(self.loaded_inside_diameter),
            UNKNOWN,
            "At {angle_2} the coil would wind itself shut. Lower the load.",
        )
        return [
            self.stress_check(),
            self._buckling_check(),
            self.index_check(self.spring_index, self.spring_index),
            self.fatigue_check(),
            surge_check(self.operating_frequency, self.resonance_margin, self.held),
            self._fit_check(),
            *self.material_checks(),
            self.scope_check(SCOPE, self.index_range, self.active_coils, closed_up),
        ]

    def _work_out_rate(self) -> None:
        d, D = self.wire_diameter, self.mean_diameter
        usual = cited(10.186, PLAIN_BENDING) if self.is_en else cited(10.8, WITH_FRICTION)
        self.rate_constant = self.own_or("rate_constant", usual)
        self.active_coils = formulas.active_coils(
            self.body_coils, self.leg_length_1, self.leg_length_2, D
        )
        self.rate = formulas.rate(self.elastic_modulus, d, self.rate_constant, D, self.active_coils)

    def _place_points(self) -> None:
        self.section = "Working points"
        for moment, angle in (("moment_1", "angle_1"), ("moment_2", "angle_2")):
            if moment in self.given:
                self[angle] = formulas.angle(self[moment], self.rate)
            elif angle in self.given:
                self[moment] = formulas.moment(self.rate, self[angle])
            elif moment == "moment_1":
                self[moment], self[angle] = cited(0, NO_LOAD), cited(0, NO_LOAD)
        self.working_angle = formulas.angle_difference(self.angle_2, self.angle_1)
        self.energy = formulas.energy(self.moment_2, self.angle_2)

    def _factored_moment(self, n: int) -> Real:
        if "load_factor" not in self.given:
            return self[f"moment_{n}"]
        self[f"factored_moment_{n}"] = formulas.factored_moment(
            self.load_factor, self[f"moment_{n}"]
        )
        return self[f"factored_moment_{n}"]

    def _work_out_stresses(self) -> None:
        self.section = "Stress"
        d, w = self.wire_diameter, self.spring_index
        if self.stress_correction == "none":
            self.correction_factor = cited(1, UNCORRECTED)
        else:
            by_q = self.stress_correction == "q"
            self.correction_factor = (
                formulas.q_factor(w) if by_q else formulas.inner_fibre_factor(w)
            )
        self.uncorrected_stress_1 = formulas.bending_stress(self._factored_moment(1), d)
        self.uncorrected_stress_2 = formulas.bending_stress(self._factored_moment(2), d)
        self.correct_stresses()
        self.moment_at_allowable = formulas.moment_at_stress(
            self.allowable_stress, d, self.correction_factor, self.load_factor
        )

    def _wind_up(self) -> None:
        self.section = "Size under load"
        d, n_b = self.wire_diameter, self.body_coils
        self.body_angle_2 = formulas.body_angle(self.angle_2, n_b, self.active_coils)
        wound = formulas.loaded_mean_diameter(n_b, self.mean_diameter, self.body_angle_2)
        self.loaded_mean_diameter = where(wound > d, wound)
        self.loaded_inside_diameter = helical.minus_wire(self.loaded_mean_diameter, d)
        self.largest_arbor = formulas.largest_arbor(self.loaded_inside_diameter)
        if "arbor_diameter" in self.given:
            self.arbor_clearance = helical.clearance(
                self.loaded_inside_diameter, self.arbor_diameter
            )

        self.length_addition = cited(1.5, EN_RULE) if self.is_en else cited(1, ONE_COIL)
        j = self.length_addition
        thickest = where(self.is_en and known(self.max_wire_diameter), self.max_wire_diameter, d)
        self.free_body_length = formulas.free_body_length(n_b, self.coil_gap, thickest, j)
        loaded = formulas.loaded_body_length(
            self.free_body_length, n_b, j, self.body_angle_2, thickest
        )
        self.body_length = where(known(loaded), loaded, self.free_body_length)

    def _work_out_surge(self) -> None:
        self.section = "Frequencies"
        coil = (self.wire_diameter, self.active_coils, self.mean_diameter)
        self.surge_frequency = formulas.surge_frequency(*coil, self.elastic_modulus, self.density)
        if "operating_frequency" in self.given:
            self.resonance_margin = axial.resonance_margin(
                self.surge_frequency, self.operating_frequency
            )

    def _work_out_fatigue(self) -> None:
        corrected = self.stress_correction != "none"
        self.can_be_peened = bool(self.coil_gap > 0)
        self.set_stress_cycle(
            self.correction_factor if corrected else formulas.inner_fibre_factor(self.spring_index)
        )
        a, m, R_m = self.stress_amplitude, self.stress_mean, self.tensile_strength
        own = self.first_given("endurance_strength", "repeated_fraction")
        if own:
            self.note_unused("shot_peened", "the fatigue strength is entered")
        if own == "endurance_strength":
            self.use_own_endurance("goodman", "gerber")
            self.note_unused("repeated_fraction", "the endurance strength is entered")
            self.score_lines(R_m)
            by_goodman = Bounds.exact(self.goodman_safety_factor)
            by_gerber = Bounds.exact(self.gerber_safety_factor)
        else:
            table = cyclic_bounds("torsion", self.grade, self.cycles, peened=self.is_peened)
            fractions = Bounds.exact(self.repeated_fraction) if own else table
            k_e, S_r = self.endurance_factor, fractions.through(lambda fraction: fraction * R_m)
            by_goodman = S_r.through(
                lambda S: fatigue.goodman(
                    a, fatigue.goodman_endurance_repeated(k_e, S, R_m), m, R_m
                )
            )
            by_gerber = S_r.through(
                lambda S: fatigue.gerber(a, fatigue.gerber_endurance_repeated(k_e, S, R_m), m, R_m)
            )
            fails = (by_gerber if self.fatigue_criterion == "gerber" else by_goodman).fails
            shown = where(known(fractions.least), fractions.least, where(fails, fractions.most))
            self.repeated_fraction = shown
            self.repeated_strength = wire.share_of_strength(self.repeated_fraction, R_m)
            line = (k_e, self.repeated_strength, R_m)
            self.goodman_endurance_strength = fatigue.goodman_endurance_repeated(*line)
            self.gerber_endurance_strength = fatigue.gerber_endurance_repeated(*line)
            self.score_lines(R_m)
        self.endurance_strength = self[f"{self.fatigue_criterion}_endurance_strength"]
        self.fatigue_safety_factor = self[f"{self.fatigue_criterion}_safety_factor"]
        factor = by_gerber if self.fatigue_criterion == "gerber" else by_goodman
        names = ("", "fatigue_safety_factor", "endurance_strength")
        self.spots = [Spot(*names, (a, m, R_m), factor, by_goodman)]

    def fatigue_data(self, spot: Spot) -> str:
        own = self.first_given("endurance_strength", "repeated_fraction")
        return f"the entered {own.replace('_', ' ')}" if own else self.cyclic_data("torsion")

    def no_fatigue_data(self) -> str:
        if longest := longest_cyclic_life("torsion", self.grade):
            return (
                f"The data for {{material}} in bending end at {life_text(longest)}. "
                "Enter that life or less, or your own repeated fraction."
            )
        return (
            "There are bending fatigue data for ASTM A228, A232 and 302 only, up to a million "
            "cycles. Choose one of those and such a life, or enter your own repeated fraction."
        )

    def _measure_wire(self) -> None:
        self.section = "Wire and mass"
        d, D, n_b = self.wire_diameter, self.mean_diameter, self.body_coils
        self.wire_length = formulas.wire_length(
            n_b, D, d, self.coil_gap, self.leg_length_1, self.leg_length_2
        )
        self.mass = helical.mass(self.density, d, self.wire_length)
        self.volume = helical.flat_coil_volume(d, D, n_b)

    def _buckling_check(self) -> Check:
        D = self.mean_diameter
        is_guided = self.inside_diameter - self.arbor_diameter <= LOOSEST_GUIDE * D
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

    def _fit_check(self) -> Check:
        arbor = self.arbor_diameter
        coils = ", more coils" * self.held.travel
        mend = f" Use a larger coil{coils} or a thinner arbor."
        return Check(
            "fit",
            "Fit on the arbor",
            (missing(arbor), NA, "No arbor is given."),
            (
                ~above(self.inside_diameter, arbor),
                FAIL,
                "The coil does not go over the arbor." + mend,
            ),
            (
                missing(self.angle_2),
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
                self.arbor_clearance <= self.diameter_tolerance,
                WARN,
                "Within its tolerance of ±{diameter_tolerance} the coil may grip the arbor." + mend,
            ),
            (OTHERWISE, PASS, "At point 2 the inside diameter is {loaded_inside_diameter}."),
            value=arbor,
            at_most=self.largest_arbor,
            dimension=LENGTH,
        )

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if above(self.moment_1, self.moment_2):
            yield (
                self.first_given("moment_2", "angle_2"),
                "Point 2 must carry at least the load of point 1, but has {moment_2} against "
                "{moment_1}. Swap the two.",
            )
