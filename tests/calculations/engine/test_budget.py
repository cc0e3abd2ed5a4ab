"""One budget for a request: what was asked for is answered, and only the extras are cut."""

import pytest

from calculations.engine import calculate
from calculations.engine.budget import Budget, keeping_to
from calculations.engine.remedies import with_remedies
from calculations.engine.remedies.trying import NOT_ALL_TRIED
from calculations.engine.search import find, finding, read_requirement, search
from calculations.engine.search.blocking import NO_WIRE, SHORTENED_NOTE

from ...support.springs import HEADLINE

JOB = {"force_1": 100, "force_2": 400, "stroke": 30, "max_outside_diameter": 45}
BLOCKED = JOB | {"max_free_length": 40, "max_solid_length": 8, "coil_step": 0.02}


def within(allowed, work):
    with keeping_to(Budget(allowed)) as budget:
        return work(), budget.spent


def test_designs_are_found_whatever_the_budget():
    assert within(0, lambda: search(JOB).as_json())[0] == search(JOB).as_json()


def test_an_explanation_that_fits_is_whole():
    request = BLOCKED | {"coil_step": 0.25}
    assert within(None, lambda: search(request).as_json())[0] == search(request).as_json()


@pytest.mark.parametrize("allowed", [0, 500])
def test_a_shorter_explanation_keeps_to_the_budget_says_so_and_is_true(allowed):
    asked_for = within(0, lambda: find(read_requirement(BLOCKED)))[1]
    outcome, spent = within(allowed, lambda: search(BLOCKED))
    assert spent < max(allowed, asked_for) + 50
    assert SHORTENED_NOTE in outcome.notes and outcome.blocking and NO_WIRE not in outcome.blocking
    assert within(allowed, lambda: search(BLOCKED))[0].as_json() == outcome.as_json()
    admitting = [miss.changes for miss in outcome.near_misses if miss.changes]
    assert admitting or not allowed
    assert all(search(BLOCKED | changes | {"limit": 1}).designs for changes in admitting[:1])


def test_a_search_within_the_limit_is_answered_though_an_easier_one_is_beyond_it(monkeypatch):
    for module in (finding.__name__, "calculations.engine.search.easing"):
        monkeypatch.setattr(f"{module}.MOST_CANDIDATES", 30_000)
    outcome = search(JOB | {"max_active_coils": 2.5, "max_outside_diameter": 20, "coil_step": 0.1})
    assert "max_active_coils" in [miss.name for near in outcome.near_misses for miss in near.misses]


def test_remedies_stop_with_the_budget_and_say_so():
    request = HEADLINE | {"force_2": 480}
    analysis = calculate(request)
    whole, needed = within(None, lambda: with_remedies(request, analysis))
    short, spent = within(20, lambda: with_remedies(request, analysis))
    assert spent < 30 < needed
    assert (NOT_ALL_TRIED in whole["notes"], NOT_ALL_TRIED in short["notes"]) == (False, True)
