"""Fatigue of wire: every criterion side by side, and the data that govern."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..allowables import (
    UNLIMITED_LIFE,
    ZIMMERLI_BELOW_DIAMETER,
    cyclic_bounds,
    longest_cyclic_life,
    zimmerli_point,
)
from ..cases import WARNS_AT_MOST, Case
from ..checks import FAIL, OTHERWISE, PASS, UNKNOWN, WARN, Check, Finding, Rule
from ..elementwise import MISSING, below, known, lowest, missing, where
from ..evidence import Bounds
from ..formula import cited
from ..formulas import fatigue, wire
from ..provenance import Citation
from ..quantity import result
from ..units import FRACTION, STRESS, Real
from .coiled import Coiled

WARM_STEEL = 150
PEENED_INTERCEPT = 310
#: Thinner wire is hard to peen evenly without bending it.
THINNEST_PEENED = 1
_COOL = Citation("No reduction: not a steel above 150 °C")
_INTERCEPT = Citation(fatigue.INTERCEPT_RULE)
LINES = {
    "goodman": "the Goodman line",
    "gerber": "the Gerber line",
    "sines": "the Sines line",
    "zimmerli_intercepts": "the intercept rule (very conservative)",
}


class Spot(NamedTuple):
    """A place at which the wire may crack."""

    #: As in "The factor in hook bending is". Empty for the body.
    place: str
    #: The results that hold its factor and its endurance strength.
    name: str
    endurance_name: str
    #: Amplitude, mean and ultimate strength.
    stresses: tuple[Real, Real, Real]
    #: The factor by the data that govern; and as it would be had no criterion been chosen.
    factor: Bounds
    usual: Bounds
    #: Whether the grade's table of cyclic allowables governs.
    on_table: Real = False
    #: Its shape is only assumed, so it can warn at most.
    is_assumed: bool = False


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

    #: The body first. Empty under static duty.
    spots: Sequence[Spot] = ()
    #: Whether shot reaches the inside of the coils, and whether it was used.
    can_be_peened = True
    is_peened = False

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
        self.is_peened = self.can_be_peened and self.shot_peened
        if not self.can_be_peened:
            self.note_unused("shot_peened", "shot cannot reach the inside of close-wound coils")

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

    def cases(self) -> Iterator[Case]:
        yield from super().cases()
        is_thin = below(self.wire_diameter, THINNEST_PEENED)
        if self.is_peened and np.any(is_thin):
            unpeened = self.case_with(shot_peened=False)
            yield Case(unpeened, WARNS_AT_MOST, _needs_peening, is_thin)

    def no_fatigue_data(self) -> str:
        raise NotImplementedError

    def line_of(self, spot: Spot) -> str:
        """A key of LINES."""
        chosen = self.fatigue_criterion
        return chosen if chosen in LINES and not spot.on_table else "goodman"

    def fatigue_data(self, spot: Spot) -> str:
        """What the line is drawn through."""
        raise NotImplementedError

    def cyclic_data(self, part: str) -> str:
        whose = "this wire" if longest_cyclic_life(part, self.grade) else "a better wire"
        if self.grade.cyclic_assumed:
            whose = "the matching ASTM wire (assumed)"
        return f"the cyclic allowable of {whose}"

    def fatigue_advice(self, spot: Spot | None = None) -> str:
        could_peen = self.can_be_peened and not self.is_peened and self.grade.is_steel
        has_own = self.first_given("endurance_strength", "repeated_fraction")
        helps = could_peen and not has_own and self.wire_diameter >= THINNEST_PEENED
        return self.stress_advice(*["shot peening"] * bool(helps))

    def _found(self, spot: Spot) -> str:
        basis = f"{LINES[self.line_of(spot)]} through {self.fatigue_data(spot)}"
        return f"The factor{spot.place} is {{{spot.name}}}, by {basis}"

    def _undecided(self, spot: Spot) -> str:
        if missing(self.tensile_strength):
            return self.no_strength()
        if self.grade.static_only:
            return "{material} is made for static duty, and has no fatigue data. Choose DM or DH."
        if missing(spot.factor.least):
            return self.no_fatigue_data()
        return (
            f"{self._found(spot)}. Those data are for a longer life, and so cannot fail it; none "
            f"for this life can pass it. {self.fatigue_advice(spot)}"
        )

    def _second_thought(self, spot: Spot) -> str:
        usual = "fail it" if spot.usual.fails else "not pass it"
        return (
            f"{self._found(spot)}, as chosen. The data that govern otherwise would {usual}. "
            "Clear the fatigue criterion to see them."
        )

    def fatigue_check(self, *first: Rule) -> Check:
        """The weakest spot decides. `first` holds rules of the type's own."""
        if not self.spots:
            return Check("fatigue", "Fatigue", self.static_duty_rule())
        weakest, required = (
            lowest(*(self[s.name] for s in self.spots)),
            self.required_fatigue_factor,
        )

        def cracks(spot: Spot) -> Rule:
            return (
                not spot.is_assumed and spot.factor.fails,
                FAIL,
                lambda: f"{self._found(spot)}: it will crack. {self.fatigue_advice(spot)}",
            )

        def undecided(spot: Spot) -> Rule:
            is_open = missing(spot.factor.least) if spot.is_assumed else ~spot.factor.holds
            return is_open, UNKNOWN, lambda: self._undecided(spot)

        def short(spot: Spot) -> Rule:
            return (
                below(weakest, required) & (self[spot.name] == weakest),
                WARN,
                lambda: (
                    f"{self._found(spot)}, and below the required {{required_fatigue_factor}}. "
                    + self.fatigue_advice(spot)
                ),
            )

        def doubted(spot: Spot) -> Rule:
            is_doubted = spot.usual is not spot.factor and ~spot.usual.holds
            return is_doubted, WARN, lambda: self._second_thought(spot)

        return Check(
            "fatigue",
            "Fatigue",
            *self.load_rules(self.stress_2),
            *first,
            *(rule(spot) for rule in (cracks, undecided, short, doubted) for spot in self.spots),
            (
                self.grade.static_only,
                WARN,
                "It passes on the entered strength, but {material} is made for static duty.",
            ),
            (OTHERWISE, PASS, lambda: self._found(self.weakest_spot) + "."),
            value=weakest,
            at_least=required,
        )

    @property
    def weakest_spot(self) -> Spot:
        return min(self.spots, key=lambda spot: np.fmin(self[spot.name], np.inf))


def _needs_peening(unpeened: Finding) -> str:
    return (
        "It passes only with the credit for peening, which is doubtful on wire below 1 mm. "
        "Have the maker confirm it, or size the spring without."
    )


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

    intercept_mean: Real = MISSING
    #: The endurance strength by Zimmerli where his data may govern, or fail a thicker wire.
    zimmerli_endurance: Real = MISSING

    def work_out_shear_fatigue(self, part: str) -> None:
        self.shear_strength = fatigue.shear_strength(self.tensile_strength)
        self.intercept_mean = zimmerli_point(peened=False)[1]
        if "endurance_strength" in self.given:
            self.use_own_endurance(*LINES)
        elif self.grade.is_steel:
            self._use_zimmerli()
        self.score_lines(self.shear_strength)
        a, m = self.stress_amplitude, self.stress_mean
        self.sines_safety_factor = fatigue.sines(self.sines_endurance_strength, a)
        self.zimmerli_intercepts_safety_factor = fatigue.intercepts(
            a, self.zimmerli_intercepts_endurance_strength, m, self.intercept_mean
        )
        names = ("cyclic_fraction", "repeated_strength", "cyclic_endurance_strength")
        table = self.table_endurance(part, self.shear_strength, names)
        self.cyclic_safety_factor = fatigue.goodman(
            a, self.cyclic_endurance_strength, m, self.shear_strength
        )
        names = ("", "fatigue_safety_factor", "endurance_strength")
        self.spots = [self.judge(names, part, (a, m, self.shear_strength), table)]

    def _use_zimmerli(self) -> None:
        amplitude, mean = zimmerli_point(peened=self.is_peened)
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
        if self.is_peened:
            intercept = where(reaches, cited(PEENED_INTERCEPT, _INTERCEPT))
        self.zimmerli_intercepts_endurance_strength = fatigue.modified(k, intercept)

        if self.grade.group == "stainless":
            return
        self.zimmerli_endurance, ultimate = self.goodman_endurance_strength, self.shear_strength
        if "tensile_strength" in self.given or not np.all(reaches):
            # The line pivots on the test point, so a weaker wire would seem to endure more.
            usual = fatigue.shear_strength(self.grade.usual_strength(self.wire_diameter))
            ultimate = where(usual > ultimate, usual, ultimate)
            endurance = fatigue.goodman_endurance(k, amplitude, mean, ultimate)
            self.zimmerli_endurance = where(ultimate > mean, endurance)

    def table_endurance(self, part: str, ultimate: Real, names: tuple[str, str, str]) -> Bounds:
        """By the cyclic allowables. `names` are the results for a grade's own table."""
        fractions = cyclic_bounds(part, self.grade, self.cycles, peened=self.is_peened)
        if missing(fractions.least) and missing(fractions.most):
            return Bounds()
        shown = fractions.least if known(fractions.least) else fractions.most
        is_own = longest_cyclic_life(part, self.grade) is not None

        def endurance(fraction: Real) -> Real:
            def noted(name: str, value: Real) -> Real:
                if is_own and fraction is shown:
                    self[name] = value
                return value

            share = wire.share_of_strength(noted(names[0], fraction), self.tensile_strength)
            line = (self.endurance_factor, noted(names[1], share), ultimate)
            return noted(names[2], fatigue.goodman_endurance_repeated(*line))

        return fractions.through(endurance)

    def _usual_endurance(self, part: str, table: Bounds, zimmerli: Real) -> Bounds:
        """The grade's table; for unlimited life the lower of that and Zimmerli's data."""
        grade = self.grade
        is_covered = not (grade.static_only or grade.hot_coiled)
        passing = where(is_covered & (self.wire_diameter < ZIMMERLI_BELOW_DIAMETER), zimmerli)
        if longest_cyclic_life(part, grade) is None:
            # A better grade's table fails only what Zimmerli's data would fail for ever.
            at_best = where(table.most < zimmerli, zimmerli, table.most)
            is_unlimited = self.cycles >= UNLIMITED_LIFE
            return Bounds(passing, where(is_unlimited & known(zimmerli), zimmerli, at_best))
        if self.cycles < UNLIMITED_LIFE:
            return table
        lower = where(zimmerli < table.most, zimmerli, table.most)
        return Bounds(where(known(table.least) | known(passing), lower), lower)

    def judge(
        self,
        names: tuple[str, str, str],
        part: str,
        stresses: tuple[Real, Real, Real],
        table: Bounds,
        from_shear: Callable[[Real], Real] = lambda strength: strength,
    ) -> Spot:
        """`names`: the place, and the results for its factor and its endurance strength.

        `stresses`: amplitude, mean and ultimate strength.
        """
        (_, name, endurance_name), (a, m, ultimate) = names, stresses
        chosen, has_own = self.fatigue_criterion, "endurance_strength" in self.given
        zimmerli = from_shear(self.zimmerli_endurance)

        def goodman(endurance: Real) -> Real:
            return fatigue.goodman(a, endurance, m, ultimate)

        if has_own:
            strength = Bounds.exact(from_shear(self.goodman_endurance_strength))
        else:
            strength = self._usual_endurance(part, table, zimmerli)
        factor = usual = strength.through(goodman)
        if chosen == "cyclic":
            strength, factor = table, table.through(goodman)
        endurance = where(known(strength.least), strength.least, where(factor.fails, strength.most))
        on_table = chosen == "cyclic" or (not has_own and ~(endurance == zimmerli))
        if chosen not in LINES:
            self[endurance_name] = endurance
            self[name] = goodman(self[endurance_name])
            return Spot(*names, stresses, factor, usual, on_table)

        textbook = from_shear(self[f"{chosen}_endurance_strength"])
        has_line = known(textbook)
        self[endurance_name] = endurance = where(has_line, textbook, endurance)
        by_choice = self._by_criterion(chosen, (a, self[endurance_name], m), ultimate, from_shear)
        self[name] = where(has_line, by_choice, goodman(self[endurance_name]))
        least = most = self[name]
        if not has_own and self.cycles < UNLIMITED_LIFE:  # Zimmerli's data cannot fail it alone
            least, most = np.fmax(least, usual.least), np.maximum(most, usual.most)
        least = where(has_own or not self.grade.static_only, least)
        factor = Bounds(where(has_line, least, usual.least), where(has_line, most, usual.most))
        return Spot(*names, stresses, factor, usual, ~has_line & on_table)

    def _by_criterion(
        self,
        criterion: str,
        line: tuple[Real, Real, Real],
        ultimate: Real,
        from_shear: Callable[[Real], Real],
    ) -> Real:
        """`line`: amplitude, endurance strength and mean."""
        if criterion == "sines":
            return fatigue.sines(line[1], line[0])
        if criterion == "zimmerli_intercepts":
            return fatigue.intercepts(*line, from_shear(self.intercept_mean))
        return (fatigue.gerber if criterion == "gerber" else fatigue.goodman)(*line, ultimate)

    def fatigue_data(self, spot: Spot) -> str:
        if spot.on_table:
            return self.cyclic_data("extension" if self.spots[1:] else "compression")
        has_own = "endurance_strength" in self.given
        return "the entered endurance strength" if has_own else "Zimmerli's data"

    def no_fatigue_data(self) -> str:
        if self.fatigue_criterion == "cyclic":
            return (
                "There is no cyclic allowable for {material} at this life. "
                "Choose another criterion."
            )
        return (
            "Zimmerli's data cover carbon and low-alloy steel wire under 10 mm, and no cyclic "
            "allowable for {material} reaches this life. Enter the endurance strength."
        )
