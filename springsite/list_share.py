"""Keeps one of a worker's slots free of lists, each of which can take minutes."""

from __future__ import annotations

from typing import Any

from celery import signals
from celery.bootsteps import StartStopStep
from celery.worker import state

from jobs.running import LISTS

LOOK_SECONDS = 0.2


def _is_list(request: Any) -> bool:
    return bool(request.delivery_info.get("routing_key") == LISTS)


class ListShare(StartStopStep):
    """Stops listening to the lists' queue while it has its share, so another worker can."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer: Any = None

    def __init__(self, parent: Any, **options: Any) -> None:
        super().__init__(parent, **options)
        queues = set(parent.app.amqp.queues.consume_from)
        self.consumer, self.share = parent, parent.controller.concurrency - 1
        self.enabled = queues > {LISTS} and self.share > 0

    def start(self, parent: Any) -> None:
        signals.task_received.connect(self.on_received)
        self.timer = parent.timer.call_repeatedly(LOOK_SECONDS, self.adjust)

    def stop(self, parent: Any) -> None:
        if self.timer:
            self.timer.cancel()

    def on_received(self, request: Any, **_: Any) -> None:
        if _is_list(request):
            self.adjust(arriving=1)  # it is not yet among the reserved

    def adjust(self, arriving: int = 0) -> None:
        has_room = sum(map(_is_list, state.reserved_requests)) + arriving < self.share
        if has_room != self.consumer.task_consumer.consuming_from(LISTS):
            change = self.consumer.add_task_queue if has_room else self.consumer.cancel_task_queue
            change(LISTS)
