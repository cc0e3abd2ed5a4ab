from __future__ import annotations

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from accounts.access import Feature
from accounts.gate import require_object

from ..models import Catalogue


@require_POST
def delete_catalogue(request: HttpRequest, pk: UUID) -> HttpResponse:
    catalogue, _ = require_object(request, Catalogue, pk, Feature.WRITE)
    catalogue.delete()
    messages.success(request, f"The catalogue “{catalogue}” is deleted.")
    return redirect("spreadsheets")
