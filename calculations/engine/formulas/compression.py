"""Coil counts, solid length, buckling and the Goodman diagram of a compression spring."""

from ..formula import formula, maximum, minimum, pi, sqrt
from ..provenance import DEFINITION, EN_1, EN_1_AND_SHIGLEY, GEOMETRY, OWN_RULE, SHIGLEY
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


@formula(EN_1_AND_SHIGLEY)
def coils_in_solid_length(L_c: Length, d: Length, j: Number) -> Number:
    return L_c / d - j


@formula(GEOMETRY)
def coils_at_pitch(L_0: Length, n_e: Number, j: Number, d: Length, p: Length) -> Number:
    return (L_0 - (n_e + j) * d) / p


@formula(SHIGLEY)
def open_ground_coils(L_0: Length, p: Length, n_e: Number) -> Number:
    return L_0 / p - n_e


@formula(GEOMETRY)
def length_at_pitch(L_c: Length, n: Number, p: Length, d: Length) -> Length:
    return L_c + n * (p - d)


@formula(SHIGLEY)
def open_ground_length(n_t: Number, p: Length) -> Length:
    return n_t * p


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


@formula(OWN_RULE)
def derated_upper_stress(k_e: Number, tau_kO: Stress, tau_kU: Stress) -> Stress:
    """The surface, size and temperature factors shorten the permissible stroke."""
    return minimum(tau_kO, tau_kU + k_e * (tau_kO - tau_kU))


@formula(OWN_RULE)
def diagram_factor(
    k_e: Number, tau_a: Stress, tau_b: Stress, tau_c: Stress, tau_kh: Stress, tau_kU: Stress
) -> Number:
    """By how much both stresses could grow together before they reach the line or its cap."""
    return k_e / maximum(
        (tau_kh + k_e * tau_kU) / tau_b,
        (tau_kh + k_e * tau_kU * (1 - (tau_b - tau_a) / tau_c)) / tau_a,
    )


@formula(OWN_RULE)
def bar_working_stress(tau_czul: Stress) -> Stress:
    """In the proportion that the working and the solid limit have for cold-coiled wire."""
    return tau_czul * 0.5 / 0.56


@formula(OWN_RULE)
def weaker_bar_stress(tau: Stress, R_m: Stress, R_0: Stress) -> Stress:
    """A bar that is weaker than its grade is allowed less in proportion."""
    return tau * minimum(R_m / R_0, 1)
