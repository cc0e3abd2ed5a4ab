from __future__ import annotations

from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password

from .lifecycle import needs_successor
from .models import Membership, Paper, Role, User, Workspace


class PreferencesForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["name", "units", "method", "paper"]
        labels = {"name": "Your name"}
        help_texts = {"name": "Printed beside your address on what you save, check or release."}

    def clean(self) -> dict[str, Any] | None:
        if {"units", "paper"} & {*self.changed_data} == {"units"} and "units" in self.cleaned_data:
            self.cleaned_data["paper"] = Paper.usual_with(self.cleaned_data["units"])
        return super().clean()


class TokenForm(forms.Form):
    name = forms.CharField(label="Token name", max_length=80)


class WorkspaceForm(forms.ModelForm[Workspace]):
    class Meta:
        model = Workspace
        fields = ["name"]
        labels = {"name": "Workspace name"}


class RoleForm(forms.Form):
    role = forms.ChoiceField(choices=Role.choices, initial=Role.EDITOR)


class EmailForm(forms.Form):
    email = forms.EmailField(label="Email address", max_length=254)

    def clean_email(self) -> str:
        return str(self.cleaned_data["email"]).lower()


class InvitationForm(RoleForm, EmailForm):
    field_order = ["email", "role"]


class JoinForm(forms.Form):
    name = forms.CharField(
        label="Your name",
        max_length=120,
        required=False,
        help_text="Printed on what you save or sign.",
        widget=forms.TextInput({"autocomplete": "name"}),
    )
    password1 = forms.CharField(
        label="Choose a password",
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )


class _MemberChoice(forms.ModelChoiceField[Membership]):
    def label_from_instance(self, obj: Membership) -> str:
        return obj.user.display_name


class DeleteAccountForm(forms.Form):
    password = forms.CharField(
        label="Your password",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, user: User, data: Any = None) -> None:
        super().__init__(data)
        self.user = user
        for workspace in needs_successor(user):
            others = workspace.memberships.exclude(user=user).select_related("user")
            self.fields[f"successor-{workspace.pk}"] = _MemberChoice(
                others, label=f"New owner of “{workspace}”"
            )

    def clean_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")

    @property
    def successors(self) -> list[Membership]:
        return [value for value in self.cleaned_data.values() if isinstance(value, Membership)]
