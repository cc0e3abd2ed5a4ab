import re

from django.core import mail

from accounts.models import Workspace

from ..support.springs import HEADLINE


def invite(owner, guest, role="editor"):
    owner.web.post("/settings/team/", {"email": guest.user.email.upper(), "role": role})
    return re.search(r"/invitations/\S+", mail.outbox[-1].body)[0]


def test_an_invitation_works_once_and_only_for_its_address(owner, person):
    Workspace.objects.update(name="Two\nlines")
    guest, stranger, design = person(), person(), owner.save()
    link = invite(owner, guest, "viewer")
    assert mail.outbox[-1].subject == 'Join "Two lines" on Springsite'
    stranger.web.post(link)
    assert stranger.web.get(design.get_absolute_url()).status_code == 404
    assert design.name in guest.web.post(link, follow=True).text
    assert guest.web.post(link).status_code == 404
    assert (
        guest.api.get(f"/api/v1/designs/{design.pk}/").status_code == 404
    )  # that token is for their own workspace


def test_an_invitation_expires(owner, person, clock):
    guest = person()
    link = invite(owner, guest)
    clock(days=15)
    assert guest.web.post(link).status_code == 404


def test_switching_workspaces_and_moving_a_design(owner, person):
    guest = person()
    design = guest.save()
    guest.web.post(invite(owner, guest))
    assert design.name not in guest.web.get("/designs/").text
    guest.web.post(f"/workspaces/{design.workspace_id}/switch/")
    assert design.name in guest.web.get("/designs/").text
    assert (
        guest.web.post(
            f"/designs/{design.pk}/move/", {"workspace": person().workspace.pk}
        ).status_code
        == 404
    )
    guest.web.post(f"/designs/{design.pk}/move/", {"workspace": owner.workspace.pk})
    assert owner.api.get(f"/api/v1/designs/{design.pk}/").status_code == 200


def test_a_removed_member_loses_access_at_once(owner):
    member, design = owner.colleague(), owner.save()
    owner.web.post(f"/settings/team/members/{member.membership.pk}/remove/")
    assert member.web.get(design.get_absolute_url()).status_code == 404
    assert member.api.get("/api/v1/designs/").status_code == 401
    assert "Nothing is saved" in member.web.get("/designs/").text


def test_the_last_owner_can_neither_leave_nor_step_down(owner):
    owner.colleague()
    for action in ("role", "remove"):
        page = owner.web.post(
            f"/settings/team/members/{owner.membership.pk}/{action}/",
            {"role": "viewer"},
            follow=True,
        )
        assert "needs an owner" in page.text


def test_on_pro_only_its_holder_writes(owner):
    second = owner.colleague("owner")
    owner.set_plan("pro")
    body = {"name": "A", "inputs": HEADLINE}
    assert [who.api.post("/api/v1/designs/", body).status_code for who in (owner, second)] == [
        201,
        402,
    ]
