"""Saves the rows of a list: as new designs, or as revisions of those with their part numbers."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple
from uuid import UUID

from accounts.models import Workspace

from ..engine import TYPES, InputError
from ..engine.quantity import Group
from ..engine.request import units_of
from ..engine.requirement import FIELD
from ..inputs.conversion import in_units
from ..models import DETAILS, LONGEST_NOTES, Design, Revision
from . import saving
from .sameness import for_the_maker, is_same_spring

#: The start of the message of a revision that a list made, and of what it adds to the notes.
FROM_A_LIST, ASSUMED = "From row ", "When it was read from a list: "
#: Of those that share one part number.
MOST_COMPARED = 20


class Listed(NamedTuple):
    #: It follows from the row, so that saving again adds only what is missing.
    id: UUID
    revision: Revision
    #: The details that the row states. A design keeps its others.
    stated: frozenset[str]
    assumed: Sequence[str]


def _with_assumed(notes: str, assumed: Sequence[str]) -> str:
    if not (missing := " ".join(said for said in assumed if said not in notes)):
        return notes
    added = f" {missing}" if ASSUMED in notes else "\n\n" * bool(notes) + ASSUMED + missing
    return notes[: max(LONGEST_NOTES - len(added), 0)] + added[:LONGEST_NOTES]


def _without_assumed(notes: str) -> str:
    return "\n".join(line for line in notes.split("\n") if not line.startswith(ASSUMED)).strip()


def _details(row: Listed, old: Revision | None) -> dict[str, str]:
    details = row.revision.details
    if old:
        kept = old.details | {"notes": _without_assumed(old.notes)}
        details = {name: (details if name in row.stated else kept)[name] for name in DETAILS}
    return details | {"notes": _with_assumed(details["notes"], row.assumed)}


def _with_the_job(row: Listed, old: Revision) -> Listed:
    """A list leaves a design its requirement and its words for the maker.

    It leaves the working points too, if it has none.
    """
    new, kind = row.revision, TYPES[row.revision.inputs["type"]]
    if old.inputs["type"] != kind.type:
        return row
    points = {name for name, quantity in kind.inputs.items() if quantity.group is Group.POINTS}
    was = in_units(old.inputs, kind, units_of(new.inputs))
    always = {FIELD, *for_the_maker(kind.type)}
    for names in (always | (points if points.isdisjoint(new.inputs) else set()), always, {FIELD}):
        if kept := {n: v for n, v in was.items() if n in names and n not in new.inputs}:
            with suppress(InputError):  # the new spring may not reach the old points
                author = new.saved_by or new.author
                revision = saving.draft(new.inputs | kept, new.details, author, new.message)
                return row._replace(revision=revision)
    return row


def _says_the_same(row: Listed, old: Revision) -> bool:
    row = _with_the_job(row, old)
    new, stored = _details(row, old), old.details
    for details in (new, stored):
        details["notes"] = " ".join(_without_assumed(details["notes"]).split())
    return new == stored and is_same_spring(old.inputs, row.revision.inputs)


def _is_unchanged(row: Listed, design: Design) -> bool:
    """A row that is as it was last time does not undo what was edited by hand since."""
    if _says_the_same(row, design.current):
        return True
    if design.current.message.startswith(FROM_A_LIST):
        return False
    last = design.revisions.filter(message__startswith=FROM_A_LIST).order_by("number").last()
    return bool(last and _says_the_same(row, last))


class Updating:
    """Takes one list, some rows at a time."""

    def __init__(self, workspace: Workspace, *, by_part_number: bool) -> None:
        self.workspace, self.by_part_number = workspace, by_part_number
        self.changes: Counter[str] = Counter()
        #: A part number that is repeated in the list stands for another design each time.
        self._taken: set[UUID] = set()

    def _with_numbers_of(self, rows: Sequence[Listed]) -> dict[str, list[Design]]:
        numbers = {row.revision.part_number for row in rows if self.by_part_number} - {""}
        designs = self.workspace.designs.filter(deleted_at=None, part_number__in=numbers)
        found = defaultdict(list)
        for design in designs.select_related("current").order_by("created_at", "id"):
            if design.pk not in self._taken:
                found[design.part_number].append(design)
        return found

    def save(self, rows: Sequence[Listed]) -> None:
        alike, new = self._with_numbers_of(rows), []
        earlier = Design.objects.filter(pk__in=[row.id for row in rows])
        saved = {d.pk: (d.workspace_id, d.deleted_at) for d in earlier.defer("search_text")}
        # First the unchanged, lest a new row with a repeated number take their designs.
        changed = [r for r in rows if not self._is_kept(r, alike[r.revision.part_number])]
        for row in changed:
            if designs := alike[row.revision.part_number]:
                self._revise(row, designs.pop(0))
            elif row.id in saved:
                is_here = saved[row.id] == (self.workspace.pk, None)
                self.changes["unchanged" if is_here else "gone"] += 1
            else:
                row.revision.notes = _details(row, None)["notes"]
                new.append(row)
        saving.create_many(self.workspace, [[row.revision] for row in new], [r.id for r in new])
        self._taken.update(row.id for row in new)
        self.changes["new"] += len(new)

    def _is_kept(self, row: Listed, designs: list[Design]) -> bool:
        same = next((d for d in designs[:MOST_COMPARED] if _is_unchanged(row, d)), None)
        if same:
            designs.remove(same)
            self._taken.add(same.pk)
            self.changes["unchanged"] += 1
        return bool(same)

    def _revise(self, row: Listed, design: Design) -> None:
        row = _with_the_job(row, design.current)
        for name, value in _details(row, design.current).items():
            setattr(row.revision, name, value)
        saving.add_revision(design, row.revision, design.current.number)
        self._taken.add(design.pk)
        self.changes["revised"] += 1
