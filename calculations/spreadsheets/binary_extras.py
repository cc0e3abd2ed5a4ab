"""The number formats, errors and merged cells of XLS and XLSB workbooks.

Both are streams of records, which Microsoft's [MS-XLS] and [MS-XLSB] describe.
"""

from __future__ import annotations

import io
import posixpath
import zipfile
from collections.abc import Iterator
from itertools import pairwise
from struct import iter_unpack, unpack_from

from defusedxml import ElementTree

from .cells import Spoilt
from .workbook_cells import Extras, NumberFormat, error_cell, number_format

_BUILT_IN = {9: "0%", 10: "0.00%"}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_END, _SHEET, _FORMAT, _STYLE, _MERGES = 0x0A, 0x85, 0x41E, 0xE0, 0xE5
_NUMBER, _SHORT_NUMBER, _NUMBERS, _FORMULA, _FLAG_OR_ERROR = 0x203, 0x27E, 0xBD, 0x06, 0x205
_B_ROW, _B_NUMBERS, _B_ERRORS = 0, (2, 5, 9), (3, 11)
_B_FORMAT, _B_STYLE, _B_CELL_STYLES, _B_SHEET, _B_MERGE = 44, 47, 617, 156, 176


def _error(code: int) -> Spoilt:
    return error_cell(_ERRORS.get(code, "#N/A"))


def _formats(codes: dict[int, str], styles: list[int]) -> dict[int, NumberFormat]:
    codes = _BUILT_IN | codes
    return {at: number_format(codes[used]) for at, used in enumerate(styles) if used in codes}


def _xls_records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while at + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _xls_text(body: bytes, length: int, *, has_flags: bool) -> str:
    """Before Excel 97, a text has no byte that says how wide its characters are."""
    if has_flags and body[0] & 1:
        return body[1 : 1 + 2 * length].decode("utf-16-le", "replace")
    return body[has_flags : has_flags + length].decode("latin-1")


def _xls_sheet(records: Iterator[tuple[int, bytes]], formats: dict[int, NumberFormat]) -> Extras:
    extras = Extras()
    for kind, body in records:
        if kind == _MERGES:
            for first, last, column, _ in iter_unpack("<4H", body[2:]):
                extras.merge(first + 1, last + 1, column)
        elif kind in (_NUMBER, _SHORT_NUMBER, _NUMBERS, _FORMULA, _FLAG_OR_ERROR):
            row, column, style = unpack_from("<3H", body)
            if kind == _FLAG_OR_ERROR and body[7]:
                extras.put(row + 1, column, _error(body[6]))
            elif kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff":
                extras.put(row + 1, column, _error(body[8]))
            else:
                cells = iter_unpack("<HI", body[4:-2]) if kind == _NUMBERS else [(style, 0)]
                for at, (style, _) in enumerate(cells, column):
                    extras.put(row + 1, at, formats.get(style, NumberFormat()))
    return extras


def xls_extras(data: bytes) -> dict[str, Extras]:
    from olefile import OleFileIO

    container = OleFileIO(io.BytesIO(data))
    is_new = container.exists("Workbook")
    stream = container.openstream("Workbook" if is_new else "Book").read()
    codes, styles, starts = {}, [], {}
    for kind, body in _xls_records(stream, 0):
        if kind == _FORMAT:
            number, length = unpack_from("<HH" if is_new else "<HB", body)
            codes[number] = _xls_text(body[3 + is_new :], length, has_flags=is_new)
        elif kind == _STYLE:
            styles.append(unpack_from("<H", body, 2)[0])
        elif kind == _SHEET:
            starts[unpack_from("<I", body)[0]] = _xls_text(body[7:], body[6], has_flags=is_new)
    formats, bounds = _formats(codes, styles), [*sorted(starts), len(stream)]
    return {
        starts[start]: _xls_sheet(_xls_records(stream[start:end], 0), formats)
        for start, end in pairwise(bounds)
    }


def _xlsb_records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(stream):
        head = []
        for most in (2, 4):  # the kind and the size, seven bits to a byte
            value = 0
            for shift in range(most):
                value, at = value | (stream[at] & 0x7F) << 7 * shift, at + 1
                if stream[at - 1] < 0x80:
                    break
            head.append(value)
        yield head[0], stream[at : at + head[1]]
        at += head[1]


def _xlsb_text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * max(unpack_from("<i", body, at)[0], 0)
    return body[at + 4 : end].decode("utf-16-le", "replace"), end


def _xlsb_formats(stream: bytes) -> dict[int, NumberFormat]:
    codes: dict[int, str] = {}
    styles: list[int] = []
    for kind, body in _xlsb_records(stream):
        if kind == _B_FORMAT:
            codes[unpack_from("<H", body)[0]] = _xlsb_text(body, 2)[0]
        elif kind == _B_CELL_STYLES:
            styles = []  # those so far were the named styles
        elif kind == _B_STYLE:
            styles.append(unpack_from("<H", body, 2)[0])
    return _formats(codes, styles)


def _xlsb_sheet(stream: bytes, formats: dict[int, NumberFormat]) -> Extras:
    extras, row = Extras(), 0
    for kind, body in _xlsb_records(stream):
        if kind == _B_ROW:
            row = unpack_from("<I", body)[0] + 1
        elif kind == _B_MERGE:
            first, last, column = unpack_from("<3I", body)
            extras.merge(first + 1, last + 1, column)
        elif kind in _B_ERRORS:
            extras.put(row, unpack_from("<I", body)[0], _error(body[8]))
        elif kind in _B_NUMBERS:
            column, style = unpack_from("<2I", body)
            extras.put(row, column, formats.get(style & 0xFFFFFF, NumberFormat()))
    return extras


def xlsb_extras(data: bytes) -> dict[str, Extras]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    paths = {link.get("Id"): posixpath.join("/xl", link.get("Target"))[1:] for link in links}
    has_styles = "xl/styles.bin" in archive.namelist()
    formats = _xlsb_formats(archive.read("xl/styles.bin")) if has_styles else {}
    sheets = {}
    for kind, body in _xlsb_records(archive.read("xl/workbook.bin")):
        if kind == _B_SHEET:
            link, end = _xlsb_text(body, 8)
            if path := paths.pop(link, None):
                sheets[_xlsb_text(body, end)[0]] = _xlsb_sheet(archive.read(path), formats)
    return sheets
