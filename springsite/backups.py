"""One archive of all rows and files. It does not depend on the kind of database or storage."""

from __future__ import annotations

import io
import json
import shutil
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
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from . import backup_rows, backup_target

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


def restore(path: Path) -> bool:
    """Loads the backup into the schema that it was written from, and migrates on from there.

    Returns False if an earlier run had loaded it, so that only the migration was left.
    """
    with zipfile.ZipFile(path) as archive:
        steps = _migrations_of(archive)
        if archive.testzip():
            raise zipfile.BadZipFile("it is damaged")
        rows = archive.getinfo(ROWS)
        identity = f"{rows.CRC:08x}-{rows.file_size}"
        if is_new := not backup_target.is_unfinished(identity):
            backup_target.clear()
            models = backup_target.build(steps)
            _restore_files(archive)  # first, as a run that finds the rows in does not repeat this
            with transaction.atomic():
                backup_target.refuse_accounts(models)  # the site may have been running meanwhile
                backup_rows.load(lambda: archive.open(rows), models)
                backup_target.mark_unfinished(identity)
    call_command("migrate", verbosity=0)
    backup_target.mark_finished()
    return is_new


def _migrations_of(archive: zipfile.ZipFile) -> set[tuple[str, str]]:
    manifest = json.loads(archive.read(MANIFEST))
    later = CommandError(
        f"This backup is from the later release {manifest['release']}. Upgrade first."
    )
    if manifest["format"] > FORMAT:
        raise later
    steps = {(app, name) for app, name in manifest["migrations"]}
    if not steps <= MigrationLoader(None).graph.nodes.keys():
        raise later
    return steps


def _restore_files(archive: zipfile.ZipFile) -> None:
    for entry in archive.namelist():
        if entry.startswith(FILES):
            default_storage.delete(name := entry.removeprefix(FILES))
            default_storage.save(name, File(io.BytesIO(archive.read(entry))))
