from __future__ import annotations

from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.urls import reverse

from .models import NewsSubscriber


def link(route: str, *arguments: object) -> str:
    return settings.SITE_URL + reverse(route, args=arguments)


def send(
    template: str, to: str, context: dict[str, Any], headers: dict[str, str] | None = None
) -> None:
    """The subject is the template's first paragraph, on one line whatever users' text it holds."""
    subject, _, body = render_to_string(f"mail/{template}.txt", context).partition("\n---\n")
    EmailMessage(" ".join(subject.split()), body, to=[to], headers=headers).send()


def send_news(template: str, subscriber: NewsSubscriber, context: dict[str, Any]) -> None:
    leave = link("news_unsubscribe", subscriber.key)
    headers = {
        "List-Unsubscribe": f"<{leave}>",
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
    }
    send(template, subscriber.email, {**context, "unsubscribe": leave}, headers)
