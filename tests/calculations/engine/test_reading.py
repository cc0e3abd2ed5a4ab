import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.engine import units
from calculations.engine.display import figure
from calculations.engine.reading import UnreadableError, read_quantity
from calculations.engine.units import FORCE, FRACTION, LENGTH, MOMENT, NUMBER, STRESS, TEMPERATURE


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("0.105 in", LENGTH, 2.667),
        ('3/32"', LENGTH, 2.38125),
        ("3/32″", LENGTH, 2.38125),
        ("1 1/2 in", LENGTH, 38.1),
        ("1-1/2in", LENGTH, 38.1),
        ("1½ in", LENGTH, 38.1),
        ("2,5 mm", LENGTH, 2.5),
        ("0,125", LENGTH, 0.125),
        (".5", LENGTH, 0.5),
        ("1.250", LENGTH, 1.25),
        ("500 µm", LENGTH, 0.5),
        ("1,250.5", FORCE, 1250.5),
        ("1.250,5", FORCE, 1250.5),
        ("1\u202f250", FORCE, 1250),
        ("1'250.5", FORCE, 1250.5),
        ("1,250,000", FORCE, 1_250_000),
        ("1.2 kN", FORCE, 1200),
        ("81.5 GPa", STRESS, 81500),
        ("81500 N/mm²", STRESS, 81500),
        ("2 N·m", MOMENT, 2000),
        ("212 °F", TEMPERATURE, 100),
        ("−40", TEMPERATURE, -40),
        ("1e7", NUMBER, 1e7),
        ("45 %", FRACTION, 0.45),
    ],
)
def test_reads_quantities_as_people_type_them(text, dimension, expected):
    assert read_quantity(text, dimension, "si") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("raw", "said"),
    [
        ("1,250", "ambiguous"),
        ("4 N", "unit of force"),
        ("4 furlongs", "not a unit"),
        ("4 Mm", "not a unit"),
        ("nan", "not a number"),
        ("1e999", "finite"),
        ("1e308 m", "finite"),
        ("½5", "not a number"),
        ("2①", "not a number"),
        (10**400, "finite"),
        (math.inf, "finite"),
        (True, "Enter a number"),
        ([4], "Enter a number"),
        ("1/0", "fraction"),
        ("1.2.3", "not one number"),
        ("4 5", "not one number"),
        ("2⁷", "1e7"),
        ("4-5", "not a unit"),
        ("9" * 100, "too long"),
    ],
)
def test_refuses_what_it_cannot_be_sure_of(raw, said):
    with pytest.raises(UnreadableError, match=said):
        read_quantity(raw, LENGTH, "si")


@settings(max_examples=1500)
@given(st.text("0123456789 .,/-+eE\"'½²mminNk", max_size=12) | st.text(max_size=8))
def test_any_text_gives_a_finite_number_or_a_message(text):
    try:
        value = read_quantity(text, LENGTH, "si")
    except UnreadableError as error:
        assert str(error).endswith(".")
    else:
        assert math.isfinite(value)


def test_every_unit_has_the_size_that_pint_gives_it():
    registry = pint.UnitRegistry()
    names = {
        "ozf": "force_ounce",
        "rpm": "1/minute",
        "Hz": "1/second",
        "kHz": "1000/second",
        "%": "percent",
        "t": "tonne",
    }
    for dimension in units.DIMENSIONS:
        for unit in dimension.units:
            spelt = [names.get(u.name, u.name).replace("3", "**3") for u in (unit, dimension.si)]
            if dimension is TEMPERATURE:
                expected = registry.Quantity(7, spelt[0]).to(spelt[1]).magnitude
            else:
                expected = (7 * registry(spelt[0]) / registry(spelt[1])).to("").magnitude
            assert dimension.si.from_engine(unit.to_engine(7)) == pytest.approx(
                expected, rel=1e-9
            ), unit


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (4, "4.000"),
        (728.82, "728.8"),
        (99.996, "100.0"),
        (7.8125, "7.813"),
        (206000, "206\u202f000"),
        (7.85e-9, "7.850e-9"),
        (math.nan, "—"),
    ],
)
def test_figures_have_four_significant_digits(value, text):
    assert figure(value) == text
