"""Reads the process environment for the settings, and says how to mend what is missing."""

from __future__ import annotations

import os
import re
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

from .connection_urls import parsed, verifying

PACKAGE = Path(__file__).resolve().parent
SHORTEST_SECRET = 50
MAKE_SECRET = 'python3 -c "import secrets; print(secrets.token_urlsafe(50))"'

MAIL_PORTS = {"smtp+tls": 587, "smtp+ssl": 465}
PRODUCTION_NEEDS = {
    "SPRINGSITE_SECRET_KEY": f"Set it to {SHORTEST_SECRET} or more random characters: "
    f"{MAKE_SECRET}",
    "SPRINGSITE_HOSTS": "Set it to the site's host names, such as springs.example.com.",
    "EMAIL_URL": "Addresses must be verified: set it, such as smtp+tls://user:password@host:587.",
}


def text(name: str, default: str = "") -> str:
    """An empty variable counts as unset, as Compose passes those it has no value for."""
    return os.environ.get(name, "").strip() or default


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def number(name: str, default: int) -> int:
    if not (value := text(name, str(default))).isdecimal():
        raise ImproperlyConfigured(
            f"{name} is “{value}”. Set it to a whole number, such as {default}."
        )
    return int(value)


def link(name: str) -> str:
    if (value := text(name)) and not re.fullmatch(r"(?i)https?://[^\s/]\S*|/\S*", value):
        raise ImproperlyConfigured(
            f"{name} is “{value}”. Set it to a page's whole address, starting with https://."
        )
    return value


def mail_address(name: str) -> str:
    if (value := text(name)) and not re.fullmatch(r"[^\s@<>:,]+@[^\s@<>:,]+", value):
        raise ImproperlyConfigured(
            f"{name} is “{value}”. Set it to one bare address, such as help@example.com."
        )
    return value


def bundled(folder: str) -> Path:
    """A wheel carries the files that it serves inside the package; a checkout, beside it."""
    inside = PACKAGE / folder
    return inside if inside.is_dir() else PACKAGE.parent / folder


def data_folder() -> Path:
    shared = Path(text("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "springsite"
    in_checkout = (PACKAGE.parent / "manage.py").is_file() and (PACKAGE.parent / ".ci").is_dir()
    folder = Path(
        text("SPRINGSITE_DATA_DIR") or (PACKAGE.parent / ".data" if in_checkout else shared)
    )
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(folder, error) from None
    return folder.resolve()


def _unusable(folder: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(
        f"Cannot use {folder} ({error.strerror}). Set SPRINGSITE_DATA_DIR to a writable folder."
    )


def generated_secret(folder: Path) -> str:
    path = folder / "secret-key"
    try:
        if not path.exists():
            # Linked into place whole, so that processes starting together agree on one key.
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
                draft.write(secrets.token_urlsafe(SHORTEST_SECRET))
                draft.flush()
                os.link(draft.name, path)
        return path.read_text().strip()
    except OSError as error:
        raise _unusable(folder, error) from None


def demand_production_settings() -> None:
    faulty = [name for name in PRODUCTION_NEEDS if not words(name)]
    secret = text("SPRINGSITE_SECRET_KEY")
    if secret and (len(secret) < SHORTEST_SECRET or len(set(secret)) < 5):
        faulty.append("SPRINGSITE_SECRET_KEY")
    if "*" in words("SPRINGSITE_HOSTS"):
        faulty.append("SPRINGSITE_HOSTS")
    mends = [f"  {name}: {PRODUCTION_NEEDS[name]}" for name in faulty]
    if text("STRIPE_SECRET_KEY") and not text("STRIPE_WEBHOOK_SECRET"):
        mends.append(
            "  STRIPE_WEBHOOK_SECRET: Set it to the signing secret of the webhook endpoint."
        )
    if mends:
        raise ImproperlyConfigured("\n".join(["Production cannot start without these:", *mends]))


def sqlite_database(path: Path | str) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": path,
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # Taking the write lock at the start makes concurrent writers queue, not fail.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        },
    }


def database(folder: Path) -> dict[str, Any]:
    if not (url := text("DATABASE_URL")):
        return sqlite_database(folder / "springsite.sqlite3")
    return parsed("DATABASE_URL", url, _database_at)


def _database_at(url: str) -> dict[str, Any]:
    config: dict[str, Any] = environ.Env.db_url_config(url)
    if config.get("ENGINE", "").endswith("sqlite3"):
        return sqlite_database(config["NAME"])
    if not config.get("ENGINE", "").endswith("postgresql"):
        raise ValueError("neither SQLite nor PostgreSQL")
    # Each thread keeps one connection. Unlike a pool, this fails at once while the server is down.
    config["OPTIONS"] = {
        "connect_timeout": 2,
        "tcp_user_timeout": 5000,
        **config.get("OPTIONS", {}),
    }
    return config | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def file_storage(folder: Path) -> dict[str, Any]:
    if not (bucket := text("SPRINGSITE_S3_BUCKET")):
        return {
            "BACKEND": "springsite.storage.WholeFileStorage",
            "OPTIONS": {"location": folder / "files"},
        }
    options = {"bucket_name": bucket, "endpoint_url": text("SPRINGSITE_S3_ENDPOINT") or None}
    return {"BACKEND": "springsite.s3.S3Files", "OPTIONS": options}


def redis_url() -> str:
    """Celery and Django's cache both take several servers, separated by semicolons."""
    urls = filter(None, re.split(r";(?=rediss?://)", text("REDIS_URL")))
    return ";".join(parsed("REDIS_URL", url, verifying) for url in urls)


def mail_server() -> dict[str, Any]:
    return parsed("EMAIL_URL", text("EMAIL_URL", "consolemail://"), _mail_server_at)


def _mail_server_at(url: str) -> dict[str, Any]:
    config: dict[str, Any] = environ.Env.email_url_config(url)
    return config | {"EMAIL_PORT": config["EMAIL_PORT"] or MAIL_PORTS.get(urlsplit(url).scheme, 25)}
