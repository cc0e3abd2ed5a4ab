from __future__ import annotations

from argparse import ArgumentParser
from datetime import timedelta
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from accounts.models import Role, Workspace
from accounts.plans import PLANS


class Command(BaseCommand):
    help = "Gives a workspace a plan without Stripe, or with `none` takes the grant back."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", help="an owner of the workspace")
        parser.add_argument("plan", choices=[*PLANS, "none"])
        parser.add_argument("--days", type=int, help="default: no end")
        parser.add_argument("--workspace", help="its id, if they own several")

    def handle(self, *args: Any, email: str, plan: str, days: int | None, **options: Any) -> None:
        owned = Workspace.objects.filter(
            memberships__user__email=email.lower(), memberships__role=Role.OWNER
        )
        matches = [w for w in owned if options["workspace"] in (None, str(w.pk))]
        if len(matches) != 1:
            listing = "".join(f"\n  {w.pk}  {w}" for w in owned)
            message = (
                f"Choose one with --workspace:{listing}"
                if listing
                else f"{email} owns no workspace."
            )
            raise CommandError(message, returncode=2)
        workspace = matches[0]
        workspace.granted_plan = "" if plan == "none" else plan
        workspace.granted_until = None if days is None else timezone.now() + timedelta(days=days)
        workspace.save(update_fields=["granted_plan", "granted_until"])
        until = f" until {workspace.granted_until:%Y-%m-%d}" if workspace.granted_until else ""
        self.stdout.write(f"“{workspace}” is granted {plan}{until}.")
