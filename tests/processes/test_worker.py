"""What `springsite worker` does besides working."""

import pytest
from django.core.management import CommandError, call_command

from ..support.services import wait_for


def test_ping_tells_whether_a_worker_of_this_machine_is_alive(
    db, full_stack, redis, settings, monkeypatch
):
    def is_alive():
        try:
            call_command("ping", "--worker")
        except CommandError as error:
            assert "No worker is alive" in str(error)
            return False
        return True

    with pytest.raises(CommandError, match="needs REDIS_URL"):
        call_command("ping", "--worker")
    settings.REDIS_URL = redis.url
    call_command("ping")
    assert not is_alive()
    worker = full_stack().worker("--concurrency", 1)
    wait_for(is_alive)
    with monkeypatch.context() as elsewhere:
        elsewhere.setattr("socket.gethostname", lambda: "another-container")
        assert not is_alive()
    worker.stop()
    assert not is_alive()
