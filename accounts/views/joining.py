"""The page that an invitation's mail leads to."""

from __future__ import annotations

from allauth.account.models import EmailAddress
from allauth.account.utils import perform_login
from django.contrib import messages
from django.db import IntegrityError, transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from .. import invitations
from ..access import Feature
from ..forms import JoinForm
from ..gate import caller_of, require, switch_workspace
from ..models import Invitation, Paper, User


def welcome(request: HttpRequest, invited: Invitation) -> None:
    switch_workspace(request, invited.workspace_id)
    messages.success(request, f"You are now a member of “{invited.workspace}”.")


@transaction.atomic
def _new_member(request: HttpRequest, invited: Invitation, form: JoinForm) -> User:
    """With no workspace of their own, and no second mail to confirm the address."""
    units = "us" if request.COOKIES.get("units") == "us" else "si"
    user = User.objects.create_user(
        invited.email,
        form.cleaned_data["password1"],
        name=form.cleaned_data["name"],
        units=units,
        paper=Paper.usual_with(units),
    )
    EmailAddress.objects.create(user=user, email=user.email, verified=True, primary=True)
    invitations.accept(invited, user)
    return user


def invitation(request: HttpRequest, key: str) -> HttpResponse:
    caller_of(request).count()
    if (invited := invitations.open_invitation(key)) is None:
        raise Http404
    is_post, is_invitee = (
        request.method == "POST",
        getattr(request.user, "email", "") == invited.email,
    )
    if is_post and is_invitee:
        invitations.accept(invited, require(request, Feature.READ).user)
        welcome(request, invited)
        return redirect("designs")
    is_new = not (
        request.user.is_authenticated or User.objects.filter(email=invited.email).exists()
    )
    form = JoinForm(request.POST if is_post else None) if is_new else None
    if form and form.is_valid():
        try:
            user = _new_member(request, invited, form)
        except IntegrityError:  # sent twice
            return redirect("account_login")
        response: HttpResponse = perform_login(request, user)
        welcome(request, invited)
        return response
    context = {"invitation": invited, "is_invitee": is_invitee, "form": form}
    return render(request, "accounts/invitation.html", context)
