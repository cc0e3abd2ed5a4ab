import io
import json
import re
import time
import zipfile

import pytest
from allauth.mfa.totp.internal import auth as totp
from django.core import mail
from django.core.management import call_command
from django.test import Client
from rest_framework.test import APIClient

from accounts.models import ApiToken, NewsSubscriber, User, Workspace
from calculations.models import Design

from ..conftest import PASSWORD


def link_in(message):
    return re.search(r"http://\S+/", message.body)[0]


def log_in(email, password=PASSWORD):
    browser = Client()
    return browser, browser.post("/accounts/login/", {"login": email, "password": password})


def confirmed_by_password(owner):
    owner.web.post("/accounts/reauthenticate/", {"password": PASSWORD})
    return owner.web


def test_a_token_is_shown_once_stored_hashed_and_revocable(owner):
    secret = owner.web.post("/settings/tokens/", {"name": "CAD"}).context["secret"]
    token, program = (
        ApiToken.objects.get(name="CAD"),
        APIClient(HTTP_AUTHORIZATION=f"Bearer {secret}"),
    )
    assert secret not in owner.web.get("/settings/tokens/").text and secret[4:20] not in str(
        vars(token)
    )
    assert program.get("/api/v1/designs/").status_code == 200
    owner.web.post(f"/settings/tokens/{token.pk}/revoke/")
    assert program.get("/api/v1/designs/").status_code == 401


def test_the_api_wants_the_csrf_token_with_a_cookie(owner):
    strict = Client(enforce_csrf_checks=True)
    strict.force_login(owner.user)
    assert strict.delete(f"/api/v1/designs/{owner.save().pk}/").status_code == 403


def test_settings_choose_units_method_and_paper(owner):
    owner.web.post("/settings/", {"units": "us", "method": "shigley", "paper": "letter"})
    sheet = owner.web.get("/calculator/compression/").context["bench"].analysis.sheet
    assert (sheet.units, sheet.method) == ("us", "shigley")
    assert owner.api.post(f"/api/v1/designs/{owner.save().pk}/reports/").json()["paper"] == "letter"


def test_a_password_is_reset_by_mail(owner, client):
    client.post("/accounts/password/reset/", {"email": owner.user.email})
    client.post(
        client.get(link_in(mail.outbox[0])).url,
        {"password1": "another-coil-7", "password2": "another-coil-7"},
    )
    assert log_in(owner.user.email, "another-coil-7")[1].status_code == 302


def test_an_address_changes_only_once_the_new_one_is_confirmed(owner):
    browser = confirmed_by_password(owner)
    browser.post("/accounts/email/", {"email": "moved@example.com", "action_add": ""})
    assert User.objects.get().email == owner.user.email
    browser.post(link_in(mail.outbox[0]))
    assert User.objects.get().email == "moved@example.com"


def test_two_factor_log_in(owner):
    browser = confirmed_by_password(owner)
    secret = browser.get("/accounts/2fa/totp/activate/").context["form"].secret

    def code(ahead=0):
        return totp.format_hotp_value(totp.hotp_value(secret, int(time.time()) // 30 + ahead))

    browser.post("/accounts/2fa/totp/activate/", {"code": code()})
    second, challenge = log_in(owner.user.email)
    assert second.get("/designs/").status_code == 302
    second.post(challenge.url, {"code": code(ahead=1)})
    assert second.get("/designs/").status_code == 200


def test_log_in_is_throttled(owner):
    for _ in range(5):
        log_in(owner.user.email, "wrong")
    assert "Too many failed" in log_in(owner.user.email)[1].text


@pytest.mark.parametrize(
    ("address", "form"),
    [
        ("/accounts/signup/", {"password1": PASSWORD}),
        ("/accounts/password/reset/", {}),
        ("/accounts/login/", {"password": "wrong"}),
        ("/news/", {}),
    ],
)
def test_no_page_tells_which_addresses_have_accounts(owner, settings, address, form):
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"

    def page(email):
        text = Client().post(address, {"email": email, "login": email, **form}, follow=True).text
        return re.sub(r'value="\w{64}"', "", text).replace(email, "")

    assert page(owner.user.email) == page("nobody@example.com")


def test_a_lapsed_account_downloads_all_its_data(owner, run_jobs):
    design = owner.save()
    owner.api.post(f"/api/v1/designs/{design.pk}/reports/", {"kind": "dxf"})
    run_jobs()
    owner.set_plan("lapsed")
    archive = zipfile.ZipFile(
        io.BytesIO(b"".join(owner.web.get("/settings/data/").streaming_content))
    )
    assert json.loads(archive.read("account.json"))["email"] == owner.user.email
    assert (
        json.loads(archive.read(f"workspaces/{design.workspace_id}/designs.json"))["designs"][0][
            "revisions"
        ][0]["name"]
        == design.name
    )
    assert any(name.endswith(".dxf") for name in archive.namelist())


def test_deleting_an_account_needs_the_password_and_takes_everything(owner):
    owner.save()
    assert "not your password" in owner.web.post("/settings/delete/", {"password": "wrong"}).text
    owner.web.post("/settings/delete/", {"password": PASSWORD})
    assert not any(model.objects.exists() for model in (User, Workspace, Design, ApiToken))


def test_deleting_an_account_never_orphans_a_team(owner):
    heir, design = owner.colleague("viewer"), owner.save()
    assert "required" in owner.web.post("/settings/delete/", {"password": PASSWORD}).text
    owner.web.post(
        "/settings/delete/",
        {"password": PASSWORD, f"successor-{design.workspace_id}": heir.membership.pk},
    )
    assert (heir.workspace.holder, heir.workspace.memberships.get().role) == (heir.user, "owner")
    assert "Test Owner" in heir.web.get(design.get_absolute_url()).text


def test_news_needs_confirming_and_ends_with_one_click(client, tmp_path):
    (tmp_path / "news.txt").write_text("Disc springs & more")
    client.post("/news/", {"email": "reader@example.com"})
    client.get(link_in(mail.outbox[0]))
    call_command("send_news", "Hello", str(tmp_path / "news.txt"))
    assert len(mail.outbox) == 1
    client.post(link_in(mail.outbox[0]))
    call_command("send_news", "Hello", str(tmp_path / "news.txt"))
    assert "Disc springs & more" in mail.outbox[1].body
    Client(enforce_csrf_checks=True).post(
        mail.outbox[1].extra_headers["List-Unsubscribe"].strip("<>")
    )
    assert not NewsSubscriber.objects.exists()
