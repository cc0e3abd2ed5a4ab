"""The sheet as a PDF."""

from __future__ import annotations

from django.template.loader import render_to_string

from calculations import figures
from calculations.engine import Analysis

from .. import pdf
from ..context import attachment, document_context, page_size
from ..models import Report
from . import specification

ZOOMS = (1, 0.9, 0.75, 0.6, 0.45)


def render(report: Report, analysis: Analysis) -> bytes:
    context = document_context(report, analysis) | {
        "specification": specification.rows(analysis),
        "load_diagram": figures.chart(analysis, figures.chart_kinds(analysis)[0]).svg,
    }
    # A sheet that runs over is laid out on a larger page, and printed smaller.
    for zoom in ZOOMS:
        context["page_size"] = page_size(report, zoom)
        document = pdf.lay_out(render_to_string("reports/sheet.html", context))
        if len(document.pages) == 1:
            break
    return pdf.write(document, attachment(report), zoom)
