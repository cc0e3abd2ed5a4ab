import pytest
from django.db import connection
from stripe import RequestsClient

from ..support.buyers import subscribe


@pytest.fixture
def stripe(stripe, monkeypatch):
    """Every test that uses this also fails if Stripe is called inside a transaction."""
    send, calls_in_transaction = RequestsClient.request, []

    def request(self, method, url, *more, **options):
        if not all(block._from_testcase for block in connection.atomic_blocks):
            calls_in_transaction.append(url)
        return send(self, method, url, *more, **options)

    monkeypatch.setattr(RequestsClient, "request", request)
    monkeypatch.setattr(RequestsClient, "_sleep_time_seconds", lambda *_: 0)  # before a retry
    yield stripe
    assert not calls_in_transaction


@pytest.fixture
def payer(person, stripe):
    return subscribe(person("lapsed"), stripe, "team month")
