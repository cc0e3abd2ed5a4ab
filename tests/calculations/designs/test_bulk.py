import csv
import io
import json

import pytest

from accounts.models import Membership, Workspace
from calculations.models import Design


@pytest.fixture
def designs(owner):
    return [owner.save(name=name) for name in ("Valve A", "Valve B", "Latch")]


def names(workspace):
    return sorted(workspace.designs.filter(deleted_at=None).values_list("name", flat=True))


def send(who, address, *ticked, **more):
    sent = {"item": [design.pk for design in ticked], "shown_in": who.workspace.pk}
    return who.web.post(address, sent | more, follow=True)


def test_the_ticked_go_to_the_bin_and_come_back_together(owner, designs, person):
    stranger = person()
    owner.web.post(f"/designs/{designs[2].pk}/delete/")
    page = send(owner, "/designs/delete/", *designs[:2], stranger.save())
    assert "2 designs are in the bin" in page.text and names(owner.workspace) == []
    assert names(stranger.workspace) == ["Valve spring"]
    moment = {"binned": page.context["filters"]["binned"]}
    stranger.web.post("/designs/undelete/", moment)
    assert names(owner.workspace) == []
    owner.web.post("/designs/undelete/", moment)
    assert names(owner.workspace) == ["Valve A", "Valve B"]


def test_all_that_the_filters_match(owner, designs):
    send(owner, "/designs/delete/", every="on", q="valve")
    assert names(owner.workspace) == ["Latch"]


def test_nothing_is_changed_without_a_tick_or_in_another_workspace(owner, designs):
    assert "Tick at least one" in send(owner, "/designs/delete/", item="x").text
    assert "Nothing was changed" in send(owner, "/designs/delete/", every="on", shown_in="").text
    assert len(names(owner.workspace)) == 3


def test_they_move_only_to_a_workspace_of_ones_own(owner, designs, person):
    Design.objects.filter(pk=designs[0].pk).update(share_key="key")
    other = Workspace.objects.get(pk=person("team").workspace.pk)
    address = f"/designs/move/?to={other.pk}"
    assert send(owner, address, *designs[:2]).status_code == 404
    Membership.objects.create(user=owner.user, workspace=other, role="editor")
    send(owner, address, *designs[:2])
    assert (names(owner.workspace), names(other)) == (["Latch"], ["Valve A", "Valve B"])
    assert not Design.objects.exclude(share_key=None).exists()


def test_the_ticked_are_exported(owner, designs):
    def exported(address):
        response = owner.web.get(address, {"ticked": "", "item": [designs[0].pk, designs[2].pk]})
        return b"".join(response.streaming_content).decode("utf-8-sig")

    rows = csv.DictReader(io.StringIO(exported("/designs/export/csv/")))
    assert sorted(row["name"] for row in rows) == ["Latch", "Valve A"]
    assert len(json.loads(exported("/designs/export/"))["designs"]) == 2
    assert owner.web.get("/designs/export/", {"ticked": ""}).url == "/designs/"
