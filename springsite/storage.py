"""Where reports and lists are kept. Each storage raises its faults as StorageError."""

from __future__ import annotations

import errno
import os
import tempfile
import uuid
from pathlib import Path
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage, Storage, default_storage

from jobs.outages import StorageError

#: About a report's size. A nearly full disk may still take a few bytes.
TRIAL_BYTES = 2**17


class NamedFaults(Storage):
    faults: tuple[type[Exception], ...] = (OSError,)

    def error_number(self, fault: Exception) -> int | None:
        return fault.errno if isinstance(fault, OSError) else None

    def _attempt(self, action: Any, *arguments: Any) -> Any:
        try:
            return action(*arguments)
        except StorageError:
            raise
        except self.faults as fault:
            number = self.error_number(fault) or errno.EIO
            raise StorageError(number, str(fault).removeprefix(f"[Errno {number}] ")) from fault

    def open(self, name: str, mode: str = "rb") -> Any:
        return self._attempt(super().open, name, mode)

    def save(self, name: str | None, content: Any, max_length: int | None = None) -> Any:
        return self._attempt(super().save, name, content, max_length)

    def delete(self, name: str) -> None:
        self._attempt(super().delete, name)


class WholeFileStorage(NamedFaults, FileSystemStorage):
    """A file appears whole or not at all, also when the disk fills or the process is killed."""

    def _save(self, name: str, content: File[Any]) -> str:
        path = Path(self.path(name))
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".writing-") as draft:
            for chunk in content.chunks():
                draft.write(chunk)
            draft.flush()
            os.fsync(draft.fileno())
            os.link(draft.name, path)
        return name


def try_storage() -> None:
    """Writes, reads and deletes a file, or raises StorageError."""
    name = default_storage.save(f"trial-{uuid.uuid4()}", ContentFile(os.urandom(TRIAL_BYTES)))
    try:
        default_storage.open(name).close()
    finally:
        default_storage.delete(name)
