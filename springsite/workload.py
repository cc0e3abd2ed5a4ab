"""Keeps heavy requests from stalling a web process: few run at once, and they give way.

A request is heavy once it claims to be, or once it has spent more than `LIGHT_WORK`. So no view has
to say so, and a view that only counts against the heavy rate needs no slot.
"""

from __future__ import annotations

import json
import sys
import threading
from argparse import ArgumentParser
from collections.abc import Callable
from functools import cache
from time import monotonic
from typing import Any

from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.gate import caller_of
from accounts.limits import network_of
from calculations.engine.budget import Budget, Busy, keeping_to

from .bodies import declared_length, upload_limit
from .environment import text
from .errors import problem
from .middleware import Handler

#: In units of the budget. Up to the first, a request goes before others; past the second it needs a
#: slot.
QUICK_WORK, LIGHT_WORK = 40, 500
#: In seconds. Slower work waits this long at most for quick requests, and then has its turn.
LONGEST_WAIT, TURN = 0.06, 0.015
#: A request that is older is waiting for something else than the processor.
QUICK_SECONDS = 0.25
RETRY_SECONDS = 2
SERVE_THREADS = 8
MESSAGE = (
    "The server is busy with other searches or large calculations, so this one was not carried out."
)


@cache
def _granian_threads() -> int | None:
    """None for its default, which is hundreds."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument(
        "--blocking-threads", type=int, default=text("GRANIAN_BLOCKING_THREADS", "0")
    )
    return parser.parse_known_args(sys.argv[1:])[0].blocking_threads or None


def slots_for(request: HttpRequest) -> int:
    """Whatever is set, one thread is kept for light requests."""
    is_granian = request.META.get("SERVER_SOFTWARE") == "Granian"
    threads = _granian_threads() if is_granian else SERVE_THREADS
    wanted: int = settings.HEAVY_AT_ONCE
    return max(min(wanted, threads - 1) if threads else wanted, 1)


class Workload:
    """The requests under way in this process."""

    def __init__(self) -> None:
        self.changed = threading.Condition()
        #: With when each began.
        self.quick: dict[Share, float] = {}
        #: With the network of each that is a visitor's.
        self.heavy: dict[Share, str] = {}

    def enter(self, share: Share) -> None:
        with self.changed:
            self.quick[share] = monotonic()

    def step_back(self, share: Share) -> None:
        with self.changed:
            if self.quick.pop(share, None):
                self.changed.notify_all()

    def leave(self, share: Share) -> None:
        with self.changed:
            self.heavy.pop(share, None)
            self.step_back(share)

    def take_slot(self, share: Share, slots: float, visitor: str) -> bool:
        """A visitor who has a slot already does not get the last one."""
        with self.changed:
            kept = bool(visitor) and visitor in self.heavy.values()
            if len(self.heavy) + kept >= slots:
                return False
            self.heavy[share] = visitor
            return True

    def give_way(self) -> bool:
        """Python runs one thread at a time, so a quick request is only quick if others pause."""
        with self.changed:
            if self._is_clear():
                return False
            self.changed.wait_for(self._is_clear, LONGEST_WAIT)
            return not self._is_clear()

    def _is_clear(self) -> bool:
        return all(monotonic() - began > QUICK_SECONDS for began in self.quick.values())


WORKLOAD = Workload()


class Share(Budget):
    """One request's budget, which also finds it a slot."""

    def __init__(self, request: HttpRequest) -> None:
        super().__init__()
        self.request = request
        self.has_slot = self.has_stored = False
        self.turn_ends = 0.0

    def spend(self, work: float) -> None:
        super().spend(work)
        if self.spent > LIGHT_WORK:
            self.claim()
        if self.has_slot or self.spent > QUICK_WORK:
            WORKLOAD.step_back(self)
            if monotonic() >= self.turn_ends and WORKLOAD.give_way():
                self.turn_ends = monotonic() + TURN

    def claim(self) -> None:
        if self.has_slot:
            return
        request = self.request
        # Once something is stored, "not carried out" would be untrue, and a retry would repeat it.
        slots = float("inf") if self.has_stored else slots_for(request)
        visitor = "" if request.user.is_authenticated else network_of(request)
        if not WORKLOAD.take_slot(self, slots, visitor):
            raise Busy
        self.has_slot = True

    def note_storing(self, execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
        """What precedes the gate, such as noting that a token was used, does not count."""
        if sql.startswith(("INSERT", "UPDATE", "DELETE")) and caller_of(self.request).counted:
            self.has_stored = self.request.method not in ("GET", "HEAD")
        return execute(sql, *arguments)


def _refusal(request: HttpRequest, busy: Busy) -> HttpResponse:
    if request.path.startswith("/api/"):
        response = problem(request, 429, f"{MESSAGE} Try again in {RETRY_SECONDS} s.")
    elif "HX-Request" in request.headers:
        hints = json.dumps({"address": busy.address})
        response = render(request, "site/_busy.html", {"message": MESSAGE, "hints": hints})
    else:
        context = {"message": MESSAGE, "seconds": RETRY_SECONDS}
        response = render(request, "site/busy.html", context | _to_send_again(request))
    response.status_code = 429
    response["Retry-After"] = str(RETRY_SECONDS)
    return response


def _to_send_again(request: HttpRequest) -> dict[str, Any]:
    if request.method != "POST":
        return {}
    if request.content_type == "multipart/form-data" and (_is_huge(request) or request.FILES):
        return {"had_file": True}
    sent = request.POST.lists()
    return {"is_form": True, "fields": [(name, value) for name, values in sent for value in values]}


def _is_huge(request: HttpRequest) -> bool:
    """More than a proxy buffers, so that it holds a thread for as long as it takes to arrive."""
    return declared_length(request.META) > upload_limit()


def share_the_process(get_response: Handler) -> Handler:
    """The last middleware, so that `Busy` passes through no other.

    The slot is free again before the answer is sent. So a slow reader holds none, and a program's
    next call never meets its last. A streamed answer must do its heavy work before it returns.
    """

    def middleware(request: HttpRequest) -> HttpResponse:
        share = Share(request)
        try:
            WORKLOAD.enter(share)
            with keeping_to(share), connection.execute_wrapper(share.note_storing):
                if _is_huge(request):
                    share.claim()
                return get_response(request)
        except Busy as busy:
            return _refusal(request, busy)
        finally:
            WORKLOAD.leave(share)

    return middleware
