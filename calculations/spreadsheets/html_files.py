"""Tables in HTML, which many programs export under the name .xls."""

from __future__ import annotations

from collections.abc import Iterator
from html.parser import HTMLParser

from .cells import MOST_COLUMNS, Cell, Line, cleaned, trimmed
from .workbook_cells import Extras, merged_down

_BREAKS = ("br", "p", "div", "caption", "h1", "h2", "h3", "h4")


def _span(attributes: dict[str, str | None], name: str) -> int:
    given = attributes.get(name) or ""
    return max(int(given), 1) if given.isdecimal() and len(given) < 6 else 1


class HtmlFile(HTMLParser):
    """All its tables as one sheet. Text between them is a line, as it may name the units."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self._rows: list[list[str]] = []
        self._extras = Extras()
        #: By column: the last row that a cell from above covers.
        self._covered: dict[int, int] = {}
        self._in_row = self._is_hidden = False
        self._column: int | None = None
        self.feed(text)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr" or (tag in ("td", "th") and not self._in_row):
            self._rows.append([])
            self._in_row, self._column = True, None
        if tag in ("td", "th"):
            self._start_cell(dict(attrs))
        elif tag in _BREAKS:
            self._break()
        self._is_hidden = tag in ("style", "script", "title")

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        cells, number = self._rows[-1], len(self._rows)
        while self._covered.get(len(cells), 0) >= number:
            cells.append("")
        self._column = column = len(cells)
        last = number + _span(attributes, "rowspan") - 1
        cells += [""] * max(min(_span(attributes, "colspan"), MOST_COLUMNS - column), 1)
        if last > number and column <= MOST_COLUMNS:
            self._extras.merge(number, last, column)
            self._covered |= dict.fromkeys(range(column, len(cells)), last)

    def _break(self) -> None:
        if self._in_row:
            self.handle_data(" ")
        else:
            self._column = None

    def handle_endtag(self, tag: str) -> None:
        self._is_hidden = False
        if tag in ("tr", "table", "td", "th"):
            self._in_row, self._column = self._in_row and tag in ("td", "th"), None
        if tag == "table":
            self._covered = {}
        elif tag in _BREAKS:
            self._break()

    def handle_data(self, data: str) -> None:
        if self._column is None and not self._in_row and not self._is_hidden and data.strip():
            self._rows.append([""])
            self._column = 0
        if self._column is not None and not self._is_hidden:
            self._rows[-1][self._column] += data

    def lines(self, _: str = "") -> Iterator[Line]:
        rows = (trimmed(list[Cell](map(cleaned, cells))) for cells in self._rows)
        lines = (Line(number, cells) for number, cells in enumerate(rows, 1) if cells)
        return merged_down(lines, self._extras.merged)
