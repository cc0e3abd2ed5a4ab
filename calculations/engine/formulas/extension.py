"""Initial tension, lengths and hooks of an extension spring."""

from ..formula import exp, formula, maximum, minimum, pi, sqrt
from ..provenance import DEFINITION, EN_2, GEOMETRY, MECHANICS, OWN_RULE, SHIGLEY
from ..units import Energy, Force, Length, Number, Rate, Stress

BOTH = f"{EN_2}; {SHIGLEY}"


@formula(SHIGLEY)
def active_coils(n_b: Number, G: Stress, E: Stress) -> Number:
    """The hooks add a little to the travel."""
    return n_b + G / E


@formula(SHIGLEY)
def body_coils(n: Number, G: Stress, E: Stress) -> Number:
    return n - G / E


@formula(EN_2)
def same_coils(n: Number) -> Number:
    """The travel of the hooks is neglected."""
    return n


@formula(BOTH)
def body_length(n_b: Number, d: Length) -> Length:
    return (n_b + 1) * d


@formula(BOTH)
def coils_in_body(L_K: Length, d: Length) -> Number:
    return L_K / d - 1


@formula(BOTH)
def body_between_hooks(L_0: Length, L_H: Length) -> Length:
    return L_0 - 2 * L_H


@formula(GEOMETRY)
def hook_length_of_form(c: Number, D_i: Length) -> Length:
    return c * D_i


@formula(BOTH)
def free_length(L_K: Length, L_H: Length) -> Length:
    return L_K + 2 * L_H


@formula(BOTH)
def hook_length(L_0: Length, L_K: Length) -> Length:
    return (L_0 - L_K) / 2


@formula(OWN_RULE)
def wire_length(n_b: Number, D: Length, d: Length, L_H: Length, D_i: Length) -> Length:
    """The body's helix, and for each hook one coil and its extra reach."""
    return n_b * sqrt((pi * D) ** 2 + d**2) + 2 * (pi * D + L_H - D_i)


@formula(BOTH)
def force(F_0: Force, R: Rate, s: Length) -> Force:
    return F_0 + R * s


@formula(BOTH)
def deflection(F: Force, F_0: Force, R: Rate) -> Length:
    """The coils stay closed up to the initial tension."""
    return maximum(F - F_0, 0) / R


@formula(MECHANICS)
def body_force(F: Force, F_0: Force) -> Force:
    """Closed coils already carry the initial tension."""
    return maximum(F, F_0)


@formula(MECHANICS)
def energy(F_0: Force, s: Length, R: Rate) -> Energy:
    return F_0 * s + R * s**2 / 2


@formula(SHIGLEY)
def least_initial_stress(w: Number, a: Stress = 231.0, b: Stress = 6.9) -> Stress:
    return a * exp(-0.105 * w) - b * (4 - (w - 3) / 6.5)


@formula(SHIGLEY)
def most_initial_stress(w: Number, a: Stress = 231.0, b: Stress = 6.9) -> Stress:
    return a * exp(-0.105 * w) + b * (4 - (w - 3) / 6.5)


@formula(BOTH)
def initial_force(tau: Stress, d: Length, D: Length) -> Force:
    return tau * pi * d**3 / (8 * D)


@formula(f"{OWN_RULE}, until the radius is entered")
def usual_loop_radius(D: Length) -> Length:
    return D / 2


@formula(f"{OWN_RULE}, until the radius is entered")
def usual_bend_radius(d: Length) -> Length:
    return 2 * d


@formula(DEFINITION)
def bend_index(r: Length, d: Length) -> Number:
    return 2 * r / d


@formula(SHIGLEY)
def hook_bending_stress(F: Force, K_A: Number, D: Length, d: Length) -> Stress:
    """Bending and direct tension, on the inside of a loop as large as the coil."""
    return F * (K_A * 16 * D / (pi * d**3) + 4 / (pi * d**2))


@formula(f"{SHIGLEY}, with the loop's own radius as the lever")
def loop_bending_stress(F: Force, K_A: Number, r_1: Length, d: Length) -> Stress:
    """Bending and direct tension, on the inside of the loop."""
    return F * (K_A * 32 * r_1 / (pi * d**3) + 4 / (pi * d**2))


@formula(SHIGLEY)
def hook_torsion_factor(C: Number) -> Number:
    return (4 * C - 1) / (4 * C - 4)


@formula(SHIGLEY)
def hook_torsion_stress(K_B: Number, F: Force, D: Length, d: Length) -> Stress:
    return K_B * 8 * F * D / (pi * d**3)


@formula(DEFINITION)
def weakest(S: Number, S_A: Number, S_B: Number) -> Number:
    return minimum(S, minimum(S_A, S_B))
