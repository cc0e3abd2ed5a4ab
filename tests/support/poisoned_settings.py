"""Settings for a worker whose process dies on any design named Poison."""

import os
import signal

from celery.signals import worker_process_init

from springsite.settings import *  # noqa: F403


@worker_process_init.connect
def poison(**_):
    from reports import rendering

    render = rendering.render
    rendering.render = lambda report: (
        os.kill(os.getpid(), signal.SIGKILL) if report.revision.name == "Poison" else render(report)
    )
