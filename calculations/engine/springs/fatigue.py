"""Fatigue of wire in torsion: every criterion side by side, and one that governs."""

from __future__ import annotations

from ..allowables import ZIMMERLI_BELOW_DIAMETER, cyclic_fraction, zimmerli_point
from ..checks import FAIL, NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..elementwise import MISSING, below, missing, where
from ..formula import cited
from ..formulas import fatigue, wire
from ..provenance import Citation
from ..quantity import result
from ..units import FRACTION, STRESS, Real
from .coiled import Coiled
from .conditions import STATIC_CYCLES

WARM_STEEL = 150
PEENED_INTERCEPT = 310
_COOL = Citation("No reduction: not a steel above 150 °C")
_INTERCEPT = Citation(fatigue.INTERCEPT_RULE)
MEND = "Use thicker wire, shorten the stroke, or have the spring shot peened."


class Fatigue(Coiled):
    """What wire in torsion and wire in bending have in common."""

    fatigue_correction_factor = result("k_f", "Stress correction in fatigue")
    stress_amplitude = result("tau_a", "Stress amplitude", STRESS)
    stress_mean = result("tau_m", "Mean stress", STRESS)
    temperature_factor = result("k_t", "Temperature factor")
    endurance_factor = result("k_e", "Endurance modifier")
    own_endurance_strength = result("S_e0", "Endurance strength as entered", STRESS)
    repeated_strength = result("S_r", "Strength for a cycle from zero", STRESS)
    goodman_endurance_strength = result("S_eG", "Endurance strength, Goodman", STRESS)
    gerber_endurance_strength = result("S_eP", "Endurance strength, Gerber", STRESS)
    goodman_safety_factor = result("S_G", "Fatigue factor, Goodman")
    gerber_safety_factor = result("S_P", "Fatigue factor, Gerber")
    fatigue_safety_factor = result(
        "S_f", "Fatigue safety factor", help="By the governing criterion."
    )

    @property
    def cycled_index(self) -> Real:
        """Of the coil at which fatigue is judged."""
        return self.spring_index

    @property
    def cycled_stress_1(self) -> Real:
        """The uncorrected stress in that coil at point 1."""
        return self.uncorrected_stress_1

    def set_stress_cycle(self, correction: Real) -> None:
        self.section = "Fatigue"
        self.fatigue_correction_factor = correction
        k = self.fatigue_correction_factor
        upper, lower = self.uncorrected_stress_2, self.cycled_stress_1
        self.stress_amplitude = fatigue.amplitude(k, upper, lower)
        self.stress_mean = fatigue.mean(k, upper, lower)
        self.set_endurance_factor()

    def set_endurance_factor(self) -> None:
        if self.grade.is_steel and self.temperature > WARM_STEEL:
            self.temperature_factor = fatigue.temperature_factor(self.temperature)
        else:
            self.temperature_factor = cited(1, _COOL)
        self.endurance_factor = fatigue.endurance_factor(
            self.surface_factor, self.size_factor, self.temperature_factor
        )

    def use_own_endurance(self, *criteria: str) -> None:
        self.own_endurance_strength = self.endurance_strength
        for criterion in criteria:
            self[f"{criterion}_endurance_strength"] = fatigue.modified(
                self.endurance_factor, self.own_endurance_strength
            )

    def score_lines(self, ultimate: Real) -> None:
        a, m = self.stress_amplitude, self.stress_mean
        self.goodman_safety_factor = fatigue.goodman(
            a, self.goodman_endurance_strength, m, ultimate
        )
        self.gerber_safety_factor = fatigue.gerber(a, self.gerber_endurance_strength, m, ultimate)

    def no_fatigue_data(self) -> str:
        raise NotImplementedError

    def static_duty_rule(self) -> Rule:
        if self.is_dynamic:
            return False, NA, ""
        if "operating_frequency" in self.given or self.given.get("cycles", 0) >= STATIC_CYCLES:
            return (
                True,
                NA,
                "Not checked: the duty is set to static, although the spring is cycled.",
            )
        return True, NA, "The duty is static. Set it to dynamic for 10,000 cycles or more."

    def fatigue_check(self, factor: Real, *first: Rule) -> Check:
        """`first` holds rules of the type's own, tried once the factor is known."""
        return Check(
            "fatigue",
            "Fatigue",
            self.static_duty_rule(),
            *self.load_rules(self.stress_2),
            (missing(factor), UNKNOWN, self.no_fatigue_data),
            *first,
            (
                below(self.fatigue_safety_factor, 1),
                FAIL,
                lambda: (
                    f"The factor is {{fatigue_safety_factor}} by {self.governing_line()}: "
                    "the wire will crack. " + MEND
                ),
            ),
            (
                below(factor, self.required_fatigue_factor),
                WARN,
                lambda: (
                    f"The factor {{fatigue_safety_factor}} by {self.governing_line()} is below "
                    "the required {required_fatigue_factor}. " + MEND
                ),
            ),
            (OTHERWISE, PASS, lambda: f"The required factor is met, by {self.governing_line()}."),
            value=factor,
            at_least=self.required_fatigue_factor,
        )

    def governing_line(self) -> str:
        return f"the {self.fatigue_criterion.title()} line"


class ShearFatigue(Fatigue):
    shear_strength = result("S_su", "Ultimate shear strength", STRESS)
    zimmerli_amplitude = result("S_sa", "Zimmerli's amplitude", STRESS)
    zimmerli_mean = result("S_sm", "Zimmerli's mean stress", STRESS)
    cyclic_fraction = result("p_r", "Cyclic allowable, as a fraction", FRACTION)
    sines_endurance_strength = result("S_eS", "Endurance strength, Sines", STRESS)
    zimmerli_intercepts_endurance_strength = result(
        "S_eZ", "Endurance strength, intercepts", STRESS
    )
    cyclic_endurance_strength = result("S_eC", "Endurance strength, cyclic allowable", STRESS)
    sines_safety_factor = result("S_S", "Fatigue factor, Sines")
    zimmerli_intercepts_safety_factor = result("S_Z", "Fatigue factor, Zimmerli intercepts")
    cyclic_safety_factor = result("S_C", "Fatigue factor, cyclic allowable")

    #: Where the cyclic table governs: by choice, or because Zimmerli's data do not reach.
    cyclic_governs: Real = False
    intercept_mean: Real = MISSING

    def work_out_shear_fatigue(self, part: str) -> None:
        self.shear_strength = fatigue.shear_strength(self.tensile_strength)
        self.intercept_mean = zimmerli_point(peened=False)[1]
        if "endurance_strength" in self.given:
            self.use_own_endurance("goodman", "gerber", "sines", "zimmerli_intercepts")
        elif self.grade.is_steel:
            self._use_zimmerli()
        self.score_lines(self.shear_strength)
        a, m = self.stress_amplitude, self.stress_mean
        self.sines_safety_factor = fatigue.sines(self.sines_endurance_strength, a)
        self.zimmerli_intercepts_safety_factor = fatigue.intercepts(
            a, self.zimmerli_intercepts_endurance_strength, m, self.intercept_mean
        )
        self._use_cyclic_table(part)

        chosen = self.fatigue_criterion
        self.cyclic_governs = chosen == "cyclic" or missing(self[f"{chosen}_endurance_strength"])
        for name, suffix in (
            ("endurance_strength",) * 2,
            ("fatigue_safety_factor", "safety_factor"),
        ):
            self[name] = where(
                self.cyclic_governs, self[f"cyclic_{suffix}"], self[f"{chosen}_{suffix}"]
            )

    def _use_zimmerli(self) -> None:
        amplitude, mean = zimmerli_point(peened=self.shot_peened)
        # A line through the test point needs a wire stronger than that point's mean stress.
        reaches = (self.wire_diameter < ZIMMERLI_BELOW_DIAMETER) & ~(self.shear_strength <= mean)
        self.zimmerli_amplitude, self.zimmerli_mean = (
            where(reaches, amplitude),
            where(reaches, mean),
        )
        k, point = self.endurance_factor, (self.zimmerli_amplitude, self.zimmerli_mean)
        self.goodman_endurance_strength = fatigue.goodman_endurance(k, *point, self.shear_strength)
        self.gerber_endurance_strength = fatigue.gerber_endurance(k, *point, self.shear_strength)
        self.sines_endurance_strength = fatigue.modified(k, self.zimmerli_amplitude)
        intercept = self.zimmerli_amplitude
        if self.shot_peened:
            intercept = where(reaches, cited(PEENED_INTERCEPT, _INTERCEPT))
        self.zimmerli_intercepts_endurance_strength = fatigue.modified(k, intercept)

    def _use_cyclic_table(self, part: str) -> None:
        fraction = cyclic_fraction(part, self.grade, self.cycles, peened=self.shot_peened)
        if missing(fraction):
            return
        self.cyclic_fraction = fraction
        self.repeated_strength = wire.share_of_strength(self.cyclic_fraction, self.tensile_strength)
        self.cyclic_endurance_strength = fatigue.goodman_endurance_repeated(
            self.endurance_factor, self.repeated_strength, self.shear_strength
        )
        self.cyclic_safety_factor = fatigue.goodman(
            self.stress_amplitude,
            self.cyclic_endurance_strength,
            self.stress_mean,
            self.shear_strength,
        )

    def governing_line(self) -> str:
        if self.cyclic_governs:
            return "the cyclic allowable for this life"
        if self.fatigue_criterion == "zimmerli_intercepts":
            return "the very conservative intercept rule"
        return super().governing_line()

    def no_fatigue_data(self) -> str:
        if missing(self.tensile_strength):
            return self.no_strength()
        if self.fatigue_criterion == "cyclic":
            return (
                "There is no cyclic allowable for {material} at this life. "
                "Choose another criterion."
            )
        return (
            "Zimmerli's data cover spring steel under 10 mm, and there is no cyclic allowable for "
            "{material} at this life. Enter the endurance strength."
        )
