from __future__ import annotations

from collections.abc import Iterator

from ..engine.search import Outcome, search
from ..presentation.rows import result_row
from ..presentation.search_columns import columns, material_name
from .common import answer_each, parser_for


def main(arguments: list[str]) -> int:
    parser = parser_for("search", "Finds springs for the requirement in a JSON file.")
    parser.add_argument("--json", action="store_true", help="print JSON")
    options = parser.parse_args(arguments)

    def answer(request: object) -> object:
        outcome = search(request)
        return outcome.as_json() if options.json else "\n".join(_lines(outcome))

    return answer_each(options.file, answer, as_json=options.json)


def _lines(outcome: Outcome) -> Iterator[str]:
    yield f"Weighed {outcome.candidates:,} springs."
    yield from outcome.notes
    if not outcome.designs:
        yield "None meets the requirement. In the way:"
        yield from (f"  {blocker.message}" for blocker in outcome.blocking)
        return
    shown = columns(outcome.designs[0].analysis, outcome.wants)
    table = [["Material", *(f"{column.label} {column.unit}".strip() for column in shown)]]
    for _, analysis in outcome.designs:
        values = (result_row(analysis.sheet, column.name).value for column in shown)
        table.append([material_name(analysis), *values])
    widths = [max(map(len, cells)) for cells in zip(*table, strict=True)]
    for first, *cells in table:
        yield "  ".join([first.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
