"""The inputs that only the manufacturing sheet uses."""

import pytest

from calculations.engine import TYPES, calculate
from calculations.engine.quantity import Choice, Flag, Group, Text

from ...support.springs import errors, example, statuses


def answers(quantity):
    if isinstance(quantity, Choice):
        return list(quantity.options)
    return [{Flag: True, Text: "Zinc flake"}.get(type(quantity), 0.1)]


@pytest.mark.parametrize("type", TYPES)
def test_what_is_for_the_maker_changes_nothing_and_is_not_unused(type):
    before = calculate(example(type)).as_json()
    for_maker = [q for q in TYPES[type].inputs.values() if q.group is Group.MAKER]
    assert "finish" in [quantity.name for quantity in for_maker]
    for quantity in for_maker:
        for answer in answers(quantity):
            assert calculate(example(type, **{quantity.name: answer})).as_json() == before


def test_a_hook_form_is_used_by_the_sheet_even_where_it_sets_no_length():
    assert calculate(example("extension", hook_length=14, hook_type="open_hook")).notes == []


def test_a_treatment_without_credit_is_still_for_the_maker():
    [note] = calculate(example("compression", shot_peened=True)).notes
    assert note.startswith("Only for the maker: “Shot peened” has no effect on the checks")


def test_a_cones_fit_is_checked_with_the_tolerance_that_the_maker_is_given():
    cone = example("conical", rod_diameter=14)  # 15 mm inside at the narrow end
    assert statuses(cone)["fit"] == statuses(cone, diameter_tolerance=0.9)["fit"] == "pass"
    assert statuses(cone, diameter_tolerance=1.1)["fit"] == "warn"


@pytest.mark.parametrize("finish", [7, ["zinc"], "zinc\x07", "z" * 61])
def test_a_finish_is_a_few_words(finish):
    assert list(errors(example("compression"), finish=finish)) == ["finish"]


@pytest.mark.parametrize(("coils", "angle"), [(6, 180), (6.25, 90), (6.5, 360), (6.75, 270)])
def test_the_free_angle_follows_from_the_part_of_a_turn(coils, angle):
    assert calculate(example("torsion", body_coils=coils)).sheet.free_angle == angle
