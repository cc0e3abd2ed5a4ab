"""Geometry and mass of a coil of round wire."""

from ..formula import atan, formula, pi, sqrt
from ..provenance import DEFINITION, GEOMETRY
from ..units import Angle, Density, Length, Mass, Number, Stress, Volume


@formula(GEOMETRY)
def plus_wire(D: Length, d: Length) -> Length:
    return D + d


@formula(GEOMETRY)
def minus_wire(D: Length, d: Length) -> Length:
    return D - d


@formula(DEFINITION)
def spring_index(D: Length, d: Length) -> Number:
    return D / d


@formula(DEFINITION)
def diameter_at_index(w: Number, d: Length) -> Length:
    return w * d


@formula(GEOMETRY)
def helix_angle(p: Length, D: Length) -> Angle:
    return 180 / pi * atan(p / (pi * D))


@formula(GEOMETRY)
def flat_coil_volume(d: Length, D: Length, n: Number) -> Volume:
    """Every coil taken as a flat ring."""
    return pi**2 * d**2 * D * n / 4


@formula(GEOMETRY)
def mass(rho: Density, d: Length, l: Length) -> Mass:
    return rho * pi * d**2 * l / 4


@formula(GEOMETRY)
def helix_length(n: Number, D: Length, p: Length) -> Length:
    return n * sqrt((pi * D) ** 2 + p**2)


@formula(GEOMETRY)
def clearance(D_outer: Length, D_inner: Length) -> Length:
    """On the diameter."""
    return D_outer - D_inner


@formula(DEFINITION)
def safety_factor(allowable: Stress, stress: Stress) -> Number:
    return allowable / stress


@formula(DEFINITION)
def corrected_stress(k: Number, tau: Stress) -> Stress:
    return k * tau
