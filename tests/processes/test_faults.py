"""Parts die, and nothing accepted is lost. Each test has its own processes, ports and data."""

import resource
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
from celery import Celery

from ..support import services
from ..support.mail_sink import MailSink
from ..support.services import ROOT, Api, wait_for
from ..support.springs import HEADLINE, example

QUICK = {"SPRINGSITE_JOB_LEASE_SECONDS": 5}


def stored_files(site):
    return [path for path in (site.folder / "data" / "files").rglob("*") if path.is_file()]


def post_form(site, address, **fields):
    browser = Api(site.url)
    browser.get(address)
    return browser.post(
        address, data={"csrfmiddlewaretoken": browser.cookies["csrftoken"], **fields}
    )


def test_a_worker_killed_in_mid_render(full_stack):
    site = full_stack().serve()  # with the lease that production has
    api, worker = site.add_user(), site.worker()
    report = api.order_report(example("system"))
    wait_for(lambda: api.report(report)["status"] == "running", pause=0.02)
    worker.stop()
    site.worker()
    assert api.await_report(report, seconds=90).startswith(b"%PDF")
    assert (site.query("SELECT attempts FROM reports_report"), len(stored_files(site))) == (
        [(2,)],
        1,
    )


def test_redis_dies_and_comes_back_empty(full_stack, redis):
    site = full_stack().serve()
    api = site.add_user()
    site.worker()
    api.await_report(api.order_report(HEADLINE))
    backlog = [api.order_report(HEADLINE) for _ in range(5)]
    redis.stop()

    assert Api(site.url).post("calculate/", json=HEADLINE).json()["results"]["rate"] == 4
    meanwhile = api.order_report(HEADLINE)
    assert post_form(site, "/accounts/login/", login=api.email, password=api.password).url.endswith(
        "/designs/"
    )
    assert api.get("/readyz").json() == {"database": "ok", "redis": "unreachable"}

    redis.start()
    wait_for(
        lambda: all(api.report(id)["status"] == "done" for id in (*backlog, meanwhile)),
        90,
        pause=0.5,
    )
    assert (
        site.query("SELECT DISTINCT attempts FROM reports_report"),
        len(stored_files(site)),
    ) == ([(1,)], 7)


def test_a_task_delivered_twice(full_stack, redis):
    site = full_stack().serve()
    api = site.add_user()
    report = api.order_report(HEADLINE)
    with Celery(broker=redis.url, set_as_current=False) as sender:
        for _ in range(3):
            sender.send_task("jobs.tasks.run_job", ("reports.Report", report), queue="reports")
    site.worker()
    api.await_report(report)
    wait_for(lambda: redis.client.llen("reports") == 0)
    assert (site.query("SELECT attempts FROM reports_report"), len(stored_files(site))) == (
        [(1,)],
        1,
    )


def test_a_job_that_kills_its_worker_fails_after_three_tries_and_blocks_no_other(full_stack):
    site = full_stack(
        DJANGO_SETTINGS_MODULE="tests.support.poisoned_settings", PYTHONPATH=ROOT, **QUICK
    ).serve()
    api = site.add_user()
    site.worker("--concurrency", 1)
    poison, sound = api.order_report(HEADLINE, "Poison"), api.order_report(HEADLINE)
    assert api.await_report(sound).startswith(b"%PDF")
    api.await_report(poison, "failed")
    assert "tried 3 times" in api.report(poison)["error"]


def test_the_embedded_worker_takes_up_its_jobs_after_a_kill(new_site):
    site = new_site(**QUICK).serve()
    api = site.add_user()
    reports = [api.order_report(HEADLINE) for _ in range(3)]
    site.web.stop()
    site.serve()
    assert all(api.await_report(report).startswith(b"%PDF") for report in reports)


def test_postgresql_down_gives_a_503_and_service_resumes_unaided(new_site, redis):
    own = services.Postgres()
    try:
        site = new_site(DATABASE_URL=own.url("postgres"), REDIS_URL=redis.url, **QUICK).serve()
        api = site.add_user()
        site.worker("--concurrency", 1)
        api.await_report(api.order_report(HEADLINE, kind="sheet"))
        browser = Api(site.url)
        browser.cookies["sessionid"] = "a" * 32
        own.stop()
        answers = [
            api.get("designs/"),
            api.post("designs/", json={}),
            browser.get("/designs/"),
            browser.get("/"),
            api.get("/readyz"),
        ]
        assert [answer.status_code for answer in answers] == [503] * 5
        assert "cannot be reached" in answers[2].text and api.get("/healthz").ok
        own.start()
        assert all(api.get("designs/").ok for _ in range(12))  # every thread has reconnected
        assert api.await_report(api.order_report(HEADLINE, kind="sheet")).startswith(b"%PDF")
    finally:
        own.close()


@pytest.mark.parametrize("database", ["SQLite", "PostgreSQL"])
def test_no_acknowledged_save_is_lost_and_of_two_rivals_one_wins(new_site, full_stack, database):
    site = (new_site if database == "SQLite" else full_stack)().serve()
    api, acknowledged = site.add_user(), []
    design = api.post("designs/", json={"name": "A", "inputs": HEADLINE}).json()
    with ThreadPoolExecutor(6) as pool:
        rivals = pool.map(
            lambda _: (
                Api(site.url, api.token).put(f"designs/{design['id']}/", json=design).status_code
            ),
            range(6),
        )
        assert sorted(rivals) == [200] + [409] * 5

    def keep_saving():
        own = Api(site.url, api.token)
        for _ in range(2000):
            try:
                acknowledged.append(
                    own.post("designs/", json={"name": "B", "inputs": HEADLINE}).json()["id"]
                )
            except requests.RequestException:
                return

    savers = [threading.Thread(target=keep_saving) for _ in range(3)]
    for saver in savers:
        saver.start()
    wait_for(lambda: len(acknowledged) > 30, pause=0.01)
    site.web.stop()
    for saver in savers:
        saver.join()
    site.serve()
    assert {api.get(f"designs/{id}/").json()["results"]["rate"] for id in acknowledged} == {4}


def test_a_full_disk_gives_a_clear_error_and_no_half_written_file(full_stack):
    site = full_stack(**QUICK).serve()
    api = site.add_user()
    # The kernel refuses writes past this size, as it does on a full disk.
    cramped = site.worker(
        "--concurrency",
        1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
    )
    design = api.post("designs/", json={"name": "A", "inputs": HEADLINE}).json()["id"]
    report = api.post(f"designs/{design}/reports/", json={"kind": "dxf"}).json()["id"]
    api.await_report(report, "failed")
    assert ("disk is full" in api.report(report)["error"], stored_files(site)) == (True, [])
    cramped.stop()
    site.worker("--concurrency", 1)
    assert api.post(f"designs/{design}/reports/", json={"kind": "dxf"}).json()["id"] == report
    api.await_report(report)


def test_mail_waits_for_a_dead_server(new_site):
    port = services.free_port()
    site = new_site(EMAIL_URL=f"smtp://127.0.0.1:{port}", **QUICK).serve()
    assert post_form(
        site, "/accounts/signup/", email="new@example.com", password1="coil-and-wire-9"
    ).ok
    wait_for(lambda: "ConnectionRefusedError" in site.web.output)
    with MailSink(port) as sink:
        wait_for(lambda: sink.messages)
        time.sleep(2)
    assert ["confirm-email" in message for message in sink.messages] == [True]
