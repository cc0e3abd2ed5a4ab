from accounts.lifecycle import create_workspace
from accounts.models import Workspace
from calculations.models import Link

from ...support.reviews import PASSING, at, logged, release, revise, words


def own_workspace(who):
    workspace = create_workspace(who.user, "Private").workspace
    Workspace.objects.filter(pk=workspace.pk).update(granted_plan="pro")
    return workspace


def test_the_log_says_who_did_what(owner):
    design, editor = owner.save(PASSING), owner.colleague(name="An <Editor>")
    route = f"/api/v1/designs/{design.pk}/"
    revise(editor, design, message="Softer")
    release(owner, design, 2)
    owner.api.delete(f"{at(design, 2)}sign/approved/")
    link = editor.api.post(f"{route}links/", {"label": "The maker"}).json()
    owner.api.delete(f"/api/v1/links/{link['id']}/")
    for _ in range(2):  # the second time changes nothing
        editor.api.post(f"{route}share/")
    owner.web.post(f"/designs/{design.pk}/share/", {"revoke": ""})
    editor.api.delete(route)
    owner.web.post(f"/designs/{design.pk}/undelete/")
    ticked = {"item": design.pk, "shown_in": design.workspace_id}
    binned = editor.web.post("/designs/delete/", ticked, follow=True).context["filters"]["binned"]
    owner.web.post("/designs/undelete/", {"binned": binned})
    who = {owner.user.email: "owner", editor.user.email: "editor"}
    assert [f"{who[e['address']]} {e['text']}" for e in logged(owner, design)] == [
        "owner saved revision 1",
        "editor saved revision 2",
        "owner released revision 2",
        "owner withdrew an approval of revision 2",
        "editor made a link",
        "owner ended a link",
        "editor made a link",
        "owner ended a link",
        *["editor put the design in the bin", "owner took the design out of the bin"] * 2,
    ]
    page = words(owner.web.get(design.get_absolute_url()))
    assert f"An &lt;Editor&gt; &lt;{editor.user.email}&gt; saved revision 2" in page


def test_only_an_owner_moves_a_design_out_and_the_team_can_tell(owner):
    design, editor, second_owner = owner.save(), owner.colleague(), owner.colleague("owner")
    route = f"/designs/{design.pk}/move/"
    assert editor.web.post(route, {"workspace": own_workspace(editor).pk}).status_code == 403
    assert "Move to Private" not in editor.web.get(design.get_absolute_url()).text
    owner.api.post(f"/api/v1/designs/{design.pk}/links/")
    owner.api.post(f"{at(design)}reviews/", {"reviewer": editor.user.email})
    page = second_owner.web.post(route, {"workspace": own_workspace(second_owner).pk}, follow=True)
    assert "moved the design" in page.text and page.context["design"].state == "draft"
    assert not Link.objects.exists()
    bin = words(owner.web.get("/designs/bin/"))
    assert "“Valve spring” went from “Personal” to “Private”" in bin
    assert second_owner.user.email in bin
