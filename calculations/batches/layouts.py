"""What a workspace has chosen for lists with certain headers, so that it is asked only once."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from accounts.models import Workspace

from ..models import Layout
from ..spreadsheets.cells import cleaned
from ..spreadsheets.table import Table
from ..spreadsheets.titles import units_in
from ..spreadsheets.values import Choices, checked_choices, options_of

MOST_LAYOUTS = 200


def digest_of(table: Table) -> str:
    """Case counts, as d is not D, and so does a unit in a row of its own."""
    headers = [list(map(cleaned, line.texts)) for line in table.header_lines]
    # A unit that was chosen for a list with none must not outrank the next one's title.
    stated = [unit for title in table.titles for unit in units_in(title.line.words)]
    return hashlib.sha256(json.dumps(headers + [stated] * bool(stated)).encode()).hexdigest()


def remembered(workspace: Workspace, table: Table) -> Layout | None:
    return workspace.layouts.filter(digest=digest_of(table)).first()


def merged(older: Choices, newer: Choices) -> Choices:
    """Without what is no longer on offer."""
    both = {name: older.get(name, {}) | newer.get(name, {}) for name in older | newer}
    return {
        name: {text: meant for text, meant in pairs.items() if not meant or meant in offered}
        for name, pairs in both.items()
        if (offered := options_of(name)) and pairs
    }


def with_remembered_values(
    workspace: Workspace, table: Table, options: Mapping[str, Any]
) -> Choices:
    """For the API. It takes no remembered columns or units, as its caller sees no preview."""
    layout = remembered(workspace, table)
    table.correct(options["columns"])
    given = checked_choices(options["values"], table.columns)
    return merged(layout.options["values"] if layout else {}, given)


def remember(workspace: Workspace, digest: str, options: Mapping[str, Any]) -> None:
    kept = {name: options[name] for name in ("columns", "values", "units")}
    workspace.layouts.update_or_create(
        digest=digest, defaults={"options": kept, "updated_at": timezone.now()}
    )
    oldest = workspace.layouts.order_by("-updated_at").values_list("pk", flat=True)[MOST_LAYOUTS:]
    Layout.objects.filter(pk__in=list(oldest)).delete()
