"""The cap on heavy requests. Slots are held here as another thread's request would hold them."""

import html
import json
import re
import sys
import threading
import time

import pytest
from django.http import HttpResponse, StreamingHttpResponse
from django.test import Client, RequestFactory

from accounts.gate import caller_of
from calculations.engine import budget
from calculations.inputs.address import flattened, query, save_url, workbench_url
from calculations.models import Design
from springsite import workload
from springsite.workload import WORKLOAD, Share, share_the_process

from ..support import large
from ..support.springs import HEADLINE, example

JOB = {"force_1": 100, "force_2": 400, "stroke": 30, "limit": 1}
SYSTEM = large.system(13)
LIVE = {"HX-Request": "true", "HX-Target": "results"}
HEAVY_PANELS = ("remedies", "fix", "tolerances")
OVERLOADED = HEADLINE | {"force_2": 480}


@pytest.fixture
def hold(monkeypatch):
    monkeypatch.setattr(WORKLOAD, "heavy", {})
    return lambda *visitors: WORKLOAD.heavy.update({Share(None): name for name in visitors})


def through_the_middleware(person, view, method="post"):
    request = getattr(RequestFactory(), method)("/api/v1/anything/")
    request.user = person.user
    caller_of(request).count()
    return share_the_process(view)(request)


def test_past_the_cap_the_api_refuses_heavy_work_and_stores_nothing(owner, hold):
    calls = [
        ("search/", JOB),
        ("tolerances/", HEADLINE),
        ("calculate/?advice=1", OVERLOADED),
        ("calculate/", SYSTEM),
        ("calculate/?steps=1", [example("system")] * 40),  # by its count alone
        ("calculate/", [{f"wire_{n}": 1 for n in range(150)}] * 2),  # each gets a suggestion
        ("designs/", {"name": "Large", "inputs": SYSTEM}),
    ]
    hold("", "")
    for path, body in calls:
        answer = owner.api.post(f"/api/v1/{path}", body)
        assert (answer.status_code, answer["Retry-After"]) == (429, "2"), path
        assert "busy" in answer.json()["errors"]["request"][0]
    assert not Design.objects.exists()
    WORKLOAD.heavy.popitem()  # one slot is enough for any number of calls in a row
    assert {owner.api.post(f"/api/v1/{p}", body).status_code for p, body in calls} == {200, 201}


def test_light_requests_need_no_slot(owner, hold):
    design = owner.save(SYSTEM)
    hold("", "")
    answers = [
        owner.web.get(workbench_url(example("system")), headers=LIVE),
        owner.web.get("/calculator/compression/frames/"),
        owner.web.get("/"),
        owner.web.get("/designs/"),
        owner.api.post("/api/v1/calculate/", [HEADLINE] * 100),
        owner.api.post("/api/v1/designs/", {"name": "Small", "inputs": HEADLINE}),
        owner.api.post(f"/api/v1/designs/{design.pk}/reports/"),
        owner.web.post("/designs/delete/", {"item": design.pk}),
    ]
    assert [answer.status_code for answer in answers] == [200, 200, 200, 200, 200, 201, 202, 302]


def test_a_refused_page_keeps_its_inputs(owner, hold):
    hold("", "")
    pages = [
        f"/find/compression/?{query(JOB)}",
        workbench_url(SYSTEM),
        f"/calculator/system/frames/?{query(large.system(5))}",
        *(f"/calculator/compression/panels/{key}/?{query(OVERLOADED)}" for key in HEAVY_PANELS),
    ]
    for address in pages:
        answer = owner.web.get(address)
        assert (answer.status_code, answer["Retry-After"]) == (429, "2"), address
        assert f'href="{address}"' in html.unescape(answer.text)
    live = owner.web.post("/calculator/system/", dict(flattened(SYSTEM)), headers=LIVE)
    hints = json.loads(html.unescape(re.search('data-hints="(.*?)"', live.text)[1]))
    WORKLOAD.heavy.clear()
    assert live.status_code == 429
    assert f"{large.rate_of(SYSTEM['springs']):.1f}" in owner.web.get(hints["address"]).text


def test_a_refused_save_is_sent_again_by_its_button(owner, hold):
    hold("", "")
    refused = owner.web.post(save_url(SYSTEM), {"name": 'A "large" one', "notes": "a\r\n<b>"})
    assert refused.status_code == 429 and not Design.objects.exists()
    WORKLOAD.heavy.clear()
    fields = re.findall(r'<input type="hidden" name="(\w+)" value="(.*?)">', refused.text, re.S)
    owner.web.post(save_url(SYSTEM), {name: html.unescape(value) for name, value in fields})
    saved = Design.objects.get()
    assert (saved.name, saved.notes.splitlines()) == ('A "large" one', ["a", "<b>"])


def test_one_visitor_cannot_take_every_slot(owner, hold):
    def search(client, **where):
        sent = ("POST", "/api/v1/search/", json.dumps(JOB), "application/json")
        return client.generic(*sent, **where)

    hold("127.0.0.1")
    refused = search(Client())
    assert refused.status_code == 429 and "preview" in refused.cookies  # a retry starts no other
    assert search(Client(), REMOTE_ADDR="192.0.2.7").status_code == 200
    assert search(owner.api).status_code == 200


def test_the_slot_comes_back_on_every_path(owner, hold):
    def ending(end):
        def view(request):
            budget.claim()
            assert len(WORKLOAD.heavy) == 1
            return end()

        return view

    through_the_middleware(owner, ending(lambda: StreamingHttpResponse(iter("unread"))))
    with pytest.raises(ZeroDivisionError):
        through_the_middleware(owner, ending(lambda: 1 / 0))
    assert owner.api.post("/api/v1/calculate/", SYSTEM | {"force_2": "x"}).status_code == 400
    assert not WORKLOAD.heavy and not WORKLOAD.quick


def test_a_request_that_has_stored_something_is_not_refused(owner, hold):
    def view(request):
        owner.save()
        budget.claim()
        return HttpResponse()

    hold("", "")
    assert through_the_middleware(owner, view).status_code == 200
    assert through_the_middleware(owner, view, "get").status_code == 429


@pytest.mark.parametrize(
    ("server", "arguments", "variable", "slots"),
    [
        ("", [], "", 7),
        ("Granian", ["--interface", "wsgi", "--blocking-threads", "4", "app"], "9", 3),
        ("Granian", ["--blocking-threads-idle-timeout", "5"], "3", 2),
        ("Granian", [], "", 20),
    ],
)
def test_a_thread_is_always_left_over(settings, monkeypatch, server, arguments, variable, slots):
    settings.HEAVY_AT_ONCE = 20
    monkeypatch.setattr(sys, "argv", ["granian", *arguments])
    monkeypatch.setenv("GRANIAN_BLOCKING_THREADS", variable)
    monkeypatch.setattr(workload, "_granian_threads", workload._granian_threads.__wrapped__)
    assert workload.slots_for(RequestFactory().get("/", SERVER_SOFTWARE=server)) == slots


def test_heavy_work_waits_for_a_quick_request_but_not_for_ever(monkeypatch):
    def work():
        heavy = Share(None)
        heavy.has_slot = True
        thread = threading.Thread(target=heavy.spend, args=[1])
        thread.start()
        return thread

    monkeypatch.setattr(workload, "QUICK_SECONDS", 600)
    WORKLOAD.enter(quick := Share(None))
    try:
        starved = work()
        starved.join(30)
        assert not starved.is_alive()
        monkeypatch.setattr(workload, "LONGEST_WAIT", 60)
        waiting = work()
        time.sleep(0.1)
        assert waiting.is_alive()
    finally:
        WORKLOAD.leave(quick)
    waiting.join(30)
    assert not waiting.is_alive()
