"""One archive of all rows and files. It does not depend on the kind of database or storage."""

from __future__ import annotations

import io
import json
import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import IO, Any

from django.apps import apps
from django.conf import settings
from django.core import serializers
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.core.serializers.json import DjangoJSONEncoder
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from accounts.models import User

FORMAT = 1
ROWS, MANIFEST, FILES = "rows.jsonl", "manifest.json", "files/"
#: Made afresh by `migrate`, or not worth keeping.
LEFT_OUT = ("contenttypes.ContentType", "auth.Permission", "sessions.Session")


class ExactEncoder(DjangoJSONEncoder):
    def default(self, o: Any) -> Any:
        return (
            o.isoformat() if isinstance(o, datetime) else super().default(o)
        )  # Django drops microseconds


def _rows(stored_files: list[str]) -> Iterator[Any]:
    everything = [(config, None) for config in apps.get_app_configs()]
    for model in serializers.sort_dependencies(everything, allow_cycles=True):
        if model._meta.label not in LEFT_OUT and not model._meta.proxy:
            for row in model._base_manager.order_by("pk").iterator():
                stored_files += filter(None, getattr(row, "files", ()))
                yield row


def _has_pending_migrations() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def write(target: IO[bytes]) -> list[str]:
    """Safe while the site runs. Returns the files that were deleted meanwhile, or are lost."""
    if _has_pending_migrations():
        raise CommandError(
            "Run `springsite migrate` first, or back up with the release that made this database."
        )
    stored_files: list[str] = []
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        with transaction.atomic(), archive.open(ROWS, "w", force_zip64=True) as file:
            if connection.vendor == "postgresql":
                connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            with io.TextIOWrapper(file, "utf-8") as text:
                rows = _rows(stored_files)
                serializers.serialize(
                    "jsonl", rows, stream=text, use_natural_foreign_keys=True, cls=ExactEncoder
                )
        migrations = sorted(MigrationRecorder(connection).applied_migrations())
        archive.writestr(
            MANIFEST,
            json.dumps({"format": FORMAT, "release": settings.VERSION, "migrations": migrations}),
        )
        missing = [name for name in stored_files if not default_storage.exists(name)]
        for name in sorted(set(stored_files) - set(missing)):
            with default_storage.open(name) as source, archive.open(FILES + name, "w") as copy:
                shutil.copyfileobj(source, copy)
    return missing


def restore(path: Path) -> None:
    with zipfile.ZipFile(path) as archive, tempfile.TemporaryDirectory() as scratch:
        manifest = json.loads(archive.read(MANIFEST))
        known = MigrationExecutor(connection).loader.graph.nodes
        if manifest["format"] > FORMAT or any(
            tuple(step) not in known for step in manifest["migrations"]
        ):
            raise CommandError(
                f"This backup is from the later release {manifest['release']}. Upgrade first."
            )
        if archive.testzip():
            raise zipfile.BadZipFile("it is damaged")
        call_command("migrate", verbosity=0)
        if User.objects.exists():
            raise CommandError(
                "This installation has accounts already. Restore into an empty database."
            )
        # Files first: until the rows are in, the command can simply be run again.
        for entry in archive.namelist():
            if entry.startswith(FILES):
                default_storage.delete(name := entry.removeprefix(FILES))
                default_storage.save(name, File(io.BytesIO(archive.read(entry))))
        call_command("loaddata", archive.extract(ROWS, scratch), verbosity=0)
