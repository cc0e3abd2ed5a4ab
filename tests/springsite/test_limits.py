import io
import json
import logging

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.handlers.wsgi import WSGIRequest
from django.test import Client, RequestFactory

from accounts.access import Refusal
from springsite.bodies import reading_whole_bodies
from springsite.logs import JsonFormatter
from springsite.middleware import trusted_proxy

from ..support.springs import HEADLINE


def test_an_oversized_body_is_refused_unread(owner):
    answer = owner.api.post("/api/v1/calculate/", {"type": "x" * 2**20})
    assert (answer.status_code, "1 MB" in answer.json()["errors"]["request"][0]) == (413, True)
    assert owner.web.post("/spreadsheets/", {}, CONTENT_LENGTH=str(30 * 2**20)).status_code == 413
    assert owner.web.post("/designs/import/", {}, CONTENT_LENGTH=str(2**31)).status_code == 413
    assert (
        owner.api.post("/api/v1/designs/import/", {"pad": "x" * 2**21}).status_code == 400
    )  # an import may be larger


@pytest.mark.parametrize("kind", ["visitor", "user", "token"])
def test_each_kind_of_caller_has_a_rate(owner, person, settings, monkeypatch, kind):
    monkeypatch.setattr("accounts.limits.time", type("Still", (), {"time": lambda: 30}))
    settings.RATE_LIMITS = settings.RATE_LIMITS | {kind: 2}
    client = {"visitor": Client(), "user": owner.web, "token": owner.api}[kind]
    if kind == "visitor":
        client.get("/")  # which starts the preview that they are counted by
    answers = [
        client.generic("POST", "/api/v1/calculate/", json.dumps(HEADLINE), "application/json")
        for _ in range(3)
    ]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert answers[-1]["Retry-After"] == "30"
    assert person().api.post("/api/v1/calculate/", HEADLINE).status_code == 200


@pytest.mark.parametrize(
    ("peer", "forwarded", "believed"),
    [
        ("10.0.0.1", "198.51.100.7", "198.51.100.7"),
        ("10.0.0.1", "1.2.3.4, 198.51.100.7, 10.0.0.2", "198.51.100.7"),
        ("10.0.0.1", "rubbish", "10.0.0.1"),
        ("203.0.113.5", "198.51.100.7", "203.0.113.5"),
    ],
)
def test_forwarded_headers_count_only_from_a_known_proxy(settings, peer, forwarded, believed):
    settings.TRUSTED_PROXIES = ["10.0.0.0/24"]
    request = RequestFactory().get(
        "/", REMOTE_ADDR=peer, HTTP_X_FORWARDED_FOR=forwarded, HTTP_X_FORWARDED_PROTO="https"
    )
    trusted_proxy(lambda request: None)(request)
    assert (request.META["REMOTE_ADDR"], request.is_secure()) == (believed, peer == "10.0.0.1")


@pytest.fixture
def https_only(settings):
    settings.SECURE_SSL_REDIRECT, settings.TRUSTED_PROXIES = True, ["10.0.0.1"]


def test_a_proxy_that_is_not_trusted_is_named_and_not_redirected(https_only, client):
    via_proxy = {"X-Forwarded-Proto": "https"}
    answer = client.get("/pricing/", headers=via_proxy, REMOTE_ADDR="10.0.0.2")
    assert answer.status_code == 400 and "10.0.0.2, to SPRINGSITE_TRUSTED_PROXIES" in answer.text
    assert client.get("/healthz", headers=via_proxy, REMOTE_ADDR="10.0.0.2").status_code == 200
    for peer in ("10.0.0.1", "::ffff:10.0.0.1"):
        assert client.get("/pricing/", headers=via_proxy, REMOTE_ADDR=peer).status_code == 200


def test_a_proxy_that_does_not_say_https_redirects_a_browser_only_once(https_only, client):
    first = client.get("/pricing/", REMOTE_ADDR="10.0.0.1")
    [cookie] = first.cookies.values()
    assert (first.status_code, cookie["secure"]) == (301, True)  # so plain HTTP never sends it
    second = client.get("/pricing/", REMOTE_ADDR="10.0.0.1")
    assert second.status_code == 400 and "X-Forwarded-Proto: https" in second.text
    assert "TRUSTED_PROXIES" not in second.text


def test_a_host_name_as_the_trusted_proxy_is_explained(settings):
    settings.TRUSTED_PROXIES = ["nginx"]
    with pytest.raises(ImproperlyConfigured, match="SPRINGSITE_TRUSTED_PROXIES holds “nginx”"):
        trusted_proxy(lambda request: None)


def test_an_import_in_chunks_is_read_as_it_comes_up_to_its_limit(settings):
    settings.LARGEST_UPLOAD, settings.LARGEST_IMPORT = 2**17, 2**20

    def received(size):
        body = io.BytesIO(b"x" * size)

        def application(environ, start_response):
            assert body.tell() < 2**19
            return WSGIRequest(environ).read()

        environ = {"REQUEST_METHOD": "POST", "PATH_INFO": "/api/v1/designs/import/"}
        environ |= {"wsgi.input": body, "wsgi.input_terminated": True}
        return reading_whole_bodies(application)(environ, None)

    assert received(2**20) == b"x" * 2**20
    with pytest.raises(Refusal, match="at most 1 MB"):
        received(2**21)


def test_logs_hold_no_secrets():
    record = logging.makeLogRecord({"msg": "redis://:hunter2@host and spr_0123abc and sk_live_xyz"})
    assert (
        json.loads(JsonFormatter().format(record))["message"]
        == "redis://[secret]@host and [secret] and [secret]"
    )


def test_metrics_need_their_token_and_show_the_queue(owner, client, settings, run_jobs):
    assert client.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 401
    settings.METRICS_TOKEN, headers = "scrape", {"Authorization": "Bearer scrape"}
    owner.api.post(f"/api/v1/designs/{owner.save().pk}/reports/", {"kind": "dxf"})
    assert (
        'springsite_queue_depth{kind="report"} 1.0' in client.get("/metrics", headers=headers).text
    )
    run_jobs()
    assert (
        'springsite_render_seconds{kind="report",quantile="0.95"}'
        in client.get("/metrics", headers=headers).text
    )


def test_error_pages_are_in_the_sites_look_and_json_for_the_api(client):
    assert "site-header" in client.get("/nowhere/").text
    assert list(client.get("/api/v1/nowhere/").json()["errors"]) == ["request"]
    assert "unsafe" not in client.get("/").headers["Content-Security-Policy"]
