import json
from pathlib import Path
from unittest.mock import Mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError
from django.test import Client

from calculations.designs import importing, saving
from calculations.models import Design, Revision

from ...support.reviews import release, sign
from ...support.springs import HEADLINE, example
from .editing import put

FORMAT_1 = Path(__file__).parents[2] / "fixtures" / "designs-format-1.json"


def exported(who):
    return json.loads(b"".join(who.api.get("/api/v1/designs/export/").streaming_content))


def test_export_and_import_keep_everything(owner, person):
    design = owner.save(notes="Ünïcode\nlines", part_number="1", internal_notes="Ours")
    put(owner, design, 1, force_2=300)
    release(owner, design)
    sign(owner.colleague(), design, "approved")
    owner.save(example("system"))
    other = person()
    assert other.api.post("/api/v1/designs/import/", exported(owner)).status_code == 201
    marked = json.dumps(exported(owner)).replace('"is_imported": false', '"is_imported": true')
    assert exported(other) == json.loads(marked) != exported(owner)


def test_a_design_stored_in_format_1_opens_whole(owner):
    owner.web.post(
        "/designs/import/", {"file": SimpleUploadedFile("designs.json", FORMAT_1.read_bytes())}
    )
    stored = [
        r for design in json.loads(FORMAT_1.read_text())["designs"] for r in design["revisions"]
    ]
    assert Revision.objects.count() == len(stored) > 4
    for saved in stored:
        revision = Revision.objects.get(name=saved["name"], number=saved["revision"])
        assert (revision.inputs, revision.notes, revision.author) == (
            saved["inputs"],
            saved["notes"],
            saved["author"],
        )
        assert owner.web.get(revision.get_absolute_url()).context["analysis"]


def test_a_file_cannot_forge_a_verdict(owner):
    owner.save(HEADLINE | {"force_2": 900})
    document = exported(owner)
    document["designs"][0]["revisions"][0]["verdict"] = "pass"
    assert owner.api.post("/api/v1/designs/import/", document).json()[0]["verdict"] == "fail"
    document["designs"][0]["revisions"][0]["engine_version"] = "0.1"
    assert owner.api.post("/api/v1/designs/import/", document).json()[0]["verdict"] == "fail"


@pytest.mark.parametrize(
    "damage",
    [
        {"format": "other"},
        {"version": 2},
        {"designs": [{}]},
        {"designs": [{"revisions": [{"name": "x"}]}]},
    ],
)
def test_a_damaged_file_imports_nothing(owner, damage):
    owner.save()
    document = exported(owner)
    document |= damage | {"designs": document["designs"] + damage.get("designs", [])}
    assert (
        owner.api.post("/api/v1/designs/import/", document).status_code,
        Design.objects.count(),
    ) == (400, 1)


@pytest.fixture
def large_file(owner, monkeypatch):
    """With the thresholds lowered, so that it is read in pieces and stored in lots."""
    first = owner.save(name="Ünï 弹簧", notes='"}]}, \n.')
    for number in range(1, 6):
        put(owner, first, number, force_2=300 + number)
    sign(owner, first, "checked", 5)
    owner.save(example("system"))
    monkeypatch.setattr("calculations.designs.exported.LARGEST_READ_WHOLE", 100)
    monkeypatch.setattr("calculations.parsing.json_pieces.WINDOW", 30_001)
    monkeypatch.setattr(importing, "AT_A_TIME", 2)
    monkeypatch.setattr(importing, "MOST_LOTS_IN_A_TRANSACTION", 1)
    return b"".join(owner.api.get("/api/v1/designs/export/").streaming_content)


def imported(who, file):
    return who.api.generic("POST", "/api/v1/designs/import/", file, "application/json")


@pytest.mark.parametrize("way", ["API", "page", "indented"])
def test_a_file_too_large_to_hold_is_imported_whole(owner, person, large_file, way):
    other, file = person(), large_file
    if way == "indented":
        file = json.dumps(json.loads(file), indent=1).replace("\n", "\r\n").encode("utf-8-sig")
    if way == "page":
        other.web.post("/designs/import/", {"file": SimpleUploadedFile("designs.json", file)})
    else:
        assert [made["revision"] for made in imported(other, file).json()] == [1, 6]
    assert exported(other) == json.loads(large_file.replace(b'ted": false', b'ted": true'))


def test_a_damaged_large_file_imports_nothing(person, large_file):
    other, file = person(), large_file
    for damaged in (
        file[:-3], file[: len(file) // 2], file + b"{}", file.replace(b"305", b'"x"'),
        file.replace(b'"version": 1', b'"version": 2'), file.decode().encode("utf-16"),
    ):  # fmt: skip
        assert imported(other, damaged).status_code == 400
    assert not other.workspace.designs.exists()


def test_a_large_import_that_breaks_off_is_taken_back(person, large_file, monkeypatch):
    other = person()
    monkeypatch.setattr(saving, "extend", Mock(side_effect=OperationalError("gone")))
    assert imported(other, large_file).status_code == 503
    assert not other.workspace.designs.exists()


def test_the_import_page_still_checks_its_token(owner):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(owner.user)
    file = SimpleUploadedFile("designs.json", FORMAT_1.read_bytes())
    assert browser.post("/designs/import/", {"file": file}).status_code == 403
