"""Turns a report row into its file."""

from __future__ import annotations

from . import calculation
from .context import analysis_of
from .models import Report
from .sheet import printing


def render(report: Report) -> bytes:
    analysis = analysis_of(report)
    if report.kind == Report.Kind.DXF:
        from .sheet import dxf  # ezdxf is slow to import

        return dxf.sheet(report, analysis)
    if report.kind == Report.Kind.SHEET:
        return printing.render(report, analysis)
    if report.kind == Report.Kind.SUMMARY:
        return calculation.render_summary(report, analysis)
    return calculation.render(report, analysis)
