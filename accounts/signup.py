"""The fields that allauth adds to its sign-up form. It imports this early, so keep it small."""

from __future__ import annotations

from django import forms
from django.http import HttpRequest

from . import invitations
from .lifecycle import open_account
from .models import Paper, User
from .returning import is_own_page


class SignupForm(forms.Form):
    name = forms.CharField(
        label="Your name",
        max_length=120,
        required=False,
        widget=forms.TextInput({"autocomplete": "name"}),
    )
    company = forms.CharField(
        max_length=120,
        required=False,
        help_text="Both are optional, and are printed on your reports.",
        widget=forms.TextInput({"autocomplete": "organization"}),
    )
    field_order = ["email", "password1", "name", "company"]

    def signup(self, request: HttpRequest, user: User) -> None:
        page = request.POST.get("next", "")
        user.name = self.cleaned_data["name"]
        user.units = "us" if request.COOKIES.get("units") == "us" else "si"
        user.paper = Paper.usual_with(user.units)
        invited = invitations.invitation_at(page, user)
        user.return_to = page if is_own_page(page) else ""
        user.save()
        if invited:  # they need no workspace of their own
            invitations.accept(invited, user)
        else:
            open_account(user, self.cleaned_data["company"])
