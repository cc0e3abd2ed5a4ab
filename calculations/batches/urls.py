from django.urls import URLPattern, URLResolver, include, path

from . import api, views

spreadsheet_pages = [
    path("", views.index, name="spreadsheets"),
    path("template/<slug:extension>/", views.template, name="spreadsheet_template"),
    path("uploads/<uuid:pk>/", views.columns, name="upload"),
    path("uploads/<uuid:pk>/delete/", views.delete_upload, name="delete_upload"),
    path("batches/<uuid:pk>/", views.batch_page, name="batch"),
    path("batches/<uuid:pk>/save/", views.save_rows, name="save_rows"),
    path("batches/<uuid:pk>/retry/", views.retry, name="retry_batch"),
    path("batches/<uuid:pk>/results/<slug:extension>/", views.results, name="batch_results"),
]

page_routes: list[URLPattern | URLResolver] = [
    path("spreadsheets/", include(spreadsheet_pages)),
]

api_routes: list[URLPattern | URLResolver] = [
    path("batches/", api.batches, name="api_batches"),
    path("batches/<uuid:pk>/", api.batch, name="api_batch"),
    path("batches/<uuid:pk>/save/", api.save_rows, name="api_save_rows"),
    path("batches/<uuid:pk>/results/<slug:extension>/", api.results, name="api_batch_results"),
    path("catalogues/", api.catalogues, name="api_catalogues"),
]
