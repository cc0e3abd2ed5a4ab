"""A point on a force-travel curve made of straight stretches."""

from ..formula import formula
from ..provenance import GEOMETRY, MECHANICS
from ..units import Energy, Force, Length, Rate


@formula(MECHANICS)
def force(F_k: Force, R: Rate, s: Length, s_k: Length) -> Force:
    return F_k + R * (s - s_k)


@formula(MECHANICS)
def deflection(s_k: Length, F: Force, F_k: Force, R: Rate) -> Length:
    return s_k + (F - F_k) / R


@formula(MECHANICS)
def energy(W_k: Energy, F_k: Force, F: Force, s: Length, s_k: Length) -> Energy:
    """The area under the curve."""
    return W_k + (F_k + F) * (s - s_k) / 2


@formula(GEOMETRY)
def radial_clearance(D_i: Length, D_e: Length) -> Length:
    """Between the outer spring, free, and the inner one, grown as it closes."""
    return (D_i - D_e) / 2
