"""A program of its own: a workbook on standard input, its values as JSON on standard output.

calamine lays a sheet out as a full grid, and aborts its process if that does not fit in memory.
One cell in the far corner would take a web process or a worker down.
"""

from __future__ import annotations

import io
import json
import sys
from contextlib import suppress
from typing import Any

MOST_MEMORY = 1024**3
LOCKED = 3


def _values(sheet: Any, most_rows: int, most_columns: int) -> str | list[Any]:
    """Each row that is not empty with its number, or which limit the sheet is beyond."""
    if sheet.start is None:
        return []
    if sheet.end[1] >= most_columns:
        return "columns"
    rows = []
    for number, cells in enumerate(sheet.to_python(skip_empty_area=False), 1):
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows.append([number, cells])
    return "rows" if len(rows) > most_rows else rows


def main(most_sheets: int, most_rows: int, most_columns: int) -> int:
    import python_calamine as calamine

    with suppress(ImportError, ValueError, OSError):  # not every system has such a limit
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    except calamine.PasswordError:
        return LOCKED
    shown = [
        sheet.name
        for sheet in book.sheets_metadata
        if sheet.visible == calamine.SheetVisibleEnum.Visible
        and sheet.typ == calamine.SheetTypeEnum.WorkSheet
    ]
    sheets = {
        name: _values(book.get_sheet_by_name(name), most_rows, most_columns)
        for name in shown[:most_sheets]
    }
    sys.stdout.write(json.dumps(sheets, default=lambda moment: {"date": str(moment)}))
    return 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
