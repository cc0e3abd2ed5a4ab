"""`springsite check --deploy`, against services on loopback."""

import io
import socket

import pytest
from django.core.management import call_command
from django.core.management.base import SystemCheckError
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from ..support import services
from ..support.mail_sink import MailSink
from ..support.services import free_port


def said(tag="services", *arguments):
    output = io.StringIO()
    try:
        call_command("check", "--deploy", "--tag", tag, *arguments, stdout=output, stderr=output)
    except SystemCheckError as error:
        return str(error)
    return output.getvalue()


@pytest.fixture
def server(settings):
    with MailSink() as sink:
        settings.OUTBOX_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", sink.port
        settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "user", "hush/hush"
        yield sink


def test_a_sound_site_has_no_issue_and_no_mail_is_sent(stripe, server, shared_redis, settings):
    settings.REDIS_URL = shared_redis.url
    assert "no issues" in said()
    assert [line[:4].upper() for line in server.commands] == ["EHLO", "AUTH", "MAIL", "QUIT"]
    assert list((settings.DATA_DIR / "files").glob("trial*")) == []


def test_every_fault_is_told_in_one_run_and_no_secret(new_site):
    dead = f"127.0.0.1:{free_port()}"
    site = new_site(
        DATABASE_URL=f"postgres://user:hush/a#b@{dead}/springs",
        REDIS_URL=f"redis://:hush/c#d@{dead}/0",
        EMAIL_URL=f"smtp+tls://user:hush/e#f@{dead}",
        SPRINGSITE_S3_BUCKET="springs",
        SPRINGSITE_S3_ENDPOINT=f"http://{dead}",
        AWS_ACCESS_KEY_ID="test",
        AWS_SECRET_ACCESS_KEY="hush",
        AWS_EC2_METADATA_DISABLED="true",
        STRIPE_SECRET_KEY="sk_test_hush",
        STRIPE_WEBHOOK_SECRET="whsec_hush",
        STRIPE_API_BASE=f"http://{dead}",
    )
    done = site.run("check", "--deploy", check=False)
    expected = [
        "The database cannot be used",
        "Redis cannot be used",
        "The file storage cannot be reached",
        f"The mail server {dead} cannot be used",
        "Stripe could not be reached",
        "security.W008",  # Django's own
    ]
    assert (done.returncode, [words for words in expected if words not in done.stderr]) == (1, [])
    assert [word for word in ("hush", "Traceback") if word in done.stdout + done.stderr] == []


def test_djangos_flags_choose_what_is_tried(server):
    call_command("check")
    said("security")
    said("mail", "accounts")
    assert server.commands == []
    server.replies["MAIL"] = "550 no"
    with pytest.raises(SystemCheckError):
        call_command("check", "--deploy", "--tag", "mail")
    call_command("check", "--deploy", "--tag", "mail", "--fail-level", "CRITICAL")


def test_the_state_of_the_database(db):
    recorder = MigrationRecorder(connection)
    recorder.record_unapplied("jobs", "0001_initial")
    assert "lacks 1 of its migrations" in said("database")
    recorder.record_applied("jobs", "9999_later")
    assert "A later release" in said("database")
    connection.cursor().execute("SET TRANSACTION READ ONLY")
    assert "is read-only" in said("database")


def test_the_state_of_redis(settings):
    redis = services.Redis(tls=True)
    try:
        settings.REDIS_URL = bare = redis.url.partition("?")[0]
        assert "ssl_ca_certs" in said("broker")
        settings.REDIS_URL = f"{bare}?ssl_cert_reqs=none"
        assert "is not verified" in said("broker")
        settings.REDIS_URL = redis.url
        assert "no issues" in said("broker")
        redis.client.config_set("maxmemory", 1)
        assert "maxmemory" in said("broker")
        redis.client.config_set("requirepass", "hush")
        assert "does not accept the user or password" in said("broker")
    finally:
        redis.close()


def test_a_folder_that_takes_no_file(settings, tmp_path):
    (tmp_path / "files").touch()
    storage = settings.STORAGES["default"] | {"OPTIONS": {"location": tmp_path / "files"}}
    settings.STORAGES = settings.STORAGES | {"default": storage}
    assert str(tmp_path) in said("storage") and "SPRINGSITE_DATA_DIR" in said("storage")


@pytest.mark.parametrize(
    ("replies", "changes", "words"),
    [
        ({"AUTH": "535 not hush/hush"}, {}, "does not accept the user or password"),
        ({"MAIL": "553 not yours, hush/hush"}, {}, "refuses the sender: 553 not yours"),
        ({}, {"EMAIL_USE_TLS": True}, "does not speak as expected"),
        ({}, {"EMAIL_USE_SSL": True}, "does not speak as expected"),
        ({}, {"EMAIL_HOST_PASSWORD": "hushé"}, "must be plain ASCII"),
        ({}, {"DEFAULT_FROM_EMAIL": "Springsite"}, "no sender's address"),
        ({}, {"OUTBOX_BACKEND": "a.console.Backend", "PRODUCTION": True}, "reaches nobody"),
    ],
)
def test_the_state_of_mail(server, settings, replies, changes, words):
    server.replies |= replies
    for name, value in changes.items():
        setattr(settings, name, value)
    told = said("mail")
    assert words in told and "hush" not in told


def test_a_silent_mail_server_is_given_up(server, settings, monkeypatch):
    monkeypatch.setattr("springsite.deploy_checks.MAIL_SECONDS", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.EMAIL_PORT = silent.getsockname()[1]
        assert "timed out" in said("mail")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("SPRINGSITE_HOSTS", "https://localhost/"),
        ("SPRINGSITE_HOSTS", "localhost:8000"),
        ("SPRINGSITE_URL", "localhost"),
        ("SPRINGSITE_ENV", "Production"),
        ("STRIPE_AUTOMATIC_TAX", "True"),
        ("STRIPE_CURRENCY", "euro"),
        ("STRIPE_SECRET_KEY", "sk_test_hush”"),
        ("SPRINGSITE_TRUSTED_PROXIES", "proxy"),
    ],
)
def test_a_slip_in_a_setting_is_named(settings, monkeypatch, name, value):
    assert "no issues" in said("settings")
    monkeypatch.setenv(name, value)
    if name == "SPRINGSITE_TRUSTED_PROXIES":
        settings.TRUSTED_PROXIES = [value]
    elif hasattr(settings, name) and "TAX" not in name:
        setattr(settings, name, value)
    assert name in said("settings") and "hush" not in said("settings")


def test_a_command_that_cannot_start_says_why_in_a_sentence(new_site):
    dead = new_site(DATABASE_URL=f"postgres://user:hush@127.0.0.1:{free_port()}/springs")
    named = new_site(SPRINGSITE_TRUSTED_PROXIES="proxy")
    for site, command, words in (
        (dead, ("backup", "b.zip"), "The database cannot be used"),
        (named, ("serve", "--port", 0), "SPRINGSITE_TRUSTED_PROXIES"),
    ):
        done = site.run(*command, check=False, timeout=120)
        assert done.returncode and words in done.stderr
        assert "Traceback" not in done.stderr and "hush" not in done.stderr


def test_an_unknown_host_is_told_what_to_mend(client):
    assert "SPRINGSITE_HOSTS" in client.get("/", HTTP_HOST="other.example").text
