"""Throw-away PostgreSQL, Redis and Springsite processes, on loopback ports of their own."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path

import psycopg
import redis
import requests

ROOT = Path(__file__).resolve().parents[2]
SQLITE_FILE = "springsite.sqlite3"
BIN = Path(sys.executable).parent
_handed_out = set()


def free_port():
    """Below the range of outgoing connections, which could take it while its server restarts."""
    while True:
        port = 10_100 + uuid.uuid4().int % 20_000  # Chromium refuses 10080
        with socket.socket() as probe, suppress(OSError):
            probe.bind(("127.0.0.1", port))
            if port not in _handed_out:
                _handed_out.add(port)
                return port


def wait_for(condition, seconds=60, what="a condition", pause=0.1):
    deadline = time.monotonic() + seconds
    while True:
        with suppress(OSError, psycopg.OperationalError, redis.RedisError):
            if found := condition():
                return found
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(pause)


class Process:
    """A process group that this object started, and is the only one to end."""

    def __init__(self, command, log, **options):
        self.log = Path(log)
        with self.log.open("ab") as output:
            self.popen = subprocess.Popen(
                [str(part) for part in command],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                **options,
            )

    @property
    def output(self):
        return self.log.read_text(errors="replace")

    def children(self):
        lists = Path(f"/proc/{self.popen.pid}/task").glob("*/children")
        return [int(pid) for path in lists for pid in path.read_text().split()]

    def stop(self, how=signal.SIGKILL):
        if self.popen.returncode is None:
            os.killpg(self.popen.pid, how)
            self.popen.wait(30)


class Postgres:
    def __init__(self):
        installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        self.bin = (installed[-1] if installed else Path(shutil.which("initdb"))).parent
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="springsite-pg-")), free_port()
        # PostgreSQL refuses to run as root.
        self.options = {"user": "nobody", "cwd": "/"} if os.geteuid() == 0 else {}
        if self.options:
            shutil.chown(self.folder, "nobody")
        command = [self.bin / "initdb", "-D", self.folder / "data", "-U", "postgres", "-A", "trust"]
        subprocess.run(
            [*command, "-E", "UTF8", "--locale=C.UTF-8", "--no-sync"],
            check=True,
            capture_output=True,
            **self.options,
        )
        self.start()

    def start(self, *settings):
        command = [
            self.bin / "postgres",
            "-D",
            self.folder / "data",
            "-p",
            self.port,
            "-h",
            "127.0.0.1",
            "-k",
            self.folder,
        ]
        self.process = Process(
            [*command, *(settings or ["-F"])], self.folder / "log", **self.options
        )
        wait_for(lambda: self.query("postgres", "SELECT 1"), what="PostgreSQL")

    def stop(self):
        self.process.stop(signal.SIGQUIT)  # at once, as in a crash

    def url(self, name):
        return f"postgres://postgres@127.0.0.1:{self.port}/{name}"

    def query(self, name, sql, *values):
        with psycopg.connect(self.url(name), autocommit=True) as connection:
            cursor = connection.execute(sql, values or None)
            return cursor.fetchall() if cursor.description else None

    def new_database(self, template="template1"):
        name = f"db_{uuid.uuid4().hex}"
        self.query("postgres", f"CREATE DATABASE {name} TEMPLATE {template}")
        return name

    @cached_property
    def migrated(self):
        """The name of a database to be used as a template."""
        name = self.new_database()
        with tempfile.TemporaryDirectory() as folder:
            Site(folder, DATABASE_URL=self.url(name)).run("migrate")
        return name

    def close(self):
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)


def self_signed(folder):
    """A certificate for 127.0.0.1. Its key lies beside it."""
    path = folder / "server.pem"
    command = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test "
        "-addext subjectAltName=IP:127.0.0.1 -out server.pem -keyout server.key"
    )
    subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    return path


class Redis:
    def __init__(self, tls=False):
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="springsite-redis-")), free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.ports = ["--port", self.port]
        if tls:
            self.certificate = pem = self_signed(self.folder)
            self.url = f"rediss://127.0.0.1:{self.port}/0?ssl_ca_certs={pem}"
            self.ports = ["--port", 0, "--tls-port", self.port, "--tls-auth-clients", "no"]
            self.ports += ["--tls-cert-file", pem, "--tls-key-file", pem.with_suffix(".key")]
        self.client = redis.Redis.from_url(self.url)
        self.start()

    def start(self):
        command = ["redis-server", *self.ports, "--bind", "127.0.0.1", "--save", ""]
        self.process = Process(command, self.folder / "log", cwd=self.folder)
        wait_for(self.client.ping, what="Redis")

    def stop(self):
        self.process.stop()

    def close(self):
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)


class Api(requests.Session):
    def __init__(self, base, token=None):
        super().__init__()
        self.base, self.trust_env = base, False
        if token:
            self.headers["Authorization"] = f"Bearer {token}"

    def request(self, method, url, **options):
        return super().request(
            method, self.base + (url if url[0] == "/" else f"/api/v1/{url}"), timeout=60, **options
        )

    def order_report(self, inputs, name="A spring", **terms):
        design = self.post("designs/", json={"name": name, "inputs": inputs})
        assert design.status_code == 201, design.text
        report = self.post(f"designs/{design.json()['id']}/reports/", json=terms)
        assert report.status_code == 202, report.text
        return report.json()["id"]

    def report(self, id):
        return self.get(f"reports/{id}/").json()

    def await_report(self, id, status="done", seconds=90):
        wait_for(lambda: self.report(id)["status"] == status, seconds, f"a report to be {status}")
        return self.get(f"reports/{id}/pdf/").content


@cache
def _migrated_sqlite():
    """Migrating takes seconds, and dozens of sites would each do it."""
    with tempfile.TemporaryDirectory() as folder:
        Site(folder).run("migrate")
        return Path(folder, "data", SQLITE_FILE).read_bytes()


class Site:
    """One installation: its settings, and the processes that were started with them."""

    def __init__(self, folder, bin=BIN, **settings):
        self.folder, self.bin, self.port, self.processes = Path(folder), Path(bin), free_port(), []
        self.folder.mkdir(parents=True, exist_ok=True)
        self.url = f"http://127.0.0.1:{self.port}"
        own = (
            "SPRINGSITE_",
            "STRIPE_",
            "AWS_",
            "DJANGO_",
            "DATABASE_URL",
            "REDIS_URL",
            "EMAIL_URL",
            "PYTHONPATH",
            "PYTHONDONTWRITEBYTECODE",  # or each process would compile the whole project
        )
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(own)}
        self.env["PATH"] = f"{bin}{os.pathsep}{os.environ['PATH']}"
        if self.bin == BIN:  # this checkout, even if the environment was installed from another
            self.env["PYTHONPATH"] = str(ROOT)
        self.env |= {
            "SPRINGSITE_DATA_DIR": str(self.folder / "data"),
            **{k: str(v) for k, v in settings.items()},
        }

    def run(self, *arguments, check=True, **options):
        command = [self.bin / "springsite", *map(str, arguments)]
        done = subprocess.run(
            command, env=self.env, cwd=self.folder, capture_output=True, text=True, **options
        )
        assert not check or done.returncode == 0, done.stderr
        return done

    def start(self, *command, **options):
        log = self.folder / f"{len(self.processes)}.log"
        self.processes.append(Process(command, log, env=self.env, cwd=self.folder, **options))
        return self.processes[-1]

    def wait_until_up(self):
        def is_up():
            assert self.web.popen.poll() is None, self.web.output
            return Api(self.url).get("/healthz").ok

        wait_for(is_up, what="the site")
        return self

    def serve(self, *, from_nothing=False, **options):
        database = Path(self.env["SPRINGSITE_DATA_DIR"], SQLITE_FILE)
        if not (from_nothing or self.bin != BIN or "DATABASE_URL" in self.env or database.exists()):
            database.parent.mkdir(exist_ok=True)
            database.write_bytes(_migrated_sqlite())
        self.web = self.start("springsite", "serve", "--port", self.port, **options)
        return self.wait_until_up()

    def worker(self, *arguments, **options):
        return self.start("springsite", "worker", *arguments, **options)

    def add_user(self, *arguments):
        email = f"{uuid.uuid4().hex[:10]}@example.com"
        created, token = self.run("adduser", email, "--token", *arguments).stdout.splitlines()[-2:]
        api = Api(self.url, token)
        api.email, api.password, api.token = email, created.split()[-1], token
        return api

    def close(self):
        for process in self.processes:
            process.stop()
