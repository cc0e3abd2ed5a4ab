"""The inputs that describe material and service, which a system takes for its members."""

from __future__ import annotations

from ..topic import Topic
from .duty import Duty
from .making import Ordering
from .metal import Metal
from .shear_fatigue import ShearFatigue
from .stress import ShearStress
from .wire import Wire


class Conditions(Topic):
    material = Metal.material
    duty = Duty.duty
    cycles = Duty.cycles
    operating_frequency = Duty.operating_frequency
    temperature = Metal.temperature
    shot_peened = ShearFatigue.shot_peened
    preset = ShearStress.preset
    load_factor = ShearStress.load_factor
    surface_factor = ShearFatigue.surface_factor
    size_factor = ShearFatigue.size_factor
    shear_modulus = Metal.shear_modulus
    elastic_modulus = Metal.elastic_modulus
    density = Metal.density
    tensile_strength = Wire.tensile_strength
    allowable_stress = ShearStress.allowable_stress
    allowable_fraction = ShearStress.allowable_fraction
    endurance_strength = ShearFatigue.endurance_strength
    wire_tolerance = Wire.wire_tolerance
    required_safety_factor = ShearStress.required_safety_factor
    required_fatigue_factor = ShearFatigue.required_fatigue_factor
    stress_correction = ShearStress.stress_correction
    fatigue_criterion = ShearFatigue.fatigue_criterion
    finish = Ordering.finish
    defaults_confirmed = Ordering.defaults_confirmed
