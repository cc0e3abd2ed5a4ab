from django.urls import URLPattern, URLResolver, path

from . import api, views

page_routes: list[URLPattern | URLResolver] = [
    path("find/", views.find, name="finder"),
    path("find/<slug:type>/", views.find, name="find"),
    path("measure/", views.have, name="measure"),
]

api_routes: list[URLPattern | URLResolver] = [
    path("search/", api.search, name="api_search"),
    path("tolerances/", api.tolerances, name="api_tolerances"),
]
