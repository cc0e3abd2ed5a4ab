"""Bytes to text, in whichever encoding they were saved."""

from __future__ import annotations

import codecs

from .errors import unreadable

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def encoding_of(data: bytes) -> str:
    """What the file marks, else UTF-8 if it is that, else Windows-1252."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:400]
    if sample.count(0) > len(sample) // 4:  # UTF-16 without its mark
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode(data: bytes) -> str:
    try:
        return data.decode(encoding_of(data)).lstrip("\ufeff").rstrip("\x1a")
    except UnicodeDecodeError:
        raise unreadable(
            "This is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8."
        ) from None
