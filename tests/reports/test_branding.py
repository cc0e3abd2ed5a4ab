import io
from importlib import import_module

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from reports.models import Branding

from ..support.documents import picture

FORM = {"company": "Example Valves", "accent": "#aa0000", "footer": "Our footer"}


def upload(owner, content, **options):
    return owner.web.post(
        "/settings/branding/", FORM | {"upload": SimpleUploadedFile("logo.png", content)}, **options
    )


@pytest.mark.parametrize("format", ["PNG", "JPEG", "WEBP"])
def test_a_logo_is_written_out_again(owner, format):
    upload(owner, picture(format, (3000, 1000)) + b"<script>stowaway</script>")
    logo = bytes(Branding.objects.get().logo)
    assert b"stowaway" not in logo
    assert (Image.open(io.BytesIO(logo)).format, Image.open(io.BytesIO(logo)).size) == (
        "PNG",
        (720, 240),
    )
    assert owner.workspace.company == "Example Valves"


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"<svg/>", "would print blank"),
        (picture("GIF"), "not a PNG"),
        (picture()[:90], "not a PNG"),
        (picture(size=(5000, 4000)), "million pixels"),
        (picture() + bytes(2**21), "2 MB"),
    ],
    ids=["svg", "gif", "cut", "pixels", "bytes"],
)
def test_anything_else_is_refused_clearly(owner, content, said):
    import_module("weasyprint")  # as in a server that has rendered a report
    page = upload(owner, content).text
    assert said in page and "Our footer" in page and not Branding.objects.exists()


def test_the_preview_saves_nothing(owner):
    preview = upload(owner, picture(), headers={"HX-Request": "true"}).text
    assert "Example Valves" in preview and "data:image/png" in preview
    assert (Branding.objects.exists(), owner.workspace.company) == (False, "")


def test_the_colour_can_only_be_a_colour(owner):
    assert (
        "such as #1d5bbf" in owner.web.post("/settings/branding/", FORM | {"accent": "red}a{"}).text
    )


def test_an_svg_waits_for_room_for_heavy_work_and_a_png_does_not(owner, monkeypatch):
    monkeypatch.setattr("springsite.workload.WORKLOAD.take_slot", lambda *request: False)
    assert upload(owner, b"<svg/>").status_code == 429
    assert upload(owner, picture()).status_code == 302
