"""Remakes docs/sample-report.pdf, on an empty site of its own.

Run it with the project's Python: .venv/bin/python scripts/sample_report.py
"""

import os
import tempfile
from pathlib import Path

import django
from django.core.management import call_command

SAMPLE = Path(__file__).parent.parent / "docs" / "sample-report.pdf"
SPRING = {
    "type": "compression",
    "material": "en10270-1-dh",
    "wire_diameter": 3.2,
    "mean_diameter": 25,
    "active_coils": 8.5,
    "free_length": 80,
    "force_1": 130,
    "force_2": 250,
    "end_condition": 0.5,
    "cycles": 1e7,
    "operating_frequency": 12,
    "shot_peened": True,
    "bore_diameter": 30,
}
DETAILS = {"name": "Sample valve spring", "project": "Sample", "part_number": "SAMPLE-1"}


def render() -> bytes:
    from accounts.models import Workspace
    from calculations.designs import saving
    from reports import orders, rendering
    from reports.models import Branding, Report

    workspace = Workspace.objects.create(name="Sample", company="Springsite")
    design = saving.create(workspace, saving.draft(SPRING, DETAILS, "Springsite"))
    branding = Branding(
        workspace=workspace, details="Your logo and address stand here.", footer="A sample report"
    )
    report = Report.objects.create(
        revision=design.current,
        kind=Report.Kind.REPORT,
        paper="a4",
        units="si",
        letterhead=orders.letterhead(branding),
    )
    return rendering.render(report)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="springsite.settings",
            SPRINGSITE_DATA_DIR=folder,
            DATABASE_URL=f"sqlite:///{folder}/sample.sqlite3",
        )
        django.setup()
        call_command("migrate", verbosity=0)
        SAMPLE.write_bytes(render())


if __name__ == "__main__":
    main()
