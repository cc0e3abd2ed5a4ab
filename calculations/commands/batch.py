from __future__ import annotations

import sys
import time

from ..engine import TYPES, InputError
from ..spreadsheets.cells import LARGEST_FILE
from ..spreadsheets.results import CheckedList
from ..spreadsheets.rows import Rows
from ..spreadsheets.table import read_table
from ..spreadsheets.writing import CsvWriter
from .common import NOT_UNDERSTOOD, parser_for, print_errors, read_file


class Progress:
    """A line on standard error, where that is a terminal and the rows go elsewhere."""

    def __init__(self, total: int) -> None:
        self.total, self.due = total, 0.0
        self.is_shown = sys.stderr.isatty() and not sys.stdout.isatty()

    def show(self, done: int) -> None:
        if self.is_shown and time.monotonic() >= self.due:
            self.due = time.monotonic() + 0.1
            bar = "#" * (30 * done // self.total)
            print(
                f"\r[{bar:<30}] {done:,} of {self.total:,} rows",
                end="",
                file=sys.stderr,
                flush=True,
            )

    def clear(self) -> None:
        if self.is_shown:
            print("\r\033[K", end="", file=sys.stderr, flush=True)


def main(arguments: list[str]) -> int:
    parser = parser_for("batch", "Checks each row of a list, and prints CSV.", "a CSV or XLSX file")
    parser.add_argument(
        "--units", choices=("si", "us"), default="si", help="of bare numbers and results"
    )
    parser.add_argument("--type", choices=list(TYPES), default="", help="of rows that state none")
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="C=HEADER",
        help="read column C as this, such as 'C=free_length [in]'; 'C=' passes it through",
    )
    options = parser.parse_args(arguments)
    try:
        table = read_table(read_file(options.file, LARGEST_FILE + 1))
        table.correct(dict(given.partition("=")[::2] for given in options.column))
        rows = Rows(table, options.units, options.type)
    except InputError as error:
        print_errors(error)
        return NOT_UNDERSTOOD
    for remark in table.all_remarks(options.units):
        print(remark, file=sys.stderr)

    layout, writer, progress = CheckedList(rows), CsvWriter(sys.stdout), Progress(len(rows))
    writer.add(layout.headers)
    status = 0
    for done, row in enumerate(rows.checked(), 1):
        writer.add(layout.cells(row))
        if row.errors:
            progress.clear()
            print(*row.errors, sep="\n", file=sys.stderr)
            status = NOT_UNDERSTOOD
        progress.show(done)
    progress.clear()
    return status
