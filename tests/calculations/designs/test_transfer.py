import json
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculations.designs import saving
from calculations.models import Design, Revision

from ...support.springs import HEADLINE, example
from .editing import put

FORMAT_1 = Path(__file__).parents[2] / "fixtures" / "designs-format-1.json"


def exported(who):
    return json.loads(b"".join(who.api.get("/api/v1/designs/export/").streaming_content))


def test_export_and_import_keep_everything(owner, person):
    design = owner.save(notes="Ünïcode\nlines", part_number="1")
    put(owner, design, 1, force_2=300)
    saving.approve(design.current, "checked", owner.user)
    owner.save(example("system"))
    other = person()
    assert other.api.post("/api/v1/designs/import/", exported(owner)).status_code == 201
    assert exported(other) == exported(owner)
    assert "(imported)" in str(
        other.workspace.designs.get(type="compression").revisions.get(number=1).approvals.get()
    )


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
