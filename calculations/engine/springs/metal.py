"""The moduli and temperature limits of a grade, whether it is wire or strip."""

from __future__ import annotations

from typing import ClassVar

from ..checks import NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..display import measure
from ..elementwise import known, missing
from ..formulas import wire
from ..quantity import result
from ..units import PER_DEGREE, STRESS, TEMPERATURE, Real
from .conditions import Conditions

ROOM_TEMPERATURE = 20
#: The highest limit of any unalloyed or low-alloy grade; it stands in where a grade has none.
HOTTEST_UNLISTED = 250


class MadeOfMetal(Conditions):
    #: The library figures on which this type's results rest.
    rests_on: ClassVar[tuple[str, ...]] = ("shear_modulus", "elastic_modulus", "density")

    moduli: ClassVar[tuple[str, ...]] = ("shear_modulus", "elastic_modulus")

    shear_modulus_20 = result("G_20", "Shear modulus at room temperature", STRESS)
    elastic_modulus_20 = result("E_20", "Elastic modulus at room temperature", STRESS)
    modulus_drop = result("r", "Fall of the moduli with temperature", PER_DEGREE)

    def look_up_moduli(self) -> None:
        self.settle_conditions()
        self.section = "Material"
        grade = self.grade
        if abs(self.temperature - ROOM_TEMPERATURE) > 1e-6:
            self.modulus_drop = grade.figure("modulus_drop")
        for name in self.moduli:
            at_20 = self.own_or(name, grade.figure(name))
            if known(self.modulus_drop):
                self[f"{name}_20"] = at_20
                self[name] = wire.modulus_at_temperature(
                    self[f"{name}_20"], self.modulus_drop, self.temperature
                )
            else:
                self[name] = at_20
        self.density = self.own_or("density", grade.figure("density"))

    @property
    def doubtful_figures(self) -> list[str]:
        """The unverified library figures on which the results rest."""
        return [n for n in self.grade.unverified if n in self.rests_on and n not in self.given]

    def load_rules(self, stress: Real) -> tuple[Rule, ...]:
        return (
            (missing(stress), UNKNOWN, "Enter a load at working point 2."),
            (stress <= 0, NA, "The spring carries no load at point 2."),
        )

    def _limit(self, name: str) -> Real:
        return self.grade.figure(name)

    def _degrees(self, name: str) -> str:
        return measure(self._limit(name), TEMPERATURE, self.units, trim=True)

    def temperature_check(self) -> Check:
        t, coldest = self.temperature, self._limit("lowest_temperature")
        hottest = self._limit("service_temperature")
        return Check(
            "temperature",
            "Temperature",
            (missing(hottest), NA, "The library has no service range for {material}."),
            (
                t > hottest + 1e-6,
                WARN,
                lambda: (
                    f"Above {self._degrees('service_temperature')}, {{material}} relaxes under "
                    "load. Choose a grade for higher temperatures, or allow for the loss of force."
                ),
            ),
            (
                t < coldest - 1e-6,
                WARN,
                lambda: (
                    f"{{material}} is listed down to {self._degrees('lowest_temperature')} only. "
                    "Choose a grade that stays tough in the cold."
                ),
            ),
            (missing(coldest) & (t < 0), NA, "The library has no lower limit for {material}."),
            (OTHERWISE, PASS, "{temperature} is within the service range of {material}."),
        )

    def temperature_scope(self) -> tuple[Rule, ...]:
        t, limit = self.temperature, self._limit("highest_temperature")
        no_moduli = (
            "modulus_drop" not in self.grade.properties and self.rests_on[0] not in self.given
        )
        return (
            (
                t > limit + 1e-6,
                UNKNOWN,
                lambda: (
                    f"No data for {{material}} reach beyond "
                    f"{self._degrees('highest_temperature')}. "
                    "Choose a grade for higher temperatures."
                ),
            ),
            (
                ~known(limit) & (t > HOTTEST_UNLISTED),
                UNKNOWN,
                "The library has no data for {material} at {temperature}. "
                "Choose a grade with a known temperature limit.",
            ),
            (
                no_moduli and not 0 <= t <= 40,
                UNKNOWN,
                "How the modulus of {material} changes with temperature is not known. "
                "Enter the modulus at {temperature} as an own value.",
            ),
        )
