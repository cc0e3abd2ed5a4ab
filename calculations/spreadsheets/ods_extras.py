"""The units, errors and merged cells of an OpenDocument spreadsheet, from the text it shows."""

from __future__ import annotations

import io
import re
import zipfile
from contextlib import suppress
from xml.parsers import expat

from .cells import MOST_COLUMNS, MOST_ROWS, Spoilt, cleaned
from .workbook_cells import NO_RESULT, Extras, NumberFormat, error_cell

_SHOWN = re.compile(r"(\D*)(\d(?:.*\d)?)(\D*)", re.DOTALL)
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


def _scale(digits: str, value: float) -> float:
    """A format may show 5000 as 5.0 kN. Either mark may be the decimal one."""
    shown = []
    for mark in ".,":
        with suppress(ValueError):
            shown.append(float(re.sub(rf"[^\d{mark}eE+/-]", "", digits).replace(",", ".")))
    fitting = (s for s in (1, 1e-3, 1e-6) if any(abs(abs(value) * s - n) <= 0.5 for n in shown))
    return next(fitting, 1)


def _extra(cell: dict[str, str], text: str, *, is_shown: bool) -> NumberFormat | Spoilt | None:
    kind, is_formula = cell.get("office:value-type"), "table:formula" in cell
    if cell.get("calcext:value-type") == "error" or (is_formula and _ERROR.fullmatch(text)):
        return error_cell(text)
    if is_formula and not kind and not is_shown:
        return NO_RESULT
    if kind == "percentage":
        return NumberFormat(suffix="%", scale=100)
    if kind != "float" or not (shown := _SHOWN.fullmatch(text[:200])):
        return None
    prefix, digits, suffix = shown.groups()
    is_padded = digits.isdecimal() and digits.startswith("0")
    scale = _scale(digits, float(cell["office:value"])) if suffix else 1
    return NumberFormat(cleaned(prefix), cleaned(suffix), scale, len(digits) * is_padded)


class _Scan:
    def __init__(self) -> None:
        self.sheets: dict[str, Extras] = {}
        self.sheet, self.row, self.rows, self.column = Extras(), 1, 1, 0
        self.cell: dict[str, str] = {}
        self.text: list[str] = []
        self.is_comment = self.is_shown = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self.cell, self.text, self.is_shown = attributes, [], False
        elif tag == "text:p":
            self.is_shown = True
        elif tag == "table:table-row":
            self.rows, self.column = int(attributes.get("table:number-rows-repeated", 1)), 0
        elif tag == "table:table":
            self.sheet, self.row = Extras(), 1
            self.sheets[attributes.get("table:name", "")] = self.sheet
        elif tag == "office:annotation":
            self.is_comment = True

    def characters(self, text: str) -> None:
        if not self.is_comment:
            self.text.append(text)

    def end(self, tag: str) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self._end_cell()
        elif tag == "table:table-row":
            self.row += self.rows
        elif tag == "office:annotation":
            self.is_comment = False

    def _end_cell(self) -> None:
        columns = int(self.cell.get("table:number-columns-repeated", 1))
        spanned = int(self.cell.get("table:number-rows-spanned", 1))
        self.sheet.merge(self.row, self.row + spanned - 1, self.column)
        extra = _extra(self.cell, "".join(self.text).strip(), is_shown=self.is_shown)
        for row in range(min(self.rows, MOST_ROWS + 1)) if extra else ():
            for column in range(min(columns, MOST_COLUMNS + 1)):
                self.sheet.put(self.row + row, self.column + column, extra or NumberFormat())
        self.column += columns


def _refuse_entities(*_: object) -> None:
    raise ValueError("A spreadsheet declares no entities.")


def ods_extras(data: bytes) -> dict[str, Extras]:
    scan, parser = _Scan(), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = scan.start, scan.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = scan.characters, _refuse_entities
    with zipfile.ZipFile(io.BytesIO(data)).open("content.xml") as content:
        parser.ParseFile(content)
    return scan.sheets
