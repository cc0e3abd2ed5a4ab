import json
import re
from html import unescape
from itertools import count

import jsonschema
import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from calculations import tasks
from calculations.designs import lookup, rechecking, saving
from calculations.designs.rechecking import Recheck
from calculations.engine import ENGINE_VERSION
from calculations.models import Design
from springsite.celery import CHORES

from ...support.springs import HEADLINE, example

PASSING, FAILING = example("compression"), HEADLINE | {"force_2": 900}
REFUSED = PASSING | {"wire_diameter": -1}


def age(design, verdict="pass", **changes):
    """As if an earlier engine had saved it, and had passed every check."""
    outcome = design.current.outcome
    checks = [check | {"status": "pass"} for check in outcome["checks"]]
    design.revisions.update(
        engine_version="0.9", outcome=outcome | {"verdict": verdict, "checks": checks}, **changes
    )
    Design.objects.filter(pk=design.pk).update(verdict=verdict, checked_with="0.9")
    return Design.objects.get(pk=design.pk)


def listed_as(design):
    return Design.objects.values_list("verdict", "is_worse").get(pk=design.pk)


def words(page):
    return re.sub(r"[ \n]+", " ", unescape(strip_tags(page.text)))


def failure(design):
    return next(f for f in design.current.analysis.findings if f.status.key == "fail")


@pytest.fixture
def no_time(monkeypatch):
    """Each request re-checks one design."""
    monkeypatch.setattr(rechecking, "BATCH_SIZE", 1)
    monkeypatch.setattr(rechecking, "monotonic", count(step=lookup.EXPORT_SECONDS).__next__)


def crash(*_, **__):
    raise ZeroDivisionError


@pytest.mark.parametrize(
    ("inputs", "saved", "expected"),
    [
        (FAILING, "pass", ("fail", True)),
        (FAILING, "warn", ("fail", True)),
        (FAILING, "incomplete", ("fail", True)),
        (FAILING, "fail", ("fail", False)),
        (PASSING, "pass", ("pass", False)),
        (PASSING, "fail", ("pass", False)),
        (REFUSED, "warn", ("incomplete", True)),
        (REFUSED, "fail", ("fail", False)),
    ],
)
def test_the_chore_gives_todays_verdict_and_changes_nothing_else(owner, inputs, saved, expected):
    design = age(owner.save(), saved, inputs=inputs)
    stored = list(design.revisions.values())
    tasks.recheck_designs()
    after = Design.objects.get()
    assert (after.verdict, after.is_worse) == expected
    assert (after.checked_with, after.updated_at) == (ENGINE_VERSION, design.updated_at)
    assert list(design.revisions.values()) == stored


@pytest.mark.parametrize("version", ["", "0.9", "99.0"])
def test_any_other_engine_is_stale_even_in_the_bin(owner, version):
    design = age(owner.save(FAILING))
    Design.objects.update(checked_with=version, deleted_at=timezone.now())
    tasks.recheck_designs()
    assert listed_as(design) == ("fail", True)


def test_the_chore_takes_turns_until_none_is_left(owner, monkeypatch):
    for _ in range(5):
        age(owner.save(FAILING))
    done = []

    def next_turn():
        done.append(Design.objects.filter(is_worse=True).count())
        tasks.recheck_designs()

    monkeypatch.setattr(rechecking, "BATCH_SIZE", 2)
    monkeypatch.setattr(tasks, "RECHECK_SECONDS", 0)
    monkeypatch.setattr(tasks.recheck_designs, "delay", next_turn)
    tasks.recheck_designs()
    assert done == [2, 4, 5]
    assert tasks.recheck_designs.name in CHORES


def test_a_crash_of_the_engine_holds_up_no_other_design(owner, monkeypatch, caplog):
    broken, sound = age(owner.save(PASSING)), age(owner.save(FAILING))
    real = rechecking.calculate
    monkeypatch.setattr(
        rechecking,
        "calculate",
        lambda inputs, **options: real(inputs, **options) if inputs == FAILING else crash(),
    )
    tasks.recheck_designs()
    assert (listed_as(broken), listed_as(sound)) == (("incomplete", True), ("fail", True))
    assert str(broken.current_id) in caplog.text


def test_a_save_during_a_recheck_stands(owner, monkeypatch):
    design, real = age(owner.save(FAILING)), rechecking.calculate

    def save_meanwhile(inputs, **options):
        saving.add_revision(design, saving.draft(PASSING, design.details, "A colleague"), 1)
        return real(inputs, **options)

    monkeypatch.setattr(rechecking, "calculate", save_meanwhile)
    tasks.recheck_designs()
    assert listed_as(design) == ("pass", False)


def test_a_new_revision_clears_the_mark(owner):
    design = age(owner.save(FAILING))
    tasks.recheck_designs()
    saving.add_revision(design, saving.draft(FAILING, design.details, "A colleague"), 1)
    assert listed_as(design) == ("fail", False)


def test_an_import_from_an_earlier_engine_is_marked_at_once(owner, person):
    age(owner.save(FAILING))
    file = json.loads(b"".join(owner.api.get("/api/v1/designs/export/").streaming_content))
    other = person()
    other.api.post("/api/v1/designs/import/", file)
    assert listed_as(other.workspace.designs.get()) == ("fail", True)


@pytest.mark.parametrize(
    ("then", "expected"),
    [
        ({"status": "warn"}, ["warn"]),
        ({"status": "na"}, ["na"]),
        ({"status": "warn", "id": "renamed"}, ["warn"]),
        ({"id": "other", "label": "Another check"}, [None]),
        ({"status": "fail"}, []),
    ],
)
def test_a_check_is_worse_than_its_stored_self_or_is_new(owner, then, expected):
    revision = owner.save(FAILING).current
    checks = revision.outcome["checks"]
    next(check for check in checks if check["status"] == "fail").update(then)
    checks.remove(next(check for check in checks if check["status"] == "pass"))
    revision.outcome["verdict"] = "warn"
    found = Recheck.of(revision).worse_checks
    assert [None if saved is None else saved.key for saved, _ in found] == expected


def test_the_release_before_can_still_insert_and_its_rows_are_rechecked(owner):
    design = age(owner.save(FAILING))
    before = MigrationExecutor(connection).loader.project_state(
        ("calculations", "0003_spreadsheets")
    )
    row = before.apps.get_model("calculations", "Design").objects.create(
        workspace_id=design.workspace_id, current_id=design.current_id, verdict="pass"
    )
    tasks.recheck_designs()
    assert listed_as(row) == ("fail", True)


def test_the_list_marks_counts_and_filters_the_worse_and_says_what_changed(owner, person):
    design = age(owner.save(FAILING, name="Overloaded"))
    age(owner.save(PASSING, name="Unreadable"), inputs=REFUSED)
    age(owner.save(PASSING, name="Sound"))
    owner.api.delete(f"/api/v1/designs/{age(owner.save(FAILING)).pk}/")
    elsewhere = age(person().save(FAILING))
    page, check = owner.web.get("/designs/"), failure(design)
    text = words(page)
    assert "2 designs have a worse verdict than when they were saved" in text
    assert 'href="/designs/?worse=true"' in page.text and "not been checked" not in text
    assert "Worse than when saved: Passes → Fails" in text
    assert f"{check.label}: Pass → Fail {check.message}" in text
    assert "Passes → Incomplete Today's engine refuses its inputs. wire_diameter" in text
    filtered = owner.web.get("/designs/?worse=true").context["page"].designs
    assert [found.name for found in filtered] == ["Unreadable", "Overloaded"]
    assert listed_as(elsewhere) == ("pass", False)


def test_a_list_with_nothing_worse_says_nothing_of_it(owner):
    age(owner.save(PASSING), "warn")
    owner.save(FAILING)
    assert "worse" not in words(owner.web.get("/designs/")).lower()


def test_the_list_says_how_many_it_had_no_time_for(owner, no_time):
    for _ in range(3):
        age(owner.save(FAILING))
    first, second, third = (words(owner.web.get("/designs/?worse=true")) for _ in range(3))
    assert "1 design has a worse" in first and "2 designs have not been checked" in first
    assert "1 design has not been checked" in second
    assert "3 designs have a worse" in third and "not been checked" not in third


EXPORTS = [
    ("web", "/designs/export/"),
    ("web", reverse("export_spreadsheet", args=["csv"])),
    ("api", "/api/v1/designs/export/"),
    ("api", "/api/v1/designs/export/csv/"),
]


@pytest.mark.parametrize("query", ["worse=true", "verdict=fail"])
@pytest.mark.parametrize(("by", "route"), EXPORTS)
def test_exports_filter_by_todays_verdict(owner, by, route, query):
    age(owner.save(FAILING, name="Overloaded"))
    age(owner.save(PASSING, name="Sound"))
    file = b"".join(getattr(owner, by).get(f"{route}?{query}").streaming_content)
    assert b"Overloaded" in file and b"Sound" not in file


@pytest.mark.parametrize(("by", "route"), EXPORTS)
def test_an_export_of_the_worse_is_refused_rather_than_short(owner, no_time, by, route):
    for _ in range(2):
        age(owner.save(FAILING))
    answer = getattr(owner, by).get(f"{route}?worse=true", follow=True)
    assert "yet to check 1 of your designs" in answer.text


def test_the_design_and_its_link_lead_with_the_worse_verdict(owner, client):
    design = age(owner.save(FAILING))
    link = owner.api.post(f"/api/v1/designs/{design.pk}/share/").json()["share_url"]
    for page in (owner.web.get(design.get_absolute_url()), client.get(link)):
        lead = words(page).partition("Figures that changed")[0]
        assert "worse verdict than when it was saved Verdict: Passes → Fails" in lead
        assert f"Pass → Fail {failure(design).message}" in lead
        assert re.search(r"<details>\s*<summary>Figures that changed", page.text)


def test_a_better_verdict_is_only_another_result(owner):
    text = words(owner.web.get(age(owner.save(PASSING), "fail").get_absolute_url()))
    assert "gives other results" in text and "worse" not in text


def test_a_design_that_crashes_the_engine_is_listed_and_opens(owner, monkeypatch):
    design = age(owner.save(PASSING))
    monkeypatch.setattr(rechecking, "calculate", crash)
    monkeypatch.setattr("calculations.models.designs.calculate", crash)
    for address in ("/designs/", design.get_absolute_url()):
        assert "Incomplete Today's engine could not calculate it" in words(owner.web.get(address))


def test_an_issued_report_stays_as_it_is_and_the_page_says_so(owner, run_jobs):
    design = owner.save(FAILING)
    id = owner.api.post(f"/api/v1/designs/{design.pk}/reports/").json()["id"]
    run_jobs()

    def seen():
        file = b"".join(owner.api.get(f"/api/v1/reports/{id}/pdf/").streaming_content)
        return file, "made by the earlier engine" in owner.web.get(design.get_absolute_url()).text

    issued, is_said = seen()
    assert issued.startswith(b"%PDF") and not is_said
    age(design)
    tasks.recheck_designs()
    run_jobs()
    assert listed_as(design) == ("fail", True) and seen() == (issued, True)


def test_the_api_lists_the_worse_and_says_what_changed(owner):
    design = age(owner.save(FAILING, name="Overloaded"))
    age(owner.save(PASSING, name="Sound"))

    def names(**query):
        return [row["name"] for row in owner.api.get("/api/v1/designs/", query).json()["results"]]

    assert names(worse="true") == names(verdict="fail") == ["Overloaded"]
    assert names(worse="false") == ["Sound"] and names() == ["Sound", "Overloaded"]
    sound, worse = owner.api.get("/api/v1/designs/").json()["results"]
    assert (sound["is_worse"], sound["worse_checks"]) == (False, [])
    assert (worse["saved_verdict"], worse["verdict"], worse["is_worse"]) == ("pass", "fail", True)
    assert worse["worse_checks"][0] == failure(design).as_json() | {"saved_status": "pass"}


def test_the_api_says_how_many_are_unchecked(owner, no_time):
    for _ in range(2):
        age(owner.save(FAILING))
    pages = [owner.api.get("/api/v1/designs/?worse=true").json() for _ in range(2)]
    assert [(len(page["results"]), page["unchecked"]) for page in pages] == [(1, 1), (2, 0)]


def test_one_design_keeps_its_stored_verdict_and_can_be_put_back(owner):
    design = age(owner.save(FAILING))
    address = f"/api/v1/designs/{design.pk}/"
    body = owner.api.get(address).json()
    assert {name: body[name] for name in design.current.outcome} == design.current.outcome
    assert (body["verdict"], body["todays_verdict"], body["is_worse"]) == ("pass", "fail", True)
    saved = owner.api.put(address, body).json()
    assert (saved["verdict"], saved["is_worse"], saved["worse_checks"]) == ("fail", False, [])


def test_the_schema_describes_worse_designs(owner):
    design = age(owner.save(FAILING))
    design.revisions.update(outcome=design.current.outcome | {"checks": []})
    age(owner.save(PASSING), inputs=REFUSED)
    schema = json.loads(owner.api.get("/api/v1/schema/?format=json").content)
    parameters = schema["paths"]["/api/v1/designs/"]["get"]["parameters"]
    assert "worse" in [parameter["name"] for parameter in parameters]
    refused, new_check = owner.api.get("/api/v1/designs/?worse=true").json()["results"]
    assert "wire_diameter" in refused["recheck_error"]
    assert new_check["worse_checks"][0]["saved_status"] is None
    for row in (refused, new_check):
        jsonschema.validate(row, schema | {"$ref": "#/components/schemas/DesignSummary"})
        assert set(row) == set(schema["components"]["schemas"]["DesignSummary"]["properties"])
