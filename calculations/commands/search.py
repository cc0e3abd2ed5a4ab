from __future__ import annotations

from collections.abc import Iterator

from ..engine.search import Outcome, search
from ..presentation.rows import result_row
from ..presentation.search_columns import columns, described, material_name, provisos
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
    for grade in outcome.wants.considered:
        yield f"{'Tried' if grade.is_tried else 'Left out'} {grade.name}: {grade.reason}."
    yield from outcome.notes
    if not outcome.designs:
        yield "None meets the requirement. In the way:"
        yield from (f"  {blocker.message}" for blocker in outcome.blocking)
        for number, miss in enumerate(outcome.near_misses, 1):
            yield f"Near miss {number}: {described(miss.found.analysis, outcome.wants)}"
            yield from (f"  {blocker.message}" for blocker in miss.misses)
        return
    shown = columns(outcome.designs[0].analysis, outcome.wants)
    table = [["Material", *(f"{column.label} {column.unit}".strip() for column in shown)]]
    for _, analysis in outcome.designs:
        name = ", ".join(
            [material_name(analysis), *provisos(analysis, outcome.asked or outcome.wants)]
        )
        table.append([name, *(result_row(analysis.sheet, column.name).value for column in shown)])
    widths = [max(map(len, cells)) for cells in zip(*table, strict=True)]
    for first, *cells in table:
        yield "  ".join([first.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
