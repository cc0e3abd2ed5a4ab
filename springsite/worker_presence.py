"""Tells whether a worker is alive on this machine or in this container.

Each worker notes its process id in Redis, under its host's name. A file would not do: the data
folder is shared between containers, and no other folder need be writable.
"""

from __future__ import annotations

import os
import socket
import time
from contextlib import suppress
from typing import Any

import redis
from celery.bootsteps import StartStopStep
from django.conf import settings

NOTE_SECONDS = 5
SILENT_SECONDS = 6 * NOTE_SECONDS


def redis_client() -> redis.Redis:
    return redis.Redis.from_url(settings.REDIS_URL, socket_connect_timeout=1, socket_timeout=1)


def _key() -> str:
    return f"springsite:workers:{socket.gethostname()}"


class Announce(StartStopStep):
    """Runs in the loop that takes messages, so a worker that hangs there falls silent."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer: Any = None

    def start(self, parent: Any) -> None:
        if settings.REDIS_URL:
            self.note()
            self.timer = parent.timer.call_repeatedly(NOTE_SECONDS, self.note)

    def stop(self, parent: Any) -> None:
        if self.timer:
            self.timer.cancel()

    def note(self) -> None:
        now = time.time()
        with suppress(redis.RedisError), redis_client() as client, client.pipeline() as notes:
            notes.zadd(_key(), {str(os.getpid()): now})
            notes.zremrangebyscore(_key(), 0, now - SILENT_SECONDS)
            notes.expire(_key(), SILENT_SECONDS)
            notes.execute()


def worker_is_alive() -> bool:
    with redis_client() as client:
        heard: Any = client.zrangebyscore(_key(), time.time() - SILENT_SECONDS, "+inf")
    return any(_exists(int(pid)) for pid in heard)


def _exists(pid: int) -> bool:
    try:
        os.kill(pid, 0)  # sends nothing
    except ProcessLookupError:
        return False
    except PermissionError:  # another user's
        pass
    return True
