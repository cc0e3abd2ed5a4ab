from __future__ import annotations

from collections.abc import Iterator

from .. import tables
from ..engine import Analysis, calculate
from ..engine.notation import symbol_text
from .common import answer_each, parser_for


def main(arguments: list[str]) -> int:
    parser = parser_for("calc", "Checks the spring, or the list of springs, in a JSON file.")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("--steps", action="store_true", help="show the work")
    options = parser.parse_args(arguments)

    def answer(request: object) -> object:
        analysis = calculate(request, show_work=options.steps or not options.json)
        if options.json:
            return analysis.as_json(steps=options.steps)
        parts = tables.with_members(analysis)
        return "\n\n".join("\n".join(_lines(name, part, options.steps)) for name, part in parts)

    return answer_each(options.file, answer, as_json=options.json)


def _lines(name: str, analysis: Analysis, steps: bool) -> Iterator[str]:
    sheet = analysis.sheet
    yield (
        f"{name or sheet.title} ({tables.method_name(sheet) or 'not checked'}): "
        f"{analysis.verdict.summary}"
    )
    for finding in tables.sorted_findings(analysis):
        yield f"  {finding.status.key:<8}{finding.label}: {finding.message}"
    yield from (f"  note    {note}" for note in sheet.notes)
    if steps:
        for section, worked in tables.step_sections(analysis):
            yield f"\n{section}"
            for step in worked:
                terms = (
                    symbol_text(step.quantity.symbol),
                    step.formula_text,
                    step.numbers_text,
                    step.result,
                )
                trust = f"; {step.confidence.label}" if step.confidence else ""
                yield (
                    f"  {step.quantity.label} [{step.source}{trust}]\n    "
                    f"{' = '.join(filter(None, terms))}"
                )
        return
    for section, rows in tables.result_sections(analysis):
        yield f"\n{section}"
        yield from (
            f"  {row.label:<42}{row.value:>11} {row.unit} {row.remark}".rstrip() for row in rows
        )
