import pytest
from pytest import approx

from calculations.engine import calculate
from calculations.engine.materials import MATERIALS
from calculations.engine.remedies import remedies, with_remedies

from ...support.springs import HEADLINE, example, results, shear_stress, statuses, wahl

BY_LENGTH = HEADLINE | {"force_1": None, "force_2": None, "length_2": 66}


def offered(request, id):
    """By the input that is changed."""
    return {next(iter(r.changes)): r for r in remedies(request, calculate(request))[id]}


def test_under_a_force_it_is_the_next_stock_wire_that_is_enough():
    sh = MATERIALS["en10270-1-sh"]
    enough = next(
        d
        for d in sh.metric_sizes
        if d > 4 and 0.5 * sh.strength(d) / (wahl(40 / d) * shear_stress(400, d, 40)) >= 1.3
    )
    assert offered(HEADLINE, "stress")["wire_diameter"].changes == {"wire_diameter": enough}


def test_at_a_length_the_wire_gets_thinner_and_the_lost_force_is_told():
    remedy = offered(BY_LENGTH, "stress")["wire_diameter"]
    assert remedy.changes["wire_diameter"] < 4 and "Force 2 becomes" in remedy.message


@pytest.mark.parametrize(
    ("spring", "name", "step"),
    [(HEADLINE, "mean_diameter", 0.1), (BY_LENGTH, "active_coils", -0.25)],
)
def test_one_step_less_is_not_enough(spring, name, step):
    value = offered(spring, "stress")[name].changes[name]
    found = [statuses(spring | {name: value + less})["stress"] for less in (0, step)]
    assert found == ["pass", "warn"]


@pytest.mark.parametrize(
    ("spring", "id", "changes"),
    [
        (HEADLINE, "slenderness", {"guided": True}),
        (HEADLINE | {"method": "shigley"}, "stress", {"preset": True}),
        (
            HEADLINE | {"force_1": 0, "force_2": 250, "cycles": 1e7},
            "fatigue_diagram",
            {"shot_peened": True},
        ),
        (HEADLINE | {"shear_modulus": 8000}, "data", {"shear_modulus": None}),
        (example("disc", in_series=60), "slenderness", {"in_series": 44}),
    ],
)
def test_switches_and_counts(spring, id, changes):
    assert offered(spring, id)[next(iter(changes))].changes == changes


def test_stainless_wire_is_not_traded_for_one_that_rusts():
    spring = HEADLINE | {"material": "1.4310", "temperature": 220, "shear_modulus": None}
    other = offered(spring, "temperature")["material"].changes["material"]
    assert MATERIALS[other].group == "stainless"


def test_a_certificate_goes_with_its_wire():
    remedy = offered(HEADLINE | {"tensile_strength": 1800}, "stress")["wire_diameter"]
    assert remedy.changes["tensile_strength"] is None and "tensile strength" in remedy.message


def test_they_are_in_the_requests_units():
    spring = {"units": "us", "wire_diameter": "4 mm", "mean_diameter": 1.5, "active_coils": 10}
    found = offered(spring | {"force_2": 100}, "stress")
    assert 0.158 < found["wire_diameter"].changes["wire_diameter"] < 0.2


def test_where_the_points_fix_the_rate_the_coils_follow():
    spring = HEADLINE | {"stroke": 75}
    changes = offered(spring, "stress")["wire_diameter"].changes
    assert results(spring | changes)["rate"] == approx(4, rel=1e-4)


def test_what_was_said_twice_does_not_block_a_change():
    spring = HEADLINE | {"outside_diameter": 44, "rate": 4}
    assert offered(spring, "stress")["wire_diameter"].changes["outside_diameter"] is None


def test_the_members_of_a_system_change_together_where_one_is_not_enough():
    member = {n: v for n, v in HEADLINE.items() if not n.startswith("force")}
    system = {"arrangement": "parallel", "springs": [member, member], "force_2": 800}
    changed = [r.changes["springs"] for r in remedies(system, calculate(system))["stress"]]
    assert any(all(spring["wire_diameter"] > 4 for spring in springs) for springs in changed)


def test_only_checks_that_warn_or_fail_have_them():
    checks = with_remedies(HEADLINE, calculate(HEADLINE))["checks"]
    assert all(("remedies" in check) == (check["status"] in ("warn", "fail")) for check in checks)


@pytest.mark.parametrize("own", [{"allowable_stress": 450}, {"tensile_strength": 900}])
def test_a_cautious_limit_is_not_mended_away(own):
    found = offered(HEADLINE | own, "stress")
    assert "material" not in found and found["wire_diameter"].changes.keys() == {"wire_diameter"}
    assert found["wire_diameter"].changes["wire_diameter"] > 4


def test_a_discs_fatigue_limit_does_not_go_to_another_metal():
    assert "material" not in offered(example("disc", permissible_stress_range=500), "fatigue")
