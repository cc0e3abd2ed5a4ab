import re

import pytest
from django.core import mail
from django.test import Client

from accounts.models import Invitation, User, Workspace

from ..conftest import PASSWORD

NEWCOMER = "new@example.com"


def invite(owner, address=NEWCOMER):
    owner.web.post("/settings/team/", {"email": address, "role": "editor"})
    return re.search(r"/invitations/\S+", mail.outbox[-1].body)[0]


def log_in(address, **more):
    browser = Client()
    sending = {"login": address, "password": PASSWORD, **more}
    return browser, browser.post("/accounts/login/", sending, follow=True)


@pytest.mark.parametrize("verification", ["optional", "mandatory"])
def test_a_newcomer_joins_in_one_step_with_no_workspace_of_their_own(
    owner, client, settings, verification
):
    settings.ACCOUNT_EMAIL_VERIFICATION = verification
    design, link = owner.save(), invite(owner)
    assert f"Test Owner <{owner.user.email}> invites" in mail.outbox[-1].body
    assert f"Test Owner &lt;{owner.user.email}&gt; invites" in client.get(link).text
    weak = client.post(link, {"name": "New Person", "password1": "password"})
    assert "too common" in weak.text and "New Person" in weak.text
    assert (
        design.name
        in client.post(link, {"name": "New Person", "password1": PASSWORD}, follow=True).text
    )
    assert Workspace.objects.count() == 1
    assert design.name in log_in(NEWCOMER)[1].text


def test_signing_up_on_the_way_to_an_invitation_makes_no_second_workspace(owner, client):
    design, link = owner.save(), invite(owner)
    sending = {"email": NEWCOMER, "password1": PASSWORD, "company": "Personal", "next": link}
    assert design.name in client.post("/accounts/signup/", sending, follow=True).text
    assert Workspace.objects.count() == 1


def test_an_account_joins_by_logging_in_and_returns_to_the_workspace_used_last(
    owner, person, client
):
    guest, stranger = person(), person()
    teams, own = owner.save(name="The team's"), guest.save(name="Their own")
    link = invite(owner, guest.user.email)
    client.post(link, {"password1": "a-new-password-7"})  # the link alone opens no existing account
    assert User.objects.get(pk=guest.user.pk).check_password(PASSWORD)
    assert "Log out, and open the link again" in log_in(stranger.user.email, next=link)[1].text
    browser, page = log_in(guest.user.email, next=link)
    assert (
        page.context["page"].designs
        == log_in(guest.user.email)[1].context["page"].designs
        == [teams]
    )
    browser.post(f"/workspaces/{own.workspace_id}/switch/")
    assert log_in(guest.user.email)[1].context["page"].designs == [own]


def test_a_second_member_brings_the_offer_of_a_second_person(owner, client):
    offer = "Require a second person"
    assert offer not in owner.web.get("/designs/").text
    client.post(invite(owner), {"password1": PASSWORD})
    assert mail.outbox[-1].to == [owner.user.email] and "a second person" in mail.outbox[-1].body
    assert offer in owner.web.get("/designs/").text and offer not in client.get("/designs/").text
    owner.web.post("/settings/team/second-person/", {"needed": "no"})
    assert offer not in owner.web.get("/designs/").text


@pytest.mark.parametrize(("action", "sending"), [("remove", {}), ("role", {"role": "editor"})])
def test_an_invitation_ends_with_its_senders_right_to_invite(owner, action, sending):
    other = owner.colleague("owner")
    invite(other)
    invite(owner, "kept@example.com")
    owner.web.post(f"/settings/team/members/{other.membership.pk}/{action}/", sending)
    assert [invitation.email for invitation in Invitation.objects.all()] == ["kept@example.com"]


def test_a_removed_newcomer_still_has_their_trial(owner, client):
    client.post(invite(owner), {"password1": PASSWORD})
    member = owner.workspace.memberships.get(user__email=NEWCOMER)
    owner.web.post(f"/settings/team/members/{member.pk}/remove/")
    assert "Trial: 14 days left" in client.get("/designs/").text
