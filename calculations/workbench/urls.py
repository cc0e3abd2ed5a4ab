from django.urls import URLPattern, URLResolver, path

from . import api
from .views import calculator, quick, saving

page_routes: list[URLPattern | URLResolver] = [
    path("calculator/", quick.index, name="calculators"),
    path("calculator/<slug:type>/", calculator.calculator, name="calculator"),
    path("calculator/<slug:type>/panels/<slug:key>/", calculator.panel, name="panel"),
    path("calculator/<slug:type>/frames/", calculator.frames, name="frames"),
    path("calculator/<slug:type>/save/", saving.save, name="save"),
    path("quick/<slug:key>/", quick.quick, name="quick"),
]

api_routes: list[URLPattern | URLResolver] = [
    path("calculate/", api.calculate, name="api_calculate"),
]
