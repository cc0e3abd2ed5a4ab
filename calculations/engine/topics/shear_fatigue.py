"""Fatigue of twisted wire: Zimmerli's data, the tables of cyclic allowables, and which govern."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..allowables import (
    UNLIMITED_LIFE,
    ZIMMERLI_BELOW_DIAMETER,
    cyclic_bounds,
    longest_cyclic_life,
    zimmerli_point,
)
from ..elementwise import MISSING, known, missing, where
from ..evidence import Bounds
from ..formula import cited
from ..formulas import fatigue
from ..formulas.wire import share_of_strength
from ..materials import Material
from ..provenance import Citation
from ..quantity import Choice, Group, on_the_way, result
from ..units import FRACTION, STRESS, Real
from .duty import FATIGUE_ONLY
from .fatigue import LINES, Fatigue, Spot, table_words
from .wire import Wire

PEENED_INTERCEPT = 310
_INTERCEPT = Citation(fatigue.INTERCEPT_RULE)


class Part(NamedTuple):
    """The body or a hook, to be judged."""

    #: Its key in the tables of cyclic allowables.
    key: str
    place: str
    #: Amplitude, mean and ultimate strength.
    stresses: tuple[Real, Real, Real]
    #: Writes a result of whichever topic the part belongs to.
    put: Callable[[str, Real], Real]
    #: Its results by the table: fraction, strength from zero and endurance strength.
    by_table: tuple[str, str, str]
    #: Its results by what governs: endurance strength and factor.
    governing: tuple[str, str]
    #: From a strength in shear to that for its own kind of stress.
    from_shear: Callable[[Real], Real] = lambda strength: strength
    #: The mean-stress intercept for its own kind of stress, where that is not shear.
    intercept: Real = None


class ShearFatigue(Fatigue):
    fatigue_criterion = Choice(
        {
            "goodman": "Goodman",
            "gerber": "Gerber",
            "sines": "Sines",
            "zimmerli_intercepts": "Zimmerli intercepts (very conservative)",
            "cyclic": "Cyclic allowable for the life",
        },
        label="Fatigue criterion",
        help="The failure line that governs. The others are reported beside it.",
        usual="The EN diagram, or the data for this wire and life",
        group=Group.CONVENTIONS,
        if_unused=FATIGUE_ONLY,
        if_idle="the same data govern without it",
    )

    shear_strength = result("S_su", "Ultimate shear strength", STRESS)
    zimmerli_amplitude = result("S_sa", "Zimmerli's amplitude", STRESS)
    zimmerli_mean = result("S_sm", "Zimmerli's mean stress", STRESS)
    peened_intercept = on_the_way("S_sZ", "Intercept for peened wire", STRESS)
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

    def work_out(self, key: str, wire: Wire, cycles: Real) -> None:
        """Every criterion for the body, side by side; then the one that governs."""
        self.shear_strength = fatigue.shear_strength(wire.tensile_strength)
        self.intercept_mean = zimmerli_point(peened=False)[1]
        if "endurance_strength" in self.given:
            self.use_own_endurance(*LINES)
        elif wire.drawn_from.is_steel:
            self._use_zimmerli(wire.drawn_from, wire.wire_diameter)
        a, m, ultimate = self.stress_amplitude, self.stress_mean, self.shear_strength
        self.score_lines(ultimate)
        self.sines_safety_factor = fatigue.sines(self.sines_endurance_strength, a)
        self.zimmerli_intercepts_safety_factor = fatigue.intercepts(
            a, self.zimmerli_intercepts_endurance_strength, m, self.intercept_mean
        )
        body = Part(
            key,
            place="",
            stresses=(a, m, ultimate),
            put=self.put,
            by_table=("cyclic_fraction", "repeated_strength", "cyclic_endurance_strength"),
            governing=("endurance_strength", "fatigue_safety_factor"),
        )
        table = self.by_table(body, wire, cycles)
        self.cyclic_safety_factor = fatigue.goodman(a, self.cyclic_endurance_strength, m, ultimate)
        self.add_spots(self.judge(body, table, wire, cycles))

    def _use_zimmerli(self, grade: Material, d: Real) -> None:
        amplitude, mean = zimmerli_point(peened=self.is_peened)
        k, ultimate = self.endurance_factor, self.shear_strength
        # A line through the test point needs a wire stronger than that point's mean stress.
        reaches = (d < ZIMMERLI_BELOW_DIAMETER) & ~(ultimate <= mean)
        self.zimmerli_amplitude = where(reaches, amplitude)
        self.zimmerli_mean = where(reaches, mean)
        point = (self.zimmerli_amplitude, self.zimmerli_mean)
        self.goodman_endurance_strength = fatigue.goodman_endurance(k, *point, ultimate)
        self.gerber_endurance_strength = fatigue.gerber_endurance(k, *point, ultimate)
        self.sines_endurance_strength = fatigue.modified(k, self.zimmerli_amplitude)
        intercept = self.zimmerli_amplitude
        if self.is_peened:
            peened = where(reaches, cited(PEENED_INTERCEPT, _INTERCEPT))
            intercept = self.put("peened_intercept", peened)
        self.zimmerli_intercepts_endurance_strength = fatigue.modified(k, intercept)

        if grade.group == "stainless":
            return
        self.zimmerli_endurance = self.goodman_endurance_strength
        if "tensile_strength" in self.given or not reaches.all():
            # The line pivots on the test point, so a weaker wire would seem to endure more.
            usual = fatigue.shear_strength(grade.usual_strength(d))
            ultimate = where(usual > ultimate, usual, ultimate)
            endurance = fatigue.goodman_endurance(k, amplitude, mean, ultimate)
            self.zimmerli_endurance = where(ultimate > mean, endurance)

    def by_table(self, part: Part, wire: Wire, cycles: Real) -> Bounds:
        """The endurance strength by the cyclic allowables. Only a grade's own table is shown."""
        fractions = cyclic_bounds(part.key, wire.drawn_from, cycles, peened=self.is_peened)
        if missing(fractions.least) and missing(fractions.most):
            return Bounds()
        shown = fractions.least if known(fractions.least) else fractions.most
        is_own = longest_cyclic_life(part.key, wire.drawn_from) is not None

        def endurance(fraction: Real) -> Real:
            def noted(step: int, value: Real) -> Real:
                if is_own and fraction is shown:
                    part.put(part.by_table[step], value)
                return value

            from_zero = noted(1, share_of_strength(noted(0, fraction), wire.tensile_strength))
            line = (self.endurance_factor, from_zero, part.stresses[2])
            return noted(2, fatigue.goodman_endurance_repeated(*line))

        return fractions.through(endurance)

    def judge(self, part: Part, table: Bounds, wire: Wire, cycles: Real) -> Spot:
        (a, m, ultimate), (endurance_name, name) = part.stresses, part.governing
        chosen, has_own = self.fatigue_criterion, "endurance_strength" in self.given
        zimmerli, grade = part.from_shear(self.zimmerli_endurance), wire.drawn_from

        def goodman(endurance: Real) -> Real:
            return fatigue.goodman(a, endurance, m, ultimate)

        if has_own:
            strength = Bounds.exact(part.from_shear(self.goodman_endurance_strength))
        else:
            strength = _usual_endurance(part.key, table, zimmerli, wire, cycles)
        factor = usual = strength.through(goodman)
        if chosen == "cyclic":
            strength, factor = table, table.through(goodman)
        endurance = where(known(strength.least), strength.least, where(factor.fails, strength.most))
        on_table = chosen == "cyclic" or (not has_own and ~(endurance == zimmerli))

        if chosen in LINES:  # the textbook's figure, wherever it has one
            textbook = part.from_shear(self[f"{chosen}_endurance_strength"])
            has_line = known(textbook)
            endurance = part.put(endurance_name, where(has_line, textbook, endurance))
            by_choice = self._by_criterion(part, endurance)
            least = most = figure = part.put(name, where(has_line, by_choice, goodman(endurance)))
            if not has_own and cycles < UNLIMITED_LIFE:  # Zimmerli's data cannot fail it alone
                least, most = np.fmax(least, usual.least), np.maximum(most, usual.most)
            least = where(has_own or not grade.static_only, least)
            factor = Bounds(where(has_line, least, usual.least), where(has_line, most, usual.most))
            on_table = ~has_line & on_table
        else:
            endurance = part.put(endurance_name, endurance)
            figure = part.put(name, goodman(endurance))
        return Spot(
            place=part.place,
            name=name,
            figure=figure,
            stresses=part.stresses,
            endurance=endurance,
            factor=factor,
            usual=usual,
            criterion=chosen if chosen in LINES else "goodman",
            source="the entered endurance strength" if has_own else "Zimmerli's data",
            table=table_words(part.key, grade),
            on_table=on_table,
        )

    def _by_criterion(self, part: Part, endurance: Real) -> Real:
        (a, m, ultimate), criterion = part.stresses, self.fatigue_criterion
        if criterion == "sines":
            return fatigue.sines(endurance, a)
        if criterion == "zimmerli_intercepts":
            intercept = self.intercept_mean if part.intercept is None else part.intercept
            return fatigue.intercepts(a, endurance, m, intercept)
        line = fatigue.gerber if criterion == "gerber" else fatigue.goodman
        return line(a, endurance, m, ultimate)

    def no_data(self, grade: Material) -> str:
        if self.fatigue_criterion == "cyclic":
            return (
                "There is no cyclic allowable for {material} at this life. "
                "Choose another criterion."
            )
        return (
            "Zimmerli's data cover carbon and low-alloy steel wire under 10 mm, and no cyclic "
            "allowable for {material} reaches this life. Enter the endurance strength."
        )


def _usual_endurance(key: str, table: Bounds, zimmerli: Real, wire: Wire, cycles: Real) -> Bounds:
    """The grade's table; for unlimited life the lower of that and Zimmerli's data."""
    grade, is_unlimited = wire.drawn_from, cycles >= UNLIMITED_LIFE
    is_covered = not (grade.static_only or grade.hot_coiled)
    passing = where(is_covered & (wire.wire_diameter < ZIMMERLI_BELOW_DIAMETER), zimmerli)
    if longest_cyclic_life(key, grade) is None:
        # A better grade's table fails only what Zimmerli's data would fail for ever.
        at_best = where(table.most < zimmerli, zimmerli, table.most)
        return Bounds(passing, where(is_unlimited & known(zimmerli), zimmerli, at_best))
    if not is_unlimited:
        return table
    lower = where(zimmerli < table.most, zimmerli, table.most)
    return Bounds(where(known(table.least) | known(passing), lower), lower)
