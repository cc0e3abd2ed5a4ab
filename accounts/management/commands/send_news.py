from __future__ import annotations

from argparse import ArgumentParser, FileType
from typing import Any, TextIO

from django.core.management import BaseCommand
from django.db import transaction

from accounts import mail
from accounts.models import NewsSubscriber


class Command(BaseCommand):
    help = "Sends product news to everyone who has confirmed their subscription."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("subject")
        parser.add_argument("file", type=FileType(encoding="utf-8"), help="the plain text")

    @transaction.atomic
    def handle(self, *args: Any, subject: str, file: TextIO, **options: Any) -> None:
        context = {"subject": subject, "text": file.read()}
        subscribers = NewsSubscriber.objects.exclude(confirmed_at=None)
        for subscriber in subscribers:
            mail.send_news("news", subscriber, context)
        self.stdout.write(f"Queued for {len(subscribers)} subscribers.")
