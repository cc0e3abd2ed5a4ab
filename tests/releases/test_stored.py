"""What each release stored opens whole: in its data folder, and from its backup.

All that is expected here was stored. None of it depends on what today's engine would give.
"""

import hashlib
import html
import json
import zipfile
from datetime import UTC, datetime

import pytest

from ..support.services import ROOT, Api, Site
from . import RELEASES
from .browsing import Browser, answer_to

WAYS = ("data folder", "backup into SQLite", "backup into PostgreSQL")


@pytest.fixture(
    scope="module",
    params=[(release, way) for release in RELEASES for way in WAYS],
    ids=lambda param: f"{param[0].name}, {param[1]}",
)
def site(request, tmp_path_factory):
    release, way = request.param
    contents = json.loads((release / "contents.json").read_text("utf-8"))
    folder = tmp_path_factory.mktemp("release")
    # The site lives on the day of the release, so no chore finds an upload or the bin expired.
    behind = datetime.fromisoformat(contents["made_at"]) - datetime.now(UTC)
    (folder / "clock").write_text(str(behind.total_seconds()))
    site = Site(
        folder,
        DJANGO_SETTINGS_MODULE="tests.support.clocked_settings",
        PYTHONPATH=ROOT,
        CLOCK_FILE=folder / "clock",
    )
    if way == "backup into PostgreSQL":
        postgres = request.getfixturevalue("postgres")
        site.env["DATABASE_URL"] = postgres.url(postgres.new_database())
    if way == "data folder":
        with zipfile.ZipFile(release / "data.zip") as archive:
            archive.extractall(folder / "data")
    else:
        assert site.run("restore", release / "backup.zip").stdout == "Restored.\n"
    try:
        site.serve()  # which migrates
        site.contents, site.api = contents, Api(site.url, contents["tokens"]["owner"])
        site.owner = Browser(site.url).log_in(**contents["people"]["owner"])
        yield site
    finally:
        site.close()


def cut_to(stored, today):
    """Today's answer without the fields that have been added since."""
    if isinstance(stored, dict) and isinstance(today, dict):
        return {key: cut_to(stored[key], today[key]) for key in stored if key in today}
    if isinstance(stored, list) and isinstance(today, list) and len(stored) == len(today):
        return list(map(cut_to, stored, today))
    return today


def lacking(browser, pages):
    """Each page that does not open, or does not show what it should."""
    answers = {address: browser.get(address, allow_redirects=False) for address in pages}
    return [
        (address, answer.status_code, text)
        for address, answer in answers.items()
        for text in pages[address]
        if answer.status_code != 200 or text not in html.unescape(answer.text)
    ]


def checksums(browser, addresses):
    return {at: hashlib.sha256(browser.get(at).content).hexdigest() for at in addresses}


def test_everything_opens(site, subtests):
    """One test, as under xdist each further one might set the site up again."""
    for check in (
        the_token_reads_what_was_stored,
        the_export_holds_every_revision,
        every_page_opens,
        files_are_the_same_to_the_byte,
        the_link_opens_for_a_visitor,
        what_was_approved_is_released,
        the_catalogue_is_matched,
        the_editor_keeps_second_factor_role_and_permissions,
        work_goes_on,
    ):
        with subtests.test(check.__name__):
            check(site, site.contents)


def the_token_reads_what_was_stored(site, contents):
    for route, stored in contents["answers"].items():
        assert cut_to(stored, answer_to(site.api, route)) == stored, route
    listed = answer_to(site.api, "designs/")["results"]
    assert {design["name"]: design["id"] for design in listed} == contents["designs"]


def the_export_holds_every_revision(site, contents):
    exported = answer_to(site.api, "designs/export/")["designs"]
    histories = {design["revisions"][-1]["name"]: design["revisions"] for design in exported}
    for name, id in contents["designs"].items():
        route, answers = f"designs/{id}/revisions/", contents["answers"]
        stored = [answers[f"{route}{n + 1}/"] for n in range(len(answers[route]))]
        stored = [{k: v for k, v in answer.items() if k != "state"} for answer in stored]  # derived
        assert cut_to(stored, histories[name]) == stored, name


def every_page_opens(site, contents):
    assert lacking(site.owner, contents["pages"] | {"/designs/": list(contents["designs"])}) == []


def files_are_the_same_to_the_byte(site, contents):
    assert checksums(site.owner, contents["downloads"]) == contents["downloads"]


def the_link_opens_for_a_visitor(site, contents):
    visitor, shared = Browser(site.url), contents["shared"]
    assert lacking(visitor, shared["pages"]) == []
    assert checksums(visitor, shared["downloads"]) == shared["downloads"]


def what_was_approved_is_released(site, contents):
    route = f"designs/{contents['designs']['Valve spring']}/"
    [design] = answer_to(site.api, "designs/?state=released")["results"]
    assert (design["name"], design["released_revision"]) == ("Valve spring", 3)
    signed = [(a["address"], a["is_own_work"]) for a in answer_to(site.api, route)["approvals"]]
    assert signed == [("editor@example.com", False), ("owner@example.com", True)]
    actions = [entry["action"] for entry in answer_to(site.api, f"{route}log/")]
    assert {"saved", "checked", "released"} <= set(actions)
    assert not any(report["is_withdrawn"] for report in answer_to(site.api, f"{route}reports/"))


def the_catalogue_is_matched(site, contents):
    matched = site.api.post("search/", json=contents["search"]["job"]).json()["stock"]
    parts = {(part["catalogue"], part["part_number"]) for part in matched}
    assert parts >= set(map(tuple, contents["search"]["parts"]))


def the_editor_keeps_second_factor_role_and_permissions(site, contents):
    editor = Browser(site.url).log_in(**contents["people"]["editor"])
    # By a group, by a permission of their own, and by neither.
    admin = ("calculations/design", "accounts/workspace", "accounts/user")
    assert [editor.get(f"/admin/{page}/").status_code for page in admin] == [200, 200, 403]
    api = Api(site.url, contents["tokens"]["editor"])
    assert api.post(f"designs/{contents['designs']['Hot spring']}/share/").status_code == 200


def work_goes_on(site, contents):
    """An approval and a token are numbered by sequences, which must be past the restored rows."""
    route = f"designs/{contents['designs']['Valve spring']}/"
    design = answer_to(site.api, route)
    change = {name: design[name] for name in ("name", "inputs", "revision")}
    saved = site.api.put(route, json=change | {"notes": "After the upgrade"}).json()
    assert saved["revision"] == design["revision"] + 1
    assert site.api.post(f"{route}revisions/{saved['revision']}/sign/checked/").json()["approvals"]
    assert "spr_" in site.owner.submit("/settings/tokens/", {"name": "New"}).text
