from __future__ import annotations

from datetime import timedelta

from celery import shared_task
from django.core.management import call_command
from django.db import transaction
from django.utils import timezone

from jobs.models import OutgoingMail

from . import mail
from .access import plan_of
from .models import Invitation, NewsSubscriber, Role, Workspace

WARNING_AHEAD = timedelta(days=3)
TRIAL_MAILS = {1: "trial_ending", 2: "trial_ended"}


@shared_task
def send_trial_mails() -> None:
    now = timezone.now()
    due = Workspace.objects.filter(trial_ends_at__lte=now + WARNING_AHEAD, trial_mails_sent__lt=2)
    for workspace in due.iterator():
        stage = 2 if workspace.trial_ends_at and workspace.trial_ends_at <= now else 1
        # The mark and the outbox are one transaction, so each mail goes once.
        with transaction.atomic():
            unsent = Workspace.objects.filter(pk=workspace.pk, trial_mails_sent__lt=stage)
            if unsent.update(trial_mails_sent=stage) and not plan_of(workspace):
                context = {
                    "workspace": workspace,
                    "pricing": mail.link("pricing"),
                    "designs": mail.link("designs"),
                }
                for owner in workspace.memberships.filter(role=Role.OWNER).select_related("user"):
                    mail.send(TRIAL_MAILS[stage], owner.user.email, context)


@shared_task
def forget_expired() -> None:
    now = timezone.now()
    week_ago = now - timedelta(days=7)
    Invitation.objects.filter(expires_at__lt=now).delete()
    NewsSubscriber.objects.filter(confirmed_at=None, asked_at__lt=week_ago).delete()
    OutgoingMail.objects.filter(finished_at__lt=week_ago).delete()
    call_command("clearsessions")
