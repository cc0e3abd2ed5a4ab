import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from calculations.inputs.address import save_url
from calculations.models import Design, Revision
from calculations.tasks import empty_bins

from ...support.springs import HEADLINE, example
from .editing import put


def test_the_api_keeps_inputs_as_entered_and_every_revision(owner):
    typed = HEADLINE | {"wire_diameter": "4 mm"}
    made = owner.api.post("/api/v1/designs/", {"name": "A", "inputs": typed, "project": "P"})
    body, address = made.json(), f"/api/v1/designs/{made.json()['id']}/"
    assert (made.status_code, body["revision"], body["inputs"], body["results"]["rate"]) == (
        201,
        1,
        typed,
        4,
    )
    second = owner.api.put(
        address, body | {"inputs": typed | {"active_coils": 8}, "message": "Stiffer"}
    ).json()
    assert (second["revision"], second["results"]["rate"], second["project"], second["author"]) == (
        2,
        5,
        "P",
        "Test Owner",
    )
    assert owner.api.get(address + "revisions/1/").json()["results"]["rate"] == 4
    restored = owner.api.post(address + "revisions/1/restore/").json()
    assert (restored["revision"], restored["results"]["rate"]) == (3, 4)


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"inputs": HEADLINE}, "name"),
        ({"name": "x" * 121, "inputs": HEADLINE}, "name"),
        ({"name": "a\0", "inputs": HEADLINE}, "name"),
        ({"name": "A", "inputs": []}, "inputs"),
        ({"name": "A", "inputs": HEADLINE | {"free_length": 1}}, "free_length"),
        ({"name": "A", "inputs": HEADLINE, "nots": ""}, "nots"),
        ([], "request"),
    ],
)
def test_a_bad_design_is_refused_at_its_field(owner, body, field):
    answer = owner.api.post("/api/v1/designs/", body)
    assert (answer.status_code, list(answer.json()["errors"])) == (400, [field])


def test_a_revision_cannot_be_changed(owner):
    with pytest.raises(TypeError, match="immutable"):
        Revision.objects.get(design=owner.save()).save()


def test_the_second_to_save_is_told_and_loses_nothing(owner):
    design, other = owner.save(), owner.colleague()
    assert put(owner, design, 1, force_2=300).status_code == 200
    assert put(other, design, 1).status_code == 409
    address = save_url(HEADLINE | {"force_2": 350}, design=design.pk, revision=1)
    told = other.web.post(address, {"name": "Valve spring", "notes": "My long note"})
    assert told.status_code == 409
    assert all(
        text in told.text for text in ("Test Owner saved revision 2", "My long note", "350\u00a0N")
    )
    other.web.post(address, {"name": "Valve spring", "based_on": 2})
    assert [r.inputs["force_2"] for r in design.revisions.order_by("number")] == [400, 300, 350]


def test_search_filter_sort_and_page(owner):
    for number in range(27):
        owner.save(name=f"Spring {number:02}", project="Pump" if number % 2 else "Ventil Ü")
    owner.save(example("torsion"), name="clip", part_number="T-9")

    def names(**query):
        return [row["name"] for row in owner.api.get("/api/v1/designs/", query).json()["results"]]

    assert names(q="t-9") == names(type="torsion") == names(verdict="pass") == ["clip"]
    assert len(names(q="VENTIL ü")) == 14 and len(names(project="Pump")) == 13
    assert names(sort="name")[:2] == ["clip", "Spring 00"]
    assert names(page=2) == ["Spring 02", "Spring 01", "Spring 00"]
    assert names(page="9" * 30) and not names(q="%")


def test_the_list_takes_as_many_queries_at_ten_thousand_designs_as_at_one(owner):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert (
                owner.web.get("/designs/?q=valve").status_code
                == owner.api.get("/api/v1/designs/").status_code
                == 200
            )
        return len(captured)

    first = owner.save()
    queries()
    few = queries()
    Design.objects.bulk_create(
        Design(
            workspace_id=first.workspace_id,
            current=first.current,
            type="compression",
            search_text="valve",
            checked_with=first.checked_with,
        )
        for _ in range(9999)
    )
    assert queries() == few


def test_comparison_marks_what_differs(owner):
    design = owner.save()
    put(owner, design, 1, active_coils=8)
    items = {"item": [f"{design.pk}:2", f"{design.pk}:1"]}
    page = owner.web.get("/designs/compare/", items)
    assert [pair.label for pair in page.context["comparison"].inputs if pair.differs] == [
        "Active coils"
    ]
    assert "+25.0 %" in page.text and "The curves overlaid" in page.text
    assert {
        "section": "results",
        "label": "Rate",
        "first": "4.000\u00a0N/mm",
        "second": "5.000\u00a0N/mm",
    } in owner.api.get("/api/v1/designs/compare/", items).json()
    other = owner.save(example("torsion", units="us", wire_diameter=0.1, mean_diameter=1))
    assert owner.web.get("/designs/compare/", {"item": [design.pk, other.pk]}).status_code == 200


def test_the_bin_restores_for_thirty_days(owner, clock):
    kept, lost = owner.save(), owner.save()
    for design in (kept, lost):
        assert owner.api.delete(f"/api/v1/designs/{design.pk}/").status_code == 204
    assert owner.api.get(f"/api/v1/designs/{kept.pk}/").status_code == 404
    clock(days=29)
    empty_bins()
    assert owner.api.post(f"/api/v1/designs/{kept.pk}/undelete/").status_code == 200
    clock(days=2)
    empty_bins()
    assert list(Design.objects.all()) == [kept]


def test_a_duplicate_starts_its_own_history(owner):
    design = owner.save()
    put(owner, design, 1, force_2=300)
    copy = owner.api.post(f"/api/v1/designs/{design.pk}/duplicate/").json()
    assert (copy["name"], copy["revision"], copy["inputs"]["force_2"]) == (
        "Valve spring (copy)",
        1,
        300,
    )


def test_a_shared_link_needs_no_account_and_can_be_revoked(owner, client):
    address = f"/api/v1/designs/{owner.save().pk}/share/"
    link = owner.api.post(address).json()["share_url"]
    assert "728.8" in client.get(link).text and len(link.split("/")[-2]) >= 32
    owner.api.delete(address)
    assert client.get(link).status_code == 404
    assert owner.api.post(address).json()["share_url"] != link


def test_other_results_from_a_later_engine_are_shown_beside_the_stored(owner):
    design = owner.save()
    assert "other results" not in owner.web.get(design.get_absolute_url()).text
    outcome = design.current.outcome
    outcome["results"]["rate"] = 4.25
    design.revisions.update(outcome=outcome, engine_version="0.9")
    page = owner.web.get(design.get_absolute_url()).text
    assert "<td>4.25</td><td>4</td>" in "".join(map(str.strip, page.splitlines()))
