"""A system of 40 members in addresses that pass a proxy."""

import base64
import html
import re
import zlib
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from hypothesis import given
from hypothesis import settings as trying
from hypothesis import strategies as st

from calculations.engine import TYPES
from calculations.inputs.address import flattened, save_url, workbench_url
from calculations.inputs.packing import pack, unpack
from calculations.models import Design
from calculations.workbench.state import State

from ...support import large
from ...support.springs import example

SYSTEM = large.system()
RATE = f"{large.rate_of(SYSTEM['springs']):.1f}"
LIVE = {"HX-Request": "true", "HX-Target": "results"}
#: nginx's default for the headers of an answer. That for an address is twice as much.
ROOM = 4096


def packed_table(table):
    return base64.urlsafe_b64encode(zlib.compress(table)).decode()


@trying(max_examples=30)
@given(
    st.dictionaries(
        st.from_regex(r"(springs\.[0-3]\.){0,3}(requirement\.)?[a-z_]{1,3}", fullmatch=True),
        st.text(st.characters(codec="utf-8", exclude_characters="\0"), min_size=1),
    )
)
def test_packing_loses_nothing(pairs):
    assert unpack(pack(pairs.items())) == pairs


def test_the_packed_format_is_as_documented():
    table = b",,springs.0.,springs.1.\r\narrangement,series,,\r\nrate,,3,6\r\n"
    expected = {"arrangement": "series", "springs.0.rate": "3", "springs.1.rate": "6"}
    assert unpack(packed_table(table).rstrip("=")) == expected


def test_only_a_large_system_is_packed_and_a_plain_address_still_opens(client):
    assert "springs.1.wire_diameter=3.2" in workbench_url(example("system"))
    assert len(workbench_url(SYSTEM)) < 2000
    plain = f"/calculator/system/?{urlencode(list(flattened(SYSTEM)))}"
    assert len(plain) > 8192 and RATE in client.get(plain, headers=LIVE).text


@pytest.mark.parametrize(
    "damage",
    [
        lambda packed: packed[:-3],
        lambda packed: packed[:300] + packed[300:320].swapcase() + packed[320:],
        lambda packed: "é",
        lambda packed: packed_table(b""),
        lambda packed: packed_table(b",\nname,a,b"),
        lambda packed: packed_table(b",\nname,\0"),
        lambda packed: packed_table(b",\n" + b"rate,1\n" * 10**6),
    ],
)
def test_a_damaged_link_opens_no_other_spring(client, damage):
    packed = dict(parse_qsl(urlsplit(workbench_url(SYSTEM)).query))["packed"]
    answer = client.get("/calculator/system/", {"packed": damage(packed)})
    assert (answer.status_code, "link is incomplete" in answer.text) == (400, True)


def test_a_posted_form_is_saved_whole_by_way_of_short_addresses(owner):
    sent = owner.web.post("/calculator/system/", dict(flattened(SYSTEM)) | {"do": "save"})
    assert len(sent.serialize_headers()) < ROOM
    owner.web.post(sent.url, {"name": "Forty"})
    assert Design.objects.get().current.inputs == SYSTEM


def test_a_redirect_that_is_too_long_for_a_header_becomes_a_page(client):
    address = save_url(large.wordy_system())
    answer = client.get(address)
    assert len(answer.serialize_headers()) < 1000 and 2800 < len(address) < 8000
    onward = urlsplit(html.unescape(re.search('content="0; url=(.*?)"', answer.text)[1]))
    assert (onward.path, dict(parse_qsl(onward.query))) == ("/accounts/signup/", {"next": address})


def test_a_blank_field_that_is_not_sent_keeps_its_kind():
    sent = {"mean_diameter:as": "outside_diameter"}
    assert State.read(TYPES["compression"], sent).inputs == {"outside_diameter": ""}


def test_a_form_shows_a_bounded_number_of_members(client):
    nested = {f"springs.{a}.springs.{b}.rate": 1 for a in range(20) for b in range(20)}
    page = client.post("/calculator/system/", nested, headers={"HX-Target": "workbench"})
    assert page.text.count('<li class="member">') == 120 and "at most 40 members" in page.text


def test_inputs_that_are_no_system_are_neither_packed_nor_applied(client):
    scattered = {"type": "system", "springs": [{f"name_{n}": 1} for n in range(300)]}
    assert "packed=" not in workbench_url(scattered)
    change = urlencode({f"springs.{n % 999}.rate_{n}": 1 for n in range(5000)})
    sent = client.post("/calculator/system/", {"force_2": "7", "do": f"apply:{change}"})
    assert sent.url == "/calculator/system/?force_2=7"


def test_a_page_past_its_rate_says_when_to_come_back(owner, settings):
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"user": 0}
    for path in ("", "panels/work/", "frames/"):
        answer = owner.web.get(f"/calculator/compression/{path}")
        assert (answer.status_code, 0 < int(answer["Retry-After"]) <= 60) == (429, True)
