"""The disc spring, alone or in a stack."""

from __future__ import annotations

from collections.abc import Iterator

from ..checks import Check
from ..elementwise import above
from ..materials import MaterialChoice
from ..quantity import Group
from ..topic import Fault
from ..topics.disc_stack import DiscStack
from ..topics.disc_stress import DiscStress
from ..topics.duty import Duty
from ..topics.fatigue import Fatigue
from ..topics.making import DiscMaking
from ..topics.metal import IN_BENDING, Metal
from ..topics.points import WorkingPoints
from ..topics.stress import Stress
from ..topics.wire import Wire
from ..units import Real
from ..worksheet import Worksheet

STANDARD_STEEL = "en10089-51crv4"


class Disc(Worksheet):
    type = "disc"
    title = "Disc spring"
    standard = "EN 16984"
    has_methods = False
    solid_name = "Flat"
    example = {
        "outside_diameter": 45,
        "inside_diameter": 22.4,
        "thickness": 1.75,
        "free_height": 3.05,
        "in_series": 6,
        "force_1": 1200,
        "force_2": 3200,
    }
    us_example = {
        "outside_diameter": 1.75, "inside_diameter": 0.875, "thickness": 0.07, "free_height": 0.12,
        "force_1": 270, "force_2": 700,
    }  # fmt: skip
    headline = (
        "rate_2",
        "deflection_2",
        "flat_force",
        "stress_om_2",
        "allowable_stress",
        "static_safety_factor",
        "stress_range",
    )
    point_columns = (
        "length_N",
        "deflection_N",
        "force_N",
        "rate_N",
        "stress_om_N",
        "stress_ii_N",
        "stress_iii_N",
    )
    shown_defaults = (
        "material",
        "duty",
        "temperature",
        "poisson_ratio",
        "in_series",
        "in_parallel",
        "required_safety_factor",
    )
    assumptions = (
        "The section turns without distorting, has sharp corners, and is loaded at its edges.",
        "Stresses are nominal: the residual stresses from presetting are not in them.",
        "Forces at the working points are without friction, and all sets of a stack deflect alike.",
    )
    leaves_out = (
        "shear_modulus",
        "tensile_strength",
        "wire_tolerance",
        "allowable_fraction",
        "endurance_strength",
    )

    service = Duty()
    metal = Metal()
    material = MaterialChoice(
        label="Material",
        help="Sets the elastic modulus and the density.",
        group=Group.DISC,
        default=STANDARD_STEEL,
    )
    stack = DiscStack()
    points = WorkingPoints()
    stress = DiscStress()
    making = DiscMaking()
    # Programs find these among the results of every type. For a disc they are always missing.
    tensile_strength, wire_tolerance = Wire.tensile_strength, Wire.wire_tolerance
    allowable_fraction, endurance_strength = Stress.allowable_fraction, Fatigue.endurance_strength

    def solve(self) -> None:
        metal, stack, points, stress = self.metal, self.stack, self.points, self.stress

        self.section = "Material"
        self.service.settle()
        metal.look_up(self.method, moduli=("elastic_modulus",))
        self.note_unused("method", "there is one method for discs")
        stress.set_limits(metal.grade)

        self.section = "Geometry"
        stack.work_out_constants(metal.elastic_modulus)
        if stack.has_flats:
            self.solid_name = "Nominal flat"

        self.section = "Pressed flat"
        stack.press_flat()
        stress.when_flat(stack)
        stack.find_peak()

        self.section = "Working points"
        points.place(stack, stack.free_length)
        for n in (1, 2):
            self.section = f"Point {n}"
            stress.at_point(n, stack, stack.take_rate(n, points[f"deflection_{n}"]))
            stack.allow_for_friction(n, points[f"force_{n}"])

        self.section = "Limits and mass"
        stress.compare_with_limits()
        points.energy = stack.energy_at_point_2()
        stack.weigh(metal.density)

    def checks(self) -> list[Check]:
        metal, stack, stress, held = self.metal, self.stack, self.stress, self.held
        s_1, s_2, beyond = self.points.deflection_1, self.points.deflection_2, self._is_beyond
        return [
            stress.check(held, is_out_of_reach=beyond(2)),
            stack.flat_check(s_2, held, is_out_of_reach=beyond(1) | beyond(2)),
            stack.travel_check(s_2, held, is_out_of_reach=beyond(2)),
            stack.snap_through_check(),
            stress.flat_check(stack.flat),
            stack.length_check(),
            stress.fatigue_check(self.service, held, preload=s_1, to_flat=stack.solid_deflection),
            metal.temperature_check(),
            metal.data_check(IN_BENDING, *stress.entered_limit_rules()),
            stack.scope_check(*metal.scope_rules(IN_BENDING)),
        ]

    def faults(self) -> Iterator[Fault]:
        yield from self.stack.faults()
        # Past its peak a disc carries less at more travel, so only the travel has an order.
        points, beyond = self.points, self.unreachable()
        is_reversed = bool(above(points.deflection_1, points.deflection_2)) or (
            beyond == [1] and bool(points.entered(2))
        )
        yield from points.faults(self.free_length, is_reversed=is_reversed)

    def _is_beyond(self, n: int) -> Real:
        """A force above the peak has no travel at all."""
        is_short = self[f"deflection_{n}"] <= self.solid_deflection * (1 + 1e-9)
        return ~is_short & bool(self.points.entered(n))

    def unreachable(self) -> list[int]:
        return [n for n in (1, 2) if self._is_beyond(n)]
