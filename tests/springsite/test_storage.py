"""A fault of the disk or of S3 gives a clear 503 and loses nothing."""

import errno
import os
import sqlite3
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError
from django.test import Client
from django.utils import timezone

from calculations.models import Upload
from reports.models import Report
from springsite import environment

from ..support.services import free_port

LIST = b"d,D,n\n4,40,10\n"


class Failing(BaseHTTPRequestHandler):
    """An S3 that answers everything with its server's status."""

    def do_HEAD(self):
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.send_response(self.server.status)
        self.send_header("Content-Length", "0")
        self.end_headers()

    do_GET = do_PUT = do_DELETE = do_HEAD
    protocol_version = "HTTP/1.1"

    def log_message(self, *_):
        pass


def refusing(code):
    def refuse(*_, **__):
        raise OSError(code, os.strerror(code))

    return refuse


@pytest.fixture
def fault(settings, monkeypatch, tmp_path):
    """While this lasts, the disk gives an error number, or S3 a status, or nothing listens."""
    monkeypatch.setattr("springsite.health.STORAGE_SECONDS", 0)

    @contextmanager
    def lasting(kind):
        sound = settings.STORAGES
        with monkeypatch.context() as patch, ThreadingHTTPServer(("127.0.0.1", 0), Failing) as s3:
            threading.Thread(target=s3.serve_forever, args=(0.01,), daemon=True).start()
            if kind.startswith("E"):
                patch.setattr("os.fsync", refusing(getattr(errno, kind)))
            else:
                s3.status, port = (
                    (0, free_port()) if kind == "down" else (int(kind), s3.server_port)
                )
                patch.setenv("SPRINGSITE_S3_BUCKET", "springs")
                patch.setenv("SPRINGSITE_S3_ENDPOINT", f"http://127.0.0.1:{port}")
                patch.setenv("AWS_ACCESS_KEY_ID", "test")
                patch.setenv("AWS_SECRET_ACCESS_KEY", "test")
                patch.setenv("AWS_EC2_METADATA_DISABLED", "true")
                patch.setattr("botocore.endpoint.time.sleep", lambda _: None)
                settings.STORAGES = sound | {"default": environment.file_storage(tmp_path)}
            try:
                yield
            finally:
                settings.STORAGES = sound
                s3.shutdown()

    return lasting


def upload(client, address="/api/v1/batches/", content=LIST):
    options = {"format": "multipart"} if address.startswith("/api/") else {}
    return client.post(address, {"file": SimpleUploadedFile("parts.csv", content)}, **options)


def order(owner):
    ordered = owner.api.post(f"/api/v1/designs/{owner.save().pk}/reports/", {"kind": "dxf"})
    return Report.objects.get(pk=ordered.json()["id"])


@pytest.mark.parametrize(
    ("kind", "said"),
    [
        ("ENOSPC", "disk is full"),
        ("EROFS", "disk is read-only"),
        ("EACCES", "storage refuses access"),
        ("EIO", "storage cannot be reached"),
        ("403", "storage refuses access"),
        ("503", "storage cannot be reached"),
        ("down", "storage cannot be reached"),
    ],
)
def test_an_upload_gets_a_503_and_readyz_tells(owner, fault, kind, said):
    with fault(kind):
        for answer in (upload(owner.api), upload(owner.web, "/spreadsheets/")):
            assert (answer.status_code, said in answer.text) == (503, True)
        ready = Client().get("/readyz")
        assert (ready.status_code, said in ready.json()["storage"]) == (503, True)
        assert not Upload.objects.exists() and owner.save()
    assert Client().get("/readyz").status_code == 200
    assert upload(owner.api).status_code == 202


def test_a_download_gets_a_503_before_its_first_byte(owner, run_jobs, fault):
    report = order(owner)
    run_jobs()
    address = f"/api/v1/reports/{report.pk}/dxf/"
    with fault("503"):
        assert owner.api.get(address).status_code == 503
        assert owner.web.get("/settings/data/").status_code == 503
    assert b"SECTION" in owner.api.get(address).getvalue()
    default_storage.delete(Report.objects.get().file)
    lost = owner.api.get(address)
    assert (lost.status_code, "file is missing" in lost.text) == (503, True)


def test_a_job_outlasts_half_an_hour_without_s3(owner, run_jobs, fault, clock, monkeypatch):
    monkeypatch.setattr("reports.rendering.render", lambda report: b"drawn")
    report = order(owner)
    with fault("down"):
        while (timezone.now() - report.created_at).total_seconds() < 1800:
            run_jobs()
            report.refresh_from_db()
            assert report.status == "queued" and "storage cannot be reached" in report.error
            clock(seconds=(report.due_at - timezone.now()).total_seconds())
    run_jobs()
    assert owner.api.get(f"/api/v1/reports/{report.pk}/dxf/").getvalue() == b"drawn"


def test_a_list_whose_second_result_does_not_fit_leaves_neither(owner, run_jobs, monkeypatch):
    batch = upload(owner.api).json()["id"]
    writes = iter([os.fsync, refusing(errno.ENOSPC)])
    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", lambda file: next(writes)(file))
        run_jobs()
    assert "disk is full" in owner.api.get(f"/api/v1/batches/{batch}/").json()["error"]
    assert [name for name in default_storage.listdir("batches")[1] if batch in name] == []
    run_jobs()
    assert owner.api.get(f"/api/v1/batches/{batch}/").json()["status"] == "done"


def test_a_full_disk_outside_the_view_gives_a_503_too(owner, settings, monkeypatch):
    """The CSRF check reads the form, which spools a large upload to the disk."""
    browser = Client(enforce_csrf_checks=True, raise_request_exception=False)
    browser.force_login(owner.user)
    browser.get("/spreadsheets/")
    settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 1
    monkeypatch.setattr("django.core.files.temp.NamedTemporaryFile", refusing(errno.ENOSPC))
    answer = upload(browser, "/spreadsheets/")
    assert (answer.status_code, "disk is full" in answer.text) == (503, True)


@pytest.mark.parametrize(
    ("pragma", "said"), [("query_only=1", "is read-only"), ("max_page_count=1", "disk is full")]
)
def test_sqlite_s_own_faults_are_named(owner, monkeypatch, pragma, said):
    def save(*_, **__):
        database = sqlite3.connect(":memory:")
        database.execute(f"PRAGMA {pragma}")
        try:
            database.execute("CREATE TABLE t (a)")
        except sqlite3.OperationalError as error:
            raise OperationalError(*error.args) from error

    monkeypatch.setattr(Upload, "save", save)
    answer = upload(owner.api)
    assert (answer.status_code, said in answer.text) == (503, True)


def test_a_read_only_data_folder_is_named_at_the_start(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.NamedTemporaryFile", refusing(errno.EROFS))
    with pytest.raises(ImproperlyConfigured, match=r"Read-only .* Set SPRINGSITE_DATA_DIR"):
        environment.generated_secret(tmp_path)
