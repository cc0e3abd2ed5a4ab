"""What each column holds, and in which unit."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..engine import InputError
from ..engine.quantity import Numeric, suggestion
from ..engine.reading import is_unit, shorten
from .cells import cleaned, letter
from .header_text import (
    COUNTED,
    LONGEST_HEADER,
    NO_UNIT,
    Certainty,
    Reading,
    complaint_about,
    quantities_of,
    readings,
    stem_and_unit,
    takes,
)
from .lexicon import QUALIFIERS, concepts
from .vocabulary import Meaning, by_symbol, counts_coils, label_of, labels, look_up, meaning_of

__all__ = ["LONGEST_HEADER", "Column", "corrected", "count_known", "read_headers", "read_unit_row"]

_DIAMETERS = {"mean_diameter", "outside_diameter", "inside_diameter"}
_VAGUE = {
    "diameter": "wire, mean, outside or inside diameter",
    "coil diameter": "mean, outside or inside diameter",
    "coil": "active, total or body coils",
    "coil number": "active, total or body coils",
    "length": "free length, length 1 or length 2",
    "force": "force 1 or force 2",
    "torque": "moment 1 or moment 2",
}


@dataclass
class Column:
    index: int
    header: str
    meaning: Meaning = field(default_factory=dict)
    unit: str = ""
    #: Something that the user should know, but that stops nothing.
    remark: str = ""
    #: Its header leaves a doubt, so it holds only for the types that have such an input.
    is_guess: bool = False
    #: Where the unit comes from, if not from the header.
    unit_source: str = ""
    #: Its row, in a list with a spring in each column.
    row: int = 0

    @property
    def letter(self) -> str:
        return str(self.row) if self.row else letter(self.index)

    @property
    def place(self) -> str:
        return f"{'row' if self.row else 'column'} {self.letter} ({shorten(self.header)})"

    @property
    def name(self) -> str:
        """For most types; empty if the column is only passed through."""
        return next(iter(self.meaning.values()), "")

    @cached_property
    def quantities(self) -> list[Numeric]:
        return quantities_of(self.meaning)

    def complaint_about(self, unit: str) -> str:
        return complaint_about(unit, self.quantities)

    def takes(self, unit: str) -> bool:
        return bool(unit) and takes(self.meaning, unit)

    def set_unit(self, text: str) -> None:
        unit = text.strip()
        is_count = unit.lower() in COUNTED and not any(q.dimension.si.name for q in self.quantities)
        self.unit = "" if is_count or unit.lower() in NO_UNIT or not self.quantities else unit

    def suits(self, type: str) -> bool:
        """A rate in N/mm is no torsion spring's."""
        if not (self.unit and type in self.meaning) or self.problem:
            return type in self.meaning
        return takes({type: self.meaning[type]}, self.unit)

    @property
    def problem(self) -> str:
        return self.complaint_about(self.unit) if self.unit else ""


def count_known(headers: Sequence[str]) -> int:
    sure = (found[0] for found in map(readings, headers) if found)
    return len({tuple(reading.meaning.items()) for reading in sure})


def read_headers(headers: Sequence[str]) -> list[Column]:
    return settled_columns(headers, [readings(header) for header in headers])


def settled_columns(headers: Sequence[str], ways: Sequence[Sequence[Reading]]) -> list[Column]:
    """Each column by the best of its readings that no surer column has taken."""
    columns = [Column(index, header) for index, header in enumerate(headers)]
    holders: dict[str, tuple[Column, Certainty]] = {}
    by_certainty = sorted((c for c in columns if ways[c.index]), key=lambda c: -ways[c.index][0][2])
    for column in by_certainty:
        for reading in ways[column.index]:
            name = next(iter(reading.meaning.values()))
            holder, held = holders.get(name, (None, Certainty.DOUBTFUL))
            if holder and _gives_way(reading, held, holder):
                column.remark = f"Not used: {holder.place} holds the {label_of(name).lower()}."
            else:
                columns[column.index] = _read_as(column, reading)
                holders.setdefault(name, (columns[column.index], reading.certainty))
                break
    for column in columns:
        # N and i are the coils to many, and the cycles and a stack's sets to the standards.
        if stem_and_unit(column.header)[0] in ("N", "i") or not (column.meaning or column.remark):
            columns[column.index] = _by_neighbours(column, columns)
    return columns


def _gives_way(reading: Reading, held: Certainty, holder: Column) -> bool:
    if reading.certainty is Certainty.DOUBTFUL:
        is_twin = (
            holder.is_guess and reading.remark == holder.remark and reading.unit != holder.unit
        )
        return not is_twin  # the same header in another unit
    return (
        reading.certainty is Certainty.NAMED
        and held is Certainty.CONFIRMED
        and (reading.unit == holder.unit)
    )


def _read_as(column: Column, reading: Reading) -> Column:
    is_guess = reading.certainty is Certainty.DOUBTFUL
    made = replace(column, meaning=reading.meaning, remark=reading.remark, is_guess=is_guess)
    made.set_unit(reading.unit)
    return made


def _whole(stem: str) -> str:
    """Its concepts, if no word is unknown."""
    words, unknown = concepts(stem)
    return "" if set(unknown) - {"l"} else " ".join(sorted(words))


def _has_load(columns: Sequence[Column]) -> bool:
    """Beside a bare "Load", a bare "Length" is likely where it acts."""
    return any(concepts(stem_and_unit(column.header)[0])[0] == {"force"} for column in columns)


def _guess(stem: str, columns: Sequence[Column]) -> tuple[Meaning, str]:
    """What a vague header must be, as the list has it nowhere else."""
    words, found = concepts(stem)[0], _whole(stem)
    names = {column.name for column in columns if not column.is_guess}
    is_disc, has_coils = "thickness" in names, any(map(counts_coils, names))
    if stem == "N" and not has_coils:
        return look_up("n"), "Read as the active coils, as no other column holds coils."
    if stem == "i" and not is_disc and "active_coils" not in names:
        return look_up("n"), "Read as the active coils, as no other column holds those."
    if found == "id" and not names & _DIAMETERS:
        why = "Read as the inside diameter, as no other column holds a coil diameter."
        return meaning_of("inside_diameter"), why
    is_length = found in ("length", "length overall", "length total", "height") or stem == "L"
    if is_length and not names & {"free_length", "free_height"} and not _has_load(columns):
        why = "Read as the free length, as no other column holds that."
        return meaning_of("free_length", "free_height"), why
    if found in ("coil", "coil number") and not has_coils and not is_disc:
        why = (
            "Read as the body coils of an extension or torsion spring. For other springs it is "
            "ambiguous, and not used: it could be the active or the total coils."
        )
        return meaning_of("body_coils"), why
    if found == "leg length" and not names & {"leg_length_1", "leg_length_2"}:
        return meaning_of("leg_length_1"), "Read as the length of both legs."
    if found == "preload" and "initial_tension" not in names:
        return meaning_of("initial_tension"), "Read as an extension spring's initial tension."
    is_number = found == "code" or words in ({"part", "number"}, {"stock", "number"})
    if is_number and "part_number" not in names:  # perhaps after the supplier's name
        return meaning_of("part_number"), ""
    if "unit" in words and not words & QUALIFIERS:
        return meaning_of("units"), ""
    return {}, ""


def _by_neighbours(column: Column, columns: Sequence[Column]) -> Column:
    stem, unit = stem_and_unit(column.header)
    words, unknown = concepts(stem)
    found, (meaning, why) = _whole(stem), _guess(stem, columns)
    if meaning and (not unit or takes(meaning, unit) or unit.lower() in COUNTED):
        return _read_as(column, Reading(meaning, unit, Certainty.DOUBTFUL, why))
    if column.meaning:
        return column
    unused = labels().keys() - {other.name for other in columns}
    if found in _VAGUE:
        column.remark = f"Not used: it is ambiguous, and could be the {_VAGUE[found]}."
    elif words & {"tolerance", "travel", "length"} and "solid" not in words:
        pass
    elif words >= {"min", "force"}:
        column.remark = "Not used. It may be force 1, or an extension spring's initial tension."
    elif "force" in words:
        column.remark = "Not used. If it is a working point, read it as force 1 or force 2."
    elif "torque" in words:
        column.remark = "Not used. If it is a working point, read it as moment 1 or moment 2."
    elif "D" in stem.split() and not words & QUALIFIERS:
        column.remark = "Not used: its words are not known, and D may be the mean or the outside."
    elif "wire" in words and {"gauge", "gage", "ga"} & {*unknown}:
        column.remark = "Not used: gauges differ. Read it as the wire, with a unit such as SWG."
    elif words & {"rate", "solid"}:
        column.remark = "Not used. If it is the rate or the solid length, read it as that."
    elif "material" in words and "material" in unused:
        column.remark = "Not used. If it names the wire, read it as the material."
    elif (first := re.split(r"[\s,/]", stem)[0]) != stem and quantities_of(by_symbol(first)):
        column.remark = f"Not used: it starts with the symbol {first}, but the rest is not known."
    elif hint := suggestion(stem.replace(" ", "_"), unused, closeness=0.8):
        column.remark = f"Not used.{hint}"
    return column


def bare_unit(cell: str) -> str:
    """What a cell in a row of units says."""
    return re.sub(r"^in (?=\S)", "", cleaned(cell).strip("[]() "))


def read_unit_row(columns: Sequence[Column], cells: Sequence[str]) -> bool:
    """Takes the units from a row beside the header, if that is what it holds."""
    stated = [
        (column, bare_unit(cell))
        for column, cell in zip(columns, cells, strict=False)
        if column.quantities and cell.strip()
    ]
    has_numbers = any(re.match(r"[+-]?[.,]?\d", unit) for _, unit in stated if unit != "1")
    is_all_dashes = bool(stated) and all(cell.strip() in NO_UNIT[:4] for cell in cells)
    has_units = any(is_unit(unit) and column.takes(unit) for column, unit in stated)
    if has_numbers or not (is_all_dashes or has_units):
        return False
    for column, unit in stated:
        column.set_unit(column.unit if unit in NO_UNIT else unit)
    return True


def corrected(column: Column, header: str) -> Column:
    """As if it had this header: a name with its unit in brackets, or nothing to pass it through.

    With a new name and no unit, it keeps the unit that its own header states.
    """
    name, _, unit = (part.strip() for part in header.removesuffix("]").partition("["))
    if (name, unit) == (column.name, column.unit):
        return column
    meaning = column.meaning if name == column.name else meaning_of(name) or look_up(name)
    if name and not meaning:
        hint = suggestion(name, labels())
        raise InputError({"columns": [f"There is no input “{shorten(name)}”.{hint}"]})
    made = Column(column.index, column.header, meaning, row=column.row)
    stated = column.unit or stem_and_unit(column.header)[1]
    made.set_unit(unit or stated * (name != column.name and made.takes(stated)))
    return made
