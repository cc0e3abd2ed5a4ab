"""A large system's inputs as one short parameter, so that its address passes a proxy.

It is a CSV table with a row for each input and a column for each member, in zlib's format and then
in base64url. Links are kept for years: this format may gain a successor, but must stay readable.
"""

from __future__ import annotations

import csv
import io
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterable

from django.conf import settings
from django.core.exceptions import BadRequest

PACKED = "packed"
MOST_CELLS = 2**15
LARGEST_TABLE = 2**18


class DamagedAddressError(BadRequest):
    pass


def can_be_packed(pairs: Iterable[tuple[str, str]]) -> bool:
    """Not if thousands of members each have inputs of another name: no system is like that."""
    parts = [key.rpartition(".") for key, _ in pairs]
    cells = len({member for member, _, _ in parts}) * len({name for _, _, name in parts})
    return cells <= MOST_CELLS


def pack(pairs: Iterable[tuple[str, str]]) -> str:
    rows: dict[str, dict[str, str]] = {}
    for key, value in pairs:
        member, dot, name = key.rpartition(".")
        rows.setdefault(name, {})[member + dot] = value
    members = list(dict.fromkeys(member for row in rows.values() for member in row))
    table = io.StringIO()
    writer = csv.writer(table)
    writer.writerow(["", *members])
    writer.writerows([name, *(row.get(m, "") for m in members)] for name, row in rows.items())
    return urlsafe_b64encode(zlib.compress(table.getvalue().encode(), 9)).decode().rstrip("=")


def unpack(packed: str) -> dict[str, str]:
    """zlib's checksum keeps a link that was cut or mistyped from opening as another spring."""
    unpacker = zlib.decompressobj()
    try:
        table = unpacker.decompress(urlsafe_b64decode(f"{packed}=="), LARGEST_TABLE).decode()
        (_, *members), *rows = csv.reader(io.StringIO(table, newline=""))
        flat = {
            member + name: value
            for name, *values in rows
            for member, value in zip(members, values, strict=True)
            if value
        }
    except (ValueError, zlib.error, csv.Error):
        raise DamagedAddressError from None
    if not unpacker.eof or "\0" in table or len(flat) > settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:
        raise DamagedAddressError
    return flat
