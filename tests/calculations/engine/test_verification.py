import pytest

from calculations.engine import TYPES
from calculations.learning.verification import examples


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.title)
def test_a_published_example_is_reproduced(example):
    assert example.citation and example.lines and example.tolerance <= 0.01
    for line in example.lines:
        assert line.computed == pytest.approx(line.published, rel=example.tolerance), line.label


def test_every_type_with_published_figures_is_covered():
    assert {example.inputs["type"] for example in examples()} == set(TYPES) - {"progressive"}


def test_no_stock_spring_fails_at_its_rated_load():
    rated = [example for example in examples() if "rated load" in example.title]
    assert {example.analysis.verdict.key for example in rated} == {"warn"}
