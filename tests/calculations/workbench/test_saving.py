import pytest
from django.test import Client

from calculations.engine import TYPES
from calculations.inputs.address import save_url
from calculations.models import Design

from ...conftest import PASSWORD
from ...support.springs import HEADLINE, example


@pytest.mark.parametrize("type", TYPES)
def test_every_type_is_saved_from_the_workbench_and_opens(owner, type):
    page = owner.web.post(save_url(example(type)), {"name": "<i>Mine</i>"}, follow=True)
    assert "&lt;i&gt;Mine" in page.text and "<i>Mine" not in page.text
    assert page.context["revision"].outcome["verdict"] == "pass"
    assert (
        owner.web.get(page.context["edit_url"]).context["bench"].analysis.results
        == page.context["revision"].outcome["results"]
    )
    assert "Mine" in owner.web.get("/designs/").text


def test_an_expired_log_in_loses_neither_inputs_nor_notes(owner):
    browser = Client()
    login = browser.post(save_url(HEADLINE), {"name": "Typed before", "notes": "Careful notes"}).url
    form = browser.post(login, {"login": owner.user.email, "password": PASSWORD}, follow=True)
    assert "Careful notes" in form.text and form.context["analysis"].results["rate"] == 4


def test_a_save_without_the_forms_token_saves_nothing_and_keeps_the_text(owner):
    strict = Client(enforce_csrf_checks=True)
    strict.force_login(owner.user)
    answer = strict.post(save_url(HEADLINE), {"name": "Kept"})
    assert (answer.status_code, "Kept" in answer.text, Design.objects.count()) == (403, True, 0)
