from django.urls import URLPattern, URLResolver, include, path

from .batches import api as spreadsheets_api
from .batches import views as spreadsheets
from .designs import api as designs_api
from .designs.views import files as transfer
from .designs.views import pages as designs
from .finder import api as search_api
from .finder import views as find
from .learning import views as learn
from .workbench import api as calculate_api
from .workbench.views import calculator as workbench
from .workbench.views import quick, saving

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
    path("search/", search_api.search, name="api_search"),
    path("tolerances/", search_api.tolerances, name="api_tolerances"),
    path("batches/", spreadsheets_api.batches, name="api_batches"),
    path("batches/<uuid:pk>/", spreadsheets_api.batch, name="api_batch"),
    path("batches/<uuid:pk>/save/", spreadsheets_api.save_rows, name="api_save_rows"),
    path(
        "batches/<uuid:pk>/results/<slug:extension>/",
        spreadsheets_api.results,
        name="api_batch_results",
    ),
    path("catalogues/", spreadsheets_api.catalogues, name="api_catalogues"),
    path("catalogues/<uuid:pk>/", spreadsheets_api.catalogue, name="api_catalogue"),
    path(
        "designs/export/<slug:extension>/",
        spreadsheets_api.export_designs,
        name="api_export_spreadsheet",
    ),
    path("designs/", designs_api.designs, name="api_designs"),
    path("designs/compare/", designs_api.compare, name="api_compare"),
    path("designs/export/", designs_api.export_all, name="api_export"),
    path("designs/import/", designs_api.import_file, name="api_import"),
    path("designs/<uuid:pk>/", include(design_api)),
]

spreadsheet_pages = [
    path("", spreadsheets.index, name="spreadsheets"),
    path("template/<slug:extension>/", spreadsheets.template, name="spreadsheet_template"),
    path("uploads/<uuid:pk>/", spreadsheets.columns, name="upload"),
    path("uploads/<uuid:pk>/delete/", spreadsheets.delete_upload, name="delete_upload"),
    path("batches/<uuid:pk>/", spreadsheets.batch_page, name="batch"),
    path("batches/<uuid:pk>/save/", spreadsheets.save_rows, name="save_rows"),
    path("batches/<uuid:pk>/retry/", spreadsheets.retry, name="retry_batch"),
    path("batches/<uuid:pk>/results/<slug:extension>/", spreadsheets.results, name="batch_results"),
    path("catalogues/<uuid:pk>/delete/", spreadsheets.delete_catalogue, name="delete_catalogue"),
]

urlpatterns = [
    path("api/v1/", include(api)),
    path("calculator/", quick.index, name="calculators"),
    path("calculator/<slug:type>/", workbench.calculator, name="calculator"),
    path("calculator/<slug:type>/panels/<slug:key>/", workbench.panel, name="panel"),
    path("calculator/<slug:type>/frames/", workbench.frames, name="frames"),
    path("calculator/<slug:type>/save/", saving.save, name="save"),
    path("quick/<slug:key>/", quick.quick, name="quick"),
    path("find/", find.find, name="finder"),
    path("find/<slug:type>/", find.find, name="find"),
    path("spreadsheets/", include(spreadsheet_pages)),
    path(
        "designs/export/<slug:extension>/", spreadsheets.export_designs, name="export_spreadsheet"
    ),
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
