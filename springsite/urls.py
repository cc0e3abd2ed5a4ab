from allauth.account.decorators import secure_admin_login
from django.contrib import admin
from django.urls import include, path
from drf_spectacular.views import SpectacularJSONAPIView

from . import pages, personal_data

# The admin uses the site's own log-in, with its throttling and second factor.
admin.site.login = secure_admin_login(admin.site.login)  # type: ignore[method-assign]
admin.site.site_header = admin.site.site_title = "Springsite"

urlpatterns = [
    path("", include("calculations.urls")),
    path("", include("reports.urls")),
    path("", include("accounts.urls")),
    path("", pages.home, name="home"),
    path("palette/", pages.palette, name="palette"),
    path("sample-report.pdf", pages.sample_report, name="sample_report"),
    path("sitemap.xml", pages.sitemap, name="sitemap"),
    path("robots.txt", pages.robots, name="robots"),
    path("settings/data/", personal_data.download, name="personal_data"),
    path("api/", pages.api_reference, name="api_reference"),
    path("api/v1/schema/", SpectacularJSONAPIView.as_view(), name="api_schema"),
    path("admin/", admin.site.urls),
]

handler400 = "springsite.errors.bad_request"
handler403 = "springsite.errors.forbidden"
handler404 = "springsite.errors.not_found"
handler500 = "springsite.errors.server_error"
