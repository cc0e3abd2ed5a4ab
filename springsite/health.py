"""Probes and metrics. They answer before host and HTTPS checks, as they are asked by address."""

from __future__ import annotations

import logging
import math
import threading
import time
from collections.abc import Callable, Iterator
from datetime import timedelta
from hmac import compare_digest

import redis
from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.db.models import Count, Min
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from jobs.models import Job, Status, job_models
from jobs.outages import StorageError, cause_of

from .middleware import Handler
from .storage import try_storage
from .worker_presence import redis_client

logger = logging.getLogger(__name__)
RECENT = timedelta(minutes=15)
STORAGE_SECONDS = 5


def healthz(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"status": "ok"})


def _database_answers() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return False
    return True


def _redis_answers() -> bool:
    try:
        with redis_client() as client:
            return bool(client.ping())
    except redis.RedisError:
        return False


def reachable() -> dict[str, bool]:
    return {
        "database": _database_answers(),
        **({"redis": _redis_answers()} if settings.REDIS_URL else {}),
    }


class StorageWatch:
    """Anyone may ask /readyz, so one thread at a time tries the storage, and only so often."""

    def __init__(self) -> None:
        self.lock, self.tried_at = threading.Lock(), -math.inf
        self.found: str | None = None

    def fault(self) -> str | None:
        if time.monotonic() - self.tried_at >= STORAGE_SECONDS and self.lock.acquire(
            blocking=False
        ):
            try:
                try_storage()
                self.found = None
            except StorageError as error:
                logger.error("The file storage failed its trial: %s", error)
                self.found = cause_of(error)
            finally:
                self.tried_at = time.monotonic()
                self.lock.release()
        return self.found


_storage = StorageWatch()


def readyz(request: HttpRequest) -> HttpResponse:
    states = {name: "ok" if answers else "unreachable" for name, answers in reachable().items()}
    if fault := _storage.fault():
        states["storage"] = fault
    return JsonResponse(states, status=200 if set(states.values()) == {"ok"} else 503)


class JobCollector(Collector):
    """Read from the database at each scrape, so that any web process gives the same answer."""

    def collect(self) -> Iterator[GaugeMetricFamily]:
        def gauge(name: str, help: str, *labels: str) -> GaugeMetricFamily:
            return GaugeMetricFamily(f"springsite_{name}", help, labels=["kind", *labels])

        depth = gauge("queue_depth", "Jobs waiting for a worker")
        age = gauge("queue_age_seconds", "How long the oldest waiting job has waited")
        recent = gauge("recent_jobs", "Jobs that ended in the last 15 minutes", "status")
        seconds = gauge(
            "render_seconds", "Run time of jobs done in the last 15 minutes", "quantile"
        )
        now = timezone.now()
        for model in job_models():
            kind = model._meta.model_name or ""
            waiting = model.objects.filter(status=Status.QUEUED).aggregate(
                n=Count("pk"), since=Min("created_at")
            )
            depth.add_metric([kind], waiting["n"])
            age.add_metric([kind], (now - (waiting["since"] or now)).total_seconds())
            times = self._run_times(model)
            for status, runs in times.items():
                recent.add_metric([kind, status], len(runs))
            for quantile in (0.5, 0.95) if (done := times[Status.DONE]) else ():
                seconds.add_metric([kind, str(quantile)], done[int(quantile * len(done))])
        yield from (depth, age, recent, seconds)

    def _run_times(self, model: type[Job]) -> dict[str, list[float]]:
        times: dict[str, list[float]] = {Status.DONE: [], Status.FAILED: []}
        ended = model.objects.filter(finished_at__gte=timezone.now() - RECENT, status__in=times)
        for status, seconds in ended.order_by("seconds").values_list("status", "seconds"):
            times[status].append(seconds)
        return times


def metrics(request: HttpRequest) -> HttpResponse:
    offered = request.headers.get("Authorization", "").encode()
    if not settings.METRICS_TOKEN or not compare_digest(
        offered, f"Bearer {settings.METRICS_TOKEN}".encode()
    ):
        return HttpResponse("Send the metrics token.\n", status=401, content_type="text/plain")
    if not _database_answers():
        return HttpResponse("The database is unreachable.\n", status=503, content_type="text/plain")
    return HttpResponse(generate_latest(JobCollector()), content_type=CONTENT_TYPE_LATEST)


PROBES: dict[str, Callable[[HttpRequest], HttpResponse]] = {
    "/healthz": healthz,
    "/readyz": readyz,
    "/metrics": metrics,
}


def probes(get_response: Handler) -> Handler:
    return lambda request: PROBES.get(request.path, get_response)(request)
