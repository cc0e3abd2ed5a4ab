import re
from urllib.parse import quote

import pytest
from django.core import mail
from django.core.management import call_command
from django.test import Client

from accounts.access import access_for
from accounts.lifecycle import delete_account
from accounts.models import Membership, User
from accounts.tasks import send_trial_mails
from calculations.inputs.address import workbench_url

from ..conftest import PASSWORD
from ..support.springs import HEADLINE


def calculate(client, **options):
    return client.post("/api/v1/calculate/", HEADLINE, content_type="application/json", **options)


def sign_up(client, email="new@example.com", **more):
    return client.post("/accounts/signup/", {"email": email, "password1": PASSWORD, **more})


def state_of(email):
    return access_for(Membership.objects.get(user__email=email)).state


def test_the_preview_runs_thirty_minutes_from_the_first_calculation(client, clock):
    client.get("/pricing/")
    clock(hours=5)
    assert calculate(client).status_code == 200
    clock(minutes=29)
    assert calculate(client).status_code == 200
    clock(minutes=2)
    page = client.get(workbench_url(HEADLINE))
    assert (calculate(client).status_code, page.status_code) == (402, 402)
    assert re.search(r'name="free_length"\s+value="170"', page.text) and "728.8" not in page.text


def test_dropping_the_cookie_is_no_free_api(db, settings):
    settings.PREVIEWS_PER_ADDRESS = 3
    regular = Client()
    assert [calculate(c).status_code for c in (regular, Client(), Client(), Client(), regular)] == [
        200,
        200,
        200,
        429,
        200,
    ]
    assert calculate(Client(), REMOTE_ADDR="192.0.2.9").status_code == 200
    assert calculate(Client(), HTTP_X_FORWARDED_FOR="192.0.2.10").status_code == 429


def test_the_trial_runs_fourteen_days_once_per_address(client, clock):
    sign_up(client)
    assert "Trial: 14 days left" in client.get("/designs/").text
    clock(days=13, hours=23)
    assert state_of("new@example.com") == "trial"
    clock(hours=2)
    assert state_of("new@example.com") == "lapsed"
    delete_account(User.objects.get(), [])
    sign_up(Client(), "NEW@example.com")
    assert state_of("new@example.com") == "lapsed"


def test_with_verification_the_inputs_wait_for_the_link_in_any_browser(client, settings):
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    sign_up(client, next=workbench_url(HEADLINE))
    assert client.get("/designs/").status_code == 302
    assert state_of("new@example.com") == "lapsed"  # the trial has not begun
    phone = Client()
    phone.post(re.search(r"http://\S+", mail.outbox[0].body)[0])
    assert phone.post(
        "/accounts/login/", {"login": "new@example.com", "password": PASSWORD}
    ).url == workbench_url(HEADLINE)
    assert state_of("new@example.com") == "trial"


def test_sign_up_leads_to_no_other_site(client):
    assert sign_up(client, next="https://elsewhere.example/").url == "/designs/"
    assert "elsewhere" not in client.get(f"/pricing/?next={quote('//elsewhere.example/')}").text


def test_one_mail_three_days_before_the_end_and_one_at_the_end(owner, person, clock):
    person("pro")
    sent = []
    for days in (10.9, 0.2, 1, 2, 5):
        clock(days=days)
        send_trial_mails()
        sent.append(len(mail.outbox))
    assert sent == [0, 1, 1, 2, 2]
    assert [message.to for message in mail.outbox] == [[owner.user.email]] * 2
    assert "has ended" in mail.outbox[1].subject


@pytest.mark.parametrize("plan", ["pro", "team"])
def test_the_operator_grants_plans(person, clock, plan):
    lapsed = person("lapsed")
    assert "operator grants plans" in lapsed.web.get("/pricing/").text
    assert lapsed.web.post("/billing/checkout/", {"order": "pro month"}).status_code == 404
    call_command("grant", lapsed.user.email, plan, days=30)
    assert state_of(lapsed.user.email) == plan
    clock(days=31)
    assert state_of(lapsed.user.email) == "lapsed"
