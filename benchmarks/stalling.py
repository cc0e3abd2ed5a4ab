"""What twelve of the heaviest requests cost everyone else, under `serve` and under granian."""

from __future__ import annotations

import http.client
import json
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from itertools import count, cycle, islice
from statistics import median, quantiles
from typing import Any, NamedTuple
from urllib.parse import urlencode

from calculations.engine.materials import MATERIALS

from .engine import SPRING
from .measuring import UNLIMITED, milliseconds, production_like_site, report

AT_ONCE, SECONDS = 12, 8
#: Between two keystrokes.
PAUSE = 0.1
LIVE = {"HX-Request": "true", "HX-Target": "results"}


class Call(NamedTuple):
    path: str
    body: str
    headers: dict[str, str]


def _heaviest() -> dict[str, list[Call]]:
    """By kind. The last has one of each, as only two at a time get a slot."""

    def api(path: str, document: object) -> Call:
        return Call(f"/api/v1/{path}", json.dumps(document), {"Content-Type": "application/json"})

    def page(path: str, inputs: dict[str, Any], target: str = "") -> Call:
        form = {"Content-Type": "application/x-www-form-urlencoded", "HX-Request": "true"}
        members = inputs["springs"]
        flat = {f"springs.{n}.{k}": v for n, one in enumerate(members) for k, v in one.items()}
        body = urlencode(flat | {name: v for name, v in inputs.items() if name != "springs"})
        return Call(f"/calculator/system/{path}", body, form | {"HX-Target": target})

    # 19 million candidates, of which none passes.
    blocked = {"materials": list(MATERIALS), "force_1": 100, "force_2": 400, "min_stroke": 30}
    blocked |= {"coil_step": 0.22, "duty": "dynamic", "temperature": 80}
    blocked |= {"max_outside_diameter": 45, "max_free_length": 20, "max_solid_length": 5}
    system = import_module("tests.support.large").system
    overloaded = system(force_2=16_000, temperature=90, load_factor=1.3, duty="dynamic")
    kinds = {
        "searches": [api("search/", blocked)],
        "lists of 100 systems": [api("calculate/?steps=1", [overloaded] * 100)],
        "remedies": [api("calculate/?advice=1", [overloaded] * 10)],
        "frames": [page("frames/", overloaded)],
        "shown work": [page("panels/work/", overloaded)],
        "forms": [page("", overloaded, "workbench")],
        "saves": [api("designs/", {"name": "Large", "inputs": overloaded})],
        "tolerance studies": [api("tolerances/", SPRING)],
    }
    return kinds | {"all kinds": [calls[0] for calls in kinds.values()]}


class Crowd:
    """Each sends its request again as soon as it is answered, or when a 429 says to."""

    def __init__(self, site: Any, credentials: dict[str, str], calls: list[Call]) -> None:
        self.port, self.credentials = site.port, credentials
        self.statuses: Counter[int] = Counter()
        self.refusals: list[float] = []
        self.is_over = threading.Event()
        for call in islice(cycle(calls), AT_ONCE):
            threading.Thread(target=self._ask, args=[call], daemon=True).start()

    def _ask(self, call: Call) -> None:
        with suppress(OSError, http.client.HTTPException):  # the site is ended under them
            while not self.is_over.is_set():
                connection = http.client.HTTPConnection("127.0.0.1", self.port)
                started = time.perf_counter()
                connection.request("POST", call.path, call.body, call.headers | self.credentials)
                answer = connection.getresponse()
                answer.read()
                connection.close()
                self.statuses[answer.status] += 1
                if answer.status == 429:
                    self.refusals.append(time.perf_counter() - started)
                    self.is_over.wait(int(answer.headers["Retry-After"]))


def _probe(site: Any, credentials: dict[str, str], seconds: float) -> dict[str, list[float]]:
    connection, numbers = http.client.HTTPConnection("127.0.0.1", site.port), count()
    paths: dict[str, Callable[[], str]] = {
        "health": lambda: "/healthz",
        "live": lambda: (
            "/calculator/compression/?" + urlencode(SPRING | {"force_2": 300 + next(numbers)})
        ),
    }
    times: dict[str, list[float]] = {name: [] for name in paths}
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        for name, path in paths.items():
            time.sleep(PAUSE / 2)
            started = time.perf_counter()
            connection.request("GET", path(), headers=LIVE | credentials)
            answer = connection.getresponse()
            assert answer.read() and answer.status == 200, answer.status
            times[name].append(time.perf_counter() - started)
    return times


def _measure(site: Any, credentials: dict[str, str], name: str, calls: list[Call]) -> None:
    _probe(site, credentials, 0.5)  # warms up
    usual = median(_probe(site, credentials, 2)["live"])
    crowd = Crowd(site, credentials, calls)
    times = _probe(site, credentials, SECONDS)
    crowd.is_over.set()
    assert crowd.refusals and set(crowd.statuses) <= {200, 201, 429}, crowd.statuses
    live, slowest = median(times["live"]), quantiles(times["live"], n=20)[-1]
    detail = f"{milliseconds(live, usual)}; p95 {milliseconds(slowest)}"
    report(f"{name}: live update / usual", live / usual, at_most=5, detail=detail)
    detail = f"a 429 takes {milliseconds(median(crowd.refusals))}"
    report(f"{name}: slowest /healthz, s", max(times["health"]), at_most=1, detail=detail)


LOG_IN = """
from accounts.models import User
from django.test import Client
browser = Client()
browser.force_login(User.objects.get())
print(browser.cookies["sessionid"].value)
"""


def main() -> None:
    with production_like_site(**UNLIMITED) as site:
        # As a member, who may hold every slot.
        token, session = site.add_user().token, site.run("shell", "-v0", "-c", LOG_IN).stdout
        credentials = {"Authorization": f"Bearer {token}", "Cookie": f"sessionid={session.strip()}"}
        servers = {
            "serve": ["springsite", "serve", "--port", site.port],
            "granian": site.web.popen.args,
        }
        for server, command in servers.items():
            for kind, calls in _heaviest().items():
                site.web.stop()  # and with it the requests that are still under way
                site.web = site.start(*command)
                _measure(site.wait_until_up(), credentials, f"{server}, {kind}", calls)
