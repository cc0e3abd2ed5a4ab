"""Wire properties by size and temperature."""

from ..formula import formula, ln
from ..provenance import DEFINITION, EN_1, GEOMETRY
from ..units import Length, Number, PerDegree, Stress, Temperature


@formula("Shigley, table 10-4")
def power_law_strength(A: Stress, d: Length, m: Number, d_0: Length = 1.0) -> Stress:
    """A fit to the minimum strengths of the grade."""
    return A / (d / d_0) ** m


@formula("ODOP:Spring")
def two_point_strength(d: Length, d_a: Length, R_a: Stress, d_b: Length, R_b: Stress) -> Stress:
    """Interpolated in log d between two tabulated sizes."""
    return R_a + (R_b - R_a) * ln(d / d_a) / ln(d_b / d_a)


@formula(EN_1)
def modulus_at_temperature(
    M_20: Stress, r: PerDegree, t: Temperature, t_0: Temperature = 20.0
) -> Stress:
    return M_20 * (1 - r * (t - t_0))


@formula(DEFINITION)
def share_of_strength(p: Number, R_m: Stress) -> Stress:
    return p * R_m


@formula(GEOMETRY)
def largest_wire(d: Length, A_d: Length) -> Length:
    return d + A_d
