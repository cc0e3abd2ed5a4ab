"""The moduli and temperature limits of a grade, whether it is wire or strip."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from math import ceil, floor

from ..checks import OTHERWISE, PASS, UNKNOWN, WARN, Check, Rule
from ..display import with_unit
from ..elementwise import known
from ..formulas import wire
from ..materials import MATERIALS, Material, MaterialChoice
from ..provenance import Confidence
from ..quantity import Group, Numeric, entry, result
from ..topic import Fault, Topic
from ..units import DENSITY, PER_DEGREE, STRESS, TEMPERATURE, Real
from ..worksheet import is_room_temperature
from .own_values import MODULUS, OF_THE_GRADE, is_far, likely_slip

DEFAULT_MATERIALS = {"en13906": "en10270-1-sh", "shigley": "astm-a228"}
MODULI = ("shear_modulus", "elastic_modulus")
#: The library's figures on which the results rest, for metal that is twisted and that is bent.
IN_SHEAR, IN_BENDING = (*MODULI, "density"), ("elastic_modulus", "density")
#: Which figures are assumed is known only where the work is shown, so this must hold either way.
ACCOUNTED_FOR = (
    "Each material figure that counts has a source, was entered, or is marked as assumed."
)


def unverified(*quantities: Numeric) -> str:
    labels = " and the ".join(quantity.label.lower() for quantity in quantities)
    return (
        f"The {labels} of {{material}} could not be verified against a source. "
        "Enter the value from the material's certificate."
    )


class Metal(Topic):
    material = MaterialChoice(
        label="Material",
        help="Sets the moduli, the density and the strength for the wire size.",
        usual="SH, or music wire for Shigley",
        group=Group.WIRE,
    )
    temperature = entry(
        "T",
        "Temperature",
        TEMPERATURE,
        limits=(-270, 1000),
        group=Group.DUTY,
        help="In service. The moduli fall as it rises.",
        default=20,
        reported=False,
    )
    shear_modulus = entry(
        "G",
        "Shear modulus",
        STRESS,
        limits=MODULUS,
        group=Group.OWN,
        help="At 20 °C (68 °F). The result is at the service temperature.",
        overrides=True,
        belongs_to=OF_THE_GRADE,
    )
    elastic_modulus = entry(
        "E",
        "Elastic modulus",
        STRESS,
        limits=MODULUS,
        group=Group.OWN,
        help="At 20 °C (68 °F). The result is at the service temperature.",
        overrides=True,
        belongs_to=OF_THE_GRADE,
    )
    density = entry(
        "rho",
        "Density",
        DENSITY,
        limits=(1e-10, 25e-9),
        group=Group.OWN,
        help="For the mass and the surge frequency.",
        overrides=True,
        belongs_to=OF_THE_GRADE,
    )

    shear_modulus_20 = result("G_20", "Shear modulus at room temperature", STRESS)
    elastic_modulus_20 = result("E_20", "Elastic modulus at room temperature", STRESS)
    modulus_drop = result("r", "Fall of the moduli with temperature", PER_DEGREE)

    grade: Material

    def look_up(self, method: str, moduli: tuple[str, ...] = MODULI) -> None:
        self.material = self.material or DEFAULT_MATERIALS[method]
        self.grade = grade = MATERIALS[self.material]
        if not is_room_temperature(self.temperature):
            self.modulus_drop = grade.figure("modulus_drop")
        for name in moduli:
            at_20 = self.own_or(name, grade.figure(name))
            if known(self.modulus_drop):
                at_20 = self.put(f"{name}_20", at_20)
                self[name] = wire.modulus_at_temperature(at_20, self.modulus_drop, self.temperature)
            else:
                self[name] = at_20
        self.density = self.own_or("density", grade.figure("density"))

    def faults(self) -> Iterator[Fault]:
        if self.shear_modulus >= self.elastic_modulus:
            yield (
                "shear_modulus" if "shear_modulus" in self.given else "elastic_modulus",
                "The shear modulus ({shear_modulus}) must be below the elastic modulus "
                "({elastic_modulus}). Check both, and their units.",
            )

    def data_check(self, rests_on: tuple[str, ...], *more: Rule, sound: str = "") -> Check:
        """`more` holds the rules of other topics, and `sound` is added to the words for a pass."""
        figures = [name for name in rests_on if name not in self.unused]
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
            (bool(doubtful), WARN, lambda: unverified(*(getattr(Metal, n) for n in doubtful))),
            (OTHERWISE, PASS, f"{ACCOUNTED_FOR} {sound}".strip()),
        )

    def _far(self, name: str) -> str:
        quantity, entered = self.quantities[name], self.given[name]
        own, usual = (quantity.show(v, self.units) for v in (entered, self.grade.figure(name)))
        return (
            f"The entered {quantity.label.lower()}, {own}, is far from the {usual} of "
            f"{{material}}. {likely_slip(name, entered, self.grade, self.units)}"
        )

    def _limit(self, name: str) -> Real:
        return self.grade.figure(name)

    def _degrees(self, name: str) -> str:
        """And whose limit it is, where the grade has none of its own."""
        limit, citation = self.grade.properties[name]
        lender = f" (assumed, from {citation.reference})"
        unit = TEMPERATURE.unit(self.units)
        inwards = ceil if name == "lowest_temperature" else floor  # no limit is known to a tenth
        shown = with_unit(str(inwards(round(unit.from_engine(limit), 6))), unit)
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

    def scope_rules(self, rests_on: tuple[str, ...]) -> tuple[Rule, ...]:
        t = self.temperature
        no_moduli = "modulus_drop" not in self.grade.properties and rests_on[0] not in self.given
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
