"""The cache holds only rate counters. While Redis is down, each process counts for itself."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from functools import cached_property
from typing import Any

from django.core.cache.backends.locmem import LocMemCache
from django.core.cache.backends.redis import RedisCache, RedisCacheClient
from redis import RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

logger = logging.getLogger(__name__)
PAUSE_SECONDS = 5
INCREMENT = (
    "if redis.call('exists', KEYS[1]) == 1 then return redis.call('incrby', KEYS[1], ARGV[1]) end"
)


def _forgiving(method: str) -> Callable[..., Any]:
    def call(self: ForgivingRedisCache, *arguments: Any, **options: Any) -> Any:
        if time.monotonic() >= ForgivingRedisCache.paused_until:
            try:
                return getattr(RedisCache, method)(self, *arguments, **options)
            except RedisError as error:
                logger.warning("Redis is unreachable, so rates are counted per process: %s", error)
                ForgivingRedisCache.paused_until = time.monotonic() + PAUSE_SECONDS
        return getattr(self.local, method)(*arguments, **options)

    return call


class ReusedClient(RedisCacheClient):
    """Django makes a client for every call, which costs more than the call."""

    @cached_property
    def _one_client(self) -> Any:
        return super().get_client(write=True)

    def get_client(self, key: Any = None, *, write: bool = False) -> Any:
        return self._one_client

    def incr(self, key: Any, delta: int) -> int:
        """In one round trip.

        Django's two can also leave a key that expired between them for ever.
        """
        count: int | None = self._one_client.eval(INCREMENT, 1, key, delta)
        if count is None:
            raise ValueError(f"There is no key {key}.")
        return count


class ForgivingRedisCache(RedisCache):
    paused_until = 0.0

    def __init__(self, server: str, params: dict[str, Any]) -> None:
        options = {
            "socket_connect_timeout": 0.5,
            "socket_timeout": 0.5,
            "retry": Retry(NoBackoff(), 1),
        }
        super().__init__(server, {**params, "OPTIONS": options})
        self._class = ReusedClient
        self.local = LocMemCache("without-redis", {"OPTIONS": {"MAX_ENTRIES": 10_000}})

    add, get, set = _forgiving("add"), _forgiving("get"), _forgiving("set")
    incr, touch, delete = _forgiving("incr"), _forgiving("touch"), _forgiving("delete")
