"""A warm report against springcalc's PDF, and a real worker's memory after 200."""

from __future__ import annotations

import re
import time
from pathlib import Path
from statistics import median

from .engine import SPRING
from .measuring import UNLIMITED, milliseconds, peer, production_like_site, report

COUNT = 200


def _peak_megabytes(pid: int) -> float:
    return int(re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1024


def main() -> None:
    with production_like_site(**UNLIMITED) as site:
        api, worker = site.add_user(), site.worker("--concurrency", 1)
        api.await_report(api.order_report(SPRING))
        [child] = worker.children()
        theirs = peer("springcalc-pdf")
        for number in range(1, COUNT):
            api.order_report(SPRING | {"force_2": 300 + number / 2})
        deadline = time.monotonic() + 20 * COUNT
        while (
            site.query("SELECT 1 FROM reports_report WHERE status <> 'done'")
            and time.monotonic() < deadline
        ):
            time.sleep(2)
        times = site.query(
            "SELECT seconds FROM reports_report WHERE status = 'done' ORDER BY finished_at"
        )
        assert len(times) == COUNT and worker.children() == [child]
        ours, theirs = (
            median(seconds for (seconds,) in times[1:]),
            (theirs + peer("springcalc-pdf")) / 2,
        )
        report(
            "Warm full report / springcalc's PDF",
            ours / theirs,
            at_most=0.6,
            detail=milliseconds(ours, theirs),
        )
        report(
            f"Worker's peak memory after {COUNT} reports, MB", _peak_megabytes(child), at_most=300
        )
