"""What a buyer looks for before signing up."""

import pytest
from django.core import checks
from django.core.exceptions import ImproperlyConfigured

from springsite import environment

from ..support.services import ROOT

TERMS, PRIVACY = "https://example.com/terms?a=1&b=2", "https://example.com/privacy"
LINKS = ['href="https://example.com/terms?a=1&amp;b=2"', f'href="{PRIVACY}"']
CONTACT, SAMPLE = 'href="mailto:help@example.com"', 'href="/sample-report.pdf"'


@pytest.fixture
def supplied(settings):
    settings.TERMS_URL, settings.PRIVACY_URL = TERMS, PRIVACY
    settings.CONTACT_EMAIL = "help@example.com"


def part(client, address, tag):
    return client.get(address).text.split(f"<{tag}")[-1].split(f"</{tag}>")[0]


@pytest.mark.parametrize(
    ("address", "tag", "links"),
    [
        ("/pricing/", "footer", [*LINKS, CONTACT, SAMPLE]),
        ("/nowhere/", "footer", [*LINKS, CONTACT, SAMPLE]),
        ("/?" + "x" * 40_000, "footer", [*LINKS, CONTACT, SAMPLE]),
        ("/", "main", [*LINKS, CONTACT, SAMPLE]),
        ("/accounts/signup/", "main", LINKS),
    ],
    ids=["a page", "not found", "refused early", "home", "sign-up"],
)
def test_the_links_are_where_a_buyer_looks(client, supplied, address, tag, links):
    shown = part(client, address, tag)
    assert [link for link in links if link not in shown] == []


@pytest.mark.parametrize("address", ["/", "/accounts/signup/"])
def test_what_the_operator_has_not_supplied_is_left_out(client, settings, address):
    page = client.get(address).text
    assert [word for word in ("Terms", "Privacy", "mailto:", 'href=""') if word in page] == []
    settings.PRIVACY_URL = PRIVACY
    shown = part(client, address, "main")
    assert (PRIVACY in shown, "Terms" in shown) == (True, False)


def test_the_sample_report_needs_no_account(client):
    answer = client.get("/sample-report.pdf")
    assert answer["Content-Type"] == "application/pdf"
    assert answer.getvalue() == (ROOT / "docs" / "sample-report.pdf").read_bytes()


def test_production_warns_of_each_that_is_missing(settings):
    def warned():
        return [m for m in checks.run_checks() if m.id.startswith("springsite.")]

    assert warned() == []
    settings.PRODUCTION, settings.PRIVACY_URL = True, PRIVACY
    [warning] = warned()
    assert not warning.is_serious()
    assert warning.hint == "Set SPRINGSITE_TERMS_URL and SPRINGSITE_CONTACT_EMAIL."
    settings.TERMS_URL, settings.CONTACT_EMAIL = TERMS, "help@example.com"
    assert warned() == []


@pytest.mark.parametrize(
    ("read", "value"),
    [
        (environment.link, "example.com/terms"),
        (environment.link, "javascript:alert(1)"),
        (environment.mail_address, "Help <help@example.com>"),
        (environment.mail_address, "https://example.com/contact"),
    ],
)
def test_what_would_make_a_dead_link_is_refused(monkeypatch, read, value):
    monkeypatch.setenv("SPRINGSITE_LINK", value)
    with pytest.raises(ImproperlyConfigured, match=r"SPRINGSITE_LINK .* Set it to"):
        read("SPRINGSITE_LINK")


def test_a_mistyped_address_keeps_the_account_menu(owner):
    answer = owner.web.get("/nowhere/")
    assert (answer.status_code, "Log out" in answer.text) == (404, True)
