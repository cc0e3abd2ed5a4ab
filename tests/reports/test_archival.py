import io
import json
import subprocess
from base64 import b64encode

import pytest
from pypdf import PdfReader

from accounts.models import Workspace
from reports import pdf
from reports.models import Branding

from ..support.documents import pdf_pages, picture
from ..support.pdfa import broken_rules
from ..support.springs import example

#: Unicode has assigned nothing to these, so no font has them.
UNASSIGNED = "\u0378\u0379"


@pytest.mark.parametrize("kind", ["report", "summary", "sheet"])
def test_a_document_is_pdf_a_with_a_logo_and_characters_that_no_font_has(owner, issue, kind):
    Workspace.objects.update(company=f"Com\x01pany {UNASSIGNED}")
    Branding.objects.create(workspace=owner.workspace, logo=picture(), footer=UNASSIGNED)
    system = example("system")
    first, second = system["springs"]
    system["springs"] = [first | {"name": "Outer \U00017000"}, second]  # Tangut, also in the charts
    name = f"弹簧 a{UNASSIGNED}z"
    content = issue(owner.save(system, name=name), kind=kind)
    assert broken_rules(content) == []
    page, reader = pdf_pages(content)[0], PdfReader(io.BytesIO(content))
    assert "a□□z" in page and "弹簧" in page and "□ stands for a character" in page
    assert len(reader.pages[0].images) == 1
    attached = json.loads(reader.attachments["design.json"][0])
    assert attached["designs"][0]["revisions"][0]["name"] == name


def test_plain_text_needs_no_note_and_no_other_font(owner, issue):
    content = issue(owner.save(example("torsion")))
    assert broken_rules(content) == [] and "□" not in "".join(pdf_pages(content))
    listed = subprocess.run(["pdffonts", "-"], input=content, capture_output=True).stdout
    fonts = listed.decode().splitlines()[2:]
    assert fonts and all("Inter" in font for font in fonts)


def test_the_rules_can_fail(monkeypatch):
    monkeypatch.setattr(pdf, "printable", str)
    source = f"data:image/png;base64,{b64encode(picture()).decode()}"
    document = pdf.lay_out(f'{UNASSIGNED}<img style="image-rendering: auto" src="{source}">')
    assert broken_rules(pdf.write(document, "{}")) == [".notdef glyph", "interpolated image"]
    plain = broken_rules(pdf.lay_out("Text").write_pdf())
    assert {"no XMP", "output intent", "trailer"} <= set(plain)
