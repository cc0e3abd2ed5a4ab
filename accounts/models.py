from __future__ import annotations

import hashlib
import re
import secrets
import unicodedata
import uuid
from datetime import timedelta
from typing import Any, ClassVar

from django.contrib.auth.models import AbstractBaseUser, BaseUserManager, PermissionsMixin
from django.db import models
from django.utils import timezone

from .plans import PLAN_CHOICES

INVITATION_LIFE = timedelta(days=14)


def digest(secret: str) -> str:
    """For long random secrets, which need no slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def with_address(name: str, address: str) -> str:
    return f"{name} <{address}>" if address and address != name else name


class UserManager(BaseUserManager["User"]):
    def create_user(self, email: str, password: str | None = None, **fields: Any) -> User:
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> User:
        return self.create_user(email, password, is_staff=True, is_superuser=True, **fields)


class Paper(models.TextChoices):
    A4 = "a4", "A4"
    LETTER = "letter", "Letter"

    @classmethod
    def usual_with(cls, units: str) -> Paper:
        return cls.LETTER if units == "us" else cls.A4


class User(AbstractBaseUser, PermissionsMixin):
    email = models.EmailField(unique=True)
    name = models.CharField(max_length=120, blank=True)
    units = models.CharField(max_length=2, choices=[("si", "SI"), ("us", "US")], default="si")
    method = models.CharField(
        max_length=10, choices=[("en13906", "EN 13906"), ("shigley", "Shigley")], default="en13906"
    )
    paper = models.CharField("paper size", max_length=6, choices=Paper, default=Paper.A4)
    #: What was on screen at sign-up, kept until the address is verified, perhaps in another
    #: browser.
    return_to = models.TextField(blank=True, editable=False)
    #: The id of the workspace that a log-in returns to.
    last_workspace = models.UUIDField(null=True, editable=False)
    is_active = models.BooleanField(default=True)
    is_staff = models.BooleanField(default=False)
    date_joined = models.DateTimeField(default=timezone.now)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    @property
    def display_name(self) -> str:
        """A name that reads as an address could pass for someone else's, and is not shown."""
        is_address = re.search(r"\S@\S", unicodedata.normalize("NFKC", self.name))
        return self.name if self.name and not is_address else self.email

    @property
    def name_and_address(self) -> str:
        return with_address(self.display_name, self.email)


class Workspace(models.Model):
    """Owns designs, branding and the subscription."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=120)
    company = models.CharField(max_length=120, blank=True)
    #: On Pro, the one member who may make changes.
    holder = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    #: Whether a revision's author may not sign it. Empty until an owner has chosen.
    needs_second_person = models.BooleanField(null=True, blank=True)

    trial_ends_at = models.DateTimeField(null=True, blank=True, db_index=True)
    trial_mails_sent = models.PositiveSmallIntegerField(default=0, editable=False)
    granted_plan = models.CharField(max_length=8, choices=PLAN_CHOICES, blank=True)
    granted_until = models.DateTimeField(null=True, blank=True, help_text="Empty for no end.")
    # Billing keeps these in step with Stripe, so that deciding access never has to ask it.
    paid_plan = models.CharField(max_length=8, choices=PLAN_CHOICES, blank=True, editable=False)
    paid_until = models.DateTimeField(null=True, editable=False)
    payment_failed_at = models.DateTimeField(null=True, editable=False)

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    OWNER = "owner"
    EDITOR = "editor"
    VIEWER = "viewer"


class Membership(models.Model):
    workspace = models.ForeignKey(Workspace, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=6, choices=Role)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["user", "workspace"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user} in {self.workspace}"


class ApiToken(models.Model):
    """Belongs to a membership, and so ends with it. Only its hash is stored."""

    membership = models.ForeignKey(Membership, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=80)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    last_characters = models.CharField(max_length=4, editable=False)
    created_at = models.DateTimeField(default=timezone.now)
    last_used_at = models.DateTimeField(null=True, editable=False)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def issue(cls, membership: Membership, name: str) -> str:
        secret = "spr_" + secrets.token_hex(24)
        cls.objects.create(
            membership=membership, name=name, digest=digest(secret), last_characters=secret[-4:]
        )
        return secret


class Invitation(models.Model):
    workspace = models.ForeignKey(Workspace, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=6, choices=Role, default=Role.EDITOR)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField()
    #: Empty for an invitation from the first release, or from an account that is gone.
    invited_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["workspace", "email"], name="one_invitation")
        ]

    def __str__(self) -> str:
        return self.email


class UsedTrial(models.Model):
    """The hash of an address that has had its trial. It outlives the account."""

    digest = models.CharField(max_length=64, primary_key=True)

    def __str__(self) -> str:
        return self.digest


def new_key() -> str:
    return secrets.token_urlsafe(24)


class NewsSubscriber(models.Model):
    email = models.EmailField(unique=True)
    key = models.CharField(max_length=40, unique=True, default=new_key, editable=False)
    asked_at = models.DateTimeField(default=timezone.now)
    confirmed_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.email
