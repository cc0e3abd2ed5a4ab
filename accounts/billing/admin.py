from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from jobs.admin import JobAdmin, ReadOnlyAdmin

from .models import Customer, Problem, SeatUpdate

admin.site.register(SeatUpdate, JobAdmin)


@admin.register(Customer)
class CustomerAdmin(ReadOnlyAdmin):
    list_display = (
        "workspace",
        "stripe_id",
        "status",
        "payment",
        "plan",
        "seats",
        "period_ends_at",
        "synced_at",
    )
    list_filter = ("status", "payment", "plan")
    search_fields = ("stripe_id", "workspace__name")


@admin.register(Problem)
class ProblemAdmin(ReadOnlyAdmin):
    list_display = ("text", "is_open", "opened_at", "customer__workspace", "customer")
    list_filter = ("is_open",)
    list_select_related = ("customer__workspace",)
    ordering = ("-is_open", "-opened_at")
    actions = ("close",)

    @admin.action(description="Mark as dealt with", permissions=["delete"])
    def close(self, request: HttpRequest, problems: QuerySet[Problem]) -> None:
        self.message_user(request, f"Closed: {problems.update(is_open=False)}.")
