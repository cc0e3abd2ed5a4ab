import io
import json
import re
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from pypdf import PdfReader
from pytest import approx

from accounts.models import Workspace
from calculations.engine import ENGINE_VERSION, TYPES, calculate
from calculations.inputs.conversion import in_units
from calculations.presentation.document import Document
from calculations.presentation.summary import headline
from reports import pdf
from reports.models import Branding

from ..support.documents import pdf_pages, picture, squeezed
from ..support.reviews import release
from ..support.springs import HEADLINE, HEADLINE_FIGURES, example


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("type", TYPES)
def test_the_report_holds_the_engines_figures(owner, issue, type, units):
    inputs = example(type, duty="dynamic")
    pages = [squeezed(page) for page in pdf_pages(issue(owner.save(inputs), units=units))]
    analysis = calculate(in_units(inputs, TYPES[type], units))
    assert squeezed(analysis.verdict.summary) in pages[0]
    assert all(squeezed(row.value) in pages[0] for row in headline(analysis))
    for part in Document(analysis).parts:
        bands = (band for _, bands in part.sections for band in bands)
        for line in (line for left, right in bands for line in (*left, *right)):
            assert any(  # label and result on one page: no step is split
                squeezed(line.label) in page and squeezed(line.step.result) in page
                for page in pages
            ), line
        assert all(any(squeezed(f.message) in page for page in pages) for f in part.checks)
    assert not re.search("Enter[a-z]{2}(?<!ed)|Choose|Setit", "".join(pages))
    assert all(f"Page{n}of{len(pages)}" in page for n, page in enumerate(pages, 1))
    assert f"engine{ENGINE_VERSION}" in pages[-1]


def test_page_one_stands_alone_and_the_design_is_attached(owner, issue):
    Workspace.objects.update(company="Example Valves")
    Branding.objects.create(
        workspace=owner.workspace, logo=picture(), footer="Our footer", details="1 Spring Lane"
    )
    design = owner.save(project="Relief valve", part_number="RV-100")
    release(owner.colleague(name="Second Person"), design)
    content = issue(design, paper="letter")
    pages, reader = pdf_pages(content), PdfReader(io.BytesIO(content))
    wanted = (
        "Example Valves",
        "1 Spring Lane",
        "Relief valve",
        "RV-100",
        "Test Owner",
        "released by Second Person",
        "Accepted after a test",
    )
    assert [text for text in (*wanted, *HEADLINE_FIGURES) if text not in pages[0]] == []
    assert all("Our footer" in page and "Valve spring" in page for page in pages)
    assert all(text in "".join(pages[:2]) for text in ("Ø44", "80000 MPa own value"))
    assert list(reader.pages[0].mediabox) == approx([0, 0, 612, 792])
    assert [len(page.images) for page in reader.pages[:1]] == [
        1
    ]  # the logo; the figures are vectors
    assert {"Inputs", "Material", "Checks", "Charts", "Method", "References"} <= {
        e.title for e in reader.outline[1] if not isinstance(e, list)
    }
    attached = json.loads(reader.attachments["design.json"][0])
    assert owner.api.post("/api/v1/designs/import/", attached).json()[0]["part_number"] == "RV-100"


@pytest.mark.parametrize(
    ("change", "said"),
    [({"force_2": 600}, "solid at 488.0"), ({"free_length": None}, "Incomplete")],
)
def test_a_failing_or_incomplete_design_says_so_on_page_one(owner, issue, change, said):
    assert said in pdf_pages(issue(owner.save(HEADLINE | change)))[0]


def test_the_longest_texts_still_leave_page_one_whole(owner, issue):
    Workspace.objects.update(company="Company " * 15)
    Branding.objects.create(
        workspace=owner.workspace, logo=picture(), footer="word " * 32, details="line\n" * 4
    )
    bad = HEADLINE | {
        "force_2": 900,
        "duty": "dynamic",
        "operating_frequency": 50,
        "bore_diameter": 44,
    }
    design = owner.save(
        bad, name="Name " * 24, project="Project " * 15, part_number="9" * 60, notes="note\n" * 900
    )
    assert "Solid 48.00" in pdf_pages(issue(design, paper="letter"))[0]


def test_users_text_stays_text_in_any_script(owner, issue):
    name = '<b>Ελατήριο</b> Пружина "弹簧" </style>'
    content = issue(owner.save(name=name))
    assert squeezed(name) in squeezed(pdf_pages(content)[0])
    assert (
        subprocess.run(["pdffonts", "-"], input=content, capture_output=True).stdout.count(b"\n")
        > 4
    )  # a system font


def test_rendering_fetches_nothing(tmp_path):
    asked = []
    handler = type(
        "Handler", (BaseHTTPRequestHandler,), {"do_GET": lambda self: asked.append(self.path)}
    )
    (tmp_path / "secret.png").write_bytes(picture())
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        sources = [f"http://127.0.0.1:{server.server_port}/", (tmp_path / "secret.png").as_uri()]
        content = pdf.write(pdf.lay_out("".join(f'<img src="{s}">' for s in sources)), "{}")
        server.shutdown()
    assert (asked, list(PdfReader(io.BytesIO(content)).pages[0].images)) == ([], [])


def test_a_report_has_the_tolerance_study_only_when_it_is_asked_for(owner, issue):
    plain, studied = (
        " ".join(pdf_pages(issue(owner.save(HEADLINE | more))))
        for more in ({}, {"lower_force_limit": 380})
    )
    assert "within the force limits" in studied and "adjust one dimension" in studied
    assert "Tolerance study" not in plain


def test_a_paragraph_that_just_fills_its_line_stays_on_it():
    """Whatever space the template leaves before its end."""
    text = (
        "Calculated by Springsite 1.0.0, engine 2.0. Report dac938f9-4f21-4514-870c-859ea4f24d93. "
        "The design is attached to this file as design.json."
    )
    document = pdf.lay_out(f'<p class="colophon">\n  {text}\n</p>')
    assert text in PdfReader(io.BytesIO(pdf.write(document, "{}"))).pages[0].extract_text()


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_a_compression_spring_in_fatigue_takes_five_pages(owner, issue, paper):
    inputs = example("compression", force_1=130, force_2=250, cycles=1e7, shot_peened=True)
    content = issue(owner.save(inputs), paper=paper)
    text = " ".join(pages := pdf_pages(content))
    assert len(pages) <= 5 and "Passes every check" in text
    assert "Gerber" not in text and not re.search("[₀-₉ₐ-ₜ]", text)  # subscripts of one kind
    starts = []  # of the steps, from the left edge
    for page in PdfReader(io.BytesIO(content)).pages:
        page.extract_text(
            visitor_text=lambda words, _, at, *rest: (
                "· Definition" in words and starts.append(at[4])
            )
        )
    assert len({round(x) for x in starts}) == 2


@pytest.mark.parametrize("kind", ["report", "summary"])
def test_notes_are_labelled_and_internal_notes_stay_out(owner, issue, kind):
    content = issue(owner.save(notes="Oil lightly", internal_notes="Costs too much"), kind=kind)
    text = " ".join(pdf_pages(content))
    assert "Notes Oil lightly" in text and "Costs" not in text


def test_the_tolerances_are_those_that_the_sheet_orders(owner, issue):
    design = owner.save(HEADLINE | {"inspection_tolerance": 0.02})
    text = squeezed("".join(pdf_pages(issue(design))))
    wanted = ("Force 1: 100 N ± 2 N", "Force 2: 400 N ± 8 N", "AF ±2 %")
    assert [words for words in wanted if squeezed(words) not in text] == []
    assert "Toleranceonforce" not in text


def test_a_hot_report_says_at_which_temperature_each_figure_holds(owner, issue):
    hot = example("compression", temperature=120, duty="dynamic", inspection_tolerance=0.1)
    pages = [squeezed(page) for page in pdf_pages(issue(owner.save(hot), paper="letter"))]
    assert squeezed("Key results at 120 °C") in pages[0] and len(pages) == 5
    ordered = re.search(r"asordered,at20°C.*?Force2:([\d.]+)N", "".join(pages))
    # The modulus of this wire falls by 2.5 % in 100 K.
    assert float(ordered[1]) == approx(hot["force_2"] / 0.975, 2e-3)


def test_every_page_about_a_member_names_it(owner, issue):
    named = [s | {"name": f"Coil {n}"} for n, s in enumerate(example("system")["springs"])]
    pages = pdf_pages(issue(owner.save(example("system", springs=named, duty="dynamic"))))
    # A system has no stress of its own.
    about_members = [squeezed(page) for page in pages[1:] if "MPa" in page]
    assert about_members[4:] and all(re.search(r"Coil\d", page) for page in about_members)
