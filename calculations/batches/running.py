"""What a worker does with a batch. Each purpose can be run twice without doing anything twice."""

from __future__ import annotations

import json
import tempfile
import time
import uuid
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import islice
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage

from accounts.job_access import require_orderer
from jobs.models import JobError

from ..catalogues import importing
from ..designs import saving
from ..engine import InputError
from ..inputs.address import workbench_url
from ..models import DETAILS, Batch, Design, Part, Revision
from ..presentation.summary import key_figures
from ..spreadsheets.results import CheckedList, reasons
from ..spreadsheets.rows import Row, Rows
from ..spreadsheets.table import read_table
from ..spreadsheets.writing import CONTENT_TYPES, writer_for

#: Of the rows that could be read, and of those that could not.
MOST_SHOWN = 100
PROGRESS_SECONDS = 0.5


class Tally:
    """Counts the rows as they go by, tells the progress, and keeps the first for the page."""

    def __init__(self, batch: Batch, rows: Rows) -> None:
        self.stored = Batch.objects.filter(pk=batch.pk)
        self.stored.update(rows_total=len(rows), rows_done=0)
        self.counts: Counter[str] = Counter()
        self.shown: list[dict[str, Any]] = []
        self.due = 0.0

    def over(self, rows: Iterator[Row]) -> Iterator[Row]:
        for done, row in enumerate(rows, 1):
            self.counts[row.verdict] += 1
            if (self.counts["error"] if row.errors else done - self.counts["error"]) <= MOST_SHOWN:
                self.shown.append(_shown(row))
            if time.monotonic() >= self.due:
                self.due = time.monotonic() + PROGRESS_SECONDS
                if not self.stored.update(rows_done=done):
                    raise JobError("The upload was deleted.")
            yield row


def _shown(row: Row) -> dict[str, Any]:
    analysis = row.analysis
    return {
        "number": row.line.number,
        "name": (row.details.get("name") or row.details.get("part_number", ""))[:120],
        "verdict": row.verdict,
        "reasons": reasons(analysis) if analysis else " ".join(row.errors),
        "figures": [[f.label, f"{f.value} {f.unit}"] for f in key_figures(analysis)]
        if analysis
        else [],
        "url": workbench_url(row.request) if analysis else "",
    }


def run(batch: Batch) -> dict[str, Any]:
    require_orderer(batch.ordered_by_id, batch.upload.workspace_id)
    options = batch.options
    try:
        table = read_table(batch.upload.read())
        table.correct(options["columns"])
        rows = Rows(table, options["units"], options["type"])
    except InputError as error:
        raise JobError(str(error).removeprefix("request: ")) from None
    tally, downloads, stored = Tally(batch, rows), {}, 0
    if batch.purpose == Batch.Purpose.SAVE:
        stored = _save(batch, tally.over(rows.checked()))
    elif batch.purpose == Batch.Purpose.CATALOGUE:
        parts: list[Part] = []
        checked = importing.collect(rows.checked(importing.without_the_job), parts)
        downloads = _write(batch, rows, tally.over(checked))
        stored = importing.store(batch, parts)
    else:
        downloads = _write(batch, rows, tally.over(rows.checked()))
    summary = {
        "counts": tally.counts,
        "remarks": table.all_remarks(rows.units),
        "rows": tally.shown,
        "stored": stored,
    }
    return {"downloads": downloads, "summary": summary, "rows_done": len(rows)}


def _write(batch: Batch, rows: Rows, checked: Iterator[Row]) -> dict[str, str]:
    layout = CheckedList(rows)
    numeric = frozenset(column.index for column in rows.table.columns if column.quantities)
    with ExitStack() as open_files:
        files = {e: open_files.enter_context(tempfile.TemporaryFile()) for e in CONTENT_TYPES}
        with ExitStack() as writing:
            writers = [
                writing.enter_context(writer_for(e, file, numeric)) for e, file in files.items()
            ]
            for writer in writers:
                writer.add(layout.headers)
            for cells in map(layout.cells, checked):
                for writer in writers:
                    writer.add(cells)
        return {
            extension: default_storage.save(
                f"batches/{batch.pk}-{batch.claim}.{extension}", File(file)
            )
            for extension, file in files.items()
        }


def _revision(batch: Batch, row: Row) -> Revision:
    stem, number = batch.upload.stem, row.line.number
    named = {"name": row.details.get("part_number") or f"{stem[:100]}, row {number}"} | row.details
    details = {
        name: (named.get(name, "") if name == "notes" else " ".join(named.get(name, "").split()))[
            : getattr(Revision._meta.get_field(name), "max_length", None)
        ]
        for name in DETAILS
    }
    author = batch.ordered_by.display_name if batch.ordered_by else ""
    assert row.analysis, "only rows that could be read are saved"
    return saving.draft_of(
        row.analysis, row.request, details, author, f"From row {number} of {batch.upload.name}"
    )


def _save(batch: Batch, checked: Iterator[Row]) -> int:
    unwanted = ("error", "fail") if batch.options["skip_failing"] else ("error",)
    good = (row for row in checked if row.verdict not in unwanted)
    count = 0
    while some := list(islice(good, 200)):
        # A design's id follows from its row, so that saving again adds only what is missing.
        by_id = {
            uuid.uuid5(
                batch.upload_id, json.dumps([row.line.number, row.request], sort_keys=True)
            ): row
            for row in some
        }
        saved = set(Design.objects.filter(pk__in=by_id).values_list("pk", flat=True))
        missing = [pk for pk in by_id if pk not in saved]
        saving.create_many(
            batch.upload.workspace, [[_revision(batch, by_id[pk])] for pk in missing], missing
        )
        count += len(some)
    return count
