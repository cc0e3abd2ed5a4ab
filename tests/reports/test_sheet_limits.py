"""A sheet's limits can all be met and measured, or it says that they cannot."""

import pytest
from pytest import approx

from calculations.engine import calculate
from reports.sheet.gaps import gaps

from ..support.springs import HEADLINE, example, results, statuses
from .test_sheets import nest, number_in, page_of, rows_of


def conflict(request, number=0):
    return " ".join(page_of(request, number).conflicts).replace("\u00a0", " ")


class TestWhereItIsMeasured:
    @pytest.mark.parametrize("method", ["en13906", "shigley"])
    @pytest.mark.parametrize("type", ["compression", "conical", "progressive"])
    def test_a_point_that_may_be_solid_gets_a_test_length(self, type, method):
        spring = example(type, method=method, force_2=None, inspection_tolerance=0.1)
        request = spring | {"length_2": results(spring)["solid_length"] + 0.02}
        loads = page_of(request).loads
        *_, point, test = loads.rows
        length = number_in(test.position)
        assert length > number_in(rows_of(request)["Solid length"].value) + 1
        force = results(spring, length_2=length)["force_2"]
        assert number_in(test.load) == approx(force, rel=1e-3)
        assert (point.tolerance, test.tolerance[0]) == ("ref.", "±")
        assert "point 2 cannot be measured" in " ".join(loads.remarks)

    def test_so_does_a_member_that_closes_in_a_series(self):
        soft = {"wire_diameter": 2, "mean_diameter": 20, "active_coils": 5, "free_length": 30}
        request = {"arrangement": "series", "springs": [soft, {"rate": 9}], "force_2": 200}
        # 7 coils of 2.025 mm, and gaps of 5 (0.0015 × 400 / 2 + 0.2) mm, make 16.675 mm.
        assert [load.position for load in page_of(request, 1).loads.rows] == [
            "14\u00a0mm",
            "16.7\u00a0mm",
        ]

    def test_a_low_disc_is_not_tested_where_a_thick_one_is_flat(self):
        low = example("disc", free_height=1.87, force_1=None, force_2=100)
        test = page_of(low).loads.rows[0]
        assert number_in(test.position) == approx(1.87 - 0.75 * (1.87 - 1.79))

    def test_an_angle_does_not_start_again_after_a_turn(self):
        turned = example("torsion", body_coils=20.5, moment_1=None, moment_2=None)
        loads = page_of(turned | {"angle_1": 180, "angle_2": 540}).loads
        assert [load.position for load in loads.rows] == ["180°", "180° past 0°"]
        assert "whole turns included" in " ".join(loads.remarks)

    def test_a_tolerance_that_reaches_the_load_is_asked_for(self):
        first, second = page_of(example("torsion")).loads.rows  # the standard's is ±232 N·mm
        assert (first.tolerance, number_in(second.tolerance)) == ("Not stated", 232)
        for moment, is_asked in ((200, True), (300, False)):
            asked = [gap.name for gap in gaps(calculate(example("torsion", moment_1=moment)))]
            assert ("inspection_tolerance" in asked) == is_asked


class TestADiameterThatMayVary:
    @pytest.mark.parametrize("type", ["compression", "conical", "progressive"])
    def test_it_stays_clear_of_bore_and_rod(self, type):
        sizes = results(example(type))
        bore, rod = round(sizes["outside_diameter"]) + 2, round(sizes["inside_diameter"]) - 2
        guided = example(type, bore_diameter=bore, rod_diameter=rod)
        rows = rows_of(guided | {"maker_adjusts": "coils_and_diameter"})
        growth = sizes["solid_outside_diameter"] - sizes["outside_diameter"]
        assert 0 < bore - growth - number_in(rows["Outside, to fit"].value) < 0.011
        assert 0 < number_in(rows["Inside, to fit"].value) - rod < 0.011
        assert "Inside, to fit" not in rows_of(guided)

    def test_it_keeps_its_clearance_on_an_arbor(self):
        spring = example("torsion", arbor_diameter=13, moment_1=None, moment_2=None, angle_2=80)
        least = number_in(rows_of(spring | {"maker_adjusts": "diameter"})["Inside, to fit"].value)
        found = [statuses(spring, mean_diameter=least + 2 + by)["fit"] for by in (0.01, -0.05)]
        assert found == ["pass", "warn"]

    def test_neighbours_in_a_nest_share_their_gap(self):
        free = [spring | {"maker_adjusts": "coils_and_diameter"} for spring in nest()["springs"]]
        outer, inner = (rows_of(example("system", springs=free), n) for n in (1, 2))
        widest = number_in(inner["Outside when solid"].value)
        assert 33.2 < widest < number_in(outer["Inside, to fit"].value) < 40


class TestConflicts:
    @pytest.mark.parametrize(
        ("coils", "angle", "hand", "wound"),
        [
            (18, "90", "right", "18.25 coils"),
            (18, "90", "left", "17.75 coils"),
            (18.25, "0", None, "18 coils"),
            (18.25, "90", None, "18.25 coils if right hand or 18.75 coils if left hand"),
            (18.25, "270", "left", ""),
            (17.99, "0", None, ""),
            (18.5, "180", None, ""),
            (18.1, "any", None, ""),
        ],
    )
    def test_the_angle_between_hooks_governs_the_coils(self, coils, angle, hand, wound):
        spring = example("extension", body_coils=coils, angle_between_hooks=angle, hand=hand)
        said = conflict(spring)
        assert f"governs: wind {wound}." in said if wound else not said
        assert ("Tolerance on that angle" in rows_of(spring)) == (angle != "any")

    def test_a_nest_of_one_hand_is_on_every_page_that_it_concerns(self):
        outer, inner = nest()["springs"]
        core = {"wire_diameter": 2, "mean_diameter": 18, "active_coils": 14, "free_length": 95}
        request = example("system", springs=[outer, inner, core | {"hand": "left"}])
        said = ["Springs 2 and 3" in conflict(request, number) for number in range(4)]
        assert said == [True, False, True, True] and not conflict(nest())
        assert "fit" in dict(page_of(request, 1).legend)["Its system"]

    @pytest.mark.parametrize(
        ("spring", "said"),
        [
            (HEADLINE | {"free_length_tolerance": 3}, "length alone can move the force by 12 N"),
            (HEADLINE | {"free_length_tolerance": 2.5}, ""),
            (example("torsion"), "free angle alone"),
            (example("extension"), ""),
            (example("extension", free_length_tolerance=3), "free length alone"),
            (example("disc"), "free height alone"),
        ],
    )
    def test_a_size_that_would_break_a_load_needs_something_to_adjust(self, spring, said):
        close = spring | {"inspection_tolerance": 0.1}
        found = conflict(close | {"maker_adjusts": "nothing"})
        assert said in found and bool(said) == bool(found) and not conflict(close)

    @pytest.mark.parametrize(
        ("force", "own", "said"),
        [(400, 0.05, ""), (400, 0.08, "only ± 5 %"), (408, 0.05, "only ± 3.1 %")],
    )
    def test_a_load_tolerance_must_keep_to_the_requirement(self, force, own, said):
        # It has 400 N there. 408 N less 5 % leaves 12.4 N.
        required = {"requirement": {"force_2": force, "length_2": 70}, "inspection_tolerance": own}
        found = conflict(HEADLINE | required)
        assert said in found and bool(said) == bool(found)

    def test_so_must_those_of_a_systems_members(self):
        required = {"force_2": 620, "length_2": 65.22, "load_tolerance": 0.02}
        assert "or more, but the design’s requirement" in conflict(nest(requirement=required))
