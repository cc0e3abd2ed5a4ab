"""The page that asks for a sheet's gaps."""

import re

from django.urls import reverse

from calculations.inputs.address import save_url
from reports.models import Report

from ..support.reviews import PASSING, release, revise, words
from ..support.springs import HEADLINE, example

ANSWERS = {"answer-finish": "Oiled", "answer-maker_adjusts": "coils"}


def post(who, design, number=1, **sent):
    address = reverse("order_report", args=[design.pk, number])
    return who.web.post(address, {"kind": "sheet", **sent}, follow=True)


def save(who, design, answers, number=1, latest=1, **sent):
    return post(who, design, number, gaps="save", latest=latest, **answers, **sent)


def asked(page):
    return re.findall(r'name="(answer[^"]*)"', page.text)


def latest(design):
    design.refresh_from_db()
    return design.current


def ordered():
    return list(Report.objects.values_list("revision__number", "kind", "paper", "units"))


def test_answers_become_a_revision_and_the_sheet_is_ordered_for_it(owner):
    design = owner.save(part_number="SP-1", internal_notes="Ours")
    assert asked(post(owner, design, kind="dxf")) == list(ANSWERS) and ordered() == []
    save(owner, design, ANSWERS, kind="dxf", paper="letter", units="us", defaults_confirmed="on")
    saved = latest(design)
    answered = {"finish": "Oiled", "maker_adjusts": "coils", "defaults_confirmed": True}
    assert saved.inputs == HEADLINE | answered and saved.is_work_of(owner.user)
    assert (saved.part_number, saved.internal_notes) == ("SP-1", "Ours")
    assert ordered() == [(2, "dxf", "letter", "us")]
    assert asked(post(owner, design, 2)) == [] and len(ordered()) == 2


def test_it_may_be_issued_with_its_gaps_and_a_report_asks_nothing(owner):
    design = owner.save()
    post(owner, design, gaps="mark")
    post(owner, design, kind="report")
    assert {kind for _, kind, *_ in ordered()} == {"sheet", "report"}
    assert latest(design).number == 1


def test_the_save_page_leads_to_it(owner):
    address = save_url(HEADLINE, do="pdf", document="sheet")
    page = owner.web.post(address, {"name": "Sample", "kind": "sheet"}, follow=True)
    assert asked(page) == list(ANSWERS)


def test_a_bad_answer_loses_no_other(owner):
    design = owner.save(example("extension", initial_tension=None))
    for name, text, said in (
        ("inspection_tolerance", "0.1", "Enter a percentage from 0.5 to 50."),
        ("initial_tension", "lots", 'id="id_answer-initial_tension_error"'),
    ):
        page = save(owner, design, {"answer-finish": "Oiled", f"answer-{name}": text})
        assert said in page.text and 'value="Oiled"' in page.text and f'value="{text}"' in page.text
    assert "Nothing is answered yet" in save(owner, design, {}).text
    assert latest(design).number == 1 and ordered() == []


def test_figures_are_taken_in_the_units_that_were_shown(owner):
    inch = {"type": "extension", "units": "us", "wire_diameter": 0.08, "mean_diameter": 0.6}
    members = [inch | {"body_coils": 18}, example("extension", force_1=None, force_2=None)]
    del members[1]["initial_tension"]
    design = owner.save({"arrangement": "parallel", "springs": members, "force_2": 150})
    assert "Initial tension (N)" in post(owner, design).text
    answers = {"answer1-initial_tension": "18", "answer2-initial_tension": "20"}
    page = save(owner, design, answers | {"answer2-inspection_tolerance": "10"})
    first, second = latest(design).inputs["springs"]
    assert (first["initial_tension"], second["initial_tension"]) == ("18 N", 20)
    assert second["inspection_tolerance"] == "10 %" and "6 gaps are still open" in page.text


def test_a_nest_of_one_hand_is_objected_to_once_and_its_verdict_stays_in_view(owner):
    design, alike = owner.save(example("system")), {"answer1-hand": "left", "answer2-hand": "left"}
    page = save(owner, design, alike)
    assert "Not saved yet.</b> Springs 1 and 2 are neighbours" in words(page)
    assert latest(design).number == 1 and ordered() == []
    objected = re.search(r'name="objected" value="([^"]*)"', page.text)[1]
    page = save(owner, design, alike, objected=objected)
    assert "Your answers changed the verdict. Passes with 1 warning: fit." in page.text
    assert page.redirect_chain == [(latest(design).get_absolute_url(), 302)] and ordered()


def test_it_tells_of_a_conflict_even_with_nothing_to_ask(owner):
    stated = {"finish": "Oiled", "maker_adjusts": "tension", "inspection_tolerance": 0.1}
    design = owner.save(example("extension", body_coils=18.25, **stated))
    assert "Wound right hand, its 18.25 body coils give 90°" in post(owner, design).text
    revise(owner, design, example("extension", angle_between_hooks="180", **stated))
    said = words(post(owner, design, 2))
    assert "does not follow from 18 body coils" in said and "with the conflicts marked" in said
    assert "Save revision" not in said and ordered() == []


def test_it_says_what_saving_means_for_a_released_or_an_old_revision(owner):
    design = owner.save(PASSING)
    assert "notice is-warn" not in post(owner, design).text
    release(owner, design)
    assert "Revision 1 is released, and keeps its signatures" in words(post(owner, design))
    revise(owner, design, HEADLINE)
    assert "Revision 1 is not the latest" in words(post(owner, design))
    save(owner, design, ANSWERS, latest=2)
    assert (latest(design).number, latest(design).inputs["force_2"]) == (3, PASSING["force_2"])


def test_being_overtaken_loses_no_answer(owner):
    design = owner.save()
    revise(owner, design, PASSING)
    page = save(owner, design, ANSWERS)
    assert page.status_code == 409 and "saved revision 2 while you were answering" in words(page)
    taken_on = post(owner, design, 2, gaps="ask", **ANSWERS)
    for shown in (page, taken_on):
        assert 'value="Oiled"' in shown.text and 'value="coils" selected' in shown.text
        assert 'name="latest" value="2"' in shown.text
    assert latest(design).number == 2 and ordered() == []
