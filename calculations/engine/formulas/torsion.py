"""A torsion spring: wire in bending, loaded so that the coils close."""

from ..formula import formula, maximum, minimum, pi, sqrt
from ..provenance import EN_3, EN_3_AND_SHIGLEY, GEOMETRY, MECHANICS, OWN_RULE, SHIGLEY
from ..units import Angle, AngularRate, Density, Energy, Frequency, Length, Moment, Number, Stress


@formula(SHIGLEY)
def active_coils(n_b: Number, l_1: Length, l_2: Length, D: Length) -> Number:
    """The legs bend as cantilevers."""
    return n_b + (l_1 + l_2) / (3 * pi * D)


@formula(EN_3_AND_SHIGLEY)
def rate(E: Stress, d: Length, c: Number, D: Length, n: Number) -> AngularRate:
    return E * d**4 / (360 * c * D * n)


@formula(EN_3_AND_SHIGLEY)
def coils_for_rate(E: Stress, d: Length, c: Number, D: Length, R: AngularRate) -> Number:
    return E * d**4 / (360 * c * D * R)


@formula(SHIGLEY)
def body_coils(n: Number, l_1: Length, l_2: Length, D: Length) -> Number:
    return n - (l_1 + l_2) / (3 * pi * D)


@formula(EN_3)
def coils_in_body(L_K0: Length, a: Length, d: Length, j: Number) -> Number:
    return minimum((L_K0 - d) / (a + d), L_K0 / d - j)


@formula(GEOMETRY)
def pitch(d: Length, a: Length) -> Length:
    return d + a


@formula(MECHANICS)
def moment(R: AngularRate, alpha: Angle) -> Moment:
    return R * alpha


@formula(MECHANICS)
def angle(M: Moment, R: AngularRate) -> Angle:
    return M / R


@formula(GEOMETRY)
def angle_difference(alpha_2: Angle, alpha_1: Angle) -> Angle:
    return alpha_2 - alpha_1


@formula(SHIGLEY)
def body_angle(alpha: Angle, n_b: Number, n: Number) -> Angle:
    """The share of the angle that the coils take up, without the legs."""
    return alpha * n_b / n


@formula(MECHANICS)
def energy(M: Moment, alpha: Angle) -> Energy:
    return M * alpha * pi / 360


@formula(OWN_RULE)
def factored_moment(K_L: Number, M: Moment) -> Moment:
    """The allowance for shock raises stresses, and leaves angles alone."""
    return K_L * M


@formula(EN_3_AND_SHIGLEY)
def bending_stress(M: Moment, d: Length) -> Stress:
    return 32 * M / (pi * d**3)


@formula(EN_3_AND_SHIGLEY)
def moment_at_stress(sigma: Stress, d: Length, k: Number, K_L: Number) -> Moment:
    return pi * d**3 * sigma / (32 * k * K_L)


@formula(SHIGLEY)
def inner_fibre_factor(w: Number) -> Number:
    """On the inside of a curved beam."""
    return (4 * w**2 - w - 1) / (4 * w * (w - 1))


@formula(EN_3)
def q_factor(w: Number) -> Number:
    return (w + 0.07) / (w - 0.75)


@formula(EN_3_AND_SHIGLEY)
def loaded_mean_diameter(n_b: Number, D: Length, alpha: Angle) -> Length:
    return n_b * D / (n_b + alpha / 360)


@formula(EN_3)
def free_body_length(n_b: Number, a: Length, d: Length, j: Number) -> Length:
    """The longer of the coils with their gaps and the coils closed."""
    return maximum(n_b * (a + d) + d, (n_b + j) * d)


@formula(EN_3)
def loaded_body_length(L_K0: Length, n_b: Number, j: Number, alpha: Angle, d: Length) -> Length:
    """Winding up adds coils; the body grows once they have filled the gaps."""
    return maximum(L_K0, (n_b + j + alpha / 360) * d)


@formula(GEOMETRY)
def wire_length(n_b: Number, D: Length, d: Length, a: Length, l_1: Length, l_2: Length) -> Length:
    return n_b * sqrt((pi * D) ** 2 + (d + a) ** 2) + l_1 + l_2


@formula("Spring makers' practice")
def largest_arbor(D_i: Length) -> Length:
    """Leaves 10 % clearance under load."""
    return 0.9 * D_i


@formula(MECHANICS)
def surge_frequency(d: Length, n: Number, D: Length, E: Stress, rho: Density) -> Frequency:
    """First mode of the coils turning about their axis, with both legs held."""
    return d / (4 * pi * n * D**2) * sqrt(E / rho)
