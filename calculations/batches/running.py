"""What a worker does with a batch. Each purpose can be run twice without doing anything twice."""

from __future__ import annotations

import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage

from accounts.job_access import require_orderer
from jobs.models import JobError

from ..catalogues import importing
from ..engine import InputError
from ..engine.request import UNSTORABLE
from ..inputs.address import workbench_url
from ..models import Batch, Part
from ..presentation.summary import key_figures
from ..spreadsheets.account import account, afterword, assumptions, without_options
from ..spreadsheets.results import CheckedList, reasons_for
from ..spreadsheets.rows import Row, Rows
from ..spreadsheets.writing import CONTENT_TYPES, writer_for
from ..web.validation import sentences
from . import uploads
from .saving import save_rows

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
        #: The part numbers of rows that could not be read.
        self.unread: set[str] = set()
        self.due = 0.0

    def over(self, rows: Iterator[Row]) -> Iterator[Row]:
        for done, row in enumerate(rows, 1):
            self.counts[row.verdict] += 1
            if row.errors:
                self.unread.add(importing.number_of(row))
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
        "number": row.line.place.split()[1] if row.line.is_column else row.line.number,
        "name": row.details.get("name", "")[:120],
        "part_number": row.details.get("part_number", "")[:120],
        "verdict": row.verdict,
        "reasons": without_options(reasons_for(row)),
        "figures": [[f.label, f"{f.value} {f.unit}"] for f in key_figures(analysis)]
        if analysis
        else [],
        "url": workbench_url(row.request) if analysis else "",
    }


def run(batch: Batch) -> dict[str, Any]:
    require_orderer(batch.ordered_by_id, batch.upload.workspace_id)
    upload = batch.upload
    try:
        table = uploads.table_of(upload.read(), upload.name, batch.options)
        rows = uploads.rows_of(table, batch.options)
    except InputError as error:
        raise JobError(" ".join(sentences(error))) from None
    tally, downloads, changes = Tally(batch, rows), {}, Counter[str]()
    if batch.purpose == Batch.Purpose.SAVE:
        changes = save_rows(batch, tally.over(rows.checked()))
    elif batch.purpose == Batch.Purpose.CATALOGUE:
        parts: list[Part] = []
        checked = importing.collect(rows.checked(importing.without_the_job), parts)
        downloads = _write(batch, rows, tally.over(checked))
        changes = importing.store(batch, parts, unread=tally.unread)
    else:
        downloads = _write(batch, rows, tally.over(rows.checked()))
    unknown = [seen for seen in rows.values() if seen.value.how == "unknown"]
    remarks = [*table.all_remarks(rows.units), *assumptions(rows), *afterword(rows)]
    summary = {
        "counts": tally.counts,
        "remarks": list(map(without_options, remarks)),
        "account": list(map(without_options, account(rows))),
        "unknown": [[s.name, UNSTORABLE.sub("", s.text), s.rows] for s in unknown[:MOST_SHOWN]],
        "rows": tally.shown,
        "stored": changes["new"] + changes["unchanged"] + changes["revised"],
        "changes": +changes,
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
            for cells in layout.lines(checked):
                for writer in writers:
                    writer.add(cells)
        return _store(batch, files)


def _store(batch: Batch, files: dict[str, Any]) -> dict[str, str]:
    """All or none, as no row would name a file of a try that failed."""
    names = {}
    with ExitStack() as undo:
        for extension, file in files.items():
            name = f"batches/{batch.pk}-{batch.claim}.{extension}"
            names[extension] = default_storage.save(name, File(file))
            undo.callback(default_storage.delete, names[extension])
        undo.pop_all()
    return names
