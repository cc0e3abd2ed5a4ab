"""A list is read as its owner says, once; and a corrected one updates what it made."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pytest import approx

from calculations.batches.layouts import digest_of
from calculations.models import Batch, Catalogue, Design, Layout, Part
from calculations.spreadsheets.table import read_table

from ...support.documents import workbook

HEADER = "Part no.,Material,d,D,n,L0,G\n"
#: Rates by G d^4 / (8 D^3 n): 4 N/mm at 10 coils, and 5 at 8.
FIRST = HEADER + "".join(f"P-{n},SS,4,40,10,150,80000\n" for n in range(1, 6))
CORRECTED = (
    f"{HEADER}P-6,SS,4,40,10,150,80000\nP-1,SS,0.4 cm,40,10,150,80000\n"
    "P-2,SS,4,40,10,150,80000\nP-3,SS,4,40,10,150,80000\n"
    "P-4,SS,4,40,8,150,80000\nP-5,316,4,40,10,150,80000\n"
)


@pytest.fixture
def save(owner, send, run_jobs):
    def through(text, **terms):
        checked = send(text if isinstance(text, bytes) else text.encode())
        started = owner.api.post(f"/api/v1/batches/{checked['id']}/save/", terms)
        run_jobs()
        return Batch.objects.get(pk=started.json()["id"])

    return through


def upload(who, text):
    file = SimpleUploadedFile("list.csv", text if isinstance(text, bytes) else text.encode())
    return who.web.post("/spreadsheets/", {"file": file}).url


def test_a_corrected_list_revises_designs_by_part_number(owner, save):
    save(FIRST)
    assert "1 new, 3 unchanged, 2 revised" in owner.web.get(save(CORRECTED).get_absolute_url()).text
    designs = {design.part_number: design.current for design in Design.objects.all()}
    assert [designs[f"P-{n}"].number for n in range(1, 7)] == [1, 1, 1, 2, 2, 1]
    assert designs["P-4"].analysis.results["rate"] == approx(5)
    assert "“SS” is taken as ASTM A313 302" in designs["P-4"].notes
    assert "“SS”" not in designs["P-5"].notes and Design.objects.count() == 6
    assert save(CORRECTED, revise=False).summary["changes"] == {"new": 6}


def test_a_list_keeps_what_was_edited_by_hand_unless_its_row_has_changed(owner, save):
    save(FIRST)
    for design in Design.objects.filter(part_number__in=["P-1", "P-4"]):
        edited = design.details | {"name": "Mine", "notes": "Ask Jo", "revision": 1}
        inputs = design.current.inputs | {"free_length": 160}
        owner.api.put(f"/api/v1/designs/{design.pk}/", edited | {"inputs": inputs})
    save(CORRECTED)
    kept, revised = (Design.objects.get(part_number=number).current for number in ("P-1", "P-4"))
    assert (kept.number, kept.inputs["free_length"]) == (2, 160)
    assert (revised.number, revised.name) == (3, "Mine") and revised.notes.startswith("Ask Jo\n")


def test_a_list_of_sizes_leaves_a_design_its_job(save):
    job = ",F2,requirement.force_2,requirement.length_2\nX,MW,4,40,10,150,80000,300,300,75"
    save(HEADER.strip() + job)
    assert save(f"{HEADER}X,MW,4,40,10,150,80000").summary["changes"] == {"unchanged": 1}
    assert save(f"{HEADER}X,MW,4,40,8,150,80000").summary["changes"] == {"revised": 1}
    revised = Design.objects.get().current
    assert revised.analysis.results["force_2"] == approx(300)
    assert "375.0" in revised.analysis.findings[-1].message


def test_a_part_number_that_is_repeated_loses_no_row(save, person):
    person().save(part_number="X")
    twice = f"{HEADER}X,MW,4,40,10,150,80000\nX,MW,4,40,8,150,80000\n"
    assert [save(twice).summary["changes"] for _ in range(2)] == [{"new": 2}, {"unchanged": 2}]
    thrice = twice.replace("\n", "\nX,MW,4,40,9,150,80000\n", 1)
    assert save(thrice).summary["changes"] == {"new": 1, "unchanged": 2}


def test_a_corrected_list_updates_its_catalogue(owner, send, person):
    id = send(f"{FIRST}OLD,MW,4,40,9,150,\n".encode(), "catalogues")["id"]
    assert "“SS” is taken as ASTM A313 302" in Part.objects.get(part_number="P-1").assumed
    changes = send(CORRECTED.encode(), "catalogues", updates=id)["changes"]
    assert changes == {"new": 1, "unchanged": 3, "revised": 2, "kept": 1}
    assert (Catalogue.objects.get().size, Part.objects.get(part_number="P-4").rate) == (
        7,
        approx(5),
    )
    spoilt = CORRECTED.replace("P-2,SS,4", "P-2,SS,x").encode()
    assert send(spoilt, "catalogues", updates=id, remove_missing=True)["changes"]["removed"] == 1
    assert sorted(Part.objects.values_list("part_number", flat=True)) == [
        f"P-{n}" for n in range(1, 7)
    ]
    assert "updates" in send(FIRST.encode(), "catalogues", person(), updates=id)["errors"]
    assert "has these part numbers already" in owner.web.get(upload(owner, CORRECTED)).text


@pytest.mark.parametrize(("extension", "units"), [("csv", "us"), ("xlsx", "si")])
def test_a_requirement_goes_out_and_comes_in_again(owner, send, save, extension, units):
    required = {"force_2": "0.4 kN", "length_2": 50, "max_total_coils": 14, "load_tolerance": 0.02}
    spring = {"wire_diameter": 4, "mean_diameter": 40, "rate": 4, "free_length": 150}
    owner.save(spring | {"requirement": required}, part_number="R-1")
    response = owner.api.get(f"/api/v1/designs/export/{extension}/", {"units": units})
    exported = b"".join(response.streaming_content)
    assert save(exported, skip_failing=False).summary["changes"] == {"unchanged": 1}
    assert "Required total coils, at most" in owner.web.get(upload(owner, exported)).text

    listed = "part,name,d,D,rate,L0,requirement.force_2 [kN],requirement.length_2\n"
    batch = save(f"{listed}R-1,Valve spring,4,40,4,150,0.3,50", skip_failing=False)
    assert batch.summary["changes"] == {"revised": 1}
    # 4 N/mm over 100 mm gives 400 N, and 300 are required.
    checks = {check["id"]: check for check in Design.objects.get().current.outcome["checks"]}
    assert checks["requirement"]["status"] == "fail"
    send(exported, "catalogues")
    assert "requirement" not in Part.objects.get().inputs


def test_the_page_shows_the_first_rows_as_they_are_read(owner):
    page = owner.web.get(
        upload(owner, "Acme <b>\n,,,,kN,\nd,D,n,G,F2,Bin\n4,40,10,80000,0.4,7")
    ).text
    for shown in ("4.00\xa0N/mm", "400\xa0N", "Acme &lt;b&gt;", "passed through: F (Bin)"):
        assert shown in page
    assert "--type" not in page


def test_a_choice_is_remembered_for_that_layout_in_that_workspace(owner, person, send, run_jobs):
    listed = "Part,Alloy code,Mat,d,D,n\nA,x,Q7,0.1,1,10\n"
    chosen = {"value-0": "material:Q7", "meaning-0": "astm-a401", "units": "us"}
    chosen |= {"field-B": "notes", "field-D": "wire_diameter", "unit-D": ""}
    owner.web.post(upload(owner, listed), chosen | {"purpose": "preview"})
    assert not Layout.objects.exists() and not Batch.objects.exists()
    owner.web.post(upload(owner, listed), chosen)
    run_jobs()
    assert Batch.objects.get().summary["counts"] == {"incomplete": 1}
    remembered = {"columns": {"B": "notes []"}, "values": {"material": {"q7": "astm-a401"}}}
    assert Layout.objects.get().options == remembered | {"units": "us"}

    def is_known(who, text):
        [(row, *_)] = who.web.get(upload(who, text)).context["preview"].first_rows[1]
        return not row.errors

    assert is_known(owner, listed.replace("A,", "B,"))
    assert not is_known(owner, listed.replace("Part", "Name")) and not is_known(person(), listed)
    assert send(listed.encode())["counts"] == {"incomplete": 1}
    owner.web.post(upload(owner, listed), {"purpose": "forget"})
    assert not is_known(owner, listed)


@pytest.mark.parametrize(
    "values", [[], {"material": "x"}, {"material": {"SS": 1}}, {"material": {"SS": "cheese"}}]
)
def test_a_bad_mapping_is_refused(send, values):
    assert "values" in send(FIRST.encode(), values=json.dumps(values))["errors"]


def test_a_value_that_only_the_run_meets_can_be_mapped_afterwards(owner, send):
    rows = [["material", "d", "D", "n"], *[["MW", 0]] * 1100, ["Q7", 4, 40, 10]]
    batch = Batch.objects.get(pk=send(workbook(rows))["id"])
    assert "Say what" in owner.web.get(batch.get_absolute_url()).text
    assert 'value="material:Q7"' in owner.web.get(batch.upload.get_absolute_url()).text
    assert send(b"material,d,D,n\nQ\0,4,40,10")["counts"] == {"error": 1}


def test_a_pasted_table_and_one_that_cannot_be_read(owner):
    sent = owner.web.post("/spreadsheets/", {"pasted": "d\tD\tn\tG\r\n4\t40\t10\t80000"})
    assert "4.00\xa0N/mm" in owner.web.get(sent.url).text
    refused = owner.web.post("/spreadsheets/", {"pasted": "d\tD\tn <i>"}).text
    assert "no rows under the header" in refused and "d\tD\tn &lt;i&gt;</textarea>" in refused


def test_the_encoding_is_shown_and_can_be_changed(owner, run_jobs):
    page = upload(owner, "name;d;D;n\nЯ;4;40;10".encode("cp1251"))
    assert "not text in UTF-8" in owner.web.get(page, {"encoding": "utf-8"}).text
    assert "no encoding" in owner.web.get(page, {"encoding": "zip"}).text
    owner.web.post(f"{page}?encoding=cp1251")
    run_jobs()
    assert Batch.objects.get().summary["rows"][0]["name"] == "Я" and "Я" in owner.web.get(page).text


def test_a_layout_is_another_if_its_title_states_units():
    bare, titled = (read_table(f"{title}{FIRST}".encode()) for title in ("", "Forces in N\n"))
    assert digest_of(bare) != digest_of(titled)
    assert digest_of(bare) == digest_of(read_table(f"Price list\n{FIRST}".encode()))
