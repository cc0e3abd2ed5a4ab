"""Disc springs. Lengths and stresses are those of one disc; i sets of n discs make a stack."""

from ..formula import formula, ln, maximum, pi, sqrt
from ..provenance import DEFINITION, EN_16984, GEOMETRY
from ..units import Density, Energy, Force, Length, Mass, Number, Rate, Stress


@formula(DEFINITION)
def ratio(a: Length, b: Length) -> Number:
    return a / b


@formula(EN_16984)
def k1(x: Number) -> Number:
    return ((x - 1) / x) ** 2 / (pi * ((x + 1) / (x - 1) - 2 / ln(x)))


@formula(EN_16984)
def k2(x: Number) -> Number:
    return 6 / pi * ((x - 1) / ln(x) - 1) / ln(x)


@formula(EN_16984)
def k3(x: Number) -> Number:
    return 3 / pi * (x - 1) / ln(x)


@formula(EN_16984)
def c1(t_r: Length, t: Length, l_0: Length) -> Number:
    return (t_r / t) ** 2 / (
        (l_0 / (4 * t) - t_r / t + 3 / 4) * (5 * l_0 / (8 * t) - t_r / t + 3 / 8)
    )


@formula(EN_16984)
def c2(C_1: Number, t: Length, t_r: Length, l_0: Length) -> Number:
    return C_1 * (t / t_r) ** 3 * (5 / 32 * (l_0 / t - 1) ** 2 + 1)


@formula(EN_16984)
def k4(C_1: Number, C_2: Number) -> Number:
    """For contact flats."""
    return sqrt(-C_1 / 2 + sqrt(C_1**2 / 4 + C_2))


@formula(EN_16984)
def shape(l_0: Length, t: Length) -> Number:
    return (l_0 - t) / t


@formula(EN_16984)
def stress_scale(E: Stress, mu: Number, t: Length, K_1: Number, D_e: Length) -> Stress:
    return 4 * E / (1 - mu**2) * t**2 / (K_1 * D_e**2)


@formula(DEFINITION)
def relative_travel(s: Length, i: Number, t: Length) -> Number:
    """Of one disc, in thicknesses."""
    return s / (i * t)


@formula(EN_16984)
def force(n: Number, A: Stress, t: Length, K_4: Number, u: Number, h: Number) -> Force:
    return n * A * t**2 * K_4**2 * u * (K_4**2 * (h - u) * (h - u / 2) + 1)


@formula(EN_16984)
def rate(n: Number, i: Number, A: Stress, t: Length, K_4: Number, u: Number, h: Number) -> Rate:
    return n / i * A * t * K_4**2 * (K_4**2 * (h**2 - 3 * h * u + 1.5 * u**2) + 1)


@formula(EN_16984)
def energy(n: Number, i: Number, A: Stress, t: Length, K_4: Number, u: Number, h: Number) -> Energy:
    return n * i * A * t**3 * K_4**2 * u**2 / 2 * (K_4**2 * (h - u / 2) ** 2 + 1)


@formula(f"Where the rate of {EN_16984} is zero")
def peak_travel(i: Number, t: Length, h: Number, K_4: Number) -> Length:
    return i * t * (h - sqrt((h**2 - 2 / K_4**2) / 3))


@formula(EN_16984)
def stress_om(A: Stress, K_4: Number, u: Number) -> Stress:
    """On the upper face, over the centre of rotation. Compression is negative."""
    return -3 / pi * A * K_4 * u


@formula(EN_16984)
def stress_i(A: Stress, K_4: Number, u: Number, K_2: Number, h: Number, K_3: Number) -> Stress:
    """Upper inner edge."""
    return -A * K_4 * u * (K_4 * K_2 * (h - u / 2) + K_3)


@formula(EN_16984)
def stress_ii(A: Stress, K_4: Number, u: Number, K_2: Number, h: Number, K_3: Number) -> Stress:
    """Lower inner edge."""
    return -A * K_4 * u * (K_4 * K_2 * (h - u / 2) - K_3)


@formula(EN_16984)
def stress_iii(
    A: Stress, K_4: Number, u: Number, K_2: Number, h: Number, K_3: Number, x: Number
) -> Stress:
    """Lower outer edge."""
    return -A * K_4 * u / x * (K_4 * (K_2 - 2 * K_3) * (h - u / 2) - K_3)


@formula(EN_16984)
def stress_iv(
    A: Stress, K_4: Number, u: Number, K_2: Number, h: Number, K_3: Number, x: Number
) -> Stress:
    """Upper outer edge."""
    return -A * K_4 * u / x * (K_4 * (K_2 - 2 * K_3) * (h - u / 2) + K_3)


@formula(DEFINITION)
def safety_factor(allowable: Stress, sigma: Stress) -> Number:
    return allowable / -sigma


@formula(DEFINITION)
def stress_range(II_2: Stress, II_1: Stress, III_2: Stress, III_1: Stress) -> Stress:
    """The larger of the two lower edges', where fatigue cracks start."""
    return maximum(II_2 - II_1, III_2 - III_1)


@formula(EN_16984)
def stack_length(i: Number, l_0: Length, n: Number, t: Length) -> Length:
    return i * (l_0 + (n - 1) * t)


@formula(GEOMETRY)
def stack_travel(i: Number, h_0: Length) -> Length:
    return i * h_0


@formula(EN_16984)
def friction(w_M: Number, n: Number, w_R: Number) -> Number:
    return w_M * (n - 1) + w_R


@formula(EN_16984)
def loading_force(F: Force, w: Number) -> Force:
    return F / (1 - w)


@formula(EN_16984)
def unloading_force(F: Force, w: Number) -> Force:
    return F / (1 + w)


@formula(GEOMETRY)
def mass(i: Number, n: Number, rho: Density, D_e: Length, D_i: Length, t: Length) -> Mass:
    return i * n * rho * pi / 4 * (D_e**2 - D_i**2) * t
