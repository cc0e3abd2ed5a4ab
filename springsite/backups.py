"""One archive of all rows and files. It does not depend on the kind of database or storage."""

from __future__ import annotations

import errno
import io
import json
import shutil
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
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


def _models() -> list[Any]:
    everything = [(config, None) for config in apps.get_app_configs()]
    models = serializers.sort_dependencies(everything, allow_cycles=True)
    return [m for m in models if m._meta.label not in LEFT_OUT and not m._meta.proxy]


def _rows(models: Iterable[Any]) -> Iterator[Any]:
    for model in models:
        yield from model._base_manager.order_by("pk").iterator()


def _stored_files() -> set[str]:
    rows = _rows(model for model in _models() if hasattr(model, "files"))
    return {name for row in rows for name in row.files if name}


@contextmanager
def _snapshot() -> Iterator[None]:
    """Reads one state of the database, and holds up no writer."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
                yield
        else:
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the write lock
            try:
                yield
            finally:
                connection.rollback()


def _has_pending_migrations() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def write(target: IO[bytes]) -> list[str]:
    """Safe while the site runs. Returns the files that rows name and the storage has lost."""
    if _has_pending_migrations():
        raise CommandError(
            "Run `springsite migrate` first, or back up with the release that made this database."
        )
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        # Files never change, so nearly all can be copied before a snapshot is held open.
        missing = _copy(_stored_files(), archive)
        while True:
            with _snapshot():
                named = _stored_files()
                # A file goes only after its row. So one that was missing before this snapshot is
                # lost, and any other may have been deleted since, which takes a new snapshot.
                if not (vanished := _copy(named - missing, archive)):
                    _write_rows(archive)
                    _write_manifest(archive, left_over=_files_in(archive) - named)
                    return sorted(named & missing)
            missing |= vanished


def _files_in(archive: zipfile.ZipFile) -> set[str]:
    return {entry.removeprefix(FILES) for entry in archive.namelist() if entry.startswith(FILES)}


def _copy(names: set[str], archive: zipfile.ZipFile) -> set[str]:
    """Adds those that the archive lacks, and returns those that the storage lacks."""
    missing = set()
    for name in sorted(names - _files_in(archive)):
        try:
            with default_storage.open(name) as source, archive.open(FILES + name, "w") as copy:
                shutil.copyfileobj(source, copy)
        except OSError as error:
            if error.errno != errno.ENOENT:
                raise
            missing.add(name)
    return missing


def _write_rows(archive: zipfile.ZipFile) -> None:
    with io.TextIOWrapper(archive.open(ROWS, "w", force_zip64=True), "utf-8") as text:
        serializers.serialize(
            "jsonl", _rows(_models()), stream=text, use_natural_foreign_keys=True, cls=ExactEncoder
        )


def _write_manifest(archive: zipfile.ZipFile, left_over: set[str]) -> None:
    manifest = {
        "format": FORMAT,
        "release": settings.VERSION,
        "migrations": sorted(MigrationRecorder(connection).applied_migrations()),
        "left_over": sorted(left_over),
    }
    archive.writestr(MANIFEST, json.dumps(manifest))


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
    left_over = json.loads(archive.read(MANIFEST)).get("left_over", ())
    for name in sorted(_files_in(archive).difference(left_over)):
        default_storage.delete(name)
        default_storage.save(name, File(io.BytesIO(archive.read(FILES + name))))
