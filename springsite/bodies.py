"""How large a request's body may be, and reading it whole under any server."""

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
#: What the Caddyfile's proxy takes in before it calls us.
PROXY_BUFFER = 22_000_000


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


def _read_ahead(environ: WSGIEnvironment, body: IO[bytes]) -> int:
    """Finds the length, or else that it is too long or a large import. Returns the bytes read."""
    stream, limit = environ["wsgi.input"], limit_for(environ)
    ahead = min(limit, upload_limit())
    while body.tell() <= ahead and (piece := stream.read(PIECE)):
        body.write(piece)
    read = body.tell()
    body.seek(0)
    if ahead < read <= limit:
        environ["wsgi.input"] = io.BufferedReader(_Continued(body, stream, limit))
        environ["CONTENT_LENGTH"] = str(limit)
    else:
        environ["wsgi.input"], environ["CONTENT_LENGTH"] = body, str(read)
    return read


def _discard(stream: IO[bytes], most: int) -> None:
    while most > 0 and (piece := stream.read(min(PIECE, most))):
        most -= len(piece)


def reading_whole_bodies(application: WSGIApplication) -> WSGIApplication:
    """Django takes a body of no stated length for empty: one sent in chunks, or over HTTP/2.

    And granian hangs up on a body that is left unread, so that a proxy answers 502 in place of our
    refusal. What the proxy has in hand is therefore read to its end, which cannot stall.
    """

    def reading(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not environ.get("wsgi.input_terminated") or environ["REQUEST_METHOD"] in ("GET", "HEAD"):
            return application(environ, start_response)
        stream, is_proxied = environ["wsgi.input"], "HTTP_X_FORWARDED_FOR" in environ
        with SpooledTemporaryFile(settings.DATA_UPLOAD_MAX_MEMORY_SIZE) as body:
            if environ.get("CONTENT_LENGTH"):
                at_hand = declared_length(environ)
            else:
                at_hand = PROXY_BUFFER - _read_ahead(environ, body)
            answer = application(environ, start_response)
        if is_proxied and declared_length(environ) <= PROXY_BUFFER:
            _discard(stream, at_hand)
        return answer

    return reading
