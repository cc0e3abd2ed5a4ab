from __future__ import annotations

import os
import signal
import sys
import threading
from argparse import ArgumentParser
from typing import Any

import waitress
from celery.beat import EmbeddedService
from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command

from jobs import sweeper
from jobs.lanes import Lanes
from springsite.celery import app
from springsite.environment import text
from springsite.workload import SERVE_THREADS


class Command(BaseCommand):
    help = "Migrates and serves the site. Without REDIS_URL it also runs the worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000, help="0 picks a free one")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        from springsite.wsgi import application

        call_command("migrate", verbosity=0)
        try:
            server = waitress.create_server(
                application,
                host=host,
                port=port,
                threads=SERVE_THREADS,
                ident="",
                clear_untrusted_proxy_headers=False,  # springsite.middleware decides whom to trust
                max_request_body_size=settings.LARGEST_IMPORT + 2**16,
            )
        except (OSError, ValueError) as error:
            raise CommandError(
                f"Cannot listen on {host}:{port} ({error}). Try another --port."
            ) from None

        address = self._admit(host, getattr(server, "effective_port", port))
        if not settings.REDIS_URL:
            start_embedded_worker()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        self.stdout.write(
            f"Springsite is running at {address}/\nIts data is in {settings.DATA_DIR}"
        )
        self.stdout.flush()
        server.run()
        os._exit(0)  # a report in mid-render is taken up again at the next start

    def _admit(self, host: str, port: int) -> str:
        """Outside production, the address we were told to listen on is a valid host name."""
        everywhere = host in ("0.0.0.0", "::")
        name = "127.0.0.1" if everywhere else f"[{host}]" if ":" in host else host
        address = f"http://{name}:{port}"
        if not settings.PRODUCTION:
            settings.ALLOWED_HOSTS.append("*" if everywhere else name)
            settings.SITE_URL = text("SPRINGSITE_URL", address).rstrip("/")
        return address


def start_embedded_worker() -> None:
    Lanes().start()
    sweeper.start(queue_was_lost=True)
    # Unless it is told, an embedded beat ignores that setting and keeps a file.
    beat: Any = EmbeddedService(app, thread=True, scheduler_cls=settings.CELERY_BEAT_SCHEDULER)
    # The jobs that were left over, and the first pages, go first.
    later = threading.Timer(settings.JOB_LEASE_SECONDS, beat.start)
    later.daemon = True
    later.start()
