"""JSON that is too large to hold in memory, read from its start to its end."""

from __future__ import annotations

import codecs
import json
import re
from collections.abc import Iterator
from itertools import count
from typing import IO, Any, Self

from ..engine import InputError
from .errors import unreadable
from .strict_json import read_json

#: In characters. No single value may be longer.
WINDOW = 2 * 1024**2
_SPACE = re.compile(r"[ \t\r\n]*")
_DECODER = json.JSONDecoder()


class JsonPieces:
    """The caller says what comes next."""

    def __init__(self, file: IO[bytes], start: bytes = b"") -> None:
        """`start` is what has been read from the file already."""
        self._file, self._decoder = file, codecs.getincrementaldecoder("utf-8-sig")()
        self._text, self._at, self._passed = "", 0, 0
        self._has_ended = False
        self._add(start or file.read(WINDOW))

    def _add(self, data: bytes) -> None:
        self._has_ended, self._passed = not data, self._passed + self._at
        try:
            more = self._decoder.decode(data, final=self._has_ended)
        except UnicodeDecodeError:
            raise unreadable("A file this large must be in UTF-8, as it was exported.") from None
        self._text, self._at = self._text[self._at :] + more, 0

    def _skip_space(self) -> None:
        """Afterwards a whole window lies ahead, or the end of the file."""
        while True:
            space = _SPACE.match(self._text, self._at)
            self._at = space.end() if space else self._at
            if self._has_ended or len(self._text) - self._at >= WINDOW:
                return
            self._add(self._file.read(WINDOW))

    def _fault(self, wanted: str) -> InputError:
        return unreadable(
            f"This file is cut short or was changed after its export: {wanted} should stand at "
            f"character {self._passed + self._at + 1:,}."
        )

    def _takes(self, token: str) -> bool:
        self._skip_space()
        is_next = self._text.startswith(token, self._at)
        self._at += len(token) * is_next
        return is_next

    def expect(self, *tokens: str) -> Self:
        for token in tokens:
            if not self._takes(token):
                raise self._fault(token)
        return self

    def expect_end(self) -> None:
        self._skip_space()
        if self._at < len(self._text):
            raise self._fault("nothing")

    def value(self) -> Any:
        self._skip_space()
        try:
            end = _DECODER.raw_decode(self._text, self._at)[1]
        except (ValueError, RecursionError):
            raise self._fault("a whole value") from None
        piece, self._at = self._text[self._at : end], end
        return read_json(piece.encode())

    def items(self) -> Iterator[int]:
        """Counts through a list that is not empty, while the caller reads each item."""
        self.expect("[")
        for position in count():
            yield position
            if not self._takes(","):
                break
        self.expect("]")
