"""What each column holds, and in which unit."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from ..engine import TYPES, InputError
from ..engine.quantity import Numeric, suggestion
from ..engine.reading import UnreadableError, read_number_and_unit, shorten
from .cells import letter
from .vocabulary import Meaning, labels, look_up, meaning_of, word_key

LONGEST_HEADER = 80
_BRACKETED = re.compile(r"(.*\S)\s*[\[({]\s*(?:in\s+(?=\S))?([^\[\](){}]*?)\s*[\])}]")
_SEPARATOR = re.compile(r"\s+in\s+|\s*[,/_]\s*|\s+")
_NO_UNIT = ("", "-", "–", "—", "1", "#", "optional", "required")
_COUNTED = ("turns", "coils", "cycles")
_VAGUE = {
    "diameter": "wire, mean, outside or inside diameter",
    "coildiameter": "mean, outside or inside diameter",
    "coils": "active, total or body coils",
    "turns": "active, total or body coils",
    "length": "free length, length 1 or length 2",
    "force": "force 1 or force 2",
    "load": "force 1 or force 2",
}


@dataclass
class Column:
    index: int
    header: str
    meaning: Meaning = field(default_factory=dict)
    unit: str = ""
    #: Something that the user should know, but that stops nothing.
    remark: str = ""

    @property
    def letter(self) -> str:
        return letter(self.index)

    @property
    def place(self) -> str:
        return f"column {self.letter} ({shorten(self.header)})"

    @property
    def name(self) -> str:
        """For most types; empty if the column is only passed through."""
        return next(iter(self.meaning.values()), "")

    @cached_property
    def quantities(self) -> list[Numeric]:
        inputs = (TYPES[type].inputs.get(name) for type, name in self.meaning.items())
        return [quantity for quantity in inputs if isinstance(quantity, Numeric)]

    def complaint_about(self, unit: str) -> str:
        complaints = []
        for quantity in self.quantities:
            try:
                if re.match(r"[\d.,]|[eE][+-]?\d", unit):
                    raise UnreadableError(f"“{shorten(unit)}” is not a unit we know.")
                read_number_and_unit(f"1 {unit}", quantity.dimension)
                return ""
            except UnreadableError as error:
                complaints.append(str(error))
        return next(iter(complaints), "")

    def set_unit(self, text: str) -> None:
        unit = text.strip()
        is_count = unit.lower() in _COUNTED and not any(
            q.dimension.si.name for q in self.quantities
        )
        self.unit = "" if is_count or unit.lower() in _NO_UNIT or not self.quantities else unit

    @property
    def problem(self) -> str:
        return self.complaint_about(self.unit) if self.unit else ""


def _readings(text: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to split a header into a stem and a unit, and whether it is surely meant as one."""
    yield text, "", True
    if match := _BRACKETED.fullmatch(text):
        stem, inner = match.groups()
        yield f"{stem} {inner}", "", True  # the brackets hold its symbol or its number
        yield re.sub(r"[()]", "", stem), inner, True
    for gap in _SEPARATOR.finditer(text):
        yield text[: gap.start()], text[gap.end() :].replace("_per_", "/").replace("_", "/"), False


@lru_cache(4096)
def _understood(header: str) -> tuple[Meaning, str]:
    text = " ".join(header.split()).strip("*: ")
    for stem, unit, is_sure in _readings(text) if len(text) <= LONGEST_HEADER else ():
        column = Column(0, header, look_up(stem))
        if column.meaning and (is_sure or (column.quantities and not column.complaint_about(unit))):
            return column.meaning, unit
        inside = Column(0, header, meaning_of("inside_diameter"))
        if word_key(stem) == "id" and unit and not inside.complaint_about(unit):
            return inside.meaning, unit  # with a length's unit, it is no identifier
    return {}, ""


def count_known(headers: Sequence[str]) -> int:
    return len({tuple(meaning.items()) for meaning, _ in map(_understood, headers) if meaning})


def read_headers(headers: Sequence[str]) -> list[Column]:
    columns = []
    for index, header in enumerate(headers):
        meaning, unit = _understood(header)
        columns.append(Column(index, header, meaning))
        columns[-1].set_unit(unit)
    names = {column.name for column in columns}
    for column in columns:
        _settle_by_neighbours(column, names)
    return columns


def _settle_by_neighbours(column: Column, names: set[str]) -> None:
    stem = re.split(r"[\[(]", column.header[:LONGEST_HEADER])[0].strip()
    if stem == "N" and not any(name.endswith("_coils") for name in names):
        column.meaning = look_up("n")
        column.remark = "Read as the active coils, as no other column holds coils."
    elif column.meaning:
        return
    elif word_key(stem) == "id" and not names & {
        "mean_diameter",
        "outside_diameter",
        "inside_diameter",
    }:
        column.meaning = meaning_of("inside_diameter")
        column.remark = "Read as the inside diameter, as no other column holds a coil diameter."
    elif word_key(stem) in _VAGUE:
        column.remark = f"Not used: it is ambiguous, and could be the {_VAGUE[word_key(stem)]}."
    elif re.search(r"\b(load|force)\b", stem.replace("_", " "), re.IGNORECASE):
        column.remark = "Not used. If it is a working point, read it as force 1 or force 2."
    elif hint := suggestion(stem.replace(" ", "_"), labels().keys() - names, closeness=0.8):
        column.remark = f"Not used.{hint}"


def read_unit_row(columns: Sequence[Column], cells: Sequence[str]) -> bool:
    """Takes the units from the row under the header, if that is what it holds."""
    stated = [
        (column, cell.strip().strip("[]()"))
        for column, cell in zip(columns, cells, strict=False)
        if column.quantities and cell.strip()
    ]
    has_numbers = any(re.match(r"[+-]?[.,]?\d", unit) for _, unit in stated if unit != "1")
    is_all_dashes = bool(stated) and all(cell.strip() in _NO_UNIT[:4] for cell in cells)
    if has_numbers or not (is_all_dashes or any(not c.complaint_about(unit) for c, unit in stated)):
        return False
    for column, unit in stated:
        column.set_unit(column.unit if unit in _NO_UNIT else unit)
    return True


def corrected(column: Column, header: str) -> Column:
    """As if it had this header: a name with its unit in brackets, or nothing to pass it through."""
    name, _, unit = (part.strip() for part in header.removesuffix("]").partition("["))
    meaning = column.meaning if name == column.name else meaning_of(name) or look_up(name)
    if name and not meaning:
        hint = suggestion(name, labels())
        raise InputError({"columns": [f"There is no input “{shorten(name)}”.{hint}"]})
    made = Column(column.index, column.header, meaning)
    made.set_unit(unit)
    return made
