from __future__ import annotations

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from .models import OutgoingMail
from .running import reopen


class ReadOnlyAdmin(admin.ModelAdmin[Any]):
    show_full_result_count = False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class JobAdmin(ReadOnlyAdmin):
    list_display = ("__str__", "status", "attempts", "created_at", "seconds", "error")
    list_filter = ("status",)
    ordering = ("-created_at",)
    actions = ("retry",)

    @admin.action(description="Try the failed ones again", permissions=["delete"])
    def retry(self, request: HttpRequest, jobs: QuerySet[Any]) -> None:
        self.message_user(request, f"Queued again: {sum(map(reopen, jobs))}.")


@admin.register(OutgoingMail)
class OutgoingMailAdmin(JobAdmin):
    exclude = ("message",)
