from __future__ import annotations

from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from .access import in_trial, plan_of
from .models import Membership, NewsSubscriber, User, Workspace


class MembershipInline(admin.TabularInline[Membership, Any]):
    """Read only: changes go through the site, which keeps an owner and the seats right."""

    model = Membership
    extra = 0
    can_delete = False
    readonly_fields = ("workspace", "user", "role")

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class AccountAdmin(admin.ModelAdmin[Any]):
    """Accounts come from sign-up or `adduser`. Their owners delete them, which ends billing."""

    inlines = (MembershipInline,)
    show_full_result_count = False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


@admin.register(User)
class UserAdmin(AccountAdmin):
    list_display = ("email", "name", "date_joined", "last_login", "is_active")
    search_fields = ("email", "name")
    list_filter = ("is_active", "is_staff")
    fields = ("email", "name", "is_active", "is_staff", "is_superuser", "date_joined", "last_login")
    readonly_fields = ("email", "date_joined", "last_login")


@admin.register(Workspace)
class WorkspaceAdmin(AccountAdmin):
    list_display = ("name", "holder", "standing", "trial_ends_at", "created_at")
    list_select_related = ("holder",)
    list_filter = ("paid_plan", "granted_plan")
    search_fields = ("name", "company", "memberships__user__email")
    readonly_fields = ("holder", "created_at", "paid_plan", "paid_until", "payment_failed_at")

    def standing(self, workspace: Workspace) -> str:
        return plan_of(workspace) or ("trial" if in_trial(workspace) else "lapsed")


@admin.register(NewsSubscriber)
class NewsSubscriberAdmin(admin.ModelAdmin[NewsSubscriber]):
    list_display = ("email", "asked_at", "confirmed_at")
    search_fields = ("email",)
