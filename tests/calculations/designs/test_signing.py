import pytest

from accounts.models import Workspace
from calculations.inputs.address import save_url
from calculations.models import Approval

from ...support.reviews import (
    FAILING,
    PASSING,
    at,
    logged,
    release,
    revise,
    sign,
    state,
    words,
)
from ...support.springs import HEADLINE

#: With no free length, it cannot be told whether the spring goes solid.
INCOMPLETE = PASSING | {"free_length": None}


def require_second_person(owner):
    owner.web.post("/settings/team/second-person/", {"needed": "yes"})


@pytest.mark.parametrize("inputs", [HEADLINE, FAILING, INCOMPLETE])
def test_a_release_takes_a_reason_for_each_check_that_did_not_pass(owner, inputs):
    design = owner.save(inputs)
    checks = owner.api.post("/api/v1/calculate/", inputs).json()["checks"]
    needed = {check["id"] for check in checks if check["status"] in ("warn", "fail", "unknown")}
    page = f"/designs/{design.pk}/revisions/1/release/"
    assert needed and owner.web.post(f"/designs/{design.pk}/revisions/1/sign/approved/").url == page
    reasons = {f"reason-{id}": f"Why {id} <b>" for id in needed}
    for left_out in reasons:
        for blank in ("", " - "):
            refused = owner.web.post(page, reasons | {left_out: blank})
            assert refused.status_code == 400 and not Approval.objects.exists()
            assert all(f"Why {n[7:]} &lt;b&gt;" in refused.text for n in reasons if n != left_out)
    shown = owner.web.post(page, reasons, follow=True).text
    assert all(f"Why {id} &lt;b&gt;" in shown for id in needed)
    assert state(owner, design) == "released"


def test_the_first_releases_call_still_signs_but_releases_only_what_passes(owner):
    good, bad = owner.save(PASSING), owner.save(FAILING)
    assert sign(owner, good, "approved").json()["state"] == "released"
    for body, kind in (("", "application/json"), ("{", "application/json"), ("a=b", "text/plain")):
        answer = owner.api.generic("POST", f"{at(bad)}sign/approved/", body, kind)
        assert (answer.status_code, answer.json()["state"]) == (200, "checked")
        assert [a["kind"] for a in answer.json()["approvals"]] == ["approved"]
    assert "releases nothing" in words(owner.web.get(bad.get_absolute_url()))
    assert release(owner, bad).json()["reasons_needed"] == []
    assert sign(owner, bad, "approved").json()["state"] == "released"
    assert Approval.objects.get(revision__design=bad).reasons


@pytest.mark.parametrize(
    ("reasons", "fault"),
    [
        ({}, "reasons.stress"),
        ({"stress": "x" * 501}, "reasons.stress"),
        ({"stress": "Tested", "surge": "Fine"}, "reasons.surge"),
        ("Tested", "reasons"),
    ],
)
def test_bad_reasons_are_refused_at_their_check(owner, reasons, fault):
    answer = sign(owner, owner.save(PASSING | {"force_2": 370}), "approved", reasons=reasons)
    assert (answer.status_code, list(answer.json()["errors"])) == (400, [fault])
    assert not Approval.objects.exists()


def test_a_reason_for_a_warning_does_not_cover_a_failure(owner):
    design = owner.save(PASSING | {"force_2": 370})
    release(owner, design, reason="A small margin will do")
    design.revisions.update(inputs=FAILING, engine_version="1.9")  # and today's is stricter
    page = words(owner.web.get(design.get_absolute_url()))
    assert "No reason was recorded" in page and "Give the missing reasons" in page
    assert "stress" in owner.api.get(at(design)).json()["reasons_needed"]
    assert release(owner, design).json()["reasons_needed"] == []


def test_a_second_signer_is_recorded_beside_the_first(owner):
    design, colleague = owner.save(PASSING), owner.colleague(name="Second Person")
    for who in (owner, colleague, colleague):
        approvals = sign(who, design, "checked").json()["approvals"]
    assert [(a["name"], a["address"], a["is_own_work"]) for a in approvals] == [
        ("Test Owner", owner.user.email, True),
        ("Second Person", colleague.user.email, False),
    ]


@pytest.mark.parametrize("written", ["{}", "Boss <{}>", "{} (owner)"])
@pytest.mark.parametrize("sign_", ["@", "\uff20"])
def test_a_name_cannot_pass_for_another_address(owner, written, sign_):
    name = written.format(owner.user.email.replace("@", sign_))
    design, other = owner.save(PASSING), owner.colleague(name=name)
    [approval] = sign(other, design, "approved").json()["approvals"]
    assert approval["name"] == approval["address"] == other.user.email
    assert revise(other, design)["author"] == other.user.email


def test_own_work_is_known_by_the_account_and_not_by_the_name(owner):
    design, namesake = owner.save(PASSING), owner.colleague(name="Test Owner")
    owner.user.name = "Someone Else"
    owner.user.save()
    sign(owner, design, "checked")
    assert "own work" in owner.web.get("/designs/").text
    approvals = sign(namesake, design, "approved").json()["approvals"]
    assert [a["is_own_work"] for a in approvals] == [True, False]
    assert ">own work<" not in owner.web.get("/designs/").text


def test_an_owner_can_require_a_second_person(owner):
    design, colleague = owner.save(FAILING), owner.colleague()
    require_second_person(owner)
    page = f"/designs/{design.pk}/revisions/1/"
    assert [sign(owner, design, kind).status_code for kind in ("checked", "approved")] == [403, 403]
    assert owner.web.post(f"{page}sign/checked/").status_code == 403
    reasons = {f"reason-{id}": "Why" for id in owner.api.get(at(design)).json()["reasons_needed"]}
    assert "needs a second person" in owner.web.post(f"{page}release/", reasons).text
    assert sign(colleague, design, "approved").status_code == 400  # now it takes the reasons
    assert not Approval.objects.exists()
    assert release(colleague, design).json()["state"] == "released"


def test_an_import_does_not_make_ones_work_anothers(owner):
    owner.save(PASSING)
    require_second_person(owner)
    file = b"".join(owner.api.get("/api/v1/designs/export/").streaming_content)
    forged = file.replace(b"Test Owner", b"Other").replace(
        owner.user.email.encode(), b"o@b.example"
    )
    [made] = owner.api.generic("POST", "/api/v1/designs/import/", forged, "application/json").json()
    signed = owner.api.post(f"/api/v1/designs/{made['id']}/revisions/1/sign/approved/")
    assert signed.status_code == 403


def test_one_person_on_pro_releases_alone_and_it_is_marked(owner):
    Workspace.objects.update(needs_second_person=True)
    owner.set_plan("pro")
    design = owner.save(FAILING)
    assert release(owner, design).json()["approvals"][0]["is_own_work"]
    assert ">own work<" in owner.web.get(design.get_absolute_url()).text


def test_a_later_release_supersedes_and_its_withdrawal_undoes_that(owner):
    design = owner.save(PASSING)
    release(owner, design)
    saved = revise(owner, design)
    assert (saved["state"], saved["released_revision"]) == ("draft", 1)
    assert state(owner, design, 1) == "released"
    release(owner, design, 2)
    assert (state(owner, design, 1), state(owner, design)) == ("superseded", "released")
    owner.api.delete(f"{at(design, 2)}sign/approved/")
    assert (state(owner, design, 1), state(owner, design)) == ("released", "draft")


def test_only_its_signer_or_an_owner_withdraws_a_signature(owner):
    design, signer, other = owner.save(PASSING), owner.colleague(), owner.colleague()
    release(signer, design)
    route, theirs = f"{at(design)}sign/approved/", f"?signer={signer.user.email}"
    assert other.api.delete(route).json()["state"] == "released"
    assert other.api.delete(route + theirs).status_code == 403
    signer.user.delete()
    owner.set_plan("lapsed")
    assert owner.api.delete(route + theirs).json()["approvals"] == []
    last = logged(owner, design)[-1]
    assert (last["action"], last["address"]) == ("withdrew_approval", owner.user.email)
    assert signer.user.email in last["detail"]


def test_an_imported_signature_is_marked_releases_nothing_and_gives_way_in_the_log(owner, person):
    release(owner, owner.save(FAILING))
    file, other = b"".join(owner.api.get("/api/v1/designs/export/").streaming_content), person()
    other.api.generic("POST", "/api/v1/designs/import/", file, "application/json")
    design = other.workspace.designs.get()
    revision = other.api.get(at(design)).json()
    assert (revision["state"], revision["approvals"][0]["is_imported"]) == ("draft", True)
    assert [a["is_imported"] for a in release(other, design).json()["approvals"]] == [False]
    assert (
        f"imported signature of Test Owner <{owner.user.email}>"
        in logged(other, design)[-1]["detail"]
    )


@pytest.mark.parametrize(
    "how", ["renames", "adds a finish", "restores", "duplicates", "saves as new"]
)
def test_a_spring_stays_its_designers_work_when_a_colleague(owner, how):
    design, colleague = owner.save(PASSING), owner.colleague()
    require_second_person(owner)
    if how == "renames":
        revise(colleague, design, PASSING | {"wire_diameter": "4 mm"}, name="No typo")
    elif how == "adds a finish":
        revise(colleague, design, PASSING | {"finish": "Oiled"})
    elif how == "restores":
        revise(colleague, design, FAILING)
        colleague.api.post(f"{at(design)}restore/")
    elif how == "duplicates":
        colleague.api.post(f"/api/v1/designs/{design.pk}/duplicate/")
    else:
        colleague.web.post(save_url(PASSING, design=design.pk), {"name": "New", "as_new": ""})
    design = owner.workspace.designs.latest("updated_at")
    number = design.current.number
    assert design.current.saved_by == colleague.user
    assert [sign(who, design, "approved", number).status_code for who in (owner, colleague)] == [
        403,
        403,
    ]
    revise(owner, design, design.current.inputs)
    assert release(colleague, design, number + 1).json()["state"] == "released"


def test_a_changed_spring_is_the_work_of_whoever_changed_it(owner):
    design = owner.save(PASSING)
    require_second_person(owner)
    revise(owner.colleague(), design, PASSING | {"force_2": 290})
    assert not release(owner, design, 2).json()["approvals"][0]["is_own_work"]


def test_a_release_by_the_author_is_marked_in_the_list_whatever_follows(owner):
    design = owner.save(PASSING)
    sign(owner.colleague(), design, "checked")
    release(owner, design)
    for marks in ([True, True], [False, True]):
        [row] = owner.api.get("/api/v1/designs/?state=has_release").json()["results"]
        assert [row["is_signed_by_author"], row["is_released_by_author"]] == marks
        assert owner.web.get("/designs/").text.count(">own work<") == 1
        revise(owner, design)
    assert ">own work<" in owner.web.get(design.get_absolute_url()).text  # in the history


@pytest.mark.parametrize("meanwhile", ["changes are called for", "a revision is saved"])
def test_a_release_page_that_is_out_of_date_is_shown_again(owner, meanwhile):
    design, colleague = owner.save(PASSING | {"force_2": 370}), owner.colleague()
    page = f"/designs/{design.pk}/revisions/1/release/"
    sending = {"reason-stress": "My reason", "seen": owner.web.get(page).context["review"].seen}
    if meanwhile == "a revision is saved":
        revise(colleague, design)
    else:
        colleague.api.post(f"{at(design)}comments/", {"text": "Stop", "changes_needed": True})
    again = owner.web.post(page, sending)
    assert (
        "has changed" in again.text and "My reason" in again.text and not Approval.objects.exists()
    )
    owner.web.post(page, sending | {"seen": again.context["review"].seen})
    assert state(owner, design, 1) == "released"
    overruled = f"call for changes by {colleague.user.email}" in logged(owner, design)[-1]["detail"]
    assert overruled == (meanwhile == "changes are called for")


def test_a_line_break_in_a_reason_is_one_character(owner):
    design = owner.save(PASSING | {"force_2": 370})
    reason = "\r\n".join(["x" * 49] * 10)
    owner.web.post(f"/designs/{design.pk}/revisions/1/release/", {"reason-stress": reason})
    assert len(Approval.objects.get().reasons[0]["text"]) == 499
