"""The torsion spring: wire in bending, wound up through its legs."""

from __future__ import annotations

from collections.abc import Iterator

from ..allowables import static_fraction
from ..checks import Check
from ..elementwise import above, within
from ..formula import cited
from ..formulas import torsion as formulas
from ..held import Advice
from ..provenance import DIN_2194, EN_3, SHIGLEY, Citation
from ..quantity import Group, Numeric, entry, result, way_of_giving
from ..topic import Fault
from ..topics.bending_fatigue import BendingFatigue
from ..topics.coil import COILS, NEEDS_DIAMETER, Coil
from ..topics.duty import Duty
from ..topics.frequencies import CarriedMass, Surge
from ..topics.making import TorsionMaking
from ..topics.metal import IN_BENDING, Metal
from ..topics.points import LONGEST, NO_LOAD, SIZE, WHICH
from ..topics.scope import Scope, material_checks
from ..topics.stress import BendingStress
from ..topics.tolerances import TorsionTolerances
from ..topics.wire import Wire
from ..topics.wound_up import EN_RULE, WoundUp
from ..units import ANGLE, ANGULAR_RATE, ENERGY, LENGTH, MOMENT, NUMBER, Real
from ..worksheet import Worksheet

PLAIN_BENDING = Citation(f"{EN_3}: plain bending, 32/π")
WITH_FRICTION = Citation(f"{SHIGLEY}: with friction between the coils")
#: The inputs that the coils follow from. The first that is entered counts.
COIL_COUNTS = ("body_coils", "rate", "body_length")
SCOPE = Scope(DIN_2194, wire=(0.07, 17))


def _moment(n: int) -> Numeric:
    return entry(
        f"M_{n}",
        f"Moment {n}",
        MOMENT,
        limits=(0, 1e12),
        group=Group.POINTS,
        help=f"At {WHICH[n]}. It winds the coils tighter.",
        one_of=f"point_{n}",
    )


def _angle(n: int) -> Numeric:
    return entry(
        f"alpha_{n}",
        f"Angle {n}",
        ANGLE,
        limits=(0, 1e6),
        group=Group.POINTS,
        help=f"From the free position to {WHICH[n]}.",
        one_of=f"point_{n}",
    )


def _leg(n: int) -> Numeric:
    return entry(
        f"l_{n}",
        f"Leg {n}",
        LENGTH,
        limits=(0, LONGEST),
        group=Group.COIL,
        help="From the coil to where the load acts on the leg.",
        default=0,
        reported=False,
    )


class Torsion(Worksheet):
    type = "torsion"
    title = "Torsion spring"
    standard = EN_3
    is_linear = True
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
    needs = NEEDS_DIAMETER | {"coils": "Enter the body coils, the rate or the body length."}
    comes_last = (
        "allowable_stress",
        "allowable_fraction",
        "stress_correction",
        "fatigue_criterion",
    )

    service = Duty()
    metal = Metal()
    wire = Wire()
    coil = Coil()
    body_coils = entry(
        "n_b",
        "Body coils",
        NUMBER,
        limits=COILS,
        group=Group.COIL,
        help="The part of a turn sets the free angle: 180° for none, 90° for a quarter.",
        one_of="coils",
    )
    rate = entry(
        "R_M",
        "Rate",
        ANGULAR_RATE,
        limits=(1e-9, 1e12),
        group=Group.COIL,
        help="Moment per degree, or with its unit per turn. The coils are solved from it.",
        one_of="coils",
    )
    leg_length_1, leg_length_2 = _leg(1), _leg(2)
    coil_gap = entry(
        "a",
        "Coil gap",
        LENGTH,
        limits=(0, 1000),
        group=Group.COIL,
        help="The space between neighbouring coils.",
        default=0,
        reported=False,
    )
    rate_constant = entry(
        "c",
        "Rate constant",
        NUMBER,
        limits=(9, 13),
        group=Group.CONVENTIONS,
        help="10.186 is plain bending; 10.8 allows for friction.",
        usual="10.186; Shigley 10.8",
    )
    moment_1, angle_1 = _moment(1), _angle(1)
    moment_2, angle_2 = _moment(2), _angle(2)
    attached_mass = CarriedMass.attached_mass
    stress = BendingStress()
    surge = Surge()
    fatigue = BendingFatigue()
    tolerances = TorsionTolerances()
    wound_up = WoundUp()
    making = TorsionMaking()
    body_length = way_of_giving(
        "coils",
        WoundUp.body_length,
        SIZE,
        "Entered unloaded, it gives the coils. The result is the room that it needs at point 2.",
        equals="free_body_length",
    )

    active_coils = result("n", "Active coils")
    pitch = result("p", "Pitch", LENGTH)
    working_angle = result("alpha_h", "Working angle", ANGLE)
    energy = result("W", "Stored energy", ENERGY, "From the free position to point 2.")

    @property
    def free_angle(self) -> float:
        """From the moving leg to the fixed one, the way that the load turns it: over 0, up to 360.

        After a whole number of coils, tangential legs point in opposite directions.
        """
        return 360 - round(360 * float(self.body_coils) - 180, 6) % 360

    def solve(self) -> None:
        self.solve_loads()
        service, metal, wire, coil = self.service, self.metal, self.wire, self.coil
        d, D, n_b, n = wire.wire_diameter, coil.mean_diameter, self.body_coils, self.active_coils
        stress, gap, legs = self.stress, self.coil_gap, (self.leg_length_1, self.leg_length_2)

        self.section = "Size under load"
        self.wound_up.shrink(self.angle_2, d=d, D=D, n_b=n_b, n=n)
        self.wound_up.grow(wire, n_b=n_b, gap=gap, is_en=self.is_en)

        self.section = "Frequencies"
        frequency = formulas.surge_frequency(d, n, D, metal.elastic_modulus, metal.density)
        self.surge.compare(frequency, service.operating_frequency)

        if service.is_dynamic:
            self.section = "Fatigue"
            fatigue, cycle = (
                self.fatigue,
                (stress.uncorrected_stress_1, stress.uncorrected_stress_2),
            )
            fatigue.set_cycle(*cycle, stress.curvature_factor(coil.spring_index), metal)
            fatigue.credit_peening(metal.grade, d, is_close_wound=not gap > 0)
            fatigue.work_out(metal.grade, wire.tensile_strength, service.cycles)

        self.section = "Wire and mass"
        wire.wire_length = formulas.wire_length(n_b, D, d, gap, *legs)
        wire.weigh(metal.density)
        coil.measure_volume(d, n_b)

        self.section = "Tolerances"
        self.tolerances.work_out(coil, metal.grade, d=d, n=n_b, legs=legs)

    def solve_loads(self) -> None:
        """As far as the static safety factor, which is all that a tolerance study needs."""
        metal, wire, coil, stress = self.metal, self.wire, self.coil, self.stress

        self.section = "Material"
        self.service.settle()
        metal.look_up(self.method)
        wire.look_up(metal.grade)
        self.note_unused("preset", "torsion springs are checked without set removal")
        self.note_unused("attached_mass", "a torsion spring turns an inertia, not a mass")
        self.note_unused("shear_modulus", "the wire of a torsion spring is bent, not twisted")
        usual = cited(0.7, EN_RULE) if self.is_en else static_fraction("torsion", metal.grade)
        stress.allow_share(usual, wire.tensile_strength)

        self.section = "Geometry"
        d = wire.wire_diameter
        coil.as_cylinder(d)
        usual = cited(10.186, PLAIN_BENDING) if self.is_en else cited(10.8, WITH_FRICTION)
        self.rate_constant = self.own_or("rate_constant", usual)
        self._count_coils(metal.elastic_modulus, d, coil.mean_diameter)
        self.pitch = formulas.pitch(d, self.coil_gap)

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

        self.section = "Stress"
        stress.work_out(self.moment_1, self.moment_2, d=d, index=coil.spring_index)

    def _count_coils(self, E: Real, d: Real, D: Real) -> None:
        c, legs = self.rate_constant, (self.leg_length_1, self.leg_length_2)
        counted_by = self.first_given(*COIL_COUNTS)
        if counted_by == "rate":
            self.active_coils = formulas.coils_for_rate(E, d, c, D, self.rate)
            self.body_coils = formulas.body_coils(self.active_coils, *legs, D)
            return
        if counted_by == "body_length":
            self.body_coils = self.wound_up.coils_in_body(
                self.wire, gap=self.coil_gap, is_en=self.is_en
            )
        self.active_coils = formulas.active_coils(self.body_coils, *legs, D)
        self.rate = formulas.rate(E, d, c, D, self.active_coils)

    def checks(self) -> list[Check]:
        service, metal, wire, coil = self.service, self.metal, self.wire, self.coil
        stress, fatigue, wound_up = self.stress, self.fatigue, self.wound_up
        w, advice = coil.spring_index, Advice(self.held, for_load=("thicker wire",))
        return [
            stress.check(
                tensile_strength=wire.tensile_strength,
                by_uncorrected=self.is_en and not service.is_dynamic,
                no_limit=wire.no_strength,
                advice=advice,
            ),
            wound_up.buckling_check(coil),
            coil.index_check(w, w),
            fatigue.check(
                duty=service,
                wire=wire,
                stress=stress.stress_2,
                mend=lambda spot: fatigue.advise(advice),
            ),
            self.surge.check(service.operating_frequency, self.held),
            wound_up.fit_check(coil, self.tolerances.diameter_tolerance, self.held),
            *material_checks(metal, wire, stress, fatigue, rests_on=IN_BENDING),
            SCOPE.check(
                *metal.scope_rules(IN_BENDING),
                wound_up.scope_rule(),
                d=wire.wire_diameter,
                indices=(w, w),
                coils=self.active_coils,
            ),
        ]

    def faults(self) -> Iterator[Fault]:
        yield from self.coil.faults()
        yield from self.tolerances.faults()
        yield from self.wire.faults()
        yield from self.stress.faults(self.tensile_strength)
        if not within(self.body_coils, *COILS):
            yield (
                self.first_given(*COIL_COUNTS),
                "This gives {body_coils} body coils. Check it, the wire and the coil.",
            )
        if above(self.moment_1, self.moment_2):
            yield (
                self.first_given("moment_2", "angle_2"),
                "Point 2 must carry at least the load of point 1, but has {moment_2} against "
                "{moment_1}. Swap the two.",
            )
