"""Writes a release's fixtures with the code of this checkout. Run by scripts/keep-release."""

import hashlib
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import zipfile
from datetime import UTC, datetime
from pathlib import Path

import django

from ..support.services import ROOT, Site
from . import FIXTURES
from .stocking import stock


def git(*arguments):
    return subprocess.check_output(["git", *arguments], cwd=ROOT, text=True).strip()


def laid_out(node, levels, indent=""):
    """JSON with a line for each entry down to that level: short, and still fit for grep."""
    if not (levels and isinstance(node, dict) and node):
        return json.dumps(node, ensure_ascii=False, separators=(",", ":"))
    entries = (
        f"{indent} {laid_out(key, 0)}: {laid_out(value, levels - 1, indent + ' ')}"
        for key, value in sorted(node.items())
    )
    return "{\n" + ",\n".join(entries) + f"\n{indent}}}"


def write(path, document, levels):
    path.write_text(laid_out(document, levels) + "\n", "utf-8")


def keep_surface(folder):
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from .surface import migrations, names, openapi, running

    surface = {
        "addresses": running.addresses(),
        "commands": running.commands(),
        "migrations": migrations.checksums(),
        "names": names.describe(names.public_names()),
        "settings": running.settings(),
        "tasks": running.tasks(),
    }
    write(folder / "surface.json", surface, 3)
    write(folder / "openapi.json", openapi.schema(), 3)


def keep_data(folder, scratch):
    site = Site(
        scratch,
        DJANGO_SETTINGS_MODULE="tests.releases.plain_secrets",
        PYTHONPATH=ROOT,
        SPRINGSITE_URL="https://springs.example.com",
    )
    try:
        contents = stock(site)
        site.web.stop(signal.SIGTERM)
    finally:
        site.close()
    site.run("backup", folder / "backup.zip")
    # Zipped, as merely opening a SQLite file can change it.
    with zipfile.ZipFile(folder / "data.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(filter(Path.is_file, (scratch / "data").rglob("*"))):
            archive.write(path, path.relative_to(scratch / "data"))
    origin = {"commit": git("rev-parse", "HEAD"), "made_at": datetime.now(UTC).isoformat()}
    write(folder / "contents.json", origin | contents, 2)


def main(number):
    target = FIXTURES / f"release-{number}"
    if target.exists():
        sys.exit(f"{target} exists, and is never edited. Name the next release.")
    if changed := git("status", "--porcelain", "--", ".", ":!tests", ":!scripts", ":!*.md"):
        sys.exit(f"Commit these first, so that the fixtures are those of one commit:\n{changed}")
    with tempfile.TemporaryDirectory() as scratch:
        (draft := Path(scratch, "fixtures")).mkdir()
        keep_data(draft, Path(scratch, "site"))
        keep_surface(draft)
        shutil.copytree(draft, target, copy_function=shutil.copyfile)
    print("Add these to CHECKSUMS in tests/releases/test_fixtures.py:")
    for path in sorted(target.iterdir()):
        print(hashlib.sha256(path.read_bytes()).hexdigest(), path.relative_to(FIXTURES))


if __name__ == "__main__":
    if len(sys.argv) != 2 or not sys.argv[1].isdecimal():
        sys.exit("usage: scripts/keep-release NUMBER")
    main(sys.argv[1])
