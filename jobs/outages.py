"""Tells a fault of the disk, the file storage or the database from a bug, and words it."""

from __future__ import annotations

import errno

from django.db import InterfaceError, OperationalError

FULL, READ_ONLY = "The server's disk is full", "The server's disk is read-only"
NO_STORAGE, NO_DATABASE = "The file storage cannot be reached", "The database cannot be reached"
BUSY = "The database is busy"
#: These tend to end unaided, so a job waits for them. The others need the operator.
PASSING = (NO_STORAGE, NO_DATABASE, BUSY)

_OF_DISK = dict.fromkeys((errno.ENOSPC, errno.EDQUOT, errno.EFBIG), FULL) | {errno.EROFS: READ_ONLY}
_OF_STORAGE = {
    **dict.fromkeys((errno.EACCES, errno.EPERM), "The file storage refuses access"),
    errno.ENOENT: "The file is missing from the storage",
}
#: By the words of SQLite and PostgreSQL.
_OF_DATABASE = {
    "disk is full": FULL,
    "No space left": FULL,
    "readonly database": READ_ONLY,
    "database is locked": BUSY,
}


class StorageError(OSError):
    """Whatever the storage of files raised, be it a folder or S3."""


def cause_of(error: BaseException | None) -> str | None:
    """For a user, with no path or host. None if the error is no outage."""
    if isinstance(error, OperationalError | InterfaceError):
        return next((c for words, c in _OF_DATABASE.items() if words in str(error)), NO_DATABASE)
    if not isinstance(error, OSError):
        return None
    if isinstance(error, StorageError):
        return (_OF_DISK | _OF_STORAGE).get(error.errno or 0, NO_STORAGE)
    if "No usable temporary directory" in str(error):  # tempfile keeps the reason to itself
        return "The server's disk is full or read-only"
    return _OF_DISK.get(error.errno or 0)
