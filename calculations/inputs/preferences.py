"""The units that a user or a visitor last chose."""

from __future__ import annotations

from django.http import HttpRequest, HttpResponse

from accounts.gate import YEAR
from accounts.models import Paper, User

from ..engine.units import UnitSystem

UNITS_COOKIE = "units"


def preferred_units(request: HttpRequest) -> UnitSystem:
    chosen = (
        request.user.units if isinstance(request.user, User) else request.COOKIES.get(UNITS_COOKIE)
    )
    return "us" if chosen == "us" else "si"


def remember_units(request: HttpRequest, response: HttpResponse, units: UnitSystem) -> None:
    response.set_cookie(
        UNITS_COOKIE, units, max_age=YEAR, samesite="Lax", secure=request.is_secure()
    )
    if isinstance(request.user, User):
        changed = User.objects.filter(pk=request.user.pk).exclude(units=units)
        changed.update(units=units, paper=Paper.usual_with(units))
