from django.urls import URLPattern, URLResolver, include, path

from .api import calculate as calculate_api
from .api import designs as designs_api
from .views import designs, learn, quick, saving, transfer, workbench

design_pages = [
    path("", designs.design_page, name="design"),
    path("revisions/<int:number>/", designs.design_page, name="revision"),
    path("revisions/<int:number>/restore/", designs.restore, name="restore_revision"),
    path("revisions/<int:number>/sign/<slug:kind>/", designs.approve, name="approve"),
    path("duplicate/", designs.duplicate, name="duplicate"),
    path("delete/", designs.delete, name="delete_design"),
    path("undelete/", designs.undelete, name="undelete"),
    path("share/", designs.share, name="share"),
    path("move/", designs.move, name="move"),
    path("export/", transfer.export_one, name="export_design"),
]

design_api = [
    path("", designs_api.design, name="api_design"),
    path("revisions/", designs_api.revisions, name="api_revisions"),
    path("revisions/<int:number>/", designs_api.revision, name="api_revision"),
    path(
        "revisions/<int:number>/restore/", designs_api.restore_revision, name="api_restore_revision"
    ),
    path("revisions/<int:number>/sign/<slug:kind>/", designs_api.approve, name="api_approve"),
    path("duplicate/", designs_api.duplicate, name="api_duplicate"),
    path("undelete/", designs_api.undelete, name="api_undelete"),
    path("share/", designs_api.share, name="api_share"),
    path("export/", designs_api.export_one, name="api_export_design"),
]

api: list[URLPattern | URLResolver] = [
    path("calculate/", calculate_api.calculate, name="api_calculate"),
    path("materials/", calculate_api.materials, name="api_materials"),
    path("designs/", designs_api.designs, name="api_designs"),
    path("designs/compare/", designs_api.compare, name="api_compare"),
    path("designs/export/", designs_api.export_all, name="api_export"),
    path("designs/import/", designs_api.import_file, name="api_import"),
    path("designs/<uuid:pk>/", include(design_api)),
]

urlpatterns = [
    path("api/v1/", include(api)),
    path("calculator/", quick.index, name="calculators"),
    path("calculator/<slug:type>/", workbench.calculator, name="calculator"),
    path("calculator/<slug:type>/panels/<slug:key>/", workbench.panel, name="panel"),
    path("calculator/<slug:type>/frames/", workbench.frames, name="frames"),
    path("calculator/<slug:type>/save/", saving.save, name="save"),
    path("quick/<slug:key>/", quick.quick, name="quick"),
    path("designs/", designs.design_list, name="designs"),
    path("designs/bin/", designs.bin_list, name="bin"),
    path("designs/compare/", designs.compare, name="compare"),
    path("designs/export/", transfer.export_list, name="export"),
    path("designs/import/", transfer.import_file, name="import"),
    path("designs/<uuid:pk>/", include(design_pages)),
    path("shared/<slug:key>/", designs.shared, name="shared"),
    path("learn/", learn.index, name="learn"),
    path("learn/concepts/<slug:key>/", learn.concept, name="concept"),
    path("learn/<slug:type>/", learn.method, name="method"),
    path("materials/", learn.materials, name="materials"),
    path("verification/", learn.verification, name="verification"),
]
