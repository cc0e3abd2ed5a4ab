"""How `serve`, the worker and the scheduler share out the work."""

from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from ..releases.browsing import Browser
from ..support.services import wait_for
from ..support.springs import HEADLINE

ENDED_TRIAL = """
from django.core.management import call_command
from django.utils.timezone import now
call_command("migrate")
call_command("adduser", "ended@example.com")
Workspace.objects.update(trial_ends_at=now(), granted_plan="")
"""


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


@pytest.fixture(params=["serve", "worker"])
def working(request, new_site, full_stack):
    """Starts a site whose jobs are done by `serve` itself, or by the default worker."""

    def start(**settings):
        make = new_site if request.param == "serve" else full_stack
        site = make(DJANGO_SETTINGS_MODULE="tests.support.poisoned_settings", **settings).serve()
        site.output = lambda: "".join(process.output for process in site.processes)
        if request.param == "worker":
            site.worker()
        return site, site.add_user()

    return start


def order_list(api, name):
    answer = api.post("batches/", files={"file": (name, "d,D,n\n4,40,10\n")})
    assert answer.status_code == 202, answer.text
    return lambda: api.get(f"batches/{answer.json()['id']}/").json()


def test_lists_hold_up_no_report_and_neither_holds_up_mail(working):
    site, api = working()
    lists = [order_list(api, f"Endless {number}.csv") for number in range(5)]
    wait_for(lambda: lists[0]()["status"] == "running")
    api.await_report(api.order_report(HEADLINE, kind="dxf"))
    assert [state()["status"] for state in lists] == ["running", *["queued"] * 4]
    if "REDIS_URL" not in site.env:  # a worker's reports and mail take turns in one slot
        report = api.order_report(HEADLINE, "Endless")
        wait_for(lambda: api.report(report)["status"] == "running")
    Browser(site.url).submit("/accounts/password/reset/", {"email": api.email})
    wait_for(lambda: f"To: {api.email}" in site.output(), what="the mail")


def test_a_job_past_the_time_limit_fails_and_the_next_runs(working):
    _, api = working(SPRINGSITE_JOB_SECONDS=1, SPRINGSITE_JOB_LEASE_SECONDS=2)
    first, second = order_list(api, "Endless 1.csv"), order_list(api, "Endless 2.csv")
    wait_for(lambda: first()["status"] == "failed" and second()["status"] != "queued")
    assert "past the time limit of 1 s" in first()["error"]


@pytest.mark.parametrize("by", ["serve", "scheduler"])
def test_chores_run_after_a_start_and_leave_nothing_in_the_working_folder(
    new_site, full_stack, tmp_path, by
):
    settings = {"SPRINGSITE_JOB_LEASE_SECONDS": 1, "SPRINGSITE_DATA_DIR": tmp_path / "data"}
    site = (new_site if by == "serve" else full_stack)(**settings)
    site.run("shell", "-c", ENDED_TRIAL)
    worker = site.serve().web if by == "serve" else site.worker("--concurrency", 1)
    if by == "scheduler":
        site.start("springsite", "scheduler")
    wait_for(lambda: "To: ended@example.com" in worker.output, what="the trial's last mail")
    assert set(site.folder.iterdir()) == {process.log for process in site.processes}
    if by == "serve":
        assert f"{site.url}/pricing/" in worker.output
        children = worker.children()
        worker.popen.kill()  # the parent alone
        assert children
        wait_for(lambda: not any(map(is_running, children)), 10, "its children to end")


def is_running(pid):
    status = Path(f"/proc/{pid}/status")
    return status.exists() and "zombie" not in status.read_text()


def test_serve_leaves_nothing_in_the_temporary_folder(new_site, tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    site = new_site(TMPDIR=scratch).serve()
    api = site.add_user()
    api.await_report(api.order_report(HEADLINE))
    assert list(scratch.rglob("weasyprint*"))
    site.web.popen.terminate()
    wait_for(lambda: not list(scratch.iterdir()), what="an empty folder")
