"""From the rows of a stock list to stored parts."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Container, Iterator

from django.db import transaction

from jobs.models import JobError

from ..designs.sameness import is_same_spring
from ..designs.updating import MOST_COMPARED
from ..engine import TYPES
from ..engine.checks import finite_or_none
from ..engine.requirement import FIELD
from ..models import Batch, Catalogue, Part
from ..spreadsheets.account import assumed_for
from ..spreadsheets.cells import cleaned
from ..spreadsheets.rows import Row
from .matching import STOCKED, is_of_the_job

NO_TENSION = "No initial tension is listed. With one, the real force is higher than shown."
_LISTED = (
    *("note", "assumed", "inputs", "type", "rate"),
    *("outside_diameter", "free_length", "allowable_load"),
)


def without_the_job(row: Row) -> None:
    """A supplier's test loads are not the user's."""
    kind = TYPES[row.request["type"]]
    row.request.pop(FIELD, None)
    for name in [n for n in row.request if n != "units" and is_of_the_job(kind, n)]:
        del row.request[name]
        row.assumed.pop(name, None)


def number_of(row: Row) -> str:
    details = row.details
    return cleaned(details.get("part_number") or details.get("name") or row.line.place)[:120]


def collect(rows: Iterator[Row], parts: list[Part]) -> Iterator[Row]:
    """Passes the rows on, and adds a part for each good one."""
    for row in rows:
        if row.analysis and row.analysis.sheet.type not in STOCKED:
            row.refuse("", "A catalogue holds compression, extension and torsion springs.")
            row.analysis = None
        if row.analysis:
            sheet, details = row.analysis.sheet, row.details
            allowable = "moment_at_allowable" if sheet.type == "torsion" else "force_at_allowable"
            lacks_tension = sheet.type == "extension" and "initial_tension" not in sheet.given
            notes = (NO_TENSION * lacks_tension, *row.notes, details.get("notes"))
            part = Part(
                part_number=number_of(row),
                note=" ".join(filter(None, notes))[:500],
                assumed=" ".join(assumed_for(row)),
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
def store(batch: Batch, parts: list[Part], *, unread: Container[str] = ()) -> Counter[str]:
    """How many parts are new, unchanged, revised, and so on.

    A part whose row is `unread` is in the list all the same, and so is never removed.
    """
    if not parts:
        return Counter()
    workspace, options = batch.upload.workspace, batch.options
    if updated := options.get("updates"):
        catalogue = workspace.catalogues.select_for_update().filter(pk=updated).first()
        if catalogue is None:
            raise JobError("The catalogue has been deleted. Add the list as a new one.")
    else:
        name = options.get("name") or batch.upload.stem
        described = {"workspace": workspace, "name": name, "size": 0}
        catalogue = Catalogue.objects.get_or_create(pk=batch.pk, defaults=described)[0]
    changes, left = _merge(catalogue, parts)
    is_removing = options.get("remove_missing")
    gone = [part.pk for part in left if is_removing and part.part_number not in unread]
    for start in range(0, len(gone), 500):
        Part.objects.filter(pk__in=gone[start : start + 500]).delete()
    changes.update(removed=len(gone), kept=len(left) - len(gone))
    catalogue.size = catalogue.parts.count()
    catalogue.save(update_fields=["size"])
    return changes


def _is_same(old: Part, new: Part) -> bool:
    same_words = (old.note, old.assumed) == (new.note, new.assumed)
    return same_words and is_same_spring(old.inputs, new.inputs)


def _merge(catalogue: Catalogue, parts: list[Part]) -> tuple[Counter[str], list[Part]]:
    """Also gives the stored parts that the list lacks. A repeated number is matched in turn."""
    stored: dict[str, list[Part]] = defaultdict(list)
    for old in catalogue.parts.order_by("pk"):
        stored[old.part_number].append(old)
    changed, written, replaced = list[Part](), list[Part](), list[Part]()
    for part in parts:
        part.catalogue, olds = catalogue, stored[part.part_number]
        if same := next((old for old in olds[:MOST_COMPARED] if _is_same(old, part)), None):
            olds.remove(same)
        else:
            changed.append(part)
    for part in changed:
        if olds := stored[part.part_number]:
            part.pk = olds.pop(0).pk
        (replaced if part.pk else written).append(part)
    changes = Counter(new=len(written), unchanged=len(parts) - len(changed), revised=len(replaced))
    Part.objects.bulk_create(written, batch_size=1000)
    Part.objects.bulk_create(
        replaced, 1000, update_conflicts=True, update_fields=_LISTED, unique_fields=["id"]
    )
    return changes, [old for olds in stored.values() for old in olds]
