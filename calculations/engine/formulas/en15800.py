"""Manufacturing tolerances of cold-coiled compression springs."""

from ..formula import formula
from ..provenance import EN_15800
from ..units import Force, Length, Number, Rate


@formula(EN_15800)
def shape_term(d: Length, D: Length, x: Number, F_r: Force = 65.92, d_0: Length = 1.0) -> Force:
    return F_r * (d / d_0) ** 3.3 / (D / d_0) ** 1.6 * x


@formula(EN_15800)
def index_term(w: Number) -> Number:
    return -0.84 * (w / 10) ** 3 + 3.781 * (w / 10) ** 2 - 4.244 * (w / 10) + 2.274


@formula(EN_15800)
def coil_term(n: Number) -> Number:
    return 0.803 + 8 / (5 * n) - 1 / (3 * n**2)


@formula(EN_15800)
def force_tolerance(a_F: Force, k_f: Number, F: Force, Q: Number) -> Force:
    return (a_F * k_f + 0.015 * F) * Q


@formula(EN_15800)
def free_length_tolerance(a_F: Force, k_f: Number, Q: Number, R: Rate) -> Length:
    return a_F * k_f * Q / R


@formula(EN_15800)
def form_tolerance(c: Number, L: Length) -> Length:
    return c * L
