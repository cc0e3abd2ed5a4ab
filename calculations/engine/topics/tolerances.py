"""How closely cold-coiled springs can be made: EN 15800, DIN 2097 and DIN 2194."""

from __future__ import annotations

from typing import ClassVar

import numpy as np

from ..elementwise import MISSING, above, below, where, within
from ..formula import cited
from ..formulas import din2194, en15800
from ..materials import Material
from ..provenance import DIN_2097, DIN_2194, EN_15800, Citation, Confidence, load
from ..quantity import Choice, Group, result
from ..tables import Bands
from ..units import ANGLE, FORCE, LENGTH, MOMENT, STRESS, Real
from .coil import Coil
from .points import WorkingPoints
from .scatter import Scatter, limits_of, spread

_TABLE = load("en15800.toml")
_GRADES = {
    name: (
        grade,
        Bands(_TABLE["from"], grade["coil_diameter"]),
        Citation.of(f"{EN_15800}, grade {name}", _TABLE),
    )
    for name, grade in _TABLE["grade"].items()
}
_DIN = load("din_tolerances.toml")
_FREE_LENGTHS = Bands(0, _DIN["din2097"]["free_length"])
_LEGS = Bands(_DIN["din2194"]["legs_from"], _DIN["din2194"]["leg_factor"], start_included=False)
_DIN_2097 = Citation.of(f"{DIN_2097}, grade 2", _DIN["din2097"])
_DIN_2194 = Citation.of(DIN_2194, _DIN["din2194"])
_LIKE_CYLINDER = Citation(f"{EN_15800}, for the nearest cylinder", Confidence.ASSUMED)


def _listed_diameter_tolerance(grade: str, D: Real, w: Real) -> Real:
    _, diameters, citation = _GRADES[grade]
    column = 1 + above(w, 8).view("i1") + above(w, 14).view("i1")
    return cited(diameters.at(diameters.position(D), column), citation)


def like_cylinder_tolerance(grade: str, D: Real, w: Real) -> Real:
    """On the diameter of a coil that the standard does not cover. Past the table, as D."""
    diameters = _GRADES[grade][1]
    listed = _listed_diameter_tolerance(grade, np.clip(D, diameters.start, diameters.end), w)
    return cited(listed * np.maximum(D / diameters.end, 1), _LIKE_CYLINDER)


class Tolerances(Scatter):
    standard: ClassVar[str]

    tolerance_grade = Choice(
        {"1": "Grade 1 (fine)", "2": "Grade 2", "3": "Grade 3 (coarse)"},
        label="Tolerance grade",
        help="The grade of EN 15800, DIN 2097 or DIN 2194 to which the spring is made.",
        group=Group.FIT,
        default="2",
        if_unused="the standard's tolerances are for cold-coiled springs",
        if_idle="the standard has no tolerances for this spring",
    )

    tolerance_factor = result("Q", "Tolerance grade factor")

    def set_grade_factor(self, in_scope: Real) -> None:
        citation = Citation(f"{self.standard}, grade {self.tolerance_grade}")
        factor = _GRADES[self.tolerance_grade][0]["factor"]
        self.tolerance_factor = where(in_scope, cited(factor, citation))


class AxialTolerances(Tolerances):
    load = "force"

    free_length_tolerance = spread("A_L0", "the free length", LENGTH, 1000, reported=True)
    lower_force_limit, upper_force_limit = limits_of(load, "F", FORCE)

    def set_diameter_tolerance(self, coil: Coil, in_scope: Real) -> None:
        self.set_grade_factor(in_scope)
        shape = (coil.mean_diameter, coil.spring_index)
        usual = where(in_scope, _listed_diameter_tolerance(self.tolerance_grade, *shape))
        self.diameter_tolerance = self.own_or("diameter_tolerance", usual)


class CompressionTolerances(AxialTolerances):
    standard = EN_15800

    tolerance_index_term = result("x_w", "Tolerance term for the index")
    tolerance_shape_term = result("a_F", "Tolerance term for the shape", FORCE)
    tolerance_coil_term = result("k_n", "Tolerance term for the coils")
    force_tolerance_1 = result("A_F1", "Tolerance on force 1, ±", FORCE)
    force_tolerance_2 = result("A_F2", "Tolerance on force 2, ±", FORCE)
    squareness_tolerance = result("e_1", "Squareness of the ends", LENGTH)
    parallelism_tolerance = result("e_2", "Parallelism of the ends", LENGTH)

    def work_out(
        self,
        coil: Coil,
        points: WorkingPoints,
        *,
        d: Real,
        n: Real,
        free_length: Real,
        rate: Real,
        is_ground: bool,
    ) -> None:
        D, w, grade = coil.mean_diameter, coil.spring_index, _GRADES[self.tolerance_grade][0]
        in_scope = (
            within(d, 0.07, 16)
            & within(D, 0.63, 200)
            & within(w, 4, 20)
            & ~below(n, 2)
            & ~above(free_length, 630)
        )
        self.set_diameter_tolerance(coil, in_scope)
        self.tolerance_index_term = where(in_scope, en15800.index_term(w))
        self.tolerance_shape_term = en15800.shape_term(d, D, self.tolerance_index_term)
        self.tolerance_coil_term = where(in_scope, en15800.coil_term(n))
        a_F, k_f, Q = self.tolerance_shape_term, self.tolerance_coil_term, self.tolerance_factor
        usual = en15800.free_length_tolerance(a_F, k_f, Q, rate)
        self.free_length_tolerance = self.own_or("free_length_tolerance", usual)
        if points.entered(1):
            self.force_tolerance_1 = en15800.force_tolerance(a_F, k_f, points.force_1, Q)
        self.force_tolerance_2 = en15800.force_tolerance(a_F, k_f, points.force_2, Q)

        if is_ground:
            if self.tolerance_grade == "1":
                in_scope = in_scope & ~above(w, 12) & ~above(free_length, 5 * D)
            citation = _GRADES[self.tolerance_grade][2]
            c_1 = cited(grade["squareness"], citation, "c_1")
            c_2 = cited(grade["parallelism"], citation, "c_2")
            squareness = en15800.form_tolerance(c_1, free_length)
            parallelism = en15800.form_tolerance(c_2, coil.outside_diameter)
            self.squareness_tolerance = where(in_scope, squareness)
            self.parallelism_tolerance = where(in_scope, parallelism)


class ExtensionTolerances(AxialTolerances):
    standard = DIN_2097

    initial_tension_tolerance = spread("A_F0", "the initial tension", FORCE, 1e9)

    def work_out(self, coil: Coil, free_length: Real) -> None:
        """The standard's tolerances on force and on the loops' position were not found."""
        w, L_0 = coil.spring_index, free_length
        in_scope = within(w, 4, 20) & within(coil.mean_diameter, 0.63, 200)
        self.set_diameter_tolerance(coil, in_scope)
        listed = _FREE_LENGTHS.at(_FREE_LENGTHS.position(L_0), 1 + above(w, 8).view("i1"))
        listed = where(above(L_0, _FREE_LENGTHS.end), _DIN["din2097"]["share_beyond"] * L_0, listed)
        usual = where(in_scope & (self.tolerance_grade == "2"), cited(listed, _DIN_2097))
        self.free_length_tolerance = self.own_or("free_length_tolerance", usual)


class TorsionTolerances(Tolerances):
    standard = DIN_2194
    load = "moment"

    lower_moment_limit, upper_moment_limit = limits_of(load, "M", MOMENT)

    tolerance_coil_term = result("k_n", "Tolerance term for the coils")
    tolerance_material_term = result("k_s", "Tolerance term for the material", STRESS)
    free_angle_tolerance = spread("A_γ", "the free angle", ANGLE, 360, reported=True)
    moment_tolerance = result("A_M", "Tolerance on the moment, ±", MOMENT)
    body_length_tolerance = result("A_LK", "Tolerance on the body length, ±", LENGTH)
    leg_length_tolerance_1 = result("A_l1", "Tolerance on leg 1, ±", LENGTH)
    leg_length_tolerance_2 = result("A_l2", "Tolerance on leg 2, ±", LENGTH)

    def work_out(
        self, coil: Coil, grade: Material, *, d: Real, n: Real, legs: tuple[Real, Real]
    ) -> None:
        D, w = coil.mean_diameter, coil.spring_index
        in_scope = within(d, 0.07, 17) & ~above(D, 340) & within(w, 4, 20) & ~below(n, 2)
        self.set_grade_factor(in_scope)
        Q = self.tolerance_factor
        usual = din2194.diameter_tolerance(D, Q, d)
        self.diameter_tolerance = self.own_or("diameter_tolerance", usual)
        usual = din2194.free_angle_tolerance(n, w, Q)
        self.free_angle_tolerance = self.own_or("free_angle_tolerance", usual)
        steel = "stainless" if grade.group == "stainless" else "steel"
        kind = steel if grade.is_steel else "copper" if grade.is_copper else ""
        k_s = _DIN["din2194"]["moment_factor"].get(kind, MISSING)
        self.tolerance_material_term = where(in_scope, cited(k_s, _DIN_2194))
        self.moment_tolerance = din2194.moment_tolerance(self.tolerance_material_term, d, Q, n, w)
        k_f = self.put("tolerance_coil_term", where(in_scope, en15800.coil_term(n)))
        self.body_length_tolerance = din2194.body_length_tolerance(d, w, n, k_f, Q)
        for number, length in enumerate(legs, 1):
            k_l = cited(_LEGS(length), _DIN_2194, f"k_l{number}")
            tolerance = din2194.leg_length_tolerance(d, Q, k_l)
            self[f"leg_length_tolerance_{number}"] = tolerance
