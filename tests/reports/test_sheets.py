"""What the manufacturing sheet says, and its PDF."""

import math
import re

import pytest
from pytest import approx

from calculations.engine import TYPES, calculate
from reports.sheet import pictures
from reports.sheet.gaps import gaps
from reports.sheet.specification import pages

from ..support.documents import pdf_pages, squeezed
from ..support.pdfa import broken_rules
from ..support.realistic import springs
from ..support.reviews import PASSING, release
from ..support.springs import HEADLINE, example

#: 620 N at 28 mm and 120 °C.
VALVE = {
    "material": "en10270-2-vdsicr",
    "wire_diameter": 4,
    "mean_diameter": 26,
    "active_coils": 3.5,
    "force_2": 620,
    "length_2": 28,
    "temperature": 120,
}
#: The moduli of these steels fall by 0.025 % a kelvin.
WARM = 1 - 0.25e-3 * 100


def page_of(request, number=0):
    return pages(calculate(request))[number]


def rows_of(request, number=0):
    return {row.label: row for row in page_of(request, number).rows}


def number_in(text):
    return float(re.search(r"[\d.]+", text.replace("\u202f", ""))[0])


def nest(**changes):
    outer, inner = example("system")["springs"]
    members = [outer | {"hand": "right"}, inner | {"hand": "left", "name": "Inner"}]
    return example("system", springs=members, **changes)


class TestInspectionLoads:
    def test_a_hot_spring_is_inspected_cold_at_the_same_length(self):
        loads = page_of(VALVE).loads
        [load] = loads.rows
        assert (load.position, load.in_service) == ("28\u00a0mm", "620\u00a0N")
        assert number_in(load.load) == round(620 / WARM, 1)
        assert loads.headings[3::2] == ("Force at 20\u00a0°C", "Force in service, 120\u00a0°C")

    def test_the_tolerance_is_that_of_the_cold_load(self):
        w, n = 6.5, 3.5
        index_term = -0.84 * 0.65**3 + 3.781 * 0.65**2 - 4.244 * 0.65 + 2.274
        a_F, k_f = 65.92 * 4**3.3 / (4 * w) ** 1.6 * index_term, 0.803 + 1.6 / n - 1 / (3 * n**2)
        allowed = a_F * k_f + 0.015 * 620 / WARM
        assert number_in(page_of(VALVE).loads.rows[0].tolerance) == math.floor(allowed)

    @pytest.mark.parametrize("type", TYPES)
    def test_every_type_is_stiffer_at_the_inspectors_temperature(self, type):
        request = example(type, temperature=120)
        load = page_of(request).loads.rows[-1]
        hot, wound_in = request.get("force_2") or request["moment_2"], 20 * (type == "extension")
        assert number_in(load.in_service) == hot
        assert number_in(load.load) == approx(wound_in + (hot - wound_in) / WARM, rel=5e-4)

    def test_coils_solved_from_a_hot_rate_stay_as_they_are(self):
        request = VALVE | {"active_coils": None, "rate": 39}
        assert number_in(page_of(request).loads.rows[0].load) == round(620 / WARM, 1)
        assert rows_of(request)["Rate at 20\u00a0°C"].value == "40\u00a0N/mm"

    def test_a_member_is_inspected_at_its_own_travel(self):
        rates = [81_500 * d**4 / (8 * D**3 * n) for d, D, n in ((5, 45, 6.5), (3.2, 30, 8.5))]
        travel = (620 / WARM + 15 * rates[1]) / sum(rates)  # the inner one is 15 mm shorter
        [load] = page_of(nest(temperature=120), 2).loads.rows
        assert number_in(load.position) == approx(110 - travel, abs=0.005)
        assert number_in(load.load) == approx(rates[1] * (travel - 15), abs=0.05)

    def test_a_tolerance_of_ones_own_replaces_the_standards(self):
        loads = page_of(HEADLINE | {"inspection_tolerance": "5 %"}).loads.rows
        assert [number_in(load.tolerance) for load in loads] == [5, 20]

    def test_a_load_beyond_solid_is_not_asked_of_the_maker(self):
        page = page_of(HEADLINE | {"force_2": 900})
        assert page.loads.rows[2].name == "Test"
        assert page.loads.rows[1].cells[1:5] == ("Beyond solid", "", "Cannot be measured", "")
        assert "travel to solid" in page.failure

    @pytest.mark.parametrize(
        ("material", "said"),
        [
            ("astm-a401", "rest on an assumed figure"),
            ("en12166-cusn6", ""),
            ("titanium-beta", "is not known"),
        ],
    )
    def test_it_says_when_the_cold_loads_are_in_doubt(self, material, said):
        remarks = " ".join(page_of(VALVE | {"material": material}).loads.remarks)
        assert said in remarks and bool(said) == bool(remarks)

    def test_one_disc_is_tested_as_the_standard_does(self):
        # Size B 45 is listed with 3660 N at three quarters of its cone, +15 % and -7.5 %.
        test = page_of(example("disc", in_parallel=2)).loads.rows[0]
        force = number_in(test.load)
        assert (number_in(test.position), force) == (2.075, approx(3660, rel=0.005))
        assert test.tolerance == f"+{int(0.15 * force)}/−{int(0.075 * force)}\u00a0N"
        rows = rows_of(example("disc"))
        assert rows["Outside diameter"].tolerance == "0/−0.25\u00a0mm"
        assert rows["Thickness"].tolerance == "+0.04/−0.12\u00a0mm"


class TestWhatItStates:
    def test_a_torsion_spring_has_its_angles_and_one_body_length(self):
        page = page_of(example("torsion", hand="left", moment_2=None, angle_2=60))
        rows = {row.label: row for row in page.rows}
        assert rows["Free angle between legs"].value == "90°"
        assert number_in(rows["Free angle between legs"].tolerance) == int(2.4 * 6.25**0.76 * 3)
        assert page.loads.rows[1].cells[1:3] == ("30°", "60°")
        assert [label for label in rows if "Body length" in label] == ["Body length, unloaded"]

    @pytest.mark.parametrize(
        ("request_", "labels"),
        [
            (
                example("torsion", leg_length_1=0, leg_length_2=None, moment_1=400),
                ["Finish", "Leg 1", "Leg 2", "Hand of coil", "What the maker may adjust"],
            ),
            (
                example("extension", hook_type="open_hook", initial_tension=None, finish="Oiled")
                | {"maker_adjusts": "free_length_and_coils"},
                [
                    "Initial tension",
                    "Angle between hooks",
                    "Opening of hooks",
                    "Inspection tolerance",
                ],
            ),
            (
                example("conical", finish="Oiled", maker_adjusts="free_length"),
                ["Tolerance on the coil diameter", "Inspection tolerance"],
            ),
            (
                HEADLINE
                | {"finish": "Oiled", "maker_adjusts": "nothing"}
                | dict.fromkeys(("free_length", "force_1", "force_2")),
                ["Force 2", "Free length"],
            ),
            (
                example("system", finish="Oiled", springs=[{"rate": 5, "name": "Pad"}]),
                ["Spring 1, Pad: wire and dimensions"],
            ),
        ],
    )
    def test_gaps_are_named_and_marked(self, request_, labels):
        analysis = calculate(request_)
        assert [gap.label for gap in gaps(analysis)] == labels
        page = pages(analysis)[-1]
        assert len(page.gaps) == len(labels)
        cells = [cell for row in (*page.rows, *page.loads.rows) for cell in row]
        assert cells.count("Not stated") >= len(labels)

    def test_only_a_nest_needs_its_hands(self):
        def asked(**changes):
            return [gap.name for gap in gaps(calculate(example("system", **changes)))]

        assert asked().count("hand") == 2 and asked().count("finish") == 1
        assert "hand" not in asked(arrangement="parallel")

    def test_defaults_are_assumed_until_chosen_or_confirmed(self):
        def assumed(**changes):
            return {label for label, row in rows_of(HEADLINE | changes).items() if row.mark}

        usual = {"Ends", "Tolerances", "Temperature", "Duty", "Hand of coil", "Presetting"}
        assert assumed() == {*usual, "Shot peening"}
        assert assumed(end_type="closed_ground", shot_peened=False) == usual - {"Ends"}
        assert assumed(defaults_confirmed=True) == set()

    def test_a_doubtful_material_figure_stays_marked(self):
        confirmed = HEADLINE | {"defaults_confirmed": True}
        music_wire = rows_of(confirmed | {"material": "astm-a228"})
        assert music_wire["Wire diameter"].tolerance_mark == "assumed"
        bar = confirmed | {"material": "en10089-51crv4", "wire_diameter": 10, "mean_diameter": 60}
        assert rows_of(bar)["Tensile strength"].mark == "unverified"
        assert rows_of(bar | {"tensile_strength": 1400})["Tensile strength"].mark == ""

    @pytest.mark.parametrize(
        ("changes", "said"),
        [
            ({}, "Yes"),
            ({"method": "shigley"}, "No"),
            ({"preset": False}, "No, although"),
            ({"free_length": 600, "preset": True}, "Not to solid"),
        ],
    )
    def test_the_maker_is_told_of_presetting_that_the_calculation_counts_on(self, changes, said):
        assert rows_of(HEADLINE | changes)["Presetting"].value.startswith(said)

    def test_presetting_names_its_load_and_warns_of_the_set(self):
        # 4 N/mm over the 122 mm to solid; with 40 mm more the stress there is above 0.56 Rm.
        said = [rows_of(HEADLINE | {"free_length": L})["Presetting"].value for L in (170, 210)]
        assert "closed solid, about 488\u00a0N" in said[0] and "set that" not in said[0]
        assert "648\u00a0N. Allow for the set that it takes" in said[1]

    def test_a_disc_says_how_it_is_hardened_and_preset(self):
        rows = rows_of(example("disc", reduced_thickness=1.65))
        assert rows["Hardness"].value == "To EN 16983"
        assert rows["Presetting"].value == "Yes: pressed flat, to 1.65\u00a0mm"
        assert "No width is given" in rows["Contact flats"].value

    @pytest.mark.parametrize(
        ("changes", "said"),
        [
            ({}, "At least 1740"),
            ({"material": "astm-a228"}, "As the grade's standard. The calculation assumed 1808"),
            ({"material": "astm-a228", "tensile_strength": 1800}, "At least 1800"),
        ],
    )
    def test_a_fitted_strength_is_no_demand(self, changes, said):
        # Shigley's fit for music wire: 2211 / 4^0.145.
        assert rows_of(HEADLINE | changes)["Tensile strength"].value == f"{said}\u00a0MPa"

    def test_the_assembly_names_what_its_members_lack(self):
        assert page_of(nest(finish="Oiled")).gaps == ["What the maker may adjust (springs 1, 2)"]

    def test_what_may_be_adjusted_keeps_only_a_tolerance_of_ones_own(self):
        free = HEADLINE | {"maker_adjusts": "free_length"}
        assert rows_of(free)["Free length"].tolerance == "may vary"
        assert rows_of(free)["Total coils"].tolerance == "ref."
        assert number_in(rows_of(free | {"free_length_tolerance": 6})["Free length"].tolerance) == 6

    @pytest.mark.parametrize(
        ("type", "own", "said"),
        [
            ("compression", None, "EN 15800, grade 2"),
            ("compression", 0.1, "As stated; others to EN 15800, grade 2"),
            ("extension", 0.1, "As stated; others to DIN 2097, grade 2"),
            ("torsion", 0.1, "As stated; others to DIN 2194, grade 2"),
            ("progressive", 0.1, "As stated"),
        ],
    )
    def test_the_standard_is_credited_only_with_its_own_tolerances(self, type, own, said):
        rows = rows_of(example(type, diameter_tolerance=own))
        assert rows["Tolerances"].value == said
        assert (rows["Outside diameter"].tolerance == "±\u00a00.1\u00a0mm") == bool(own)

    def test_the_drawing_has_the_figures_of_the_tables(self):
        page = page_of(example("compression", units="us", **TYPES["compression"].us_example))
        labels = [dimension.label for dimension in pictures.scene(page).dimensions]
        assert f"L_2 = {page.loads.rows[1].position.split()[0]}" in labels

    @pytest.mark.parametrize("type", TYPES)
    def test_any_spring_has_a_sheet_with_no_figure_missing(self, type):
        for request in springs(type, 12):
            for page in pages(calculate(request)):
                assert not re.search("nan|inf|—", str([page.rows, page.members])), request
                assert pictures.scene(page) and pictures.diagram(page).render()


class TestThePdf:
    @pytest.mark.parametrize("type", [type for type in TYPES if type != "system"])
    def test_a_spring_takes_one_page_of_letter(self, owner, issue, type):
        design = owner.save(example(type), notes="Pack in tens.")
        [page] = pdf_pages(issue(design, kind="sheet", paper="letter", units="us"))
        assert "Not stated, and to be agreed" in page and "Notes Pack in tens." in page
        assert "ksi" in page and "psi" not in page and " g)" in page

    def test_a_system_has_a_page_for_each_member(self, owner, issue):
        content = issue(owner.save(nest(finish="Zinc <b>flake")), kind="sheet")
        assembly, outer, inner = found = pdf_pages(content)
        assert "Spring 2, Inner 3.2 mm 33.2 mm 95 mm 10.5 Left hand Engages after 15 mm" in assembly
        assert "Hand of coil Right hand" in outer and "50 mm ± 0.8 mm" in outer
        assert "Hand of coil Left hand" in inner and "Finish Zinc <b>flake" in inner
        assert all("DRAFT" in squeezed(page) for page in found)
        assert broken_rules(content) == []

    def test_a_released_sheet_has_its_notes_whole_and_nothing_internal(self, owner, issue):
        notes = "\n".join(f"Note number {n}." for n in range(70))
        design = owner.save(PASSING, notes=notes, internal_notes="Pay 40 cents")
        release(owner, design)
        first, second = pdf_pages(issue(design, kind="sheet"))
        assert "Inspection loads" in first and "Total coils" in first and "Released" in first
        assert re.findall(r"Note number (\d+)\.", first + second) == [*map(str, range(70))]
        assert not re.search("(?i)draft|40cents", squeezed(first + second))
