import re
import secrets
import subprocess
import sys

import boto3
import pytest
from moto.server import ThreadedMotoServer

from ..support import services
from ..support.documents import pdf_pages
from ..support.services import BIN, ROOT, Api
from ..support.springs import HEADLINE, example

PRODUCTION = {
    "SPRINGSITE_ENV": "production",
    "SPRINGSITE_SECRET_KEY": secrets.token_urlsafe(50),
    "SPRINGSITE_HOSTS": "springs.example.com",
    "EMAIL_URL": "consolemail://",
}


def test_the_scheduler_names_only_tasks_that_exist():
    from springsite.celery import CHORES, app

    app.loader.import_default_modules()
    assert set(CHORES) <= set(app.tasks)


@pytest.mark.parametrize("lacking", ["SPRINGSITE_SECRET_KEY", "SPRINGSITE_HOSTS", "EMAIL_URL"])
def test_production_refuses_to_start_without_its_settings(new_site, lacking):
    done = new_site(**PRODUCTION | {lacking: ""}).run("serve", check=False, timeout=60)
    assert (done.returncode, re.findall(r"^  (\w+): .*[Ss]et it", done.stderr, re.M)) == (
        2,
        [lacking],
    )


def test_web_and_worker_share_files_through_s3_alone(full_stack, new_site):
    port = services.free_port()
    server, endpoint = (
        ThreadedMotoServer("127.0.0.1", port, verbose=False),
        f"http://127.0.0.1:{port}",
    )
    server.start()
    try:
        keys = {"aws_access_key_id": "test", "aws_secret_access_key": "test"}
        s3 = boto3.client("s3", "us-east-1", endpoint_url=endpoint, **keys)
        s3.create_bucket(Bucket="springs")
        storage = {
            "SPRINGSITE_S3_BUCKET": "springs",
            "SPRINGSITE_S3_ENDPOINT": endpoint,
            "AWS_EC2_METADATA_DISABLED": "true",
        }
        storage |= {name.upper(): value for name, value in keys.items()}
        web = full_stack(**storage).serve()
        new_site(
            **storage, **{name: web.env[name] for name in ("DATABASE_URL", "REDIS_URL")}
        ).worker()
        api = web.add_user()
        assert api.await_report(api.order_report(HEADLINE)).startswith(b"%PDF")
        assert s3.list_objects_v2(Bucket="springs")["KeyCount"] == 1
    finally:
        server.stop()


def test_a_backup_moves_everything_from_sqlite_to_postgresql_and_on(new_site, full_stack, tmp_path):
    site = new_site().serve()
    api = site.add_user("--plan", "team")
    report = api.order_report(example("system"), "Ünïcode\u2028name", kind="sheet")
    content, design = api.await_report(report), api.report(report)["design"]
    api.post(f"designs/{design}/revisions/1/sign/approved/")
    exported = api.get("designs/export/").json()

    for step in ("from-sqlite.zip", "from-postgresql.zip"):
        site.run("backup", tmp_path / step)
        site.close()
        site = full_stack(from_nothing=True)
        site.run("restore", tmp_path / step)
        moved = Api(site.serve().url, api.token)
        assert (
            moved.get("designs/export/").json(),
            moved.get(f"reports/{report}/pdf/").content,
        ) == (exported, content)
    assert (
        site.add_user().post("designs/", json={"name": "New", "inputs": HEADLINE}).ok
    )  # the sequences are in step
    assert "has accounts already" in site.run("restore", tmp_path / step, check=False).stderr
    assert "could not be restored" in site.run("restore", ROOT / "README.md", check=False).stderr


def test_the_wheel_does_the_main_job_from_any_folder(new_site, tmp_path):
    build = [
        sys.executable,
        "-m",
        "build",
        "--no-isolation",
        "--outdir",
        tmp_path,
        ROOT,
    ]  # by way of the sdist
    subprocess.run(build, check=True, capture_output=True)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "env"], check=True)
    python, [wheel] = tmp_path / "env" / "bin" / "python", tmp_path.glob("*.whl")
    subprocess.run(
        [
            sys.executable,
            "-m",
            "pip",
            "--python",
            python,
            "install",
            "-q",
            "--no-deps",
            "--no-index",
            wheel,
        ],
        check=True,
    )
    # The dependencies are borrowed. A folder named in a .pth file has its own .pth files ignored,
    # so the checkout stays out of reach.
    [own], [borrowed] = (
        (prefix / "lib").glob("python*/site-packages") for prefix in (tmp_path / "env", BIN.parent)
    )
    (own / "borrowed.pth").write_text(str(borrowed))
    site = new_site(bin=python.parent)
    where = (
        "import calculations, springsite.environment as e; print(calculations.__file__, "
        "e.bundled('templates'))"
    )
    assert site.run("shell", "-v0", "-c", where).stdout.count(str(own)) == 2

    api = site.serve().add_user()
    assert "728.8" in pdf_pages(api.await_report(api.order_report(HEADLINE)))[0]
    assert all(
        api.get(path).ok
        for path in (
            "/",
            "/verification/",
            "/static/fonts/Inter-Regular.woff2",
            "/sample-report.pdf",
        )
    )
