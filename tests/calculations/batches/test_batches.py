import csv
import io
import json
import zipfile

import openpyxl
import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from pytest import approx

from calculations import tasks
from calculations.engine import TYPES, calculate
from calculations.inputs.address import query
from calculations.inputs.conversion import in_units
from calculations.models import Batch, Catalogue, Design, Upload
from jobs.running import reopen

from ...support.springs import HEADLINE, example

LIST = (
    b"name;Part no.;d;D;n;L0;F2;G;Shelf\n"
    b"Good;P-1;4;40;10;170;300;80000;<b>A\nWeak;P-2;4;40;10;250;600;80000;\nBad;P-3;x;40;10;170;300;;"
)
#: Rates by G d^4 / (8 D^3 n): 4, 4.21, 8, 4 and 4.02 N/mm.
STOCK = (
    b"part_number,d,D,n,L0,G,rate,F2,note\n"
    b"EXACT,4,40,10,150,80000,4,9999,\n"
    b"NEAR,4,40,9.5,152,80000,9,,Last stock\n"
    b"STIFF,4,40,5,150,80000,,,\n"
    b"SHORT,4,40,10,100,80000,,,\n"
    b"INCH,0.162 in,1.625 in,10,6 in,11.5 Mpsi,,,\n"
    b"BROKEN,4,3,10,150,,,,\n"
)
JOB = {"force_1": 100, "force_2": 300, "stroke": 50, "end_condition": 0.5}


@pytest.fixture
def send(owner, run_jobs):
    def through(data, route="batches", who=owner, **options):
        fields = {"file": SimpleUploadedFile("list.csv", data), **options}
        started = who.api.post(f"/api/v1/{route}/", fields, format="multipart")
        if started.status_code != 202:
            return started.json()
        run_jobs()
        return who.api.get(f"/api/v1/batches/{started.json()['id']}/").json()

    return through


def content(response):
    return b"".join(response.streaming_content)


def test_a_list_comes_back_in_both_formats(owner, send):
    batch = send(LIST)
    assert (batch["status"], batch["rows_done"], batch["counts"]) == (
        "done",
        3,
        {"warn": 1, "fail": 1, "error": 1},
    )
    rows = list(
        csv.DictReader(
            io.StringIO(content(owner.api.get(batch["urls"]["csv"])).decode("utf-8-sig"))
        )
    )
    assert [row["rate [N/mm]"] for row in rows] == ["4", "4", ""] and "Stress (fail)" in rows[1][
        "reasons"
    ]
    header, first, *_ = openpyxl.load_workbook(
        io.BytesIO(content(owner.api.get(batch["urls"]["xlsx"])))
    ).active.values
    cells = dict(zip(header, first, strict=True))
    assert (cells["Shelf"], cells["d"], cells["rate [N/mm]"]) == ("<b>A", 4, 4)


def test_good_rows_are_saved_once(owner, send, run_jobs):
    save = f"/api/v1/batches/{send(LIST)['id']}/save/"
    for terms, names in (
        ({}, ["Good"]),
        ({}, ["Good"]),
        ({"skip_failing": False}, ["Good", "Weak"]),
    ):
        owner.api.post(save, terms)
        run_jobs()
        assert sorted(owner.workspace.designs.values_list("name", flat=True)) == names
    saved = Design.objects.get(part_number="P-1").current
    assert (saved.analysis.results["rate"], saved.author) == (4, "Test Owner")


def test_a_row_with_a_rounded_rate_is_saved_and_opens(owner, send, run_jobs):
    """4 N/mm is 22.84 lbf/in."""
    batch = send(b"d,D,n,G,R [lbf/in]\n4,40,10,80000,23")
    [shown] = Batch.objects.get().summary["rows"]
    assert owner.web.get(shown["url"]).context["bench"].errors == {}
    owner.api.post(f"/api/v1/batches/{batch['id']}/save/", {})
    run_jobs()
    assert Design.objects.get().current.analysis.results["rate"] == 4


def test_a_refused_file_leaves_nothing_behind(send):
    assert "column A (d [x])" in send(b"d [x],D,n\n4,40,10")["errors"]
    assert "columns" in send(LIST, columns=json.dumps({"Z": "rate"}))["errors"]
    assert not Upload.objects.exists()
    assert send(b"d [x],D,n\n4,40,10", columns=json.dumps({"A": "d [mm]"}))["counts"] == {
        "incomplete": 1
    }


def test_a_worker_asks_again_whether_the_plan_runs(owner, run_jobs):
    owner.api.post(
        "/api/v1/batches/", {"file": SimpleUploadedFile("a.csv", LIST)}, format="multipart"
    )
    owner.set_plan("lapsed")
    run_jobs()
    assert Batch.objects.get().status == "failed"


def test_uploads_go_after_thirty_days_and_catalogues_stay(
    owner, send, clock, django_capture_on_commit_callbacks
):
    send(STOCK, "catalogues")
    files = [*Upload.objects.get().files, *Batch.objects.get().files]
    archive = zipfile.ZipFile(io.BytesIO(content(owner.web.get("/settings/data/"))))
    assert {STOCK} < {archive.read(name) for name in archive.namelist()}
    for days, left in ((29, 3), (2, 0)):
        clock(days=days)
        with django_capture_on_commit_callbacks(execute=True):
            tasks.forget_uploads()
        assert sum(map(default_storage.exists, files)) == left
    assert Catalogue.objects.get().parts.count() == 5


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_exported_designs_come_back_as_the_same_springs(
    owner, send, run_jobs, person, extension, units
):
    springs = {f"={type}": example(type) for type in TYPES}
    springs["inch"] = in_units(
        HEADLINE | {"temperature": -20, "shot_peened": True}, TYPES["compression"], "us"
    )
    springs["inch system"] = in_units(example("system"), TYPES["system"], "us")
    for name, inputs in springs.items():
        owner.save(inputs, name)
    exported = content(owner.api.get(f"/api/v1/designs/export/{extension}/", {"units": units}))
    other = person()
    other.api.post(
        f"/api/v1/batches/{send(exported, who=other)['id']}/save/", {"skip_failing": False}
    )
    run_jobs()
    copies = {design.name: design.current.analysis for design in other.workspace.designs.all()}
    assert copies.keys() == springs.keys()
    for name, inputs in springs.items():
        original = calculate(inputs)
        assert copies[name].sheet["static_safety_factor"] == approx(
            original.sheet["static_safety_factor"]
        )
        assert copies[name].verdict.key == original.verdict.key


def stock(who, **changes):
    found = who.api.post("/api/v1/search/", JOB | changes).json().get("stock", [])
    return {part["part_number"]: part for part in found}


def test_the_parts_that_do_the_job(owner, send, person):
    batch = send(STOCK, "catalogues", name="Shelf")
    assert (batch["stored"], batch["counts"]["error"]) == (5, 1)
    parts = stock(owner)
    assert parts.keys() == {"EXACT", "NEAR", "INCH"}
    assert parts["EXACT"]["deviation"]["load"] == approx(0, abs=1e-9)
    assert parts["NEAR"]["deviation"]["load"] == approx((100 + 50 * 40 / 9.5) / 300 - 1)
    assert "listed rate is 9" in parts["NEAR"]["note"] and parts["EXACT"]["note"] == ""
    assert stock(owner, max_outside_diameter=44).keys() == {"EXACT", "NEAR"}
    assert stock(owner, bore_diameter=43) == stock(person()) == {}


def test_parts_are_found_across_unit_systems(owner, send):
    send(STOCK, "catalogues")
    parts = stock(owner, units="us", force_1="100 N", force_2="300 N", stroke="50 mm")
    assert parts.keys() == {"EXACT", "NEAR", "INCH"}
    assert parts["EXACT"]["results"]["outside_diameter"] == approx(44 / 25.4)


def test_the_workbench_compares_them_with_its_spring(owner, send):
    send(STOCK, "catalogues")
    spring = HEADLINE | {"free_length": 150, "force_2": 300, "end_condition": 0.5}
    panel = owner.web.get(f"/calculator/compression/panels/stock/?{query(spring)}").text
    assert panel.index("EXACT") < panel.index("NEAR") and "STIFF" not in panel
    assert "+3.5 %" in panel and "+2\xa0mm" in panel and "confirm with the supplier" in panel


def test_a_run_that_is_repeated_makes_one_catalogue(send, run_jobs):
    send(STOCK, "catalogues")
    reopen(Batch.objects.get(), when=("done",))
    run_jobs()
    assert Catalogue.objects.get().parts.count() == 5


def test_sound_parts_of_the_right_kind_come_first_and_overstressed_ones_never(owner, send):
    """At 400 N the stress is 729 MPa in 4 mm wire on 40 mm, and 1070 MPa in 3.5 mm wire."""
    listed = (
        b"part_number,material,d,D,n,L0\nOVER,,3.5,40,4,130\nTHIN,,4,40,4,90\n"
        b"CARBON,,5,40,4,70\nSTAINLESS,302,5,40,4,70"
    )
    send(listed, "catalogues")
    job = {"force_1": None, "force_2": 400, "stroke": None}
    assert list(stock(owner, **job)) == ["CARBON", "STAINLESS", "THIN"]
    assert list(stock(owner, **job, materials=["1.4310"])) == ["STAINLESS", "CARBON", "THIN"]


def test_a_part_with_no_initial_tension_says_so(owner, send):
    send(b"type,d,D,n\nextension,2,16,18", "catalogues")
    found = owner.api.post("/api/v1/search/", {"type": "extension", "force_2": 60}).json()
    assert "No initial tension" in found["stock"][0]["note"]


def test_a_parts_hand_is_its_own(owner, send):
    listed = (
        b"part_number,hand,d,D,n,L0\nRIGHT,right,5,40,4,70\nLEFT,left,5,40,4,70\nOPEN,,5,40,4,70"
    )
    send(listed, "catalogues")
    parts = stock(owner, force_1=None, stroke=None, hand="left")
    assert {name: part["inputs"].get("hand") for name, part in parts.items()} == {
        "LEFT": "left",
        "OPEN": None,
    }
    assert "hand is not listed" in parts["OPEN"]["note"]


def test_a_stock_extension_spring_is_offered_at_its_rated_load(owner, send):
    send(b"type,material,d,De,n,initial_tension\nextension,DH,1,6,39.5,5.331", "catalogues")
    found = owner.api.post("/api/v1/search/", {"type": "extension", "force_2": 61.21}).json()
    assert [part["verdict"] for part in found["stock"]] == ["warn"]
