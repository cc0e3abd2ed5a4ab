"""The disc spring, alone or in a stack: its inputs and the calculation."""

from __future__ import annotations

from collections.abc import Iterator

from ..checks import Check
from ..elementwise import MISSING, above, below, known, where
from ..formula import cited, working
from ..formulas import axial
from ..formulas import disc as formulas
from ..materials import MaterialChoice
from ..provenance import Citation, Confidence
from ..quantity import Group, entry, per_point, result
from ..units import FORCE, LENGTH, MASS, NUMBER, RATE, STRESS, Real
from ..worksheet import Fault
from . import disc_checks
from .coiled import DIAMETER
from .conditions import STRENGTH
from .metal import MadeOfMetal
from .points import WorkingPoints

STANDARD_STEEL = "en10089-51crv4"
STANDARD_LIMIT = 1600
_STANDARD_LIMIT = Citation(
    "The limit at OM for the steels of EN 16983", Confidence.SINGLE, ("cruncha",)
)
_NO_FLATS = Citation("No contact flats")
_SOLVED = Citation("Solved from the force formula, on the rising part of the curve")
THICKNESS, COUNT = (0.01, 200), (1, 500)


class Disc(WorkingPoints, MadeOfMetal):
    type = "disc"
    title = "Disc spring"
    standard = "EN 16984"
    has_methods = False
    solid_name = "Flat"
    moduli = ("elastic_modulus",)
    rests_on = ("elastic_modulus", "density")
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
        *("shot_peened", "preset", "attached_mass", "load_factor", "surface_factor", "size_factor"),
        *(
            "shear_modulus",
            "tensile_strength",
            "allowable_fraction",
            "endurance_strength",
            "wire_tolerance",
        ),
        *("required_fatigue_factor", "stress_correction", "fatigue_criterion"),
    )

    material = MaterialChoice(
        label="Material",
        help="Sets the elastic modulus and the density.",
        group=Group.DISC,
        default=STANDARD_STEEL,
    )
    outside_diameter = entry(
        "D_e", "Outside diameter", LENGTH, DIAMETER, Group.DISC, "Of the disc.", required=True
    )
    inside_diameter = entry(
        "D_i", "Inside diameter", LENGTH, DIAMETER, Group.DISC, "Of its hole.", required=True
    )
    thickness = entry(
        "t", "Thickness", LENGTH, THICKNESS, Group.DISC, "The nominal thickness.", required=True
    )
    free_height = entry(
        "l_0",
        "Free height",
        LENGTH,
        (0.01, 500),
        Group.DISC,
        "Of one disc overall, unloaded.",
        required=True,
    )
    in_series = entry(
        "i",
        "Sets in series",
        NUMBER,
        COUNT,
        Group.DISC,
        "Face to face; their travels add.",
        default=1,
    )
    in_parallel = entry(
        "n",
        "Discs in a set",
        NUMBER,
        (1, 20),
        Group.DISC,
        "Nested the same way; their forces add.",
        default=1,
    )
    reduced_thickness = entry(
        "t_r", "Reduced thickness", LENGTH, THICKNESS, Group.FLATS,
        "Of a disc with contact flats. Leave it empty for any other.",
    )  # fmt: skip
    surface_friction = entry(
        "w_M",
        "Surface friction",
        NUMBER,
        (0, 0.5),
        Group.FLATS,
        "Between nested discs.",
        if_idle="there is one disc in a set",
        default=0,
        reported=False,
    )
    edge_friction = entry(
        "w_R",
        "Edge friction",
        NUMBER,
        (0, 0.5),
        Group.FLATS,
        "At the loaded edges.",
        default=0,
        reported=False,
    )
    permissible_stress_range = entry(
        "sigma_H", "Permissible stress range", STRESS, STRENGTH, Group.DUTY,
        "From the maker's diagram, for your life and lower stress.", reported=False,
        belongs_to=("material",),
    )  # fmt: skip
    allowable_stress = entry(
        "sigma_zul", "Allowable stress", STRESS, STRENGTH, Group.OWN,
        "The limit for the compressive stress at OM.", overrides=True, belongs_to=("material",),
    )  # fmt: skip
    poisson_ratio = entry(
        "mu",
        "Poisson's ratio",
        NUMBER,
        (0, 0.5),
        Group.OWN,
        "0.3 for steel.",
        default=0.3,
        reported=False,
    )
    required_safety_factor = entry(
        "S_req", "Required static factor", NUMBER, (1, 100), Group.CONVENTIONS,
        "Standard discs are made to reach the allowable when flat.", default=1, reported=False,
    )  # fmt: skip

    diameter_ratio = result("δ", "Diameter ratio")
    thinness = result("λ", "Outside diameter over thickness")
    cone_height = result("h_0", "Cone height", LENGTH)
    shape_ratio = result("h", "Cone height over thickness")
    k1, k2, k3, k4 = (result(f"K_{n}", f"Constant K{n}") for n in (1, 2, 3, 4))
    c1, c2 = (result(f"C_{n}", f"Constant C{n}") for n in (1, 2))
    stress_scale = result("A", "Stress scale", STRESS)
    relative_travel_1, relative_travel_2 = per_point("u_", "Relative travel at", NUMBER)
    rate_1, rate_2 = per_point("R_", "Rate at", RATE)
    stress_om_1, stress_om_2 = per_point("sigma_OM,", "Stress OM at", STRESS)
    stress_i_1, stress_i_2 = per_point("sigma_I,", "Stress I at", STRESS)
    stress_ii_1, stress_ii_2 = per_point("sigma_II,", "Stress II at", STRESS)
    stress_iii_1, stress_iii_2 = per_point("sigma_III,", "Stress III at", STRESS)
    stress_iv_1, stress_iv_2 = per_point("sigma_IV,", "Stress IV at", STRESS)
    static_safety_factor = result("S", "Static safety factor")
    stress_range = result("sigma_h", "Stress range", STRESS)
    friction = result("w", "Friction of a set")
    loading_force_1, loading_force_2 = per_point("F_up", "Force on loading at", FORCE)
    unloading_force_1, unloading_force_2 = per_point("F_down", "Force on unloading at", FORCE)
    solid_deflection = result("s_c", "Travel to flat", LENGTH)
    solid_length = result("L_c", "Length when flat", LENGTH)
    flat_travel = result("u_c", "Relative travel when flat")
    flat_force = result("F_c", "Flat force", FORCE)
    flat_stress_om = result("sigma_OM,c", "Stress OM when flat", STRESS)
    peak_deflection = result("s_max", "Travel at the highest force", LENGTH)
    mass = result("m", "Mass", MASS)

    #: The thickness in the formulas: the reduced one, if there is one.
    t: Real
    solid_force: Real

    def solve(self) -> None:
        self.look_up_moduli()
        self.note_unused("method", "there is one method for discs")
        if "permissible_stress_range" in self.given:
            for name in ("duty", "cycles", "operating_frequency"):
                self.note_unused(name, "an entered stress range is checked whatever the duty")
        is_standard_steel = self.grade.group == "hardened"
        self.allowable_stress = self.own_or(
            "allowable_stress", where(is_standard_steel, cited(STANDARD_LIMIT, _STANDARD_LIMIT))
        )
        self._work_out_constants()
        self._press_flat()
        self.place_points()
        for n in (1, 2):
            self._work_out_point(n)
        self.section = "Limits and mass"
        i, n = self.in_series, self.in_parallel
        self.static_safety_factor = formulas.safety_factor(self.allowable_stress, self.stress_om_2)
        self.stress_range = formulas.stress_range(
            self.stress_ii_2, self.stress_ii_1, self.stress_iii_2, self.stress_iii_1
        )
        self.energy = formulas.energy(
            n, i, self.stress_scale, self.t, self.k4, self.relative_travel_2, self.shape_ratio
        )
        self.mass = formulas.mass(
            i, n, self.density, self.outside_diameter, self.inside_diameter, self.t
        )

    def checks(self) -> list[Check]:
        return disc_checks.all_checks(self)

    def _work_out_constants(self) -> None:
        self.section = "Geometry"
        self.in_series, self.in_parallel = self.in_series, self.in_parallel
        t, l_0 = self.thickness, self.free_height
        self.t = self.own_or("reduced_thickness", t)
        self.diameter_ratio = x = formulas.ratio(self.outside_diameter, self.inside_diameter)
        self.thinness = formulas.ratio(self.outside_diameter, t)
        self.cone_height = axial.length_difference(l_0, t)
        self.shape_ratio = formulas.shape(l_0, self.t)
        self.k1, self.k2, self.k3 = formulas.k1(x), formulas.k2(x), formulas.k3(x)
        if "reduced_thickness" in self.given:
            self.c1 = formulas.c1(self.t, t, l_0)
            self.c2 = formulas.c2(self.c1, t, self.t, l_0)
            self.k4 = formulas.k4(self.c1, self.c2)
            self.solid_name = "Nominal flat"
            self.notes.append(
                "“Flat” is the standard's figure: a travel of the free height less the nominal "
                "thickness. With contact flats the disc is thinner, and not quite flat there."
            )
        else:
            self.k4 = cited(1, _NO_FLATS)
        self.stress_scale = formulas.stress_scale(
            self.elastic_modulus, self.poisson_ratio, self.t, self.k1, self.outside_diameter
        )
        self.free_length = formulas.stack_length(self.in_series, l_0, self.in_parallel, self.t)
        self.friction = formulas.friction(
            self.surface_friction, self.in_parallel, self.edge_friction
        )

    def _press_flat(self) -> None:
        self.section = "Pressed flat"
        self.solid_deflection = formulas.stack_travel(self.in_series, self.cone_height)
        self.solid_length = axial.length_difference(self.free_length, self.solid_deflection)
        self.flat_travel = formulas.relative_travel(self.solid_deflection, self.in_series, self.t)
        self.solid_force = self.flat_force = self._force(self.flat_travel)
        self.flat_stress_om = formulas.stress_om(self.stress_scale, self.k4, self.flat_travel)
        peak = formulas.peak_travel(self.in_series, self.t, self.shape_ratio, self.k4)
        self.peak_deflection = where(peak < self.solid_deflection, peak)

    def _force(self, u: Real) -> Real:
        return formulas.force(
            self.in_parallel, self.stress_scale, self.t, self.k4, u, self.shape_ratio
        )

    def force_along(self, deflection: Real) -> Real:
        """At any travel, or array of them, without a line of shown work."""
        with working(record=False):
            return self._force(formulas.relative_travel(deflection, self.in_series, self.t))

    def force_at(self, deflection: Real, n: int) -> Real:
        self[f"relative_travel_{n}"] = formulas.relative_travel(deflection, self.in_series, self.t)
        return self._force(self[f"relative_travel_{n}"])

    def deflection_at(self, force: Real, n: int) -> Real:
        """By bisection. A force above the peak has no stable travel: the disc snaps flat."""
        low, high = (
            0.0,
            where(known(self.peak_deflection), self.peak_deflection, self.solid_deflection),
        )
        if not force <= self.force_along(high) * (1 + 1e-9):
            return MISSING
        for _ in range(60):
            middle = (low + high) / 2
            low, high = (middle, high) if self.force_along(middle) < force else (low, middle)
        return cited(low, _SOLVED)

    def _work_out_point(self, n: int) -> None:
        self.section = f"Point {n}"
        self[f"relative_travel_{n}"] = formulas.relative_travel(
            self[f"deflection_{n}"], self.in_series, self.t
        )
        A, K_4, u, h = self.stress_scale, self.k4, self[f"relative_travel_{n}"], self.shape_ratio
        edge = (A, K_4, u, self.k2, h, self.k3)
        self[f"rate_{n}"] = formulas.rate(self.in_parallel, self.in_series, A, self.t, K_4, u, h)
        self[f"stress_om_{n}"] = formulas.stress_om(A, K_4, u)
        self[f"stress_i_{n}"], self[f"stress_ii_{n}"] = (
            formulas.stress_i(*edge),
            formulas.stress_ii(*edge),
        )
        self[f"stress_iii_{n}"] = formulas.stress_iii(*edge, self.diameter_ratio)
        self[f"stress_iv_{n}"] = formulas.stress_iv(*edge, self.diameter_ratio)
        self[f"loading_force_{n}"] = formulas.loading_force(self[f"force_{n}"], self.friction)
        self[f"unloading_force_{n}"] = formulas.unloading_force(self[f"force_{n}"], self.friction)

    def faults(self) -> Iterator[Fault]:
        if not above(self.outside_diameter, 1.01 * self.inside_diameter):
            yield (
                "inside_diameter",
                "Enter a hole well below the outside diameter, {outside_diameter}.",
            )
        if not above(self.free_height, self.thickness):
            yield (
                "free_height",
                "This is the overall height: enter more than the thickness, {thickness}.",
            )
        if above(self.reduced_thickness, self.thickness) or below(
            self.reduced_thickness, self.thickness / 2
        ):
            yield "reduced_thickness", "Enter a little less than the thickness, {thickness}."
        for name in ("in_series", "in_parallel"):
            if self[name] % 1:
                yield name, "Enter a whole number."
        if self.friction >= 1:
            yield "surface_friction", "With so much friction the set would lock. Enter less."
        yield from self.point_faults()

    def loads_are_reversed(self) -> bool:
        """Past its peak a disc carries less at more travel, so only the travel has an order."""
        return bool(above(self.deflection_1, self.deflection_2)) or (
            1 in self.unreachable() and 2 not in self.unreachable() and bool(self.point_input(2))
        )

    def unreachable(self) -> list[int]:
        return [
            n
            for n in (1, 2)
            if self.point_input(n)
            and not self[f"deflection_{n}"] <= self.solid_deflection * (1 + 1e-9)
        ]
