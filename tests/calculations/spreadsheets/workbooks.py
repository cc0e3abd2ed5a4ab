"""Writes one sheet in each format. A cell is a value, a Shown number or an Error."""

import io
import struct
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape

import openpyxl
import xlwt


class Shown(NamedTuple):
    value: float
    code: str
    text: str


class Error:
    """#DIV/0!"""


def zipped(entries):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return packed.getvalue()


def unzipped(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def _cells(rows):
    return ((r, c, v) for r, row in enumerate(rows) for c, v in enumerate(row) if v is not None)


def xlsx(rows, merged=()):
    """`merged` has the first row, the last row and the column of each such cell, from 0."""
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for r, c, value in _cells(rows):
        cell = book.active.cell(r + 1, c + 1)
        if isinstance(value, Shown):
            cell.value, cell.number_format = value.value, value.code
        else:
            cell.value = "#DIV/0!" if value is Error else value
    for first, last, c in merged:
        book.active.merge_cells(None, first + 1, c + 1, last + 1, c + 1)
    book.save(saved)
    return saved.getvalue()


def strict_xlsx(rows, merged=()):
    entries = unzipped(xlsx(rows, merged))
    for usual in ("spreadsheetml/2006/main", "officeDocument/2006/relationships"):
        old = f"http://schemas.openxmlformats.org/{usual}".encode()
        new = f"http://purl.oclc.org/ooxml/{usual.replace('2006/', '')}".encode()
        entries = {name: content.replace(old, new) for name, content in entries.items()}
    return zipped(entries)


def xls(rows, merged=()):
    book, saved = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Federn ä")
    for first, last, c in merged:
        sheet.merge(first, last, c, c)
    for r, c, value in _cells(rows):
        if value is Error:
            sheet.row(r).set_cell_error(c, "#DIV/0!")
        elif isinstance(value, Shown):
            sheet.write(r, c, value.value, xlwt.easyxf(num_format_str=value.code))
        else:
            sheet.write(r, c, value)
    book.save(saved)
    return saved.getvalue()


def _ods_cell(value, spanned):
    if value is None:
        return "<table:table-cell/>"
    if value is Error:
        typed, text = 'table:formula="of:=1/0" office:value-type="string"', "#DIV/0!"
    elif isinstance(value, str):
        typed, text = 'office:value-type="string"', value
    else:
        number, code, text = value if isinstance(value, Shown) else (value, "", str(value))
        kind = "percentage" if "%" in code else "float"
        typed = f'office:value-type="{kind}" office:value="{number}"'
    span = f'table:number-rows-spanned="{spanned}"'
    return f"<table:table-cell {typed} {span}><text:p>{escape(text)}</text:p></table:table-cell>"


def ods(rows, merged=(), tail=""):
    spans = {(first, c): last - first + 1 for first, last, c in merged}
    body = "".join(
        "<table:table-row>"
        + "".join(_ods_cell(value, spans.get((r, c), 1)) for c, value in enumerate(row))
        + '<table:table-cell table:number-columns-repeated="1000"/></table:table-row>'
        for r, row in enumerate(rows)
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Springs">{body}{tail}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": content,
        }
    )


def _record(kind, body=b""):
    def packed(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128, number >> 7])

    return packed(kind) + packed(len(body)) + body


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(rows, merged=()):
    """The records of [MS-XLSB] that a reader needs, and no others."""
    codes, cells = ["General"], b""
    for r, row in enumerate(rows):
        cells += _record(0, struct.pack("<I", r) + bytes(13))
        for _, c, value in _cells([row]):
            codes += [value.code] if isinstance(value, Shown) else []
            place = struct.pack("<II", c, (len(codes) - 1) * isinstance(value, Shown))
            if value is Error:
                cells += _record(3, place + b"\x07")
            elif isinstance(value, str):
                cells += _record(6, place + _wide(value))
            else:
                cells += _record(5, place + struct.pack("<d", getattr(value, "value", value)))
    size = struct.pack("<4I", 0, len(rows) - 1, 0, max(map(len, rows)) - 1)
    merges = b"".join(_record(176, struct.pack("<4I", *m, m[2])) for m in merged)
    sheet = _record(129) + _record(148, size) + _record(145) + cells + _record(146) + merges
    count = struct.pack("<I", len(codes))
    styles = _record(615, count)
    for at, code in enumerate(codes, 164):
        styles += _record(44, struct.pack("<H", at) + _wide(code))
    styles += _record(616) + _record(617, count)
    for at in range(164, 164 + len(codes)):
        styles += _record(47, struct.pack("<HH", 0, at) + bytes(12))
    listed = _record(156, struct.pack("<II", 0, 1) + _wide("rId1") + _wide("Springs"))
    link = '<Relationship Id="rId1" Type="worksheet" Target="worksheets/sheet1.bin"/>'
    package = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"
    start = f'<Relationship Id="rId1" Type="{package}" Target="xl/workbook.bin"/>'
    return zipped(
        {
            "_rels/.rels": f"<Relationships>{start}</Relationships>",
            "xl/workbook.bin": _record(131) + listed + _record(144) + _record(157) + _record(132),
            "xl/_rels/workbook.bin.rels": f"<Relationships>{link}</Relationships>",
            "xl/styles.bin": styles + _record(618),
            "xl/worksheets/sheet1.bin": sheet + _record(130),
        }
    )
