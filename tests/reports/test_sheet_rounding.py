import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.engine.units import ANGLE, FORCE, LENGTH, STRESS
from reports.sheet.rounding import Shop

SI, US = Shop("si"), Shop("us")
sizes = st.floats(0.01, 100_000)
shares = st.floats(0.001, 0.5)


def plain(*texts):
    return " ".join(" ".join(texts).split())


def numbers(text):
    return [float(found) for found in re.findall(r"[\d.]+", text.replace("\u202f", ""))]


def test_figures_are_those_that_a_workshop_writes():
    assert plain(*SI.band(80, LENGTH, 0.971)) == "80 mm ± 0.97 mm"
    assert plain(*SI.band(3.2, LENGTH, 0.03)) == "3.2 mm ± 0.03 mm"
    assert plain(*SI.band(635.897, FORCE, 46.81)) == "635.9 N ± 46 N"
    assert plain(*US.band(4, LENGTH, 0.03)) == "0.1575 in ± 0.0011 in"
    assert plain(*SI.band(20, LENGTH, 0.125, is_entered=True)) == "20 mm ± 0.125 mm"
    assert plain(*SI.band(20, LENGTH, 0)) == "20 mm ± 0 mm"
    assert SI.figure(89.99, ANGLE) == "90°" and SI.figure(90 - 89.99, ANGLE) == "0°"
    assert plain(US.figure(1.1875 * 25.4, LENGTH)) == "1.1875 in"
    assert plain(US.at_least(1740, STRESS)) == "252.4 ksi"


@pytest.mark.parametrize(
    ("shop", "grams", "said"),
    [(SI, 2.755, "2.76 g"), (SI, 7020, "7.02 kg"), (US, 56.7, "2 oz (56.7 g)"), (US, 0.1, "0.1 g")],
)
def test_a_mass_is_in_grams(shop, grams, said):
    assert plain(shop.mass(grams * 1e-6)) == said


@given(st.sampled_from([SI, US]), st.sampled_from([LENGTH, FORCE, ANGLE]), sizes, shares, shares)
def test_what_is_printed_as_allowed_was_allowed(shop, dimension, value, over, under):
    size, slack = shop.unit(dimension).size, 1e-9 * value
    for up, down in ((over, over), (over, under), (0, under), (over, 0)):
        nominal, tolerance = shop.band(value, dimension, up * value, down * value)
        [middle], allowed = numbers(nominal), numbers(tolerance)
        low, high = (middle - allowed[-1]) * size, (middle + allowed[0]) * size
        assert value * (1 - down) - slack <= low and high <= value * (1 + up) + slack
        assert high - low > 0.7 * (up + down) * value
    assert numbers(shop.at_most(value, dimension))[0] * size <= value + slack
    assert numbers(shop.at_least(value, dimension))[0] * size >= value - slack
