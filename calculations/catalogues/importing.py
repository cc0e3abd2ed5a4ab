"""From the rows of a stock list to stored parts."""

from __future__ import annotations

from collections.abc import Iterator

from django.db import transaction

from ..engine import TYPES
from ..engine.checks import finite_or_none
from ..engine.reading import UnreadableError
from ..engine.search import SEARCHABLE
from ..models import Batch, Catalogue, Part
from ..spreadsheets.rows import Row
from .matching import is_of_the_job

#: A listed rate that differs by more is pointed out.
RATE_AGREEMENT = 0.05
NO_TENSION = "No initial tension is listed. With one, the real force is higher than shown."


def without_the_job(row: Row) -> None:
    """A supplier's test loads are not the user's. A rounded rate gives way to the coils."""
    kind = TYPES[row.request["type"]]
    row.request = {
        name: raw
        for name, raw in row.request.items()
        if name == "units" or not is_of_the_job(kind, name)
    }
    if "rate" in row.request and any(name.endswith("_coils") for name in row.request):
        row.details["listed_rate"] = str(row.request.pop("rate"))


def _rate_note(row: Row) -> str:
    if row.analysis is None or "listed_rate" not in row.details:
        return ""
    sheet = row.analysis.sheet
    try:
        listed = sheet.inputs["rate"].read(row.details["listed_rate"], sheet.units)
    except UnreadableError:
        return "The listed rate could not be read."
    if abs(listed / sheet["rate"] - 1) <= RATE_AGREEMENT:
        return ""
    return (
        f"The listed rate is {sheet.inputs['rate'].show(listed, sheet.units)}, which the "
        "dimensions do not give."
    )


def collect(rows: Iterator[Row], parts: list[Part]) -> Iterator[Row]:
    """Passes the rows on, and adds a part for each good one."""
    for row in rows:
        if row.analysis and row.analysis.sheet.type not in SEARCHABLE:
            row.refuse("", "A catalogue holds compression, extension and torsion springs.")
            row.analysis = None
        if row.analysis:
            sheet, details = row.analysis.sheet, row.details
            number = details.get("part_number") or details.get("name") or f"Row {row.line.number}"
            allowable = "moment_at_allowable" if sheet.type == "torsion" else "force_at_allowable"
            lacks_tension = sheet.type == "extension" and "initial_tension" not in sheet.given
            notes = (NO_TENSION * lacks_tension, *row.notes, details.get("notes"))
            part = Part(
                part_number=number[:120],
                note=" ".join(filter(None, notes))[:500],
                inputs=row.request | {"material": sheet["material"]},
                type=sheet.type,
                rate=float(sheet["rate"]),
                outside_diameter=float(sheet["outside_diameter"]),
                free_length=finite_or_none(sheet.get("free_length")),
                allowable_load=finite_or_none(sheet.get(allowable)),
            )
            parts.append(part)
        yield row


@transaction.atomic
def store(batch: Batch, parts: list[Part]) -> int:
    if not parts:
        return 0
    described = {
        "workspace_id": batch.upload.workspace_id,
        "name": batch.options.get("name") or batch.upload.stem,
        "size": len(parts),
    }
    catalogue, is_new = Catalogue.objects.get_or_create(pk=batch.pk, defaults=described)
    if is_new:
        for part in parts:
            part.catalogue = catalogue
        Part.objects.bulk_create(parts, batch_size=1000)
    return catalogue.size
