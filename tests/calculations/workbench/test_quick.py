import pytest

from calculations.workbench.quick import QUICK


@pytest.mark.parametrize(
    ("key", "inputs", "answer"),
    [
        ("rate", {"wire_diameter": 4, "outside_diameter": 44, "active_coils": 10}, "4.075"),
        ("deflection", {"rate": 4, "force_2": 400}, "100.0"),
        ("force", {"rate": 4, "deflection_2": 25}, "100.0"),
        ("stress", {"wire_diameter": 4, "mean_diameter": 40, "force_2": 400}, "728.8"),
        ("natural-frequency", {"rate": 4, "attached_mass": 10}, "3.183"),
        ("rate-from-frequency", {"system_frequency": 3.1831, "attached_mass": 10}, "4.000"),
        ("surge", {"wire_diameter": 4, "mean_diameter": 40, "active_coils": 10}, "90.65"),
        ("energy", {"rate": 4, "deflection_2": 100}, "20000"),
    ],
)
def test_a_quick_calculator_answers_and_opens_in_the_workbench(client, key, inputs, answer):
    context = client.get(f"/quick/{key}/", inputs).context
    assert context["answer"].value == answer
    opened = client.get(context["workbench"]).context["bench"].analysis
    assert opened.shown(QUICK[key].answer).startswith(answer)
