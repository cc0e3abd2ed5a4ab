"""ODS, XLS and XLSB workbooks.

calamine gives their values, but an error as an empty cell and no number format, which may hold
the unit. Those come from a scan of the file.
"""

from __future__ import annotations

import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from typing import Any

from ..engine import InputError
from ..parsing.errors import unreadable
from . import calamine_process
from .cells import (
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_SHEETS,
    TITLE_ROWS,
    Cell,
    Line,
    Spoilt,
    too_many_columns,
    too_many_rows,
    trimmed,
)
from .workbook_cells import Extras, date_cell, merged_down, refusing_damage

MOST_SECONDS = 60


def locked() -> InputError:
    return unreadable("This workbook is protected by a password. Save a copy without one.")


def _values(data: bytes, kind: str) -> dict[str, Any]:
    limits = (MOST_SHEETS, MOST_ROWS + TITLE_ROWS + 1, MOST_COLUMNS)
    command = [sys.executable, "-P", calamine_process.__file__, *map(str, limits)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise unreadable(f"This {kind} is too slow to read. Save the one sheet as CSV.") from None
    if done.returncode == calamine_process.LOCKED:
        raise locked()
    if done.returncode:
        raise unreadable(
            f"This {kind} is damaged, or has cells far outside its table. Save its list as CSV."
        )
    return dict(json.loads(done.stdout))


def _cell(value: Any) -> Cell:
    if isinstance(value, dict):
        return date_cell(value["date"])
    if isinstance(value, bool):
        return str(value).lower()
    return float(value) if isinstance(value, int | float) and abs(value) < 1e15 else str(value)


class CalamineFile:
    def __init__(self, data: bytes, kind: str, scan: Callable[[bytes], dict[str, Extras]]) -> None:
        self._values = _values(data, kind)
        self.sheets = list(self._values)
        with refusing_damage(kind):
            self._extras = scan(data)

    def lines(self, title: str) -> Iterator[Line]:
        values, extras = self._values[title], self._extras.get(title, Extras())
        if isinstance(values, str):
            raise too_many_rows() if values == "rows" else too_many_columns()
        return merged_down(_lines(dict(values), extras), extras.merged)


def _lines(rows: dict[int, list[Any]], extras: Extras) -> Iterator[Line]:
    for number in sorted(rows.keys() | extras.cells.keys()):
        cells = [_cell(value) for value in rows.get(number, ())]
        for index, extra in extras.cells.get(number, {}).items():
            cells += [""] * (min(index, MOST_COLUMNS) + 1 - len(cells))
            if index >= len(cells):
                raise too_many_columns()
            if isinstance(extra, Spoilt):
                cells[index] = extra
            elif isinstance(value := cells[index], float):
                cells[index] = extra.cell(value)
        if trimmed(cells):
            yield Line(number, cells)
