"""Conical and variable-pitch springs."""

from ..formula import formula, maximum, pi, sqrt
from ..provenance import GEOMETRY, MECHANICS, OWN_RULE
from ..units import Force, Length, Number, Rate, Stress

CONE = "The coils' compliances, integrated over the cone"


@formula(CONE)
def cone_rate(G: Stress, d: Length, n: Number, D_a: Length, D_b: Length) -> Rate:
    """Before any coil bottoms."""
    return G * d**4 / (2 * n * (D_a + D_b) * (D_a**2 + D_b**2))


@formula(CONE)
def cone_coils(G: Stress, d: Length, R: Rate, D_a: Length, D_b: Length) -> Number:
    return G * d**4 / (2 * R * (D_a + D_b) * (D_a**2 + D_b**2))


@formula(GEOMETRY)
def average_diameter(D_a: Length, D_b: Length) -> Length:
    return (D_a + D_b) / 2


@formula(GEOMETRY)
def radial_step(D_b: Length, D_a: Length, n: Number) -> Length:
    return (D_b - D_a) / (2 * n)


@formula(GEOMETRY)
def solid_pitch(d: Length, r: Length) -> Length:
    """Each coil sinks into the next; right through it, if the radial step is a wire or more."""
    return sqrt(maximum(d**2 - r**2, 0))


@formula(GEOMETRY)
def cone_solid_length(n: Number, p_c: Length, n_e: Number, j: Number, d: Length) -> Length:
    return n * p_c + maximum(n_e + j, 1) * d


@formula(GEOMETRY)
def section_travel(n: Number, p: Length, d: Length) -> Length:
    return n * (p - d)


@formula(GEOMETRY)
def gap(s: Length, n: Number) -> Length:
    return s / n


@formula(MECHANICS)
def bottoming_force(G: Stress, d: Length, g: Length, D: Length) -> Force:
    """At which a coil has used up its gap."""
    return G * d**4 * g / (8 * D**3)


@formula(OWN_RULE)
def wire_length(n_t: Number, D: Length, L_0: Length) -> Length:
    """A helix of the average diameter and pitch."""
    return sqrt((pi * D * n_t) ** 2 + L_0**2)
