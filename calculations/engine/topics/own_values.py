"""Figures that a user enters in place of the library's, and the slips that they may hide."""

from __future__ import annotations

from ..materials import Material
from ..units import KILOGRAM_FORCE, PSI, Real, UnitSystem
from ..worksheet import Worksheet

# Their limits, what they belong to, and why one may be idle.
SHARE = (0.01, 1.2)
STRENGTH = (1, 10_000)
MODULUS = (100, 1_000_000)
OF_THE_GRADE, OF_THE_WIRE = ("material",), ("material", "wire_diameter")
NO_DATA = "there are no data for it to act on"

#: An entered modulus or density may differ from the grade's by this share.
PLAUSIBLE = 0.25
#: What it may have been meant as, and the factor that would put it right.
_UNIT_SLIPS = {
    "si": {"kgf/mm²": KILOGRAM_FORCE, "GPa": 1000, "ksi": 1000 * PSI, "kgf/cm²": 0.0980665},
    "us": {"MPa": 1 / PSI, "ksi": 1000},
}
_LIMITS = (
    *("allowable_stress", "allowable_fraction", "endurance_strength", "repeated_fraction"),
    *("hook_bending_fraction", "hook_torsion_fraction"),
)
_OTHER_MODULUS = {"shear_modulus": "elastic_modulus", "elastic_modulus": "shear_modulus"}


def is_far(entered: Real, usual: Real) -> bool:
    return bool(abs(entered / usual - 1) >= PLAUSIBLE)


def likely_slip(name: str, entered: Real, grade: Material, units: UnitSystem) -> str:
    usual = grade.figure(name)
    if other := _OTHER_MODULUS.get(name):
        for unit, factor in _UNIT_SLIPS[units].items():
            if abs(entered * factor / usual - 1) < 0.15:
                return f"Was it meant in {unit}?"
        if not is_far(entered, grade.figure(other)):
            return f"Is it the {other.replace('_', ' ')}?"
    if any(not is_far(entered * 10.0**power, usual) for power in (-2, -1, 1, 2)):
        return "Has the decimal point slipped?"
    return "Check its unit, or choose the grade that it belongs to."


def stricter_limits(sheet: Worksheet) -> set[str]:
    """Entered limits below the library's. They are the user's caution, and hold for any wire."""
    entered = (name for name in _LIMITS if name in sheet.given)
    return {name for name in entered if sheet[name] < sheet.varied(without=[name])[name]}
