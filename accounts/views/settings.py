"""A user's own settings, tokens and account."""

from __future__ import annotations

from django.contrib import messages
from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from .. import lifecycle, limits
from ..access import Feature
from ..forms import DeleteAccountForm, PreferencesForm, TokenForm
from ..gate import require
from ..models import ApiToken


def preferences(request: HttpRequest) -> HttpResponse:
    user = require(request, Feature.READ).user
    form = PreferencesForm(request.POST or None, instance=user)
    if form.is_valid():
        form.save()
        messages.success(request, "Your settings are saved.")
        return redirect("settings")
    return render(request, "accounts/preferences.html", {"form": form})


@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    access = require(request, Feature.TOKENS if request.method == "POST" else Feature.READ)
    form, secret = TokenForm(request.POST or None), ""
    if form.is_valid():
        secret = ApiToken.issue(access.member, form.cleaned_data["name"])
        form = TokenForm()
    own = ApiToken.objects.filter(membership__user=access.user).select_related(
        "membership__workspace"
    )
    return render(
        request,
        "accounts/tokens.html",
        {"form": form, "secret": secret, "tokens": own.order_by("-id")},
    )


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(ApiToken, pk=pk, membership__user=require(request, Feature.READ).user)
    token.delete()
    messages.success(request, f"“{token.name}” is revoked.")
    return redirect("tokens")


def delete_account(request: HttpRequest) -> HttpResponse:
    user = require(request, Feature.READ).user
    if request.POST:
        limits.count(f"delete-account:{user.pk}", 10, 600)
    form = DeleteAccountForm(user, request.POST or None)
    if form.is_valid():
        try:
            lifecycle.delete_account(user, form.successors)
        except lifecycle.LifecycleError as error:
            form.add_error(None, str(error))
        else:
            logout(request)
            messages.success(request, "Your account has been deleted.")
            return redirect("home")
    return render(request, "accounts/delete.html", {"form": form})
