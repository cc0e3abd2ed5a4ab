"""What Compose starts, as local processes: its proxy, in front of granian, in production."""

import json
import shlex
import shutil
import subprocess
import zipfile
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest

from calculations.inputs.address import flattened
from jobs.running import QUEUES

from ..support import large, services
from ..support.documents import workbook
from ..support.proxy import COMPOSE, Proxy
from ..support.services import BIN, ROOT, Api, wait_for
from ..support.springs import HEADLINE

JSON = {"Content-Type": "application/json"}
MB = 2**20


def first_start(folder, *arguments):
    """Runs scripts/up in a copy, where `docker` only prints its arguments."""
    (folder / "scripts").mkdir(exist_ok=True)
    shutil.copy(ROOT / "scripts/up", folder / "scripts")
    shutil.copy(ROOT / ".env.example", folder)
    (folder / "docker").write_text('#!/bin/sh\necho "$@"')
    (folder / "docker").chmod(0o755)
    environment = {"PATH": f"{folder}:/usr/bin:/bin"}
    command = [folder / "scripts/up", *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


def settings_in(folder):
    return dict(pair.split("=", 1) for pair in shlex.split((folder / ".env").read_text(), True))


@pytest.fixture(scope="module")
def site(tmp_path_factory, postgres):
    folder, redis = tmp_path_factory.mktemp("compose"), services.Redis()
    first_start(folder, "localhost,springs.localhost").check_returncode()
    site = services.Site(folder, **settings_in(folder))
    site.env |= {
        "SPRINGSITE_ENV": "production",
        "SPRINGSITE_TRUSTED_PROXIES": "127.0.0.1",
        "DATABASE_URL": postgres.url(postgres.new_database()),
        "REDIS_URL": redis.url,
        "GRANIAN_PORT": str(site.port),
        "GRANIAN_WORKERS": "1",
        "SPRINGSITE_METRICS_TOKEN": "scrape",
    }
    with ExitStack() as stack:
        stack.callback(redis.close)
        stack.callback(site.close)
        site.run(*COMPOSE["migrate"]["command"][1:])
        site.web = site.start(*COMPOSE["web"]["command"])
        site.token = site.add_user().token
        site.proxy = Proxy(site.wait_until_up())
        yield site


@pytest.fixture
def api(site):
    return site.proxy.client(site.token)


@pytest.fixture(params=["through the proxy", "to granian"])
def either(request, site, api):
    direct = Api(site.url, site.token)
    direct.headers.update({"Host": "localhost", "X-Forwarded-Proto": "https"})
    return api if request.param == "through the proxy" else direct


def in_chunks(data, size=MB // 4):
    return (data[start : start + size] for start in range(0, len(data), size))


def test_the_file_is_valid_and_keeps_to_its_rules():
    schema = ["--builtin-schema", "vendor.compose-spec"]
    subprocess.run([BIN / "check-jsonschema", *schema, ROOT / "docker-compose.yml"], check=True)
    published = {name: service["ports"] for name, service in COMPOSE.items() if "ports" in service}
    assert published == {"proxy": ["80:80", "443:443"], "web": ["127.0.0.1:8000:8000"]}
    assert [name for name, service in COMPOSE.items() if "build" in service] == ["migrate"]
    for name, service in COMPOSE.items():
        assert {"max-size", "max-file"} <= service["logging"]["options"].keys()
        assert "healthcheck" in service or name == "migrate"
        if service["image"] == "springsite" and name != "migrate":
            assert service["pull_policy"] == "never" and "migrate" in service["depends_on"]
    queues = [COMPOSE[name]["command"][3].split(",") for name in ("worker", "lists")]
    assert queues[1] == ["batches"] and sorted(queues[0] + queues[1]) == sorted(QUEUES)
    stages = (ROOT / "Dockerfile").read_text().split("\nFROM ")
    assert len(stages) == 2 and "\nUSER springsite" in stages[1]


def test_the_first_start_writes_its_settings_once(tmp_path):
    assert "usage" in first_start(tmp_path).stderr and not (tmp_path / ".env").exists()
    mail = "smtp+tls://me:pa$s#&@mail.example.com:587"
    assert first_start(tmp_path, "springs.example.com", mail).stdout == "compose up --detach\n"
    written = settings_in(tmp_path)
    assert (written["SPRINGSITE_HOSTS"], written["EMAIL_URL"]) == ("springs.example.com", mail)
    assert written["POSTGRES_PASSWORD"] not in written["SPRINGSITE_SECRET_KEY"]
    assert (tmp_path / ".env").stat().st_mode & 0o077 == 0
    assert first_start(tmp_path, "other.example.com").returncode == 2
    assert first_start(tmp_path).returncode == 0 and settings_in(tmp_path) == written


def test_the_site_is_live_over_tls_and_compressed(site, api):
    for path in ("/pricing/", "/static/css/base.css"):
        answer = api.get(path, headers={"Accept-Encoding": "gzip"}, allow_redirects=False)
        assert (answer.status_code, answer.headers["Content-Encoding"]) == (200, "gzip")
    assert "max-age" in answer.headers["Strict-Transport-Security"] and api.get("/readyz").ok
    direct = Api(site.url)
    plain = direct.get("/pricing/", headers={"Host": "localhost"}, allow_redirects=False)
    assert plain.headers["Location"] == "https://localhost/pricing/"
    foreign = {"Host": "other.example", "X-Forwarded-Proto": "https"}
    assert direct.get("/pricing/", headers=foreign).status_code == 400
    subprocess.run(COMPOSE["web"]["healthcheck"]["test"][1:], env=site.env, check=True)
    checked = site.run("check", "--deploy", "--tag", "security", "--fail-level", "WARNING")
    assert "no issues" in checked.stdout


def test_logs_are_json_and_hold_no_secret(site, api):
    request_id = api.get("/shared/a-secret-key/?more=secret").headers["X-Request-ID"]
    wait_for(lambda: request_id in site.web.output)
    entries = [json.loads(line) for line in site.web.output.splitlines()]
    routes = [entry["route"] for entry in entries if entry.get("request_id") == request_id]
    assert routes == ["/shared/<slug:key>/"]
    assert "secret" not in site.web.output and site.token not in site.web.output


def test_the_worker_is_healthy_only_while_it_runs(site, api):
    def is_healthy():
        return not site.run(*COMPOSE["worker"]["healthcheck"]["test"][2:], check=False).returncode

    assert not is_healthy()
    worker, scheduler = (site.start(*COMPOSE[name]["command"]) for name in ("worker", "scheduler"))
    assert api.await_report(api.order_report(HEADLINE)).startswith(b"%PDF")
    assert is_healthy() and scheduler.popen.poll() is None
    wait_for(lambda: "Report done" in worker.output)
    assert "springsite_render_seconds{" in Api(site.url, "scrape").get("/metrics").text


def test_forty_members_pass_the_proxy(site):
    system, browser = large.system(), site.proxy.client()
    opened = browser.post("/calculator/system/", data=dict(flattened(system)))
    assert opened.status_code == 200 and "packed=" in urlsplit(opened.url).query
    assert f"{large.rate_of(system['springs']):.1f}" in opened.text


def test_a_body_in_chunks_is_read_up_to_its_limit(either):
    design = either.post("designs/", json={"name": "Chunked", "inputs": HEADLINE}).json()["id"]
    terms = in_chunks(b'{"kind": "dxf", "units": "us"}', 7)
    ordered = either.post(f"designs/{design}/reports/", data=terms, headers=JSON).json()
    assert (ordered["kind"], ordered["units"]) == ("dxf", "us")
    spring = json.dumps(HEADLINE).encode()
    sent = (in_chunks(spring.rjust(size)) for size in (MB, MB + 1))
    statuses = [either.post("calculate/", data=body, headers=JSON).status_code for body in sent]
    assert statuses == [200, 413]


def test_an_import_may_be_longer_than_the_proxy_buffers(api):
    design = api.post("designs/", json={"name": "Padded", "inputs": HEADLINE}).json()["id"]
    padded = api.get(f"designs/{design}/export/").content.rjust(23 * MB)
    imported = api.post("designs/import/", data=in_chunks(padded), headers=JSON)
    assert imported.status_code == 201, imported.text
    assert [made["name"] for made in imported.json()] == ["Padded"]


@pytest.mark.parametrize("protocol", ["--http1.1", "--http2"])
def test_the_largest_upload_passes_and_a_larger_one_is_told_so(site, tmp_path, protocol):
    def uploaded(size):
        """A short list, with as large a picture as it takes."""
        (file := tmp_path / "list.xlsx").write_bytes(workbook([["d", "D", "n"], [4, 40, 10]]))
        with zipfile.ZipFile(file, "a") as archive:
            archive.writestr("xl/media/image1.png", bytes(size))
        trusting = ["--noproxy", "*", "--ipv4", "--cacert", site.proxy.authority]
        sending = ["--oauth2-bearer", site.token, "--form", f"file=@{file}"]
        command = ["curl", protocol, *trusting, *sending, f"{site.proxy.url}/api/v1/batches/"]
        return json.loads(subprocess.run(command, capture_output=True).stdout)

    assert uploaded(20 * MB - 9000)["status"] == "queued"
    for size in (*[20 * MB + 2**17] * 4, 40 * MB):  # an unread body loses its answer by chance
        assert "at most 20 MB" in uploaded(size)["errors"]["request"][0]


@pytest.mark.parametrize("path", ["calculate/", "designs/import/"])
@pytest.mark.parametrize("framing", ["Content-Length: 9999", "Transfer-Encoding: chunked"])
def test_stalled_bodies_hold_no_thread(site, api, path, framing):
    head = (
        f"POST /api/v1/{path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
        f"Authorization: Bearer {site.token}\r\n{framing}\r\n\r\n1\r\n{{\r\n"
    )
    with ExitStack() as stack:
        for _ in range(8):  # twice the threads
            stack.enter_context(site.proxy.connect()).sendall(head.encode())
        assert all(api.post("calculate/", json=HEADLINE).ok for _ in range(5))


def test_a_backup_leaves_the_container_and_spoils_no_earlier_one(site, tmp_path):
    (docker := tmp_path / "docker").write_text('#!/bin/sh\nshift 4; exec "$@"')
    docker.chmod(0o755)
    env = site.env | {"PATH": f"{tmp_path}:{site.env['PATH']}"}

    def back_up(*name, **more):
        command = [ROOT / "scripts/backup", *name]
        return subprocess.run(command, env=env | more, cwd=tmp_path).returncode

    assert back_up() == 0
    [archive] = tmp_path.glob("springsite-backup*")
    assert back_up(archive) != 0
    assert back_up("springsite-backup-2.zip", SPRINGSITE_SECRET_KEY="") != 0
    assert list(tmp_path.glob("springsite-backup*")) == [archive]
    assert "rows.jsonl" in zipfile.ZipFile(archive).namelist()
    assert archive.stat().st_mode & 0o077 == 0
    assert not list((site.folder / "data").rglob("*.zip"))
