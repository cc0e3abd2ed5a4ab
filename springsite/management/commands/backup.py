from __future__ import annotations

import os
import tempfile
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from springsite import backups


class Command(BaseCommand):
    help = "Writes all data and files to one archive. The site may keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("archive", type=Path, help="a new .zip file")

    def handle(self, *args: Any, archive: Path, **options: Any) -> None:
        if archive.exists():
            raise CommandError(f"{archive} exists already. Name a new file.")
        try:
            with tempfile.NamedTemporaryFile(dir=archive.parent, prefix=".writing-") as draft:
                missing = backups.write(draft.file)
                draft.flush()
                os.fsync(draft.fileno())
                os.link(draft.name, archive)
        except OSError as error:
            raise CommandError(f"No backup was written: {error}") from None
        for name in missing:
            self.stderr.write(f"Not in the storage, and so not in the backup: {name}")
        self.stdout.write(
            f"Wrote {archive}. It holds password hashes and two-factor secrets: keep it safe."
        )
