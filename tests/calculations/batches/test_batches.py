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
from calculations.inputs.conversion import in_units
from calculations.models import Batch, Catalogue, Design, Upload

from ...support.springs import HEADLINE, example
from ..catalogues.stock_list import STOCK

LIST = (
    b"name;Part no.;d;D;n;L0;F2;G;Shelf\n"
    b"Good;P-1;4;40;10;170;300;80000;<b>A\nWeak;P-2;4;40;10;250;600;80000;\nBad;P-3;x;40;10;170;300;;"
)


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
