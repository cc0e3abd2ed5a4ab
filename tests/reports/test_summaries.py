import io

import pytest
from pypdf import PdfReader
from pytest import approx

from accounts.models import Workspace
from calculations.engine import TYPES, calculate
from calculations.presentation.summary import headline
from reports.models import Branding

from ..support.documents import pdf_pages, picture, squeezed
from ..support.reviews import FAILING, release
from ..support.springs import example


@pytest.mark.parametrize("type", TYPES)
def test_a_summary_is_one_page_with_the_verdict_and_every_check(owner, issue, type):
    inputs = example(type, duty="dynamic")
    [page] = map(squeezed, pdf_pages(issue(owner.save(inputs), kind="summary", paper="letter")))
    analysis = calculate(inputs)
    wanted = [analysis.verdict.summary, *(row.value for row in headline(analysis))]
    wanted += [finding.label for finding in analysis.findings]
    wanted += [f"{f.status.label} {f.label}" for f in analysis.decisive_findings]
    assert [text for text in wanted if squeezed(text) not in page] == []


def test_the_longest_texts_are_whole_on_one_page_of_the_paper_asked_for(owner, issue):
    Workspace.objects.update(company="Company " * 15)
    Branding.objects.create(
        workspace=owner.workspace, logo=picture(), footer="word " * 32, details="line\n" * 4
    )
    bad = FAILING | {"guided": False, "operating_frequency": 50, "bore_diameter": 44}
    notes, reason = "note\n" * 998 + "last word", "W" * 500
    design = owner.save(bad, name="Name " * 24, project="Project " * 15, notes=notes)
    release(owner, design, reason=reason)
    content = issue(design, kind="summary", paper="letter")
    [page] = map(squeezed, pdf_pages(content))
    concerns = calculate(bad).decisive_findings
    assert len(concerns) > 6 and page.count(reason) == len(concerns) and squeezed(notes) in page
    assert all(squeezed(f"{f.status.label} {f.label}") in page for f in concerns)
    assert list(PdfReader(io.BytesIO(content)).pages[0].mediabox) == approx([0, 0, 612, 792], 1e-4)


def test_a_summary_marks_defaults_and_gives_its_temperature_and_members(owner, issue):
    design = owner.save(example("system", temperature=80))
    [page] = map(squeezed, pdf_pages(issue(design, kind="summary")))
    wanted = (
        "Key results at 80 °C",
        "Method: EN 13906 default",
        "wire diameter 5 mm, mean diameter 45 mm, active coils 6.5, free length 110 mm",
        "wire diameter 3.2 mm, mean diameter 30 mm",
    )
    assert [text for text in wanted if squeezed(text) not in page] == []
