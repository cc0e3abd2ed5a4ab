"""How large a request's body may be, and reading one that does not state its length."""

from __future__ import annotations

import io
from collections.abc import Iterable, Mapping
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings

from accounts.access import Refusal

#: Their views read no byte before they know the caller, and then read piece by piece.
IMPORTS = ("/designs/import/", "/api/v1/designs/import/")
#: For the form around a file.
FORM_ROOM = 2**16
PIECE = 2**16


def upload_limit() -> int:
    return int(settings.LARGEST_UPLOAD) + FORM_ROOM


def limit_for(environ: Mapping[str, Any]) -> int:
    if environ.get("PATH_INFO") in IMPORTS:
        return int(settings.LARGEST_IMPORT) + FORM_ROOM
    is_upload = environ.get("CONTENT_TYPE", "").lower().startswith("multipart/form-data")
    return upload_limit() if is_upload else int(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)


def declared_length(environ: Mapping[str, Any]) -> int:
    length = str(environ.get("CONTENT_LENGTH") or "0")
    return int(length) if length.isdecimal() else 0


def too_large(limit: int) -> str:
    return f"This is too large. Send at most {limit // 1024**2:,} MB."


class _Continued(io.RawIOBase):
    """What has arrived of a body, and then the rest as it comes."""

    def __init__(self, start: IO[bytes], rest: IO[bytes], limit: int) -> None:
        self.start, self.rest, self.limit, self.length = start, rest, limit, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        size = min(len(buffer), PIECE)
        piece = self.start.read(size) or self.rest.read(size)
        self.length += len(piece)
        if self.length >= self.limit:  # Django stops there, and would take the body for whole
            raise Refusal(413, too_large(self.limit))
        buffer[: len(piece)] = piece
        return len(piece)


def reading_chunked_bodies(application: WSGIApplication) -> WSGIApplication:
    """Django takes a body of no stated length for empty: one sent in chunks, or over HTTP/2.

    This reads it ahead to find its length, and stops as soon as it is too long.
    """

    def with_length(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        is_unstated = environ.get("wsgi.input_terminated") and not environ.get("CONTENT_LENGTH")
        if not is_unstated or environ["REQUEST_METHOD"] in ("GET", "HEAD"):
            return application(environ, start_response)
        stream, limit = environ["wsgi.input"], limit_for(environ)
        ahead = min(limit, upload_limit())
        with SpooledTemporaryFile(settings.DATA_UPLOAD_MAX_MEMORY_SIZE) as body:
            while body.tell() <= ahead and (piece := stream.read(PIECE)):
                body.write(piece)
            length, environ["wsgi.input"] = body.tell(), body
            body.seek(0)
            if ahead < length <= limit:
                length = limit
                environ["wsgi.input"] = io.BufferedReader(_Continued(body, stream, limit))
            environ["CONTENT_LENGTH"] = str(length)
            return application(environ, start_response)

    return with_length
