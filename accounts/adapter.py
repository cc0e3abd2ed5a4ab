from __future__ import annotations

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.utils import get_next_redirect_url
from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from . import invitations
from .models import User
from .returning import is_own_page
from .views.joining import welcome


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    def post_login(self, request: HttpRequest, user: User, **options: Any) -> HttpResponse:
        """The first log-in returns to what was on screen at sign-up."""
        if user.return_to:
            options["redirect_url"] = options.get("redirect_url") or user.return_to
            User.objects.filter(pk=user.pk).update(return_to="")
        page = options.get("redirect_url") or get_next_redirect_url(request) or ""
        if page.startswith("/invitations/"):
            options["redirect_url"] = self._join(request, user, page)
        response: HttpResponse = super().post_login(request, user, **options)
        return response

    def _join(self, request: HttpRequest, user: User, page: str) -> str:
        """Logging in from an invitation's page accepts it. Returns where to go next."""
        if invited := invitations.invitation_at(page, user):
            invitations.accept(invited, user)
            welcome(request, invited)
        # One that is still open is for another address, and its page says so.
        return page if invitations.open_invitation(page.split("/")[2]) else reverse("designs")

    def is_safe_url(self, url: str) -> bool:
        return is_own_page(url) or super().is_safe_url(url)

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        site = {"name": "Springsite", "domain": self.request.get_host() if self.request else ""}
        super().send_mail(template_prefix, email, {**context, "current_site": site})
