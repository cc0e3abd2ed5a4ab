from __future__ import annotations

import json
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from pathlib import Path
from statistics import median
from typing import Any

ROOT = Path(__file__).parents[1]


def side_by_side(*subjects: Callable[[], object], rounds: int = 7) -> list[float]:
    """The median seconds of each, taking turns so that all meet the same noise.

    A first round warms up.
    """
    times: list[list[float]] = [[] for _ in subjects]
    for _ in range(rounds + 1):
        for subject, own in zip(subjects, times, strict=True):
            started = time.perf_counter()
            subject()
            own.append(time.perf_counter() - started)
    return [median(own[1:]) for own in times]


def peer(name: str) -> float:
    """The seconds that a peer package takes for one piece of work."""
    command: list[Path | str] = [
        ROOT / ".venv-peers" / "bin" / "python",
        ROOT / "benchmarks" / "peers.py",
        name,
    ]
    return float(
        json.loads(subprocess.run(command, check=True, capture_output=True).stdout.splitlines()[-1])
    )


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def report(
    what: str,
    value: float,
    *,
    at_most: float | None = None,
    at_least: float | None = None,
    detail: str = "",
) -> None:
    is_met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    target = (
        f"<= {at_most:g}"
        if at_most is not None
        else f">= {at_least:g}"
        if at_least is not None
        else ""
    )
    outcome = ("met" if is_met else "MISSED") if target else ""
    print(f"  {what:<58}{value:>9.3g}  {target:<8}{outcome:<8}{detail}", flush=True)


def milliseconds(*seconds: float) -> str:
    return " against ".join(
        f"{value:.3g} s" if value >= 10 else f"{1000 * value:.4g} ms" for value in seconds
    )


@contextmanager
def production_like_site(**settings: object) -> Iterator[Any]:
    """granian, PostgreSQL (which syncs to disk) and Redis on loopback, with the baseline routes
    added.
    """
    services = import_module("tests.support.services")
    with ExitStack() as stack:
        postgres, redis = services.Postgres(), services.Redis()
        stack.callback(postgres.close)
        stack.callback(redis.close)
        postgres.stop()
        postgres.start("-c", "fsync=on")
        site = services.Site(
            stack.enter_context(tempfile.TemporaryDirectory()),
            DATABASE_URL=postgres.url("postgres"),
            REDIS_URL=redis.url,
            DJANGO_SETTINGS_MODULE="benchmarks.baselines.settings",
            PYTHONPATH=ROOT,
            **settings,
        )
        stack.callback(site.close)
        site.query = lambda *sql: postgres.query("postgres", *sql)
        site.run("migrate")
        server = ("granian", "--interface", "wsgi", "--blocking-threads", 4, "--port", site.port)
        site.web = site.start(*server, "springsite.wsgi:application")
        yield site.wait_until_up()


UNLIMITED = {f"SPRINGSITE_RATE_{kind}": 10**9 for kind in ("VISITOR", "USER", "TOKEN", "HEAVY")}
