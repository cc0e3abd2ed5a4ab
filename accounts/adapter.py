from __future__ import annotations

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from django.http import HttpRequest, HttpResponse

from .models import User


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    def post_login(self, request: HttpRequest, user: User, **options: Any) -> HttpResponse:
        """The first log-in returns to what was on screen at sign-up."""
        if user.return_to:
            options["redirect_url"] = options.get("redirect_url") or user.return_to
            User.objects.filter(pk=user.pk).update(return_to="")
        response: HttpResponse = super().post_login(request, user, **options)
        return response

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        site = {"name": "Springsite", "domain": self.request.get_host() if self.request else ""}
        super().send_mail(template_prefix, email, {**context, "current_site": site})
