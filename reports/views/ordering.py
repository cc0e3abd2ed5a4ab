"""Orders a document from a revision's page."""

from __future__ import annotations

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from accounts.access import Feature
from calculations.designs.lookup import design_for, revision_of

from ..forms import OrderForm
from ..orders import order


@require_POST
def order_report(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    design, access = design_for(request, pk, Feature.WRITE, heavy=True)
    revision, form = revision_of(design, number), OrderForm(request.POST)
    if form.is_valid() and not order(revision, access.user, **form.cleaned_data).is_open:
        messages.info(request, "That very document has been made already. It is in the list.")
    return redirect(f"{revision.get_absolute_url()}#reports")
