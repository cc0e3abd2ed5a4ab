"""The Goodman diagrams of EN 13906-1, which decide fatigue wherever they reach."""

from __future__ import annotations

import numpy as np

from ..allowables import GoodmanDiagram, diagram_that_can_fail, diagram_that_can_pass, life_text
from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check
from ..elementwise import MISSING, below, known, missing, where
from ..evidence import Bounds
from ..formulas import axial, helical
from ..formulas import compression as formulas
from ..quantity import result
from ..units import STRESS, Real
from .fatigue import ShearFatigue


class DiagramFatigue(ShearFatigue):
    diagram_correction_factor = result("k_B", "Bergsträsser factor")
    diagram_stress_1 = result("tau_kU", "Lower stress in the diagram", STRESS)
    diagram_stress_2 = result("tau_kB", "Upper stress in the diagram", STRESS)
    diagram_stress_at_zero = result("tau_O0", "Diagram: upper stress from zero", STRESS)
    diagram_stress_cap = result("tau_Oc", "Diagram: highest upper stress", STRESS)
    diagram_knee = result("tau_Uc", "Diagram: lower stress at the knee", STRESS)
    underated_upper_stress = result("tau_kO0", "Permissible upper stress before derating", STRESS)
    permissible_upper_stress = result("tau_kO", "Permissible upper stress", STRESS)
    stroke_stress = result("tau_kh", "Stroke stress", STRESS)
    permissible_stroke_stress = result("tau_kH", "Permissible stroke stress", STRESS)
    diagram_safety_factor = result("S_D", "Fatigue factor, EN diagram")

    #: The one whose line is shown, and the one that can fail the spring.
    diagram: GoodmanDiagram | None = None
    failing_diagram: GoodmanDiagram | None = None
    diagram_factor = Bounds()

    @property
    def diagram_derating(self) -> Real:
        """A factor above 1 earns nothing here."""
        return where(self.endurance_factor < 1, self.endurance_factor, np.float64(1))

    def enter_goodman_diagram(self, *, hot: bool) -> None:
        grade, d, life = self.grade, self.wire_diameter, self.cycles
        passing = diagram_that_can_pass(grade, life, peened=self.is_peened)
        passing = passing if hot == grade.hot_coiled else None
        self.failing_diagram = failing = diagram_that_can_fail(grade, life, peened=self.is_peened)
        self.diagram = passing or failing
        if self.diagram is None:
            return
        self.section = "Goodman diagram"
        self.diagram_correction_factor = axial.bergstrasser_factor(self.cycled_index)
        k, k_e = self.diagram_correction_factor, self.diagram_derating
        self.diagram_stress_1 = helical.corrected_stress(k, self.cycled_stress_1)
        self.diagram_stress_2 = helical.corrected_stress(k, self.uncorrected_stress_2)
        self.stroke_stress = formulas.stroke_stress(self.diagram_stress_2, self.diagram_stress_1)
        lower, line = self.diagram_stress_1, self.diagram.nearest_line(d)

        def factor_on(at_zero: Real, cap: Real, knee: Real) -> Real:
            return formulas.diagram_factor(k_e, at_zero, cap, knee, self.stroke_stress, lower)

        most = factor = factor_on(*line)
        if failing is not self.diagram:
            most = factor_on(*failing.nearest_line(d)) if failing else MISSING
        least = where(~passing.ends_before(d), factor) if passing else MISSING
        self.diagram_factor = Bounds(least, most)

        if not grade.diagram:  # a better grade's line is shown only where it fails the spring
            line = [where(self.diagram_factor.fails, stress) for stress in line]
        self.diagram_stress_at_zero, self.diagram_stress_cap, self.diagram_knee = line
        upper = formulas.permissible_upper_stress(line[0], line[1], line[2], lower)
        if k_e < 1:
            self.underated_upper_stress = upper
            upper = formulas.derated_upper_stress(k_e, self.underated_upper_stress, lower)
        self.permissible_upper_stress = upper
        self.permissible_stroke_stress = formulas.permissible_stroke_stress(upper, lower)
        is_shown = known(least) | self.diagram_factor.fails
        self.diagram_safety_factor = where(is_shown, factor)

    @property
    def diagram_decides(self) -> Real:
        """Unless the user has a criterion or a strength of their own."""
        factor = self.diagram_factor
        is_left_to_us = not self.first_given("fatigue_criterion", "endurance_strength")
        return is_left_to_us & known(factor.least) & (factor.holds | factor.fails)

    @property
    def diagram_governs(self) -> bool:
        """Of one spring: it decides, or nothing else that counts is lower."""
        if missing(self.diagram_safety_factor) or "endurance_strength" in self.given:
            return False
        fails_first = not self.fatigue_safety_factor < self.diagram_safety_factor
        return bool(self.diagram_decides or (self.diagram_factor.fails and fails_first))

    def fatigue_check_beside_diagram(self) -> Check:
        if self.diagram is None:
            return self.fatigue_check()
        decides, factor = self.diagram_decides, self.fatigue_safety_factor
        return self.fatigue_check(
            (
                decides & missing(self.spots[0].factor.least),
                NA,
                "Zimmerli's data do not reach this wire; the EN diagram decides.",
            ),
            (
                decides & below(factor, self.required_fatigue_factor),
                WARN,
                lambda: (
                    "The EN diagram decides. As a second opinion, Shigley's Goodman line through "
                    "Zimmerli's data gives {fatigue_safety_factor}, below the required "
                    f"{{required_fatigue_factor}}. {self.fatigue_advice()}"
                ),
            ),
        )

    def _outside(self) -> str:
        return (
            "The upper stress {diagram_stress_2} is above the permissible "
            "{permissible_upper_stress}"
        )

    def _breaks_diagram(self) -> str:
        assert self.failing_diagram
        if self.failing_diagram is self.diagram and known(self.diagram_factor.least):
            return f"{self._outside()}. {self.fatigue_advice()}"
        return (
            f"{self._outside()}. It is outside even the line for an easier case "
            f"({self.failing_diagram.citation.reference}). {self.fatigue_advice()}"
        )

    def _beyond_diagram(self) -> str:
        diagram = self.diagram
        if diagram and diagram.ends_before(self.wire_diameter):
            reach = f"ends at {diagram.lines.end:g} mm, and thicker wire endures less"
        elif diagram and diagram.cycles < self.cycles:
            reach = f"ends at {life_text(diagram.cycles)}"
        else:
            reach = "is not drawn for this life, finish and coiling"
        return (
            f"The diagram for this wire {reach}, so it cannot pass this spring. "
            "Keep within it, or enter an endurance strength from tests."
        )

    def diagram_check(self) -> Check:
        id, label = "fatigue_diagram", "EN Goodman diagram"
        if not self.is_dynamic:
            return Check(id, label, (OTHERWISE, NA, "The duty is static."))
        if not self.is_en:
            return Check(id, label, (OTHERWISE, NA, "The diagrams belong to EN 13906-1."))
        factor, has_own = self.diagram_factor, "endurance_strength" in self.given
        is_demanded = "required_fatigue_factor" in self.given
        return Check(
            id,
            label,
            (
                has_own and factor.fails,
                WARN,
                lambda: f"{self._outside()}, but the entered endurance strength governs.",
            ),
            (factor.fails, FAIL, self._breaks_diagram),
            (not self.grade.diagram, NA, "EN 13906-1 has no diagram here for {material}."),
            *self.load_rules(self.stress_2),
            (has_own and missing(factor.least), NA, "The entered endurance strength governs."),
            (missing(factor.least), UNKNOWN, self._beyond_diagram),
            (
                ~factor.holds,
                WARN,
                lambda: (
                    f"{self._outside()}, on a line for a longer life or for unpeened wire. That "
                    f"cannot fail it, and there is none for this case. {self.fatigue_advice()}"
                ),
            ),
            (
                is_demanded and below(factor.least, self.required_fatigue_factor),
                WARN,
                lambda: (
                    "The factor on the diagram is {diagram_safety_factor}, below the required "
                    f"{{required_fatigue_factor}}. {self.fatigue_advice()}"
                ),
            ),
            (
                OTHERWISE,
                PASS,
                "The stroke stress {stroke_stress} is within the permissible "
                "{permissible_stroke_stress}.",
            ),
            value=self.diagram_stress_2,
            at_most=self.permissible_upper_stress,
            dimension=STRESS,
        )
