import re
from math import isclose, pi

import pytest

from calculations.engine import TYPES, calculate
from calculations.engine.provenance import SOURCES
from calculations.presentation.document import Document
from calculations.presentation.members import member_rows
from calculations.presentation.summary import headline

from ...support.realistic import springs
from ...support.springs import HEADLINE, example, shear_stress, wahl

FATIGUED = example("compression", force_1=130, force_2=250, duty="dynamic")


def whole(request):
    return Document(calculate(request)).whole


def lines(part, title=""):
    sections = (bands for name, bands in part.sections if title in name)
    return [line for bands in sections for band in bands for column in band for line in column]


def names(part):
    return {line.step.quantity.name for line in lines(part)}


def said(part, id):
    return next(finding.message for finding in part.findings if finding.id == id)


@pytest.mark.parametrize("type", TYPES)
def test_every_figure_behind_a_check_can_be_followed_back(type):
    for request in springs(type, 30):
        document = Document(calculate(request))
        for part in (part for part in document.parts if not part.analysis.members):
            printed = [line.step for line in (*part.material, *lines(part))]
            entered = [v for v in part.analysis.sheet.given.values() if isinstance(v, float)]
            figures = [abs(value) for value in (*entered, *(step.value for step in printed))]
            for finding in (f for f in part.findings if f.has_figures and f.id != "requirement"):
                assert any(isclose(abs(finding.value), x) for x in figures), (request, finding)
            steps = (s for s in part.analysis.steps if s.section != "Inputs" and not s.is_entered)
            worked = {step.quantity.symbol for step in steps}
            shown = {step.quantity.symbol for step in printed}
            for step in (step for step in printed if step.worked):
                needs = {getattr(a, "symbol", "") for a in step.worked.arguments if a != 0}
                assert needs & worked <= shown, (request, step.quantity.name)
            for line in lines(part):
                cited = re.findall(r"\[([\d, ]+)\]", line.origin)
                listed = len(document.references.works + document.references.places)
                assert all(int(n) <= listed for group in cited for n in group.split(","))


@pytest.mark.parametrize("type", TYPES)
def test_an_unloaded_point_is_not_worked_through(type):
    request = {k: v for k, v in example(type).items() if k not in ("force_1", "moment_1")}
    part = whole(request)
    assert part.unloaded == [1]
    assert not [x for x in lines(part) if x.step.value == 0 and x.step.quantity.name[-2:] == "_1"]
    # Only an extension spring has a stress there, from its initial tension.
    assert ("Point 1" in [row[0] for row in part.points.rows]) == (type == "extension")


def test_only_the_criteria_that_count_are_shown():
    usual, chosen = whole(FATIGUED), whole(FATIGUED | {"fatigue_criterion": "gerber"})
    assert not [name for name in names(usual) if re.match("gerber|sines|zimmerli_inter", name)]
    assert {row.label for row in usual.fatigue.rows} == {"EN 13906-1 diagram", "Goodman line"}
    assert any("Gerber" in line.source for line in lines(chosen, "Fatigue"))


def test_what_no_check_reads_is_a_result_without_working():
    part = whole(FATIGUED)
    assert names(part).isdisjoint({"mass", "solid_outside_diameter", "diameter_tolerance"})
    assert any(text.startswith("Mass: ") for column in part.further_results for text in column)
    in_bore = names(whole(FATIGUED | {"bore_diameter": 30}))
    assert {"solid_outside_diameter", "diameter_tolerance"} <= in_bore


def test_the_two_solid_stresses_are_told_apart():
    solid_force = 81500 * 3.2**4 / (8 * 25**3 * 8.5) * (80 - 10.5 * 3.2)
    corrected = wahl(25 / 3.2) * shear_stress(solid_force, 3.2, 25)
    message = said(whole(FATIGUED), "solid_stress")
    assert "uncorrected" in message and f"{corrected:.1f}" in message
    assert "uncorrected" not in said(whole(FATIGUED | {"method": "shigley"}), "solid_stress")


def test_a_check_that_is_decided_cold_shows_that_working():
    hot = example("compression", temperature=120, force_1=None, force_2=None, length_2=42)
    part = whole(hot)
    cold = {x.step.quantity.name: x.step.value for x in lines(part, "At 20\xa0°C, as assembled")}
    force = 81500 * 3.2**4 / (8 * 25**3 * 8.5) * (80 - 42)
    assert cold["stress_2"] == pytest.approx(wahl(25 / 3.2) * shear_stress(force, 3.2, 25))


def test_the_word_on_the_data_names_what_is_assumed():
    assert said(whole(HEADLINE), "data") == "No result rests on an unverified material figure."
    borrowed = example("compression", material="astm-a228", temperature=80)
    for request in (borrowed, example("system", material="astm-a228", temperature=80)):
        message = said(whole(request), "data")
        assert "No result rests" not in message
        assert re.match("Assumed.*: fall of the moduli.*; wire tolerance", message)


def test_standards_stand_apart_from_where_a_figure_was_read():
    document = Document(calculate(FATIGUED))
    works, places = document.references.works, document.references.places
    assert [r.number for r in works + places] == list(range(1, len(works + places) + 1))
    assert [r.text.split(",")[0] for r in works] == [
        *("EN 13906-1", "Budynas and Nisbett", "EN 10270-1")
    ]
    [strength] = [x for x in document.whole.material if x.step.quantity.name == "tensile_strength"]
    read_in = [r for r in places if str(r.number) in re.findall(r"\d+", strength.read_in)]
    assert strength.source.startswith("EN 10270-1 SH\xa0[3]")
    assert [r.address for r in read_in] == [SOURCES[k].address for k in ("springone", "springcalc")]


def test_like_members_are_printed_once_and_none_that_warns_is_hidden():
    spring = example("system")["springs"][0]
    members = [spring, spring | {"wire_diameter": 5.03}, spring, spring | {"wire_diameter": 5.07}]
    document = Document(calculate(example("system", arrangement="parallel", springs=members)))
    assert [p.name for p in document.parts] == ["", "Spring 1, Spring 3", "Spring 2", "Spring 4"]
    concerned = {finding.id: members for finding, members in document.concerns}
    assert concerned["wire_size"] == "Members that warn: Spring 2, Spring 4."


def test_a_fatigue_check_that_names_the_body_also_gives_its_lower_figure():
    part = whole(example("extension", material="astm-a228", cycles=1e6, force_2=400))
    lowest = part.analysis.shown("lowest_fatigue_safety_factor")
    assert said(part, "fatigue").endswith(f"of the body and the hooks, is {lowest}.")


def test_a_system_leads_with_the_fatigue_of_its_weakest_member():
    analysis = calculate(example("system", duty="dynamic", material="DH", force_1=350))
    factors = {m.name: m.results["diagram_safety_factor"] for m in analysis.members}
    weakest, document = min(factors, key=factors.get), Document(analysis)
    assert float(headline(analysis)[-1].value) == pytest.approx(factors[weakest], 1e-3)
    assert [float(row[2][-1]) for row in member_rows(analysis)] == pytest.approx(
        list(factors.values()), 1e-3
    )
    assert document.charts[0].title.startswith(f"{weakest}. Fatigue")
    assert "Fatigue" not in str(headline(calculate(example("system"))))


def test_a_member_of_unknown_fatigue_is_not_passed_over():
    outer, inner = example("system")["springs"]
    members = [outer, inner | {"material": "inconel-x-750"}]
    analysis = calculate(example("system", duty="dynamic", force_1=500, springs=members))
    assert headline(analysis)[-1].value == "—"


@pytest.mark.parametrize(("arrangement", "length"), [("nested", 42.5), ("series", 42.5 + 33.6)])
def test_a_system_has_its_solid_length(arrangement, length):
    name, values, _ = whole(example("system", arrangement=arrangement)).points.rows[-1]
    assert (name, float(values[0])) == ("Solid", pytest.approx(length))


def test_headings_name_every_temperature_but_that_of_the_room():
    outer, inner = example("system")["springs"]
    mixed = example("system", springs=[outer, inner | {"temperature": 80}])
    told = [part.at_temperature.replace("\xa0", " ") for part in Document(calculate(mixed)).parts]
    assert told == [" with the members at 20 °C to 80 °C", "", " at 80 °C"]


def test_a_light_spring_is_weighed_in_grams():
    grams = 7.85e-3 * pi * 3.2**2 / 4 * pi * 25 * 10.5
    [mass] = [
        text for column in whole(FATIGUED).further_results for text in column if "Mass" in text
    ]
    assert mass.endswith("\xa0g") and float(mass.split()[1]) == pytest.approx(grams, 0.01)
