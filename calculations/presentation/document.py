"""An analysis as a report prints it: what bears on the verdict, stated and referenced."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, groupby
from math import ceil
from typing import NamedTuple

from .. import figures
from ..engine import Analysis
from ..engine.checks import Finding, Status
from ..engine.display import figure, measure, with_unit
from ..engine.provenance import GIVEN, Citation, Confidence
from ..engine.steps import Step
from ..engine.units import MASS, TEMPERATURE
from .bearing import Bearing, unloaded_points
from .columns import bands
from .fatigue_table import COMPARISON, FatigueTable, fatigue_table
from .input_table import input_rows
from .members import with_members
from .other_cases import deciding_cases
from .point_table import PointTable, point_table
from .references import References, citation_of, grade_of
from .stated_checks import QUALIFICATION, also_concerned, member_names, stated_findings
from .statements import statement
from .summary import weakest_in_fatigue

_SMALL_MASS = {"si": "g", "us": "oz"}


class Line(NamedTuple):
    step: Step
    source: str
    confidence: Confidence | None
    read_in: str
    #: The symbol of an earlier line with the very same working.
    same_as: str = ""

    @property
    def doubt(self) -> Confidence | None:
        is_doubtful = self.confidence in (Confidence.ASSUMED, Confidence.UNVERIFIED)
        return self.confidence if is_doubtful else None

    @property
    def label(self) -> str:
        label = self.step.quantity.label
        return label.removesuffix(", assumed") if self.doubt else label

    @property
    def origin(self) -> str:
        """A doubt is left for the template to mark."""
        trust = self.confidence.label if self.confidence and not self.doubt else ""
        found = ", ".join(filter(None, (trust, self.read_in and f"read in {self.read_in}")))
        origin = "; ".join(filter(None, (self.source, found)))
        return ". ".join(filter(None, (origin, self.step.remark)))

    @property
    def needs_two_lines(self) -> bool:
        """In a column. It then breaks before the numbers, not among them. Costs no layout."""
        step = self.step
        return 0.55 * len(step.formula_text) + len(step.numbers_text) + len(step.result) > 58

    @property
    def height(self) -> float:
        """Roughly, in lines of text."""
        step = self.step
        words = ceil((len(step.quantity.label) + len(self.origin)) / 70)
        if self.same_as or not step.worked:
            return 0.8 * words + 1.3
        numbers = ceil((len(step.numbers_text) + len(step.result)) / 62) * self.needs_two_lines
        return 0.8 * words + 1.3 + ('"frac"' in step.formula_html) + numbers


def _in_brief(step: Step) -> str:
    value = step.shown_value
    if step.quantity.dimension is MASS:
        unit = MASS.unit(step.system)
        if step.value < unit.size:
            unit = next(u for u in MASS.units if u.name == _SMALL_MASS[step.system])
        value = with_unit(figure(unit.from_engine(step.value), 3), unit)
    return f"{step.quantity.label}: {value}"


def _joined(sections: list[tuple[str, list[Line]]]) -> list[tuple[str, list[Line]]]:
    """A section of one step would leave a column empty, so it shares a heading with the next."""
    joined: list[tuple[str, list[Line]]] = []
    for title, lines in sections:
        if joined and len(joined[-1][1]) == 1:
            first, single = joined.pop()
            joined.append((f"{first} · {title}", single + lines))
        else:
            joined.append((title, lines))
    return joined


@dataclass
class Part:
    """The spring itself, or a member of a system together with those that are just like it."""

    name: str
    analysis: Analysis
    cases: list[tuple[str, list[Step]]]
    bearing: Bearing
    references: References

    def _line(self, step: Step, same_as: str = "") -> Line:
        citation = citation_of(step, self.analysis.sheet)
        source, read_in = self.references.source(citation), self.references.read_in(citation)
        return Line(step, source, citation.confidence, read_in, same_as)

    @property
    def at_temperature(self) -> str:
        """To end a heading, such as " at 120 °C". Empty at room temperature."""
        springs = [leaf for leaf in self.analysis.sheet.leaves() if "temperature" in leaf.inputs]
        if all(spring.is_at_room_temperature for spring in springs):
            return ""
        degrees = sorted({float(spring["temperature"]) for spring in springs})
        low, high = (
            measure(degrees[n], TEMPERATURE, self.analysis.units, trim=True) for n in (0, -1)
        )
        return f" at {low}" if low == high else f" with the members at {low} to {high}"

    @cached_property
    def _lines(self) -> list[Line]:
        lines: list[Line] = []
        symbols: dict[int, str] = {}
        for step in self.bearing.steps(self.analysis):
            lines.append(self._line(step, symbols.get(id(step.worked), "")))
            if step.worked:
                symbols.setdefault(id(step.worked), step.quantity.symbol)
        return lines

    @cached_property
    def material(self) -> list[Line]:
        """What was looked up or entered."""
        return [
            line
            for line in self._lines
            if line.step.section == "Material" and (line.confidence or not line.step.worked)
        ]

    @cached_property
    def sections(self) -> list[tuple[str, list[tuple[Sequence[Line], Sequence[Line]]]]]:
        """All that neither the inputs nor the material's table have."""
        lines = (
            line
            for line in self._lines
            if line.step.worked
            or not (line.step.section == "Material" or line.step.citation is GIVEN)
        )
        # They need not be those that are ordered, which are at 20 °C and rounded.
        titles = {"Tolerances": f"Tolerances as the checks use them{self.at_temperature}"}
        grouped = groupby(lines, lambda line: line.step.section)
        own = _joined([(titles.get(title, title), list(group)) for title, group in grouped])
        cases = [(title, [*map(self._line, steps)]) for title, steps in self.cases]
        return [(title, bands(section)) for title, section in (*own, *cases)]

    @property
    def further_results(self) -> tuple[list[str], list[str]]:
        """In two columns."""
        told = [_in_brief(step) for step in self.bearing.further_results(self.analysis)]
        half = ceil(len(told) / 2)
        return told[:half], told[half:]

    @cached_property
    def findings(self) -> list[Finding]:
        return stated_findings(self.analysis, self.bearing)

    @property
    def checks(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.status]

    @property
    def passed(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.status is Status.PASS]

    @property
    def qualified(self) -> list[Finding]:
        """The passes that a bare figure would misrepresent."""
        return [finding for finding in self.passed if QUALIFICATION.search(finding.message)]

    @property
    def not_applicable(self) -> list[Finding]:
        return [finding for finding in self.findings if not finding.status]

    def _stated(self, notes: list[str]) -> list[str]:
        return [statement(note, member_names(self.analysis)) for note in notes]

    @property
    def notes(self) -> list[str]:
        return self._stated(self.analysis.sheet.notes)

    @property
    def unused_inputs(self) -> list[str]:
        return self.analysis.own_notes[len(self.analysis.sheet.notes) :]

    @property
    def unloaded(self) -> list[int]:
        return unloaded_points(self.analysis)

    @property
    def points(self) -> PointTable:
        """Without a point that has nothing to show but the free length."""
        table = point_table(self.analysis)
        shown = [
            n
            for n, column in enumerate(table.columns)
            if not column.name.startswith(("length", "rate"))
        ]
        return table._replace(
            rows=[
                (name, values, unreachable)
                for name, values, unreachable in table.rows
                if name == "Free" or unreachable or any(values[n] not in "0—" for n in shown)
            ]
        )

    @property
    def fatigue(self) -> FatigueTable | None:
        table = fatigue_table(self.analysis)
        return table and table._replace(rows=[r for r in table.rows if r.role != COMPARISON])


def _distinct(analysis: Analysis) -> Iterator[tuple[str, Analysis]]:
    """Members with the same inputs and the same share of the load are printed once."""
    alike: dict[object, list[tuple[str, Analysis]]] = {}
    for name, part in with_members(analysis):
        shown = (part.sheet.type, input_rows(part), part.results, part.findings, part.notes)
        alike.setdefault(id(part) if part.members else repr(shown), []).append((name, part))
    for group in alike.values():
        yield ", ".join(name for name, _ in group), group[0][1]


def _citations(part: Analysis, steps: Iterable[Step]) -> Iterator[Citation]:
    for grade in grade_of(part):
        yield Citation(grade.name)
    for step in steps:
        yield citation_of(step, part.sheet)


class Document:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, bearing = analysis, Bearing(analysis)
        named = [(name, part, deciding_cases(part, bearing)) for name, part in _distinct(analysis)]
        citations: list[Citation] = []
        for _, part, cases in named:
            citations += _citations(part, chain(bearing.steps(part), *(more for _, more in cases)))
        grades = [grade for _, part, _ in named for grade in grade_of(part)]
        self.references = References(citations, grades)
        self.parts = [Part(*part, bearing, self.references) for part in named]
        self.whole = self.parts[0]

    @property
    def concerns(self) -> list[tuple[Finding, str]]:
        """Every check that does not pass, with the members that it concerns."""
        concerns = (f for f in self.whole.findings if f.status > Status.PASS)
        return [(finding, also_concerned(finding, self.analysis)) for finding in concerns]

    def _weakest_members_charts(self) -> list[figures.Figure]:
        weakest = weakest_in_fatigue(self.analysis.sheet)
        return [
            chart._replace(title=f"{name}. {chart.title}")
            for name, member in with_members(self.analysis)
            if name and member.sheet is weakest
            for kind in figures.chart_kinds(member)
            if kind.key == "fatigue" and (chart := figures.chart(member, kind)).svg
        ]

    @property
    def charts(self) -> list[figures.Figure]:
        """Two fill a row. One that only illustrates may complete the last, but starts none."""
        is_stable = all(f.status <= Status.PASS for f in self.whole.findings if f.id == "buckling")
        spare = {"rate", "shares", "buckling"} if is_stable else {"rate", "shares"}
        # Out of reach, the rate runs off the scale.
        unwanted = {"index", "rate"} if self.analysis.sheet.unreachable() else {"index"}
        kinds = (kind for kind in figures.chart_kinds(self.analysis) if kind.key not in unwanted)
        charts = self._weakest_members_charts()
        for kind in sorted(kinds, key=lambda kind: kind.key in spare):
            is_wanted = kind.key not in spare or len(charts) % 2
            if is_wanted and (chart := figures.chart(self.analysis, kind)).svg:
                charts.append(chart)
        return charts
