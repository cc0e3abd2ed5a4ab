from __future__ import annotations

from datetime import timedelta
from typing import Any

from django.utils import timezone
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from .gate import caller_of
from .models import ApiToken, User, digest

#: "Last used" is written at most this often, so that reading costs no write.
LAST_USED_STEP = timedelta(minutes=10)


class BearerAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, ApiToken] | None:
        header = request.META.get("HTTP_AUTHORIZATION")
        if not header:
            return None
        scheme, _, secret = header.partition(" ")
        tokens = ApiToken.objects.select_related("membership__user", "membership__workspace")
        try:
            token = tokens.get(digest=digest(secret.strip()), membership__user__is_active=True)
        except ApiToken.DoesNotExist:
            token = None
        if token is None or scheme.lower() != "bearer":
            raise AuthenticationFailed(
                "Send “Authorization: Bearer TOKEN” with a token that has not been revoked."
            )
        now = timezone.now()
        if token.last_used_at is None or now - token.last_used_at > LAST_USED_STEP:
            ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
        caller_of(request).token = token
        return token.membership.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
