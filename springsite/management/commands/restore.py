from __future__ import annotations

from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError

from springsite import backups


class Command(BaseCommand):
    help = "Loads a backup of this or any earlier release into an empty installation."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("archive", type=Path)

    def handle(self, *args: Any, archive: Path, **options: Any) -> None:
        try:
            was_loaded = backups.restore(archive)
        except (OSError, BadZipFile, KeyError, ValueError, DatabaseError) as error:
            raise CommandError(
                f"{archive} could not be restored: {error}\n"
                "Once the cause is mended, the same command can be run again."
            ) from error
        self.stdout.write(
            "Restored."
            if was_loaded
            else "Restored. An earlier run had loaded this backup, so it was only migrated."
        )
