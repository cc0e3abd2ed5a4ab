"""Manufacturing tolerances of cold-coiled torsion springs. All are plus or minus."""

from ..formula import formula, sqrt
from ..provenance import DIN_2194
from ..units import Angle, Length, Moment, Number, Stress


@formula(DIN_2194)
def diameter_tolerance(D: Length, Q: Number, d: Length, d_0: Length = 1.0) -> Length:
    return 0.025 * D * Q / (d / d_0) ** 0.17


@formula(DIN_2194)
def free_angle_tolerance(n: Number, w: Number, Q: Number) -> Angle:
    return 2.4 * n**0.76 * sqrt(w) * Q


@formula(DIN_2194)
def moment_tolerance(k_s: Stress, d: Length, Q: Number, n: Number, w: Number) -> Moment:
    return 1.3 * k_s * d**3 * Q / (n**0.24 * sqrt(w))


@formula(DIN_2194)
def body_length_tolerance(
    d: Length, w: Number, n: Number, k_f: Number, Q: Number, d_0: Length = 1.0
) -> Length:
    return 0.06 * d_0 * (d / d_0) ** 0.83 * (1 + 0.001 * w**2.5) * n * k_f * Q


@formula(DIN_2194)
def leg_length_tolerance(d: Length, Q: Number, k_l: Number, d_0: Length = 1.0) -> Length:
    return (0.2 * d + Q * d_0) * k_l
