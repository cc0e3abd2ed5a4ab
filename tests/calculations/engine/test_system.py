import pytest
from pytest import approx

from calculations.engine import calculate

from ...support.springs import HEADLINE, errors, results, shear_stress, statuses, wahl

STIFF = {
    name: value for name, value in HEADLINE.items() if not name.startswith("force")
}  # 4 N/mm, solid after 122
SOFT = {
    "wire_diameter": 2,
    "mean_diameter": 20,
    "active_coils": 10,
    "free_length": 44,
    "shear_modulus": 80000,
}  # 2 N/mm, solid after 20


def system(arrangement, *springs, **more):
    return {"type": "system", "arrangement": arrangement, "springs": list(springs), **more}


def test_any_mix_of_series_and_parallel():
    found = results(
        system(
            "parallel", {"rate": 12.5}, system("series", {"rate": 10}, {"rate": 30}), force_2=200
        )
    )
    assert (found["rate"], found["member_forces"], found["energy"]) == (
        approx(20),
        approx([125, 75]),
        approx(1000),
    )


@pytest.mark.parametrize(
    ("point", "force", "rate"),
    [({"deflection_2": 5}, 15, 3), ({"deflection_2": 20}, 100, 7), ({"force_2": 100}, 100, 7)],
)
def test_a_member_that_engages_late(point, force, rate):
    found = results(system("parallel", {"rate": 3}, {"rate": 4, "engages_after": 10}, **point))
    assert (found["force_2"], found["rate"]) == approx((force, rate))


def test_a_soft_member_in_series_goes_solid_and_the_rest_carries_on():
    stack = system("series", STIFF, SOFT, force_2=200)
    found = results(stack)
    assert (found["deflection_2"], found["rate"], found["free_length"]) == approx((70, 4, 214))
    assert (found["member_deflections"], found["member_forces"]) == (
        approx([50, 20]),
        approx([200, 200]),
    )
    assert found["member_stresses"][1] == approx(wahl(10) * shear_stress(40, 2, 20))
    assert found["energy"] == approx(200 * 50 / 2 + 40 * 20 / 2)
    assert (statuses(stack)["solid"], statuses(stack)["clearance"]) == ("pass", "warn")
    assert statuses(stack, force_2=490)["solid"] == "fail"


def test_in_parallel_the_first_member_to_go_solid_stops_all():
    assert statuses(system("parallel", STIFF, SOFT, deflection_2=21))["solid"] == "fail"
    assert results(system("parallel", STIFF, SOFT))["solid_force"] == approx(120)


def test_initial_tension_holds_a_member_shut():
    pull = {
        "type": "extension",
        "wire_diameter": 1,
        "mean_diameter": 10,
        "body_coils": 20,
        "shear_modulus": 80000,
        "initial_tension": 3,
    }
    assert results(system("series", pull, {"rate": 1}, force_2=2))["member_deflections"] == approx(
        [0, 2]
    )
    assert results(system("series", pull, {"rate": 1}, force_2=5))["member_deflections"] == approx(
        [4, 5]
    )
    assert results(system("parallel", pull, pull, force_2=4))["member_forces"] == approx([2, 2])


@pytest.mark.parametrize(("inner", "status"), [(30, "pass"), (33.5, "warn"), (35, "fail")])
def test_radial_clearance_in_a_nest(inner, status):
    assert (
        statuses(system("nested", SOFT | {"mean_diameter": inner}, STIFF, force_2=50))["fit"]
        == status
    )


def test_the_worst_member_speaks_for_the_system():
    weak = STIFF | {"allowable_stress": 100, "name": "Lower {spring}"}
    [stress] = [
        f
        for f in calculate(system("series", STIFF, weak, force_2=200)).findings
        if f.id == "stress"
    ]
    assert (stress.status.key, stress.message.split(":")[0]) == ("fail", "Lower {spring}")
    assert calculate(system("series", {"rate": 1}, force_2=1)).verdict.key == "incomplete"


def test_conditions_pass_down_and_a_member_may_differ():
    inch = {
        "wire_diameter": 0.125,
        "mean_diameter": 1,
        "active_coils": 6,
        "units": "us",
        "stress_correction": "wahl",
    }
    analysis = calculate(system("parallel", SOFT, inch, method="shigley", stress_correction="none"))
    assert [member.results["correction_factor"] for member in analysis.members] == approx(
        [1, wahl(8)]
    )
    assert analysis.members[1].results["wire_diameter"] == approx(3.175)


def test_errors_name_the_member():
    assert list(errors(system("series", SOFT, system("series", SOFT | {"free_length": 5})))) == [
        "springs.1.springs.0.free_length"
    ]
    assert list(errors(system("series", SOFT | {"force_2": 1}))) == ["springs.0.force_2"]
    assert list(errors(system("series", {"type": "torsion"}))) == ["springs.0.type"]


def test_size_and_depth_are_bounded():
    deep = {"rate": 1}
    for _ in range(6):
        deep = system("series", deep)
    assert "levels deep" in str(errors(deep))
    assert "40 members" in str(errors(system("series", *[{"rate": 1}] * 41)))


def coil(d, D, free_length):
    """Of 10 coils."""
    size = {"wire_diameter": d, "mean_diameter": D, "free_length": free_length}
    return size | {"active_coils": 10, "shear_modulus": 80_000}


def test_on_one_seat_the_shorter_spring_waits_for_the_longer():
    nest = {"arrangement": "nested", "springs": [coil(4, 40, 120), coil(2, 20, 100)]}  # 4, 2 N/mm
    one = calculate(nest | {"seats": "one", "length_2": 90}).results
    assert (one["free_length"], one["member_forces"]) == (120, approx([120, 20]))
    assert calculate(nest | {"deflection_2": 30}).results["member_forces"] == approx([120, 60])
    nest["springs"][1].pop("free_length")
    assert calculate(nest | {"seats": "one"}).unused == ["seats"]


def test_a_stop_ends_one_members_travel():
    """A dual-rate damper: 2 and 4 N/mm in series, and the soft one is stopped after 15 mm."""
    damper = {"arrangement": "series", "springs": [coil(4, 40, 150), coil(2, 20, 80)]}
    damper["springs"][1]["stops_after"] = 15
    soft, hard = (calculate(damper | {"force_2": force}) for force in (24, 130))
    assert (soft.results["deflection_2"], soft.results["rate"]) == approx((18, 4 / 3))
    assert (hard.results["deflection_2"], hard.results["rate"]) == approx((15 + 32.5, 4))
    assert hard.members[1].results["force_2"] == approx(30)


def test_side_by_side_a_stop_ends_the_travel_of_all():
    pair = {"arrangement": "parallel", "springs": [{"rate": 2, "stops_after": 10}, {"rate": 4}]}
    assert [statuses(pair, force_2=force)["solid"] for force in (59, 61)] == ["pass", "fail"]
