"""How closely cold-coiled springs can be made: EN 15800, DIN 2097 and DIN 2194."""

from __future__ import annotations

from typing import ClassVar

import numpy as np

from ..elementwise import MISSING, above, below, where, within
from ..formula import cited
from ..formulas import din2194, en15800
from ..provenance import DIN_2097, DIN_2194, EN_15800, Citation, Confidence, load
from ..quantity import Choice, Group, result
from ..tables import Bands
from ..units import ANGLE, FORCE, LENGTH, MOMENT, STRESS, Real
from .axial import Axial
from .helical import Helical
from .scatter import AxialScatter, TorsionScatter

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


class Tolerances(Helical):
    tolerance_standard: ClassVar[str]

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
        self.section = "Tolerances"
        citation = Citation(f"{self.tolerance_standard}, grade {self.tolerance_grade}")
        factor = _GRADES[self.tolerance_grade][0]["factor"]
        self.tolerance_factor = where(in_scope, cited(factor, citation))


class ExtensionTolerances(Tolerances, AxialScatter):
    tolerance_standard = DIN_2097

    def apply_din_2097(self) -> None:
        """Its tolerances on force and on the loops' position were not found."""
        D, w, L_0 = self.mean_diameter, self.spring_index, self["free_length"]
        in_scope = within(w, 4, 20) & within(D, 0.63, 200)
        self.set_grade_factor(in_scope)
        usual = where(in_scope, _listed_diameter_tolerance(self.tolerance_grade, D, w))
        self.diameter_tolerance = self.own_or("diameter_tolerance", usual)
        listed = _FREE_LENGTHS.at(_FREE_LENGTHS.position(L_0), 1 + above(w, 8).view("i1"))
        listed = where(above(L_0, _FREE_LENGTHS.end), _DIN["din2097"]["share_beyond"] * L_0, listed)
        usual = where(in_scope & (self.tolerance_grade == "2"), cited(listed, _DIN_2097))
        self.free_length_tolerance = self.own_or("free_length_tolerance", usual)


class TorsionTolerances(Tolerances, TorsionScatter):
    tolerance_standard = DIN_2194

    tolerance_coil_term = result("k_n", "Tolerance term for the coils")
    tolerance_material_term = result("k_s", "Tolerance term for the material", STRESS)
    free_angle_tolerance = result("A_γ", "Tolerance on the free angle, ±", ANGLE)
    moment_tolerance = result("A_M", "Tolerance on the moment, ±", MOMENT)
    body_length_tolerance = result("A_LK", "Tolerance on the body length, ±", LENGTH)
    leg_length_tolerance_1 = result("A_l1", "Tolerance on leg 1, ±", LENGTH)
    leg_length_tolerance_2 = result("A_l2", "Tolerance on leg 2, ±", LENGTH)

    def apply_din_2194(self, n: Real, legs: tuple[Real, Real]) -> None:
        d, D, w, grade = self.wire_diameter, self.mean_diameter, self.spring_index, self.grade
        in_scope = within(d, 0.07, 17) & ~above(D, 340) & within(w, 4, 20) & ~below(n, 2)
        self.set_grade_factor(in_scope)
        Q = self.tolerance_factor
        usual = din2194.diameter_tolerance(D, Q, d)
        self.diameter_tolerance = self.own_or("diameter_tolerance", usual)
        self.free_angle_tolerance = din2194.free_angle_tolerance(n, w, Q)
        steel = "stainless" if grade.group == "stainless" else "steel"
        kind = steel if grade.is_steel else "copper" if grade.is_copper else ""
        k_s = _DIN["din2194"]["moment_factor"].get(kind, MISSING)
        self.tolerance_material_term = where(in_scope, cited(k_s, _DIN_2194))
        self.moment_tolerance = din2194.moment_tolerance(self.tolerance_material_term, d, Q, n, w)
        self.tolerance_coil_term = where(in_scope, en15800.coil_term(n))
        self.body_length_tolerance = din2194.body_length_tolerance(
            d, w, n, self.tolerance_coil_term, Q
        )
        for number, length in enumerate(legs, 1):
            self[f"leg_length_tolerance_{number}"] = din2194.leg_length_tolerance(
                d, Q, _LEGS(length)
            )


class CompressionTolerances(Axial, Tolerances, AxialScatter):
    tolerance_standard = EN_15800

    tolerance_index_term = result("x_w", "Tolerance term for the index")
    tolerance_shape_term = result("a_F", "Tolerance term for the shape", FORCE)
    tolerance_coil_term = result("k_n", "Tolerance term for the coils")
    force_tolerance_1 = result("A_F1", "Tolerance on force 1, ±", FORCE)
    force_tolerance_2 = result("A_F2", "Tolerance on force 2, ±", FORCE)
    squareness_tolerance = result("e_1", "Squareness of the ends", LENGTH)
    parallelism_tolerance = result("e_2", "Parallelism of the ends", LENGTH)

    def apply_en_15800(self) -> None:
        d, D, w, n = self.wire_diameter, self.mean_diameter, self.spring_index, self.active_coils
        grade = _GRADES[self.tolerance_grade][0]
        in_scope = (
            within(d, 0.07, 16)
            & within(D, 0.63, 200)
            & within(w, 4, 20)
            & ~below(n, 2)
            & ~above(self.free_length, 630)
        )
        self.set_grade_factor(in_scope)
        usual = where(in_scope, _listed_diameter_tolerance(self.tolerance_grade, D, w))
        self.diameter_tolerance = self.own_or("diameter_tolerance", usual)
        self.tolerance_index_term = where(in_scope, en15800.index_term(w))
        self.tolerance_shape_term = en15800.shape_term(d, D, self.tolerance_index_term)
        self.tolerance_coil_term = where(in_scope, en15800.coil_term(n))
        a_F, k_f, Q = self.tolerance_shape_term, self.tolerance_coil_term, self.tolerance_factor
        usual = en15800.free_length_tolerance(a_F, k_f, Q, self.rate)
        self.free_length_tolerance = self.own_or("free_length_tolerance", usual)
        if self.point_input(1):
            self.force_tolerance_1 = en15800.force_tolerance(a_F, k_f, self.force_1, Q)
        self.force_tolerance_2 = en15800.force_tolerance(a_F, k_f, self.force_2, Q)

        if self["end_type"].endswith("ground"):
            if self.tolerance_grade == "1":
                in_scope = in_scope & ~above(w, 12) & ~above(self.free_length, 5 * D)
            squareness = en15800.form_tolerance(grade["squareness"], self.free_length)
            parallelism = en15800.form_tolerance(grade["parallelism"], self.outside_diameter)
            self.squareness_tolerance = where(in_scope, squareness)
            self.parallelism_tolerance = where(in_scope, parallelism)
