from django.contrib import admin

from jobs.admin import JobAdmin

from .models import Report


@admin.register(Report)
class ReportAdmin(JobAdmin):
    list_filter = ("status", "kind")
    search_fields = ("=id", "ordered_by__email")
