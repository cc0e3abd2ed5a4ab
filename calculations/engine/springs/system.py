"""Springs in series, in parallel or nested, to any mix."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from math import inf, isclose, isfinite, nan
from operator import is_

from ..cases import AS_IT_IS, Case
from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, Check, Finding
from ..elementwise import known, lowest, missing, where
from ..formula import cited, total
from ..held import Held
from ..provenance import OWN_RULE, Citation
from ..quantity import Choice, Group, result
from ..topic import Fault
from ..topics.column import FROM_MEMBERS, Column
from ..topics.combined import Combined
from ..topics.conditions import Conditions
from ..topics.curve import Curve
from ..topics.frequencies import CarriedMass, Surge
from ..topics.nest import Nest
from ..topics.points import UNDER_SHOCK, WorkingPoints, free_length_result
from ..units import FORCE, FREQUENCY, LENGTH, RATE, STRESS
from ..worksheet import ROOM_TEMPERATURE, InputError, Worksheet
from .compression import Compression
from .extension import Extension
from .members import Member, Members

OF_STRESS = ("stress", "hook_bending", "hook_torsion", "fatigue", "fatigue_diagram")
SHARE = Citation("Its share of the system's load")


class System(Worksheet):
    type = "system"
    title = "Spring system"
    standard = "EN 13906"
    example = {
        "arrangement": "nested",
        "seats": "one",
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
            },
        ],
        "force_1": 100,
        "force_2": 620,
    }
    us_example = {
        "material": "astm-a228",
        "springs": [
            {"wire_diameter": d, "mean_diameter": D, "active_coils": n, "free_length": L_0,
             "end_condition": 0.5}
            for d, D, n, L_0 in ((0.207, 1.75, 6.5, 4.25), (0.125, 1.125, 8.5, 3.625))
        ],
        "force_1": 20, "force_2": 140,
    }  # fmt: skip
    shown_defaults = ("method",)
    headline = ("rate", "deflection_2", "solid_force", "energy", "static_safety_factor")
    point_columns = ("length_N", "deflection_N", "force_N", "rate_N")
    assumptions = (
        "Members in parallel move together, between plates that do not tilt.",
        "Each member is checked on its own, at its share of the load. "
        "Unguided springs in series are also checked as one column, of their smallest diameter.",
        "Neighbours in a nest are taken to be of opposite hands, so that they cannot interlock.",
    )

    arrangement = Choice(
        {"series": "Series", "parallel": "Parallel", "nested": "Nested"},
        label="Arrangement",
        help="In series the members share the force; in parallel or nested, the travel.",
        group=Group.SYSTEM,
        required=True,
    )
    springs = Members(label="Springs", help="The members.", group=Group.SYSTEM, required=True)
    seats = Choice(
        {"own": "Each on its own", "one": "All on one"},
        label="Seats",
        help="On one seat, a shorter spring takes load once the longer are pressed to its length.",
        group=Group.SYSTEM,
        default="own",
        if_unused="springs in series stand on one another",
    )
    conditions = Conditions()
    combined = Combined()
    points = WorkingPoints()
    nest = Nest()
    column = Column()
    surge = Surge()
    carried = CarriedMass()

    free_length = free_length_result()
    static_safety_factor = result("S", "Lowest static safety factor")
    surge_frequency = result("f_e", "Surge frequency of the stack", FREQUENCY)
    member_rates = result("R_i", "Rates of the members", RATE)
    member_forces = result("F_i", "Forces in the members", FORCE)
    member_deflections = result("s_i", "Travels of the members", LENGTH)
    member_stresses = result("tau_i", "Stresses in the members", STRESS)

    members: list[Worksheet]
    #: Its load factor is that of a system round it, which then tries it.
    inherits_shock = False

    def solve(self) -> None:
        combined, points = self.combined, self.points

        self.section = "System"
        self._solve_members()
        if self.arrangement != "series" and self.seats == "one":
            self._stand_on_one_seat()
        pairs = list(zip(self.members, self.springs, strict=True))
        curves = [
            curve_of(m).stopped_at(s.stops_after).after_gap(s.engages_after) for m, s in pairs
        ]
        combined.add_up(curves, is_series=self.arrangement == "series")
        # A member of unknown free length may go solid first, or never.
        if all(isinstance(m, Compression) and known(m.free_length) for m in self.leaves()):
            combined.close_solid()
            self._measure_free_length([float(m.free_length + s.engages_after) for m, s in pairs])
        elif (
            any(s.stops_after < inf for s in self.springs)
            and isfinite(combined.curve.solid)
            and all(map(_has_a_known_end, pairs))
        ):
            combined.close_solid()  # on its stops

        self.section = "Working points"
        points.place(combined, self.free_length)
        if not points.entered(1):
            combined.start_unloaded()
        combined.take_rate(points.deflection_2)
        if points.deflection_2 >= 0:
            points.energy = combined.energy_at(points.force_2, points.deflection_2)
        self._load_members()

        self.section = "Members"
        factors = [
            m.get("lowest_safety_factor" if isinstance(m, Extension) else "static_safety_factor")
            for m in self.leaves()
        ]
        self.static_safety_factor = cited(lowest(*factors), FROM_MEMBERS)
        self.nest.work_out(self._layers())
        storeys = list(self.storeys()) if combined.is_series else []
        if storeys[1:]:
            self.section = "Buckling of the stack"
            self.column.work_out(storeys)
            self.section = "Surge of the stack"
            self._surge_as_one(storeys)
        self.carried.work_out(combined.rate)

    def _solve_members(self) -> None:
        """Without their loads, which follow from their curves."""
        errors: dict[str, list[str]] = {}
        self.members = []
        for number, spec in enumerate(self.springs):
            try:
                self.members.append(spec.kind.validated(spec.given))
            except InputError as error:
                errors |= error.under(f"springs.{number}")
        if errors:
            raise InputError(errors)
        if any(spec.has_requirement for spec in self.springs):
            self.notes.append("A member's own requirement is not checked. Give the system one.")

    def _stand_on_one_seat(self) -> None:
        """A gap that was entered stands for a seat of its own."""
        heights = [
            nan if any(leaf.extends for leaf in member.leaves()) else float(member["free_length"])
            for member in self.members
        ]
        tallest = max(filter(isfinite, heights), default=0)
        seated = [
            replace(spec, engages_after=tallest - height)
            if height < tallest and not spec.engages_after
            else spec
            for spec, height in zip(self.springs, heights, strict=True)
        ]
        if all(map(is_, seated, self.springs)):
            self.note_unused("seats", "it leaves no compression spring waiting for a longer one")
        elif not all(map(isfinite, heights)):
            self.notes.append(
                "A member that is pulled, or whose free length is not known, is not put on the one "
                "seat. It takes load at once, or as “Engages after” says."
            )
        self.springs = seated

    def _measure_free_length(self, heights: list[float]) -> None:
        if self.is_series:
            self.free_length = cited(sum(heights), FROM_MEMBERS)
        elif all(isclose(height, heights[0], rel_tol=1e-3) for height in heights):
            self.free_length = cited(heights[0], FROM_MEMBERS)
        elif all(map(isfinite, heights)):
            self.notes.append(
                "The members' free lengths differ, and the figures assume that their seats make up "
                "the difference. If they stand on one seat, choose that under “Seats”."
            )

    def _load_members(self) -> None:
        combined, points = self.combined, self.points
        loads = {
            n: combined.share_out(float(points[f"deflection_{n}"]), float(points[f"force_{n}"]))
            for n in (1, 2)
            if points[f"deflection_{n}"] >= 0 and points.entered(n)
        }
        for number, spec in enumerate(self.springs):
            forces = {
                f"force_{n}": combined.elastic_force(number, *at[number]) for n, at in loads.items()
            }
            if forces:
                self.members[number] = spec.kind.solved({**spec.given, **forces})
                self.members[number].cite_inputs(forces, SHARE)
        self.member_rates = [member["rate"] for member in self.members]
        if 2 in loads:
            self.member_forces = [force for _, force in loads[2]]
            self.member_deflections = [member.deflection_2 for member in self.members]
            self.member_stresses = [member.get("stress_2") for member in self.members]

    def _surge_as_one(self, storeys: list[Worksheet]) -> None:
        """The joints move, so a wave runs the whole length of the stack."""
        of_each = [
            cited(
                lowest(*(c.get("surge_frequency") for c in storey.leaves())), FROM_MEMBERS, f"f_{n}"
            )
            for n, storey in enumerate(storeys, 1)
        ]
        frequency = total(of_each, FREQUENCY, OWN_RULE, inverse=True)
        self.surge.compare(frequency, self.operating_frequency)

    def parts(self) -> list[tuple[str, Worksheet]]:
        return [
            (spec.name or f"{'Group' if isinstance(member, System) else 'Spring'} {number}", member)
            for number, (spec, member) in enumerate(zip(self.springs, self.members, strict=True), 1)
        ]

    def storeys(self) -> Iterator[Worksheet]:
        """What stands on what: springs, and groups that are side by side or nested."""
        for member in self.members:
            if isinstance(member, System) and (member.is_series or not member.members[1:]):
                yield from member.storeys()
            else:
                yield member

    def _layers(self) -> list[list[Worksheet]]:
        return [list(m.leaves()) for m in self.members] if self.arrangement == "nested" else []

    def checks(self) -> list[Check]:
        """Its own. `own_findings` adds those of its members."""
        combined, travel, f = self.combined, self.points.deflection_2, self.operating_frequency
        solid = Check(
            "solid",
            "Travel to solid",
            (
                bool(self.unreachable()),
                FAIL,
                "The system is solid before it reaches its working point. "
                "Lengthen its springs or lower the load.",
            ),
            (missing(combined.solid_deflection), NA, "No member can go solid."),
            (missing(travel), UNKNOWN, "Enter working point 2."),
            (OTHERWISE, PASS, "The system reaches point 2 before it is solid, at {solid_force}."),
            value=travel,
            at_most=combined.solid_deflection,
            dimension=LENGTH,
        )
        return [
            solid,
            self.nest.check(self._layers()),
            self.column.check(travel),
            self.surge.check(where(known(self.resonance_margin), f), self.held),
            self.carried.check(f, combined.rate_1, combined.rate_2),
        ]

    def own_findings(self) -> list[Finding]:
        """For each check, the member that fares worst, unless the system as a whole does."""
        self._brief_members()
        worst: dict[str, Finding] = {}
        for name, member in self.parts():
            for finding in member.findings():
                if finding.id not in worst or finding.concern > worst[finding.id].concern:
                    message = f"{name}: {finding.message}" if finding.status else finding.message
                    worst[finding.id] = finding._replace(message=message)
        for finding in super().own_findings():
            if finding.id not in worst or finding.status >= worst[finding.id].status:
                worst[finding.id] = finding
        return list(worst.values())

    def _brief_members(self) -> None:
        """A member is given a force, but what is really held is the system's affair."""
        shares_force = self.is_series or not self.members[1:]
        held = Held(self.held.load and shares_force, self.held.travel and not self.is_series)
        twins = self.assembled.members if self.assembled else [None] * len(self.members)
        for spec, member, twin in zip(self.springs, self.members, twins, strict=True):
            member["inherits_shock"] = "load_factor" in spec.inherited
            member.held = held._replace(rate=Held.of(member.given).rate)
            member.assembled = twin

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

    @cached_property
    def assembled(self) -> Worksheet | None:
        if all(leaf.is_at_room_temperature for leaf in self.leaves()):
            return None
        return self.case_with(springs=self._members_as_assembled())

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

    def cases(self) -> Iterator[tuple[Case, Worksheet]]:
        yield from super().cases()
        factor = self.given.get("load_factor", 1)
        if factor > 1 and self.deflection_2 >= 0 and not self.inherits_shock:
            # A member that engages late takes more than its share of a larger force.
            shock = self.points.shock(factor, springs=_without_shock(self.springs))
            shocked = self.case_with(**shock.changes)
            yield Case(shock.changes, AS_IT_IS, UNDER_SHOCK, checks=OF_STRESS), shocked
            yield shock, shocked

    def faults(self) -> Iterator[Fault]:
        yield from self.points.faults(self.free_length)

    def unreachable(self) -> list[int]:
        return self.points.beyond(self.combined.curve.solid)


def _has_a_known_end(pair: tuple[Worksheet, Member]) -> bool:
    """A bare rate has none to find."""
    member, spec = pair
    is_open = any(isinstance(m, Compression) and missing(m.free_length) for m in member.leaves())
    return isfinite(spec.stops_after) or not is_open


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
        return member.combined.curve
    solid = float(member.get("solid_deflection"))
    tension = float(member.initial_tension) if isinstance(member, Extension) else 0
    return Curve.linear(float(member["rate"]), tension, solid if isfinite(solid) else inf)
