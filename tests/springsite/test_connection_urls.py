"""DATABASE_URL, REDIS_URL and EMAIL_URL, as the libraries that use them read them."""

import traceback
from pathlib import Path
from urllib.parse import quote

import kombu
import pytest
import redis
from django.core.exceptions import ImproperlyConfigured
from kombu.exceptions import OperationalError

from springsite import environment

from ..support import services

PASSWORDS = ["top/secret", "top#secret", "123/secret", "/a?b#c@d:e", "a@b/c", "[x];y,z ü+", "50%"]


def database():
    config = environment.database(Path())
    return config["PASSWORD"], config["HOST"], config["PORT"]


def mail():
    config = environment.mail_server()
    return config["EMAIL_HOST_PASSWORD"], config["EMAIL_HOST"], config["EMAIL_PORT"]


def cache():
    options = redis.connection.parse_url(environment.redis_url())
    return options["password"], options["host"], options["port"]


def broker():
    connection = kombu.Connection(environment.redis_url())
    return connection.password, connection.hostname, connection.port


READERS = [
    (database, "DATABASE_URL", "postgres://user:{}@localhost:7/springs"),
    (database, "DATABASE_URL", "postgres://user:{}@localhost:7/springs?application_name=a@b"),
    (mail, "EMAIL_URL", "smtp+tls://me@example.com:{}@localhost:7"),
    (cache, "REDIS_URL", "redis://:{}@localhost:7/0"),
    (broker, "REDIS_URL", "rediss://user:{}@localhost:7/0"),
]


@pytest.mark.parametrize(("read", "name", "url"), READERS)
def test_a_password_is_read_whole_escaped_or_not(monkeypatch, read, name, url):
    for password in PASSWORDS:
        for written in (password, quote(password, safe="")):
            monkeypatch.setenv(name, url.format(written))
            assert read() == (password, "localhost", 7)


@pytest.mark.parametrize(("read", "name", "url"), READERS)
@pytest.mark.parametrize(
    "damage", [("@localhost:7", ""), (":7", ":x"), (":7", ":77777"), ("://", ":"), ("://", "x://")]
)
def test_a_broken_url_is_refused_without_showing_it(monkeypatch, read, name, url, damage):
    monkeypatch.setenv(name, url.replace(*damage).format("hush/hush"))
    with pytest.raises(ImproperlyConfigured, match=f"Write {name} as") as raised:
        read()
    assert "hush" not in "".join(traceback.format_exception(raised.value, limit=0))


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("postgres://u:p@localhost/my@db", {"NAME": "my@db", "HOST": "localhost"}),
        ("postgres://localhost/db?user=a@b", {"NAME": "db", "HOST": "localhost"}),
        ("postgres://u:p@//run/postgresql/db", {"NAME": "db", "HOST": "/run/postgresql"}),
        ("postgres://u:p@[::1]:7/db", {"HOST": "::1", "PORT": 7}),
        ("postgres://u:p@a:7,b:8/db", {"HOST": "a,b", "PORT": "7,8"}),
        ("postgres:///db", {"NAME": "db", "HOST": ""}),
        ("sqlite:////data/a@b/db.sqlite3", {"NAME": "/data/a@b/db.sqlite3"}),
        ("sqlite://:memory:", {"NAME": ":memory:"}),
    ],
)
def test_the_rarer_forms_keep_their_meaning(monkeypatch, url, expected):
    monkeypatch.setenv("DATABASE_URL", url)
    assert environment.database(Path()).items() >= expected.items()


@pytest.mark.parametrize(
    ("url", "port"),
    [
        ("smtp://localhost", 25),
        ("smtp+tls://localhost", 587),  # RFC 6409
        ("smtp+ssl://localhost", 465),  # RFC 8314
        ("smtp+ssl://localhost:25", 25),
    ],
)
def test_each_kind_of_mail_server_has_its_port(monkeypatch, url, port):
    monkeypatch.setenv("EMAIL_URL", url)
    assert mail()[2] == port


@pytest.fixture(scope="module")
def tls_redis():
    server = services.Redis(tls=True)  # its certificate is its own, for 127.0.0.1
    yield server
    server.close()


@pytest.mark.parametrize(
    ("host", "query", "accepted"),
    [
        ("127.0.0.1", "", False),
        ("127.0.0.1", "?ssl_ca_certs={}", True),
        ("127.0.0.1", "?ssl_ca_certs={}&ssl_cert_reqs=CERT_REQUIRED", True),
        ("localhost", "?ssl_ca_certs={}", False),
        ("localhost", "?ssl_cert_reqs=none", True),
    ],
)
def test_broker_and_cache_verify_redis(monkeypatch, tls_redis, host, query, accepted):
    query = query.format(tls_redis.certificate)
    monkeypatch.setenv("REDIS_URL", f"rediss://{host}:{tls_redis.port}/0{query}")
    url = environment.redis_url()
    with kombu.Connection(url) as connection, redis.Redis.from_url(url) as client:
        for connect in (lambda: connection.ensure_connection(max_retries=0), client.ping):
            if accepted:
                assert connect()
            else:
                with pytest.raises((OperationalError, redis.ConnectionError), match="certificate"):
                    connect()
