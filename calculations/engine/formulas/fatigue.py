"""Failure lines on the Haigh diagram. The load line runs through the origin."""

from ..formula import formula, maximum, sqrt
from ..provenance import DEFINITION, OWN_RULE, SHIGLEY
from ..units import Number, Stress, Temperature, TemperatureStep

INTERCEPT_RULE = "A rule of other calculators; very conservative"


@formula(DEFINITION)
def amplitude(k: Number, tau_2: Stress, tau_1: Stress) -> Stress:
    return k * (tau_2 - tau_1) / 2


@formula(DEFINITION)
def mean(k: Number, tau_2: Stress, tau_1: Stress) -> Stress:
    return k * (tau_2 + tau_1) / 2


@formula(DEFINITION)
def half_range(tau_2: Stress, tau_1: Stress) -> Stress:
    return (tau_2 - tau_1) / 2


@formula(DEFINITION)
def midrange(tau_2: Stress, tau_1: Stress) -> Stress:
    return (tau_2 + tau_1) / 2


@formula(SHIGLEY)
def shear_strength(R_m: Stress) -> Stress:
    return 0.67 * R_m


@formula("A rule of thumb for steel")
def temperature_factor(
    t: Temperature, t_0: Temperature = 150.0, T: TemperatureStep = 50.0
) -> Number:
    return maximum(1 - 0.05 * (t - t_0) / T, 0)


@formula(DEFINITION)
def endurance_factor(k_a: Number, k_b: Number, k_t: Number) -> Number:
    return k_a * k_b * k_t


@formula(DEFINITION)
def modified(k_e: Number, S: Stress) -> Stress:
    return k_e * S


@formula(SHIGLEY)
def goodman_endurance(k_e: Number, S_a: Stress, S_m: Stress, S_u: Stress) -> Stress:
    """Where a straight line through the test point meets zero mean stress."""
    return k_e * S_a / (1 - S_m / S_u)


@formula(SHIGLEY)
def gerber_endurance(k_e: Number, S_a: Stress, S_m: Stress, S_u: Stress) -> Stress:
    """Where a parabola through the test point meets zero mean stress."""
    return k_e * S_a / (1 - (S_m / S_u) ** 2)


@formula(OWN_RULE)
def goodman_endurance_repeated(k_e: Number, S_r: Stress, S_u: Stress) -> Stress:
    """A straight line through the strength for a cycle that starts from zero."""
    return k_e * (S_r / 2) / (1 - S_r / (2 * S_u))


@formula(SHIGLEY)
def gerber_endurance_repeated(k_e: Number, S_r: Stress, S_u: Stress) -> Stress:
    """A parabola through the strength for a cycle that starts from zero."""
    return k_e * (S_r / 2) / (1 - (S_r / (2 * S_u)) ** 2)


@formula(SHIGLEY)
def in_bending(S_s: Stress) -> Stress:
    """From shear to tension by distortion energy."""
    return S_s / 0.577


@formula(f"Goodman, as in {SHIGLEY}")
def goodman(tau_a: Stress, S_e: Stress, tau_m: Stress, S_u: Stress) -> Number:
    return 1 / (tau_a / S_e + tau_m / S_u)


@formula(f"Gerber, as in {SHIGLEY}")
def gerber(tau_a: Stress, S_e: Stress, tau_m: Stress, S_u: Stress) -> Number:
    """The book's root, arranged so that it also holds at zero amplitude."""
    return 2 / (tau_a / S_e + sqrt((tau_a / S_e) ** 2 + (2 * tau_m / S_u) ** 2))


@formula(f"Sines, as in {SHIGLEY}")
def sines(S_e: Stress, tau_a: Stress) -> Number:
    """The mean stress is ignored."""
    return S_e / tau_a


@formula(INTERCEPT_RULE)
def intercepts(tau_a: Stress, S_e: Stress, tau_m: Stress, S_m: Stress) -> Number:
    """Takes Zimmerli's test point for the two intercepts of the line."""
    return 1 / (tau_a / S_e + tau_m / S_m)
