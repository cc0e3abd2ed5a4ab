"""Tells a file's kind by its content, and opens it or refuses it by its true name."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..engine import InputError
from ..parsing.errors import unreadable
from .binary_extras import xls_extras, xlsb_extras
from .calamine_files import CalamineFile, locked
from .cells import LARGEST_FILE, MOST_SHEETS, Line
from .csv_files import GAPS, CsvFile
from .html_files import HtmlFile
from .ods_extras import ods_extras
from .workbook_cells import refusing_damage, require_small
from .xlsx_files import XlsxFile

_BY_START = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a PNG picture",
    b"\xff\xd8\xff": "a JPEG picture",
    b"GIF8": "a GIF picture",
    b"II*\0": "a TIFF picture",
    b"{\\rtf": "an RTF document",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"SQLite format": "an SQLite database",
    b"ID;P": "a SYLK file",
}
_BY_ENTRY = {
    "word/": "a Word document",
    "ppt/": "a PowerPoint presentation",
    "Index/": "an Apple Numbers or Pages document",
    "content.xml": "an OpenDocument text or drawing",
    "": "a ZIP archive",
}
_BY_STREAM = {"WordDocument": "a Word document", "__substg1.0_": "an Outlook message"}
_BY_TEXT = {
    r"<\?xml.*<(\w+:)?Workbook": "an Excel 2003 XML spreadsheet",
    r"<\?xml.*<office:document": "a flat OpenDocument file",
    r"<\?xml(?!.*<html)": "an XML file",
    r"MIME-Version:": "a web archive or a mail",
    r'(\[\s*)?\{\s*"[^"\n]*"\s*:': "a JSON file",
}
_HTML = re.compile(r"\s*<(\?xml|!doctype|!--|html|head|meta|body|table|div|style|h\d|p\b)", re.I)


class Source(NamedTuple):
    #: Takes one of the ways.
    lines: Callable[[str], Iterator[Line]]
    #: A workbook's sheets, or the delimiters that a text may have.
    ways: list[str]
    is_workbook: bool = False
    is_delimited: bool = False
    encoding: str = ""


def _refused(kind: str) -> InputError:
    return unreadable(
        f"This is {kind}, which is neither a CSV file nor a workbook that can be read. "
        "Save the list as XLSX, ODS or CSV, or paste its table."
    )


def _zipped(data: bytes) -> XlsxFile | CalamineFile:
    with refusing_damage("workbook"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        require_small(archive)
        names = archive.namelist()
        is_ods = "mimetype" in names and b".spreadsheet" in archive.open("mimetype").read(100)
    if is_ods:
        return CalamineFile(data, "ODS spreadsheet", ods_extras)
    if "xl/workbook.bin" in names:
        return CalamineFile(data, "XLSB workbook", xlsb_extras)
    if any(name.startswith("xl/") or name.endswith("workbook.xml") for name in names):
        return XlsxFile(data)
    found = (kind for start, kind in _BY_ENTRY.items() if any(n.startswith(start) for n in names))
    raise _refused(next(found, _BY_ENTRY[""]))


def _compound(data: bytes) -> CalamineFile:
    def has(stream: str) -> bool:
        return stream.encode("utf-16-le") in data

    if has("EncryptedPackage"):
        raise locked()
    for stream, kind in _BY_STREAM.items():
        if has(stream) and not has("Workbook"):
            raise _refused(kind)
    return CalamineFile(data, "old Excel workbook", xls_extras)


def _text(data: bytes, encoding: str) -> Source:
    for start, kind in _BY_START.items():
        if data.startswith(start) and (start != b"ID;P" or re.search(rb"\nC;[XY]\d", data)):
            raise _refused(kind)
    text = CsvFile(data, encoding)
    opening = "".join(text.text_lines[:50])[:3000].lstrip()
    for pattern, kind in _BY_TEXT.items():
        if re.match(pattern, opening, re.DOTALL):
            raise _refused(kind)
    if _HTML.match(opening):
        with refusing_damage("HTML page"):
            return Source(HtmlFile("".join(text.text_lines)).lines, [""], encoding=text.encoding)
    ways = text.delimiters + list(GAPS) * (len(text.delimiters) > 1)
    return Source(text.lines, ways, is_delimited=True, encoding=text.encoding)


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def source_of(data: bytes, encoding: str = "") -> Source:
    if len(data) > LARGEST_FILE:
        raise unreadable(f"This is larger than {LARGEST_FILE // 1024**2} MB. Split it.")
    if is_workbook(data):
        book = _zipped(data) if data.startswith(b"PK") else _compound(data)
        return Source(book.lines, book.sheets[:MOST_SHEETS], is_workbook=True)
    return _text(data, encoding)
