"""Fatigue of bent wire: a line through the strength for a cycle from zero."""

from __future__ import annotations

from ..allowables import cyclic_bounds, life_text, longest_cyclic_life
from ..elementwise import known, where
from ..evidence import Bounds
from ..formulas import fatigue
from ..formulas.wire import share_of_strength
from ..materials import Material
from ..quantity import Choice, Group, entry
from ..units import FRACTION, Real
from .duty import FATIGUE_ONLY
from .fatigue import Fatigue, Spot, table_words
from .own_values import NO_DATA, OF_THE_GRADE, SHARE

#: Each criterion's endurance strength from the strength for a cycle from zero, and its factor.
_CRITERIA = {
    "goodman": (fatigue.goodman_endurance_repeated, fatigue.goodman),
    "gerber": (fatigue.gerber_endurance_repeated, fatigue.gerber),
}


class BendingFatigue(Fatigue):
    repeated_fraction = entry(
        "p_r",
        "Repeated fraction",
        FRACTION,
        limits=SHARE,
        group=Group.OWN,
        help="The fatigue strength for a cycle from zero, as a share of the tensile strength.",
        overrides=True,
        if_unused=FATIGUE_ONLY,
        if_idle=NO_DATA,
        belongs_to=OF_THE_GRADE,
    )
    fatigue_criterion = Choice(
        {"goodman": "Goodman", "gerber": "Gerber"},
        label="Fatigue criterion",
        help="The failure line that governs. The other is reported beside it.",
        group=Group.CONVENTIONS,
        default="goodman",
        if_idle=NO_DATA,
        if_unused=FATIGUE_ONLY,
    )

    stress_amplitude = Fatigue.stress_amplitude.in_bending()
    stress_mean = Fatigue.stress_mean.in_bending()

    def work_out(self, grade: Material, tensile_strength: Real, cycles: Real) -> None:
        own = self.first_given("endurance_strength", "repeated_fraction")
        if own:
            self.note_unused("shot_peened", "the fatigue strength is entered")
        if own == "endurance_strength":
            self.note_unused("repeated_fraction", "the endurance strength is entered")
            self.use_own_endurance(*_CRITERIA)
            self.score_lines(tensile_strength)
            factors = {name: Bounds.exact(self[f"{name}_safety_factor"]) for name in _CRITERIA}
        elif own:
            factors = self._from_zero(Bounds.exact(self.repeated_fraction), tensile_strength)
        else:
            table = cyclic_bounds("torsion", grade, cycles, peened=self.is_peened)
            factors = self._from_zero(table, tensile_strength)
        chosen = self.fatigue_criterion
        self.endurance_strength = self[f"{chosen}_endurance_strength"]
        self.fatigue_safety_factor = self[f"{chosen}_safety_factor"]
        body = Spot(
            place="",
            name="fatigue_safety_factor",
            figure=self.fatigue_safety_factor,
            stresses=(self.stress_amplitude, self.stress_mean, tensile_strength),
            endurance=self.endurance_strength,
            factor=factors[chosen],
            usual=factors["goodman"],
            criterion=chosen,
            source=f"the entered {own.replace('_', ' ')}" if own else table_words("torsion", grade),
        )
        self.add_spots(body)

    def _from_zero(self, fractions: Bounds, R_m: Real) -> dict[str, Bounds]:
        """The factor by each criterion. A fraction that can only fail is shown where it does."""
        a, m, k_e = self.stress_amplitude, self.stress_mean, self.endurance_factor

        def by(criterion: str) -> Bounds:
            endurance, factor = _CRITERIA[criterion]
            return fractions.through(lambda p: factor(a, endurance(k_e, p * R_m, R_m), m, R_m))

        factors = {criterion: by(criterion) for criterion in _CRITERIA}
        failing = where(factors[self.fatigue_criterion].fails, fractions.most)
        self.repeated_fraction = where(known(fractions.least), fractions.least, failing)
        self.repeated_strength = share_of_strength(self.repeated_fraction, R_m)
        for criterion, (endurance, _) in _CRITERIA.items():
            self[f"{criterion}_endurance_strength"] = endurance(k_e, self.repeated_strength, R_m)
        self.score_lines(R_m)
        return factors

    def no_data(self, grade: Material) -> str:
        if longest := longest_cyclic_life("torsion", grade):
            return (
                f"The data for {{material}} in bending end at {life_text(longest)}. "
                "Enter that life or less, or your own repeated fraction."
            )
        return (
            "There are bending fatigue data for ASTM A228, A232 and 302 only, up to a million "
            "cycles. Choose one of those and such a life, or enter your own repeated fraction."
        )
