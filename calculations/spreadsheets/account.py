"""How a list was read, in sentences: nothing is used, dropped or assumed without a word."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ..engine import TYPES
from ..engine.quantity import Numeric
from ..parsing.encodings import ENCODINGS
from .bare_numbers import BY_SIZE, bare_columns
from .body import Aside
from .cells import is_empty, quoted
from .digits import ROUNDING
from .headers import Column
from .rows import Row, Rows
from .values import map_option, options_of, taken_as
from .vocabulary import inputs_of, label_of

MOST_NAMED = 20
_OPTION = re.compile(r" \(--(?:map '.{1,200}?=…'|[a-z]+(?: [a-z]+)?)\)")


def without_options(message: str) -> str:
    """A page has fields where the command has options."""
    return _OPTION.sub("", message)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _named(columns: Sequence[Column]) -> str:
    return ", ".join(column.place.partition(" ")[2] for column in columns)


def _lines(asides: Sequence[Aside]) -> Iterator[str]:
    yield from (aside.sentence for aside in asides[:MOST_NAMED])
    if more := len(asides[MOST_NAMED:]):
        yield f"{_count(more, 'further line')} hold no spring. The checked list marks each."


def is_idle(column: Column, rows: Rows) -> bool:
    """It is understood, but no spring of the list has such a figure."""
    kinds = [TYPES[type] for type in rows.types()]
    return bool(column.meaning and kinds) and not any(
        kind.type in column.meaning or column.name in kind.results for kind in kinds
    )


def bare_unit_of(column: Column, rows: Rows) -> str:
    inputs = (inputs_of(type).get(column.meaning.get(type, "")) for type in sorted(rows.types()))
    quantities = [quantity for quantity in inputs if isinstance(quantity, Numeric)]
    signs = (q.dimension.unit(rows.units).sign for q in quantities or column.quantities[:1])
    return " or ".join(dict.fromkeys(signs))


def _units(rows: Rows) -> Iterator[str]:
    table = rows.table
    bare: dict[str, list[Column]] = {}
    for column in bare_columns(table.columns, table.lines):
        bare.setdefault(bare_unit_of(column, rows), []).append(column)
    if bare:
        own = any(column.name == "units" for column in table.columns)
        listed = "; ".join(f"{unit} in {_named(columns)}" for unit, columns in bare.items())
        yield f"Bare numbers are read as {listed}{', unless a row states its units' * own}."
    taken: dict[tuple[str, str], list[Column]] = {}
    for column in table.columns:
        if column.unit_source:
            taken.setdefault((column.unit, column.unit_source), []).append(column)
    for (unit, source), columns in taken.items():
        yield f"Bare numbers are read as {unit} in {_named(columns)}, going by {source}."


def _types(rows: Rows) -> Iterator[str]:
    counts = Counter(told for told in rows.told if len(told.types) == 1)
    for told, number in counts.items():
        springs = _count(number, TYPES[told.types[0]].title.lower())
        if not told.by:
            yield f"Read as {springs}, as nothing shows the type. Another can be chosen (--type)."
        elif told.by not in ("their own rows", "your choice"):
            yield f"Read as {springs}, going by {told.by}."


def account(rows: Rows) -> list[str]:
    """What was used and what was not."""
    table, said = rows.table, []
    if table.encoding and not table.encoding.startswith("utf"):
        name = ENCODINGS.get(table.encoding, table.encoding)
        said.append(
            f"The text is read as {name}. If it looks garbled, choose another (--encoding)."
        )
    if table.header_lines and table.header_lines[0].is_column:
        said.append("Each column holds one spring.")
    if len(table.header_lines) > 1:
        first, last = (line.named for line in (table.header_lines[0], table.header_lines[-1]))
        said.append(f"The header is read from {first} to {last}.")
    said += [aside.sentence for aside in table.titles]
    said += _lines(table.asides)
    unused = [
        column
        for column in table.columns
        if not (column.meaning or column.remark) or is_idle(column, rows)
        if column.header or not all(is_empty(line.cell(column.index)) for line in table.lines)
    ]
    if unused:
        said.append(f"Not used, and passed through: {_named(unused)}.")
    return [*said, *_units(rows), *_types(rows)]


def assumptions(rows: Rows) -> list[str]:
    """Of the values."""
    assumed = [seen for seen in rows.values() if seen.value.how == "assumed"]
    return [
        f"{taken_as(seen.name, seen.text, seen.value.option or '')[:-1]}, in "
        f"{_count(seen.rows, 'spring')}. That can be changed {map_option(seen.name, seen.text)}."
        for seen in assumed[:MOST_NAMED]
    ]


def afterword(rows: Rows) -> list[str]:
    """Once the rows have been checked."""
    return [
        f"In {_count(number, 'spring')} the listed {label_of(name).lower()} differs by more than "
        f"{100 * ROUNDING:.0f} % from what the other figures give. Each has a note."
        for name, number in rows.differing.items()
    ]


def assumed_for(row: Row) -> list[str]:
    """All that a stored part or design rests on, and that its row did not say."""
    assert row.analysis, "only rows that could be read are stored"
    sheet, said = row.analysis.sheet, list(row.assumed.values())
    if not row.is_type_shown:
        said.append(f"No type is listed: it is taken as a {sheet.title.lower()}.")
    for name, absent in (("material", "No material is"), ("end_type", "No ends are")):
        if name in sheet.inputs and name not in row.request and sheet.type != "system":
            said.append(f"{absent} listed: {quoted(options_of(name)[sheet[name]])} is taken.")
    if any(column.unit_source == BY_SIZE for column in row.origins.values()):
        said.append("No units are listed: metres are taken, going by the size of the wire.")
    return said
