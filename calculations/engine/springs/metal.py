"""The moduli and temperature limits of a grade, whether it is wire or strip."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, partial
from typing import ClassVar

import numpy as np

from ..cases import AS_IT_IS, Case
from ..checks import NA, OTHERWISE, PASS, UNKNOWN, WARN, Check, Finding, Rule
from ..display import measure
from ..elementwise import known, missing
from ..formulas import wire
from ..provenance import Confidence
from ..quantity import result
from ..units import PER_DEGREE, STRESS, TEMPERATURE, Real, UnitSystem
from ..worksheet import Worksheet
from .conditions import Conditions
from .own_values import is_far, likely_slip

ROOM_TEMPERATURE = np.float64(20)


def room_case(assembled: Worksheet, units: UnitSystem) -> Case:
    """Heat lowers the force at a given length, but the spring is assembled cold."""
    room = measure(ROOM_TEMPERATURE, TEMPERATURE, units, trim=True)

    def words(finding: Finding) -> str:
        return f"At {room}, as assembled: {finding.message}"

    return Case(assembled, AS_IT_IS, words)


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
        if not self.is_at_room_temperature:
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
    def is_at_room_temperature(self) -> bool:
        return bool(abs(self.temperature - ROOM_TEMPERATURE) < 1e-6)

    @cached_property
    def assembled(self) -> Worksheet | None:
        """The same spring at room temperature. A system supplies that of its members."""
        if self.is_at_room_temperature:
            return None
        return self.case_with(temperature=ROOM_TEMPERATURE)

    def cases(self) -> Iterator[Case]:
        if self.assembled:
            yield room_case(self.assembled, self.units)

    def data_check(self, *more: Rule, sound: str = "") -> Check:
        """`sound` is added to the words for a pass."""
        figures = [name for name in self.rests_on if name not in self.unused]
        doubtful = [n for n in self.grade.unverified if n in figures and n not in self.given]
        return Check(
            "data",
            "Material data",
            *(
                (is_far(self.given[name], self.grade.figure(name)), WARN, partial(self._far, name))
                for name in figures
                if name in self.given
            ),
            *more,
            (bool(doubtful), WARN, lambda: self.unverified(*doubtful)),
            (OTHERWISE, PASS, f"No result rests on an unverified material figure. {sound}".strip()),
        )

    def unverified(self, *names: str) -> str:
        labels = " and the ".join(self.quantities[name].label.lower() for name in names)
        return (
            f"The {labels} of {{material}} could not be verified against a source. "
            "Enter the value from the material's certificate."
        )

    def _far(self, name: str) -> str:
        quantity, entered = self.numbers[name], self.given[name]
        own, usual = (quantity.show(v, self.units) for v in (entered, self.grade.figure(name)))
        return (
            f"The entered {quantity.label.lower()}, {own}, is far from the {usual} of "
            f"{{material}}. {likely_slip(name, entered, self.grade, self.units)}"
        )

    def load_rules(self, stress: Real) -> tuple[Rule, ...]:
        return (
            (missing(stress), UNKNOWN, "Enter a load at working point 2."),
            (stress <= 0, NA, "The spring carries no load at point 2."),
        )

    def _limit(self, name: str) -> Real:
        return self.grade.figure(name)

    def _degrees(self, name: str) -> str:
        """And whose limit it is, where the grade has none of its own."""
        limit, citation = self.grade.properties[name]
        lender = f" (assumed, from {citation.reference})"
        shown = measure(limit, TEMPERATURE, self.units, trim=True)
        return shown + lender * (citation.confidence is Confidence.ASSUMED)

    def temperature_check(self) -> Check:
        t = self.temperature
        return Check(
            "temperature",
            "Temperature",
            (
                t > self._limit("service_temperature") + 1e-6,
                WARN,
                lambda: (
                    f"Above {self._degrees('service_temperature')}, {{material}} relaxes under "
                    "load. Choose a grade for higher temperatures, or allow for the loss of force."
                ),
            ),
            (
                t < self._limit("lowest_temperature") - 1e-6,
                WARN,
                lambda: (
                    f"{{material}} is listed down to {self._degrees('lowest_temperature')} only. "
                    "Choose a grade that stays tough in the cold."
                ),
            ),
            (OTHERWISE, PASS, "{temperature} is within the service range of {material}."),
        )

    def temperature_scope(self) -> tuple[Rule, ...]:
        t = self.temperature
        no_moduli = (
            "modulus_drop" not in self.grade.properties and self.rests_on[0] not in self.given
        )
        return (
            (
                t > self._limit("highest_temperature") + 1e-6,
                UNKNOWN,
                lambda: (
                    f"No data for {{material}} reach beyond "
                    f"{self._degrees('highest_temperature')}. "
                    "Choose a grade for higher temperatures."
                ),
            ),
            (
                no_moduli and not 0 <= t <= 40,
                UNKNOWN,
                "How the modulus of {material} changes with temperature is not known. "
                "Enter the modulus at {temperature} as an own value.",
            ),
        )
