"""What a live update costs the server, and how long a user waits for it."""

from __future__ import annotations

import gzip
import http.client
import shutil
from collections.abc import Callable
from itertools import count
from statistics import median
from typing import Any
from urllib.parse import urlencode

from playwright.sync_api import sync_playwright

from .engine import SPRING
from .measuring import UNLIMITED, milliseconds, production_like_site, report, side_by_side

#: From the key going down to the second frame after the results have changed.
TIMER = """() => { window.painted = new Promise((resolve) => addEventListener("keydown", (key) => {
  new MutationObserver((_, observer) => {
    observer.disconnect();
    const stop = () => resolve(performance.now() - key.timeStamp);
    requestAnimationFrame(() => requestAnimationFrame(stop));
  }).observe(document.getElementById("results"), { childList: true });
}, { once: true })); }"""


def _server_cost(site: Any) -> None:
    connection, numbers = http.client.HTTPConnection("127.0.0.1", site.port), count()
    headers = {"HX-Request": "true", "HX-Target": "results"}

    def hundred(path: Callable[[], str]) -> None:
        for _ in range(100):
            connection.request("GET", path(), headers=headers)
            answer = connection.getresponse()
            assert answer.status == 200 and answer.read()
            if cookie := answer.getheader("Set-Cookie"):
                headers["Cookie"] = cookie.partition(";")[0]

    def update() -> str:
        return "/calculator/compression/?" + urlencode(
            SPRING | {"force_2": 300 + next(numbers) / 10}
        )

    live, bare = side_by_side(lambda: hundred(update), lambda: hundred(lambda: "/bare/"))
    report(
        "Live update / bare Django view",
        live / bare,
        at_most=8,
        detail=milliseconds(live / 100, bare / 100),
    )


def _in_the_browser(site: Any) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        page, scripts = browser.new_page(viewport={"width": 1440, "height": 900}), []
        page.on(
            "response", lambda r: scripts.append(r) if r.request.resource_type == "script" else None
        )
        page.goto(f"{site.url}/calculator/compression/", wait_until="networkidle")
        page.click("#f-force_2")
        page.keyboard.press("End")
        page.keyboard.type(".")
        waits = []
        for key in ["5", "Backspace"] * 20:
            page.wait_for_timeout(200)
            page.evaluate(TIMER)
            page.keyboard.press(key)
            waits.append(page.evaluate("painted"))
        report(
            "Keystroke to painted result, median ms",
            median(waits),
            at_most=150,
            detail=f"slowest {max(waits):.0f} ms",
        )
        report(
            "Script, KB compressed",
            sum(len(gzip.compress(r.body())) for r in scripts) / 1000,
            at_most=100,
        )


def main() -> None:
    with production_like_site(**UNLIMITED) as site:
        _server_cost(site)
        _in_the_browser(site)
