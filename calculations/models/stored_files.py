"""Stored files go when their row does."""

from __future__ import annotations

from typing import Any

from django.core.files.storage import default_storage
from django.db import transaction


def delete_files_of(instance: Any, **_: Any) -> None:
    """A post_delete receiver for models that list their stored `files`."""
    for name in filter(None, instance.files):
        transaction.on_commit(lambda name=name: default_storage.delete(name), robust=True)  # type: ignore[misc]
