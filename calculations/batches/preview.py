"""The page on which a list's reading is shown and corrected before anything runs."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from django.db.models import Count

from ..engine import TYPES, InputError
from ..engine.display import measure
from ..engine.quantity import Numeric
from ..engine.reading import read_quantity
from ..engine.request import units_of
from ..engine.requirement import FIELD
from ..engine.units import UnitSystem
from ..models import Catalogue, Layout, Upload
from ..parsing.encodings import ENCODINGS
from ..spreadsheets.account import account, bare_unit_of, is_idle, without_options
from ..spreadsheets.cells import cleaned, text_of
from ..spreadsheets.headers import Column, corrected
from ..spreadsheets.rows import Row, Rows
from ..spreadsheets.table import Table
from ..spreadsheets.values import Seen, value_key, value_of
from ..spreadsheets.vocabulary import REQUIRED, inputs_of, label_of
from ..web.validation import checked, sentences
from . import layouts, uploads
from .options import OptionsSerializer

PREVIEW_ROWS, MOST_VALUES_SHOWN = 5, 40
#: In a list of meanings: the cell counts as empty.
NOT_GIVEN = "-"
_ALWAYS_SHOWN = ("material", "end_type", "hook_type")
_URGENCY = ("unknown", "assumed", "chosen", "known")


class ShownColumn(NamedTuple):
    column: Column
    samples: list[str]
    #: What its bare numbers get, if it has no unit of its own.
    usual_unit: str
    is_idle: bool


def _entered(row: Row) -> dict[str, Any]:
    request = dict(row.request)
    required = request.pop(FIELD, {})
    return request | {REQUIRED + name: raw for name, raw in required.items()}


def _as_read(row: Row, name: str) -> str:
    """As the engine takes it."""
    if name in row.details:
        return row.details[name]
    kind, raw = (
        TYPES.get(row.request.get("type", "")),
        _entered(row).get(name, row.listed.get(name)),
    )
    if kind is None or raw is None:
        return ""
    if name == "type":
        return kind.title
    quantity, units = inputs_of(kind.type).get(name) or kind.results[name], units_of(row.request)
    try:
        if isinstance(quantity, Numeric):
            return quantity.show(read_quantity(raw, quantity.dimension, units), units)
        return "…" if name == "springs" else quantity.show(quantity.read(raw, units), units)
    except ValueError:
        return text_of(raw)


def _rate(row: Row) -> str:
    """The one result that shows at once whether the sizes and their units were taken rightly."""
    sheet = row.analysis.sheet if row.analysis else None
    if not sheet or "rate" not in sheet.results:
        return ""
    return measure(sheet["rate"], sheet.results["rate"].dimension, sheet.units, digits=3)


class Preview:
    def __init__(self, upload: Upload, asked: Mapping[str, Any], units: UnitSystem) -> None:
        self.upload, self.problems = upload, list[str]()
        self._last = upload.batches.order_by("created_at").last()
        last = self._last.options if self._last else {}
        source = {name: str(asked.get(name, last.get(name, ""))) for name in ("encoding", "sheet")}
        self.options: dict[str, Any] = checked(OptionsSerializer(data={})) | {"units": units}
        self.table: Table | None = None
        #: Only if it has changed how this list is read.
        self.layout: Layout | None = None
        try:
            self.options |= checked(OptionsSerializer(data=source | {"units": units}))
            self.table = uploads.first_look(upload.read(), upload.name, source)
        except InputError as error:
            self.refuse(error)
            return
        self._start_from(self.table, last if source["sheet"] == last.get("sheet", "") else {})
        self.options |= source

    def _start_from(self, table: Table, last: Mapping[str, Any]) -> None:
        if table.looks_like_inches:
            self.options["units"] = "us"
        if last:
            self.options |= last
        elif layout := layouts.remembered(self.upload.workspace, table):
            kept = layout.options | {"values": layouts.merged(layout.options["values"], {})}
            if any(self.options[name] != chosen for name, chosen in kept.items()):
                self.layout, self.options = layout, self.options | kept
        letters = {column.letter for column in table.columns}
        self.options["columns"] = {k: h for k, h in self.options["columns"].items() if k in letters}

    def take(self, sent: Mapping[str, Any]) -> None:
        """From the form. Only what differs from the file's own reading is kept."""
        if not self.table:
            return
        named = ("units", "type", "name", "updates", "remove_missing")
        try:
            corrections = {
                column.letter: header
                for column in self.table.columns
                if (name := sent.get(f"field-{column.letter}")) is not None
                if (header := f"{name} [{sent.get(f'unit-{column.letter}', '') * bool(name)}]")
                if corrected(column, header) is not column
            }
            data = {name: sent[name] for name in named if sent.get(name)}
            data |= {name: self.options[name] for name in ("encoding", "sheet")}
            data |= {"columns": corrections, "values": self._values_in(sent)}
            self.options = checked(OptionsSerializer(data=data))
        except InputError as error:
            self.refuse(error)

    def _values_in(self, sent: Mapping[str, Any]) -> dict[str, dict[str, str]]:
        values = layouts.merged(self.options["values"], {})
        for at in range(MOST_VALUES_SHOWN):
            name, _, text = str(sent.get(f"value-{at}", "")).partition(":")
            if text and (meant := sent.get(f"meaning-{at}")) is not None:
                values.setdefault(name, {}).pop(value_key(text), None)
                if meant and meant != value_of(name, text, {}).option:
                    values[name][value_key(text)] = "" if meant == NOT_GIVEN else meant
        return {name: pairs for name, pairs in values.items() if pairs}

    def refuse(self, error: InputError) -> None:
        self.problems += map(without_options, sentences(error))

    def remember(self) -> None:
        assert self.table
        layouts.remember(self.upload.workspace, layouts.digest_of(self.table), self.options)

    def forget(self) -> None:
        if self.table:
            self.upload.workspace.layouts.filter(digest=layouts.digest_of(self.table)).delete()

    @cached_property
    def rows(self) -> Rows | None:
        """None while something stops the whole list."""
        try:
            rows = uploads.rows_of(self.table, self.options) if self.table else None
        except InputError as error:
            self.refuse(error)
            return None
        return None if self.problems else rows

    @property
    def encodings(self) -> dict[str, str]:
        """None to choose from for a workbook."""
        found = self.table.encoding if self.table else self.options["encoding"] or "utf-8"
        return {found: ENCODINGS.get(found, found.upper())} | ENCODINGS if found else {}

    @property
    def columns(self) -> list[ShownColumn]:
        rows, lines = self.rows, self.table.lines[:PREVIEW_ROWS] if self.table else []
        return [
            ShownColumn(
                column,
                [text for line in lines if (text := cleaned(text_of(line.cell(column.index))))],
                column.unit or (bare_unit_of(column, rows) if rows else ""),
                bool(rows and is_idle(column, rows)),
            )
            for column in (self.table.columns if self.table else ())
        ]

    @cached_property
    def values(self) -> list[Seen]:
        """With those that a run has met beyond the first look."""
        if not self.rows:
            return []
        seen = {(one.name, value_key(one.text)): one for one in self.rows.values()}
        for name, text, count in self._last.summary.get("unknown", []) if self._last else ():
            value = value_of(name, text, self.rows.table.choices)
            seen.setdefault((name, value_key(text)), Seen(name, text, count, value))
        # Not by what has been chosen, so that a line stays in its place.
        urgent = sorted(
            seen.values(), key=lambda s: _URGENCY.index(value_of(s.name, s.text, {}).how)
        )
        doubtful = [one for one in urgent if one.value.how != "known" or one.name in _ALWAYS_SHOWN]
        return doubtful[:MOST_VALUES_SHOWN]

    @property
    def account(self) -> list[str]:
        return list(map(without_options, account(self.rows))) if self.rows else []

    @property
    def remarks(self) -> list[str]:
        """Without those that stand at their columns."""
        if not self.table:
            return []
        shown = [column.remark for column in self.table.columns if column.remark]
        every = self.table.all_remarks(self.options["units"])
        return [without_options(remark) for remark in every if not remark.endswith(tuple(shown))]

    @cached_property
    def first_rows(self) -> tuple[list[str], list[tuple[Row, str, list[str]]]]:
        """The labels of what they state, and each with its rate and its values."""
        first = list(islice(self.rows.checked(), PREVIEW_ROWS)) if self.rows else []
        for row in first:
            row.errors = list(map(without_options, row.errors))
        stated = (n for row in first for n in (*row.details, *_entered(row), *row.listed))
        names = [
            name
            for name in dict.fromkeys(stated)
            if name not in ("units", "notes", "internal_notes")
        ]
        values = [(row, _rate(row), [_as_read(row, name) for name in names]) for row in first]
        entered = {name for row in first for name in (*row.details, *_entered(row))}
        return [label_of(n) + ", as listed" * (n not in entered) for n in names], values

    @cached_property
    def catalogues(self) -> list[Catalogue]:
        return list(self.upload.workspace.catalogues.all())

    @cached_property
    def likely_catalogue(self) -> Catalogue | None:
        """The one that this list seems to be a correction of."""
        if not (self.rows and self.catalogues):
            return None
        named = (c for name in ("part_number", "name") for c in self.rows.known if c.name == name)
        column = next(named, None)
        lines = self.rows.table.lines[:100] if column else []
        numbers = {cleaned(text_of(line.cell(column.index))) for line in lines if column} - {""}
        sharing = self.upload.workspace.catalogues.filter(parts__part_number__in=numbers)
        counted = sharing.annotate(shared=Count("parts")).filter(
            shared__gte=(len(numbers) + 1) // 2
        )
        return counted.order_by("shared", "created_at").last()
