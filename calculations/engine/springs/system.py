"""Springs in series, in parallel or nested, to any mix."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from math import inf, isclose, isfinite

import numpy as np

from ..cases import AS_IT_IS, FAILURE_WARNS, Case
from ..checks import Check, Finding
from ..elementwise import MISSING, above, known, lowest, where
from ..formula import cited, total, working
from ..formulas import axial, compression
from ..formulas import system as formulas
from ..held import Held
from ..provenance import MECHANICS, OWN_RULE, Citation
from ..quantity import Choice, Flag, Group, result
from ..units import ENERGY, FORCE, FREQUENCY, LENGTH, RATE, STRESS, Real
from ..worksheet import Fault, InputError, Worksheet
from . import curve as curves
from . import system_checks
from .compression import Compression
from .conditions import Conditions
from .curve import Curve
from .extension import Extension
from .members import Member, Members
from .metal import ROOM_TEMPERATURE, MadeOfMetal, room_case
from .points import WorkingPoints, shock_words

CORNER = Citation("The members' curves, added")
FROM_MEMBERS = Citation("The members' own figures")
OF_STRESS = ("stress", "hook_bending", "hook_torsion", "fatigue", "fatigue_diagram")
SHARE = Citation("Its share of the system's load")


class System(WorkingPoints, Conditions):
    type = "system"
    title = "Spring system"
    standard = "EN 13906"
    example = {
        "arrangement": "nested",
        "springs": [
            {
                "wire_diameter": 5,
                "mean_diameter": 45,
                "active_coils": 6.5,
                "free_length": 110,
                "end_condition": 0.5,
            },
            {
                "wire_diameter": 3.2,
                "mean_diameter": 30,
                "active_coils": 8.5,
                "free_length": 95,
                "end_condition": 0.5,
                "engages_after": 15,
            },
        ],
        "force_1": 100,
        "force_2": 620,
    }
    shown_defaults = ("method",)
    headline = ("rate", "deflection_2", "solid_force", "energy", "static_safety_factor")
    point_columns = ("length_N", "deflection_N", "force_N", "rate_N")
    assumptions = (
        "Members in parallel move together, between plates that do not tilt.",
        "Each member is checked on its own, at its share of the load. "
        "Unguided springs in series are also checked as one column, of their smallest diameter.",
        "Nested springs should be wound with opposite hands, so that their coils cannot interlock.",
    )

    arrangement = Choice(
        {"series": "Series", "parallel": "Parallel", "nested": "Nested"},
        label="Arrangement",
        help="In series the members share the force; in parallel or nested, the travel.",
        group=Group.SYSTEM,
        required=True,
    )
    springs = Members(label="Springs", help="The members.", group=Group.SYSTEM, required=True)
    guided = Flag(
        label="All members are guided",
        help="A guide along their length keeps the springs from buckling.",
        group=Group.SEATING,
    )

    rate = result("R", "Rate", RATE, "At point 2, or at the start if there is none.")
    rate_1 = result("R_p1", "Rate at point 1", RATE)
    rate_2 = result("R_p2", "Rate at point 2", RATE)
    corner_force_1 = result("F_k1", "Force at the corner before point 1", FORCE)
    corner_force_2 = result("F_k2", "Force at the corner before point 2", FORCE)
    corner_deflection_1 = result("s_k1", "Travel at the corner before point 1", LENGTH)
    corner_deflection_2 = result("s_k2", "Travel at the corner before point 2", LENGTH)
    corner_energy = result("W_k", "Energy at the corner before point 2", ENERGY)
    solid_deflection = result("s_c", "Travel to solid", LENGTH)
    solid_force = result("F_c", "Solid force", FORCE)
    static_safety_factor = result("S", "Lowest static safety factor")
    radial_clearance = result("c_r", "Least radial clearance", LENGTH)
    column_length = result("L_0s", "Free length of the unguided stack", LENGTH)
    column_diameter = result("D_s", "Its smallest mean diameter", LENGTH)
    column_deflection = result("s_s", "Its travel", LENGTH)
    buckling_deflection = result("s_K", "Its buckling travel", LENGTH, "None if it cannot buckle.")
    pivoted_buckling_deflection = result("s_K1", "The same with pivoted ends", LENGTH)
    surge_frequency = result("f_e", "Surge frequency of the stack", FREQUENCY)
    resonance_margin = result("S_e,f", "Resonance margin", help="Surge over operating frequency.")
    system_frequency = result("f_m", "Frequency with the attached mass", FREQUENCY)
    member_rates = result("R_i", "Rates of the members", RATE)
    member_forces = result("F_i", "Forces in the members", FORCE)
    member_deflections = result("s_i", "Travels of the members", LENGTH)
    member_stresses = result("tau_i", "Stresses in the members", STRESS)

    members: list[WorkingPoints]
    member_curves: list[Curve]
    curve: Curve
    gaps: Sequence[system_checks.Gap] = ()
    #: Its load factor is that of a system round it, which then tries it.
    inherits_shock = False

    @property
    def is_series(self) -> bool:
        return bool(self.arrangement == "series")

    def solve(self) -> None:
        self.section = "System"
        self._assemble()
        self.place_points()
        self._finish_points()
        self._load_members()
        self.section = "Members"
        factors = [
            m.get("lowest_safety_factor" if isinstance(m, Extension) else "static_safety_factor")
            for m in self.leaves()
        ]
        self.static_safety_factor = cited(lowest(*factors), FROM_MEMBERS)
        if self.arrangement == "nested":
            self.gaps = system_checks.radial_gaps(self)
            self.radial_clearance = min((gap.clearance for gap in self.gaps), default=MISSING)
        if self.is_series:
            self._stand_as_column()
            self._surge_as_one()
        if "attached_mass" in self.given:
            self.system_frequency = axial.system_frequency(self.rate, self.attached_mass)

    def storeys(self) -> Iterator[WorkingPoints]:
        """What stands on what: springs, and groups that are side by side or nested."""
        for member in self.members:
            is_stack = isinstance(member, System) and (member.is_series or not member.members[1:])
            yield from member.storeys() if isinstance(member, System) and is_stack else [member]

    def _surge_as_one(self) -> None:
        """The joints move, so a wave runs the whole length of the stack."""
        coils = [system_checks.coils_of(storey) for storey in self.storeys()]
        if len(coils) < 2:
            return
        self.section = "Surge of the stack"
        lowest_of_each = [
            cited(lowest(*(c.get("surge_frequency") for c in storey)), FROM_MEMBERS, f"f_{number}")
            for number, storey in enumerate(coils, 1)
        ]
        self.surge_frequency = total(lowest_of_each, FREQUENCY, OWN_RULE, inverse=True)
        if "operating_frequency" in self.given:
            self.resonance_margin = axial.resonance_margin(
                self.surge_frequency, self.operating_frequency
            )

    def _stand_as_column(self) -> None:
        column = []
        for storey in self.storeys():
            coils = [c for c in system_checks.coils_of(storey) if isinstance(c, Compression)]
            if unguided := [coil for coil in coils if not coil.is_guided]:
                widest = max(unguided, key=lambda coil: coil.mean_diameter)
                length = where(known(storey.free_length), storey.free_length, widest.free_length)
                travel = np.fmin(storey.deflection_2, storey.get("solid_deflection"))
                column.append((widest, length, travel))
        if len(column) < 2:
            return
        self.section = "Buckling of the stack"
        springs, lengths, travels = zip(*column, strict=True)
        narrowest = min(springs, key=lambda coil: coil.mean_diameter)
        self.column_length = cited(sum(lengths), FROM_MEMBERS)
        self.column_diameter = cited(narrowest.mean_diameter, FROM_MEMBERS)
        self.column_deflection = cited(sum(travels), FROM_MEMBERS)
        moduli = (narrowest.shear_modulus, narrowest.elastic_modulus)
        shape = (self.column_length, *moduli, self.column_diameter)
        self.buckling_deflection = compression.buckling_deflection(
            *shape, max(spring.end_condition for spring in springs)
        )
        if not all("end_condition" in spring.given for spring in springs):
            self.pivoted_buckling_deflection = compression.buckling_deflection(*shape, 1)

    def leaves(self) -> Iterator[WorkingPoints]:
        for member in self.members:
            yield from member.leaves() if isinstance(member, System) else [member]

    def parts(self) -> list[tuple[str, Worksheet]]:
        return [
            (spec.name or f"{'Group' if isinstance(member, System) else 'Spring'} {number}", member)
            for number, (spec, member) in enumerate(zip(self.springs, self.members, strict=True), 1)
        ]

    def _assemble(self) -> None:
        errors: dict[str, list[str]] = {}
        self.members = []
        for number, spec in enumerate(self.springs):
            try:
                self.members.append(spec.kind.validated(spec.given))
            except InputError as error:
                errors |= error.under(f"springs.{number}")
        if errors:
            raise InputError(errors)
        pairs = list(zip(self.members, self.springs, strict=True))
        self.member_curves = [
            curve_of(member).after_gap(spec.engages_after) for member, spec in pairs
        ]
        self.curve = (curves.in_series if self.is_series else curves.in_parallel)(
            self.member_curves
        )
        # A member of unknown free length may go solid first, or never.
        if all(isinstance(m, Compression) and known(m.free_length) for m in self.leaves()):
            self.solid_deflection = cited(self.curve.solid, CORNER)
            self.solid_force = cited(self.curve.solid_force, CORNER)
            self._measure_free_length(
                [float(m.free_length + spec.engages_after) for m, spec in pairs]
            )

    def _measure_free_length(self, heights: list[float]) -> None:
        if self.is_series:
            self.free_length = cited(sum(heights), FROM_MEMBERS)
        elif all(isclose(height, heights[0], rel_tol=1e-3) for height in heights):
            self.free_length = cited(heights[0], FROM_MEMBERS)
        elif all(map(isfinite, heights)):
            self.notes.append(
                "The members' free lengths differ, and the figures assume that their seats make up "
                "the difference. If they stand on one seat, enter it as “Engages after” for "
                "the shorter."
            )

    def _enter_stretch(self, n: int, axis: int, value: float) -> tuple[Real, Real, Real]:
        (s_k, F_k), rate = self.curve.stretch(axis, value)
        self[f"corner_deflection_{n}"], self[f"corner_force_{n}"] = (
            cited(s_k, CORNER),
            cited(F_k, CORNER),
        )
        self[f"rate_{n}"] = self._summed_rate(rate, s_k, F_k)
        return self[f"corner_deflection_{n}"], self[f"corner_force_{n}"], self[f"rate_{n}"]

    def _summed_rate(self, rate: float, s_k: float, F_k: float) -> Real:
        """The rate of a stretch, shown as the sum over the members that move in it."""
        axis, start = (curves.FORCE, F_k) if self.is_series else (curves.TRAVEL, s_k)
        members = (
            curves.series_members(self.member_curves) if self.is_series else self.member_curves
        )
        terms = []
        for number, member in enumerate(members, 1):
            corner, own_rate = member.stretch(axis, start * (1 + 1e-9) + 1e-12)
            if corner[axis] <= start * (1 + 1e-9) and own_rate < inf:
                terms.append(cited(own_rate, FROM_MEMBERS, f"R_{number}"))
        return (
            total(terms, RATE, MECHANICS, inverse=self.is_series) if terms else cited(rate, CORNER)
        )

    def force_at(self, deflection: Real, n: int) -> Real:
        if not deflection >= 0:
            return deflection * 0
        s_k, F_k, _ = self._enter_stretch(n, curves.TRAVEL, deflection)
        if deflection < s_k:  # in a gap
            self[f"rate_{n}"] = cited(0, CORNER)
        return formulas.force(F_k, self[f"rate_{n}"], deflection, s_k)

    def deflection_at(self, force: Real, n: int) -> Real:
        s_k, F_k, rate = self._enter_stretch(n, curves.FORCE, force)
        if force <= F_k:  # no load, or less than an initial tension
            return cited(self.curve.span(curves.FORCE, force)[0], CORNER)
        return formulas.deflection(s_k, force, F_k, rate)

    def _finish_points(self) -> None:
        if not self.point_input(1):
            self._enter_stretch(1, curves.TRAVEL, 0)
        if not self.deflection_2 >= 0:
            self.rate = self._summed_rate(*self._first_stretch())
            return
        self.rate = self.rate_2
        s_k, F_k = self.corner_deflection_2, self.corner_force_2
        if self.deflection_2 <= s_k:
            self.energy = cited(self.curve.energy_to(self.deflection_2), CORNER)
        else:
            self.corner_energy = cited(self.curve.energy_to(s_k), CORNER)
            self.energy = formulas.energy(
                self.corner_energy, F_k, self.force_2, self.deflection_2, s_k
            )

    def _first_stretch(self) -> tuple[float, float, float]:
        (s_k, F_k), rate = self.curve.stretch(curves.TRAVEL, 0)
        return rate, s_k, F_k

    def share_out(self, deflection: float, force: float) -> list[curves.Point]:
        """Each member's travel, gap included, and the force through it."""
        if self.is_series:
            members = curves.series_members(self.member_curves)
            return [(s, force) for s in curves.shares(members, curves.FORCE, force, deflection)]
        forces = curves.shares(self.member_curves, curves.TRAVEL, deflection, force)
        return [(deflection, F) for F in forces]

    def _load_members(self) -> None:
        loads = {
            n: self.share_out(float(self[f"deflection_{n}"]), float(self[f"force_{n}"]))
            for n in (1, 2)
            if self[f"deflection_{n}"] >= 0 and self.point_input(n)
        }
        for number, spec in enumerate(self.springs):
            points = {
                f"force_{n}": self._elastic_force(number, *at[number]) for n, at in loads.items()
            }
            if points:
                self.members[number] = spec.kind.solved({**spec.given, **points})
                self.members[number].cite_inputs(points, SHARE)
        self.member_rates = [member["rate"] for member in self.members]
        if 2 in loads:
            self.member_forces = [force for _, force in loads[2]]
            self.member_deflections = [member.deflection_2 for member in self.members]
            self.member_stresses = [m.get("stress_2") for m in self.members]

    def _elastic_force(self, number: int, travel: float, force: float) -> Real:
        """A solid member passes more force on, but its wire is twisted no further."""
        return np.float64(min(force, self.member_curves[number].span(curves.TRAVEL, travel)[1]))

    def checks(self) -> list[Check]:
        return system_checks.own_checks(self)

    def own_findings(self) -> list[Finding]:
        self._brief_members()
        return system_checks.with_members(self, super().own_findings())

    @cached_property
    def idle(self) -> dict[str, str]:
        """What is passed down is used if any member uses it."""
        self.findings()
        idle = {}
        for name in self.unused:
            pairs = zip(self.springs, self.members, strict=True)
            heirs = [member for spec, member in pairs if name in spec.inherited]
            if all(name in heir.idle for heir in heirs):
                idle[name] = heirs[0].idle[name] if heirs else "no member takes it"
        return idle

    def _brief_members(self) -> None:
        """A member is given a force, but what is really held is the system's affair."""
        shares_force = self.is_series or not self.members[1:]
        held = Held(self.held.load and shares_force, self.held.travel and not self.is_series)
        twins = self.assembled.members if self.assembled else [None] * len(self.members)
        for spec, member, twin in zip(self.springs, self.members, twins, strict=True):
            member["inherits_shock"] = "load_factor" in spec.inherited
            member.held = held._replace(rate=Held.of(member.given).rate)
            member["assembled"] = twin

    @cached_property
    def assembled(self) -> System | None:
        """The same system at room temperature."""
        if all(m.is_at_room_temperature for m in self.leaves() if isinstance(m, MadeOfMetal)):
            return None
        with working(record=False):
            cold = self.solved(self.as_built() | {"springs": self._members_as_assembled()})
        cold.held = self.held
        return cold

    def _members_as_assembled(self) -> list[Member]:
        members = []
        for spec, member in zip(self.springs, self.members, strict=True):
            given = {n: v for n, v in member.as_built().items() if not n.startswith("force_")}
            if isinstance(member, System):
                given["springs"] = member._members_as_assembled()
            if "temperature" in given:
                given["temperature"] = ROOM_TEMPERATURE
            members.append(replace(spec, given=given))
        return members

    def cases(self) -> Iterator[Case]:
        if self.assembled:
            yield room_case(self.assembled, self.units)
        factor = self.given.get("load_factor", 1)
        if factor > 1 and self.deflection_2 >= 0 and not self.inherits_shock:
            # A member that engages late takes more than its share of a larger force.
            given = self.under_shock(factor) | {"springs": _without_shock(self.springs)}
            with working(record=False):
                shocked = self.solved(given)
            yield Case(shocked, AS_IT_IS, shock_words, checks=OF_STRESS)
            yield Case(shocked, FAILURE_WARNS, shock_words, checks=("solid", "buckling"))

    def faults(self) -> Iterator[Fault]:
        yield from self.point_faults()

    def unreachable(self) -> list[int]:
        return [n for n in (1, 2) if above(self[f"deflection_{n}"], self.curve.solid)]


def _without_shock(members: list[Member]) -> list[Member]:
    calm = []
    for spec in members:
        given = dict(spec.given)
        if "load_factor" in spec.inherited:
            del given["load_factor"]
            if "springs" in given:
                given["springs"] = _without_shock(given["springs"])
        calm.append(replace(spec, given=given))
    return calm


def curve_of(member: Worksheet) -> Curve:
    if isinstance(member, System):
        return member.curve
    solid = float(member.get("solid_deflection"))
    tension = float(member.initial_tension) if isinstance(member, Extension) else 0
    return Curve.linear(float(member["rate"]), tension, solid if isfinite(solid) else inf)
