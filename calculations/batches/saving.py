"""From the rows of a list to saved designs."""

from __future__ import annotations

import json
import uuid
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ..designs import saving
from ..designs.updating import FROM_A_LIST, Listed, Updating
from ..models import DETAILS, Batch, Revision
from ..spreadsheets.account import assumed_for
from ..spreadsheets.cells import cleaned
from ..spreadsheets.rows import Row


def _listed(batch: Batch, row: Row) -> Listed:
    stem, number = batch.upload.stem, row.line.number
    named = {"name": row.details.get("part_number") or f"{stem[:100]}, row {number}"} | row.details
    details = {
        name: (named.get(name, "") if name.endswith("notes") else cleaned(named.get(name, "")))[
            : getattr(Revision._meta.get_field(name), "max_length", None)
        ]
        for name in DETAILS
    }
    author = batch.ordered_by or ""
    assert row.analysis, "only rows that could be read are saved"
    message = f"{FROM_A_LIST}{number} of {batch.upload.name}"
    return Listed(
        uuid.uuid5(batch.upload_id, json.dumps([number, row.request], sort_keys=True)),
        saving.draft_of(row.analysis, row.request, details, author, message),
        frozenset(row.details),
        [*assumed_for(row), *row.notes],
    )


def save_rows(batch: Batch, checked: Iterator[Row]) -> Counter[str]:
    """How many are new, unchanged, revised, and so on."""
    unwanted = ("error", "fail") if batch.options["skip_failing"] else ("error",)
    updating = Updating(batch.upload.workspace, by_part_number=batch.options.get("revise", True))
    while some := list(islice(checked, 200)):
        good = [_listed(batch, row) for row in some if row.verdict not in unwanted]
        updating.save(good)
        updating.changes["left_out"] += len(some) - len(good)
    return updating.changes
