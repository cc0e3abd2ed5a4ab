from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend

from .models import OutgoingMail
from .running import submit


class OutboxBackend(BaseEmailBackend):
    """Stores plain-text mail for a worker to send, so that a dead mail server fails no request."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        for mail in email_messages:
            mail.message()  # refuses a line break in a header now, not in the worker
            message = {
                "subject": str(mail.subject),
                "body": str(mail.body),
                "from_email": mail.from_email,
                "to": mail.to,
                "headers": mail.extra_headers,
            }
            submit(OutgoingMail.objects.create(message=message))
        return len(email_messages)


def deliver(mail: OutgoingMail) -> dict[str, Any]:
    EmailMessage(**mail.message, connection=get_connection(settings.OUTBOX_BACKEND)).send()
    return {"message": {}}
