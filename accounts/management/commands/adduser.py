from __future__ import annotations

import secrets
from argparse import ArgumentParser
from typing import Any

from allauth.account.models import EmailAddress
from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import transaction

from accounts.forms import EmailForm
from accounts.lifecycle import begin_trial, open_account, use_up_trial
from accounts.models import ApiToken, User, Workspace
from accounts.plans import PLANS


class Command(BaseCommand):
    help = "Creates a verified account, and prints its password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--plan", choices=["trial", *PLANS], default="trial")
        parser.add_argument(
            "--token", action="store_true", help="print an API token as the last line"
        )
        parser.add_argument("--admin", action="store_true", help="may use /admin/")

    def handle(
        self, *args: Any, email: str, plan: str, token: bool, admin: bool, **options: Any
    ) -> None:
        form = EmailForm({"email": email})
        if not form.is_valid():
            raise CommandError(f"“{email}” is not an email address.", returncode=2)
        email, password = form.cleaned_data["email"], secrets.token_urlsafe(12)
        if not settings.PRODUCTION:  # so that this may be the very first command
            call_command("migrate", verbosity=0)
        if User.objects.filter(email=email).exists():
            raise CommandError(
                f"{email} has an account already. `grant` changes its plan.", returncode=2
            )
        with transaction.atomic():
            user = User.objects.create_user(email, password, is_staff=admin, is_superuser=admin)
            EmailAddress.objects.create(user=user, email=email, verified=True, primary=True)
            membership = open_account(user)
            if plan == "trial":
                begin_trial(user)
            else:
                use_up_trial(email)
                Workspace.objects.filter(pk=membership.workspace_id).update(granted_plan=plan)
            self.stdout.write(f"Created {email} ({plan}) with the password {password}")
            if token:
                self.stdout.write(ApiToken.issue(membership, "Made by adduser"))
