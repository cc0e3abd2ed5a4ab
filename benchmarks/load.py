"""Throughput, fifty engineers at once, and lists at 100,000 designs.

All on loopback, and bounded.
"""

from __future__ import annotations

import http.client
import json
import random
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import median, quantiles
from typing import Any

from .engine import SPRING
from .measuring import UNLIMITED, milliseconds, production_like_site, report, side_by_side

ENGINEERS, MINUTES = 50, 2
MAKE_TOKENS = f"""
from accounts.lifecycle import begin_trial, open_account
from accounts.models import ApiToken, User
from django.test import Client
for number in range({ENGINEERS}):
    user = User.objects.create_user(f"engineer{{number}}@example.com")
    begin_trial(user)
    browser = Client()
    browser.force_login(user)
    print(ApiToken.issue(open_account(user), "Load"), browser.cookies["sessionid"].value)
"""
COPY_DESIGNS = """
INSERT INTO calculations_design
  (id, workspace_id, current_id, name, part_number, project, notes, type, verdict,
   search_text, created_at, updated_at)
SELECT gen_random_uuid(), workspace_id, current_id, md5(n::text), 'P-' || n,
  'Project ' || mod(n, 20), '', type, verdict,
  'spring ' || md5(n::text), created_at, updated_at - n * interval '1 minute'
FROM calculations_design, generate_series(2, %s) n WHERE id = %s
"""
LISTS = (
    "",
    "?sort=name",
    "?project=Project+7",
    "?verdict=fail",
    "?q=spring",
    "?q=c81e728d9d",
    "?page=20",
)


def _throughput(site: Any) -> None:
    headers = {
        "Authorization": f"Bearer {site.add_user().token}",
        "Content-Type": "application/json",
    }

    def client(path: str) -> None:
        connection = http.client.HTTPConnection("127.0.0.1", site.port)
        for number in range(150):
            connection.request(
                "POST", path, json.dumps(SPRING | {"force_2": 300 + number}), headers
            )
            answer = connection.getresponse()
            assert answer.status == 200 and answer.read()

    with ThreadPoolExecutor(4) as pool:
        paths = ("/api/v1/calculate/", "/api/empty/")
        ours, empty = side_by_side(
            *(lambda path=path: list(pool.map(client, [path] * 4)) for path in paths)
        )
    detail = f"{600 / ours:.0f} against {600 / empty:.0f} requests/s"
    report(
        "Calculate route / empty authenticated view, requests/s",
        empty / ours,
        at_least=0.5,
        detail=detail,
    )


def _lists(site: Any) -> None:
    small, large = site.add_user(), site.add_user()
    for api, count in ((small, 1000), (large, 100_000)):
        site.query(
            COPY_DESIGNS,
            count,
            api.post("designs/", json={"name": "First", "inputs": SPRING}).json()["id"],
        )
    site.query("VACUUM ANALYZE")
    for query in LISTS:
        many, few = side_by_side(
            *(partial(api.get, f"designs/{query}") for api in (large, small)), rounds=25
        )
        report(
            f"List{query}: 100,000 / 1,000 designs",
            many / few,
            at_most=2,
            detail=milliseconds(many, few),
        )


class Engineer:
    """Edits about once a second, saves every ten edits or so, and orders a report for one save in
    five.
    """

    def __init__(self, api: Any, seed: int) -> None:
        self.api, self.random = api, random.Random(seed)
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors = 0
        self.saved: list[float] = []
        self.reports: list[str] = []

    def call(self, action: str, method: str, path: str, **options: Any) -> Any:
        started = time.perf_counter()
        answer = self.api.request(method, path, **options)
        self.times[action].append(time.perf_counter() - started)
        self.errors += not answer.ok
        return answer

    def work(self) -> None:
        end = time.monotonic() + 60 * MINUTES
        time.sleep(self.random.random() * 2)
        self.design = self.call(
            "save", "POST", "designs/", json={"name": "Mine", "inputs": SPRING}
        ).json()["id"]
        while time.monotonic() < end:
            time.sleep(self.random.uniform(0.5, 1.5))
            inputs = SPRING | {"force_2": self.random.randrange(200, 450)}
            self.call(
                "edit",
                "GET",
                "/calculator/compression/",
                params=inputs,
                headers={"HX-Request": "true", "HX-Target": "results"},
            )
            if self.random.random() < 0.1:
                body = {"name": "Mine", "inputs": inputs, "revision": len(self.saved) + 1}
                self.call("save", "PUT", f"designs/{self.design}/", json=body)
                self.saved.append(inputs["force_2"])  # type: ignore[arg-type]
                if self.random.random() < 0.2:
                    self.reports.append(
                        self.call("order", "POST", f"designs/{self.design}/reports/").json()["id"]
                    )

    def losses(self) -> int:
        stored = [
            self.api.get(f"designs/{self.design}/revisions/{n + 2}/").json()
            for n in range(len(self.saved))
        ]
        lost = sum(
            revision.get("inputs", {}).get("force_2") != force
            for revision, force in zip(stored, self.saved, strict=True)
        )
        return lost + sum(
            not self.api.await_report(id, seconds=600).startswith(b"%PDF") for id in self.reports
        )


def _engineers(site: Any) -> None:
    client = type(site.add_user())
    engineers = []
    for seed, line in enumerate(site.run("shell", "-v0", "-c", MAKE_TOKENS).stdout.splitlines()):
        token, session = line.split()
        engineers.append(Engineer(client(site.url, token), seed))
        engineers[-1].api.cookies["sessionid"] = session
    site.worker("--concurrency", 1)
    with ThreadPoolExecutor(ENGINEERS) as pool:
        list(pool.map(Engineer.work, engineers))
    for action in ("edit", "save", "order"):
        times = [1000 * seconds for engineer in engineers for seconds in engineer.times[action]]
        report(
            f"{ENGINEERS} engineers: {action}, p50 ms",
            median(times),
            detail=f"p95 {quantiles(times, n=20)[-1]:.0f} ms, {len(times)} requests",
        )
    report(
        f"{ENGINEERS} engineers: errors", sum(engineer.errors for engineer in engineers), at_most=0
    )
    report(
        f"{ENGINEERS} engineers: saves and reports lost",
        sum(map(Engineer.losses, engineers)),
        at_most=0,
    )


def main() -> None:
    with production_like_site(**UNLIMITED) as site:
        _throughput(site)
        _lists(site)
    with production_like_site() as site:  # with the limits that production has
        _engineers(site)
