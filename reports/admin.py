from django.contrib import admin

from jobs.admin import JobAdmin

from .models import Report


@admin.register(Report)
class ReportAdmin(JobAdmin):
    search_fields = ("=id", "ordered_by__email")
