"""`springsite batch` on long lists, each in a process of its own."""

from __future__ import annotations

import resource
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import xlsxwriter

from calculations.spreadsheets.writing import writer_for

from .measuring import milliseconds, report, side_by_side


def _list_of(rows: int, folder: str, extension: str) -> Path:
    path = Path(folder, f"{rows}.{extension}")
    with path.open("w+b") as file, writer_for(extension, file) as writer:
        writer.add(["name", "material", "d", "D", "n", "L0", "F1", "F2"])
        for row in range(rows):
            writer.add(
                [f"Spring {row}", "music wire", 4.0, 30 + row / 5000, 10.0, 170.0, 100.0, 400.0]
            )
    return path


def _formatted_to(column: int, folder: str) -> Path:
    """200 springs, each with an empty cell in that column which has only a format."""
    path = Path(folder, f"formatted-{column}.xlsx")
    with xlsxwriter.Workbook(path) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True})
        sheet.write_row(0, 0, ["d", "D", "n"])
        for row in range(1, 201):
            sheet.write_row(row, 0, [4, 40, 10])
            sheet.write_blank(row, column, None, bold)
    return path


def _check(path: Path) -> None:
    command = [str(Path(sys.executable).with_name("springsite")), "batch", str(path)]
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for extension in ("csv", "xlsx"):
            runs = (partial(_check, _list_of(rows, folder, extension)) for rows in (50_000, 5000))
            long, short = side_by_side(*runs, rounds=1)
            report(
                f"50,000 rows / 5,000 rows, {extension}",
                long / short,
                at_most=11,
                detail=milliseconds(long, short),
            )
        far, near = side_by_side(
            *(partial(_check, _formatted_to(column, folder)) for column in (16_383, 3)), rounds=3
        )
        report(
            "Formatted empty cells in column XFD / in column D",
            far / near,
            at_most=1.3,
            detail=milliseconds(far, near),
        )
    report(
        "Peak memory, MB",
        resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024,
        at_most=500,
    )
