"""The checks as a document words them: with no prompts, and in step with its other figures."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from math import isclose, isfinite

from ..engine import Analysis
from ..engine.checks import Finding, Status
from ..engine.provenance import Confidence
from ..engine.topics.metal import ACCOUNTED_FOR
from .bearing import Bearing
from .members import with_members
from .other_cases import deciding_cases
from .references import citation_of, grade_of
from .statements import statement
from .summary import sorted_findings

NONE_UNVERIFIED = "No result rests on an unverified material figure."
#: By which the words of a pass hedge it, or explain its figure.
QUALIFICATION = re.compile(
    "[Aa]ssumed|Unverified|not given|uncorrected|Bergsträsser|factor of 1|minima|unpeened"
)
_FARE = {Status.FAIL: "fail", Status.UNKNOWN: "could not be checked", Status.WARN: "warn"}


def _differs(part: Analysis, name: str, other: str) -> bool:
    difference = abs(part.sheet.get(name) - part.sheet.get(other))
    return bool(difference > 0) and part.shown(name) != part.shown(other)


def _explanations(finding: Finding, part: Analysis) -> Iterator[str]:
    """Why a check's figure is not the one that stands elsewhere in the report."""
    sheet = part.sheet
    if finding.id == "solid_stress" and sheet.is_en:
        why = "EN 13906-1 judges this by the uncorrected stress"
        if _differs(part, "uncorrected_solid_stress", "solid_stress"):
            is_own = isclose(finding.value, sheet["uncorrected_solid_stress"])
            corrected = f"; with the correction factor it is {part.shown('solid_stress')}"
            yield f"{why}{corrected * is_own}."
    has_hooks = isfinite(sheet.get("lowest_fatigue_safety_factor"))
    is_other = finding.has_figures and finding.shown_value not in finding.message
    if finding.id == "fatigue" and has_hooks and is_other:
        yield f"The lowest factor, of the body and the hooks, is {finding.shown_value}."
    if finding.id == "fatigue_diagram" and not part.members:
        if _differs(part, "diagram_stress_2", "stress_2"):
            yield "The diagram takes its stresses with Bergsträsser’s factor."
        is_short = sheet.get("diagram_safety_factor") < sheet.get("required_fatigue_factor")
        if is_short and finding.status is Status.PASS:
            yield "Its line is a permissible stress, so a factor of 1 on it is enough."


def _borrowed_limit(part: Analysis) -> Iterator[str]:
    sheet = part.sheet
    if grade_of(part) and not sheet.is_at_room_temperature:
        limit = "service_temperature" if sheet.temperature > 20 else "lowest_temperature"
        if sheet.grade.properties[limit][1].confidence is Confidence.ASSUMED:
            yield "temperature limit"


def _labels(part: Analysis, bearing: Bearing, confidence: Confidence) -> Iterator[str]:
    for _, inner in with_members(part):
        in_cases = (step for _, steps in deciding_cases(inner, bearing) for step in steps)
        for step in (*bearing.steps(inner), *in_cases):
            if citation_of(step, inner.sheet).confidence is confidence:
                label = step.quantity.label.removesuffix(", assumed")
                is_line = step.section == "Goodman diagram"
                yield "line of the EN diagram" if is_line else label[0].lower() + label[1:]
        if confidence is Confidence.ASSUMED:
            yield from _borrowed_limit(inner)


def _listed(labels: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(labels))


def _on_data(message: str, part: Analysis, bearing: Bearing) -> str:
    """The engine says only that assumed figures are marked. A document names them."""
    assumed = _listed(_labels(part, bearing, Confidence.ASSUMED))
    unverified = _listed(_labels(part, bearing, Confidence.UNVERIFIED))
    said = [f"Assumed, for want of a source: {assumed}."] if assumed else []
    if ACCOUNTED_FOR not in message:
        return " ".join([message, *said])
    if unverified:
        said.append(f"Unverified, though no result rests on it: {unverified}.")
    if not said:
        return message.replace(ACCOUNTED_FOR, NONE_UNVERIFIED)
    # What is said holds for all members; a note on the grade only for the one that is named.
    member, _, note = message.partition(ACCOUNTED_FOR)
    said.append("The other figures have a source, or were entered.")
    return " ".join([*said, member + note.strip()] if note else said)


def member_names(analysis: Analysis) -> set[str]:
    return {part.name for name, part in with_members(analysis) if name}


def stated_findings(part: Analysis, bearing: Bearing) -> list[Finding]:
    """What needs attention comes first."""
    names, stated = member_names(part), []
    for finding in sorted_findings(part):
        message = statement(finding.message, names)
        if finding.id == "data":
            message = _on_data(message, part, bearing)
        elif finding.status:
            message = " ".join([message, *_explanations(finding, part)])
        stated.append(finding._replace(message=message))
    return stated


def also_concerned(finding: Finding, analysis: Analysis) -> str:
    """A system's check names its worst member only. These are all that do not pass it."""
    by_status: dict[Status, list[str]] = {}
    for name, part in with_members(analysis):
        for own in part.findings if name and not part.members else ():
            if own.id == finding.id and own.status > Status.PASS:
                by_status.setdefault(own.status, []).append(name)
    names = [name for group in by_status.values() for name in group]
    if len(names) == 1 and names[0].replace(" / ", ": ") + ": " in finding.message:
        return ""
    told = {
        s: f"{len(group)} of them" if group[4:] else ", ".join(group)
        for s, group in by_status.items()
    }
    return " ".join(f"Members that {_FARE[s]}: {told[s]}." for s in sorted(told, reverse=True))
