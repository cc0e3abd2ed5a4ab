import numpy as np
import pytest
from pytest import approx

from calculations.engine import calculate
from calculations.engine.materials import MATERIALS, find_materials

from ...support.springs import results, statuses


def coil(material, d, **more):
    return {
        "material": material,
        "wire_diameter": d,
        "mean_diameter": 8 * d,
        "active_coils": 8,
        **more,
    }


def test_at_least_thirty_grades_have_strengths_that_never_rise_with_size():
    ranged = [material for material in MATERIALS.values() if material.strength.range]
    assert len(ranged) >= 30
    for material in ranged:
        low, high = material.strength.range
        strengths = material.strength(np.linspace(max(low, 0.05) * 1.001, high, 400))
        # The fitted curves of 302 and B159 join with a small step.
        assert np.all(strengths[1:] <= strengths[:-1] * 1.03), material.id
        assert material.source_list


@pytest.mark.parametrize(
    ("material", "d", "strength"),
    [
        ("SH", 4, 1740),
        ("SH", 4.01, 1710),
        ("SH", 1, 2230),
        ("SH", 20.1, None),
        ("SL", 0.9, None),
        ("music wire", 2, 2211 / 2**0.145),
        ("Inconel X-750", 0.254, 1379),
        ("B197", (0.254 * 10.16) ** 0.5, 1206.5),
        ("316", 1, None),
    ],
)
def test_strength_by_size(material, d, strength):
    assert results(coil(material, d))["tensile_strength"] == (strength and approx(strength))


def test_a_band_edge_holds_in_inches_too():
    assert results(coil("SH", 4 / 25.4, units="us"))["tensile_strength"] == approx(
        1740 / 0.00689476
    )


def test_moduli_fall_with_temperature():
    assert results(coil("SH", 4, temperature=100))["shear_modulus"] == approx(81500 * 0.98)
    assert results(coil("1.4310", 4, temperature=120, shear_modulus=70000))[
        "shear_modulus"
    ] == approx(70000 * 0.96)
    assert statuses(coil("SH", 4, temperature=100))["temperature"] == "warn"
    assert statuses(coil("FDC", 4, temperature=130))["temperature"] == "warn"


def test_an_unverified_figure_is_marked_until_it_is_overridden():
    analysis = calculate(coil("CuSn6", 1))
    assert [step.quantity.name for step in analysis.steps if step.confidence == "unverified"] == [
        "tensile_strength"
    ]
    assert statuses(coil("CuSn6", 1))["data"] == statuses(coil("1.4568", 1))["data"] == "warn"
    assert statuses(coil("CuSn6", 1, tensile_strength=900))["data"] == "pass"


def test_the_nearest_stock_sizes_are_offered():
    [finding] = [f for f in calculate(coil("SH", 3.9)).findings if f.id == "wire_size"]
    assert finding.status.key == "warn"
    assert "0.156\u00a0in" in finding.message
    assert statuses(coil("SH", 3.175))["wire_size"] == "pass"


@pytest.mark.parametrize("words", ["51CrV4", "chrome vanadium"])
def test_a_search_finds_every_chrome_vanadium(words):
    assert {m.id for m in find_materials(words)} >= {
        "en10270-2-fdcrv",
        "en10270-2-vdcrv",
        "astm-a232",
        "en10089-51crv4",
    }
