from __future__ import annotations

from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

from django.core.management import BaseCommand, CommandError

from springsite import backups


class Command(BaseCommand):
    help = "Loads a backup into an empty installation, on either kind of database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("archive", type=Path)

    def handle(self, *args: Any, archive: Path, **options: Any) -> None:
        try:
            backups.restore(archive)
        except (OSError, BadZipFile, KeyError) as error:
            raise CommandError(f"{archive} could not be restored: {error}") from None
        self.stdout.write("Restored.")
