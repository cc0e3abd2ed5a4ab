"""Installations and backups name the migrations that they ran, so these must stay what they are."""

import hashlib
import sys
from pathlib import Path

from django.db.migrations.loader import MigrationLoader

from .running import is_own_app


def checksums():
    found = {}
    for (label, name), migration in MigrationLoader(None).graph.nodes.items():
        if is_own_app(migration.__module__):
            source = Path(sys.modules[migration.__module__].__file__).read_bytes()
            found[f"{label}.{name}"] = hashlib.sha256(source).hexdigest()
    return found
