from __future__ import annotations

import logging
from collections.abc import Sequence
from smtplib import SMTPRecipientsRefused, SMTPResponseException
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.utils.encoding import force_str

from .models import JobError, OutgoingMail
from .running import submit

logger = logging.getLogger(__name__)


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
    try:
        EmailMessage(**mail.message, connection=get_connection(settings.OUTBOX_BACKEND)).send()
    except (SMTPResponseException, SMTPRecipientsRefused) as error:
        code, words = reply_in(error)
        if code < 500:
            raise
        logger.error("The mail server refused a mail with %d", code, extra={"job": str(mail.pk)})
        raise JobError(f"The mail server refused it: {code} {words}") from None
    return {"message": {}}


def reply_in(error: SMTPResponseException | SMTPRecipientsRefused) -> tuple[int, str]:
    """The server's code and words. Of several recipients' it is the least final."""
    if isinstance(error, SMTPRecipientsRefused):
        code, words = min(error.recipients.values())
        text = force_str(words, errors="replace")
    else:
        code, text = error.smtp_code, force_str(error.smtp_error, errors="replace")
    return code, "".join(filter(str.isprintable, " ".join(text.split())))[:300]
