"""A process that runs tasks for `springsite serve`, one at a time.

Unlike a thread, it can be stopped, and it does not share the interpreter's lock with requests.
The child imports this file before Django is set up, so it imports no model.
"""

from __future__ import annotations

import logging
import multiprocessing
import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple, NoReturn

import django
from celery import current_app
from django import db
from django.conf import settings
from django.utils.module_loading import import_string

logger = logging.getLogger(__name__)


class Call(NamedTuple):
    queue: str
    task: str
    args: list[Any]
    kwargs: dict[str, Any]


def queued_calls() -> Iterator[Call]:
    """Empties this process's own broker, which is in memory."""
    with current_app.connection_or_acquire() as broker:
        for queue in list(current_app.amqp.queues):
            while message := broker.default_channel.basic_get(queue, no_ack=True):
                args, kwargs, _ = message.decode()
                yield Call(queue, message.headers["task"], args, kwargs)


class Child:
    def __init__(self, niceness: int) -> None:
        # A fork would inherit the locks and database connections of the other threads.
        context = multiprocessing.get_context("spawn")
        self.pipe, other_end = context.Pipe()
        # It is killed and so cannot tidy up, but WeasyPrint keeps a temporary folder.
        self.scratch = tempfile.mkdtemp(prefix="springsite-job-")
        arguments = (other_end, settings.SITE_URL, niceness, self.scratch)
        self.process = context.Process(target=_work, args=arguments, daemon=True)
        with other_end:
            self.process.start()
        self.pipe.recv()  # its start does not count towards a task's time

    def run(self, call: Call) -> list[Call]:
        """Returns what the task has queued. Raises EOFError or OSError if the child is lost."""
        self.pipe.send(call)
        if not self.pipe.poll(settings.CELERY_TASK_TIME_LIMIT):
            raise TimeoutError("it ran past the time limit")
        further: list[Call] = self.pipe.recv()
        return further

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()
        shutil.rmtree(self.scratch, ignore_errors=True)


def _work(pipe: Connection, site_url: str, niceness: int, scratch: str) -> None:
    tempfile.tempdir = scratch
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's business
    signal.signal(signal.SIGTERM, lambda *_: _leave(scratch))
    threading.Thread(target=_end_with_parent, args=[scratch], daemon=True).start()
    django.setup()
    settings.SITE_URL = site_url  # only the parent knows its port
    if hasattr(os, "nice"):
        os.nice(niceness)
    with suppress(EOFError, ConnectionError):  # the parent has gone
        pipe.send(None)
        while True:
            _run(pipe.recv())
            pipe.send(list(queued_calls()))
    _leave(scratch)


def _run(call: Call) -> None:
    try:
        import_string(call.task)(*call.args, **call.kwargs)
    except Exception:
        logger.exception("The task %s failed", call.task)
    db.connections.close_all()


def _end_with_parent(scratch: str) -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        _leave(scratch)  # a job that is under way is taken up again at the next start


def _leave(scratch: str) -> NoReturn:
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)
