"""Each rule of the verdict, on a spring that would otherwise be flattered or wronged."""

import math

import pytest
from pytest import approx

from calculations.engine import calculate
from calculations.engine.materials import MATERIALS
from calculations.engine.search import search
from calculations.engine.search.fixing import fix

from ...support.springs import example, results, shear_stress, statuses, wahl

COIL = {"wire_diameter": 3, "mean_diameter": 24, "active_coils": 8, "free_length": 66}
COIL |= {"end_condition": 0.5, "force_2": 150}
PULL = {"type": "extension", "wire_diameter": 2, "mean_diameter": 16, "body_coils": 20}
PULL |= {"initial_tension": 20, "hook_radius_2": 5, "force_2": 80}
TWIST = {"type": "torsion", "wire_diameter": 2, "mean_diameter": 18, "body_coils": 10}
SHIGLEY = {"method": "shigley"}


def stressed(stress, d=3, **more):
    """From zero to this Wahl stress, at an index of 8."""
    force = stress / (wahl(8) * shear_stress(1, d, 8 * d))
    shape = {"wire_diameter": d, "mean_diameter": 8 * d, "free_length": 22 * d}
    return COIL | shape | {"force_2": force} | more


def said(request, id):
    return next(f.message for f in calculate(request).findings if f.id == id)


def zimmerli_from_zero(strength, point=(241, 379)):
    ultimate = 0.67 * strength
    return 2 / ((1 - point[1] / ultimate) / point[0] + 1 / ultimate)


class TestFatigueData:
    MUSIC = 2211 / 3**0.145

    @pytest.mark.parametrize(
        ("more", "allowed"),
        [
            ({"material": "302", "shot_peened": True}, 0.33 * 2065 / 3**0.263),
            ({"material": "1.4310", "tensile_strength": 1600}, 0.30 * 1600),
            ({"cycles": 1e5}, 0.36 * MUSIC),
            ({"cycles": 1e7}, min(0.30 * MUSIC, zimmerli_from_zero(MUSIC))),
            ({"shot_peened": True}, 0.36 * MUSIC),
            ({"material": "A232"}, zimmerli_from_zero(2005 / 3**0.168)),
        ],
    )
    def test_what_governs(self, more, allowed):
        spring = stressed(400, duty="dynamic", **SHIGLEY) | more
        assert results(spring)["fatigue_safety_factor"] == approx(allowed / 400)

    def test_a_borrowed_table_is_marked_as_assumed(self):
        steps = calculate(stressed(300, material="1.4310", duty="dynamic")).steps
        assert next(s for s in steps if s.quantity.name == "cyclic_fraction").is_doubtful

    @pytest.mark.parametrize(
        ("cycles", "share", "status"),
        [
            (3e5, 0.32, "warn"),
            (3e5, 0.345, "unknown"),  # between the tables for 1e5 and 1e6
            (3e5, 0.37, "fail"),
            (2e4, 0.37, "unknown"),
            (1e6, 0.345, "fail"),
        ],
    )
    def test_a_longer_life_cannot_fail_it(self, cycles, share, status):
        spring = stressed(share * self.MUSIC, cycles=cycles, **SHIGLEY)
        assert statuses(spring)["fatigue"] == status

    @pytest.mark.parametrize(("stress", "status"), [(200, "unknown"), (500, "fail")])
    def test_a_shorter_life_cannot_pass_it(self, stress, status):
        assert statuses(stressed(stress, material="302", cycles=1e8))["fatigue"] == status

    @pytest.mark.parametrize("grade", ["SL", "SM"])
    @pytest.mark.parametrize(
        "more", [{}, SHIGLEY, {"fatigue_criterion": "gerber"}, {"endurance_strength": 300}]
    )
    def test_a_static_grade_gets_no_pass(self, grade, more):
        spring = stressed(100, material=grade, cycles=1e6) | more
        assert statuses(spring)["fatigue"] in ("unknown", "warn")

    def test_a_weaker_wire_does_not_endure_more(self):
        spring = stressed(400, material="DH", cycles=1e7, **SHIGLEY)
        weak = results(spring, tensile_strength=1000)["fatigue_safety_factor"]
        assert weak < results(spring)["fatigue_safety_factor"]

    def test_a_chosen_criterion_keeps_its_figure_but_cannot_hide_a_failure(self):
        spring = stressed(560, material="302", cycles=1e7, shot_peened=True, **SHIGLEY)
        chosen = spring | {"fatigue_criterion": "goodman"}
        book = zimmerli_from_zero(2065 / 3**0.263, (398, 534)) / 560
        assert book > 1.5 and results(chosen)["fatigue_safety_factor"] == approx(book)
        assert (statuses(spring)["fatigue"], statuses(chosen)["fatigue"]) == ("fail", "warn")

    @pytest.mark.parametrize("type", ["conical", "progressive"])
    def test_varying_springs_use_the_compression_table(self, type):
        spring = example(type, material="A228", cycles=1e5, **SHIGLEY)
        assert results(spring)["cyclic_fraction"] == 0.36

    @pytest.mark.parametrize("type", ["compression", "extension", "torsion", "disc"])
    def test_calling_a_cycled_spring_static_does_not_pass_it(self, type):
        assert statuses(example(type, duty="static", cycles=1e6))["fatigue"] == "warn"


class TestDiagram:
    @pytest.mark.parametrize(
        ("stress", "more", "status"),
        [
            (350, {"d": 8.5, "material": "FDC"}, "fail"),  # 260 MPa at 8 mm
            (200, {"d": 8.5, "material": "FDC"}, "unknown"),
            (480, {"cycles": 1e7}, "fail"),  # 425 MPa
            (480, {"cycles": 1e5}, "warn"),
            (650, {"cycles": 2e6}, "fail"),  # 602 MPa, for peened wire at 1e6
            (480, {"material": "DM"}, "fail"),
            (300, {"material": "DM"}, "na"),
            (300, {"surface_factor": 0.8, "size_factor": 0.8}, "fail"),
            (480, {"surface_factor": 1.5}, "fail"),
            (300, {"required_fatigue_factor": 2}, "warn"),
            (300, {"required_fatigue_factor": 1.4}, "pass"),
            (480, {"endurance_strength": 600}, "warn"),
            (100, {"d": 20, "material": "51CrV4", "cycles": 1e5}, "unknown"),  # for peened bar
        ],
    )
    def test_it_cuts_one_way_and_heeds_the_users_factors(self, stress, more, status):
        assert statuses(stressed(stress, duty="dynamic", **more))["fatigue_diagram"] == status

    def test_derating_shortens_the_stroke(self):
        spring = stressed(300, duty="dynamic", force_1=50)
        full, derated = (results(spring, surface_factor=k) for k in (1, 0.6))
        name = "permissible_stroke_stress"
        assert derated[name] == approx(0.6 * full[name])

    @pytest.mark.parametrize("share", [0, 0.5, 0.95])
    def test_its_factor_takes_both_stresses_to_the_line(self, share):
        spring = COIL | {"duty": "dynamic", "force_1": 150 * share, "surface_factor": 0.7}
        factor = results(spring)["diagram_safety_factor"]
        there = results(spring, force_1=150 * share * factor, force_2=150 * factor)
        assert there["diagram_stress_2"] == approx(there["permissible_upper_stress"])

    def test_an_entered_endurance_strength_governs(self):
        spring = stressed(300, duty="dynamic", endurance_strength=120)
        assert statuses(spring)["fatigue"] == "fail"


class TestPeening:
    @pytest.mark.parametrize(
        "spring", [PULL, TWIST | {"moment_2": 500, "material": "A228", "cycles": 1e6}]
    )
    def test_close_wound_coils_and_hooks_get_no_credit(self, spring):
        plain, peened = (spring | {"duty": "dynamic", "shot_peened": p} for p in (False, True))
        assert results(peened) == results(plain) and calculate(peened).unused == ["shot_peened"]

    def test_open_coils_do(self):
        spring = TWIST | {"moment_2": 500, "material": "A228", "cycles": 1e6, "coil_gap": 1}
        assert results(spring, shot_peened=True)["repeated_fraction"] == 0.6

    @pytest.mark.parametrize(
        ("d", "share", "status"), [(0.8, 0.235, "warn"), (0.8, 0.2, "pass"), (1, 0.235, "pass")]
    )
    def test_a_pass_that_needs_it_on_thin_wire_warns(self, d, share, status):
        spring = stressed(share * 2211 / d**0.145, d, cycles=1e6, shot_peened=True, **SHIGLEY)
        assert statuses(spring)["fatigue"] == status


class TestHooks:
    def test_the_lever_is_the_loops_radius(self):
        K_A = (4 * 12**2 - 12 - 1) / (4 * 12 * 11)
        stress = 80 * (K_A * 32 * 12 / (math.pi * 8) + 1 / math.pi)
        assert results(PULL, hook_radius_1=12)["hook_bending_stress"] == approx(stress)

    @pytest.mark.parametrize(
        ("force", "more", "status"),
        [
            (140, {}, "warn"),  # 0.82 of the tensile strength
            (140, SHIGLEY, "fail"),
            (140, {"hook_bending_fraction": 0.75}, "fail"),
            (175, {}, "fail"),
            (175, {"hook_bending_fraction": 1.2}, "fail"),
        ],
    )
    def test_a_borrowed_limit_warns_and_the_wires_strength_fails(self, force, more, status):
        assert statuses(PULL | {"force_2": force} | more)["hook_bending"] == status

    def test_it_says_whose_limit_it_is(self):
        assert "Shigley's" in said(PULL | {"force_2": 140}, "hook_bending")

    def test_an_assumed_bend_does_not_pass_what_a_tighter_one_would_fail(self):
        spring = PULL | {"force_2": 92}
        assert statuses(spring, hook_radius_2=2, **SHIGLEY)["hook_torsion"] == "fail"
        assert statuses(spring, hook_radius_2=None, **SHIGLEY)["hook_torsion"] == "warn"

    @pytest.mark.parametrize("point", [{"deflection_2": 20}, {"length_2": 90}, {"stroke": 20}])
    def test_a_stretch_needs_the_initial_tension(self, point):
        spring = PULL | {"force_2": None, "initial_tension": None} | point
        assert statuses(spring)["initial_tension"] == "warn"

    def test_so_does_a_member_of_a_stretched_system(self):
        member = {n: v for n, v in PULL.items() if n not in ("force_2", "initial_tension")}
        system = {"arrangement": "series", "springs": [member, member]}
        assert statuses(system, deflection_2=30)["initial_tension"] == "warn"
        assert statuses(system, force_2=50)["initial_tension"] == "na"


class TestTemperature:
    def test_every_grade_has_a_range(self):
        for grade in MATERIALS.values():
            names = ("lowest_temperature", "service_temperature", "highest_temperature")
            low, service, high = map(grade.figure, names)
            assert low < 20 < service <= high, grade.id

    @pytest.mark.parametrize(
        ("grade", "t", "id", "status"),
        [
            ("FDC", 160, "scope", "unknown"),
            ("FDC", -196, "temperature", "warn"),
            ("TDCrV", 205, "scope", "unknown"),
            ("51CrV4", 240, "scope", "unknown"),
            ("316", -196, "temperature", "pass"),
        ],
    )
    def test_a_missing_limit_is_borrowed(self, grade, t, id, status):
        assert statuses(COIL, material=grade, temperature=t)[id] == status

    @pytest.mark.parametrize("hot", [{}, {"active_coils": None, "rate": 6.86}])
    def test_a_hot_spring_is_assembled_cold(self, hot):
        spring = COIL | {"material": "FDSiCr", "free_length": 78, "force_2": None, "length_2": 38}
        cold = next(f for f in calculate(spring).findings if f.id == "stress")
        found = calculate(spring | hot | {"temperature": 250})
        stress = next(f for f in found.findings if f.id == "stress")
        assert found.results["static_safety_factor"] > 1.3 and stress.status.key == "warn"
        assert stress.value == approx(cold.value, rel=1e-3) and "At 20" in stress.message

    def test_and_so_is_a_system_with_each_of_its_members(self):
        member = {n: v for n, v in COIL.items() if n != "force_2"} | {"free_length": 78}
        system = {"arrangement": "parallel", "springs": [member, member], "deflection_2": 40}
        found = calculate(system | {"material": "FDSiCr", "temperature": 250})
        for part in (found, *found.members):
            assert next(f for f in part.findings if f.id == "stress").status.key == "warn"

    @pytest.mark.parametrize("t", [-40, 80])
    def test_the_search_allows_for_it(self, t):
        job = {"force_1": 100, "force_2": 400, "min_stroke": 30, "temperature": t}
        designs = search(job).designs
        assert designs and all(calculate(inputs).verdict.key == "pass" for inputs, _ in designs)


class TestStrength:
    @pytest.mark.parametrize(("stress", "status"), [(600, "unknown"), (900, "fail")])
    def test_thinner_wire_can_fail_it_but_not_pass_it(self, stress, status):
        spring = stressed(stress, 12, material="A401", **SHIGLEY)  # 774 MPa at 9.525 mm
        assert statuses(spring)["stress"] == status and not results(spring)["tensile_strength"]

    @pytest.mark.parametrize(("length", "share"), [(66, 0.6), (160, 0.45)])
    def test_presetting_counts_only_where_it_can_be_done(self, length, share):
        found = results(COIL, free_length=length, preset=True, **SHIGLEY)
        factor = 1 + 0.5 / 8 if share == 0.6 else wahl(8)
        assert (found["allowable_fraction"], found["correction_factor"]) == approx((share, factor))

    def test_bar_is_limited_by_its_solid_stress(self):
        found = results(stressed(500, 15, material="51CrV4"))
        assert found["allowable_stress"] == approx(874 * 0.5 / 0.56)

    def test_only_bar_is_coiled_hot(self):
        spring = stressed(300, 10, coiling="hot")
        assert statuses(spring)["scope"] == "unknown"
        assert results(spring)["permissible_solid_stress"] == approx(0.56 * 1410)

    @pytest.mark.parametrize(("stress", "status"), [(1300, "warn"), (2100, "fail")])
    def test_no_allowable_passes_what_the_wire_cannot_bear(self, stress, status):
        assert statuses(stressed(stress, allowable_stress=5000))["stress"] == status

    @pytest.mark.parametrize(
        ("own", "slip"),
        [
            ({"shear_modulus": 8000}, "kgf/mm²"),
            ({"shear_modulus": 11_500}, "ksi"),
            ({"shear_modulus": 200_000}, "elastic modulus"),
            ({"elastic_modulus": 137_000}, "Check its unit"),
            ({"density": 785}, "decimal point"),
            ({"tensile_strength": 3500}, "certificate"),
            ({"load_factor": 0.5}, "less than its load"),
        ],
    )
    def test_an_unlikely_own_value_is_named(self, own, slip):
        assert statuses(COIL | own)["data"] == "warn" and slip in said(COIL | own, "data")

    def test_music_wires_fit_is_owned_up_to_where_it_is_used(self):
        assert "6.6 %" in said(COIL | SHIGLEY, "data")
        assert "6.6 %" not in said(COIL | SHIGLEY | {"tensile_strength": 1800}, "data")


class TestShapeAndFit:
    SHORT = {"wire_diameter": 2, "mean_diameter": 16, "active_coils": 8, "free_length": 60}
    STACK = {"arrangement": "series", "springs": [SHORT] * 3, "force_2": 110}

    def test_a_stack_buckles_as_one_column(self):
        whole = results(self.SHORT, free_length=180, active_coils=24)["buckling_deflection"]
        assert results(self.STACK)["buckling_deflection"] == approx(whole)
        assert statuses(self.STACK)["buckling"] == "fail"
        assert statuses(self.STACK, guided=True)["buckling"] == "pass"

    def test_however_it_is_grouped(self):
        pair = {"type": "system", "arrangement": "series", "springs": [self.SHORT] * 2}
        assert results(self.STACK, springs=[pair, self.SHORT])["column_length"] == 180

    @pytest.mark.parametrize(
        ("guide", "status"),
        [
            ({"bore_diameter": 13.4}, "pass"),
            ({"bore_diameter": 13.6}, "fail"),
            ({"rod_diameter": 6}, "fail"),
            ({"bore_diameter": 60, "rod_diameter": 8}, "pass"),
        ],
    )
    def test_a_guide_must_be_close(self, guide, status):
        long = {"wire_diameter": 1, "mean_diameter": 10, "active_coils": 30, "free_length": 150}
        assert statuses(long | guide, deflection_2=60, guided=True)["buckling"] == status

    @pytest.mark.parametrize("type", ["compression", "extension", "conical", "system"])
    @pytest.mark.parametrize(("ratio", "status"), [(0.5, "pass"), (1, "warn"), (3, "pass")])
    def test_a_mass_driven_at_resonance(self, type, ratio, status):
        spring = example(type, attached_mass=2)
        natural = math.sqrt(results(spring)["rate"] * 1000 / 2) / (2 * math.pi)
        assert statuses(spring, operating_frequency=ratio * natural)["resonance"] == status

    def test_a_torsion_spring_surges_too(self):
        """Half the root of its stiffness over its coils' inertia, in SI units."""
        stiffness = 206e9 * 0.002**4 / (64 * 0.018 * 10)
        inertia = 7850 * math.pi**2 * 0.002**2 * 0.018 * 10 / 4 * 0.009**2
        natural = math.sqrt(stiffness / inertia) / 2
        assert results(TWIST)["surge_frequency"] == approx(natural)
        assert statuses(TWIST, operating_frequency=natural / 3)["surge"] == "fail"

    @pytest.mark.parametrize("grade", ["A228", "B159"])
    def test_the_reserve_is_kept_from_the_largest_solid_length(self, grade):
        spring = {"wire_diameter": 1, "mean_diameter": 5, "active_coils": 30, "material": grade}
        spring |= {"free_length": 34.4, "length_2": 32.4} | SHIGLEY
        assert statuses(spring)["clearance"] == "warn"
        assert statuses(spring, wire_tolerance=0)["clearance"] == "pass"

    @pytest.mark.parametrize(
        "spring", [example("conical"), example("progressive"), stressed(300, 20, material="51CrV4")]
    )
    def test_a_fit_with_no_tolerance_takes_a_cylinders(self, spring):
        tight = spring | {"bore_diameter": results(spring)["solid_outside_diameter"] + 0.2}
        assert statuses(tight)["fit"] == "warn" and "assumed" in said(tight, "fit")

    @pytest.mark.parametrize(
        "spring",
        [
            COIL | {"mean_diameter": 120, "force_2": 1},
            COIL | {"mean_diameter": 10.5},
            PULL | {"body_coils": 2},
            TWIST | {"mean_diameter": 50},
            stressed(300, 6, material="51CrV4"),
        ],
    )
    def test_outside_the_standards_scope(self, spring):
        assert statuses(spring)["scope"] == "warn"

    @pytest.mark.parametrize(("hand", "status"), [("left", "pass"), ("right", "warn")])
    def test_nested_springs_of_one_hand(self, hand, status):
        outer, inner = example("system")["springs"]
        nest = example("system", springs=[outer | {"hand": "right"}, inner | {"hand": hand}])
        assert statuses(nest)["fit"] == status

    @pytest.mark.parametrize(("sets", "status"), [(44, "pass"), (45, "warn")])
    def test_a_long_stack_of_discs(self, sets, status):
        assert statuses(example("disc", in_series=sets))["slenderness"] == status

    def test_a_cycled_disc_needs_a_preload(self):
        spring = example("disc", permissible_stress_range=2000)
        assert [statuses(spring, force_1=F)["fatigue"] for F in (0, 1200)] == ["warn", "pass"]

    def test_a_disc_with_contact_flats_is_not_called_flat(self):
        assert "nominal cone height" in said(example("disc", reduced_thickness=1.65), "solid")


class TestFurtherWaysToFail:
    DISC = {"type": "disc", "outside_diameter": 40, "inside_diameter": 20.4, "thickness": 2.25}
    DISC |= {"free_height": 3.15, "deflection_1": 0.2, "deflection_2": 0.5}
    CONE = {"type": "conical", "wire_diameter": 3, "active_coils": 30, "free_length": 190}
    CONE |= {"small_mean_diameter": 18, "large_mean_diameter": 36, "force_2": 90, "guided": True}
    LONG = TWIST | {"body_coils": 60, "angle_2": 900}

    @pytest.mark.parametrize(
        ("sound", "change", "id", "status"),
        [
            (COIL, {"load_factor": 2}, "solid", "warn"),  # solid at 269 N
            (COIL | {"end_condition": 2, "force_2": 40}, {"load_factor": 2}, "buckling", "warn"),
            (COIL, {"total_coils": 8}, "scope", "warn"),
            (
                COIL | SHIGLEY,
                {"free_length": 120, "allowable_stress": 2000},
                "solid_stress",
                "warn",
            ),
            (CONE, {"bore_diameter": 42}, "buckling", "fail"),
            (LONG | {"arbor_diameter": 13}, {"arbor_diameter": 2}, "buckling", "warn"),
            (LONG | {"cycles": 1e9}, {"repeated_fraction": 1.2}, "data", "warn"),
            (PULL, {"active_coils": 2.5}, "scope", "warn"),
            (PULL, {"free_length": 43}, "scope", "warn"),
            (PULL, {"hook_radius_1": 20}, "scope", "warn"),
            (PULL, {"hook_radius_2": 50}, "scope", "warn"),
            (DISC, {"inside_diameter": 4}, "scope", "warn"),
            (DISC, {"in_parallel": 20}, "scope", "warn"),
            (DISC, {"thickness": 1, "free_height": 2.4, "in_series": 2}, "scope", "warn"),
            (DISC, {"allowable_stress": 9000}, "data", "warn"),
            (DISC, {"permissible_stress_range": 9000}, "data", "warn"),
        ],
    )
    def test_one_change_takes_the_pass_away(self, sound, change, id, status):
        assert (statuses(sound)[id], statuses(sound | change)[id]) == ("pass", status)

    def test_a_stack_surges_as_one_spring(self):
        member = {"wire_diameter": 3, "mean_diameter": 30, "active_coils": 5, "free_length": 45}
        stack = {"arrangement": "series", "springs": [member] * 4, "operating_frequency": 17}
        whole = results(member, active_coils=20, free_length=180)["surge_frequency"]
        assert results(stack)["surge_frequency"] == approx(whole)
        assert statuses(stack)["surge"] == "fail"

    def test_a_shock_reaches_a_member_that_engages_late(self):
        main = {"wire_diameter": 5, "mean_diameter": 50, "active_coils": 6, "free_length": 115}
        helper = {"wire_diameter": 2, "mean_diameter": 10, "active_coils": 3, "free_length": 20}
        system = {"arrangement": "parallel", "springs": [main, helper | {"engages_after": 30}]}
        assert statuses(system, force_2=700)["stress"] == "fail"
        assert statuses(system, force_2=250, load_factor=2.8)["stress"] == "fail"

    def test_doubtful_peening_is_blamed_for_fatigue_alone(self):
        member = {"wire_diameter": 0.85, "mean_diameter": 7.37, "active_coils": 4}
        system = {"type": "system", "arrangement": "parallel", "material": "astm-a313-302"}
        system |= {"springs": [member | {"free_length": 11.03}] * 2, "length_2": 6.02}
        system |= {"temperature": 240, "cycles": 1e7, "shot_peened": True, "load_factor": 1.2}
        blamed = {f.id for f in calculate(system).findings if "credit for peening" in f.message}
        assert statuses(system)["solid"] == "warn" and blamed <= {"fatigue", "fatigue_diagram"}

    def test_an_input_that_acts_is_not_called_unused_in_the_warm(self):
        spring = example("conical") | SHIGLEY | {"temperature": 60, "coiling": "hot"}
        assert statuses(spring)["scope"] == "unknown" and calculate(spring).unused == []

    def test_a_rod_runs_through_the_whole_nest(self):
        outer, inner = example("system")["springs"]
        nest = example("system", springs=[outer | {"rod_diameter": 38}, inner])
        assert statuses(nest)["fit"] == "warn"


class TestTolerances:
    def test_din_2097(self):
        found = results(PULL)  # 70 mm long, at an index of 8
        assert (found["diameter_tolerance"], found["free_length_tolerance"]) == (0.3, 1.5)
        assert results(PULL, free_length=500)["free_length_tolerance"] == approx(7.5)
        assert results(PULL, tolerance_grade=1)["free_length_tolerance"] is None

    def test_din_2194(self):
        found = results(TWIST, leg_length_1=40, tolerance_grade=3)
        coil_term = 0.803 + 8 / 50 - 1 / 300
        expected = {
            "diameter_tolerance": 0.025 * 18 * 1.6 / 2**0.17,
            "free_angle_tolerance": 2.4 * 10**0.76 * 3 * 1.6,
            "moment_tolerance": 1.3 * 104 * 8 * 1.6 / (10**0.24 * 3),
            "body_length_tolerance": 0.06 * 2**0.83 * 1.243 * 10 * coil_term * 1.6,
            "leg_length_tolerance_1": (0.4 + 1.6) * 1.3,
        }
        assert {name: found[name] for name in expected} == approx(expected)
        assert results(TWIST, material="Inconel")["moment_tolerance"] is None


class TestFixIt:
    def test_a_certificate_stays_with_its_wire(self):
        spring = stressed(1500, 1, tensile_strength=2400, wire_tolerance=0.004)
        designs = fix(spring, calculate(spring))[0].designs
        assert any(inputs["wire_diameter"] != 1 for inputs, _ in designs)
        for inputs, _ in designs:
            own = inputs.keys() & {"tensile_strength", "wire_tolerance"}
            assert len(own) == (2 if inputs["wire_diameter"] == 1 else 0)

    def test_a_poor_certificate_is_not_mended_by_forgetting_it(self):
        spring = stressed(600, tensile_strength=1100)
        designs = fix(spring, calculate(spring))[0].designs
        assert designs
        assert all(i["wire_diameter"] != 3 or "tensile_strength" in i for i, _ in designs)

    def test_hook_radii_stay_with_their_spring(self):
        spring = PULL | {"force_2": 300, "hook_radius_1": 8}
        designs = fix(spring, calculate(spring))[0].designs
        assert designs and not any("hook_radius_1" in inputs for inputs, _ in designs)
