"""The sheet as a PDF. What does not fit runs on to another page: no lettering is made smaller."""

from __future__ import annotations

from typing import Any

from django.template.loader import render_to_string

from calculations.engine import Analysis
from calculations.figures.drawing import Drawing

from .. import pdf
from ..context import attachment, document_context
from ..models import Report
from . import pictures
from .rows import NOT_STATED
from .specification import MEMBER_HEADINGS, Page, pages, stamp

#: Together they fill the page's width, at which their lettering is as large as the tables'.
DRAWING_WIDTH, DIAGRAM_WIDTH = 520, 270
#: Of the pictures: the first at which a spring fits on one page. A system is laid out only once.
HEIGHTS, HEIGHT_IN_A_SYSTEM = (300, 260, 225), 250


def _pictured(page: Page, height: int) -> dict[str, Any]:
    if (scene := pictures.scene(page)) is None:
        return {"page": page}
    return {
        "page": page,
        "drawing": Drawing(scene, DRAWING_WIDTH, height).render(),
        "diagram": pictures.diagram(page).render(DIAGRAM_WIDTH, height),
    }


def render(report: Report, analysis: Analysis) -> bytes:
    found = pages(analysis)
    context = document_context(report, analysis) | {
        "member_headings": MEMBER_HEADINGS,
        "stamp": stamp(report.standing),
        "not_stated": NOT_STATED,
    }
    for height in [HEIGHT_IN_A_SYSTEM] if analysis.members else HEIGHTS:
        context["pages"] = [_pictured(page, height) for page in found]
        document = pdf.lay_out(render_to_string("reports/sheet.html", context))
        if len(document.pages) == len(found):
            break
    return pdf.write(document, attachment(report))
