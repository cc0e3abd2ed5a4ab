"""A workspace's letterhead."""

from __future__ import annotations

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from accounts.access import Feature
from accounts.gate import require

from ..context import letterhead_context
from ..forms import BrandingForm
from ..models import DEFAULT_ACCENT
from ..orders import branding_of, letterhead


def branding(request: HttpRequest) -> HttpResponse:
    is_post, is_preview = request.method == "POST", "HX-Request" in request.headers
    own = branding_of(require(request, Feature.WRITE if is_post else Feature.READ).workspace)
    form = (
        BrandingForm(request.POST, request.FILES, instance=own)
        if is_post
        else BrandingForm(instance=own)
    )
    if form.is_valid() and not is_preview:
        with transaction.atomic():
            form.save()
            own.workspace.save(update_fields=["company"])
        messages.success(
            request, "The branding is saved. It applies to the reports that you order from now on."
        )
        return redirect("branding")
    shown = letterhead(own) | ({"accent": DEFAULT_ACCENT} if "accent" in form.errors else {})
    context = {
        "form": form,
        "is_preview": is_preview,
        "brand": letterhead_context(shown, bytes(own.logo)),
    }
    return render(
        request, "reports/_preview.html" if is_preview else "reports/branding.html", context
    )
