"""Tells the operator what only they can mend, and the buyer what has happened."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.core.cache import cache
from django.utils import timezone
from stripe import StripeError

from .. import mail
from .client import described, is_outage
from .models import Customer, Problem

logger = logging.getLogger(__name__)
#: A revoked key fails for every customer, and one mail says so well enough.
BETWEEN_MAILS = timedelta(hours=1)


@contextmanager
def reporting(customer: Customer, action: str) -> Iterator[None]:
    """A refusal is raised again, and stays a problem until the same action succeeds."""
    earlier = Problem.objects.filter(customer=customer, topic=action)
    try:
        yield
    except StripeError as error:
        if is_outage(error):
            logger.warning(
                "Stripe was not reached to %s (%s): %s", action, customer, described(error)
            )
        else:
            text = f"Stripe refused to {action}: {described(error)}"
            _log(customer, text)
            if not earlier.filter(is_open=True).update(text=text):
                _open(customer, action, text)
        raise
    earlier.delete()


def report_once(customer: Customer, topic: str, text: str) -> None:
    """For what each fetch finds again. Once the operator has closed it, it stays closed."""
    if not Problem.objects.filter(customer=customer, topic=topic).exists():
        _log(customer, text)
        _open(customer, topic, text)


def for_the_buyer(error: StripeError) -> str:
    if is_outage(error):
        return "Stripe could not be reached. Try again in a few minutes."
    ask = f" You can ask at {settings.CONTACT_EMAIL}." if settings.CONTACT_EMAIL else ""
    return (
        "Stripe refused this site's request. That is not your doing, and it has been reported "
        f"to the site's operator.{ask}"
    )


def _log(customer: Customer, text: str) -> None:
    logger.error("%s (workspace %s, %s)", text, customer.workspace_id, customer)


def _open(customer: Customer, topic: str, text: str) -> None:
    now = timezone.now()
    was_just_told = Problem.objects.filter(opened_at__gt=now - BETWEEN_MAILS).exists()
    problem, _ = Problem.objects.update_or_create(
        customer=customer, topic=topic, defaults={"text": text, "is_open": True, "opened_at": now}
    )
    # The rows alone cannot tell, as a problem that has passed is deleted.
    is_due = not was_just_told and cache.add("billing-mail", 1, BETWEEN_MAILS.seconds)
    if settings.CONTACT_EMAIL and is_due:
        context = {"problem": problem, "link": mail.link("admin:billing_problem_changelist")}
        mail.send("billing_problem", settings.CONTACT_EMAIL, context)
