import json
import zipfile

import pytest


@pytest.mark.parametrize("database", ["SQLite", "PostgreSQL"])
def test_a_backup_blocks_no_save_and_its_files_match_its_rows(
    new_site, postgres, tmp_path, database
):
    url = postgres.url(postgres.new_database()) if database == "PostgreSQL" else ""
    path = tmp_path / "backup.zip"
    script = f"from tests.support.busy_backup import run; run('{path}')"
    warned = new_site(DATABASE_URL=url).run("shell", "-c", script).stderr

    with zipfile.ZipFile(path) as archive:
        rows = map(json.loads, archive.read("rows.jsonl").splitlines())
        uploads = [row["fields"] for row in rows if row["model"] == "calculations.upload"]
        files = {upload["name"]: upload["file"] for upload in uploads}
        assert files.keys() == {"new", "lost"}
        assert archive.read(f"files/{files['new']}") == b"new"
    assert warned.splitlines() == [f"Not in the storage, and so not in the backup: {files['lost']}"]

    if database == "SQLite":  # what was deleted meanwhile does not come back
        (restored := new_site()).run("restore", path)
        assert [file.read_text() for file in restored.folder.glob("data/files/*/*")] == ["new"]
