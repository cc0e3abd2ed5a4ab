"""What the checks say, on screen and in the API."""

import pytest

from calculations.engine import TYPES, calculate
from calculations.inputs.conversion import in_units
from calculations.presentation.fatigue_table import fatigue_table

from ...support.springs import example


def said(request, id):
    return next(f.message for f in calculate(request).findings if f.id == id).replace("\xa0", " ")


@pytest.mark.parametrize(
    ("material", "peened", "is_explained"),
    [("VDSiCr", True, True), ("VDSiCr", False, False), ("DH", True, False)],
)
def test_a_peened_spring_on_the_unpeened_line_says_why(material, peened, is_explained):
    request = example("compression", material=material, shot_peened=peened, duty="dynamic")
    request |= {"force_1": 150, "force_2": 200}
    for text in (said(request, "fatigue_diagram"), fatigue_table(calculate(request)).summary):
        assert ("for unpeened wire is used" in text) == is_explained


def test_the_word_on_the_data_owns_to_assumed_figures():
    request = example("compression", material="astm-a228", temperature=80)
    assert any(step.confidence == "assumed" for step in calculate(request).steps)
    assert "marked as assumed" in said(request, "data")


@pytest.mark.parametrize("criterion", ["goodman", "gerber", "sines", "zimmerli_intercepts"])
@pytest.mark.parametrize("type", ["compression", "extension", "conical"])
def test_a_steady_load_has_no_dash_for_its_fatigue_factor(type, criterion):
    request = example(type, duty="dynamic", fatigue_criterion=criterion, force_1=90, force_2=90)
    message = said(request, "fatigue")
    assert "—" not in message
    assert ("unlimited" in message) == (criterion == "sines")


def test_a_nest_gives_its_clearance_as_nominal_and_asks_only_for_hands_that_are_open():
    outer, inner = example("system")["springs"]
    handed = example("system", springs=[outer | {"hand": "right"}, inner | {"hand": "left"}])
    assert said(handed, "fit").startswith("At nominal sizes")
    assert "must be wound" not in said(handed, "fit")
    assert "must be wound" in said(example("system", springs=[outer, inner]), "fit")


def test_us_units_have_whole_degrees_fahrenheit():
    hot = example("compression", material="astm-a228", temperature=140, duty="dynamic")
    request = in_units(hot, TYPES["compression"], "us")
    assert "beyond 249 °F" in said(request, "scope")  # 121 °C is 249.8 °F
    assert not [step for step in calculate(request).steps if "°C" in step.source]


def test_resonance_says_what_it_lacks():
    assert said(example("compression"), "resonance") == "No attached mass is given."
    with_mass = example("compression", attached_mass=2)
    assert said(with_mass, "resonance") == "No operating frequency is given."


def test_a_tolerance_has_no_idle_zeros():
    assert "±0.35 mm" in said(example("compression", bore_diameter=30), "fit")
