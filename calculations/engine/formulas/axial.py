"""What compression and extension springs share: wire in torsion under an axial force."""

from ..formula import formula, pi, sqrt
from ..provenance import DEFINITION, EN_1_AND_SHIGLEY, GEOMETRY, MECHANICS, OWN_RULE, SHIGLEY
from ..units import Density, Energy, Force, Frequency, Length, Mass, Number, Rate, Stress


@formula(EN_1_AND_SHIGLEY)
def rate(G: Stress, d: Length, D: Length, n: Number) -> Rate:
    return G * d**4 / (8 * D**3 * n)


@formula(EN_1_AND_SHIGLEY)
def coils_for_rate(G: Stress, d: Length, D: Length, R: Rate) -> Number:
    return G * d**4 / (8 * D**3 * R)


@formula(MECHANICS)
def force(R: Rate, s: Length) -> Force:
    return R * s


@formula(MECHANICS)
def deflection(F: Force, R: Rate) -> Length:
    return F / R


@formula(GEOMETRY)
def length_sum(a: Length, b: Length) -> Length:
    return a + b


@formula(GEOMETRY)
def length_difference(a: Length, b: Length) -> Length:
    return a - b


@formula(MECHANICS)
def energy(R: Rate, s: Length) -> Energy:
    return R * s**2 / 2


@formula(OWN_RULE)
def factored_force(K_L: Number, F: Force) -> Force:
    """The allowance for shock raises stresses, and leaves lengths and travel alone."""
    return K_L * F


@formula(EN_1_AND_SHIGLEY)
def shear_stress(F: Force, D: Length, d: Length) -> Stress:
    return 8 * D * F / (pi * d**3)


@formula(EN_1_AND_SHIGLEY)
def force_at_stress(tau: Stress, d: Length, D: Length, k: Number, K_L: Number) -> Force:
    return pi * d**3 * tau / (8 * D * k * K_L)


@formula(f"Wahl, as in {SHIGLEY}")
def wahl_factor(w: Number) -> Number:
    """Curvature and direct shear."""
    return (4 * w - 1) / (4 * w - 4) + 0.615 / w


@formula(f"Bergsträsser, as in {EN_1_AND_SHIGLEY}")
def bergstrasser_factor(w: Number) -> Number:
    """Curvature and direct shear."""
    return (w + 0.5) / (w - 0.75)


@formula(SHIGLEY)
def direct_shear_factor(w: Number) -> Number:
    """Direct shear only: for static loads on a preset spring."""
    return 1 + 0.5 / w


@formula(SHIGLEY)
def active_mass(rho: Density, d: Length, D: Length, n: Number) -> Mass:
    return rho * pi**2 * d**2 * D * n / 4


@formula(EN_1_AND_SHIGLEY)
def surge_frequency(d: Length, n: Number, D: Length, G: Stress, rho: Density) -> Frequency:
    """First mode, with both ends held."""
    return d / (2 * pi * n * D**2) * sqrt(G / (2 * rho))


@formula(DEFINITION)
def resonance_margin(f_e: Frequency, f: Frequency) -> Number:
    return f_e / f


@formula(MECHANICS)
def system_frequency(R: Rate, m: Mass) -> Frequency:
    """The spring's own mass is neglected."""
    return 1 / (2 * pi) * sqrt(R / m)


@formula(MECHANICS)
def rate_for_frequency(f: Frequency, m: Mass) -> Rate:
    """The spring's own mass is neglected."""
    return (2 * pi * f) ** 2 * m


@formula(DEFINITION)
def frequency_ratio(f: Frequency, f_m: Frequency) -> Number:
    return f / f_m
