"""The calculation report."""

from __future__ import annotations

from typing import Any

from django.template.loader import render_to_string

from calculations.engine import Analysis, InputError
from calculations.engine.tolerance_study import can_be_studied, study
from calculations.presentation.tolerance_study_table import StudyTable

from . import pdf
from .context import attachment, document_context
from .models import Report


def _is_crowded(report: Report, analysis: Analysis) -> bool:
    """Whether long texts and many findings leave less room on page 1."""
    revision, brand = report.revision, report.letterhead
    texts = (revision.name, revision.project, revision.author, brand["company"])
    findings = len(analysis.decisive_findings[:4]) + len(analysis.notes)
    findings += len(analysis.required) // 2
    return (
        sum(len(text) // 32 for text in texts) + 1.5 * findings + 3 * (report.paper == "letter") > 7
    )


def _study(analysis: Analysis) -> dict[str, Any]:
    if not (can_be_studied(analysis.sheet) and analysis.sheet.tolerances.wants_study):
        return {}
    try:
        return {"scatter": StudyTable(study(analysis.sheet))}
    except InputError as error:
        return {"no_study": " ".join(map(" ".join, error.errors.values()))}


def render(report: Report, analysis: Analysis) -> bytes:
    context = document_context(report, analysis) | _study(analysis)
    context["is_crowded"] = _is_crowded(report, analysis)
    document = pdf.lay_out(render_to_string("reports/report.html", context))
    return pdf.write(document, attachment(report))
