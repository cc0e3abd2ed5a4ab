"""A large system's address survives signing up and logging in."""

import html
import re

import pytest

from accounts.returning import is_own_page
from calculations.inputs.address import workbench_url

from ..conftest import PASSWORD
from ..support import large


def where_to(answer):
    return html.unescape(re.search('content="0; url=(.*?)"', answer.text)[1])


def test_a_long_address_is_returned_to(client, owner):
    address = workbench_url(large.wordy_system())
    new = {"email": "new@example.com", "password1": PASSWORD, "next": address}
    assert where_to(client.post("/accounts/signup/", new)) == address
    client.logout()
    known = {"login": owner.user.email, "password": PASSWORD, "next": address}
    assert where_to(client.post("/accounts/login/", known)) == address


@pytest.mark.parametrize(
    "start", ["//other.example/?", "https://other.example?", "/\\other.example?", "?", "/?\n"]
)
def test_no_other_site_is_returned_to(start):
    assert not is_own_page(start + "x" * 3000)
