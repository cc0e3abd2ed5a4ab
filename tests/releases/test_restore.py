"""Restoring a backup when the schema has moved on, and when things go wrong."""

import json
import sqlite3
import zipfile
from contextlib import closing

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command

from springsite import backup_rows

from ..support.services import ROOT
from . import FIXTURES

BACKUP = FIXTURES / "release-1" / "backup.zip"
LATER = {"DJANGO_SETTINGS_MODULE": "tests.releases.later.settings", "PYTHONPATH": ROOT}
OLD_GROUP = {
    "model": "auth.group",
    "pk": 2,
    "fields": {"name": "Old", "permissions": [["view_gone", "calculations", "gone"]]},
}
#: Makes several tries in one process, as each start takes seconds. Prints what came of each.
TRY = """
import io, os
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

recorder = MigrationRecorder(connection)

def restore(archive, fails=""):
    os.environ["LATER_MIGRATION_FAILS"] = fails
    try:
        call_command("restore", archive, stdout=(said := io.StringIO()))
        print(said.getvalue().strip())
    except CommandError as error:
        print(str(error).splitlines()[0])
"""


def altered(target, name, change):
    with zipfile.ZipFile(BACKUP) as source, zipfile.ZipFile(target, "w") as copy:
        for entry in source.namelist():
            content = source.read(entry)
            copy.writestr(entry, change(content) if entry == name else content)
    return str(target)


def query_sqlite(site, sql):
    with closing(sqlite3.connect(site.folder / "data" / "springsite.sqlite3")) as database:
        return database.execute(sql).fetchall()


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_later_release_restores_the_backup_after_two_failures(
    database, new_site, postgres, tmp_path
):
    if database == "sqlite":
        site = new_site(**LATER)
        site.query = lambda sql: query_sqlite(site, sql)
    else:
        name = postgres.new_database()
        site = new_site(**LATER, DATABASE_URL=postgres.url(name))
        site.query = lambda sql: postgres.query(name, sql)
    site.folder.joinpath("data").mkdir()
    site.query("CREATE TABLE of_another_program (id integer)")
    dangling = altered(
        tmp_path / "dangling.zip",
        "rows.jsonl",
        lambda rows: rows.replace(b'"membership": 1,', b'"membership": 99,'),
    )
    # An old site may have permissions for a model that has gone since.
    sound = altered(
        tmp_path / "sound.zip", "rows.jsonl", lambda rows: rows + json.dumps(OLD_GROUP).encode()
    )
    tries = f"""
call_command("migrate", verbosity=0)  # as Compose does on starting
recorder.record_applied("calculations", "9999_later_still")
restore({sound!r})
recorder.record_unapplied("calculations", "9999_later_still")
restore({dangling!r})
restore({sound!r}, fails="yes")
restore({dangling!r})
restore({sound!r})
restore({sound!r})
"""
    said = site.run("shell", "-v0", "-c", TRY + tries).stdout.splitlines()
    unknown_schema, in_the_rows, in_the_migration, another_backup, resumed, once_more = said
    assert "A later release has migrated" in unknown_schema
    assert "could not be restored" in in_the_rows and "foreign key" in in_the_rows.lower()
    assert "the disk is full" in in_the_migration
    assert "has accounts already" in another_backup
    assert resumed.startswith("Restored. An earlier run")
    assert "has accounts already" in once_more

    counted = dict(site.query("SELECT name, revisions_counted FROM calculations_design"))
    assert (counted.pop("Valve spring"), len(counted), set(counted.values())) == (3, 11, {1})
    assert site.query(
        "SELECT signed_by, email FROM calculations_approval"
        " JOIN accounts_user ON accounts_user.id = user_id WHERE kind = 'approved'"
    ) == [("Test Owner", "owner@example.com")]
    assert site.query(
        "SELECT codename FROM auth_group_permissions"
        " JOIN auth_permission ON auth_permission.id = permission_id ORDER BY group_id"
    ) == [("view_design",), ("view_gone",)]
    assert site.query("SELECT count(*) FROM of_another_program") == [(0,)]


def test_an_installation_with_accounts_is_left_exactly_as_it_is(new_site):
    site = new_site(**LATER)  # so that a migration is pending
    with zipfile.ZipFile(FIXTURES / "release-1" / "data.zip") as archive:
        archive.extractall(data := site.folder / "data", ["springsite.sqlite3", "secret-key"])
    before = {path: path.read_bytes() for path in data.iterdir()}
    refused = site.run("restore", BACKUP, check=False)
    assert refused.returncode == 1 and "has accounts already" in refused.stderr
    assert {path: path.read_bytes() for path in data.iterdir()} == before


@pytest.mark.parametrize(
    "change", [{"format": 99}, {"migrations": [["calculations", "9999_later"]]}]
)
def test_a_backup_of_a_later_release_is_refused(change, tmp_path):
    """With no database at hand, so it is refused before one is touched."""
    archive = altered(
        tmp_path / "later.zip", "manifest.json", lambda old: json.dumps(json.loads(old) | change)
    )
    with pytest.raises(CommandError, match="Upgrade first"):
        call_command("restore", archive)


def test_every_natural_key_that_a_backup_writes_can_be_read():
    written = {m._meta.label_lower for m in apps.get_models() if hasattr(m, "natural_key")}
    assert written == {*backup_rows.NATURAL_KEYS, backup_rows.CONTENT_TYPE, backup_rows.PERMISSION}
