"""A frame for each page of the sheet: its pictures, its tables and its title block."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import ceil, sqrt

from accounts.models import with_address
from calculations.engine import Analysis
from calculations.figures.scene import Scene
from calculations.figures.svg import Point

from ...context import PAPER_SIZES
from ...models import Report
from .. import pictures
from ..rows import with_mark
from ..specification import MEMBER_HEADINGS, Page, pages, stamp
from .canvas import Box, Canvas
from .views import DIAGRAM_WIDTH, View, lettered, load_diagram

# In heights of a letter.
WIDEST_VIEW, TALLEST_VIEW = 66, 30
WIDTH, LINE, MARGIN = 140, 1.9, 3
#: Round a view, for its dimensions.
CLEARANCE = 32


class Column:
    """Text that runs down from a corner."""

    def __init__(self, canvas: Canvas, left: float, top: float) -> None:
        self.canvas, self.left, self.y = canvas, left, top

    def heading(self, text: str) -> None:
        self.y -= 1.7 * LINE * self.canvas.letter
        self.canvas.text((self.left, self.y), text, scale=1.25)
        self.y -= 0.3 * self.canvas.letter

    def table(self, widths: Sequence[float], rows: Iterable[Sequence[str]]) -> None:
        canvas, letter = self.canvas, self.canvas.letter
        for cells in rows:
            x, most = self.left, 1
            for width, cell in zip(widths, cells, strict=True):
                for number, line in enumerate(canvas.wrapped(cell, (width - 1) * letter), 1):
                    canvas.text((x, self.y - number * LINE * letter), line)
                    most = max(most, number)
                x += width * letter
            self.y -= most * LINE * letter

    def paragraph(self, text: str) -> None:
        if text:
            self.table([WIDTH], [[text]])


def _tables(column: Column, page: Page) -> None:
    if page.members:
        column.heading("Members, one of each")
        column.table((32, 14, 14, 20, 14, 18, 28), [MEMBER_HEADINGS, *page.members])
    column.heading(page.loads.title)
    if page.loads.rows:
        loads = [page.loads.headings, *(load.cells for load in page.loads.rows)]
        column.table((14, 20, 18, 26, 24, 38), loads)
    column.paragraph(" ".join(page.loads.remarks))
    beside = Column(column.canvas, column.left + 78 * column.canvas.letter, column.y)
    column.heading(page.sizes_title)
    sizes = (
        (row.label, lettered(row.symbol), row.marked, with_mark(row.tolerance, row.tolerance_mark))
        for row in page.sizes
    )
    column.table((25, 8, 22, 23), sizes)
    for title, rows in (("Material and making", page.making), ("In service", page.service)):
        if rows:
            beside.heading(title)
            beside.table((20, 42), ((row.label, row.marked) for row in rows))
    column.y = min(column.y, beside.y) - column.canvas.letter
    column.table((18, WIDTH - 18), page.legend)


def _title_block(report: Report, page: Page, number: str) -> list[tuple[str, str]]:
    revision, standing = report.revision, report.standing
    author = with_address(revision.author, revision.author_address)
    author += " (imported)" * revision.is_imported
    rows = {
        "Company": ", ".join(
            [report.letterhead["company"], *report.letterhead["details"].splitlines()]
        ),
        "Name": revision.name,
        "Part number": revision.part_number,
        "Project": revision.project,
        "Manufacturing sheet": f"{page.title}. {number}",
        "Revision": f"{revision.number}, issued {report.created_at:%Y-%m-%d}",
        "Prepared by": f"{author}, {revision.created_at:%Y-%m-%d %H:%M} UTC",
        "Checked by": str(standing.checked or ""),
        "Approved by": str(standing.approved or ""),
        "State": str(standing),
        "": report.letterhead["footer"],
    }
    return [(label, text.strip(", ")) for label, text in rows.items() if text.strip(", ")]


def _pictures(canvas: Canvas, page: Page, scene: Scene | None, corner: Point) -> Box:
    """`corner` is the upper left one of the spring. Gives the room that the pictures take."""
    if scene is None:
        return Box(*corner, corner[0] + WIDTH * canvas.letter, corner[1])
    left, _, _, top = scene.bounds()
    View(canvas, scene, (corner[0] - left, corner[1] - top)).draw()
    view = canvas.extent
    right = max(
        view.left + WIDTH * canvas.letter, view.right + (DIAGRAM_WIDTH + 15) * canvas.letter
    )
    load_diagram(canvas, page, right, view.top)
    return canvas.extent._replace(right=right)


def _frame(
    canvas: Canvas, report: Report, page: Page, scene: Scene | None, corner: Point, number: str
) -> Box:
    canvas.start_afresh()
    pictured, letter = _pictures(canvas, page, scene, corner), canvas.letter
    canvas.text((pictured.left, pictured.top + 3 * letter), page.title[:80], scale=1.5)
    column = Column(canvas, pictured.left, pictured.bottom - letter)
    if scene:
        unit = "inches" if scene.units == "us" else "mm"
        column.paragraph(" ".join([f"Full size, in {unit}.", *dict.fromkeys(scene.remarks)]))
    for heading, text in page.alerts:
        column.heading(heading)
        column.paragraph(text.replace(" · ", "; "))
    _tables(column, page)
    if notes := report.revision.notes:
        column.heading("Notes")
        column.paragraph("Those of the assembly apply." if page.part.path else notes)
    rule = column.y = column.y - LINE * letter
    column.table((20, WIDTH - 20), _title_block(report, page, number))
    frame = pictured._replace(bottom=column.y + letter, top=pictured.top + 4 * letter)
    frame = frame.grown(MARGIN * letter)
    canvas.line([(frame.left, rule), (frame.right, rule)], "FRAME")
    canvas.line(frame.corners, "FRAME", closed=True)
    if word := stamp(report.standing):
        canvas.stamp(frame, word)
    return frame


def _letter(scene: Scene) -> float:
    left, bottom, right, top = scene.bounds()
    return float(max((right - left) / WIDEST_VIEW, (top - bottom) / TALLEST_VIEW))


def sheet(report: Report, analysis: Analysis) -> bytes:
    found = pages(analysis)
    scenes = [pictures.scene(page, whole=True) for page in found]
    # LibreCAD has one size of lettering for all dimensions. It suits the largest single spring.
    letters = [_letter(scene) for scene in scenes if scene]
    canvas = Canvas(analysis.units, max(letters[1:] or letters))
    clearance, in_a_row = CLEARANCE * canvas.letter, ceil(sqrt(len(found)))
    x, y, corners = 0.0, 0.0, []
    for number, (page, scene) in enumerate(zip(found, scenes, strict=True), 1):
        frame = _frame(canvas, report, page, scene, (x, y), f"Page {number} of {len(found)}")
        x = frame.right + clearance
        corners += frame.corners
        if number % in_a_row == 0:
            x, y = 0, Box.round(corners).bottom - clearance
    return canvas.written(Box.round(corners).grown(clearance / 4), PAPER_SIZES[report.paper])
