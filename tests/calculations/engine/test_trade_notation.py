"""Units, tolerances and gauges as catalogues and drawings write them."""

import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calculations.engine import units as u
from calculations.engine.gauges import GAUGES
from calculations.engine.reading import (
    UnreadableError,
    is_unit,
    read_number_and_unit,
    read_quantity,
)

PINT = pint.UnitRegistry()
ENGINE = {
    u.LENGTH: "mm",
    u.VOLUME: "mm**3",
    u.FORCE: "N",
    u.STRESS: "MPa",
    u.RATE: "N/mm",
    u.MOMENT: "N*mm",
    u.ENERGY: "N*mm",
    u.ANGULAR_RATE: "N*mm/degree",
    u.ANGLE: "degree",
    u.MASS: "tonne",
    u.DENSITY: "tonne/mm**3",
    u.FREQUENCY: "1/s",
}
SPELLINGS = {
    u.LENGTH: {
        "mm": ["мм", "ММ", "ｍｍ", "㎜", "Millimeter", "毫米", "(mm)"],
        "inch": ["in.", "INS", "Zoll", "“"],
        "thou": ["thou", "mils"],
        "um": ["мкм", "micrometres"],
    },
    u.VOLUME: {"inch**3": ["cu. in."], "mm**3": ["мм³"]},
    u.FORCE: {
        "gf": ["g", "gf", "grams", "гс"],
        "kgf": ["kg", "кгс", "KGS", "kg-f", "kilogram-force", "Kilopond"],
        "cN": ["cN"],
        "mN": ["mN", "мН", "millinewtons"],
        "MN": ["MN"],
        "kN": ["кН", "Kilonewton"],
        "lbf": ["Lbs.", "pounds force", "lb_f", "#"],
    },
    u.STRESS: {
        "kgf/mm**2": ["kgf/mm2", "kg/mm²", "кгс/мм²", "kp/qmm", "kg/sq.mm"],
        "MPa": ["МПа", "N mm⁻²", "N·mm^-2", "MN/m²", "H/мм2", "N/(mm**2)", "㎫"],
        "GPa": ["ГПа", "GN/m2"],
        "psi": ["lbs/sq. in.", "p.s.i.", "pounds per square inch", "lb/in.²"],
    },
    u.RATE: {
        "lbf/inch": ["lbs./in.", "Lbs / In", "lbs per in", "#/in", 'lb/"'],
        "kgf/mm": ["kg/mm"],
        "gf/mm": ["g/mm"],
        "N/m": ["N/m", "Н/м"],
        "N/mm": ["N per mm", "N pro mm", "Ｎ／ｍｍ"],
    },
    u.MOMENT: {
        "lbf*inch": ["in.-lbs.", "inch-pounds", "inlb", "lb x in", "in–lb"],
        "force_ounce*inch": ["oz-in", "in. oz."],
        "N*mm": ["N・mm", "N･mm", "Н·мм", "mNm", "mN·m", "Нмм"],
        "N*m": ["Newtonmeter", "N×m", "NM"],
        "kgf*cm": ["kgcm", "kgf·cm", "cmkp"],
        "lbf*ft": ["ft.-lbs.", "lbft"],
    },
    u.ENERGY: {"mJ": ["mJ"], "J": ["Nm", "Дж"]},
    u.ANGULAR_RATE: {
        "lbf*inch/turn": ["in-lb/turn", "IPPT", "in-lbs/360°", "in. lbs. per rev."],
        "N*mm/degree": ["Nmm/Grad", "N・mm/度", "Н·мм/град"],
        "N*m/radian": ["Nm/rad"],
        "N*mm/turn": ["Nmm/U"],
    },
    u.ANGLE: {"degree": ["Grad", "˚"], "turn": ["Umdrehungen", "revs"]},
    u.MASS: {"g": ["г", "grams"], "kg": ["кг", "kgs"], "lb": ["pounds"], "mg": ["mg"]},
    u.DENSITY: {"lb/inch**3": ["lbs/cu in"], "g/cm**3": ["г/см³"]},
    u.FREQUENCY: {"1/minute": ["1/min", "min⁻¹", "U/min", "об/мин", "rev/min"], "1/s": ["Гц"]},
}


def in_engine_units(number, unit, dimension):
    return PINT.Quantity(number, unit).to(ENGINE[dimension]).magnitude


@pytest.mark.parametrize(
    ("dimension", "meant", "text"),
    [
        pytest.param(dimension, meant, text, id=text)
        for dimension, units in SPELLINGS.items()
        for meant, texts in units.items()
        for text in texts
    ],
)
def test_a_unit_has_the_size_that_pint_gives_its_parts(dimension, meant, text):
    expected = in_engine_units(7, meant, dimension)
    assert read_quantity(f"7 {text}", dimension, "si") == approx(expected, rel=1e-9, abs=0)
    assert is_unit(text)
    _, unit = read_number_and_unit(f"7 {text}", dimension)
    assert read_quantity(f"7 {unit.name}", dimension, "si") == approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("62g", u.FORCE, 0.6080123),
        ("11.5 x 10^6 psi", u.STRESS, 79289.7),
        ("11,5·10⁶ psi", u.STRESS, 79289.7),
        ("11.5 10^6 psi", u.STRESS, 79289.7),
        ("2×10⁻³ m", u.LENGTH, 2),
        ("10⁷", u.NUMBER, 1e7),
        ("10,000", u.NUMBER, 1e4),
        ("250,000", u.NUMBER, 25e4),
        ("10,25", u.NUMBER, 10.25),
        ("Ø2,5", u.LENGTH, 2.5),
        ("φ2", u.LENGTH, 2),
        ("Φ２．５ｍｍ", u.LENGTH, 2.5),
        ('⌀ 1/4"', u.LENGTH, 6.35),
        ('.25" dia.', u.LENGTH, 6.35),
        ("≈ 22", u.LENGTH, 22),
        ("22,5 ±0,3", u.LENGTH, 22.5),
        ("0.5 +/- .005 in", u.LENGTH, 12.7),
        ("0.5 (±.005) in", u.LENGTH, 12.7),
        ("2 mm ± 50 µm", u.LENGTH, 2),
        ("22.5 +0.3/-0.1", u.LENGTH, 22.5),
        ("1 -0/+0.01 in", u.LENGTH, 25.4),
        ("2 kN ±10%", u.FORCE, 2000),
        ("2 ±10% kN", u.FORCE, 2000),
        ("45 ±5 %", u.FRACTION, 0.45),
        ("\u200e2\u200b,5\u202c mm\ufeff", u.LENGTH, 2.5),
        ("80 °С", u.TEMPERATURE, 80),
        ("212 degrees Fahrenheit", u.TEMPERATURE, 100),
        ("2 ±5 Grad C", u.TEMPERATURE, 2),
        ("314.159 rad/s", u.FREQUENCY, 50),
    ],
)
def test_reads_a_value_as_the_trade_writes_it(text, dimension, expected):
    assert read_quantity(text, dimension, "si") == approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "dimension", "said"),
    [
        ("Ø1,250", u.LENGTH, "ambiguous"),
        ("10,000", u.LENGTH, "ambiguous"),
        ("6,125", u.NUMBER, "ambiguous"),
        ("11,500 x 10^3", u.NUMBER, "ambiguous"),
        ("11.5 x 106 psi", u.STRESS, "not a unit"),
        ("2 x 3", u.LENGTH, "not a unit"),
        ("110^2", u.LENGTH, "not a unit"),
        ("5 mn", u.FORCE, "not a unit"),
        ("5 MN·M", u.MOMENT, "not a unit"),
        ("5 мПа", u.STRESS, "not a unit"),
        ("5 mN", u.MOMENT, "unit of force"),
        ("5 t", u.FORCE, "unit of mass"),
        ("5 kg", u.LENGTH, "unit of mass"),
        ("5 kgf", u.MASS, "unit of force"),
        ("5 lbm/in", u.RATE, "not a unit"),
        ("5 in/lb", u.MOMENT, "not a unit"),
        ("5 in-lb", u.ANGULAR_RATE, "unit of moment"),
        ("5 J", u.MOMENT, "unit of energy"),
        ("5 Nmm/90°", u.ANGULAR_RATE, "not a unit"),
        ("5- N", u.FORCE, "not a unit"),
        ("10²4", u.FORCE, "1e7"),
        ("48+1/2", u.LENGTH, "not a unit"),
        ("8° Hz", u.FREQUENCY, "not a unit"),
        ("5 N/", u.FORCE, "not a unit"),
        ("5 lb 3 oz", u.FORCE, "not a unit"),
        ("5 lb-2", u.FORCE, "not a unit"),
        ("Ø5", u.FORCE, "not a number"),
        ("±0.3", u.LENGTH, "not a number"),
        ("22 ±", u.LENGTH, "not a number"),
        ("22 +3", u.LENGTH, "not a unit"),
        ("22 ±1 N", u.LENGTH, "unit of force"),
        ("2 ±50 µm", u.LENGTH, "as large as"),
        ("\u202e12", u.LENGTH, "not a number"),
        ("16 ga", u.LENGTH, r"ambiguous.*16 SWG \(0.064 in\), 16 W&M \(0.0625 in\)"),
        ("#16", u.LENGTH, "ambiguous"),
        ("No. 16 wire gauge", u.LENGTH, "ambiguous"),
        ("60 SWG", u.LENGTH, "from 7/0 to 50"),
        ("16.5 SWG", u.LENGTH, "not a unit"),
        (".5 SWG", u.LENGTH, "not a unit"),
        ("-5 SWG", u.LENGTH, "not a unit"),
        ("2 music wire", u.LENGTH, "not a unit"),
        ("16 SWG", u.FORCE, "not a unit"),
    ],
)
def test_refuses_what_could_mean_something_else(text, dimension, said):
    with pytest.raises(UnreadableError, match=said):
        read_quantity(text, dimension, "si")


@pytest.mark.parametrize("text", ["", "No.", "wire", "Pin", "min", "per", "inn", "x", "steel"])
def test_a_word_of_a_heading_is_no_unit(text):
    assert not is_unit(text)


@pytest.mark.parametrize(
    ("text", "inches"),  # as the wire gauge tables of machinists' handbooks give them
    [
        ("16 SWG", 0.064),
        ("S.W.G. 10", 0.128),
        ("7/0 swg", 0.5),
        ("0000 SWG", 0.4),
        ("0 SWG", 0.324),
        ("No. 16 W&M", 0.0625),
        ("4 ga. Washburn and Moen", 0.2253),
        ("#8 music wire", 0.02),
        ("16 MWG", 0.037),
        ("20 AWG", 0.032),
        ("10 B&S", 0.1019),
        ("16 BWG", 0.065),
    ],
)
def test_a_gauge_is_a_diameter_in_either_system(text, inches):
    for system in ("si", "us"):
        assert read_quantity(text, u.LENGTH, system) == approx(25.4 * inches)


def test_the_american_gauge_follows_its_definition():
    [gauge] = [gauge for gauge in GAUGES if gauge.sign == "AWG"]
    for n in range(51):
        assert gauge.sizes[str(n)] == approx(0.005 * 92 ** ((36 - n) / 39), rel=0.006)


FORCES = {"N": "N", "kN": "kN", "daN": "daN", "kg": "kgf", "кгс": "kgf", "lbs": "lbf", "oz": "ozf"}
LENGTHS = {"mm": "mm", "cm": "cm", "m": "m", "мм": "mm", "in": "inch", "feet": "ft"}


@st.composite
def written_quantities(draw):
    def one(*options):
        return draw(st.sampled_from(options))

    force, length = one(*FORCES), one(*LENGTHS)
    meant = FORCES[force].replace("ozf", "force_ounce"), LENGTHS[length]
    force, length = (one(str, str.upper, str.lower)(w) + one("", ".") for w in (force, length))
    times, over = one("-", " ", "·", "・", "*"), one("/", " / ", " per ")
    dimension, unit, form = one(
        (u.FORCE, force, "{}"),
        (u.RATE, force + over + length, "{}/{}"),
        (u.STRESS, force + over + length + one("2", "²", "^2"), "{}/{}**2"),
        (u.MOMENT, force + times + length, "{}*{}"),
        (u.ANGULAR_RATE, length + times + force + over + "turn", "{}*{}/turn"),
    )
    number = draw(st.integers(100, 99999)) / 100
    text = f"{number:.2f}{one('', ' ±0.1', '+/-5%')}".replace(".", one(".", ","))
    text += one("", " ", "\u00a0") + unit
    cut = draw(st.integers(0, len(text)))
    text = text[:cut] + one("", "\u200b", "\u200f") + text[cut:]
    return text, dimension, in_engine_units(number, form.format(*meant), dimension)


@settings(max_examples=400)
@given(written_quantities())
def test_any_way_of_writing_a_quantity_gives_its_value(written):
    text, dimension, expected = written
    assert read_quantity(text, dimension, "si") == approx(expected, rel=1e-9, abs=0)


PIECES = [
    *"0123456789 .,/-+±%^*×x()#°\"'²⁻⁶½Øφe\u200b",
    *("10", "mm", "in", "lb", "kg", "N", "MN", "per", "sq", "f", "мм", "H", "SWG", "ga", "/0"),
]


@settings(max_examples=1000)
@given(
    st.lists(st.sampled_from(PIECES), max_size=9).map("".join),
    st.sampled_from([u.NUMBER, *u.DIMENSIONS]),
)
def test_any_jumble_gives_a_finite_number_or_a_message(text, dimension):
    is_unit(text)
    for raw in (text, f"2{text}"):
        try:
            assert math.isfinite(read_quantity(raw, dimension, "us"))
        except UnreadableError as error:
            assert str(error).endswith(".")
