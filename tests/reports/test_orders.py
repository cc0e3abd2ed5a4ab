from django.core.files.storage import default_storage

from reports.models import Branding, Report

from ..support.reviews import sign
from .ordering import order


def test_the_same_thing_is_rendered_once_and_never_changes(owner, issue):
    design = owner.save()
    content, first = issue(design), order(owner, design)
    assert Report.objects.get().attempts == 1
    Branding.objects.create(workspace=owner.workspace, footer="New")
    rebranded = order(owner, design)
    sign(owner, design, "checked")
    others = {
        rebranded,
        order(owner, design),
        order(owner, design, paper="letter"),
        order(owner, design, units="us"),
    }
    assert len(others - {first}) == 4
    assert b"".join(owner.web.get(f"/reports/{first}/").streaming_content) == content


def test_a_failure_shows_its_reason_and_can_be_retried(owner, run_jobs):
    design = owner.save()
    id = order(owner, design, kind="dxf")
    assert owner.api.get(f"/api/v1/reports/{id}/dxf/").status_code == 409
    owner.set_plan("lapsed")  # the task asks again
    run_jobs()
    owner.set_plan("pro")
    page = owner.web.get(design.get_absolute_url()).text
    assert "has no plan" in page and "Try again" in page
    owner.web.post(f"/reports/{id}/retry/")
    run_jobs()
    assert owner.web.get(f"/reports/{id}/").status_code == 200


def test_files_go_with_their_design(owner, issue, django_capture_on_commit_callbacks):
    design = owner.save()
    issue(design, kind="dxf")
    name = Report.objects.get().file
    with django_capture_on_commit_callbacks(execute=True):
        design.delete()
    assert not default_storage.exists(name)
