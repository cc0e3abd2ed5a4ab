from __future__ import annotations

from collections.abc import Iterator, Mapping

from ..engine import Analysis, calculate
from ..engine.notation import symbol_text
from ..engine.remedies import Remedy, remedies, with_remedies
from ..presentation.members import with_members
from ..presentation.method import method_name
from ..presentation.result_tables import result_sections, step_sections
from ..presentation.summary import sorted_findings
from .common import answer_each, parser_for


def main(arguments: list[str]) -> int:
    parser = parser_for("calc", "Checks the spring, or the list of springs, in a JSON file.")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("--steps", action="store_true", help="show the work")
    parser.add_argument("--advice", action="store_true", help="work out remedies")
    options = parser.parse_args(arguments)

    def answer(request: object) -> object:
        analysis = calculate(request, show_work=options.steps or not options.json)
        if options.json and options.advice:
            return with_remedies(request, analysis, steps=options.steps)
        if options.json:
            return analysis.as_json(steps=options.steps)
        advice = remedies(request, analysis) if options.advice else {}
        return "\n\n".join(
            "\n".join(_lines(name, part, options.steps, {} if name else advice))
            for name, part in with_members(analysis)
        )

    return answer_each(options.file, answer, as_json=options.json)


def _lines(
    name: str, analysis: Analysis, steps: bool, advice: Mapping[str, list[Remedy]]
) -> Iterator[str]:
    sheet = analysis.sheet
    yield (
        f"{name or sheet.title} ({method_name(sheet) or 'not checked'}): {analysis.verdict.summary}"
    )
    for finding in sorted_findings(analysis):
        yield f"  {finding.status.key:<8}{finding.label}: {finding.message}"
        yield from (f"          - {remedy.message}" for remedy in advice.get(finding.id, ()))
    yield from (f"  note    {note}" for note in analysis.own_notes)
    if steps:
        for section, worked in step_sections(analysis):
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
    for section, rows in result_sections(analysis):
        yield f"\n{section}"
        yield from (
            f"  {row.label:<42}{row.value:>11} {row.unit} {row.remark}".rstrip() for row in rows
        )
