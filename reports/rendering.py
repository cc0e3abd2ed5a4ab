"""Turns a report row into its file."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string

from calculations import figures
from calculations.designs import transfer
from calculations.designs.comparison import drift
from calculations.engine import ENGINE_VERSION, TYPES, Analysis, InputError, calculate
from calculations.engine.tolerance_study import can_be_studied, study
from calculations.inputs.conversion import in_units
from calculations.presentation.tolerance_study_table import StudyTable
from jobs.models import JobError

from . import pdf, specification
from .models import Report

PAPER_SIZES = {"a4": (210, 297), "letter": (215.9, 279.4)}
ZOOMS = (1, 0.9, 0.75, 0.6, 0.45)


def letterhead_context(letterhead: Mapping[str, Any], logo: bytes) -> dict[str, Any]:
    """A pale accent still rules the page, but the headings stay readable."""
    red, green, blue = bytes.fromhex(letterhead["accent"][1:])
    is_pale = 0.299 * red + 0.587 * green + 0.114 * blue > 140
    return {
        **letterhead,
        "heading_colour": "#1c2430" if is_pale else letterhead["accent"],
        "logo": logo and f"data:image/png;base64,{b64encode(logo).decode()}",
    }


def _analysis(report: Report) -> Analysis:
    inputs = report.revision.inputs
    try:
        return calculate(
            in_units(inputs, TYPES[inputs["type"]], "us" if report.units == "us" else "si")
        )
    except InputError as error:
        raise JobError(f"Today's engine refuses these inputs. {error}") from None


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


def render(report: Report) -> bytes:
    analysis, revision = _analysis(report), report.revision
    context = {
        "report": report,
        "revision": revision,
        "analysis": analysis,
        "brand": letterhead_context(report.letterhead, bytes(report.logo)),
        "is_crowded": _is_crowded(report, analysis),
        "engine_version": ENGINE_VERSION,
        "version": settings.VERSION,
        "has_drifted": revision.engine_version != ENGINE_VERSION and bool(drift(revision)),
    }
    if report.kind == Report.Kind.REPORT:
        context |= _study(analysis)
    else:
        context["specification"] = specification.rows(analysis)
        context["load_diagram"] = figures.chart(analysis, figures.chart_kinds(analysis)[0]).svg
    if report.kind == Report.Kind.DXF:
        from . import dxf  # ezdxf is slow to import

        return dxf.sheet(report, analysis)
    width, height = PAPER_SIZES[report.paper]
    # A sheet that runs over is laid out on a larger page, and printed smaller.
    for zoom in ZOOMS if report.kind == Report.Kind.SHEET else ZOOMS[:1]:
        page_size = f"{width / zoom:.3f}mm {height / zoom:.3f}mm"
        document = pdf.lay_out(
            render_to_string(f"reports/{report.kind}.html", context | {"page_size": page_size})
        )
        if len(document.pages) == 1:
            break
    return pdf.write(document, "".join(transfer.file_of([[revision]])), zoom)
