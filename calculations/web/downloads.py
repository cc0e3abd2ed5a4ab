"""Responses that the browser saves as a file."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterable

from django.http import FileResponse, Http404, HttpResponseBase
from django.utils.http import content_disposition_header

from ..spreadsheets.cells import Cell
from ..spreadsheets.writing import CONTENT_TYPES, writer_for


def file_name(name: str, extension: str) -> str:
    stem = re.sub(r"\W+", "-", name).strip("-")[:80]
    return f"{stem or 'design'}.{extension}"


def as_download(response: HttpResponseBase, name: str, extension: str) -> HttpResponseBase:
    response["Content-Disposition"] = (
        content_disposition_header(True, file_name(name, extension)) or ""
    )
    return response


def spreadsheet_download(rows: Iterable[list[Cell]], name: str, extension: str) -> HttpResponseBase:
    if extension not in CONTENT_TYPES:
        raise Http404
    file = tempfile.TemporaryFile()  # noqa: SIM115  (the response closes it)
    with writer_for(extension, file) as writer:
        for cells in rows:
            writer.add(cells)
    return as_download(FileResponse(file, content_type=CONTENT_TYPES[extension]), name, extension)
