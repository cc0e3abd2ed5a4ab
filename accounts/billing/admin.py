from django.contrib import admin

from jobs.admin import JobAdmin, ReadOnlyAdmin

from .models import Customer, SeatUpdate

admin.site.register(SeatUpdate, JobAdmin)


@admin.register(Customer)
class CustomerAdmin(ReadOnlyAdmin):
    list_display = (
        "workspace",
        "stripe_id",
        "status",
        "plan",
        "seats",
        "period_ends_at",
        "synced_at",
    )
    list_filter = ("status", "plan")
    search_fields = ("stripe_id", "workspace__name")
