"""HTML to PDF/A-3b with WeasyPrint. It is imported late, so that all else works without Pango."""

from __future__ import annotations

import gc
import re
from functools import cache, lru_cache
from html import escape
from typing import Any

from django.conf import settings

from jobs.models import JobError

VARIANT = "pdf/a-3b"
#: WeasyPrint breaks a line after its first word if only such a space does not fit on it.
SPACE_AT_END = re.compile(r"(?<![ \n])[ \n]+(?=<br>|</(?:p|li|dd|dt|td|th|div|h\d)>)")
#: What XML, and so the file's metadata, cannot hold.
NOT_TEXT = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
WORD = re.compile(r"[^ \n<>]+")
MISSING = "□"
MISSING_NOTE = (
    f'<p class="missing-note">{MISSING} stands for a character that could not be printed. '
    "The design’s own texts are whole in the attachment, design.json.</p>"
)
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


@cache
def _in_our_font() -> frozenset[str]:
    from fontTools.ttLib import TTFont

    with TTFont(settings.STATIC_DIR / "fonts" / "Inter-Regular.ttf") as font:
        return frozenset(map(chr, font.getBestCmap())) | {"\n"}


def _render(html: str) -> Any:
    weasyprint, fonts, sheets = _toolkit()
    page = weasyprint.HTML(
        string=SPACE_AT_END.sub("", html),
        url_fetcher=weasyprint.URLFetcher(allowed_protocols={"data"}),
    )
    return page.render(stylesheets=sheets, font_config=fonts, pdf_variant=VARIANT)


@lru_cache(maxsize=16)
def _in_no_font(words: str) -> frozenset[int]:
    """Found by printing them: Pango picks a font by a character's neighbours too."""
    trial = _render(f"<p>{escape(words)}</p><p><b>{escape(words)}</b></p>")
    trial.write_pdf()
    return frozenset(code for font in trial.fonts.values() for code in font.missing)


def printable(markup: str) -> str:
    """With a box for each character that no font has. PDF/A forbids a font's own mark for it."""
    markup = NOT_TEXT.sub(MISSING, markup)
    rare = set(markup) - _in_our_font()
    if not rare:
        return markup
    words = {word for word in WORD.findall(markup) if not rare.isdisjoint(word)}
    return markup.translate(dict.fromkeys(_in_no_font(" ".join(sorted(words))), MISSING))


def lay_out(html: str) -> Any:
    """A WeasyPrint document. Nothing is fetched for it, from the network or the disk."""
    shown = printable(html)
    if shown != html:
        shown = re.sub("<body[^>]*>", lambda body: body[0] + MISSING_NOTE, shown, count=1)
    return _render(shown)


def write(document: Any, design_json: str, zoom: float = 1) -> bytes:
    attachment = _toolkit()[0].Attachment(
        string=design_json.encode(),
        name="design.json",
        description="The design, for import",
        relationship="Source",
    )
    content: bytes = document.write_pdf(zoom=zoom, pdf_variant=VARIANT, attachments=[attachment])
    return content
