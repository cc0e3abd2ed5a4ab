"""What `springsite check --deploy` adds to Django's checks: it tries each service."""

from __future__ import annotations

import os
import re
import ssl
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from email.utils import parseaddr
from smtplib import SMTPAuthenticationError, SMTPNotSupportedError, SMTPResponseException
from typing import Any
from urllib.parse import quote, unquote, urlsplit

import redis
from django.conf import settings
from django.core import checks
from django.core.checks import CheckMessage, Error, Warning
from django.core.exceptions import ImproperlyConfigured
from django.core.mail import get_connection
from django.core.mail.backends import smtp
from django.core.mail.message import sanitize_address
from django.db import Error as DatabaseError
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from jobs.mail import reply_in
from jobs.outages import StorageError, cause_of

from .environment import text
from .storage import try_storage
from .worker_presence import redis_client

MAIL_SECONDS = 4
FOLDER_HINT = "Check SPRINGSITE_DATA_DIR, its owner and its free space."
Trial = Callable[[], Iterator[CheckMessage]]


def database() -> Iterator[CheckMessage]:
    hint = "Check DATABASE_URL." if text("DATABASE_URL") else FOLDER_HINT
    try:
        loader = MigrationLoader(connection)
        is_writable = _database_is_writable()
    except (DatabaseError, ImproperlyConfigured) as error:
        yield Error(f"The database cannot be used: {error}", hint)
        return
    if not is_writable:
        yield Error("The database is read-only, so nothing can be saved.", hint)
    known, applied = set(loader.graph.nodes), set(loader.applied_migrations)
    if any(app in loader.migrated_apps for app, _ in applied - set(loader.disk_migrations)):
        yield Error("A later release has migrated the database.", "Upgrade to that release.")
    elif pending := len(known - applied):
        yield Warning(f"The database lacks {pending} of its migrations.", "Run springsite migrate.")


def _database_is_writable() -> bool:
    if connection.vendor == "sqlite":
        name = connection.settings_dict["NAME"]
        return name == ":memory:" or os.access(name, os.W_OK)
    with connection.cursor() as cursor:
        cursor.execute("SHOW transaction_read_only")
        return bool(cursor.fetchone() == ("off",))


def broker() -> Iterator[CheckMessage]:
    if not settings.REDIS_URL:
        if settings.PRODUCTION:
            yield checks.Info(
                "REDIS_URL is not set, so only `springsite serve` makes reports and sends mail.",
                "Set it if any other server runs the site.",
            )
        return
    try:
        with redis_client() as client:
            client.set("springsite:trial", 1, ex=1)  # a replica, or a full Redis, answers a ping
    except redis.AuthenticationError:
        yield Error("Redis does not accept the user or password.", "Check REDIS_URL.")
    except (redis.RedisError, OSError, TypeError, ValueError) as error:  # or an unknown option
        hint = "Check REDIS_URL."
        if "certificate" in str(error):
            hint += " To trust your own authority, add ?ssl_ca_certs=/path/to/ca.pem."
        yield Error(f"Redis cannot be used: {error}", hint)
    if re.search("ssl_cert_reqs=(none|optional)|ssl_check_hostname=false", settings.REDIS_URL):
        yield Warning(
            "The certificate of Redis is not verified.",
            "Remove ssl_cert_reqs and ssl_check_hostname from REDIS_URL.",
        )


def storage() -> Iterator[CheckMessage]:
    is_s3 = "bucket_name" in settings.STORAGES["default"]["OPTIONS"]
    try:
        try_storage()
    except (ImportError, ImproperlyConfigured):
        yield Error("The packages for S3 are not installed.", "Install the extra `s3`.")
    except (StorageError, ValueError) as error:  # boto3 gives the latter for a bad endpoint
        yield Error(
            f"{cause_of(error) or 'Files cannot be stored'}: {error}",
            "Check SPRINGSITE_S3_BUCKET, SPRINGSITE_S3_ENDPOINT and the AWS_* credentials."
            if is_s3
            else FOLDER_HINT,
        )


def mail() -> Iterator[CheckMessage]:
    if "@" not in parseaddr(settings.DEFAULT_FROM_EMAIL)[1]:
        yield Error("Mail has no sender's address.", "Check SPRINGSITE_FROM_EMAIL.")
    elif settings.OUTBOX_BACKEND.startswith(smtp.__name__):
        yield from _mail_server()
    elif settings.PRODUCTION:
        yield Warning(
            "Mail reaches nobody, so no address can be verified.", "Name a server in EMAIL_URL."
        )


def _mail_server() -> Iterator[CheckMessage]:
    """Logs in and names the sender, but no recipient."""
    backend: Any = get_connection(settings.OUTBOX_BACKEND, timeout=MAIL_SECONDS)
    server = f"The mail server {settings.EMAIL_HOST}:{settings.EMAIL_PORT}"
    try:
        backend.open()
        backend.connection.ehlo_or_helo_if_needed()
        reply = backend.connection.mail(sanitize_address(settings.DEFAULT_FROM_EMAIL, "utf-8"))
        if reply[0] != 250:
            code, words = reply_in(SMTPResponseException(*reply))
            yield Error(
                f"{server} refuses the sender: {code} {words}",
                "Check SPRINGSITE_FROM_EMAIL, and whether EMAIL_URL needs a user and password.",
            )
    except SMTPAuthenticationError:  # its reply may quote what was sent
        yield Error(f"{server} does not accept the user or password.", "Check EMAIL_URL.")
    except UnicodeEncodeError:  # whose message would show a character of the password
        yield Error("The mail user and password must be plain ASCII.", "Check EMAIL_URL.")
    except ssl.SSLCertVerificationError as error:
        yield Error(
            f"{server} has a certificate that is not trusted: {error.verify_message}",
            "Check the host in EMAIL_URL. To trust your own authority, set SSL_CERT_FILE.",
        )
    except (OSError, ValueError) as error:
        is_mismatch = isinstance(error, ssl.SSLError | SMTPNotSupportedError)
        fault = "does not speak as expected" if is_mismatch else "cannot be used"
        yield Error(
            f"{server} {fault}: {error}",
            "Check EMAIL_URL. Port 587 usually takes smtp+tls://, and port 465 smtp+ssl://.",
        )
    finally:
        with suppress(OSError):
            backend.close()


def stripe() -> Iterator[CheckMessage]:
    from accounts.billing.diagnosis import problems  # Stripe's SDK is slow to import

    yield from map(Error, problems())


def _secrets() -> set[str]:
    found = [
        settings.EMAIL_HOST_PASSWORD,
        connection.settings_dict["PASSWORD"],
        unquote(urlsplit(settings.REDIS_URL).password or ""),
        *(os.environ.get(f"AWS_{name}") for name in ("SECRET_ACCESS_KEY", "SESSION_TOKEN")),
    ]
    return {form for secret in found if secret for form in (secret, quote(secret, safe=""))}


def _without_secrets(words: str) -> str:
    """A library's or a server's own words are passed on, and might hold one."""
    for secret in sorted(_secrets(), key=len, reverse=True):
        words = re.sub(rf"(?<!\w){re.escape(secret)}(?!\w)", "[secret]", words)
    return " ".join(re.sub(r"(?<=://)[^/\s]*@", "[secret]@", words).split())


def _as_check(trial: Trial) -> Callable[..., list[CheckMessage]]:
    def check(app_configs: Iterable[Any] | None, **_: Any) -> list[CheckMessage]:
        if app_configs and all(config.name != "springsite" for config in app_configs):
            return []
        name = trial.__name__
        return [
            CheckMessage(m.level, _without_secrets(m.msg), m.hint, name, f"springsite.{name}")
            for m in trial()
        ]

    return check


def register() -> None:
    for trial in (database, broker, storage, mail, stripe):
        checks.register(_as_check(trial), "services", trial.__name__, deploy=True)
