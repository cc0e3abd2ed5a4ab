"""The database that a backup is restored into, whatever its schema is at the moment."""

from __future__ import annotations

from collections.abc import Collection

from django.apps.registry import Apps
from django.core.management import CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from accounts.models import User

#: A table that exists from when a backup's rows are in until they have been migrated. By it, a
#: second run tells the accounts that the first one loaded from those of a site in use.
UNFINISHED = "springsite_unfinished_restore"


def _tables() -> set[str]:
    return set(connection.introspection.table_names())


def _present_models() -> Apps:
    loader = MigrationLoader(connection)
    applied = [step for step in loader.applied_migrations if step[0] in loader.migrated_apps]
    if any(step not in loader.graph.nodes for step in applied):  # its tables are not known here
        raise CommandError(
            "A later release has migrated this database. Upgrade, or restore into a new one."
        )
    return loader.project_state(applied).apps


def refuse_accounts(apps: Apps) -> None:
    """Call this in a transaction. Nobody can sign up until that ends."""
    users = {m._meta.db_table for m in apps.get_models() if m._meta.label == User._meta.label}
    with connection.cursor() as cursor:
        for table in _tables() & {User._meta.db_table, *users}:
            name = connection.ops.quote_name(table)
            if connection.vendor == "postgresql":  # SQLite's transaction has the write lock already
                cursor.execute(f"LOCK TABLE {name} IN SHARE MODE")
            cursor.execute(f"SELECT 1 FROM {name} LIMIT 1")
            if cursor.fetchone():
                raise CommandError(
                    "This installation has accounts already. Restore into an empty database."
                )


def clear() -> None:
    """Drops the site's tables and no others. Not every migration could be run backwards."""
    apps = _present_models()
    own = {m._meta.db_table for m in apps.get_models(include_auto_created=True) if m._meta.managed}
    own |= {MigrationRecorder.Migration._meta.db_table, UNFINISHED}
    with connection.schema_editor() as editor:
        refuse_accounts(apps)
        for table in sorted(own & _tables()):
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def build(steps: Collection[tuple[str, str]]) -> Apps:
    """Runs exactly these migrations on a cleared database, and returns the models they lead to."""
    executor = MigrationExecutor(connection)
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes())
    plan = [(step, False) for step, _ in everything if (step.app_label, step.name) in steps]
    executor.migrate(list(steps), plan)
    return executor.loader.project_state(list(steps)).apps


def mark_unfinished(backup: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(f"CREATE TABLE {UNFINISHED} (backup text)")
        cursor.execute(f"INSERT INTO {UNFINISHED} VALUES (%s)", [backup])


def is_unfinished(backup: str) -> bool:
    if UNFINISHED not in _tables():
        return False
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT 1 FROM {UNFINISHED} WHERE backup = %s", [backup])
        return cursor.fetchone() is not None


def mark_finished() -> None:
    with connection.cursor() as cursor:
        cursor.execute(f"DROP TABLE {UNFINISHED}")
