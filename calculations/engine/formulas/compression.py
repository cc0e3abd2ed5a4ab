"""Coil counts, solid length, buckling and the Goodman diagram of a compression spring."""

from ..formula import formula, maximum, minimum, pi, sqrt
from ..provenance import DEFINITION, EN_1, EN_1_AND_SHIGLEY, GEOMETRY, SHIGLEY
from ..units import Length, Number, Stress


@formula(EN_1_AND_SHIGLEY)
def total_coils(n: Number, n_e: Number) -> Number:
    return n + n_e


@formula(EN_1_AND_SHIGLEY)
def coils_less(n_t: Number, n_e: Number) -> Number:
    return n_t - n_e


@formula(EN_1_AND_SHIGLEY)
def solid_length(n_t: Number, j: Number, d: Length) -> Length:
    return (n_t + j) * d


@formula(GEOMETRY)
def pitch(s_c: Length, n: Number, d: Length) -> Length:
    return s_c / n + d


@formula(SHIGLEY)
def open_ground_pitch(L_0: Length, n_t: Number) -> Length:
    return L_0 / n_t


@formula(GEOMETRY)
def wire_length(n: Number, D: Length, p: Length, n_e: Number, d: Length) -> Length:
    """Along the helix, with the end coils closed."""
    return n * sqrt((pi * D) ** 2 + p**2) + n_e * sqrt((pi * D) ** 2 + d**2)


@formula(EN_1)
def cold_gap_sum(x: Number, n: Number, D: Length, d: Length) -> Length:
    return x * n * (0.0015 * D**2 / d + 0.1 * d)


@formula(EN_1)
def hot_gap_sum(x: Number, n: Number, D: Length, d: Length) -> Length:
    return x * 0.02 * n * (D + d)


@formula(SHIGLEY)
def length_with_reserve(L_c: Length, s: Length) -> Length:
    """15 % of the travel stays in reserve."""
    return L_c + 0.15 * s


@formula(EN_1)
def growth_pitch_ground(s_c: Length, n: Number, d: Length) -> Length:
    return (s_c + n * d) / n


@formula(EN_1)
def growth_pitch_unground(s_c: Length, n: Number, d: Length) -> Length:
    return (s_c + (n + 1.5) * d) / n


@formula(EN_1)
def solid_outside_diameter(D_e: Length, m: Length, d: Length, D: Length) -> Length:
    return D_e + 0.1 * (m**2 - 0.8 * m * d - 0.2 * d**2) / D


@formula(DEFINITION)
def slenderness(L_0: Length, D: Length) -> Number:
    return L_0 / D


@formula(SHIGLEY)
def critical_free_length(D: Length, nu: Number, E: Stress, G: Stress) -> Length:
    """A shorter spring does not buckle at any travel."""
    return pi * D / nu * sqrt(2 * (E - G) / (2 * G + E))


@formula(EN_1)
def buckling_deflection(L_0: Length, G: Stress, E: Stress, D: Length, nu: Number) -> Length:
    return (
        L_0
        * 0.5
        / (1 - G / E)
        * (1 - sqrt(1 - (1 - G / E) / (0.5 + G / E) * (pi * D / (nu * L_0)) ** 2))
    )


@formula(EN_1)
def permissible_upper_stress(tau_a: Stress, tau_b: Stress, tau_c: Stress, tau_kU: Stress) -> Stress:
    """The diagram's line for this wire size, up to its cap."""
    return minimum(tau_b, tau_a + (tau_b - tau_a) * tau_kU / tau_c)


@formula(EN_1)
def permissible_stroke_stress(tau_kO: Stress, tau_kU: Stress) -> Stress:
    return maximum(tau_kO - tau_kU, 0)


@formula(DEFINITION)
def stroke_stress(tau_k2: Stress, tau_k1: Stress) -> Stress:
    return tau_k2 - tau_k1
