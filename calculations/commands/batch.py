from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from pathlib import Path

from ..engine import TYPES, InputError
from ..spreadsheets.account import account, afterword, assumptions
from ..spreadsheets.cells import LARGEST_FILE, quoted
from ..spreadsheets.results import CheckedList
from ..spreadsheets.rows import Row, Rows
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


def _choices(maps: list[str]) -> dict[str, dict[str, str]]:
    choices: dict[str, dict[str, str]] = {}
    for given in maps:
        name, _, pair = given.partition(":")
        value, equals, meant = pair.rpartition("=")
        if not equals:
            message = f"Write {quoted(given)} like material:SS=astm-a313-302."
            raise InputError({"--map": [message]})
        choices.setdefault(name.strip(), {})[value] = meant
    return choices


def main(arguments: list[str]) -> int:
    parser = parser_for(
        "batch", "Checks each row of a list, and prints CSV.", "a CSV, XLSX, ODS, XLS or XLSB file"
    )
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
    parser.add_argument(
        "--map",
        action="append",
        default=[],
        metavar="INPUT:VALUE=MEANING",
        help="what a value means, such as 'material:SS=astm-a313-302'",
    )
    parser.add_argument("--encoding", default="", metavar="NAME", help="of a text file (detected)")
    parser.add_argument("--sheet", default="", metavar="NAME", help="(the first with a list)")
    options = parser.parse_args(arguments)
    try:
        table = read_table(
            read_file(options.file, LARGEST_FILE + 1),
            encoding=options.encoding,
            sheet=options.sheet,
            name=Path(options.file).name,
        )
        table.correct(dict(given.partition("=")[::2] for given in options.column))
        table.map_values(_choices(options.map))
        rows = Rows(table, options.units, options.type)
    except InputError as error:
        print_errors(error)
        return NOT_UNDERSTOOD
    for remark in (*account(rows), *table.all_remarks(options.units), *assumptions(rows)):
        print(remark, file=sys.stderr)
    return _check(rows)


def _check(rows: Rows) -> int:
    layout, writer, progress = CheckedList(rows), CsvWriter(sys.stdout), Progress(len(rows))
    status = 0

    def told() -> Iterator[Row]:
        nonlocal status
        for done, row in enumerate(rows.checked(), 1):
            yield row
            if row.errors:
                progress.clear()
                print(*row.errors, sep="\n", file=sys.stderr)
                status = NOT_UNDERSTOOD
            progress.show(done)

    writer.add(layout.headers)
    for cells in layout.lines(told()):
        writer.add(cells)
    progress.clear()
    for remark in afterword(rows):
        print(remark, file=sys.stderr)
    return status
