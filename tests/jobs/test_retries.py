"""When a job is tried again, and when it is not."""

from datetime import timedelta

import pytest
from django.core.mail import EmailMessage
from django.utils import timezone

from jobs import running, sweeper
from jobs.mail import OutboxBackend
from jobs.models import OutgoingMail
from jobs.tasks import run_job

from ..support.mail_sink import MailSink


@pytest.fixture
def broker(db, monkeypatch):
    """The arguments of each message that is sent."""
    sent = []
    monkeypatch.setattr("celery.Celery.send_task", lambda _, name, args, **__: sent.append(args))
    monkeypatch.setattr("django.db.transaction.on_commit", lambda call: call())
    monkeypatch.setattr("jobs.tasks.close_old_connections", lambda: None)
    return sent


@pytest.fixture
def server(settings):
    with MailSink() as sink:
        settings.OUTBOX_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", sink.port
        yield sink


@pytest.fixture
def mail(broker, server):
    OutboxBackend().send_messages([EmailMessage("Hello", "Text", to=["to@example.com"])])
    return OutgoingMail.objects.get()


def deliver(broker, mail):
    while broker:
        run_job(*broker.pop(0))
    mail.refresh_from_db()
    return mail.status, mail.attempts


def test_the_repeats_of_a_backlog_make_one_try(broker, server, mail, clock):
    server.replies["RCPT"] = "451 later"
    for _ in range(12):
        clock(minutes=1)
        sweeper.sweep()
    assert len(broker) == 13
    assert deliver(broker, mail) == ("queued", 1)
    del server.replies["RCPT"]
    clock(seconds=3)
    sweeper.sweep()
    assert deliver(broker, mail) == ("done", 2)


def test_a_message_of_the_first_release_is_taken(server, mail):
    OutgoingMail.objects.update(claim=3, attempts=3)
    assert deliver([("jobs.OutgoingMail", str(mail.pk))], mail) == ("done", 4)
    assert len(server.messages) == 1


def test_a_job_reopened_from_an_outdated_object_is_taken(broker, mail):
    broker.clear()
    OutgoingMail.objects.update(status="failed", claim=20, attempts=20)
    running.reopen(mail)
    assert deliver(broker, mail) == ("done", 1)


def test_mail_is_tried_twenty_times_over_twelve_hours(broker, server, mail, clock):
    server.replies["MAIL"] = "421 busy"
    while deliver(broker, mail)[0] == "queued":
        clock(seconds=(mail.due_at - timezone.now()).total_seconds())
        sweeper.sweep()
    assert mail.attempts == 20
    assert abs(mail.finished_at - mail.created_at - timedelta(hours=12)) < timedelta(minutes=5)


@pytest.mark.parametrize("command", ["AUTH", "MAIL", "RCPT", "DATA", "END"])
@pytest.mark.parametrize(("code", "status"), [(550, "failed"), (450, "queued")])
def test_only_a_passing_refusal_is_tried_again(
    broker, server, mail, settings, command, code, status
):
    settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "user", "password"
    server.replies[command] = f"{code} not\0 so"
    assert deliver(broker, mail) == (status, 1)
    assert ("550 not so" in mail.error) == (status == "failed")
    assert mail.message["subject"] == "Hello"  # so that the operator can send it again
