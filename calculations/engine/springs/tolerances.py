"""EN 15800: how closely a cold-coiled compression spring can be made."""

from __future__ import annotations

from ..elementwise import above, below, where, within
from ..formula import cited
from ..formulas import en15800
from ..provenance import EN_15800, Citation, load
from ..quantity import Choice, Group, result
from ..tables import Bands
from ..units import FORCE, LENGTH
from .axial import Axial
from .scatter import AxialScatter

_TABLE = load("en15800.toml")
_GRADES = {
    name: (
        grade,
        Bands(_TABLE["from"], grade["coil_diameter"]),
        Citation.of(f"{EN_15800}, grade {name}", _TABLE),
    )
    for name, grade in _TABLE["grade"].items()
}


class Tolerances(Axial, AxialScatter):
    tolerance_grade = Choice(
        {"1": "Grade 1 (fine)", "2": "Grade 2", "3": "Grade 3 (coarse)"},
        label="Tolerance grade",
        help="The EN 15800 grade to which the spring is made.",
        group=Group.FIT,
        default="2",
    )

    tolerance_factor = result("Q", "Tolerance grade factor")
    tolerance_index_term = result("x_w", "Tolerance term for the index")
    tolerance_shape_term = result("a_F", "Tolerance term for the shape", FORCE)
    tolerance_coil_term = result("k_n", "Tolerance term for the coils")
    force_tolerance_1 = result("A_F1", "Tolerance on force 1, ±", FORCE)
    force_tolerance_2 = result("A_F2", "Tolerance on force 2, ±", FORCE)
    squareness_tolerance = result("e_1", "Squareness of the ends", LENGTH)
    parallelism_tolerance = result("e_2", "Parallelism of the ends", LENGTH)

    def work_out_tolerances(self) -> None:
        self.section = "Tolerances"
        d, D, w, n = self.wire_diameter, self.mean_diameter, self.spring_index, self.active_coils
        grade, diameters, citation = _GRADES[self.tolerance_grade]
        in_scope = (
            within(d, 0.07, 16)
            & within(D, 0.63, 200)
            & within(w, 4, 20)
            & ~below(n, 2)
            & ~above(self.free_length, 630)
        )
        column = 1 + above(w, 8).view("i1") + above(w, 14).view("i1")
        usual = where(in_scope, cited(diameters.at(diameters.position(D), column), citation))
        self.diameter_tolerance = self.own_or("diameter_tolerance", usual)
        self.tolerance_factor = where(in_scope, cited(grade["factor"], citation))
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
