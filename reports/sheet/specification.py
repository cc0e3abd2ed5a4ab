"""What the sheet says, page by page. The PDF and the DXF both set these same words."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite

from calculations.engine import Analysis
from calculations.engine.units import LENGTH

from ..standing import Standing
from .conflicts import conflicts_of
from .gaps import Gap
from .loads import Loads
from .making import making, service
from .parts import Part, parts_of
from .rounding import Shop
from .rows import ADJUSTABLE, ASSUMED, REFERENCE, UNVERIFIED, Row, Writer
from .sizes import sizes

MEMBER_HEADINGS = ("Member", "Wire", "Outside", "Free length", "Total coils", "Hand", "Place")
#: The symbols or labels of the rows that stand for a member on the assembly's page.
_OF_A_MEMBER = (("d",), ("D_e",), ("L_0",), ("n_t", "n_b"), ("Hand of coil",))
LEGEND = {
    REFERENCE: "for reference, not inspected",
    ADJUSTABLE: "may be adjusted to meet the loads; the other limits still hold",
    ASSUMED: "not chosen by the designer, or not from a source for this material",
    UNVERIFIED: "from the program’s library, and not checked against a source",
}


class Page:
    def __init__(self, part: Part) -> None:
        write = Writer(part)
        self.part, self.loads = part, Loads(write)
        self.sizes = sizes(write)
        is_made = "material" in part.sheet.inputs and not part.is_system
        self.making, self.service = (making(write), service(write)) if is_made else ([], [])
        #: The labels of what is still to be agreed.
        self.gaps = [Gap(part, name).own_label for name in write.missing]
        self.conflicts = conflicts_of(part)
        #: Of an assembly: the cells under `MEMBER_HEADINGS` for each.
        self.members: list[list[str]] = []

    @property
    def title(self) -> str:
        return ": ".join(filter(None, (self.part.name, self.part.sheet.title)))

    @property
    def sizes_title(self) -> str:
        return "Assembly" if self.part.is_system else "Dimensions"

    @property
    def rows(self) -> list[Row]:
        return [*self.sizes, *self.making, *self.service]

    @property
    def failure(self) -> str:
        """The checks that it fails, if any."""
        return _failure(self.part.analysis)

    @property
    def alerts(self) -> list[tuple[str, str]]:
        """What stands at the top, each under its heading."""
        alerts = {
            "It fails its calculation": self.failure,
            "Its system fails its calculation": _failure(self.part.whole) * bool(self.part.path),
            "In conflict": " ".join(self.conflicts),
            "Not stated, and to be agreed": " · ".join(self.gaps),
        }
        return [(heading, text) for heading, text in alerts.items() if text]

    @property
    def legend(self) -> list[tuple[str, str]]:
        used = {word for row in self.rows for word in (row.tolerance, row.mark, row.tolerance_mark)}
        used |= {load.tolerance for load in self.loads.rows}
        meanings = [(word, meaning) for word, meaning in LEGEND.items() if word in used]
        if not self.part.path:
            return [*meanings, ("Calculation", _outcome(self.part.analysis))]
        return [
            *meanings,
            ("This spring alone", _outcome(self.part.analysis)),
            ("Its system", _outcome(self.part.whole)),
        ]


def _failure(analysis: Analysis) -> str:
    return ", ".join(analysis.concerns) if analysis.verdict.key == "fail" else ""


def _outcome(analysis: Analysis) -> str:
    concerns = f" ({', '.join(analysis.concerns)})" * bool(analysis.concerns)
    return analysis.verdict.summary.lower() + concerns


def pages(analysis: Analysis) -> list[Page]:
    """One for a spring. For a system, the assembly and then one for each of its springs."""
    whole, *members = parts_of(analysis)
    first, others = Page(whole), {m.path: Page(m) for m in members if not m.is_system}
    first.members = [list(_member(member, others.get(member.path))) for member in members]
    if services := [page.service for page in others.values() if page.service]:
        first.service = [row for row in services[0] if all(row in rows for rows in services)]
    for gap in dict.fromkeys(gap for page in others.values() for gap in page.gaps):
        numbers = [page.part.number for page in others.values() if gap in page.gaps]
        first.gaps.append(f"{gap} (spring{'s' * (len(numbers) > 1)} {', '.join(numbers)})")
    return [first, *others.values()]


def _member(part: Part, page: Page | None) -> Iterator[str]:
    """A group has no page."""
    yield part.name
    rows = page.rows if page else []
    for names in _OF_A_MEMBER:
        yield next((row.marked for row in rows if (row.symbol or row.label) in names), "")
    shop, placed = Shop(part.sheet.units), part.analysis
    place = [] if page else [f"{part.sheet['arrangement']} group"]
    if placed.engages_after:
        place.append(f"engages after {shop.figure(placed.engages_after, LENGTH)}")
    if isfinite(placed.stops_after):
        place.append(f"stop after {shop.figure(placed.stops_after, LENGTH)}")
    yield ", ".join(place).capitalize()


def stamp(standing: Standing) -> str:
    """The word across every page, unless it is the one to make springs from."""
    if standing.superseded_by:
        return "SUPERSEDED"
    return "" if standing.is_released else "DRAFT"


def defaults(analysis: Analysis) -> list[str]:
    """What the sheet would mark as assumed for want of a choice, such as "Ends: Closed, ground"."""
    rows = (row for page in pages(analysis) for row in page.rows if row.is_default)
    return list(dict.fromkeys(f"{row.label}: {row.value}" for row in rows))
