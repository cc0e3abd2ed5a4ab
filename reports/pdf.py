"""HTML to PDF/A-3b with WeasyPrint. It is imported late, so that all else works without Pango."""

from __future__ import annotations

import gc
import re
from functools import cache
from typing import Any

from django.conf import settings

from jobs.models import JobError

VARIANT = "pdf/a-3b"
#: WeasyPrint breaks a line after its first word if only such a space does not fit on it.
SPACE_AT_END = re.compile(r"\n *(?=</(?:p|li|dd|dt|td|th|div|h\d)>)")
NO_PANGO = (
    "This server lacks the libraries for making PDFs. Its operator can install them with "
    "“apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0”."
)


@cache
def _toolkit() -> tuple[Any, Any, list[Any]]:
    """WeasyPrint, its fonts and the parsed style sheets, kept for the life of the worker."""
    try:
        import weasyprint
        from weasyprint.text.fonts import FontConfiguration
    except OSError as error:
        raise JobError(NO_PANGO) from error
    # A layout makes a great many objects, and looking for garbage among them took a tenth of its
    # time.
    gc.set_threshold(100_000)
    fonts = FontConfiguration()
    own_files = weasyprint.URLFetcher(
        allowed_protocols={"file"}
    )  # for our style sheets' fonts only
    sheets = [
        weasyprint.CSS(
            filename=settings.STATIC_DIR / "css" / name, font_config=fonts, url_fetcher=own_files
        )
        for name in ("formulas.css", "letterhead.css", "report.css", "title-block.css", "sheet.css")
    ]
    return weasyprint, fonts, sheets


def lay_out(html: str) -> Any:
    """A WeasyPrint document. Nothing is fetched for it, from the network or the disk."""
    weasyprint, fonts, sheets = _toolkit()
    page = weasyprint.HTML(
        string=SPACE_AT_END.sub("", html),
        url_fetcher=weasyprint.URLFetcher(allowed_protocols={"data"}),
    )
    return page.render(stylesheets=sheets, font_config=fonts, pdf_variant=VARIANT)


def write(document: Any, design_json: str, zoom: float = 1) -> bytes:
    attachment = _toolkit()[0].Attachment(
        string=design_json.encode(),
        name="design.json",
        description="The design, for import",
        relationship="Source",
    )
    content: bytes = document.write_pdf(zoom=zoom, pdf_variant=VARIANT, attachments=[attachment])
    return content
