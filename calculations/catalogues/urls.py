from django.urls import URLPattern, URLResolver, path

from . import api, views

page_routes: list[URLPattern | URLResolver] = [
    path(
        "spreadsheets/catalogues/<uuid:pk>/delete/", views.delete_catalogue, name="delete_catalogue"
    ),
]

api_routes: list[URLPattern | URLResolver] = [
    path("catalogues/<uuid:pk>/", api.catalogue, name="api_catalogue"),
]
