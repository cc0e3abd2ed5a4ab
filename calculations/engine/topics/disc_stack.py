"""The shape of a disc spring and its stack, and the force that follows (Almen and László)."""

from __future__ import annotations

from collections.abc import Iterator

from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..elementwise import above, below, known, missing, where
from ..formula import cited, working
from ..formulas import axial
from ..formulas import disc as formulas
from ..held import Held
from ..provenance import Citation
from ..quantity import Group, entry, per_point, result
from ..topic import Fault, Topic
from ..units import FORCE, LENGTH, MASS, NUMBER, RATE, STRESS, Real
from .coil import DIAMETER
from .points import free_length_result

_NO_FLATS = Citation("No contact flats")
_SOLVED = Citation("Solved from the force formula, on the rising part of the curve")
THICKNESS, COUNT = (0.01, 200), (1, 500)
#: In outside diameters. Makers advise against longer stacks.
LONGEST_STACK = 3


def less_travel(held: Held) -> str:
    """Advice on pressing each disc less."""
    if held.load:
        return " Use more discs in a set or a thicker disc, or lower the load."
    if held.length:
        return " Work the stack at a greater length."
    return " Add sets in series, or shorten the travel."


class DiscStack(Topic):
    outside_diameter = entry(
        "D_e",
        "Outside diameter",
        LENGTH,
        limits=DIAMETER,
        group=Group.DISC,
        help="Of the disc.",
        required=True,
    )
    inside_diameter = entry(
        "D_i",
        "Inside diameter",
        LENGTH,
        limits=DIAMETER,
        group=Group.DISC,
        help="Of its hole.",
        required=True,
    )
    thickness = entry(
        "t",
        "Thickness",
        LENGTH,
        limits=THICKNESS,
        group=Group.DISC,
        help="The nominal thickness.",
        required=True,
    )
    free_height = entry(
        "l_0",
        "Free height",
        LENGTH,
        limits=(0.01, 500),
        group=Group.DISC,
        help="Of one disc overall, unloaded.",
        required=True,
    )
    in_series = entry(
        "i",
        "Sets in series",
        NUMBER,
        limits=COUNT,
        group=Group.DISC,
        help="Face to face; their travels add.",
        default=1,
    )
    in_parallel = entry(
        "n",
        "Discs in a set",
        NUMBER,
        limits=(1, 20),
        group=Group.DISC,
        help="Nested the same way; their forces add.",
        default=1,
    )
    reduced_thickness = entry(
        "t_r",
        "Reduced thickness",
        LENGTH,
        limits=THICKNESS,
        group=Group.FLATS,
        help="Of a disc with contact flats. Leave it empty for any other.",
    )
    surface_friction = entry(
        "w_M",
        "Surface friction",
        NUMBER,
        limits=(0, 0.5),
        group=Group.FLATS,
        help="Between nested discs.",
        if_idle="there is one disc in a set",
        default=0,
        reported=False,
    )
    edge_friction = entry(
        "w_R",
        "Edge friction",
        NUMBER,
        limits=(0, 0.5),
        group=Group.FLATS,
        help="At the loaded edges.",
        default=0,
        reported=False,
    )
    poisson_ratio = entry(
        "mu",
        "Poisson's ratio",
        NUMBER,
        limits=(0, 0.5),
        group=Group.OWN,
        help="0.3 for steel.",
        default=0.3,
        reported=False,
    )

    free_length = free_length_result()
    diameter_ratio = result("δ", "Diameter ratio")
    thinness = result("λ", "Outside diameter over thickness")
    cone_height = result("h_0", "Cone height", LENGTH)
    shape_ratio = result("h", "Cone height over thickness")
    k1, k2, k3, k4 = (result(f"K_{n}", f"Constant K{n}") for n in (1, 2, 3, 4))
    c1, c2 = (result(f"C_{n}", f"Constant C{n}") for n in (1, 2))
    stress_scale = result("A", "Stress scale", STRESS)
    relative_travel_1, relative_travel_2 = per_point("u_", "Relative travel at", NUMBER)
    rate_1, rate_2 = per_point("R_", "Rate at", RATE)
    friction = result("w", "Friction of a set")
    loading_force_1, loading_force_2 = per_point("F_up", "Force on loading at", FORCE)
    unloading_force_1, unloading_force_2 = per_point("F_down", "Force on unloading at", FORCE)
    solid_deflection = result("s_c", "Travel to flat", LENGTH)
    solid_length = result("L_c", "Length when flat", LENGTH)
    flat_travel = result("u_c", "Relative travel when flat")
    flat_force = result("F_c", "Flat force", FORCE)
    peak_deflection = result("s_max", "Travel at the highest force", LENGTH)
    mass = result("m", "Mass", MASS)

    #: The thickness in the formulas: the reduced one, if there is one.
    t: Real
    solid_force: Real

    @property
    def has_flats(self) -> bool:
        return "reduced_thickness" in self.given

    @property
    def flat(self) -> str:
        """With contact flats the standard's figures stop short of where the disc is really flat."""
        return "by their nominal cone height" if self.has_flats else "flat"

    def work_out_constants(self, E: Real) -> None:
        self.in_series, self.in_parallel = self.in_series, self.in_parallel
        t, l_0 = self.thickness, self.free_height
        self.t = self.own_or("reduced_thickness", t)
        self.diameter_ratio = x = formulas.ratio(self.outside_diameter, self.inside_diameter)
        self.thinness = formulas.ratio(self.outside_diameter, t)
        self.cone_height = axial.length_difference(l_0, t)
        self.shape_ratio = formulas.shape(l_0, self.t)
        self.k1, self.k2, self.k3 = formulas.k1(x), formulas.k2(x), formulas.k3(x)
        if self.has_flats:
            self.c1 = formulas.c1(self.t, t, l_0)
            self.c2 = formulas.c2(self.c1, t, self.t, l_0)
            self.k4 = formulas.k4(self.c1, self.c2)
            self.notes.append(
                "“Flat” is the standard's figure: a travel of the free height less the nominal "
                "thickness. With contact flats the disc is thinner, and not quite flat there."
            )
        else:
            self.k4 = cited(1, _NO_FLATS)
        self.stress_scale = formulas.stress_scale(
            E, self.poisson_ratio, self.t, self.k1, self.outside_diameter
        )
        self.free_length = formulas.stack_length(self.in_series, l_0, self.in_parallel, self.t)
        self.friction = formulas.friction(
            self.surface_friction, self.in_parallel, self.edge_friction
        )

    def press_flat(self) -> None:
        self.solid_deflection = formulas.stack_travel(self.in_series, self.cone_height)
        self.solid_length = axial.length_difference(self.free_length, self.solid_deflection)
        self.flat_travel = formulas.relative_travel(self.solid_deflection, self.in_series, self.t)
        self.solid_force = self.flat_force = self._force(self.flat_travel)

    def find_peak(self) -> None:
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
        is_reached = force <= self.force_along(high) * (1 + 1e-9)
        for _ in range(60):
            middle = (low + high) / 2
            is_short = self.force_along(middle) < force
            low, high = where(is_short, middle, low), where(is_short, high, middle)
        return where(is_reached, cited(low, _SOLVED))

    def take_rate(self, n: int, deflection: Real) -> Real:
        """At working point n. Gives the travel of one disc, over its thickness."""
        i, t = self.in_series, self.t
        u = self.put(f"relative_travel_{n}", formulas.relative_travel(deflection, i, t))
        self[f"rate_{n}"] = formulas.rate(
            self.in_parallel, i, self.stress_scale, t, self.k4, u, self.shape_ratio
        )
        return u

    def allow_for_friction(self, n: int, force: Real) -> None:
        self[f"loading_force_{n}"] = formulas.loading_force(force, self.friction)
        self[f"unloading_force_{n}"] = formulas.unloading_force(force, self.friction)

    def energy_at_point_2(self) -> Real:
        discs, u = (self.in_parallel, self.in_series), self.relative_travel_2
        return formulas.energy(*discs, self.stress_scale, self.t, self.k4, u, self.shape_ratio)

    def weigh(self, density: Real) -> None:
        ring = (self.outside_diameter, self.inside_diameter, self.t)
        self.mass = formulas.mass(self.in_series, self.in_parallel, density, *ring)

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
        reduced = self.reduced_thickness
        if above(reduced, self.thickness) or below(reduced, self.thickness / 2):
            yield "reduced_thickness", "Enter a little less than the thickness, {thickness}."
        for name in ("in_series", "in_parallel"):
            if self[name] % 1:
                yield name, "Enter a whole number."
        if self.friction >= 1:
            yield "surface_friction", "With so much friction the set would lock. Enter less."

    def flat_check(self, deflection: Real, held: Held, *, is_out_of_reach: Real) -> Check:
        mend = less_travel(held)
        return Check(
            "solid",
            "Travel to flat",
            (
                is_out_of_reach & known(self.peak_deflection),
                FAIL,
                "The discs snap flat before they reach this load or travel." + mend,
            ),
            (
                is_out_of_reach,
                FAIL,
                f"The discs are pressed {self.flat} at {{flat_force}}, before the working point."
                + mend,
            ),
            (missing(deflection), UNKNOWN, "Enter working point 2."),
            (
                OTHERWISE,
                PASS,
                f"The discs reach point 2 before they are pressed {self.flat}, at {{flat_force}}.",
            ),
            value=deflection,
            at_most=self.solid_deflection,
            dimension=LENGTH,
        )

    def travel_check(self, deflection: Real, held: Held, *, is_out_of_reach: Real) -> Check:
        limit = 0.75 * self.solid_deflection
        return Check(
            "clearance",
            "Usable travel",
            (is_out_of_reach & missing(deflection), NA, "Point 2 is out of reach."),
            (missing(deflection), UNKNOWN, "Enter working point 2."),
            (
                above(deflection, limit),
                WARN,
                "Beyond 0.75 of the cone height the real force departs from the formula."
                + less_travel(held),
            ),
            (OTHERWISE, PASS, "The travel stays within 0.75 of the cone height."),
            value=deflection,
            at_most=limit,
            dimension=LENGTH,
        )

    def snap_through_check(self) -> Check:
        return Check(
            "snap_through",
            "Snap-through",
            (
                known(self.peak_deflection),
                WARN,
                "The force peaks at a travel of {peak_deflection} and then falls, so the disc can "
                "snap through, and a stack deflects unevenly. Use a lower cone or a thicker disc.",
            ),
            (OTHERWISE, PASS, "The force rises all the way to flat."),
        )

    def length_check(self) -> Check:
        limit = LONGEST_STACK * self.outside_diameter
        return Check(
            "slenderness",
            "Stack length",
            (
                above(self.free_length, limit),
                WARN,
                "A stack longer than 3 outside diameters leans on its guide, and the friction "
                "loads the discs at its moving end most. "
                "Use fewer, larger discs, or divide it with washers.",
            ),
            (OTHERWISE, PASS, "The stack is at most 3 outside diameters long."),
            value=self.free_length,
            at_most=limit,
            dimension=LENGTH,
        )

    def scope_check(self, *of_the_metal: Rule) -> Check:
        """The first two bounds are Schnorr's; the warnings lie just outside the standard sizes."""
        return Check(
            "scope",
            "Scope of the method",
            (
                below(self.diameter_ratio, 1.75),
                UNKNOWN,
                "Below a diameter ratio of 1.75 the formula gives too low a force. "
                "Use a wider ring.",
            ),
            (
                above(self.thinness, 50),
                UNKNOWN,
                "Above 50 thicknesses across, the formula gives too high a force. "
                "Use a thicker disc.",
            ),
            *of_the_metal,
            (
                above(self.diameter_ratio, 2.5) | below(self.thinness, 12),
                WARN,
                "The limit at OM is for discs of standard proportions. In so wide or so thick a "
                "ring the inner edge is stressed far more. Use a larger hole or a thinner disc.",
            ),
            (
                (self.in_parallel > 4) & ~(self.friction > 0),
                WARN,
                "With more than 4 discs in a set, friction changes the force a great deal. "
                "Enter it.",
            ),
            (
                (self.in_series > 1) & above(self.cone_height, 1.39 * self.thickness),
                WARN,
                "Discs with so high a cone hardly gain force as they flatten, and share a stack's "
                "travel unevenly. Use a lower cone or a thicker disc.",
            ),
            (OTHERWISE, PASS, "The formulas hold for this disc."),
        )
