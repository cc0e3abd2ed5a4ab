import pytest
from django.core import mail

from ...conftest import PASSWORD
from ...support.reviews import PASSING, at, logged, release, revise, sign, state, words


@pytest.fixture
def reviewer(owner):
    return owner.colleague(name="Second Person")


@pytest.fixture
def design(owner):
    return owner.save(PASSING, name="Two\nlines")


def ask(who, design, reviewer, number=1, **more):
    return who.api.post(f"{at(design, number)}reviews/", {"reviewer": reviewer.user.email, **more})


def waiting(who):
    return [asked["revision"] for asked in who.api.get("/api/v1/reviews/").json()]


def sent():
    mails, mail.outbox[:] = [(m.to[0], m.subject) for m in mail.outbox], []
    return mails


def test_from_request_through_changes_to_release(owner, reviewer, design):
    assert ask(owner, design, reviewer, message="Mind the <bore>").status_code == 201
    assert "> Mind the <bore>" in mail.outbox[0].body
    assert f"/designs/{design.pk}/revisions/1/" in mail.outbox[0].body
    assert sent() == [
        (reviewer.user.email, 'Test Owner asks you to review "Two lines", revision 1')
    ]
    assert (state(owner, design), waiting(reviewer), waiting(owner)) == ("in_review", [1], [])
    queue = reviewer.web.get("/reviews/").text
    assert "1 to review" in queue and "Mind the &lt;bore&gt;" in queue

    reviewer.api.post(f"{at(design)}comments/", {"text": "Too tight", "changes_needed": True})
    assert sent() == [
        (owner.user.email, 'Second Person asks for changes to "Two lines", revision 1')
    ]
    assert (state(owner, design), waiting(reviewer)) == ("changes_needed", [])
    assert "Yours, with changes needed" in owner.web.get("/reviews/").text
    assert "Too tight" in owner.web.get(f"/designs/{design.pk}/revisions/1/release/").text

    assert revise(owner, design)["state"] == "draft"
    assert "Too tight" in owner.web.get(design.get_absolute_url()).text
    ask(owner, design, reviewer, 2)
    assert sign(reviewer, design, "checked", 2).json()["state"] == state(owner, design) == "checked"
    release(reviewer, design, 2)
    assert sent()[-1] == (owner.user.email, 'Second Person released "Two lines", revision 2')
    assert (state(owner, design), waiting(reviewer)) == ("released", [])
    assert [entry["action"] for entry in logged(owner, design)] == [
        "saved", "asked", "changes_needed", "saved", "asked", "checked", "released",
    ]  # fmt: skip


def test_the_list_filters_by_state(owner, reviewer):
    states = ("draft", "in_review", "changes_needed", "checked", "released")
    designs = {name: owner.save(PASSING, name=f"Spring {name}") for name in states}
    ask(owner, designs["in_review"], reviewer)
    objection = {"text": "No", "changes_needed": "on"}
    reviewer.web.post(f"/designs/{designs['changes_needed'].pk}/revisions/1/comments/", objection)
    sign(reviewer, designs["checked"], "checked")
    release(reviewer, designs["released"])
    for name in states:
        found = owner.api.get("/api/v1/designs/", {"state": name}).json()["results"]
        assert [row["name"] for row in found] == [f"Spring {name}"]
        assert owner.web.get("/designs/", {"state": name}).context["page"].designs == [
            designs[name]
        ]


def test_a_call_for_changes_stands_until_its_writer_signs_or_is_asked_again(
    owner, reviewer, design
):
    objection = {"text": "No", "changes_needed": True}
    reviewer.api.post(f"{at(design)}comments/", objection)
    assert sign(owner.colleague(), design, "checked").json()["state"] == "changes_needed"
    ask(owner, design, reviewer)
    assert state(owner, design) == "checked"
    reviewer.api.post(f"{at(design)}comments/", objection)
    assert sign(reviewer, design, "checked").json()["state"] == "checked"


def test_a_request_follows_the_design_to_its_next_revision(owner, reviewer, design):
    ask(owner, design, reviewer)
    assert (revise(owner, design)["state"], waiting(reviewer)) == ("in_review", [2])
    assert ask(owner, design, reviewer, 1).status_code == 400
    assert (revise(reviewer, design)["state"], waiting(reviewer)) == ("draft", [])


def test_only_a_colleague_who_can_sign_is_asked(owner, reviewer, design, person):
    for asking, asked in (
        (owner, owner), (owner, owner.colleague("viewer")), (owner, person()), (reviewer, owner),
    ):  # fmt: skip
        assert list(ask(asking, design, asked).json()["errors"]) == ["reviewer"]
    release(reviewer, design)
    assert ask(owner, design, reviewer).status_code == 400


@pytest.mark.parametrize(
    "how", ["declines", "is removed", "becomes a viewer", "deletes the account"]
)
def test_a_request_ends_when_its_reviewer(owner, reviewer, design, how):
    asked, member = ask(owner, design, reviewer).json(), reviewer.membership.pk
    who, route, sending = {
        "declines": (reviewer, f"/reviews/{asked['id']}/cancel/", {}),
        "is removed": (owner, f"/settings/team/members/{member}/remove/", {}),
        "becomes a viewer": (owner, f"/settings/team/members/{member}/role/", {"role": "viewer"}),
        "deletes the account": (reviewer, "/settings/delete/", {"password": PASSWORD}),
    }[how]
    who.web.post(route, sending)
    assert state(owner, design) == "draft"


def test_no_mail_goes_to_one_who_has_left(owner, reviewer, design):
    reviewer.api.post(f"{at(design)}comments/", {"text": "A thought"})
    owner.web.post(f"/settings/team/members/{reviewer.membership.pk}/remove/")
    sent()
    owner.api.post(f"{at(design)}comments/", {"text": "A secret"})
    assert sent() == []
    comments = owner.api.get(f"/api/v1/designs/{design.pk}/comments/").json()
    assert [(c["name"], c["text"]) for c in comments] == [
        ("Second Person", "A thought"), ("Test Owner", "A secret"),
    ]  # fmt: skip


def test_a_refused_comment_or_request_keeps_its_text(owner, reviewer, design):
    page = f"/designs/{design.pk}/revisions/1/"
    long = "word " * 1001
    for route, sending in (
        ("comments/", {"text": long + "end"}),
        ("reviews/", {"message": "Look"}),
    ):
        refused = owner.web.post(page + route, sending)
        assert refused.status_code == 400 and next(iter(sending.values())) in words(refused)


def test_a_call_for_changes_is_seen_after_a_release_and_ends_its_writers_check(
    owner, reviewer, design
):
    sign(reviewer, design, "checked")
    release(owner, design)
    reviewer.api.post(f"{at(design)}comments/", {"text": "It rubs", "changes_needed": True})
    assert [a["kind"] for a in owner.api.get(at(design)).json()["approvals"]] == ["approved"]
    assert "but it stays released" in words(owner.web.get(design.get_absolute_url()))
    assert "Yours, with changes needed" in owner.web.get("/reviews/").text
