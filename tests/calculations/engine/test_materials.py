import numpy as np
import pytest
from pytest import approx

from calculations.engine import calculate
from calculations.engine.materials import MATERIALS, find_materials, strongest_of_group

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
        strengths = strengths[np.isfinite(strengths)]  # SWOSC-V has single sizes only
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
        # JIS G 3521, 3522, 3561 and 4314. A size between two takes the figure of the larger.
        ("SW-B", 0.4, 1960),
        ("SW-B", 0.5, None),
        ("SW-C", 1, 1960),
        ("SWP-A", 2, 1810),
        ("SWP-A", 2.1, 1770),
        ("SWP-A", 0.45, None),
        ("SWP-A", 2.6, None),
        ("SWP-B", 0.08, 3190),
        ("SWP-B", 4, 1810),
        ("SWP-V", 1, 2010),
        ("SWOSC-V", 2, 1910),
        ("SWOSC-V", 3, 1860),
        ("SWOSC-V", 2.99, None),
        ("SWOSC-V", 3.2, None),
        ("SUS304-WPB", 1, 1850),
        ("SUS316-WPA", 8, 1000),
        ("SUS631J1-WPC", 2, 1600),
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


def test_jis_wire_has_its_own_moduli_and_sizes():
    assert results(coil("SWP-A", 2))["shear_modulus"] == 78500
    assert results(coil("SUS304", 2))["shear_modulus"] == 68500
    assert statuses(coil("SWP-B", 2.9))["wire_size"] == "pass"
    assert statuses(coil("SWP-B", 2.8))["wire_size"] == "warn"


def test_between_listed_sizes_the_thinner_wire_can_fail_a_spring_but_not_pass_it():
    # At an index of 8, 3.5 mm wire has 8 * 8 / (pi * 3.5**2) = 1.66 MPa for each newton.
    assert statuses(coil("SWOSC-V", 3.5, force_2=100))["stress"] == "unknown"
    assert statuses(coil("SWOSC-V", 3.5, force_2=1000))["stress"] == "fail"
    assert MATERIALS["jis-g3561-swosc-v"].strength.coverage("si").count("mm") == 4


def test_a_table_of_thin_wire_does_not_vouch_for_an_entered_strength_of_thick_wire():
    # SW-B has 1960 MPa at 0.4 mm. No cold-drawn wire of 10 mm comes near that.
    assert strongest_of_group(MATERIALS["en10270-1-sh"], np.float64(10)) < 1700
